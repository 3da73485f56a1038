"""The encoder's masked-word head as a judge of fixes.

The adapter knows what kind of repair a place needs, and the head knows which word suits it. So where the adapter
wavers, the place is masked, and the head's chances reweigh the proposed words, the writer's own, and those of its
guesses that the writer may have meant (after Cao et al. 2023). Any other guess would change the writer's meaning.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from rapidfuzz.distance import OSA

from alek.checks.base import Finding, Page
from alek.models.encoder.gap import Gap
from alek.text.lexicon import Lexicon
from alek.text.syntax.meanings import family

Guess = Callable[[Sequence[Gap]], list[dict[str, float]]]

_SETTLED, _LEAST_AT_STAKE, _LEAST_SHARE = 0.6, 0.3, 0.05
"""Shares of the adapter's vote: what a fix needs to go unquestioned, a gap to be masked, and a fix to be proposed."""
_FREE_MASKS, _TOKENS_A_MASK = 1, 400
"""An essay's allowance. Without one, masks would take a third of the time for a weak writer."""
_TRUST = 0.5
"""The power to which the head's chances are raised."""
_UNSCORED_LOG = -4.0
"""The log chance that stands for a word which the head cannot score, and for the words that nobody named."""
_WRITERS_PRIOR, _GUESS_PRIOR, _PRIOR_BY_UNNAMED, _PRIOR_BY_SWAP = 0.3, 0.1, 2.0, 6.0
"""A guess counts for more where the adapter named no word, or named one with another meaning."""
_FARTHEST, _FURTHER_LETTER, _SAME_FAMILY, _LEFT_OUT = 0.4, 0.3, 0.3, 0.1
"""The share of its letters in which a slip may differ, and how likely other slips are beside one of a single letter."""
_SMALL_WORDS = 150
"""The commonest words, which carry grammar more than meaning."""
_NEGATIONS = {"no", "not", "nor", "never", "none", "nothing", "nobody", "neither", "cannot", "without"}
_OPPOSED_STARTS = [
    *(("", prefix) for prefix in "un in im il ir dis non mis de anti fe wo".split()),
    *(pair.split("/") for pair in "in/de in/ex im/ex in/out en/dis over/under max/min maj/min pre/post".split()),
]


def opposed(one: str, other: str) -> bool:
    """Words that look alike and mean the opposite: able and unable, increase and decrease, useful and useless."""
    if (one in _NEGATIONS) != (other in _NEGATIONS):
        return True
    for first, second in ((one, other), (other, one)):
        if first.endswith("ful") and second.endswith("less"):
            return True
        if any(first.startswith(start) and second == rival + first[len(start) :] for start, rival in _OPPOSED_STARTS):
            return True
    return False


def _is_small(lexicon: Lexicon, word: str) -> bool:
    return 0 < lexicon.id(word) < _SMALL_WORDS


def kinship(lexicon: Lexicon, written: str, meant: str) -> float:
    """From 0 to 1: how easily a writer who means one word comes to write the other, or nothing."""
    if not lexicon.plain[lexicon.id(meant)] or meant == written or opposed(written, meant):
        return 0.0
    if not written:
        return _LEFT_OUT * _is_small(lexicon, meant)
    distance = OSA.distance(written, meant)
    alike = _FURTHER_LETTER ** (distance - 1) if distance <= _FARTHEST * max(len(written), len(meant)) else 0.0
    return max(alike, _SAME_FAMILY * bool(family(lexicon, written) & family(lexicon, meant)))


@dataclass
class _Choice:
    """The one-word fixes that compete for a gap."""

    gap: Gap
    proposed: list[Finding]
    unnamed: float
    """The share that the adapter gave to this kind of fix without naming a word."""

    @property
    def at_stake(self) -> float:
        return self.unnamed + sum(one.preference for one in self.proposed)


def _word(finding: Finding) -> str:
    return " ".join(finding.tokens or ()).lower()


def _is_one_word(page: Page, finding: Finding) -> bool:
    written = page.batch.word(finding.at) * finding.size
    return finding.size <= 1 and _word(finding).isalpha() and _word(finding) != written


