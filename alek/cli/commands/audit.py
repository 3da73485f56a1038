"""alek audit"""

from dataclasses import replace

import click

from alek.cli import outcome
from alek.cli.inputs import input_options
from alek.cli.options import checker_options, worker_options
from alek.documents.reading import ReadOptions, read
from alek.settings import Settings

_FORMATS = ("terminal", "json", "csv", "html")


@click.command("audit")
@click.argument("paths", nargs=-1, required=True, metavar="ESSAYS...")
@click.option("--top", type=click.IntRange(1), default=20, show_default=True, help="Entries shown of each list.")
@outcome.output_options(_FORMATS)
@input_options
@checker_options
@worker_options
def command(
    paths: tuple[str, ...],
    top: int,
    form: str | None,
    output: str | None,
    reading: ReadOptions,
    settings: Settings,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Find what to teach next: the errors that a class repeats, and the words that it misuses.

    Example: alek audit corpora/essays/ --output audit.html
    """
    from alek.checker import Checker
    from alek.documents.scanning import scan
    from alek.study import display
    from alek.study.assessment.grid import whole_scan
    from alek.study.audit import view
    from alek.study.audit.report import audit

    form = outcome.chosen_format(form, output, _FORMATS)
    failures = outcome.Failures()
    destination = outcome.destination(output, paths, fail=failures)
    checker = Checker(settings)
    found = destination.apart_from(read(paths, failures, outcome.notice, reading))
    essays = [replace(essay, original=None) for essay in found]
    if not essays:
        failures.exit_if_any()
    for doubt in filter(None, map(checker.model.doubt_about, settings.words)):
        outcome.notice(doubt)
    scanned = scan(essays, whole_scan(settings), jobs, scheduler)
    flags = [flags for _, flags in outcome.with_progress(scanned, len(essays))]
    result = audit(essays, checker, flags, prompt=reading.prompt)
    with destination.text(spreadsheet=form == "csv", native=form == "terminal") as out:
        if form == "json":
            display.write_json(result, out)
        elif form == "csv":
            view.write_csv(result, out)
        elif form == "html":
            out.write(view.html(result, top))
        else:
            view.write_text(result, out, top)
    failures.exit_if_any()
