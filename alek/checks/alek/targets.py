"""Which tokens ALEK looks at, and against which counts."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import Page
from alek.counts.measures import Windows
from alek.settings import Thresholds
from alek.store.model import Model
from alek.text.cues import CATEGORY_OF_CUE, cues_of, is_sound, windows
from alek.text.lexicon import ADVERB, CATEGORY_NAMES

_SOURCE_SHIFT = 20
"""A model is named by one number: that of its counts, shifted by this, and its own among them."""
_CHI_SQUARE_USES = 2800
"""A thinner model lacks the templates that excuse a rare pair, so chi-square would flag right English. A word that the
user built or named is tested all the same."""


def _owners(model: Model, chosen: tuple[str, ...], form: str) -> dict[str, tuple[int, int]]:
    """The words that this is a form of, each with the number of its counts and its own among them."""
    owners: dict[str, tuple[int, int]] = {}
    for source, counts in enumerate(model.word_counts):
        for word, number in counts.owners(form).items():
            if not chosen or word in _named(model, chosen):
                owners.setdefault(word, (source, number))
    return owners


@lru_cache(8)
def _named(model: Model, chosen: tuple[str, ...]) -> set[str]:
    words = {word for term in chosen for word in term.lower().split()}
    return set(map(model.lexicon.headword, words)) | words


@lru_cache(1 << 16)
def _by_category(model: Model, chosen: tuple[str, ...], form: str) -> tuple[int, ...]:
    """The form's model when it is a noun, a verb, an adjective, an adverb or none of these; -1 for no model."""
    owners, lexicon = _owners(model, chosen, form), model.lexicon
    lemmas = [lexicon.words[lemma] for lemma in lexicon.lemmas[:, lexicon.id(form)].tolist()]
    # A form that is a word of its own in one role, as "meeting" is, does not borrow another word's model there.
    other = next(iter(owners.values()), (0, -1))
    found = [owners.get(lemma, other if chosen or lemma == lexicon.words[0] else (0, -1)) for lemma in lemmas]
    return tuple(-1 if number < 0 else source << _SOURCE_SHIFT | number for source, number in [*found, other])


def target_windows(page: Page, looked_at: Array, *, everything: bool = False) -> Iterator[tuple[Array, Windows]]:
    """Groups of target tokens with their windows. Words with no model get the general measures alone."""
    batch, model, chosen = page.batch, page.model, page.settings.words
    cues, thresholds = cues_of(batch, page.lexicon), Thresholds(**page.settings.thresholds)
    category = CATEGORY_OF_CUE[cues[0]]
    needed = np.unique(batch.word_ids[looked_at])
    table = np.full((len(batch.words), len(CATEGORY_NAMES) + 1), -1, np.int32)
    for word in needed.tolist():
        table[word] = _by_category(model, chosen, batch.words[word])
    models = table[batch.word_ids, category]
    content = (category >= 0) & is_sound(cues[1]) & ~(batch.capitalized & (batch.position > 0))
    targets = looked_at & (page.chosen if chosen else content & ((models >= 0) | (category != ADVERB)))
    for source, counts in [*enumerate(model.word_counts), (-1, None)]:
        at = np.flatnonzero(targets & (models >> _SOURCE_SHIFT == source))
        if len(at):
            general = counts.general if counts else model.general
            words = models[at] & (1 << _SOURCE_SHIFT) - 1
            unasked = source == len(model.word_counts) - 1 and not chosen
            around = windows(batch, cues, at)
            yield at, Windows(around, general, thresholds, counts, words, everything, _CHI_SQUARE_USES * unasked)
