"""The findings of all checks, gathered by token, and the fixes that compete there."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from alek.checks.base import Finding, Page
from alek.counts.fluency import gains
from alek.engine import tuning
from alek.models import priors
from alek.text.edits import Edit

Shares = list[tuple[float, Edit]]
"""The fixes at a place, best first, each with its share of the merit of all."""


@dataclass(slots=True)
class Place:
    """All that the checks say of one token."""

    at: int
    findings: list[Finding] = field(default_factory=list)
    remarks: Sequence[Finding] = ()
    """The findings that only call a stretch around it unusual."""
    preferences: dict[Edit, float] = field(default_factory=dict)
    supports: dict[str, float] = field(default_factory=dict)
    """Of each check, its strongest."""
    own_odds: float = -math.inf
    """The highest that a finding claims for itself, whatever the networks say."""
    shifts: dict[str, float] = field(default_factory=dict)
    """What the writer's other sentences and first language add to the odds."""

    def add(self, finding: Finding) -> None:
        self.findings.append(finding)
        if finding.least_odds > self.own_odds:
            self.own_odds = finding.least_odds
        if finding.support > self.supports.get(finding.check, 0):
            self.supports[finding.check] = finding.support
        if finding.tokens is not None:
            edit = Edit(finding.at, finding.size, finding.tokens)
            self.preferences[edit] = self.preferences.get(edit, 0) + finding.preference

    @property
    def is_plain(self) -> bool:
        return self.own_odds > 0

    def adapt(self, page: Page, confusions: priors.Confusions) -> None:
        """Reweigh the fixes by the first language's priors, and note the change in the log odds of an error."""
        total, change = max(sum(self.preferences.values()), 1.0), 0.0
        for edit, preference in self.preferences.items():
            if edit.size <= 1 and len(edit.tokens) <= 1:
                factor = math.exp(priors.shift(confusions, page.batch.word(edit.at) * edit.size, "".join(edit.tokens)))
                self.preferences[edit] = preference * factor
                change += preference * (factor - 1) / total
        self.shifts["l1"] = math.log1p(change)

    def shares(self, gain: dict[Edit, float], votes: float) -> Shares:
        """What the networks gave of their `votes` to no named fix counts against all the fixes."""
        merits = [
            (preference * math.exp(tuning.GAIN_IN_CHOICE * gain.get(edit, 0)), edit)
            for edit, preference in self.preferences.items()
        ]
        unnamed = max(votes - sum(self.preferences.values()), 0)
        total = sum([merit for merit, _ in merits]) + unnamed
        return sorted([(merit / total, edit) for merit, edit in merits if merit], reverse=True)


def gather(findings: Iterable[Finding]) -> list[Place]:
    """Findings by their first token. A remark supports the places that it covers, but opens none."""
    found: dict[int, Place] = {}
    remarks: dict[int, list[Finding]] = {}
    for finding in findings:
        if finding.tokens is None and finding.support:
            for at in range(finding.at, finding.at + finding.size):
                remarks.setdefault(at, []).append(finding)
            if not finding.stands_alone:
                continue
        if finding.at not in found:
            found[finding.at] = Place(finding.at)
        found[finding.at].add(finding)
    for at in remarks.keys() & found.keys():
        found[at].remarks = remarks[at]
        found[at].supports |= {remark.check: remark.support for remark in remarks[at]}
    return list(found.values())


def fair_gains(page: Page, edits: Sequence[Edit]) -> dict[Edit, float]:
    """How much more fluent each edit makes its sentence, with no credit for making it shorter."""
    if not edits:
        return {}
    ngrams, growth = page.model.ngrams, np.array([len(edit.tokens) - edit.size for edit in edits])
    fair = gains(ngrams, page.batch, edits) + ngrams.trust * tuning.WORD_COST * growth
    return dict(zip(edits, fair.clip(-tuning.LARGEST_GAIN, tuning.LARGEST_GAIN).tolist(), strict=True))