def _swaps_meaning(page: Page, finding: Finding) -> bool:
    """The fix brings in another idea, as "win" does for "loose"."""
    written = page.batch.word(finding.at)
    if not finding.size or not _is_one_word(page, finding) or _is_small(page.lexicon, written):
        return False
    return not kinship(page.lexicon, written, _word(finding))


def _choices(page: Page, at: int, fixes: list[Finding], insertion_share: float) -> Iterator[_Choice]:
    if any(one.preference >= _SETTLED and not _swaps_meaning(page, one) for one in fixes):
        return
    for size, share in enumerate((insertion_share, 1 - insertion_share)):
        own = [one for one in fixes if bool(one.size) == bool(size)]
        proposed = [one for one in own if _is_one_word(page, one)]
        words = (*map(_word, proposed), *[page.batch.word(at)] * size)
        choice = _Choice(Gap(at, size, words), proposed, max(share - sum(one.preference for one in own), 0))
        if choice.at_stake >= _LEAST_AT_STAKE and all(map(str.isalpha, words)):
            yield choice


def _affordable(page: Page, choices: list[_Choice], doubts: dict[int, Finding]) -> Iterator[_Choice]:
    """Of each essay, first those that might change its meaning, then those with the most to gain."""

    def urgency(choice: _Choice) -> tuple[bool, float]:
        best = max((one.preference for one in choice.proposed), default=0)
        at_risk = any(one.preference >= _SETTLED for one in choice.proposed)  # only a swap is questioned then
        return at_risk, doubts[choice.gap.at].evidence["chance_wrong"] * (choice.at_stake - best)

    allowance = _FREE_MASKS + np.bincount(page.essays) // _TOKENS_A_MASK
    for choice in sorted(choices, key=urgency, reverse=True):
        essay = page.essays[choice.gap.at]
        if allowance[essay] > 0:
            allowance[essay] -= 1
            yield choice


def _shares(page: Page, choice: _Choice, logs: dict[str, float]) -> dict[str, float]:
    """What was at stake, shared out anew. The part of the writer's own word and of unnamed ones goes to no fix."""
    written = page.batch.word(choice.gap.at) * choice.gap.size
    swapped = sum(one.preference for one in choice.proposed if _swaps_meaning(page, one))
    openness = _GUESS_PRIOR + _PRIOR_BY_UNNAMED * choice.unnamed + _PRIOR_BY_SWAP * swapped
    priors = defaultdict(float, {word: openness * kinship(page.lexicon, written, word) for word in logs})
    for finding in choice.proposed:
        priors[_word(finding)] += finding.preference
    merits = {word: prior * math.exp(_TRUST * logs.get(word, _UNSCORED_LOG)) for word, prior in priors.items()}
    unnamed = choice.unnamed * math.exp(_TRUST * _UNSCORED_LOG)
    as_written = _WRITERS_PRIOR * math.exp(_TRUST * logs.get(written, -math.inf))
    total = sum(merits.values()) + unnamed + as_written
    return {word: round(choice.at_stake * merit / total, 3) for word, merit in merits.items()}


def reweigh(page: Page, findings: list[Finding], insertion_shares: dict[int, float], guess: Guess) -> list[Finding]:
    """`insertion_shares` has the tokens worth a second look, each with the chance that it lacks a word before it."""
    doubts = {one.at: one for one in findings if one.tokens is None and one.at in insertion_shares}
    fixes = defaultdict[int, list[Finding]](list)
    for finding in findings:
        if finding.tokens is not None:
            fixes[finding.at].append(finding)
    choices = [choice for at in doubts for choice in _choices(page, at, fixes[at], insertion_shares[at])]
    choices = list(_affordable(page, choices, doubts))
    questioned = {id(finding) for choice in choices for finding in choice.proposed}
    kept = [finding for finding in findings if id(finding) not in questioned]
    for choice, logs in zip(choices, guess([choice.gap for choice in choices]), strict=True):
        at, size, _ = choice.gap
        proposed = {_word(finding): finding for finding in reversed(choice.proposed)}
        for word, share in _shares(page, choice, logs).items():
            if share >= _LEAST_SHARE:
                finding = proposed.get(word) or Finding(at, size, (page.lexicon.usual_case(word),), {})
                evidence = doubts[at].evidence | {"chance_of_fix": round(share, 2)}
                kept.append(replace(finding, evidence=evidence, preference=share))
    return kept
