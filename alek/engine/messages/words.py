"""Messages on spelling, and on the form, order and choice of words."""

import re

from rapidfuzz.distance import OSA

from alek.engine.messages import endings
from alek.engine.messages.change import Change, Description
from alek.text.lexicon import ADJECTIVE, ADVERB, CATEGORY_NAMES, NOUN, VERB
from alek.text.spelling import is_word
from alek.text.spelling.costs import sounds_of
from alek.text.spelling.forms import near_contractions
from alek.text.spelling.speller import speller_of
from alek.text.syntax.classes import AUXILIARIES, FREQUENCY_ADVERBS

_SOUND_ALIKE = [{"there", "their"}, {"to", "too", "two"}, {"then", "than"}, {"were", "where"}]
_SENTENCE_ADVERBS = ("however", "moreover", "besides", "furthermore")
_DERIVED = re.compile(r"(?:un|in|dis)(\w{4,})|(\w{4,}?)(?:ly|ness|ment|ation|ful|ity|al|ive|[ae]nce)")


def _misspelled(change: Change) -> Description:
    return "spelling", f"Check the spelling: you probably mean {change.fix}."


def _no_word(change: Change) -> Description:
    old, new, lexicon = change.old, change.new, change.lexicon
    if old in (new + "s", new + "es") and change.new_can_be("NN NNS"):
        if (lexicon.inflect(new, "NNS") == new and not lexicon.mass[lexicon.id(new)]) or not change.new_can_be("NN"):
            return "noun-number", f"{change.fix} is already plural, so it takes no -s."
        if lexicon.mass[lexicon.id(new)]:
            return "noun-number", f"{change.fix} is uncountable, so it has no plural."
    if (
        change.new_can_be("NNS")
        and new not in (old[:-1] + "es", old[:-2] + "ies")
        and f"{lexicon.inflect(new, 'NN')}s" == old
    ):
        return "noun-number", f"This noun has an irregular plural: {change.instead}."
    if description := endings.explain(change):
        return description
    if old == new + "s" and not change.new_can_be("NN VB") and not new.endswith("s"):
        return "word-form", f"{change.fix} never takes an -s."
    derived = sounds_of(old) != sounds_of(new) and _DERIVED.fullmatch(old)
    if derived and lexicon.slot_bits[lexicon.id(derived[1] or derived[2])] and OSA.distance(old, new) > 1:
        return "word-form", f"{change.written} is not an English word; you probably mean {change.fix}."
    return _misspelled(change)


def explain_spelling(change: Change) -> Description | None:
    old, new = change.old, change.new
    if old and old.replace(" ", "") == new.replace(" ", ""):
        return "spelling", f"Write this as {'two words' if ' ' in new else 'one word'}: {change.fix}."
    if new and old.isalpha() and old not in AUXILIARIES and not is_word(old, change.lexicon):
        return _no_word(change)
    if change.new_can_be("VBD") and old == f"{change.lexicon.inflect(new, 'VB')}ed" and not new.endswith("ed"):
        return endings.explain(change)  # "payed" is a word, but of ships
    if "'" in old[1:] and old.replace("'", "").isalpha() and old != "n't" and near_contractions(old):
        return _misspelled(change)
    if old != new and any({old, new} <= group for group in _SOUND_ALIKE):
        return "spelling", f"{change.written} and {change.fix} sound alike; here you need {change.fix}."
    return None


def explain_order(change: Change) -> Description | None:
    old, new, syntax = change.old_words, change.new_words, change.page.syntax
    if len(new) < 2 or sorted(word for word in old if word != "of" or len(old) == len(new)) != sorted(new):
        return None
    if new[0] in FREQUENCY_ADVERBS | {"also"} and syntax.letters[change.at] in "VBE":
        return "word-order", f'Put "{new[0]}" before the main verb: {change.fix}.'
    if syntax.letters[change.at] == "R" and new[0] in AUXILIARIES and len(new) == 2:
        return "word-order", f"Put {change.quoted(change.at)} after {change.quoted(change.at + 1)}: {change.fix}."
    if syntax.letters[change.at : change.at + 2] in ("NJ", "SJ"):
        return "word-order", f"Put the adjective before the noun: {change.fix}."
    if old[0] in AUXILIARIES and syntax.letter(change.at, 1) in "PDX":
        return "word-order", f"This is not a direct question, so put the subject first: {change.fix}."
    if new[0] in AUXILIARIES and syntax.letters[change.at] == "P" and syntax.is_question(change.at):
        return "word-order", f"In a question, put the helping verb before the subject: {change.fix}."
    return "word-order", f"The usual order of these words is {change.fix}."


def _role(change: Change, category: int) -> str:
    """Why a word of this category is needed."""
    syntax, at = change.page.syntax, change.at
    if category == ADJECTIVE and syntax.letter(at, 1) in "NS":
        return f"To describe {change.quoted(at + 1)}"
    if category == ADVERB and syntax.letter(at, 1) in "JE":
        return f"Before {change.quoted(at + 1)}"
    if category == ADVERB and "V" in syntax.letters[syntax.clause_start(at) : at + 2].replace("B", "V"):
        return "To say how something is done"
    leaders = {NOUN: "DJIo'", VERB: "mTP", ADJECTIVE: "VBR", ADVERB: ""}[category]
    return f"After {change.quoted(at - 1)}" if syntax.letter(at, -1) in leaders else "Here"


def explain_form(change: Change) -> Description | None:
    if change.old_words[:1] in (["more"], ["most"]) and len(change.old_words) == 2 and change.new:
        return "word-form", f"This adjective compares without {change.quoted(change.at)}: {change.fix}."
    if change.old in ("more", "most") and not change.new and change.page.batch.tagged("JJR JJS RBR")[change.after]:
        return "word-form", f"{change.quoted(change.after)} already compares, so leave out {change.written}."
    if change.shares_lemma(ADJECTIVE):
        degree = "comparative" if change.new_can_be("JJR") else "superlative" if change.new_can_be("JJS") else "simple"
        return "word-form", f"Use the {degree} form here: {change.instead}."
    for category, name in enumerate(CATEGORY_NAMES):
        if change.new in map(str.lower, change.lexicon.relatives(change.old, category)):
            return "word-form", f"{_role(change, category)}, use the {name} {change.instead}."
    if any(change.shares_lemma(category) for category in (NOUN, VERB, ADVERB)):
        return "word-form", f"Use another form of this word: {change.instead}."
    return None


def explain_choice(change: Change) -> Description:
    if not change.old:
        return "word-choice", f"Add {change.fix} before {change.quoted(change.at)}."
    if not change.new:
        repeated = change.old in (change.page.syntax.word(change.at, step) for step in (-1, 1))
        return "word-choice", f"{change.written} is {'written twice' if repeated else 'not needed here'}."
    if (change.old, change.new) == ("not", "no"):
        return "word-choice", f"Before a noun, use {change.instead}."
    if change.old in _SENTENCE_ADVERBS and change.new in ("and", "but") and change.page.batch.position[change.at]:
        return "word-choice", f"{change.written} cannot join two parts of a sentence; {change.fix} can."
    if (change.old, change.new) == ("no", "not"):
        return "word-choice", f'Use {change.fix} here: "no" goes only before a noun.'
    if change.old.isalpha() and not speller_of(change.lexicon).is_sure(change.old):
        return _misspelled(change)
    if OSA.distance(change.old, change.new) <= 1 + (len(change.old) > 5):
        return "word-choice", f"{change.written} is a different word; you probably mean {change.fix}."
    return "word-choice", f"{change.written} does not fit here; the usual word is {change.fix}."
