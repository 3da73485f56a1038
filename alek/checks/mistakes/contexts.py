"""What stands in and around a hit. Edited text shows which of these make a wrong pattern right."""

import re

from alek.checks.base import Page
from alek.text.patterns.table import Hit
from alek.text.syntax.classes import BE, PERIODS, WEEKDAYS

_FRONTED_OBJECT = re.compile(r"(?:(?<![Io])(?P<noun>[NS])t?|W[NS]?[mV]?)(?:P|D?J*[NSM])[RmVBTE]{0,4}[VBEG]$")
"""As in "the foods you should avoid" and "what do you suggest"."""
_LONGEST_FRONTING = 12


def filling(page: Page, hit: Hit) -> str:
    """Which of the pattern's wrong choices the text has."""
    change, names = hit.pattern.changes[0], page.reading.names
    chosen = []
    for index in range(change.first, change.end):
        at, choices = hit.bounds[index], hit.pattern.elements[index].choices
        if at < hit.bounds[index + 1]:
            chosen.append(next((one for one in choices if one in names[at]), choices[0]))
    return " ".join(chosen)


def _is_passive(page: Page, verb: int) -> bool:
    syntax = page.syntax
    before = syntax.back_over_adverbs(verb)
    return before >= 0 and syntax.word(before) in BE and page.lexicon.word_can_be(syntax.word(verb), "VBN")


def contexts(page: Page, hit: Hit) -> list[str]:
    """The same for a hit of the wrong pattern and for one of the right pattern, so that the two can be compared."""
    word, first, end = page.syntax.word, hit.bounds[0], hit.bounds[-1]

    def at(place: int) -> str:
        return word(first, place - first)

    beside = {"before": at(hit.at - 1), "after": at(hit.end), "last": at(end - 1) * (end - 1 > hit.end)}
    beside |= {"opening": at(first - 1) * (first < hit.at), "closing": at(end) * (end > hit.end)}
    beside["two after"] = f"{at(hit.end)} {at(hit.end + 1)}" * bool(at(hit.end + 1))
    found = [f"{name}: {words}" for name, words in beside.items() if words]
    return found + ["passive"] * _is_passive(page, first)


def is_purpose(page: Page, hit: Hit) -> bool:
    """Whether a "to" only seems to belong to the verb before it, which has its object elsewhere."""
    syntax, verb = page.syntax, hit.at - 1
    if (
        verb < hit.bounds[0]
        or hit.end - hit.at < 2
        or syntax.word(hit.at) != "to"
        or hit.entry.part_of_speech != "verb"
    ):
        return False
    if _is_passive(page, verb):
        return verb == hit.bounds[0]
    found = _FRONTED_OBJECT.search(syntax.letters, max(syntax.first(verb), verb - _LONGEST_FRONTING), verb + 1)
    if not found or not found["noun"]:
        return bool(found)
    # In "last week I avoided" and "in my opinion we avoid", the noun is no object.
    noun = found.start("noun")
    opens_with_preposition = syntax.letters[syntax.clause_start(noun)] == "I"
    return syntax.word(noun) not in PERIODS | WEEKDAYS | {"yesterday", "today"} and not opens_with_preposition
