"""Seeded bootstrap intervals."""

from collections.abc import Iterator

import numpy as np

from alek.base.arrays import Array

RESAMPLES = 1000
FEWEST_ITEMS = 5
_CELLS_AT_ONCE = 2_000_000


def draws(items: int, resamples: int = RESAMPLES, seed: int = 0) -> Iterator[Array]:
    """Blocks of resamples, a row of item numbers each, small enough for any number of items."""
    generator = np.random.default_rng(seed)
    rows = max(_CELLS_AT_ONCE // items, 1)
    for done in range(0, resamples, rows):
        yield generator.integers(items, size=(min(rows, resamples - done), items))


def interval(values: Array) -> list[float] | None:
    """The central 95% of the resamples in which a figure is defined; None if it is not in half of them."""
    defined = values[np.isfinite(values)]
    if 2 * len(defined) <= len(values):
        return None
    return [round(float(edge), 3) for edge in np.percentile(defined, [2.5, 97.5])]


def times_drawn(items: int, seed: int = 0) -> Iterator[Array]:
    """As `draws`, but each row says how often each item was drawn."""
    for block in draws(items, seed=seed):
        keys = block + items * np.arange(len(block))[:, None]
        yield np.bincount(keys.ravel(), minlength=block.size).reshape(block.shape).astype(float)


def resampled_sums(table: Array, owners: Array | None = None, seed: int = 0) -> Array:
    """The sum of each of the table's columns, in each resample of its rows. Rows with one owner are drawn together."""
    if owners is not None:
        numbers = np.unique(owners, return_inverse=True)[1]
        table = np.column_stack([np.bincount(numbers, column) for column in table.T])
    return np.concatenate([times @ table for times in times_drawn(len(table), seed)]).T
