"""alek scan"""

import os
import stat
import sys
from contextlib import suppress
from itertools import chain

import click

import alek
from alek.cli import outcome
from alek.cli.console import say
from alek.cli.inputs import input_options
from alek.cli.options import checker_options, worker_options
from alek.documents.document import Unread
from alek.documents.reading import ReadOptions, read
from alek.feedback.points import focused
from alek.outputs import formats
from alek.outputs.results import Tally, counted
from alek.settings import Settings


def _piped() -> bool:
    with suppress(OSError, ValueError, AttributeError):
        mode = os.fstat(sys.stdin.fileno()).st_mode
        return stat.S_ISFIFO(mode) or stat.S_ISREG(mode)
    return False


def _any_handed_in(unread: list[Unread]) -> bool:
    """A mistyped path is worth no page."""
    return any(os.path.exists(one.file) for one in unread)


@click.command("scan")
@click.argument("paths", nargs=-1, metavar="PATH...")
@outcome.output_options(formats.FORMATS, "this file, or for docx, copies and corrected this folder")
@click.option("--hints", is_flag=True, help="Show the place and the kind, but hide the fix.")
@click.option("--focus", type=click.IntRange(1), metavar="N", help="Keep each essay's N most important kinds of error.")
@click.option("--sure-fixes", is_flag=True, help="For --format corrected: apply only the fixes that are sure.")
@click.option("--evidence", is_flag=True, help="Show each check's figures, with tag names.")
@input_options
@checker_options
@worker_options
def command(
    paths: tuple[str, ...],
    form: str | None,
    output: str | None,
    hints: bool,
    focus: int | None,
    sure_fixes: bool,
    evidence: bool,
    reading: ReadOptions,
    settings: Settings,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Flag errors in essays: files, folders, zip archives, tables, or - for standard input.

    Example: alek scan corpora/essays/ --format html --output marked.html
    """
    from alek.documents.scanning import scan

    form = outcome.chosen_format(form, output, formats.FORMATS)
    if not paths and not _piped():
        raise click.UsageError("name the essays to scan, or - for standard input.")
    if form in formats.COPIES and output in (None, "-"):
        raise click.UsageError("marked copies need a place; add --output FOLDER.")
    if form == "corrected" and hints:
        raise click.UsageError("corrected text shows every fix; leave out --hints, or choose another format.")
    if sure_fixes and form != "corrected":
        raise click.UsageError("--sure-fixes chooses what corrected text applies; add --format corrected.")
    unread: list[Unread] = []
    failures, tally = outcome.Failures(), Tally(unread=unread)
    destination = outcome.destination(output, paths, formats.fills_folder(form, output), failures)
    found = read(paths or ["-"], failures, outcome.notice, reading, unread, with_files=form in formats.COPIES)
    documents = destination.apart_from(found)
    results = scan(documents, settings, jobs, scheduler)
    if focus:
        results = ((document, focused(flags, focus)) for document, flags in results)
    if sure_fixes:
        results = ((document, [flag for flag in flags if flag.has_sure_fix]) for document, flags in results)
    if destination.path or not sys.stdout.isatty():
        results = outcome.with_progress(results)
    # With nothing to show, an earlier output file stays as it is.
    if first := next(results, None):
        shown = form == "terminal" and not destination.path
        results = chain([first], results)
        formats.write(form, results if shown else tally.watch(results), destination, hints, evidence, unread)
        if not shown:
            say(f"{tally} Written to {destination.path}." if destination.path else str(tally))
        if focus:
            say(f"With --focus, the flags and the tally keep {counted(focus, 'kind')} of error in each essay.")
        if settings.words or (settings.examples and not hints):
            _say_what_is_lacking(settings, hints)
    elif form == "html" and _any_handed_in(unread) and not (destination.path and destination.path.exists()):
        formats.write(form, [], destination, unread=unread)
    elif not failures.seen:
        say("No essays were scanned.")
    failures.exit_if_any()


def _say_what_is_lacking(settings: Settings, hints: bool) -> None:
    from alek.engine.examples import HOW_TO_INDEX

    checker = alek.load(settings.db)
    for doubt in filter(None, map(checker.model.doubt_about, settings.words)):
        outcome.notice(doubt)
    if settings.examples and not hints and not checker.indexed:
        say(HOW_TO_INDEX)
