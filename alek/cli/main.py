"""The command group. A command's module is imported only when it runs, which keeps start-up short."""

import io
import os
import sys
from importlib import import_module

import click

from alek.base.shell import expanded
from alek.cli.console import say
from alek.errors import AlekError

COMMANDS = "scan assess explain examples audit report evaluate sample serve build corpus adapt train info".split()
_TAKE_NO_FILES = {"explain", "examples", "serve"}
"""A * in the arguments of these commands is no wildcard."""
_INTERRUPTED, _PIPE_CLOSED = 130, 141


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"alek.cli.commands.{cmd_name}").command if cmd_name in COMMANDS else None

    def invoke(self, ctx: click.Context) -> None:
        try:
            try:
                super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except AlekError as error:
            say(f"alek: {error}")
            ctx.exit(1)
        except KeyboardInterrupt:
            ctx.exit(_INTERRUPTED)
        except BrokenPipeError:
            # Python flushes again at exit, and would complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(_PIPE_CLOSED)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="alek")
def cli() -> None:
    """Find usage errors in learner English, offline.

    Example: alek scan corpora/essays/
    """


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = sys.argv[1:]
    cli(expanded(arguments, wildcards=_TAKE_NO_FILES.isdisjoint(arguments[:1])), prog_name="alek")
