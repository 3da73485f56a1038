"""alek sample"""

from pathlib import Path

import click

from alek.cli import outcome
from alek.cli.console import say
from alek.cli.inputs import input_options
from alek.cli.options import checker_options, worker_options
from alek.documents.reading import ReadOptions, read
from alek.errors import AlekError
from alek.settings import Settings


@click.command("sample")
@click.argument("paths", nargs=-1, required=True, metavar="ESSAYS...")
@click.option("--output", "-o", metavar="FILE", default="sheet.csv", show_default=True, help="The sheet, as CSV.")
@click.option(
    "--size", type=click.IntRange(1), default=125, show_default=True, help="Flagged uses of a word; as many unflagged."
)
@outcome.seed_option
@input_options
@checker_options
@worker_options
def command(
    paths: tuple[str, ...],
    output: str,
    size: int,
    seed: int,
    reading: ReadOptions,
    settings: Settings,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Write a sheet for blind judging: flagged and unflagged uses of each --word, shuffled.

    Which uses were flagged is kept in a key beside the sheet. `alek evaluate --judged` reads both.

    Example: alek sample corpora/essays/ --word knowledge --output sheet.csv
    """
    from alek.checker import Checker
    from alek.documents.scanning import scan
    from alek.study.judging.sampling import draw

    if not settings.words:
        raise click.UsageError("name the word to sample, as in --word knowledge.")
    if Path(output).suffix.lower() != ".csv":
        raise click.UsageError("the sheet is a CSV file with a key beside it; give --output a name that ends in .csv.")
    failures, checker = outcome.Failures(), Checker(settings)
    documents = outcome.destination(output, paths).apart_from(read(paths, failures, outcome.notice, reading))
    results = outcome.with_progress(scan(documents, settings, jobs, scheduler))
    sample = draw(results, settings.words, checker.uses, size, seed)
    if not sample.items:
        failures.exit_if_any()
        raise AlekError(f"the essays never use {', '.join(settings.words)}; choose another --word.")
    key = sample.save(Path(output), checker.signature)
    for word, counts in sample.uses.items():
        drawn = (f"{min(count, size):,} of {count:,} {name}" for name, count in counts.items())
        say(f"{word}: drew {' and '.join(drawn)} uses.")
    say(f"Give the judge {output}, and keep back {key}.")
    say("Under error, the judge writes yes if the [[marked]] word is misused, and no if it is not.")
    failures.exit_if_any()
