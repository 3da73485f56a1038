"""A client's text with its markup, and the way from alek's offsets back to the client's."""

import json
import re
from bisect import bisect_left, bisect_right
from itertools import accumulate
from typing import NamedTuple

from pydantic import BaseModel, ValidationError

from alek.errors import AlekError
from alek.web.refusals import first_problem
from alek.web.schemas import Text

_TWO_UNITS = re.compile("[\U00010000-\U0010ffff]")
_EXAMPLE = '{"annotation": [{"text": "A "}, {"markup": "<b>"}, {"text": "test"}]}'


class Piece(NamedTuple):
    sent: str
    read: str
    is_markup: bool


class Annotated:
    """`sent` is the client's whole text. `plain` is what alek checks: markup is left out or interpreted."""

    def __init__(self, pieces: list[Piece]) -> None:
        self.sent = "".join(piece.sent for piece in pieces)
        self.plain = "".join(piece.read for piece in pieces)
        self._pieces = pieces
        self._sent_starts = [0, *accumulate(len(piece.sent) for piece in pieces)]
        self._plain_starts = [0, *accumulate(len(piece.read) for piece in pieces)]
        self._wide = [found.start() for found in _TWO_UNITS.finditer(self.sent)]

    def _ends(self, start: int, end: int) -> tuple[int, int]:
        """The pieces that hold the first and the last character of plain[start:end]."""
        return bisect_right(self._plain_starts, start) - 1, bisect_left(self._plain_starts, end) - 1

    def pieces(self, start: int, end: int) -> list[Piece]:
        first, last = self._ends(start, end)
        return self._pieces[first : last + 1]

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Where plain[start:end] lies in `sent`. Interpreted markup is taken whole."""
        first, last = self._ends(start, end)
        before = 0 if self._pieces[first].is_markup else start - self._plain_starts[first]
        after = 0 if self._pieces[last].is_markup else self._plain_starts[last + 1] - end
        return self._sent_starts[first] + before, self._sent_starts[last + 1] - after

    def units(self, offset: int) -> int:
        """An offset into `sent`, in the UTF-16 units that the protocol counts."""
        return offset + bisect_left(self._wide, offset)


class _Node(BaseModel):
    text: Text | None = None
    markup: Text | None = None
    interpretAs: Text = ""


class _Data(BaseModel):
    text: Text | None = None
    annotation: list[_Node] | None = None


def parse(text: str | None, data: str | None) -> Annotated:
    """From the parameters `text` and `data`, of which a client sends one."""
    if text is not None and data is None:
        return Annotated([Piece(text, text, False)])
    if data is None or text is not None:
        raise AlekError("set either 'text' or 'data', in a body of type application/x-www-form-urlencoded.")
    try:
        parsed = _Data.model_validate(json.loads(data))
    except ValidationError as error:
        raise _malformed(first_problem(error.errors())) from None
    except (ValueError, RecursionError):
        raise _malformed("not JSON") from None
    if (parsed.text is None) == (parsed.annotation is None):
        raise _malformed("it needs either 'text' or 'annotation'")
    nodes = [_Node(text=parsed.text)] if parsed.annotation is None else parsed.annotation
    return Annotated([_piece(node) for node in nodes])


def _piece(node: _Node) -> Piece:
    if node.text is not None and node.markup is None:
        return Piece(node.text, node.text, False)
    if node.markup is not None and node.text is None:
        return Piece(node.markup, node.interpretAs, True)
    raise _malformed("each annotation needs either 'text' or 'markup'")


def _malformed(cause: str) -> AlekError:
    return AlekError(f"cannot read 'data' ({cause}); write it as {_EXAMPLE}.")
