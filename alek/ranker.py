"""One decision for one error, from the findings of every check."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from alek.checks.base import Finding, Page
from alek.checks.describe import describe
from alek.stats import priors
from alek.stats.fluency import gains
from alek.text.edits import Edit

CUTOFFS = {"strict": 1.6, "balanced": 0.0, "thorough": -0.8}
"""The least log odds of a flag."""
_KIND_BIAS: dict[str, float] = {}
_BIAS = -0.5
_GAIN_WEIGHT, _GAIN_IN_CHOICE, _LARGEST_GAIN = 0.06, 0.15, 8.0
_WORD_COST = 3.0
"""The n-gram model favours shorter texts by about this many nats a word."""
_SURE_FIX, _OTHER_FIX, _MOST_FIXES = 0.3, 0.12, 3
_NEAR = 1
_VAGUE = {"usage": "Something is probably wrong here; read it again.", "spelling": "Check the spelling of this word."}


@dataclass(slots=True)
class Decision:
    at: int
    end: int
    odds: float
    kind: str
    message: str
    fixes: list[Edit]
    evidence: dict[str, dict[str, Any]]


@dataclass(slots=True)
class _Place:
    findings: list[Finding] = field(default_factory=list)
    preferences: dict[Edit, float] = field(default_factory=dict)
    supports: dict[str, float] = field(default_factory=dict)
    least_odds: float = -math.inf


def _gather(findings: Iterable[Finding]) -> tuple[dict[int, _Place], dict[int, list[Finding]]]:
    """Findings by their first token, and apart from them, by every token, those that only call a stretch unusual."""
    found: dict[int, _Place] = {}
    remarks: dict[int, list[Finding]] = {}
    for finding in findings:
        if finding.tokens is None and finding.support:
            for at in range(finding.at, finding.at + finding.size):
                remarks.setdefault(at, []).append(finding)
            if finding.least_odds == -math.inf:
                continue
        place = found.get(finding.at) or found.setdefault(finding.at, _Place())
        place.findings.append(finding)
        place.least_odds = max(place.least_odds, finding.least_odds)
        place.supports[finding.check] = max(place.supports.get(finding.check, -math.inf), finding.support)
        if finding.tokens is not None:
            edit = finding.edit
            place.preferences[edit] = place.preferences.get(edit, 0) + finding.preference
    for at, place in found.items():
        place.supports |= {remark.check: remark.support for remark in remarks.get(at, ())}
    return found, remarks


def _adapt(page: Page, place: _Place, confusions: priors.Confusions) -> float:
    """Reweigh the fixes by the first language's priors, and return the change in the log odds of an error."""
    total, change = max(sum(place.preferences.values()), 1.0), 0.0
    for edit, preference in place.preferences.items():
        if edit.size <= 1 and len(edit.tokens) <= 1:
            factor = math.exp(priors.shift(confusions, page.batch.word(edit.at) * edit.size, "".join(edit.tokens)))
            place.preferences[edit] = preference * factor
            change += preference * (factor - 1) / total
    return math.log1p(change)


