"""What is counted in an essay's text, apart from its flags. Every count adds up over essays."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from alek.base.arrays import Array, bounds_of
from alek.checker import batched
from alek.counts.ngrams import START, key_of
from alek.counts.rare import RareCounts, rare_counts
from alek.settings import Thresholds
from alek.text.dictionary import LARGE
from alek.text.sentences import Passage
from alek.text.tags import ADJECTIVES, ADVERBS, COMMON_NOUNS, VERBS

if TYPE_CHECKING:
    from alek.checker import Checker
    from alek.store.model import Model

WINDOW = 50
_CONTENT = f"{COMMON_NOUNS} {VERBS} {ADJECTIVES} {ADVERBS}"
Counts = dict[str, Array]


def text_counts(texts: Iterable[str], checker: "Checker") -> Iterator[dict[str, float]]:
    model, threshold = checker.model, Thresholds(**checker.settings.thresholds).general
    for group in batched(texts, len):
        passage = model.analyzer.analyze(group)
        rare = np.array(list(rare_counts(passage, len(group), model.general, model.lexicon, threshold)))
        counter = _Counter(passage, len(group), model)
        counts = dict(zip(RareCounts._fields, rare.T, strict=True))
        counts |= counter.sizes() | counter.diversity() | counter.frequency() | counter.pairs() | counter.context()
        for values in zip(*(column.tolist() for column in counts.values()), strict=True):
            yield dict(zip(counts, values, strict=True))


class _Counter:
    def __init__(self, passage: Passage, texts: int, model: "Model") -> None:
        self.batch, self.text_ids, self.texts, self.model = passage.batch, passage.text_ids, texts, model
        batch = self.batch
        # A misspelling would pass for a rare word, and for a new one.
        self.listed = batch.alphabetic & (model.lexicon.dictionary.sizes(batch.words)[batch.word_ids] <= LARGE)
        self.uses = model.ngrams.counts(key_of(batch.hashes)).astype(float)

    def _total(self, mask: Array, values: Array | None = None) -> Array:
        return np.bincount(self.text_ids[mask], None if values is None else values[mask], self.texts)

    def _earlier(self, mask: Array) -> Array:
        """For each token in the mask, its text's last use of that word, counted within the mask; or -1."""
        keys = self.text_ids[mask].astype(np.int64) * len(self.batch.words) + self.batch.word_ids[mask]
        order = np.argsort(keys, kind="stable")
        earlier = np.full(len(keys), -1)
        earlier[order[1:]] = np.where(keys[order[1:]] == keys[order[:-1]], order[:-1], -1)
        return earlier

    def sizes(self) -> Counts:
        batch = self.batch
        return {
            "sentences": self._total(batch.position == 0),
            "commas": self._total(batch.among(",")),
            "listed_words": self._total(self.listed),
            "letters": self._total(self.listed, batch.by_type(len, int)),
        }

    def diversity(self) -> Counts:
        """A word is new in each window that holds it and does not hold its last use."""
        lengths, text_ids = self._total(self.listed), self.text_ids[self.listed]
        bounds, at = bounds_of(lengths), np.arange(len(text_ids))
        first_window = np.maximum.reduce([at - WINDOW + 1, self._earlier(self.listed) + 1, bounds[text_ids]])
        last_window = np.minimum(at, bounds[text_ids + 1] - WINDOW)
        return {
            "window_words": WINDOW * np.maximum(lengths - WINDOW + 1, 0),
            "window_types": np.bincount(text_ids, np.maximum(last_window - first_window + 1, 0), self.texts),
        }

    def frequency(self) -> Counts:
        lexicon, distinct = self.model.lexicon, self.listed & self.batch.tagged(_CONTENT)
        distinct[distinct.copy()] = self._earlier(distinct) < 0
        zipf = np.log10((lexicon.count[lexicon.ids(self.batch)] + 1) * (1e9 / lexicon.count.sum()))
        return {"content_types": self._total(distinct), "zipf_sum": self._total(distinct, zipf)}

    def pairs(self) -> Counts:
        batch, ngrams, next_uses = self.batch, self.model.ngrams, self.batch.shift(self.uses, 1)
        pairs = self.listed & batch.shift(self.listed, 1)
        together = ngrams.counts(key_of(batch.hashes, batch.shift(batch.hashes, 1)))
        # The table's rare false counts mostly pass that of one of the words.
        attested = pairs & (together > 0) & (together <= np.minimum(self.uses, next_uses))
        information = np.log2(np.maximum(together, 1) * float(ngrams.tokens) / np.maximum(self.uses * next_uses, 1))
        return {
            "word_pairs": self._total(pairs),
            "attested_pairs": self._total(attested),
            "pair_information": self._total(attested, information),
        }

    def context(self) -> Counts:
        ngrams, starts = self.model.ngrams, self.batch.bounds[:-1]
        stream = np.insert(self.batch.hashes, starts, START)
        in_context = np.delete(ngrams.log_probabilities(stream[None])[0], starts + np.arange(len(starts)))
        bits = (in_context - np.log((self.uses + 1) / ngrams.tokens)) / np.log(2)
        return {"context_bits": self._total(self.listed, bits)}
