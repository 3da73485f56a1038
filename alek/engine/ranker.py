"""One decision for one error, from the findings of every check.

The log odds of an error are the networks', plus each other check's support, plus a share of the n-gram model's gain.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
from rapidfuzz.distance import OSA

from alek.checks.base import Finding, Page
from alek.counts.fluency import gains
from alek.engine import tuning
from alek.engine.decisions import Decision
from alek.engine.messages import describe
from alek.engine.methods import Method
from alek.engine.writer import Writer
from alek.flag import HINTS, WIDEST
from alek.models import priors
from alek.text.edits import Edit

_MOST_FIXES = 3
_VERB_KINDS = {"tense", "agreement", "verb-form"}

Shares = list[tuple[float, Edit]]
"""The fixes at a place, best first, each with its share of the merit of all."""
Remarks = dict[int, list[Finding]]
"""By token, the findings that only call a stretch unusual."""


@dataclass(slots=True)
class _Place:
    """All that the checks say of one token."""

    at: int
    findings: list[Finding] = field(default_factory=list)
    preferences: dict[Edit, float] = field(default_factory=dict)
    supports: dict[str, float] = field(default_factory=dict)
    """Of each check, its strongest."""
    least_odds: float = -math.inf
    odds: float = 0.0
    shifts: dict[str, float] = field(default_factory=dict)
    """What the writer's other sentences and first language add to the odds."""

    def add(self, finding: Finding) -> None:
        self.findings.append(finding)
        if finding.least_odds > self.least_odds:
            self.least_odds = finding.least_odds
        if finding.support > self.supports.get(finding.check, 0):
            self.supports[finding.check] = finding.support
        if finding.tokens is not None:
            edit = Edit(finding.at, finding.size, finding.tokens)
            self.preferences[edit] = self.preferences.get(edit, 0) + finding.preference


def _gather(findings: Iterable[Finding]) -> tuple[list[_Place], Remarks]:
    """Findings by their first token. A remark supports the places that it covers, but opens none."""
    found: dict[int, _Place] = {}
    remarks: Remarks = {}
    for finding in findings:
        if finding.tokens is None and finding.support:
            for at in range(finding.at, finding.at + finding.size):
                remarks.setdefault(at, []).append(finding)
            if finding.least_odds == -math.inf:
                continue
        if finding.at not in found:
            found[finding.at] = _Place(finding.at)
        found[finding.at].add(finding)
    for at in remarks.keys() & found.keys():
        found[at].supports |= {remark.check: remark.support for remark in remarks[at]}
    return list(found.values()), remarks


def _adapt(page: Page, place: _Place, confusions: priors.Confusions) -> float:
    """Reweigh the fixes by the first language's priors, and return the change in the log odds of an error."""
    total, change = max(sum(place.preferences.values()), 1.0), 0.0
    for edit, preference in place.preferences.items():
        if edit.size <= 1 and len(edit.tokens) <= 1:
            factor = math.exp(priors.shift(confusions, page.batch.word(edit.at) * edit.size, "".join(edit.tokens)))
            place.preferences[edit] = preference * factor
            change += preference * (factor - 1) / total
    return math.log1p(change)


def _gains(page: Page, edits: Sequence[Edit]) -> dict[Edit, float]:
    """How much more fluent each edit makes its sentence, with no credit for making it shorter."""
    if not edits:
        return {}
    ngrams, growth = page.model.ngrams, np.array([len(edit.tokens) - edit.size for edit in edits])
    fair = gains(ngrams, page.batch, edits) + ngrams.trust * tuning.WORD_COST * growth
    return dict(zip(edits, fair.clip(-tuning.LARGEST_GAIN, tuning.LARGEST_GAIN).tolist(), strict=True))


def _shares(place: _Place, gain: dict[Edit, float], votes: float) -> Shares:
    """What the networks gave of their `votes` to no named fix counts against all the fixes."""
    merits = [
        (preference * math.exp(tuning.GAIN_IN_CHOICE * gain.get(edit, 0)), edit)
        for edit, preference in place.preferences.items()
    ]
    unnamed = max(votes - sum(place.preferences.values()), 0)
    total = sum([merit for merit, _ in merits]) + unnamed
    return sorted([(merit / total, edit) for merit, edit in merits], reverse=True)


def _with_fix(page: Page, place: _Place, shares: Shares) -> Decision:
    """The first finding that proposes the best fix gives the kind and the message; else they follow from the edit."""
    best = shares[0][1]
    evidence = {finding.check: finding.evidence for finding in reversed(place.findings)}
    kind = message = None
    for finding in reversed(place.findings):
        if finding.tokens == best.tokens and finding.size == best.size:
            kind, message = finding.kind or kind, finding.message or message
            evidence[finding.check] = finding.evidence
    if not (kind and message):
        kind_of_edit, message_of_edit = describe(page, best)
        kind, message = kind or kind_of_edit, message or message_of_edit
    others = [edit for share, edit in shares[1:_MOST_FIXES] if share >= tuning.OTHER_FIX]
    return Decision(place.at, best.end, 0, kind, message, [best, *others], evidence)


