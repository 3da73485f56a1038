"""What a scan leaves alone: tokens that are never flagged, and flags that the user did not ask for."""

from collections.abc import Sequence

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import Finding, Page
from alek.engine.decisions import Decision
from alek.settings import Settings
from alek.text import layout
from alek.text.batch import Batch
from alek.text.edits import Edit, apply
from alek.text.sentences import Passage
from alek.text.tokens import OPAQUE, split_words

_WINDOW = 2
_LAST_LATIN = "\u02ff"


def _is_opaque(token: str) -> bool:
    return token == OPAQUE or (token > _LAST_LATIN and token[0].isalpha())


def _is_address(token: str) -> bool:
    return len(token) > 3 and ("@" in token or "/" in token or token.startswith("www."))


def _in_domain_names(batch: Batch) -> Array:
    """The tokens of "example.org.uk", which nothing at its start marks as an address."""
    endings = batch.among("com org net edu gov") & batch.glued & np.roll(batch.among(".") & batch.glued, 1)
    unspaced_runs = np.cumsum(~batch.glued)
    return np.isin(unspaced_runs, unspaced_runs[endings])


def _allowed(batch: Batch, allowed: Sequence[str]) -> Array:
    phrases = [split_words(phrase.lower()) for phrase in allowed]
    found = batch.among([words[0] for words in phrases if len(words) == 1])
    for words in phrases:
        if len(words) > 1 and batch.among(words[-1:]).any():
            starts = np.all([batch.shift(batch.among([word]), step) for step, word in enumerate(words)], axis=0)
            found[(np.flatnonzero(starts)[:, None] + np.arange(len(words))).ravel()] = True
    return found


def zones_of(passage: Passage, allowed: Sequence[str]) -> layout.Zones:
    """The layout's zones, with more tokens that are never flagged."""
    batch, zones = passage.batch, layout.zones(passage)
    opaque = batch.by_type(_is_opaque, bool)
    by_opaque = opaque | batch.shift(opaque, 1) | batch.shift(opaque, -1)
    addresses = batch.by_type(_is_address, bool) | _in_domain_names(batch)
    closed = passage.cut | by_opaque | addresses | _allowed(batch, allowed)
    return zones._replace(closed=zones.closed | closed)


def only_plain_errors(findings: list[Finding], unjudgeable: Array) -> list[Finding]:
    """Where statistics mislead, as in a heading or on a word that they never saw, only plain errors count."""
    inside = set(np.flatnonzero(unjudgeable).tolist())
    return [one for one in findings if one.at not in inside or one.stands_alone]


def _broken_phrases(decisions: list[Decision], written: Page) -> list[int]:
    """The tokens of chosen phrases that only the fixes make whole, as "look forward for" is."""
    phrases = [term for term in map(written.model.term, written.settings.words) if term.is_phrase]
    edits: list[Edit] = []
    for edit in sorted(one.fixes[0] for one in decisions if one.fixes and phrases):
        if not edits or edits[-1].end <= edit.at:
            edits.append(edit)
    if not edits:
        return []
    fixed, origins = apply(written.batch, edits)
    return [origins.item(at) for term in phrases for use in term.uses(fixed, written.lexicon) for at in use]


def near_chosen_words(decisions: list[Decision], written: Page, tidied: Page, origins: Array) -> list[Decision]:
    """If the scan is limited to some words or phrases, the decisions near a use of one, misspelled or not."""
    if not written.settings.words:
        return decisions
    uses = written.chosen.copy()
    uses[origins[tidied.chosen]] = True
    uses[_broken_phrases(decisions, written)] = True
    near = np.any([written.batch.shift(uses, offset) for offset in range(-_WINDOW, _WINDOW + 1)], axis=0)
    return [one for one in decisions if near[one.at : one.end].any()]


def _is_wanted(kind: str, settings: Settings) -> bool:
    return kind not in settings.ignore and (kind in settings.only or not settings.only)


def of_wanted_kinds(decisions: list[Decision], passage: Passage, settings: Settings) -> list[Decision]:
    return [
        one
        for one in decisions
        if _is_wanted(one.kind, settings) and not (one.kind == "capitalization" and passage.shouted[one.at])
    ]
