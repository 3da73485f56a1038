"""From essays, their flags and their scores to a report."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from alek.documents.document import Unread
from alek.documents.gaps import as_checked
from alek.documents.tables.matching import Matched, match
from alek.documents.tables.scores import ScoreSheet
from alek.errors import AlekError
from alek.outputs.results import Result, counted, label
from alek.study.correlation import report
from alek.study.correlation.measures import Measured, measure
from alek.study.correlation.tasks import find_tasks

if TYPE_CHECKING:
    from alek.checker import Checker


@dataclass(frozen=True)
class Study:
    figures: dict[str, Any]
    """As `alek report --format json` prints them."""
    essays: list[Measured]
    """Those with a score."""
    tasks: dict[str, list[Measured]] = field(default_factory=dict)
    """The same by task, if the tasks are reported apart."""
    warnings: list[str] = field(default_factory=list)
    """The notes that must not be missed by one who reads only the figures."""


def measured(
    results: Iterable[Result], checker: "Checker", sheet: ScoreSheet | None = None, unread: Sequence[Unread] = ()
) -> tuple[list[Measured], dict[str, Any]]:
    """Each essay's counts and score, and the figures that say what went into them and what was left out."""
    results = list(results)
    documents = [document for document, _ in results]
    matched = match(documents, sheet) if sheet else Matched(documents, [], [])
    rare = checker.rare_ngrams(map(as_checked, documents))
    essays = list(measure(zip(matched.documents, (flags for _, flags in results), strict=True), rare))
    tables = [one.columns._replace(score=None) if sheet else one.columns for one in documents if one.columns]
    if sheet and sheet.columns:
        by_writer = sheet.columns.student and all(one.hand_in for one in matched.documents if one.score is not None)
        tables.append(sheet.columns._replace(id=None) if by_writer else sheet.columns)
    return essays, {
        "columns": [used._asdict() for used in dict.fromkeys(tables)],
        "essays_without_score": [label(one) for one in matched.documents if one.score is None],
        "scores_without_essay": matched.unused,
        "unread": [{"essay": one.title, "reason": one.reason} for one in unread],
        "notes": matched.doubts,
    }


def study(
    results: Iterable[Result],
    checker: "Checker",
    sheet: ScoreSheet | None = None,
    seed: int = 0,
    unread: Sequence[Unread] = (),
    by_task: bool | None = None,
    title: str = "",
) -> Study:
    """Without a sheet, the scores are the documents' own.

    Unless `by_task` says, tasks are parted if their scales differ.
    """
    everything, sources = measured(results, checker, sheet, unread)
    scored = [essay for essay in everything if essay.document.score is not None]
    if not scored:
        raise AlekError("no essay has a score; check that the score sheet names the essays or their writers.")
    essays, warnings = _joined(scored), sources.pop("notes")
    if len(essays) < len(scored):
        warnings.append(f"Essays that were given one score together count as one: {len(scored)} make {len(essays)}.")

    tasks = None if by_task is False else find_tasks(essays, bool(by_task))
    apart = tasks.groups if tasks and tasks.apart else {}
    figures = report.report_by_task(apart, seed) if apart else report.report(essays, seed)
    if tasks:
        found = f"The essays fall into {counted(len(tasks.groups), 'task')} by {tasks.source}"
        if by_task:
            warnings.append(f"{found}, and each is reported by itself.")
        elif apart:
            warnings.append(f"{found}. Their scales seem to differ, so each is reported by itself; --pool joins them.")
        else:
            warnings.append(f"{found}. They seem to share a scale, so they are pooled; --task-column parts them.")
    figures["notes"] = warnings + figures["notes"]
    return Study({"title": title, "signature": checker.signature, **figures, **sources}, essays, apart, warnings)


def _joined(essays: list[Measured]) -> list[Measured]:
    """One score is one observation, however many files or answers it was given for."""
    groups: defaultdict[object, list[Measured]] = defaultdict(list)
    for number, essay in enumerate(essays):
        groups[essay.document.hand_in or number].append(essay)
    return [
        replace(
            group[0],
            counts={name: sum(essay.counts[name] for essay in group) for name in group[0].counts},
            kinds=sum((essay.kinds for essay in group), Counter()),
        )
        for group in groups.values()
    ]
