"""Looking for the patterns of the table of word mistakes in edited text."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
from tqdm import tqdm

from alek.base.arrays import Array
from alek.build.training.pool import Pool
from alek.checks.base import Page
from alek.settings import Settings
from alek.store.model import bundled
from alek.text.patterns.entries import Entry
from alek.text.patterns.table import Hit, Table

_FIRST_STRETCH, _LONGEST_STRETCH = 4000, 60_000
"""In sentences. The first are short, since the commonest patterns are done with after them."""


class Survey:
    """It leaves off looking for an entry once it has found `enough` of it."""

    def __init__(self, entries: Sequence[Entry], enough: int, *, corrected: bool = False) -> None:
        self._entries, self._enough, self._corrected = entries, enough, corrected
        self._found, self._searched = Counter[Entry](), Counter[Entry]()

    def _wanting(self) -> list[Entry]:
        return [entry for entry in self._entries if self._found[entry] < self._enough]

    def hits(self, page: Page) -> list[Hit]:
        wanting = self._wanting()
        hits = list(Table(wanting, page.lexicon, corrected=self._corrected).hits(page.reading))
        self._found.update(hit.entry for hit in hits)
        self._searched.update(dict.fromkeys(wanting, len(page.batch)))
        return hits

    def scale(self, entry: Entry, tokens: int) -> float:
        """How many uses in a text of so many tokens each one that was found stands for."""
        return tokens / max(self._searched[entry], 1)


def pages(pool: Pool, order: Array) -> Iterator[tuple[Page, Array]]:
    """The sentences of the pool in this order, a stretch at a time, each with its sentences' numbers."""
    first, size = 0, _FIRST_STRETCH
    with tqdm(desc="Searching", total=len(order), unit=" sentences", disable=None, leave=False) as progress:
        while first < len(order):
            sentences = order[first : first + size]
            batch = pool.batch.take(sentences)
            yield Page(batch, bundled(), Settings(), np.zeros(len(batch), bool)), sentences
            progress.update(len(sentences))
            first, size = first + size, min(2 * size, _LONGEST_STRETCH)
