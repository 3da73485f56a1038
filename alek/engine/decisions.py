"""What the ranker decides, which of several neighbouring decisions stand, and which fixes."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from alek.checks.base import Page
from alek.counts.fluency import gains
from alek.engine import tuning
from alek.flag import HINTS
from alek.text.batch import Batch
from alek.text.edits import Edit, joint_edit
from alek.text.tokens import match_case


@dataclass(slots=True)
class Decision:
    """The tokens `at:end` are to be flagged."""

    at: int
    end: int
    odds: float
    kind: str
    message: str
    fixes: list[Edit]
    evidence: dict[str, dict[str, Any]]
    fix_confidence: float | None = None
    rests_on_networks: bool = False
    """No check calls the error plain."""

    @property
    def is_plain(self) -> bool:
        """A rule or a word mistake that is nearly always right stands behind it."""
        return any(figures.get("plain") for figures in self.evidence.values())

    def moved(self, distance: int) -> "Decision":
        if not distance:
            return self
        fixes = [Edit(edit.at + distance, edit.size, edit.tokens) for edit in self.fixes]
        return replace(self, at=self.at + distance, end=self.end + distance, fixes=fixes)


def _rivals(page: Page, decisions: list[Decision]) -> set[tuple[int, int]]:
    """Neighbours that are two ways to repair one error, as "a desk" and "desks" are for "a desks"."""
    batch, rivals, pairs, edits = page.batch, set(), [], []
    for first, second in pairwise(decisions):
        gap = second.at - first.end
        if 0 <= gap <= tuning.FARTHEST_RIVAL and batch.sentence_ids[first.at] == batch.sentence_ids[second.at]:
            if first.fixes and second.fixes:
                edits += [first.fixes[0], second.fixes[0], joint_edit(batch, first.fixes[0], second.fixes[0])]
                pairs.append((first.at, second.at))
            elif gap <= tuning.FARTHEST_ECHO:
                rivals.add((first.at, second.at))
    if edits:
        first_gain, second_gain, joint_gain = gains(page.model.ngrams, batch, edits).reshape(-1, 3).T
        clashing = joint_gain - first_gain - second_gain < tuning.CLASH
        rivals.update(pair for pair, clashes in zip(pairs, clashing, strict=True) if clashes)
    return rivals


def _merit(decision: Decision) -> float:
    return decision.odds + tuning.FIX_WORTH * bool(decision.fixes)


def _without_overlaps(decisions: list[Decision]) -> list[Decision]:
    """Those of most merit first."""
    taken, apart = set[int](), []
    for decision in sorted(decisions, key=lambda one: (-_merit(one), one.end - one.at, one.at)):
        if taken.isdisjoint(range(decision.at, decision.end)):
            taken.update(range(decision.at, decision.end))
            apart.append(decision)
    return apart


def one_for_each_error(page: Page, decisions: list[Decision]) -> list[Decision]:
    """Of decisions that overlap or are rivals, the one of more merit stands. The result is in the text's order."""
    surest_first = _without_overlaps(decisions)
    opponents: dict[int, list[int]] = {}
    # It is the networks that doubt both sides of one error.
    for first, second in _rivals(page, sorted(surest_first, key=lambda one: one.at)) if page.judged else ():
        opponents.setdefault(first, []).append(second)
        opponents.setdefault(second, []).append(first)
    kept: dict[int, Decision] = {}
    for decision in surest_first:
        if not any(other in kept for other in opponents.get(decision.at, ())):
            kept[decision.at] = decision
    return [kept[at] for at in sorted(kept)]


def with_parts_alike(decisions: list[Decision]) -> list[Decision]:
    """The two ends of a move come from one hit, whose evidence they share. Both are as sure as the first."""
    by_hit: dict[int, float | None] = {}
    for decision in decisions:
        for figures in decision.evidence.values():
            if figures.get("plain") and decision.fixes:
                decision.fix_confidence = by_hit.setdefault(id(figures), decision.fix_confidence)
    return decisions


def _without_its_fix(decision: Decision) -> Decision:
    return replace(decision, message=HINTS[decision.kind], fixes=[])


def without_unlikely_fixes(decisions: list[Decision], least_confidence: float) -> list[Decision]:
    """Such a fix has helped to tell rivals apart, and would only mislead the writer."""
    guesses = (one for one in decisions if one.fixes and one.rests_on_networks)
    unlikely = {one.at for one in guesses if (one.fix_confidence or 0) < least_confidence}
    return [_without_its_fix(one) if one.at in unlikely else one for one in decisions]


def _in_place(batch: Batch, edit: Edit) -> tuple[list[str], slice]:
    """A fix among its neighbours, as a sentence of its own, and where in that it stands."""
    at, size, tokens = edit
    before = batch.tokens[at - min(tuning.REREAD_TOKENS, batch.position.item(at)) : at]
    after = batch.tokens[at + size : at + min(size + tuning.REREAD_TOKENS, batch.remaining.item(at) + 1)]
    first, *rest = [*before, *tokens, *after] or ["."]
    return [match_case("A", first), *rest], slice(len(before), len(before) + len(tokens))


def _gain(decision: Decision) -> float:
    """Where the ranker asked for none, the check had weighed the fix itself."""
    return float(decision.evidence.get("ngrams", {}).get("gain", np.inf))


def without_failing_fixes(page: Page, decisions: list[Decision]) -> list[Decision]:
    """A suggestion must not be flagged in its turn, so the context network reads the doubtful ones in place."""
    doubtful = [one for one in decisions if one.fixes and not one.is_plain and _gain(one) < tuning.SURE_GAIN]
    if not doubtful:
        return decisions
    windows, spans = zip(*(_in_place(page.batch, one.fixes[0]) for one in doubtful), strict=True)
    repaired = page.model.analyzer.tagger.tag(Batch.of(windows))
    network = page.model.network_in(page.settings.network)
    odds_by_window = np.split(network.judge(repaired, np.inf).odds, repaired.bounds[1:-1])
    failing = {
        decision.at
        for decision, odds, span in zip(doubtful, odds_by_window, spans, strict=True)
        if odds[span].max(initial=-np.inf) > tuning.STILL_WRONG
    }
    return [_without_its_fix(one) if one.at in failing else one for one in decisions]
