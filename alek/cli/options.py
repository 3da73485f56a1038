"""Options that several commands share."""

from collections.abc import Callable
from dataclasses import fields
from functools import wraps
from pathlib import Path
from typing import Any

import click

from alek.documents.config import read_config, read_list
from alek.errors import AlekError
from alek.flag import KINDS
from alek.settings import METHODS, SENSITIVITIES, Settings, Thresholds
from alek.text.terms import words_of

Command = Callable[..., Any]


def stacked(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _listed(context: click.Context, parameter: click.Parameter, values: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(name.strip() for value in values for name in value.split(",") if name.strip())


def _numbers(context: click.Context, parameter: click.Parameter, values: tuple[str, ...]) -> dict[str, float]:
    try:
        return {name.replace("-", "_"): float(number) for name, number in (value.split("=") for value in values)}
    except ValueError:
        raise click.BadParameter("write NAME=NUMBER, as in general=-4.") from None


db_option = click.option(
    "--db", metavar="FILE", help="Your own database. Default: $ALEK_DB, else the user data folder."
)
jobs_option = click.option("--jobs", "-j", type=click.IntRange(1), help="Cores to use. Default: all.")
worker_options = stacked(
    jobs_option, click.option("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address.")
)
corpus_option = click.option(
    "--corpus", "corpora", multiple=True, metavar="PATH...", help="Edited text: files, folders or nltk:NAME."
)
_THRESHOLDS = ", ".join(f"{one.name.replace('_', '-')}={one.default}" for one in fields(Thresholds))
_many: dict[str, Any] = {"multiple": True, "callback": _listed}
_checker_options = stacked(
    click.option("--method", type=click.Choice(METHODS), help="Default: standard."),
    click.option("--sensitivity", type=click.Choice(SENSITIVITIES), help="Default: balanced."),
    click.option("--only", metavar="KIND", help=f"Flag only this kind: {', '.join(KINDS)}.", **_many),
    click.option("--ignore", metavar="KIND", help="Never flag this kind.", **_many),
    click.option("--allow", metavar="FILE", multiple=True, help="Words and phrases to leave alone, one a line."),
    click.option("--word", "words", metavar="WORD", help="Look only at uses of this word or phrase.", **_many),
    click.option("--check", "checks", metavar="NAME", help="Run this check too; `alek info` lists them.", **_many),
    click.option("--without", metavar="NAME", help="Leave this check out.", **_many),
    click.option("--l1", metavar="LANGUAGE", help="The writers' first language, as learned by `alek adapt`."),
    click.option("--examples", is_flag=True, help="Attach counts and corpus sentences for both wordings."),
    click.option(
        "--threshold",
        "thresholds",
        metavar="NAME=X",
        multiple=True,
        callback=_numbers,
        help=f"Change one of ALEK's cut-offs: {_THRESHOLDS}.",
    ),
    click.option("--encoder", metavar="FOLDER", help="For deep: a folder or a Hugging Face name."),
    click.option("--adapter", metavar="FILE", help="For deep: an adapter from `alek train`."),
    click.option("--network", metavar="FILE", help="A small network from `alek train --corrected`."),
    click.option("--rules", metavar="FILE", multiple=True, help="Your own table of word mistakes, beside alek's."),
    db_option,
    click.option("--corpus-alone", is_flag=True, help="Use your corpus's counts in place of the bundled ones."),
    click.option(
        "--config", type=click.Path(path_type=Path), help="Settings file. Default: alek.toml, if there is one."
    ),
)


def checker_options(command: Command) -> Command:
    """Add the options of a scan. The command receives them, laid over alek.toml, as `settings`."""

    @wraps(command)
    def with_settings(config: Path | None, **arguments: Any) -> Any:
        given = {one.name: value for one in fields(Settings) if (value := arguments.pop(one.name, None))}
        try:
            chosen = read_config(config)
            listed = [phrase for file in given.get("allow", ()) for phrase in read_list(Path(file))]
            given["allow"] = (*chosen.get("allow", ()), *listed)
            given["thresholds"] = chosen.get("thresholds", {}) | given.get("thresholds", {})
            settings = Settings(**chosen | given)
            for word in settings.words:
                words_of(word)  # refuses what cannot be looked for
        except AlekError as error:
            raise click.UsageError(str(error)) from error
        return command(settings=settings, **arguments)

    return _checker_options(with_settings)
