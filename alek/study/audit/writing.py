"""All that a class wrote, as one batch: each token's word, writer and flag."""

from collections.abc import Hashable, Sequence
from functools import cache, cached_property, partial
from typing import Any

import numpy as np

from alek.base.arrays import Array, bounds_of, mix, ranges, run_starts
from alek.checker import batched
from alek.counts.profiles import Company, company
from alek.documents.document import Document
from alek.flag import Flag
from alek.outputs.results import concordance_line
from alek.store.model import Model
from alek.study.habits import model_of
from alek.text.batch import Batch
from alek.text.cues import CATEGORY_OF_CUE, cues_of
from alek.text.lexicon import CATEGORY_NAMES, NOUN, SLOT
from alek.text.tokens import intern

COPIED_TOKENS = 7
"""A run of this many tokens that two essays share was copied, from the task or from one another."""
NONE = -1


def grouped(keys: Array, rows: Array) -> list[Array]:
    """The rows that have the same key, together."""
    rows = rows[np.argsort(keys[rows], kind="stable")]
    return np.split(rows, run_starts(keys[rows])[1:]) if len(rows) else []


def lemma_of(model: Model, form: str, category: int) -> str:
    """The word that a form belongs to as a noun, verb, adjective or adverb, even if no dictionary has the form."""
    lexicon = model.lexicon
    owners = [word for counts in model.word_counts for word in counts.owners(form)]
    if category == NOUN:  # the lexicon lists some plurals, such as "things", as words of their own too
        for word in owners:
            if word != form and lexicon.forms[SLOT["NNS"], lexicon.id(word)] == lexicon.index.get(form):
                return word
    if lemma := lexicon.lemmas[category, lexicon.id(form)]:
        return str(lexicon.words[lemma])
    return form if form in owners or not owners else owners[0]


class Writing:
    def __init__(
        self, essays: Sequence[Document], flags: Sequence[Sequence[Flag]], writers: Sequence[Hashable], model: Model
    ) -> None:
        self.essays, self.model = essays, model
        self.model_of = cache(partial(model_of, model))
        groups = list(batched((essay.checked or essay.text for essay in essays), len))
        passages = [model.analyzer.analyze(texts) for texts in groups]
        firsts = bounds_of(np.array(list(map(len, groups))))
        self.batch = Batch.join([passage.batch for passage in passages])
        self.essay_ids = np.concatenate([one.text_ids + first for one, first in zip(passages, firsts, strict=False)])
        self.starts = np.concatenate([passage.starts for passage in passages])
        self.ends = np.concatenate([passage.ends for passage in passages])
        numbers = {writer: number for number, writer in enumerate(dict.fromkeys(writers))}
        self.writer_count = len(numbers)
        self.writers = np.array([numbers[writer] for writer in writers])[self.essay_ids]
        self.flags = [flag for own in flags for flag in own]
        self.flag_ids = self._flag_ids(np.repeat(np.arange(len(essays)), list(map(len, flags))))
        self.cues = cues_of(self.batch, model.lexicon)
        self.categories = CATEGORY_OF_CUE[self.cues[0]]
        self.counted = self.batch.alphabetic & ~self.batch.compounded
        """The tokens that count as words, as they do in the corpus."""
        self.words, self.word_ids = self._lemmas()
        """The nouns, verbs, adjectives and adverbs, and each token's number among them, or NONE."""

    def _flag_ids(self, flag_essays: Array) -> Array:
        """For each token, the flag on it, or NONE."""
        origins = bounds_of(np.array([len(essay.text) + 1 for essay in self.essays]))
        spans = np.array([(flag.start, flag.end) for flag in self.flags], np.int64).reshape(-1, 2)
        firsts = np.searchsorted(self.ends + origins[self.essay_ids], spans[:, 0] + origins[flag_essays], "right")
        sizes = np.searchsorted(self.starts + origins[self.essay_ids], spans[:, 1] + origins[flag_essays]) - firsts
        found = np.full(len(self.batch), NONE)
        found[ranges(firsts, sizes.clip(0))] = np.repeat(np.arange(len(spans)), sizes.clip(0))
        return found

    def _lemmas(self) -> tuple[list[str], Array]:
        batch, size = self.batch, len(CATEGORY_NAMES)
        at = np.flatnonzero((self.categories >= 0) & self.counted)
        readings, places = np.unique(batch.word_ids[at] * size + self.categories[at], return_inverse=True)
        words, ids = intern([lemma_of(self.model, batch.words[one // size], one % size) for one in readings.tolist()])
        found = np.full(len(batch), NONE)
        found[at] = ids[places]
        return words, found

    @cached_property
    def company(self) -> Company:
        return company(self.batch)

    @cached_property
    def _voices(self) -> Array:
        """For each token its writer or, if it was copied, a number for the most widely copied run that holds it."""
        batch, tokens = self.batch, len(self.batch)
        runs = mix(0, batch.hashes)
        for step in range(1, COPIED_TOKENS):
            runs = mix(runs, np.roll(batch.hashes, -step))
        whole = np.arange(tokens) + COPIED_TOKENS <= np.searchsorted(self.essay_ids, self.essay_ids, "right")
        run_ids = np.unique(runs, return_inverse=True)[1]
        holders = np.bincount(np.unique(run_ids * self.writer_count + self.writers) // self.writer_count)[run_ids]
        starting = np.where(whole & (holders > 1), holders * tokens + run_ids, 0)
        widest = starting
        for step in range(1, COPIED_TOKENS):
            widest = np.maximum(widest, np.roll(starting, step))
        return np.where(widest > 0, self.writer_count + widest, self.writers)

    def writers_of(self, at: Array) -> int:
        return len(np.unique(self.writers[at]))

    def independent_writers(self, at: Array) -> int:
        """All who copied one run count as one."""
        voices = self._voices[at]
        own = voices < self.writer_count
        copied = voices[~own & ~np.isin(self.writers[at], voices[own])]
        return min(len(np.unique(voices[own])) + len(np.unique(copied)), self.writers_of(at))

    def varied(self, at: Array) -> Array:
        """An order of the tokens in which each writer and each copied run comes once before any comes again."""
        repeats = np.full(len(at), 2)
        for keys in (self.writers, self._voices):
            repeats[np.unique(keys[at], return_index=True)[1]] -= 1
        return np.argsort(repeats, kind="stable")

    def line(self, first: int, last: int, flag: int = NONE) -> dict[str, Any]:
        """The concordance line of the tokens `first` to `last`."""
        batch, essay = self.batch, self.essays[self.essay_ids[first]]
        start, end = int(self.starts[first]), int(self.ends[last])
        sentence = int(self.starts[first - batch.position[first]]), int(self.ends[last + batch.remaining[last]])
        return concordance_line(essay, start, end, sentence, self.flags[flag] if flag != NONE else None)
