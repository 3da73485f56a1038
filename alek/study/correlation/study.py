"""From essays, their flags and their scores to a report."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import tee
from typing import TYPE_CHECKING, Any

from alek.documents.document import Unread
from alek.documents.gaps import as_checked
from alek.documents.tables.matching import Matched, match
from alek.documents.tables.scores import ScoreSheet
from alek.errors import AlekError
from alek.outputs.results import Result, counted, label
from alek.study.correlation import report
from alek.study.correlation.design import Design
from alek.study.correlation.fairness import compare_groups
from alek.study.correlation.findings import findings
from alek.study.correlation.lexical import text_counts
from alek.study.correlation.measures import Measured, measure
from alek.study.correlation.omissions import left_out
from alek.study.correlation.prediction import Estimate, predict, unfitted
from alek.study.correlation.tasks import Tasks, find_tasks
from alek.study.correlation.trend import by_essay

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
    estimates: dict[Measured, Estimate] = field(default_factory=dict)


def measured(
    results: Iterable[Result],
    checker: "Checker",
    sheet: ScoreSheet | None = None,
    unread: Sequence[Unread] = (),
    seed: int = 0,
) -> tuple[list[Measured], dict[str, Any]]:
    """Each essay's counts and score, and the figures that say what went into them and what was left out.

    If the checker has words, they are assessed. `results` must still hold the flags of the whole essays.
    """
    # The texts are counted as they come, while other processes scan the later ones.
    coming, kept = tee(results)
    in_texts = list(text_counts((as_checked(document) for document, _ in coming), checker))
    results = list(kept)
    documents = [document for document, _ in results]
    matched = match(documents, sheet) if sheet else Matched(documents, [], [])
    results = list(zip(matched.documents, (flags for _, flags in results), strict=True))
    essays = list(measure(results, in_texts))
    tables = [one.columns._replace(score=None) if sheet else one.columns for one in documents if one.columns]
    if sheet and sheet.columns:
        by_writer = sheet.columns.student and all(one.hand_in for one in matched.documents if one.score is not None)
        tables.append(sheet.columns._replace(id=None) if by_writer else sheet.columns)
    return essays, {
        "signature": checker.signature,
        "assessment": _assessment(results, checker, seed) if checker.settings.words else None,
        "columns": [used._asdict() for used in dict.fromkeys(tables)],
        "left_out": left_out(essays, unread, matched.unused, sheet),
        "essays_without_score": [label(one) for one in matched.documents if one.score is None],
        "scores_without_essay": matched.unused,
        "unread": [{"essay": one.title, "reason": one.reason} for one in unread],
        "notes": matched.doubts,
    }


def _assessment(results: list[Result], checker: "Checker", seed: int) -> dict[str, Any]:
    from alek.study.assessment.report import assess

    return assess(results, checker.settings.words, checker.model, seed)


def study(
    results: Iterable[Result],
    checker: "Checker",
    sheet: ScoreSheet | None = None,
    seed: int = 0,
    unread: Sequence[Unread] = (),
    by_task: bool | None = None,
    title: str = "",
    design: Design | None = None,
) -> Study:
    """Without a sheet, the scores are the documents' own."""
    return analysed(*measured(results, checker, sheet, unread, seed), seed, by_task, title, design)


def analysed(
    everything: Sequence[Measured],
    sources: dict[str, Any],
    seed: int = 0,
    by_task: bool | None = None,
    title: str = "",
    design: Design | None = None,
) -> Study:
    """Of what `measured` gives. Unless `by_task` says, tasks are parted if their scales differ."""
    scored = [essay for essay in everything if essay.document.score is not None]
    if not scored:
        raise AlekError("no essay has a score; check that the score sheet names the essays or their writers.")
    essays, warnings = _joined(scored), list(sources["notes"])
    unscored = _joined([essay for essay in everything if essay.document.score is None])
    if len(essays) < len(scored):
        warnings.append(f"Essays that were given one score together count as one: {len(scored)} make {len(essays)}.")
    tasks = None if by_task is False else find_tasks(essays, bool(by_task))
    warnings += [_about_tasks(tasks, bool(by_task))] if tasks else []

    estimates: dict[Measured, Estimate] = {}

    def further(own: list[Measured], others: list[Measured]) -> dict[str, Any]:
        prediction = predict(own, others, design or Design(), seed)
        estimates.update({part: one for essay, one in prediction.estimates.items() for part in (essay, *essay.parts)})
        groups = compare_groups(own, prediction.estimates, design or Design(), seed)
        return {"prediction": prediction.figures, "groups": groups, "by_essay": by_essay(own)}

    apart = tasks.groups if tasks and tasks.apart else {}
    if tasks and apart:
        figures = report.report_by_task(apart, seed)
        figures |= {"prediction": unfitted("each task has a model of its own"), "groups": {}, "by_essay": []}
        for name, task in figures["by_task"].items():
            task |= further(apart[name], [one for one in unscored if tasks.task_of(one.document) == name])
            task["summary"] = findings(task)
    else:
        figures = report.report(essays, seed) | further(essays, unscored)
    figures |= sources | {"notes": warnings + figures["notes"]}
    return Study({"title": title, "summary": findings(figures), **figures}, essays, apart, warnings, estimates)


def _about_tasks(tasks: Tasks, on_request: bool) -> str:
    found = f"The essays fall into {counted(len(tasks.groups), 'task')} by {tasks.source}"
    if on_request:
        return f"{found}, and each is reported by itself."
    if tasks.apart:
        return f"{found}. Their scales seem to differ, so each is reported by itself; --pool joins them."
    return f"{found}. They seem to share a scale, so they are pooled; --task-column parts them."


def _joined(essays: list[Measured]) -> list[Measured]:
    """One score is one observation, however many files or answers it was given for."""
    groups: defaultdict[object, list[Measured]] = defaultdict(list)
    for number, essay in enumerate(essays):
        groups[essay.document.hand_in or number].append(essay)
    return [_as_one(group) if len(group) > 1 else group[0] for group in groups.values()]


def _as_one(group: list[Measured]) -> Measured:
    counts = {name: sum(essay.counts[name] for essay in group) for name in group[0].counts}
    return Measured(group[0].document, counts, sum((essay.kinds for essay in group), Counter()), parts=tuple(group))
