"""Messages for a fix that is not sure: what looks wrong, and the suggestions as possibilities."""

from collections.abc import Sequence

from alek.text.edits import Edit

_SMALL_WORDS = {
    "determiner": "an article or a word like it",
    "preposition": "a preposition",
    "auxiliary": "a helping verb",
    "pronoun": "a pronoun",
    "punctuation": "a punctuation mark",
}
_DOUBTS = {
    "determiner": 'The article or determiner in "{}" looks wrong',
    "preposition": '"{}" may be the wrong preposition here',
    "noun-number": 'The number of "{}", singular or plural, looks wrong',
    "verb-form": 'The verb form in "{}" looks wrong',
    "agreement": '"{}" may not agree with the words that it belongs to',
    "auxiliary": '"{}" may be the wrong helping verb here',
    "tense": 'The tense of "{}" looks wrong here',
    "pronoun": '"{}" may be the wrong pronoun here',
    "word-form": '"{}" may be the wrong form of the word here',
    "word-order": 'The order of the words in "{}" looks wrong',
    "word-choice": '"{}" may not be the right word here',
    "usage": '"{}" looks wrong here',
    "spelling": '"{}" looks misspelled',
    "punctuation": 'The punctuation at "{}" looks wrong',
    "capitalization": 'The capital or small letter in "{}" looks wrong',
}


def as_a_guess(kind: str, edit: Edit, written: str, suggestions: Sequence[str]) -> str:
    written = " ".join(written.split())
    if not suggestions[0].strip():
        others = "".join(f', or write "{one}"' for one in suggestions[1:])
        return f'"{written}" may not be needed here: perhaps leave it out{others}.'
    options = " or ".join(f'"{one.strip()}"' if one.strip() else "no word at all" for one in suggestions)
    if not edit.size:
        return f'{_SMALL_WORDS.get(kind, "a word").capitalize()} may be missing at "{written}": perhaps {options}.'
    return f"{_DOUBTS[kind].format(written)}: perhaps {options}."


def as_a_question(message: str) -> str:
    """For a rule or a word mistake that is true in itself, and may not be what this place needs."""
    return f"Check whether this applies here: {message[0].lower()}{message[1:]}"
