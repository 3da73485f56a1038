"""alek build"""

import re
from pathlib import Path

import click

from alek.cli import outcome
from alek.cli.console import say
from alek.cli.inputs import named_words, word_list_option
from alek.cli.options import corpus_option, db_option, worker_options
from alek.cli.outcome import Failures, notice
from alek.documents.config import read_config

_UNITS = {"": 10**6, "m": 10**6, "g": 10**9, "t": 10**12}
_LEAST_MEMORY = 10**8
_FORMATS = ("terminal", "json", "html")


def _bytes(context: click.Context, parameter: click.Parameter, value: str) -> int:
    match = re.fullmatch(r"(\d+(?:\.\d+)?) ?([mgt]?)(?:i?b)?", value.strip().lower())
    if not match or float(match[1]) * _UNITS[match[2]] < _LEAST_MEMORY:
        raise click.BadParameter("write a size of 100M or more, as in 500M or 2G.")
    return int(float(match[1]) * _UNITS[match[2]])


@click.command("build")
@click.argument("more", nargs=-1, metavar="")
@corpus_option
@click.option("--text-column", "text_columns", multiple=True, metavar="NAME", help="A table's prose. Default: guessed.")
@click.option("--word", "words", multiple=True, metavar="WORD", help="Build a word or phrase, and show its entry.")
@word_list_option
@click.option("--top", type=click.IntRange(1), metavar="N", help="Build the N commonest content words.")
@click.option("--like", multiple=True, metavar="ESSAYS", help="Match each word's parts of speech to these essays.")
@click.option("--method", type=click.Choice(["paper", "standard"]), default="standard", help="paper: ALEK's part only.")
@click.option("--index-only", is_flag=True, help="Index the corpus for examples, and go on scanning with the bundle.")
@click.option("--memory", default="2G", show_default=True, metavar="SIZE", callback=_bytes, help="For sorting.")
@click.option("--templates", is_flag=True, help="Show ALEK's templates in each entry.")
@outcome.output_options(_FORMATS)
@db_option
@worker_options
def command(
    more: tuple[str, ...],
    corpora: tuple[str, ...],
    text_columns: tuple[str, ...],
    words: tuple[str, ...],
    word_list: Path | None,
    top: int | None,
    like: tuple[str, ...],
    method: str,
    index_only: bool,
    memory: int,
    templates: bool,
    form: str | None,
    output: str | None,
    db: str | None,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Build a word's model and show its entry, or count a corpus of edited text, into your own database.

    Example: alek build --corpus novels/ news.txt.gz --word knowledge
    """
    from alek.base import workers
    from alek.build.builder import building
    from alek.build.counting.corpus import find_sources
    from alek.build.prose.account import Account
    from alek.cli.word_models import build_words, entries
    from alek.documents.options import ReadOptions
    from alek.store.database import locate
    from alek.study.entry import view

    if more and bool(corpora) == bool(like):
        raise click.UsageError(f"put --corpus or --like before {more[0]}.")
    corpora, like = (corpora + more, like) if corpora else (corpora, like + more)
    named, form = named_words(words, word_list), outcome.chosen_format(form, output, _FORMATS)
    if not (corpora or named or top) or (like and not (named or top)):
        raise click.UsageError("say what to build: --corpus PATH, --word WORD, --words FILE or --top N.")
    if (output or form != "terminal") and not (named or top):
        raise click.UsageError("--format and --output are for entries; add --word WORD. --db names the database.")
    account, failures = Account(), Failures()
    sources = find_sources(corpora, account, ReadOptions(text_column=text_columns))
    path = locate(db or read_config().get("db"))
    destination = outcome.destination(output, [*corpora, *like, path])
    try:
        with workers.start(jobs, scheduler) as pool, building(path, pool, memory, notice) as builder:
            if sources:
                builder.add_corpus(sources, index_only=index_only)
                if method == "standard" and not index_only:
                    builder.build_standard()
            general, built = builder.general, build_words(builder, named, top, like, failures)
        if found := entries(built, path, failures, all_of_them=bool(output) or form != "terminal"):
            with destination.text(native=form == "terminal") as out:
                view.write(found, out, form, templates)
    finally:
        for line in account.lines():
            say(line)
    if sources and general:
        holding = f"{general.tokens:,}, in {general.sentences:,} sentences"
        say(f"Counted {builder.added_tokens:,} new tokens. {path} holds {holding}.")
    failures.seen |= account.failed
    failures.exit_if_any()
