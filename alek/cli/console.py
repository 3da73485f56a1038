"""Messages for people, kept apart from results."""

import click

from alek.text.printable import printable


def say(message: str) -> None:
    click.echo(printable(message), err=True)
