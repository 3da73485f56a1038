"""What the commands that read essays and write results have in common."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path, PurePath

import click

from alek.cli.console import say
from alek.cli.options import Command, stacked
from alek.errors import AlekError
from alek.outputs.destination import Destination
from alek.outputs.results import Result


class Failures:
    """Reports a file that cannot be read, and remembers it for the exit status."""

    seen = False

    def __call__(self, message: str) -> None:
        self.seen = True
        say(f"alek: {message}")

    def exit_if_any(self) -> None:
        if self.seen:
            click.get_current_context().exit(1)


def notice(message: str) -> None:
    say(f"alek: {message}")


def with_progress(results: Iterator[Result], total: int | None = None) -> Iterator[Result]:
    if sys.stderr.isatty():
        from tqdm import tqdm

        results = iter(tqdm(results, total=total, unit=" essays", delay=2, leave=False))
    return results


def output_options(formats: Sequence[str], where: str = "this file") -> Callable[[Command], Command]:
    chosen = f"Default: what the ending of --output says, else {formats[0]}."
    return stacked(
        click.option("--format", "-f", "form", type=click.Choice(formats, case_sensitive=False), help=chosen),
        click.option("--output", "-o", metavar="PATH", help=f"Write to {where}. Default: standard output."),
    )


def chosen_format(form: str | None, output: str | None, formats: Sequence[str]) -> str:
    ending = PurePath(output or "").suffix.lower()[1:]
    if not form and ending not in (*formats, "", "txt", "log"):
        raise click.UsageError(f"cannot tell a format from the name {output}; give --format: {', '.join(formats)}.")
    return form or (ending if ending in formats else formats[0])


def destination(
    output: str | None, inputs: Iterable[str | Path | None], folder: bool = False, fail: Failures | None = None
) -> Destination:
    """Every file that the call names counts as an original: prompts, allow-lists and settings too."""
    given = click.get_current_context().params
    others = [
        given.get(name) for name in ("prompt", "allow", "config", "db", "adapter", "network", "rules", "word_list")
    ]
    named = [one for value in others for one in (value if isinstance(value, tuple) else [value])]
    try:
        originals = [*inputs, *(one for one in named if isinstance(one, str | Path))]
        return Destination(output, originals, folder, fail, notice)
    except AlekError as error:
        raise click.UsageError(str(error)) from error


seed_option = click.option(
    "--seed", type=click.IntRange(0), default=0, show_default=True, help="Seed of the random draws."
)
