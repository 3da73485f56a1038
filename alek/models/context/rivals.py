"""For each word, the words that are most often meant in its place."""

import numpy as np

from alek.base.arrays import Array, Part, ranges
from alek.text.lexicon import Lexicon

INFLECTIONS = ("NN", "NNS", "VB", "VBZ", "VBD", "VBN", "VBG")


class Rivals:
    """Common words have theirs listed. Those of any other word, a user's own included, are its other forms."""

    def __init__(self, part: Part, lexicon: Lexicon) -> None:
        self._listed, self._bounds, self._lexicon = part["rival_ids"], part["rival_bounds"], lexicon

    def of(self, ids: Array) -> tuple[Array, Array, Array]:
        """For each rival: the place of its word in `ids`, its id and its hash. A word's rivals stand together."""
        common, rare = (np.flatnonzero(mask) for mask in (ids < len(self._bounds) - 1, ids >= len(self._bounds) - 1))
        sizes = np.diff(self._bounds)[ids[common]]
        listed = ranges(self._bounds[ids[common]], sizes)

        forms = np.column_stack([self._lexicon.inflected(ids[rare], slot) for slot in INFLECTIONS])
        rows, slots = np.nonzero((forms > 0) & (forms != ids[rare, None]))
        rivals = np.concatenate([self._listed[listed], forms[rows, slots]])
        return np.concatenate([np.repeat(common, sizes), rare[rows]]), rivals, self._lexicon.hashes(rivals)
