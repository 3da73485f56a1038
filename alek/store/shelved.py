"""The table of word mistakes, read an entry at a time. Reading them all would take longer than scanning an essay."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import chain, pairwise
from typing import Any
from zlib import crc32

import numpy as np

from alek.base.arrays import Part, bounds_of, pack_strings, unpack_strings
from alek.text.patterns.entries import Entry, entries_in
from alek.text.patterns.matching import Index
from alek.text.patterns.notation import Notation
from alek.text.patterns.table import Indexes, Table

Texts = Mapping[str, str]
"""Of the table's files, by name."""


def _checksum(texts: Texts) -> int:
    return crc32("\0".join([*texts, *texts.values()]).encode())


def pack_indexes(table: Table, texts: Texts) -> Part:
    files = list(texts)
    part = {
        "checksum": np.array(_checksum(texts)),
        "places": np.array([(files.index(entry.file), entry.line) for entry in table.entries], np.int32),
    }
    for name, index in table.indexes._asdict().items():
        part[f"{name}.names"] = pack_strings(index)
        part[f"{name}.sizes"] = np.array([len(numbers) for numbers in index.values()], np.int32)
        part[f"{name}.numbers"] = np.array([one for numbers in index.values() for one in numbers], np.int32)
    return part


def _index(part: Part, name: str) -> Index:
    numbers, bounds = part[f"{name}.numbers"].tolist(), bounds_of(part[f"{name}.sizes"]).tolist()
    return dict(zip(unpack_strings(part[f"{name}.names"]), [numbers[a:b] for a, b in pairwise(bounds)], strict=True))


class ShelvedEntries(Sequence[Entry]):
    def __init__(self, part: Part, texts: Texts, notation: Notation) -> None:
        self._files, self._places, self._notation = list(texts), part["places"].tolist(), notation
        self._lines = cache(lambda file: texts[file].splitlines())
        self._entry = cache(self._read)
        self.indexes = Indexes(*(_index(part, name) for name in Indexes._fields))

    @staticmethod
    def fit(part: Part, texts: Texts) -> bool:
        """Whether the files are still those that were indexed."""
        return "checksum" in part and int(part["checksum"]) == _checksum(texts)

    def _read(self, number: int) -> Entry:
        file, first = self._files[self._places[number][0]], self._places[number][1] - 1
        lines = self._lines(file)
        heading = next(at for at in range(first, -1, -1) if lines[at].endswith(")") and ":" not in lines[at])
        numbered = ((at + 1, lines[at]) for at in chain([heading], range(first, len(lines))))
        return next(entries_in(numbered, file, self._notation))

    def __len__(self) -> int:
        return len(self._places)

    def __getitem__(self, number: Any) -> Any:
        return self._entry(number)