def _agreed_kind(page: Page, shares: Shares) -> str:
    """The kind that the likeliest fixes agree on, or "usage"."""
    kinds = defaultdict(float, usage=tuning.SURE_FIX)
    for share, edit in shares[:_MOST_FIXES]:
        kinds[describe(page, edit)[0]] += share
    if len(verbal := kinds.keys() & _VERB_KINDS) > 1:
        kinds["verb-form"] = sum(kinds[kind] for kind in sorted(verbal))
    return max(kinds, key=kinds.__getitem__)


def _end_of_doubt(page: Page, at: int) -> int:
    end = at + 1
    while end - at < WIDEST and page.batch.remaining[end - 1] and page.odds[end] > tuning.ALSO_WRONG:
        end += 1
    return end


def _without_fix(page: Page, place: _Place, shares: Shares) -> Decision:
    evidence = {finding.check: finding.evidence for finding in reversed(place.findings)}
    surest = max(place.findings, key=lambda one: (one.least_odds, -one.size))
    if surest.tokens is None and surest.kind:
        evidence[surest.check] = surest.evidence
        message = surest.message or HINTS[surest.kind]
        return Decision(place.at, surest.edit.end, 0, surest.kind, message, [], evidence)
    kind = _agreed_kind(page, shares)
    return Decision(place.at, _end_of_doubt(page, place.at), 0, kind, HINTS[kind], [], evidence)


def _decided(page: Page, place: _Place, shares: Shares, calibration: tuning.Calibration, *, plain: bool) -> Decision:
    """With the best fix if that is sure enough for its kind, as that of a plain error always is."""
    if shares and (plain or shares[0][0] >= tuning.SURE_FIX):
        decision = _with_fix(page, place, shares)
        if place.least_odds > 0 or plain or shares[0][0] >= calibration.sure_fixes.get(decision.kind, 0):
            return decision
    return _without_fix(page, place, shares)


def _bias_name(page: Page, decision: Decision) -> str:
    """The decision's entry in the calibration: its kind, or a case that correctors treat apart."""
    if not decision.fixes:
        return decision.kind
    _, size, tokens = decision.fixes[0]
    if decision.kind == "punctuation" and tokens == (",",) and not size:
        return "missing comma"
    if decision.kind == "punctuation" and tokens[:1] == (".",) and len(tokens) == 2:
        return "new sentence"
    if decision.kind == "word-choice" and size == len(tokens) == 1:
        lookalike = OSA.distance(page.batch.word(decision.at), tokens[0]) == 1
        return "spelling" if lookalike else decision.kind
    return decision.kind


def _weigh(page: Page, places: list[_Place], method: Method, writer: Writer | None) -> None:
    """Set each place's odds, but for what depends on its best fix."""
    for place in places:
        if writer:
            place.shifts["writer"] = writer.shifts.item(place.at)
        if writer and writer.confusions:
            place.shifts["l1"] = _adapt(page, place, writer.confusions)
        added = sum(place.shifts.values()) + sum(place.supports.values())
        place.odds = page.odds.item(place.at) + method.calibration.bias + added


def rank(page: Page, findings: Iterable[Finding], method: Method, writer: Writer | None = None) -> list[Decision]:
    """A decision for each place whose odds reach the cut-off. They may overlap."""
    cutoff, kind_bias = method.cutoff, method.calibration.kind_bias
    votes = sum(method.votes.values()) if page.judged else 0.0
    highest_bias = max(kind_bias.values())
    within_reach = cutoff - highest_bias - tuning.GAIN_IN_ODDS * tuning.LARGEST_GAIN

    places, remarks = _gather(findings)
    _weigh(page, places, method, writer)
    places = [place for place in places if place.odds >= within_reach or place.least_odds >= cutoff]
    # A plain error needs no second opinion, and the spelling check has weighed its fixes in context.
    gain = _gains(page, [edit for place in places if place.least_odds < 0 for edit in place.preferences])

    decisions = []
    for place in places:
        shares = _shares(place, gain, votes)
        best_gain = gain.get(shares[0][1], 0.0) if shares else 0.0
        odds = place.odds + tuning.GAIN_IN_ODDS * best_gain
        if odds + highest_bias < cutoff and place.least_odds < cutoff:
            continue
        decision = _decided(page, place, shares, method.calibration, plain=place.least_odds > odds)
        odds += kind_bias.get(_bias_name(page, decision), 0)
        if odds < cutoff and place.least_odds < cutoff:
            continue
        decision.odds = round(max(method.calibration.slope * odds + method.calibration.offset, place.least_odds), 3)
        for remark in remarks.get(place.at, ()):
            decision.evidence.setdefault(remark.check, remark.evidence)
        if decision.fixes and place.least_odds < 0:
            decision.evidence["ngrams"] = {"gain": round(best_gain, 2)}
        decision.evidence |= {name: {"shift": round(shift, 2)} for name, shift in place.shifts.items() if shift}
        decisions.append(decision)
    return decisions
