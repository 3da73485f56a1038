"""alek evaluate"""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from alek.cli import outcome
from alek.cli.inputs import named_words
from alek.cli.options import checker_options, worker_options
from alek.documents.document import Document
from alek.errors import AlekError
from alek.flag import Flag
from alek.settings import Settings

if TYPE_CHECKING:
    from alek.study.evaluation.edits import GoldEssay

_FORMATS = ("terminal", "json", "m2")
_FILE = click.Path(path_type=Path, readable=False)


@click.command("evaluate")
@click.argument("gold", required=False, type=_FILE)
@click.option("--judged", "sheet", metavar="SHEET", type=_FILE, help="A sheet from `alek sample`, filled in.")
@click.option("--key", metavar="FILE", type=_FILE, help="The sheet's key. Default: found beside the sheet.")
@click.option("--annotator", type=click.IntRange(0), metavar="N", help="Whose edits in M2. Default: the lowest.")
@outcome.output_options(_FORMATS)
@outcome.seed_option
@checker_options
@worker_options
def command(
    gold: Path | None,
    sheet: Path | None,
    key: Path | None,
    annotator: int | None,
    form: str | None,
    output: str | None,
    seed: int,
    settings: Settings,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Measure precision and recall on corrected essays (GOLD: M2 or JSON Lines), or from a judged sheet.

    With an M2 file, --format m2 writes the flags on the file's own tokens, for ERRANT's scorer.

    Example: alek evaluate corrected.m2 --sensitivity strict
    """
    from alek.study import display
    from alek.study.evaluation import evaluation_view

    form = outcome.chosen_format(form, output, _FORMATS)
    if (gold is None) == (sheet is None):
        raise click.UsageError("give either a file of corrected essays or --judged SHEET.")
    if sheet and form == "m2":
        raise click.UsageError("--format m2 is for an M2 file of corrected essays; choose terminal or json.")
    if sheet:
        from alek.study.judging import estimates

        verdicts = estimates.read_sheet(sheet)
        found = estimates.read_key(key) if key else estimates.find_key(sheet, set(verdicts))
        destination = outcome.destination(output, [sheet, found.path])
        figures, view = estimates.estimate(verdicts, found, seed), evaluation_view.judged
    else:
        from alek.documents.scanning import scan
        from alek.outputs import m2
        from alek.study.assessment.grid import whole_scan
        from alek.study.evaluation.gold import read_gold

        named_words(settings.words)
        destination = outcome.destination(output, [gold])
        essays = read_gold(str(gold), annotator, outcome.notice)
        if form == "m2" and essays[0].tokens is None:
            raise AlekError(f"{gold} is not M2, so it has no tokens to write on; use `alek scan --format m2`.")
        documents = (Document(str(gold), essay.id, essay.text, l1=essay.l1) for essay in essays)
        scanned = scan(documents, settings if form == "m2" else whole_scan(settings), jobs, scheduler)
        flags = (flags for _, flags in outcome.with_progress(scanned, len(essays)))
        if form == "m2":
            with destination.text() as out:
                out.writelines(
                    m2.block(one.text, one.tokens or (), own) for one, own in zip(essays, flags, strict=True)
                )
            return
        figures, view = _figures(essays, list(flags), settings, seed), evaluation_view.against_gold
    with destination.text(native=form == "terminal") as out:
        if form == "json":
            display.write_json(figures, out)
        else:
            display.write_text(view(figures), out)


def _figures(
    essays: Sequence["GoldEssay"], flags: Sequence[list[Flag]], settings: Settings, seed: int
) -> dict[str, Any]:
    from alek.checker import Checker
    from alek.study.evaluation.scoring import evaluate

    checker = Checker(settings)
    if settings.words:
        from alek.study.evaluation.words import evaluate_words

        figures = evaluate_words(essays, flags, settings.words, checker.model, seed)
    else:
        figures = evaluate(essays, flags, intervals=True, seed=seed)
    return {"signature": checker.signature, "essays": len(essays), **figures}
