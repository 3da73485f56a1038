"""alek train"""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from alek.base.shell import quoted
from alek.cli.console import say
from alek.cli.options import corpus_option, jobs_option
from alek.errors import requiring

if TYPE_CHECKING:
    from alek.study.evaluation.scoring import Figures

_OUTPUTS = {"standard": "network.npz", "deep": "adapter.safetensors"}


def _method_meant(corrected: tuple[Path, ...], encoder: str | None, *files: str | Path | None) -> str:
    names_adapter = any(str(file).endswith(".safetensors") for file in files)
    return "deep" if encoder or names_adapter or not corrected else "standard"


def _show_figures(held_back: int, before: "Figures | None", after: "Figures") -> None:
    from alek.study.display import Table, write_text

    def row(name: str, figures: "Figures") -> list[str]:
        if "detection" not in figures:  # the texts that were held back have no error
            return [name, "-", "-", "-", f"{figures['flags_per_1000_words']:.1f}"]
        shares = figures["detection"]["f0.5"], figures["flag_precision"], figures["fix_precision"]
        return [name, *(f"{share:.3f}" for share in shares), f"{figures['flags_per_1000_words']:.1f}"]

    title = f"On {held_back:,} of your texts ({after['words']:,} words), held back from training"
    columns = ["", "detection F0.5", "flag precision", "fix precision", "flags per 1,000 words"]
    rows = [row("before", before)] if before else []
    write_text([Table(title, columns, [*rows, row("after", after)])], sys.stdout)


@click.command("train")
@click.argument("more", nargs=-1, metavar="")
@corpus_option
@click.option(
    "--corrected",
    multiple=True,
    metavar="FILE",
    type=click.Path(exists=True, path_type=Path),
    help="Corrected essays: M2, JSON Lines, or text with {wrong|right}.",
)
@click.option(
    "--method", type=click.Choice(list(_OUTPUTS)), help="Whose network. Default: standard with --corrected, else deep."
)
@click.option("--tokens", type=click.IntRange(1), help="Stop after so many. Default: a few passes over --corrected.")
@click.option(
    "--minutes",
    type=click.FloatRange(0, min_open=True),
    help="Stop after so many, earlier runs included. Default: 120 on a corpus alone.",
)
@click.option(
    "--output",
    "-o",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Default: network.npz, or for deep adapter.safetensors.",
)
@click.option(
    "--checkpoints", type=click.Path(file_okay=False, path_type=Path), help="Default: a folder beside the output."
)
@click.option("--encoder", metavar="FOLDER", help="A folder or a Hugging Face name. Default: FacebookAI/roberta-base.")
@click.option(
    "--start",
    metavar="FILE",
    help="Weights to go on from, or `bundled` for alek's own. Default: those with --corrected, else new ones.",
)
@click.option("--seed", type=click.IntRange(0), default=0, show_default=True)
@jobs_option
def command(
    more: tuple[str, ...],
    corpora: tuple[str, ...],
    corrected: tuple[Path, ...],
    method: str | None,
    tokens: int | None,
    minutes: float | None,
    output: Path | None,
    checkpoints: Path | None,
    encoder: str | None,
    start: str | None,
    seed: int,
    jobs: int | None,
) -> None:
    """Adapt a method's network to your corrected essays, or teach it on artificial errors in your edited text.

    It saves a checkpoint every minute. To go on after a stop, run the same command again.

    Example: alek train --corrected marked.m2 --output mine.npz
    """
    from alek.build.counting.corpus import find_sources
    from alek.build.lessons.corrected import read_corrected
    from alek.build.prose.account import Account
    from alek.store import bundle

    if not corpora and not corrected:
        raise click.UsageError("name corrected essays with --corrected FILE, or edited text with --corpus PATH.")
    if more and not corpora:
        raise click.UsageError(f"write --corrected before each file, as before {more[0]}.")
    if tokens and minutes:
        raise click.UsageError("give --tokens or --minutes, not both.")
    method = method or _method_meant(corrected, encoder, output, start)
    if encoder and method == "standard":
        raise click.UsageError("--encoder belongs to --method deep.")
    with requiring("train", "training"):
        from alek.build.training.adapting import Training
        from alek.build.training.course import Budget

    output = output or Path(_OUTPUTS[method])
    is_bundled = start == "bundled" or (start is None and bool(corrected))
    first = bundle.folder() / _OUTPUTS[method] if is_bundled else Path(start) if start else None
    folder, account = checkpoints or output.with_suffix(".checkpoints"), Account()
    sources = find_sources(corpora + more, account) if corpora else []
    essays = [essay for file in corrected for essay in read_corrected(file)]
    budget = Budget(tokens or 0, minutes) if tokens or minutes else None
    training = Training(method, output, folder, first, encoder, seed, jobs)
    done, held_back, before, after = training.run(sources, essays, budget)
    for line in account.lines() if corpora else ():
        say(line)
    say(f"Trained for {done['seconds'] / 60:.1f} minutes on {done['tokens']:,} tokens; the loss is {done['loss']:.3f}.")
    if after:
        _show_figures(held_back, before, after)
    option = "--method deep --adapter" if method == "deep" else "--network"
    say(f"Use it with `alek scan {option} {quoted(output)}`.")
    say(f"The checkpoints in {folder} let you train on.")