def _decide(page: Page, at: int, place: _Place, odds: float, gain: dict[Edit, float], cutoff: float) -> Decision | None:
    checks = len({finding.check for finding in place.findings if finding.tokens is not None})
    merits = {
        edit: preference * math.exp(_GAIN_IN_CHOICE * gain[edit] * (place.least_odds < 0 or checks > 1))
        for edit, preference in place.preferences.items()
    }
    ranked = sorted(merits, key=lambda edit: (-merits[edit], edit))
    unnamed = max(sum(weight for weight, _ in page.verdicts) - sum(place.preferences.values()), 0)
    total = sum(merits.values()) + unnamed
    if ranked:
        odds += _GAIN_WEIGHT * gain[ranked[0]]
    if max(odds + max(_KIND_BIAS.values(), default=0), place.least_odds) < cutoff:
        return None
    sure = bool(ranked) and (merits[ranked[0]] >= _SURE_FIX * total or place.least_odds > odds)
    if sure:
        best = ranked[0]
        own = [finding for finding in place.findings if finding.tokens is not None and finding.edit == best]
        named = next((finding for finding in own if finding.message), None)
        kind, message = describe(page, best)
        if named:
            kind, message = named.kind or kind, named.message or message
        fixes = [edit for edit in ranked if edit == best or merits[edit] >= _OTHER_FIX * total][:_MOST_FIXES]
        end = best.end
    else:
        own = [
            max(
                (one for one in place.findings if one.tokens is None),
                key=lambda one: (one.least_odds, -one.size),
                default=place.findings[0],
            )
        ]
        kind = own[0].kind if own[0].tokens is None and own[0].kind else "usage"
        message, fixes, end = (own[0].tokens is None and own[0].message) or _VAGUE[kind], [], own[0].edit.end
    odds = max(odds + _KIND_BIAS.get(kind, 0), place.least_odds)
    if odds < cutoff:
        return None
    evidence = {finding.check: finding.evidence for finding in (*place.findings[::-1], *own)}
    if sure:
        evidence["ngrams"] = {"gain": round(gain[ranked[0]], 2)}
    return Decision(at, end, round(odds, 3), kind, message, fixes, evidence)


def rank(page: Page, findings: Iterable[Finding], confusions: priors.Confusions | None = None) -> list[Decision]:
    """Decisions in the order of the text. None overlaps another."""
    found, remarks = _gather(findings)
    cutoff = CUTOFFS[page.settings.sensitivity]
    reach = _GAIN_WEIGHT * _LARGEST_GAIN + max(_KIND_BIAS.values(), default=0)
    hopeful = []
    for (at, place), base in zip(found.items(), page.odds[list(found)].tolist(), strict=True):
        shift = _adapt(page, place, confusions) if confusions else 0.0
        odds = base + _BIAS + shift + sum(place.supports.values())
        if max(odds + reach, place.least_odds) >= cutoff:
            hopeful.append((at, place, odds, shift))
    gain = _gains(page, [edit for _, place, _, _ in hopeful for edit in place.preferences])
    decisions = []
    for at, place, odds, shift in hopeful:
        if decision := _decide(page, at, place, odds, gain, cutoff):
            for remark in remarks.get(at, ()):
                decision.evidence.setdefault(remark.check, remark.evidence)
            if shift:
                decision.evidence["l1"] = {"shift": round(shift, 2)}
            decisions.append(decision)
    return _apart(page, decisions)


def _gains(page: Page, edits: Sequence[Edit]) -> dict[Edit, float]:
    if not edits:
        return {}
    growth = np.array([len(edit.tokens) - edit.size for edit in edits])
    fair = gains(page.model.ngrams, page.batch, edits) + _WORD_COST * growth
    return dict(zip(edits, fair.clip(-_LARGEST_GAIN, _LARGEST_GAIN).tolist(), strict=True))


def _apart(page: Page, decisions: list[Decision]) -> list[Decision]:
    """Two flags side by side are mostly two ways to repair one error, so the surer one stands for both."""
    taken, shadowed, kept = set[int](), set[int](), []
    position, remaining = page.batch.position, page.batch.remaining
    for decision in sorted(decisions, key=lambda one: (-one.odds, one.end - one.at, one.at)):
        span, rivalrous = range(decision.at, decision.end), decision.kind != "capitalization" and bool(page.verdicts)
        if taken.isdisjoint(span) and not (rivalrous and shadowed.intersection(span)):
            kept.append(decision)
            taken.update(span)
            if rivalrous:
                shadowed.update(
                    range(
                        decision.at - min(_NEAR, position[decision.at]),
                        decision.end + min(_NEAR, remaining[decision.end - 1]),
                    )
                )
    return sorted(kept, key=lambda one: one.at)
