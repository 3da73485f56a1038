"""The encoder with a trained adapter, ready to judge text. Importing this needs the `deep` extra."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from alek.base.arrays import Array, bounds_of, run_starts
from alek.base.workers import all_cores
from alek.models.encoder import sessions
from alek.models.encoder.adapter import Adapter, adapted_layers
from alek.models.encoder.cache import Entry
from alek.models.encoder.gap import Gap
from alek.models.encoder.pieces import WINDOW, Pieces, windows
from alek.models.encoder.pretrained import embed
from alek.models.encoder.source import Progress
from alek.models.network import Heads, Verdict
from alek.text.batch import Batch

Result = TypeVar("Result")
_GROUP_PIECES = 256
"""Enough to share the cost of fetching the weights, and few enough to stay in the processor's cache."""
_GAP_CONTEXT, _GUESSES = 6, 40
"""Pieces on each side of a mask. More cost time, and choose no better."""


def prepared(adapter_path: Path, encoder: str | None, cache: Path, progress: Progress | None = None) -> Entry:
    """Downloads the encoder and builds its graphs, unless that has been done."""
    adapter = Adapter.read(adapter_path)
    source = adapter.source(encoder)
    entry = Entry(adapter, source, source.fetch(progress), cache)
    entry.prepare(progress)
    return entry


class AdaptedEncoder:
    """Safe to share between threads."""

    def __init__(self, adapter: Path, encoder: str | None, cache: Path) -> None:
        entry = prepared(adapter, encoder, cache)
        folder = entry.folder
        self.labels, self._heads = entry.adapter.labels, Heads(entry.adapter.heads)
        self._pieces = Pieces(entry.encoder_folder)
        self._word = lru_cache(1 << 16)(self._pieces.word)
        with np.load(folder / sessions.EMBEDDINGS) as tables:
            self._tables = dict(tables) | {"words": np.load(folder / sessions.WORDS, mmap_mode="r")}
        # The adapter was taught to find errors, and would only blur the encoder's own guesses.
        self._plain_layers = [sessions.open_session(file) for file in sorted(folder.glob(sessions.PLAIN_LAYERS))]
        adapted = adapted_layers(len(self._plain_layers))
        self._layers = self._plain_layers[: adapted[0]]
        self._layers += [sessions.open_session(folder / sessions.layer_file(one, adapted=True)) for one in adapted]
        self._head = sessions.open_session(folder / sessions.HEAD)

    def _states(self, layers: Sequence[Any], rows: list[Array], wanted: list[Array]) -> Array:
        """The states of the wanted pieces of each row. The last layer works out no others."""
        lengths = np.array([len(row) + 2 for row in rows], np.int64)
        places = np.concatenate([start + 1 + own for start, own in zip(bounds_of(lengths), wanted, strict=False)])
        states = embed(self._tables, self._pieces.marked(rows), lengths)
        for layer in layers:
            [states] = layer.run(None, sessions.layer_inputs(states, lengths, places if layer is layers[-1] else None))
        return states

    def judge(self, batch: Batch, least_odds: float, threads: int | None = None) -> Verdict:
        pieces, bounds = self._pieces.split(batch)
        rows, wanted = [], []
        for first, end in pairwise(batch.bounds.tolist()):
            own, heads = pieces[bounds[first] : bounds[end]], bounds[first:end] - bounds[first]
            for start, low, high in windows(len(own)):
                if len(inside := heads[(heads >= low) & (heads < high)]):
                    rows.append(own[start : start + WINDOW])
                    wanted.append(inside - start)

        def read(group: slice) -> tuple[Array, Array]:
            states = self._states(self._layers, rows[group], wanted[group])
            odds = self._heads.odds(states)
            return odds, states[odds >= least_odds]

        results = _in_groups(read, rows, threads)
        odds = np.concatenate([np.zeros(0, np.float32), *(own for own, _ in results)])
        kept = np.concatenate([np.zeros((0, self._heads.width), np.float32), *(states for _, states in results)])
        return self._heads.verdict(odds, np.flatnonzero(odds >= least_odds), kept)

    def guess(self, batch: Batch, gaps: Sequence[Gap], threads: int | None = None) -> list[dict[str, float]]:
        """For each gap, the log probabilities of the likeliest words and of the wanted ones, best first.

        Words are in lower case. One that takes several pieces is left out, since one mask cannot stand for it.
        """
        pieces, bounds = self._pieces.split(batch)
        rows, wanted = [], []
        for at, size, _ in gaps:
            low, high = bounds[at - batch.position[at]], bounds[at + batch.remaining[at] + 1]
            before, after = pieces[low : bounds[at]][-_GAP_CONTEXT:], pieces[bounds[at + size] : high][:_GAP_CONTEXT]
            rows.append(np.concatenate([before, [self._pieces.mask], after]))
            wanted.append(np.array([len(before)]))

        def read(group: slice) -> list[dict[str, float]]:
            [logs] = self._head.run(None, {"states": self._states(self._plain_layers, rows[group], wanted[group])})
            return [
                self._words(own, gap.words, opening=not batch.position[gap.at])
                for own, gap in zip(logs, gaps[group], strict=True)
            ]

        return [guesses for group in _in_groups(read, rows, threads) for guesses in group]

    def _words(self, logs: Array, wanted: Sequence[str], *, opening: bool) -> dict[str, float]:
        count = min(_GUESSES, len(logs))
        candidates = [(self._word(piece), piece) for piece in np.argpartition(logs, -count)[-count:].tolist()]
        for word in wanted:
            split = self._pieces.of(word[0].upper() + word[1:] if opening else " " + word)
            if len(split) == 1:
                candidates.append((word, split[0]))
        words: dict[str, float] = {}
        for word, piece in sorted(candidates, key=lambda pair: (-logs[pair[1]], pair[0])):
            if word:
                words.setdefault(word.lower(), round(logs.item(piece), 3))
        return words


def _in_groups(read: Callable[[slice], Result], rows: Sequence[Array], threads: int | None) -> list[Result]:
    """`read` on one stretch of the rows after another, several at a time."""
    threads = threads or all_cores()
    ends = np.cumsum([len(row) + 2 for row in rows], dtype=np.int64)
    if not len(ends):
        return []
    # Every thread gets as many groups as the others, all of one size.
    count = -(-int(ends[-1]) // (_GROUP_PIECES * threads)) * threads
    starts = run_starts((ends - 1) * count // ends[-1]).tolist()
    groups = [slice(start, end) for start, end in zip(starts, [*starts[1:], len(rows)], strict=True)]
    if threads == 1:
        return list(map(read, groups))
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(read, groups))
