"""CSV and TSV, with whatever separator the spreadsheet chose."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import IO

from alek.documents import limits
from alek.documents.decoding import is_damaged, text_lines
from alek.documents.tables import headings

_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_SAMPLE_LINES, _SAMPLE_CHARACTERS = 400, 400_000


class _Endless(Exception):
    """A cell, from this line on, is too large to read to its end."""


def split_rows(name: str, stream: IO[bytes], fail: Callable[[str], None]) -> Iterator[tuple[int, list[str]]]:
    """Each row, with the line on which it begins."""
    try:
        yield from _checked_rows(name, stream, fail)
    except _Endless as line:
        fail(f"{_too_large(name, str(line))} The rows after it were not read.")


def _too_large(name: str, line: str) -> str:
    limit = f"{limits.TEXT_BYTES // limits.MB:,} MB"
    return f"{name} has a cell larger than the limit of {limit} in the row on line {line}; split it."


def _checked_rows(name: str, stream: IO[bytes], fail: Callable[[str], None]) -> Iterator[tuple[int, list[str]]]:
    # At its limit the parser loses its place inside the cell, so it reads on, and the row is refused afterwards.
    csv.field_size_limit(max(csv.field_size_limit(), limits.DOCUMENT_BYTES))
    lines = text_lines(stream, name)
    first = list(islice(lines, _SAMPLE_LINES))
    if first and (declared := _DECLARED.fullmatch(first[0])):
        separator, first[0] = declared[1], "\n"
    else:
        separator = guess_separator("".join(first)[:_SAMPLE_CHARACTERS])
    # Spaces before a cell are part of the essay, unless the file pads its quoted cells with them.
    padded = any(re.match(' +"', cell) for _, row in _rows(first[:20], separator, False) for cell in row or ())
    for line, row in _rows(chain(first, lines), separator, padded):
        if row is None:
            fail(f"{name} has a quotation mark out of place in the row on line {line}; save it from a spreadsheet.")
        elif max(map(len, row), default=0) > limits.TEXT_BYTES:
            fail(_too_large(name, str(line)))
        elif any(map(is_damaged, row)):
            fail(f"{name} mixes encodings in the row on line {line}; save it as UTF-8.")
        else:
            yield line, row


def _rows(lines: Iterable[str], separator: str, padded: bool = True) -> Iterator[tuple[int, list[str] | None]]:
    taken: list[str] = []

    def remembered() -> Iterator[str]:
        for line in lines:
            taken.append(line)
            yield line

    reader = csv.reader(remembered(), delimiter=separator, strict=True, skipinitialspace=padded)
    while True:
        start = reader.line_num + 1
        taken.clear()
        try:
            yield start, next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            if "field limit" in str(error):
                raise _Endless(start) from error
            if separator in "\t\0":
                # Many programs write TSV with no quoting, so an essay may open with a quotation of its own.
                yield from enumerate((line.rstrip("\r\n").split(separator) for line in taken), start)
            else:
                yield start, _padded_row(taken, separator)


def _padded_row(lines: list[str], separator: str) -> list[str] | None:
    """A row whose only fault is spaces after a closing quote."""
    tight = re.sub(rf'" +(?={re.escape(separator)}|[\r\n]*\Z)', '"', "".join(lines))
    try:
        return next(csv.reader(io.StringIO(tight, newline=""), delimiter=separator, strict=True, skipinitialspace=True))
    except csv.Error:
        return None


def guess_separator(head: str) -> str:
    """The separator that gives the plainest header and the evenest rows. NUL stands for a single column."""

    def merit(separator: str) -> tuple[bool, int, float]:
        rows = [row for _, row in _rows(io.StringIO(head, newline=""), separator) if row is None or any(row)]
        split = [row for row in rows if row and len(row) > 1]
        if not split:
            return False, 0, 0
        width, count = Counter(map(len, split)).most_common(1)[0]
        named = max(sum(headings.familiarity(cell) == 2 for cell in row[:100]) for row in split[:10])
        # Commas in a single column of prose give rows of any width, and none in the header.
        single = rows[0] is not None and len(rows[0]) == 1 and headings.is_named(rows[0][0], headings.TEXT)
        even = count / len(rows)
        headed = any(len(row) == width and any(map(headings.familiarity, row[:100])) for row in split[:10])
        return bool(named or (not single and (even >= 0.5 or headed))), named, even

    if not head.strip(",\r\n"):
        return ","
    merits = {separator: merit(separator) for separator in _SEPARATORS}
    best = max(merits, key=merits.__getitem__)
    return best if merits[best][0] else "\0"
