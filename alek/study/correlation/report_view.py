"""A report for people, as text or as a page."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, TextIO

from alek.outputs.results import counted
from alek.study import display
from alek.study.correlation import plots
from alek.study.correlation import report_tables as tables
from alek.study.correlation.measures import MEASURES, Measured
from alek.study.correlation.report import FEWEST_BANDS
from alek.study.correlation.study import Study
from alek.study.correlation.trend import SMALL_CLASS
from alek.study.display import Table, shown

CAUTION = (
    "This is evidence about usage, not a grade. It says nothing of content, argument or ambition; some flags are "
    "wrong, and many errors go unflagged."
)
_COLUMNS = {"text": "essays", "id": "names", "student": "students", "score": "scores", "l1": "first languages"}
_MOST_NAMED = 60


def _sizes(figures: dict[str, Any]) -> str:
    scores = f" ({figures['scores']})" if figures["scores"] else ""
    sizes = f"{counted(figures['essays'], 'scored essay')}{scores}, {counted(figures['words'], 'word')}"
    return f"{sizes}, {counted(figures['flags'], 'flag')} ({shown(figures['flag_rate'], digits=1)} per 1,000 words)."


def columns_used(figures: dict[str, Any]) -> list[str]:
    lines = []
    for used in figures["columns"]:
        cells = {what: used[name] for name, what in _COLUMNS.items() if used[name]}
        headings = {what: [cell] if isinstance(cell, str) else cell for what, cell in cells.items()}
        listed = "; ".join(f"{what} from {' and '.join(map(repr, names))}" for what, names in headings.items())
        lines.append(f"Columns of {used['table']}: {listed}.")
    return lines


def _omissions(figures: dict[str, Any]) -> list[tuple[str, str]]:
    """The students who share each reason, with that reason."""
    by_reason: defaultdict[str, list[str]] = defaultdict(list)
    for one in figures["left_out"]:
        by_reason[one["reason"]].append(one["student"])

    def named(students: list[str]) -> str:
        more = f" and {len(students) - _MOST_NAMED:,} more, whom the JSON names" * (len(students) > _MOST_NAMED)
        return ("; " if any("," in one for one in students) else ", ").join(students[:_MOST_NAMED]) + more

    return [(named(students), reason) for reason, students in by_reason.items()]


def left_out(figures: dict[str, Any]) -> list[str]:
    return [f"Left out: {students}. {reason}" for students, reason in _omissions(figures)]


def _groups(figures: dict[str, Any]) -> dict[str, list[Table]]:
    is_fitted = figures["prediction"]["fitted"]
    compared = {column: found for column, found in figures["groups"].items() if len(found) > 1}
    return {column: list(tables.groups(column, found, is_fitted)) for column, found in compared.items()}


def _own_notes(figures: dict[str, Any], study: Study) -> list[str]:
    return [note for note in figures["notes"] if note not in study.warnings]


def _section(figures: dict[str, Any], study: Study) -> Iterator[Table | str]:
    yield from tables.students(figures)
    yield from tables.prediction(figures)
    yield from (table for own in _groups(figures).values() for table in own)
    yield from tables.estimates(figures)
    if len(figures["bands"]) >= FEWEST_BANDS:
        yield tables.bands(figures)
    # Four columns of intervals are too wide for a terminal.
    whole = tables.correlations(figures)
    yield Table(whole.title, whole.header[:3], [row[:3] for row in whole.rows])
    rare = [[row[0], *row[3:]] for row in whole.rows]
    yield Table("The same for rare n-grams", ["", *whole.header[3:]], rare, whole.note)
    yield from _own_notes(figures, study)
    yield from tables.breakdowns(figures)


def _word_tables(figures: dict[str, Any]) -> list[Table]:
    if not figures["assessment"]:
        return []
    from alek.study.assessment import view

    return list(view.tables(figures["assessment"]))


def _warnings(study: Study) -> list[str]:
    return [*study.warnings, *(study.figures["assessment"] or {}).get("notes", ())]


def write_text(study: Study, out: TextIO) -> None:
    figures = study.figures
    parts: list[Table | str] = [*filter(None, [figures["title"]]), *figures["summary"], *left_out(figures)]
    parts += [*_warnings(study), " ".join([_sizes(figures), *columns_used(figures)]), *_word_tables(figures)]
    parts += [tables.tasks(figures)] if study.tasks else _section(figures, study)
    for name, task in figures["by_task"].items():
        parts += [f"Task {name}: {_sizes(task)}", *task["summary"][1:], *_section(task, study)]
    display.write_text([*parts, CAUTION, figures["signature"]], out)


def _drawn(name: str | None, figures: dict[str, Any], essays: list[Measured], study: Study) -> dict[str, Any]:
    is_small, bands = len(essays) <= SMALL_CLASS, figures["bands"] if len(figures["bands"]) >= FEWEST_BANDS else []
    return {
        "name": name,
        "summary": figures["summary"][1:],
        "sizes": _sizes(figures),
        "notes": _own_notes(figures, study),
        "class_plot": plots.by_student(figures["by_essay"]) if is_small else None,
        "students": tables.students(figures),
        "prediction": tables.prediction(figures),
        "groups": [
            (plots.by_group(tables.largest_groups(figures["groups"][column])), own)
            for column, own in _groups(figures).items()
        ],
        "estimates": tables.estimates(figures),
        "bands": tables.bands(figures) if bands else None,
        "band_plots": {one: plots.by_band(one, bands) for one in MEASURES if bands},
        "correlations": tables.correlations(figures),
        "essay_plots": {one: plots.by_essay(one, essays, bands) for one in MEASURES if not is_small},
        "breakdowns": tables.breakdowns(figures),
    }


def write_html(study: Study, out: TextIO) -> None:
    from alek.outputs.parts.pages import page

    figures = study.figures
    tasks = [_drawn(name, figures["by_task"][name], essays, study) for name, essays in study.tasks.items()]
    out.write(
        page(
            "report.html",
            figures=figures,
            sizes=_sizes(figures),
            columns=columns_used(figures),
            caution=CAUTION,
            warnings=_warnings(study),
            omissions=_omissions(figures),
            words=_word_tables(figures),
            tasks=tables.tasks(figures) if tasks else None,
            sections=tasks or [_drawn(None, figures, study.essays, study)],
        )
    )
