"""alek report"""

from dataclasses import replace

import click

from alek.cli import outcome
from alek.cli.inputs import input_options
from alek.cli.options import checker_options, worker_options
from alek.documents.document import Document, Unread
from alek.documents.reading import ReadOptions, read
from alek.errors import AlekError
from alek.settings import Settings

_FORMATS = ("terminal", "json", "csv", "html")


@click.command("report")
@click.argument("paths", nargs=-1, required=True, metavar="ESSAYS...")
@click.option("--scores", metavar="FILE", help="A grade sheet, by file or by student. Default: the essays' table.")
@click.option("--sheet", "tab", metavar="NAME", help="Its sheet, in a workbook. Default: the one with these writers.")
@click.option("--file-column", metavar="NAME", help="The score sheet's column of file names. Default: --id-column.")
@click.option("--task-column", metavar="NAME", help="Report each task in this column by itself.")
@click.option("--pool", is_flag=True, help="Pool all tasks, even if their scales seem to differ.")
@click.option("--score-order", metavar="LABELS", help="Your own scale, lowest first, as in red,amber,green.")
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
    form: str | None,
    output: str | None,
    seed: int,
    reading: ReadOptions,
    settings: Settings,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Set rates of flags and of rare n-grams against the essays' scores.

    Example: alek report corpora/essays/ --scores corpora/essays/scores.csv
    """
    from alek.checker import Checker
    from alek.documents.scanning import scan
    from alek.documents.tables.finding import find_scores
    from alek.documents.tables.matching import match
    from alek.documents.tables.scores import read_bytes
    from alek.study import display
    from alek.study.correlation import measures, report_view, study

    form = outcome.chosen_format(form, output, _FORMATS)
    if pool and task_column:
        raise click.UsageError("--pool joins the tasks and --task-column parts them; give one of the two.")
    failures, sheet = outcome.Failures(), None
    destination = outcome.destination(output, [*paths, scores], fail=failures)
    order = tuple(label for label in (score_order or "").split(",") if label.strip())
    if scores:
        data = read_bytes(scores)
        choices = {"file_column": file_column or reading.id_column, "task_column": task_column, "order": order}
        choices |= {"score_column": reading.score_column, "l1_column": reading.l1_column}
        reading = replace(reading, score_column=None, l1_column=None)
    else:
        reading = replace(reading, task_column=task_column, score_order=order, needs_scores=True)

    unread: list[Unread] = []
    found = destination.apart_from(read(paths, failures, outcome.notice, reading, unread))
    documents = [replace(one, original=None) for one in found]
    if not documents:
        failures.exit_if_any()
        raise AlekError("there are no essays to report on; give essays in English.")
    if scores:
        sheet = find_scores(documents, scores, data, failures, tab, **choices)
    if form != "csv":
        _require_scores(match(documents, sheet).documents if sheet else documents, scores)

    # The sheet's languages are for the breakdown only: the flags must be those that `scan` gives.
    results = list(outcome.with_progress(scan(documents, settings, jobs, scheduler), len(documents)))
    if form == "csv":
        essays, sources = study.measured(results, Checker(settings), sheet, unread)
        with destination.text(spreadsheet=True) as out:
            measures.write_csv(essays, out)
        messages = [*report_view.columns_used(sources), *report_view.left_out(sources), *sources["notes"]]
    else:
        by_task = False if pool else True if task_column else None
        done = study.study(results, Checker(settings), sheet, seed, unread, by_task)
        with destination.text(native=form == "terminal") as out:
            if form == "json":
                display.write_json(done.figures, out)
            else:
                (report_view.write_html if form == "html" else report_view.write_text)(done, out)
        messages = [] if form == "terminal" and not destination.path else done.warnings
    for message in messages:
        outcome.notice(message)
    failures.exit_if_any()


def _require_scores(documents: list[Document], scores: str | None) -> None:
    if any(document.score is not None for document in documents):
        return
    if scores:
        raise AlekError(f"no name in {scores} matches an essay, such as {documents[0].title}; check --file-column.")
    raise AlekError("no essay has a score; give --scores FILE, or name the table's column with --score-column.")
