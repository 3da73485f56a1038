"""alek report"""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from alek.cli import outcome
from alek.cli.inputs import input_options, named_words
from alek.cli.options import checker_options, worker_options
from alek.documents.document import Document, Unread
from alek.documents.reading import ReadOptions, read
from alek.errors import AlekError
from alek.settings import Settings

if TYPE_CHECKING:
    from alek.outputs.destination import Destination
    from alek.study.correlation.study import Study

_FORMATS = ("terminal", "json", "csv", "html")


@click.command("report")
@click.argument("paths", nargs=-1, required=True, metavar="ESSAYS...")
@click.option("--scores", metavar="FILE", help="A grade sheet, by file or by student. Default: the essays' table.")
@click.option("--sheet", "tab", metavar="NAME", help="Its sheet, in a workbook. Default: the one with these writers.")
@click.option("--file-column", metavar="NAME", help="The score sheet's column of file names. Default: --id-column.")
@click.option("--task-column", metavar="NAME", help="Report each task in this column by itself.")
@click.option("--pool", is_flag=True, help="Pool all tasks, even if their scales seem to differ.")
@click.option("--score-order", metavar="LABELS", help="Your own scale, lowest first, as in red,amber,green.")
@click.option("--rater-column", metavar="NAME", help="A second rater's scores, to set beside the model's estimates.")
@click.option("--group-column", metavar="NAME", multiple=True, help="Groups to compare; may repeat. Default: l1.")
@click.option("--student-column", metavar="NAME", help="Who wrote each essay. Default: guessed.")
@click.option("--title", metavar="TEXT", default="", help="The class and the assignment, to head the report.")
@outcome.output_options(_FORMATS)
@outcome.seed_option
@input_options
@checker_options
@worker_options
def command(
    paths: tuple[str, ...],
    scores: str | None,
    tab: str | None,
    file_column: str | None,
    task_column: str | None,
    pool: bool,
    score_order: str | None,
    rater_column: str | None,
    group_column: tuple[str, ...],
    student_column: str | None,
    title: str,
    form: str | None,
    output: str | None,
    seed: int,
    reading: ReadOptions,
    settings: Settings,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Tell how flags and wording go with the essays' scores, how well they predict them, and how fairly.

    Example: alek report corpora/essays/ --scores corpora/essays/scores.csv
    """
    from alek.checker import Checker
    from alek.documents.scanning import scan
    from alek.documents.tables.finding import find_scores
    from alek.documents.tables.matching import match
    from alek.documents.tables.scores import read_bytes
    from alek.study.assessment.grid import whole_scan
    from alek.study.correlation import measure_table, report_view, study
    from alek.study.correlation.design import Design

    form = outcome.chosen_format(form, output, _FORMATS)
    if pool and task_column:
        raise click.UsageError("--pool joins the tasks and --task-column parts them; give one of the two.")
    settings = replace(settings, words=tuple(named_words(settings.words)))
    failures, sheet = outcome.Failures(), None
    destination = outcome.destination(output, [*paths, scores], fail=failures)
    order = tuple(label for label in (score_order or "").split(",") if label.strip())
    design = Design(rater_column, tuple(dict.fromkeys(group_column)), student_column, order)
    reading = replace(reading, keeps_extras=True, other_columns=design.columns)
    if scores:
        data = read_bytes(scores)
        choices: dict[str, Any] = {"file_column": file_column or reading.id_column, "task_column": task_column}
        choices |= {"score_column": reading.score_column, "l1_column": reading.l1_column}
        reading = replace(reading, score_column=None, l1_column=None)
    else:
        reading = replace(reading, task_column=task_column, score_order=order, needs_scores=True)

    unread: list[Unread] = []
    found = destination.apart_from(read(paths, failures, outcome.notice, reading, unread))
    documents = [replace(one, original=None, data=None) for one in found]
    if not documents:
        failures.exit_if_any()
        raise AlekError("there are no essays to report on; give essays in English.")
    if scores:
        sheet = find_scores(
            documents, scores, data, failures, tab, order=order, other_columns=design.columns, **choices
        )
    matched = match(documents, sheet).documents if sheet else documents
    if form != "csv":
        _require_scores(matched, scores)
    design.require_columns(matched)

    # The sheet's languages are for the breakdown only: the flags must be those that `scan` gives.
    results = outcome.with_progress(scan(documents, whole_scan(settings), jobs, scheduler), len(documents))
    essays, sources = study.measured(results, Checker(settings), sheet, unread, seed)
    by_task = False if pool else True if task_column else None
    title = title or (_named_after(paths) if form == "html" else "")
    has_scores = any(one.score is not None for one in matched)
    done = study.analysed(essays, sources, seed, by_task, title, design) if has_scores else None
    if done and form != "csv":
        _write(done, form, destination)
        messages = [] if form == "terminal" and not destination.path else done.warnings
    else:
        with destination.text(spreadsheet=True) as out:
            measure_table.write_csv(essays, out, done.estimates if done else {}, design, sources["assessment"])
        said = [*done.figures["summary"], *report_view.left_out(sources), *done.warnings] if done else sources["notes"]
        messages = [*said, *report_view.columns_used(sources)]
    for message in messages:
        outcome.notice(message)
    failures.exit_if_any()


def _write(done: "Study", form: str, destination: "Destination") -> None:
    from alek.study import display
    from alek.study.correlation import report_view

    with destination.text(native=form == "terminal") as out:
        if form == "json":
            display.write_json(done.figures, out)
        else:
            (report_view.write_html if form == "html" else report_view.write_text)(done, out)


def _named_after(paths: tuple[str, ...]) -> str:
    """The path as it was typed, which for a teacher's folders is the class and the assignment: "9B/My town"."""
    path = Path(paths[0])
    parts = [*([] if path.is_absolute() else path.parent.parts[-1:]), path.name if path.is_dir() else path.stem]
    return ", ".join(part for part in parts if part.strip(".-")) if len(paths) == 1 else ""


def _require_scores(documents: list[Document], scores: str | None) -> None:
    if any(document.score is not None for document in documents):
        return
    if scores:
        raise AlekError(f"no name in {scores} matches an essay, such as {documents[0].title}; check --file-column.")
    raise AlekError("no essay has a score; give --scores FILE, or name the table's column with --score-column.")
