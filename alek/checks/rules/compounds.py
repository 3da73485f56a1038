"""Rules for two words that edited text writes as one, or with a hyphen."""

from collections.abc import Iterator

import numpy as np

from alek.base.arrays import Array, hash_string
from alek.checks.base import Page, places
from alek.checks.rules.rule import Proposal, Proposals, uses
from alek.counts.ngrams import key_of
from alek.text.syntax import classes

_FEWEST_USES, _JOINED_RATIO, _HYPHENED_RATIO = 10, 12, 8
"""A form needs these uses, and this many times those of the words apart."""
_SHORTEST_HALF = 3
_PARTICLES = "up down out off"


def _pairs(page: Page, first: Array, second: Array) -> Array:
    """The first words of pairs that are no names, and no part of a compound already."""
    free = page.batch.alphabetic & ~page.batch.compounded & ~page.titled
    return np.asarray(first & free & page.before(second & free))


def _words(page: Page, mask: Array) -> Iterator[tuple[int, str, str]]:
    words = page.batch.lowered
    return ((at, words[at], words[at + 1]) for at in places(mask))


def _uses_joined(page: Page, first: str, second: str) -> int:
    own = page.lexicon.id(first + second)
    return int(page.lexicon.count[own]) if own and not page.lexicon.proper[own] else 0


def _uses_hyphened(page: Page, first: str, second: str) -> int:
    """The table of n-grams holds no keys, so the parts must bear the whole out."""
    return min(uses(page, first, "-", second), uses(page, first, "-"), uses(page, "-", second))


def one_word(page: Page) -> Proposals:
    """As in "class room". Only a noun's halves are safe to join: "of ten" is no slip for "often"."""
    batch, syntax = page.batch, page.syntax
    negated_modal = _pairs(page, syntax.shaped("m"), batch.among("not") & ~page.before(batch.among("only just")))
    for at, first, second in _words(page, _pairs(page, syntax.shaped("NJ"), syntax.shaped("NS")) | negated_modal):
        joined = _uses_joined(page, first, second)
        is_word = joined >= _FEWEST_USES and min(len(first), len(second)) >= _SHORTEST_HALF
        if is_word and joined >= _JOINED_RATIO * (uses(page, first, second) + 1):
            yield Proposal(at, 2, batch.tokens[at] + second)


def _hyphened(page: Page, at: int) -> Proposal:
    syntax, end = page.syntax, at + 2
    if syntax.word(at) in classes.TIME_UNITS and syntax.letter(at, -1) == "C":  # "a ten year old boy"
        at -= 1
    return Proposal(at, end - at, "-".join(page.batch.tokens[at:end]))


def hyphen(page: Page) -> Proposals:
    """A number such as "forty five", or two words that describe the noun after them: "a two week course"."""
    batch, syntax = page.batch, page.syntax
    anything = np.ones(len(batch), bool)
    describing = _pairs(page, anything, page.before(syntax.shaped("NS")))
    describing &= page.ids != batch.shift(page.ids, 1)  # "a great great day"
    describing &= ~(syntax.shaped("C") & page.before(syntax.shaped("C")))  # "the nine thirty train"
    tens = batch.among([word for word in classes.NUMBERS if word.endswith("ty")])
    at = np.flatnonzero(describing | _pairs(page, tens, syntax.shaped("CJ")))
    marks = np.full(len(at), hash_string("-"), np.uint32)
    known = np.zeros(len(batch), bool)
    known[at] = page.model.ngrams.counts(key_of(batch.hashes[at], marks, batch.hashes[at + 1])) >= _FEWEST_USES
    for start, first, second in _words(page, known):
        if _uses_hyphened(page, first, second) >= max(_FEWEST_USES, _HYPHENED_RATIO * (uses(page, first, second) + 1)):
            yield _hyphened(page, start)


def phrasal_noun(page: Page) -> Proposals:
    """A verb and its particle as a noun: "a check up". The hyphen suits British and American English alike."""
    batch, syntax = page.batch, page.syntax
    noun, linked = syntax.shaped("NS"), syntax.shaped(",&")
    listed = page.after(linked) & page.before(linked, 2) & page.before(noun, 3)
    led = page.after(batch.among(classes.POSSESSIVES - {"her"} | {"a", "the", "of", "about", "with", "without"}))
    ends_phrase = page.before(syntax.shaped(".,&rVm"), 2)
    verb = page.lexicon.can_be(page.ids, "VB") & syntax.verbal
    for at, first, second in _words(page, _pairs(page, verb & (listed | led & ends_phrase), batch.among(_PARTICLES))):
        if _uses_hyphened(page, first, second) >= _FEWEST_USES:
            yield Proposal(at, 2, f"{batch.tokens[at]}-{second}")
