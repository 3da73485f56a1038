"""Remembering a row of numbers for each string."""

from collections.abc import Callable, Sequence

import numpy as np

from alek.base.arrays import Array

_MOST_STRINGS = 40_000


class Rows:
    """Like `lru_cache`, for a function that works on many strings at once. Safe to share between threads."""

    def __init__(self, compute: Callable[[list[str]], Array], dtype: type, width: int) -> None:
        self._compute, self._dtype, self._width = compute, dtype, width
        self._known: dict[str, bytes] = {}

    def __call__(self, strings: Sequence[str]) -> Array:
        """A row for each string. The result is read-only."""
        known = self._known
        if new := [string for string in strings if string not in known]:
            rows: Array = np.ascontiguousarray(self._compute(new), self._dtype)
            known.update(zip(new, rows.view(f"V{rows[0].nbytes}").ravel().tolist(), strict=True))
        if len(known) > _MOST_STRINGS:
            self._known = {}
        return np.frombuffer(b"".join(map(known.__getitem__, strings)), self._dtype).reshape(-1, self._width)
