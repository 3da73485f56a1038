"""Classes of words that their profiles decide, such as the verbs that mostly have an infinitive after them."""

import numpy as np

from alek.base.arrays import Array
from alek.counts.profiles import COLUMN


class Habits:
    def __init__(self, text: str) -> None:
        """From lines of the form NAME = COLUMN > SHARE."""
        rows = [line.partition("#")[0].split() for line in text.splitlines()]
        self.names, _, columns, _, shares = zip(*filter(None, rows), strict=True)
        self._columns, self._shares = [COLUMN[column] for column in columns], np.array(shares, float)

    def of(self, profiles: Array) -> Array:
        """For each row of counts, a number with a bit for each habit."""
        held = profiles[:, self._columns] > self._shares * profiles[:, [COLUMN["uses"]]]
        return np.asarray(held @ (1 << np.arange(len(self.names))))
