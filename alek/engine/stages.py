"""Running a method's checks. The function that a check's module defines says in which stage it runs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from importlib import import_module
from typing import Any

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import Finding, Judgement, Page, places
from alek.counts.pooled import PooledNgrams
from alek.engine import tuning
from alek.engine.methods import Method
from alek.store.model import bundled

_OF_SPELLING = ("spelling", "capitals", "lookalikes")
"""To these a user's corpus may excuse a word, or offer a better fix, but it never accuses one."""


def _checks(method: Method, function: str) -> dict[str, Any]:
    """By name, the checks of one stage. A check's module is imported when it is first used."""
    modules = {name: import_module(f"alek.checks.{name}") for name in method.checks}
    return {name: getattr(module, function) for name, module in modules.items() if hasattr(module, function)}


def _signed(name: str, findings: Iterable[Finding]) -> Iterator[Finding]:
    for finding in findings:
        finding.check = name
        yield finding


def tidies(method: Method) -> bool:
    return bool(_checks(method, "tidy"))


def _findings(page: Page, method: Method, function: str) -> Iterator[Finding]:
    for name, check in _checks(method, function).items():
        found = list(_signed(name, check(page)))
        if found and name in _OF_SPELLING and page.lexicon is not bundled().lexicon:
            accused = {(one.at, one.stands_alone) for one in check(replace(page, model=bundled()))}
            found = [one for one in found if (one.at, True) in accused or (one.at, one.stands_alone) in accused]
        yield from found


def tidying_findings(page: Page, method: Method) -> list[Finding]:
    return list(_findings(page, method, "tidy"))


def judged(page: Page, method: Method) -> tuple[Page, list[Finding]]:
    """The page with the networks' joint odds, and their findings. Each network counts by its vote."""
    findings, votes = [], method.votes
    weighted_odds: Array = np.zeros(len(page.batch), np.float32)
    cast = 0.0
    for name, judge in _checks(method, "judge").items():
        judgement: Judgement = judge(page)
        weighted_odds, cast = weighted_odds + votes[name] * judgement.odds, cast + votes[name]
        page = replace(page, judged_odds=np.asarray(weighted_odds / cast, float).round(3))
        for finding in _signed(name, judgement.findings):
            finding.preference *= votes[name]
            findings.append(finding)
    return _vouched(page), findings


def _vouched(page: Page) -> Page:
    """A phrase that is typical of the user's corpus is likelier right than networks taught on general text expect."""
    ngrams = page.model.ngrams
    if not (page.judged and isinstance(ngrams, PooledNgrams)):
        return page
    at, odds = np.flatnonzero(page.doubtful), page.odds.copy()
    odds[at] -= tuning.OWN_PHRASE_ODDS * ngrams.is_own_phrase(page.batch, at)
    return replace(page, judged_odds=odds)


def supporting_findings(page: Page, method: Method) -> list[Finding]:
    return list(_findings(page, method, "check"))


def outside(closed: Array, findings: Iterable[Finding]) -> list[Finding]:
    """The findings that touch no closed token."""
    barred = set(places(closed))
    return [
        one
        for one in findings
        if one.at not in barred and (one.size < 2 or barred.isdisjoint(range(one.at, one.at + one.size)))
    ]
