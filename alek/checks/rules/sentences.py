"""Rules for a sentence that belongs to the one before it. No pattern can reach over a full stop."""

import re

from alek.checks.base import Page, places
from alek.checks.rules.rule import Proposal, Proposals
from alek.text.edits import Edit, mid_sentence
from alek.text.syntax.shapes import NOUN_PHRASE

_SPEAKER = re.compile(rf"(?:P|{NOUN_PHRASE})(?P<verb>[VE])R?\.")
_FINITE = re.compile(r"[Vm]")
_LINK = re.compile(r"[&rtWwc]")


def _rejoined(page: Page, stop: int, mark: str, opening: int) -> Proposal:
    word = mid_sentence(page.batch, opening, page.lexicon)
    return Proposal(stop, 1, mark, then=None if word == page.batch.tokens[opening] else Edit(opening, 1, (word,)))


def parted_tag(page: Page) -> Proposals:
    """As in: "I am ready." She said."""
    batch, syntax = page.batch, page.syntax
    for stop in places(batch.among(".") & (batch.remaining == 1) & page.before(batch.among('"'))):
        opening = stop + 2
        if page.runs_on(opening):
            found = _SPEAKER.fullmatch(syntax.letters, opening, syntax.end(opening))
            if found and "SAYING" in page.reading.names[found.start("verb")]:
                yield _rejoined(page, stop, ",", opening)


def _is_only_a_reason(letters: str) -> bool:
    """Each verb has a linking word of its own, so none is that of a main clause."""
    verbs = [len(_FINITE.findall(part)) for part in _LINK.split(letters)[1:]]
    return max(verbs, default=0) == 1 and "," not in letters and not letters.startswith("co")


def because_fragment(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    for opening in places(batch.among("because") & page.follows_stop):
        stop = opening - 1
        if not (opening and page.runs_on(opening) and batch.word(stop) == "."):
            continue
        if _FINITE.search(syntax.letters, syntax.first(stop), stop) and _is_only_a_reason(
            syntax.letters[opening : syntax.end(opening)]
        ):
            yield _rejoined(page, stop, "", opening)
