"""Misspelled words, with corrections ranked in context. It runs first, and other checks read the corrected text.

A doubtful word is right as written, or a slip for one of its corrections, or a slip for some word that the search
missed. The odds of an error, and the share of each fix, come from the chances of these readings.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from alek.checks.base import Finding, Page, places
from alek.counts.fluency import log_probabilities
from alek.text.lexicon import Lexicon
from alek.text.spelling import forms
from alek.text.spelling.speller import Correction, Speller, new_word_chance, speller_of
from alek.text.tokens import CLINGING

_LONGEST_WORD, _KNOWN_NAME = 30, -14.5
_CONTEXT_WEIGHT, _UNSEEN_CHANCE = 0.8, -17.7
_MISSED_CORRECTION = 1.5
"""The log odds of an error in a word that nothing vouches for, and that is near no other."""
_RARITY_WEIGHT, _REPEAT_WEIGHT, _MOST_REPEATS = 2.5, 2.5, 4
_ECHO = 1.0
"""Nats in favour of a correction that the essay has elsewhere."""
_OPENING_NAME, _INNER_NAME, _PART_OF_NAME = 3.5, 5.0, 3.0
"""What a capital adds to the chance of a new word: first in a sentence, inside it, and more beside another capital."""
_RAREST_CAPITAL = 0.03
_ODDS_SLOPE, _ODDS_OFFSET, _HIGHEST_ODDS = 0.7, -0.5, 4.0
_SURE_SHARE, _LEAST_SHARE, _MOST_FIXES = 0.48, 0.02, 3


class _Reading(NamedTuple):
    chance: float
    tokens: tuple[str, ...]


@lru_cache(1 << 15)
def _is_suspect(token: str, speller: Speller) -> bool:
    if "'" in token[1:] and token.lower() not in CLINGING:
        return bool(forms.near_contractions(token.lower())) and not speller.is_sure(token.lower())
    plain = token.isascii() and token.isalpha() and token[1:].islower() and len(token) <= _LONGEST_WORD
    if not plain or speller.is_sure(token.lower()):
        return False
    return token.islower() or speller.chance_as_name(token.lower()) < _KNOWN_NAME or speller.lacks_apostrophe(token)


def _in_context(chance: float, fluency: float, seen_chance: float) -> float:
    """A reading's chance, moved by how much better the n-gram model likes it here than anywhere."""
    return chance + _CONTEXT_WEIGHT * (fluency - max(seen_chance, _UNSEEN_CHANCE))


def _as_written(page: Page, at: int, speller: Speller) -> float:
    """Rare words keep company and come again. A capital speaks for a name."""
    word = page.batch.word(at)
    if page.batch.remaining[at] and page.batch.word(at + 1) == "n't":
        return new_word_chance(word)
    chance: float = speller.chance_as_written(word) + _RARITY_WEIGHT * page.vocabulary.rarity.item(at)
    if page.batch.capitalized[at] and not speller.lacks_apostrophe(word):
        new_name = new_word_chance(word) + (_INNER_NAME if page.batch.position[at] else _OPENING_NAME)
        first = at - bool(page.batch.position[at])
        last = at + bool(page.batch.remaining[at])
        beside_name = any(page.titled[other] for other in (first, last) if other != at)
        chance = max(chance, max(new_name, speller.chance_as_name(word)) + _PART_OF_NAME * bool(beside_name))
    return chance + _REPEAT_WEIGHT * math.log(min(page.vocabulary.repeats.item(at), _MOST_REPEATS))


def _capital_chance(word: str, lexicon: Lexicon) -> float:
    own = lexicon.id(word)
    capitals = lexicon.capital.item(own) + lexicon.upper.item(own)
    return math.log(max(capitals / (capitals + lexicon.small.item(own) + 1), _RAREST_CAPITAL))


def _as_slip(page: Page, at: int, correction: Correction, fluency: float) -> _Reading:
    tokens, cost, chance = correction
    chance = _in_context(chance, fluency, chance) - cost
    if page.titled[at]:
        chance += _capital_chance(tokens[0], page.lexicon)
    if len(tokens) == 1 and page.vocabulary.has(at, tokens[0]):
        chance += _ECHO
    return _Reading(chance, tokens)


def _findings(page: Page, at: int, fluency: float, slips: list[_Reading]) -> Iterator[Finding]:
    lexicon, word, speller = page.lexicon, page.batch.word(at), speller_of(page.lexicon)
    right = _in_context(_as_written(page, at, speller), fluency, speller.chance_in_corpus(word))
    missed = new_word_chance(word) + _MISSED_CORRECTION + math.log(_RAREST_CAPITAL) * bool(page.titled[at])
    missed = _in_context(missed, fluency, speller.chance_in_corpus(word))
    wrong = sum([math.exp(slip.chance - right) for slip in slips], math.exp(missed - right))
    odds = round(min(_ODDS_SLOPE * math.log(wrong) + _ODDS_OFFSET, _HIGHEST_ODDS), 3)
    if odds < page.limits.cutoff:
        return
    evidence = {"uses": lexicon.count.item(page.ids.item(at))}
    shares = [(round(math.exp(chance - right) / wrong, 3), tokens) for chance, tokens in sorted(slips, reverse=True)]
    if not shares or shares[0][0] < _SURE_SHARE:
        yield Finding(at, 1, None, evidence, least_odds=odds, kind="spelling")
        return
    for share, tokens in shares[:_MOST_FIXES]:
        if share > _LEAST_SHARE:
            fix = tuple(map(lexicon.usual_case, tokens))
            yield Finding(at, 1, fix, evidence | {"chance_of_fix": share}, preference=share, least_odds=odds)


def tidy(page: Page) -> Iterator[Finding]:
    batch, speller = page.batch, speller_of(page.lexicon)
    suspect = batch.by_type(lambda token: _is_suspect(token, speller), bool)
    negated = page.before(batch.among("n't") & batch.glued)
    suspect &= ~page.recent & ~negated & ~(batch.compounded & (page.ids > 0))
    options = {at: speller.corrections(batch.word(at), not page.titled[at]) for at in places(suspect)}
    options |= {at: speller.negated_verbs(batch.word(at)) for at in places(negated & ~batch.among(forms.NEGATED))}
    wordings = [
        (at, 1, tokens) for at, own in options.items() for tokens in [(batch.word(at),), *[one.tokens for one in own]]
    ]
    fluency = iter(log_probabilities(page.model.ngrams, batch, wordings).tolist())
    for at, own in options.items():
        yield from _findings(page, at, next(fluency), [_as_slip(page, at, one, next(fluency)) for one in own])
