"""The text with each flag's first suggestion applied."""

from collections.abc import Iterable
from itertools import chain, islice
from typing import TextIO

from alek.flag import Flag
from alek.outputs.results import Result, label
from alek.text.printable import printable

_SPACES = " \t\u00a0"
_CLOSING = ".,;:!?)\r\n"
_OPENING = '("“\r\n'


def corrected(text: str, flags: Iterable[Flag]) -> str:
    """Everything else stays as it was, line ends included. A deleted word takes one space with it."""
    pieces: list[str] = []
    done = 0
    for flag in sorted(flags, key=lambda flag: flag.start):
        if not flag.suggestions or flag.start < done:
            continue
        before, done = text[done : flag.start], flag.end
        if not flag.suggestions[0]:
            last, following = text[max(flag.start - 1, 0) : flag.start], text[done : done + 1]
            if following and following in _SPACES and last in _SPACES + _OPENING and text[flag.start].isalnum():
                done += 1
            elif following in _CLOSING + _SPACES:
                before = "".join([*pieces, before]).rstrip(_SPACES)
                pieces.clear()
        pieces += before, flag.suggestions[0]
    return "".join(pieces) + text[done:]


def as_file(result: Result) -> bytes:
    return corrected(result[0].text, result[1]).encode(errors="replace")


def write(results: Iterable[Result], out: TextIO) -> None:
    """One essay alone, or several, each under its name."""
    results = iter(results)
    first = list(islice(results, 2))
    for document, flags in chain(first, results):
        text = "".join(map(_harmless, corrected(document.text, flags).splitlines(keepends=True)))
        out.write(f"==> {printable(label(document))} <==\n{text.rstrip()}\n\n" if len(first) > 1 else text)
        out.flush()


def _harmless(line: str) -> str:
    """Without control codes, but for tabs and the line end."""
    body = line.rstrip("\r\n")
    return "\t".join(map(printable, body.split("\t"))) + line[len(body) :]
