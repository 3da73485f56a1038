"""alek assess"""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from alek.cli import outcome
from alek.cli.inputs import input_options, named_words, word_list_option
from alek.cli.options import checker_options, worker_options
from alek.documents.document import Unread
from alek.documents.reading import ReadOptions, read
from alek.errors import AlekError
from alek.settings import Settings

_FORMATS = ("terminal", "json", "csv", "html")


@click.command("assess")
@click.argument("paths", nargs=-1, required=True, metavar="ESSAYS...")
@word_list_option
@click.option("--scores", metavar="FILE", help="A grade sheet, by file or by student. Default: the essays' table.")
@click.option("--sheet", "tab", metavar="NAME", help="Its sheet, in a workbook. Default: the one with these writers.")
@click.option("--file-column", metavar="NAME", help="The score sheet's column of file names. Default: --id-column.")
@click.option("--score-order", metavar="LABELS", help="Your own scale, lowest first, as in red,amber,green.")
@outcome.output_options(_FORMATS)
@outcome.seed_option
@input_options
@checker_options
@worker_options
def command(
    paths: tuple[str, ...],
    word_list: Path | None,
    scores: str | None,
    tab: str | None,
    file_column: str | None,
    score_order: str | None,
    form: str | None,
    output: str | None,
    seed: int,
    reading: ReadOptions,
    settings: Settings,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Tell whether each writer can use a word or phrase: unused, right or misused.

    Example: alek assess corpora/essays/ --word knowledge --word "depend on"
    """
    from alek.checker import Checker
    from alek.documents.scanning import scan
    from alek.documents.tables.finding import find_scores
    from alek.documents.tables.matching import match
    from alek.documents.tables.scores import read_bytes
    from alek.study import display
    from alek.study.assessment import view
    from alek.study.assessment.grid import whole_scan
    from alek.study.assessment.report import assess

    form = outcome.chosen_format(form, output, _FORMATS)
    words = named_words(settings.words, word_list)
    if not words:
        raise click.UsageError("name the words to assess, as in --word knowledge or --words FILE.")
    failures = outcome.Failures()
    destination = outcome.destination(output, [*paths, scores], fail=failures)
    order = tuple(label for label in (score_order or "").split(",") if label.strip())
    columns: dict[str, Any] = {"score_column": reading.score_column, "l1_column": reading.l1_column}
    columns["file_column"], data = file_column or reading.id_column, read_bytes(scores) if scores else b""
    reading = replace(reading, score_column=None, l1_column=None) if scores else replace(reading, score_order=order)

    unread: list[Unread] = []
    found = destination.apart_from(read(paths, failures, outcome.notice, reading, unread))
    essays = [replace(essay, original=None, data=None) for essay in found]
    if not essays:
        failures.exit_if_any()
        raise AlekError("there are no essays to assess; give essays in English.")
    sheet = find_scores(essays, scores, data, failures, tab, order=order, **columns) if scores else None
    matched = match(essays, sheet) if sheet else None
    scored = matched.documents if matched else essays
    if scores and all(essay.score is None for essay in scored):
        raise AlekError(f"no name in {scores} matches an essay, such as {essays[0].title}; check --file-column.")

    # The sheet's languages are left out of the scan: the flags must be those that `scan` gives.
    checker = Checker(replace(settings, words=tuple(words)))
    scanned = outcome.with_progress(scan(essays, whole_scan(settings), jobs, scheduler), len(essays))
    result = assess(zip(scored, [flags for _, flags in scanned], strict=True), words, checker.model, seed)
    notes = [*result["notes"], *(matched.doubts if matched else ())]
    left_out = [f"Not assessed: {one.reason}" for one in unread]
    result = {"signature": checker.signature, **result, "notes": notes + left_out}
    with destination.text(spreadsheet=form == "csv", native=form == "terminal") as out:
        if form == "json":
            display.write_json(result, out)
        elif form == "html":
            out.write(view.html(result))
        else:
            (view.write_csv if form == "csv" else view.write_text)(result, out)
    for note in notes if form != "terminal" or destination.path else ():
        outcome.notice(note)
    failures.exit_if_any()
