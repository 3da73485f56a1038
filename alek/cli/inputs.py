"""Options of the commands that read essays."""

from collections.abc import Sequence
from functools import wraps
from pathlib import Path
from typing import Any

import click

from alek.cli.options import Command, stacked
from alek.documents.config import read_list
from alek.documents.reading import ReadOptions, read
from alek.errors import AlekError
from alek.text.terms import words_of

_COLUMNS = {"id": "essays' ids or file names", "score": "scores", "l1": "writers' first languages"}
_input_options = stacked(
    click.option(
        "--text-column", metavar="NAME", multiple=True, help="A table's column of essays; may repeat. Default: guessed."
    ),
    *(
        click.option(f"--{name}-column", metavar="NAME", help=f"A table's column of {what}. Default: guessed.")
        for name, what in _COLUMNS.items()
    ),
    click.option("--skip-quotes", is_flag=True, help="Leave text in quotation marks alone."),
    click.option("--prompt", metavar="FILE", help="The task's text. What essays copy from it is left alone."),
)


word_list_option = click.option(
    "--words", "word_list", type=click.Path(path_type=Path), metavar="FILE", help="Words and phrases, one a line."
)


def named_words(words: Sequence[str], word_list: Path | None = None) -> list[str]:
    """Those of --word and --words. One that cannot be looked for is a wrong call."""
    try:
        named = [*words, *(read_list(word_list) if word_list else ())]
        for word in named:
            words_of(word)
    except AlekError as error:
        raise click.UsageError(str(error)) from error
    return named


def _read_prompt(path: str) -> str:
    problems: list[str] = []
    text = "\n\n".join(document.text for document in read([path], problems.append, problems.append))
    if problems:
        raise click.BadParameter(problems[0], param_hint="--prompt")
    return text


def input_options(command: Command) -> Command:
    """Add the options of reading. The command receives them as `reading`."""

    @wraps(command)
    def with_reading(skip_quotes: bool, prompt: str | None, **arguments: Any) -> Any:
        names = [f"{name}_column" for name in ("text", *_COLUMNS)]
        columns: dict[str, Any] = {name: arguments.pop(name) or None for name in names}
        reading = ReadOptions(**columns, skip_quotes=skip_quotes, prompt=_read_prompt(prompt) if prompt else "")
        return command(reading=reading, **arguments)

    return _input_options(with_reading)
