"""A word's common mistakes, from the table of word mistakes."""

import re
from collections.abc import Collection
from functools import cache
from typing import Any

from alek.store import english
from alek.store.model import bundled
from alek.text.markup import CORRECTION, sides
from alek.text.patterns.entries import Entry, read_entries

_HEADWORD = re.compile(r"^(\S[^\n:#]*) \([a-z]+\)$", re.MULTILINE)


@cache
def _sections() -> dict[str, str]:
    """The table's text by headword. Reading every entry would take longer than the rest of a look-up."""
    found: dict[str, str] = {}
    for text in english.texts("mistakes").values():
        headings = list(_HEADWORD.finditer(text))
        for heading, end in zip(headings, [*(one.start() for one in headings[1:]), len(text)], strict=False):
            found[heading[1].lower()] = found.get(heading[1].lower(), "") + text[heading.start() : end]
    return found


def headwords_with(words: str) -> list[str]:
    """The table's phrases that hold these words."""
    return [headword for headword in _sections() if f" {words} " in f" {headword} " and headword != words]


def entries_of(headwords: Collection[str]) -> list[Entry]:
    texts = [_sections().get(headword, "") for headword in dict.fromkeys(headwords)]
    return [entry for text in texts for entry in read_entries(text, "the table", english.notation()) if entry.wrong]


def described(entry: Entry) -> dict[str, Any]:
    """The counts are the bundled corpus's, and None for an entry that is newer than the model."""
    marked, strength = entry.wrong[0], bundled().strengths.of(entry)
    wrong, right = sides(marked)
    if marked.startswith("{") and wrong.lower() != right.lower():
        # A correction that deletes or adds the first word leaves the sentence without its capital.
        wrong, right = (side[:1].upper() + side[1:] for side in (wrong, right))
    return {
        "headword": entry.headword,
        "slot": entry.slot,
        "wrong": wrong,
        "right": right,
        "changes": [{"wrong": old, "right": new} for old, new in CORRECTION.findall(marked)],
        "why": entry.why,
        "wrong_uses": strength and strength.wrong_uses,
        "right_uses": strength and strength.right_uses,
    }
