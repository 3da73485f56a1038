"""Tables of figures, and how they are printed."""

import json
import textwrap
from collections.abc import Iterable
from typing import Any, NamedTuple, TextIO

from alek.text.printable import printable

_LINE = 100


class Table(NamedTuple):
    """The first column names the row, and the others hold figures."""

    title: str
    header: list[str]
    rows: list[list[str]]
    note: str = ""
    prose: bool = False
    """The last column holds words."""


def shown(value: float | None, edges: list[float] | None = None, digits: int = 3) -> str:
    if value is None:
        return "-"
    return f"{value:.{digits}f}" + (f" [{edges[0]:.{digits}f}, {edges[1]:.{digits}f}]" if edges else "")


def write_json(figures: dict[str, Any], out: TextIO) -> None:
    out.write(json.dumps(figures, indent=1, allow_nan=False) + "\n")


def write_text(parts: Iterable[Table | str], out: TextIO) -> None:
    """Tables and paragraphs. A table is never squeezed, since that would cut figures short."""
    from rich import box, table
    from rich.console import Console

    console = Console(file=out, width=1000, markup=False, emoji=False, highlight=False)
    for at, part in enumerate(parts):
        if at:
            console.print()
        if isinstance(part, str):
            console.print(_wrapped(part))
            continue
        grid = table.Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, header_style="")
        for column, heading in enumerate(part.header, 1):
            words = column == 1 or (part.prose and column == len(part.header))
            grid.add_column(heading, justify="left" if words else "right")
        for row in part.rows:
            grid.add_row(*map(printable, row))
        console.print(part.title, style="bold")
        console.print(grid)
        if part.note:
            console.print(_wrapped(part.note))


def _wrapped(paragraph: str) -> str:
    return textwrap.fill(printable(paragraph), _LINE, break_long_words=False, break_on_hyphens=False)
