"""Flags that show the place and the kind, and leave the fix to the student."""

from dataclasses import replace

from alek.flag import Flag

HINTS = {
    "determiner": "Check the article or determiner here: is one wrong, missing or not needed?",
    "preposition": "Check the preposition here: is one wrong, missing or not needed?",
    "noun-number": "Check the number here: singular or plural?",
    "verb-form": "Check the form of the verb here.",
    "agreement": "Check that the words here agree with each other.",
    "auxiliary": "Check the helping verb here: is one wrong, missing or not needed?",
    "tense": "Check the tense here.",
    "pronoun": "Check the pronoun here: is one wrong, missing or not needed?",
    "word-form": "Check the form of this word.",
    "word-order": "Check the order of the words here.",
    "word-choice": "Check your choice of word here.",
    "usage": "This wording is unusual: try another way to say it.",
    "spelling": "Check the spelling here.",
    "punctuation": "Check the punctuation here.",
    "capitalization": "Check the capital and small letters here.",
}


def hinted(flags: list[Flag]) -> list[Flag]:
    """Messages, evidence and examples all name the fix, so none of them reaches a writer."""
    return [replace(flag, message=HINTS[flag.kind], suggestions=[], evidence={}) for flag in flags]
