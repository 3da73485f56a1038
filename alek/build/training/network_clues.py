"""The network's inputs for sentences that the corpus has counted, as they would be if it had not."""

import numpy as np

from alek.base.arrays import Array, look_up
from alek.counts.ngrams import ORDER, NgramModel, key_of
from alek.counts.profiles import Profiles, count_profiles
from alek.models.context.clues import Clues, Knowledge
from alek.models.context.ngram_clues import Counter, neighbours
from alek.models.context.rivals import Rivals
from alek.store.model import bundled
from alek.text.batch import Batch


def _counts_without(sound: Batch, model: NgramModel, forgotten: int) -> Counter:
    """The model was counted on the very sentences of the lesson. Take their share out, or it would give the answers."""
    if not len(sound):
        return lambda keys, _: model.counts(keys)
    words = [neighbours(sound, offset) for offset in range(1 - ORDER, 0)] + [sound.hashes]
    own = [np.unique(key_of(*words[-order:]), return_counts=True) for order in range(1, ORDER + 1)]

    def counts(keys: Array, order: int) -> Array:
        found = model.counts(keys)
        at = np.flatnonzero((found > 0) & (found < 100))
        uses = look_up(*own[order - 1], keys[at])
        left = found[at] - uses - forgotten * (uses > 0) * (keys[at] % np.uint64(3) == 0)
        found[at] = left * (left >= model.cutoffs[:, order - 1].min())
        return found

    return counts


def _profiles_without(sound: Batch, profiles: Profiles) -> Profiles:
    if not len(sound):
        return profiles
    own = count_profiles(sound)
    return Profiles([*profiles.parts, own | {"counts": -own["counts"]}])


def held_out_clues(batch: Batch, time_frames: Array, sound: Batch, rivals: Rivals, forgotten: int = 0) -> Clues:
    """`sound` is the edited text that `batch` was made from. Some of its n-grams lose `forgotten` further uses."""
    model = bundled()
    assert isinstance(model.ngrams, NgramModel)
    counts = _counts_without(sound, model.ngrams, forgotten)
    return Knowledge(model.lexicon, _profiles_without(sound, model.profiles), rivals, counts).clues(batch, time_frames)
