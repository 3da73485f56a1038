"""How often a class uses each word, against how often edited text does."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np

from alek.base.arrays import Array
from alek.counts.profiles import COLUMN
from alek.study.audit import significance
from alek.study.audit.writing import NONE, Writing, grouped, lemma_of
from alek.text.lexicon import ADJECTIVE, ADVERB, CATEGORY_NAMES, NOUN, VERB, Lexicon

_ROLES = {NOUN: ("singular", "plural"), VERB: ("verb",), ADJECTIVE: ("adjective",), ADVERB: ("adverb",)}
_TOPIC_LOG_RATIO = {NOUN: 0, VERB: 3.5, ADJECTIVE: 3.5, ADVERB: 5.5}
_LEAST_LOG_RATIO, _FEWEST_WRITERS = 1, 3
_PER, _LINES = 10_000, 3


@dataclass(eq=False)
class WordUse:
    writing: Writing
    word: str
    at: Array
    size: int
    """The class's words."""
    edited_uses: int
    edited_size: int
    evidence: float = 0.0
    """-log10 of the q-value for so many writers using it."""

    @property
    def category(self) -> int:
        return int(np.bincount(self.writing.categories[self.at]).argmax())

    @property
    def log_ratio(self) -> float:
        return significance.log_ratio(len(self.at), self.size, self.edited_uses, self.edited_size)

    @property
    def log_likelihood(self) -> float:
        return significance.log_likelihood(len(self.at), self.size, self.edited_uses, self.edited_size)

    @property
    def overused(self) -> bool:
        return significance.is_significant(self.evidence)

    def surprise(self, words_by_writer: Array) -> float:
        # A word that the corpus lacks is a name or a misspelling.
        if len(self.at) < _FEWEST_WRITERS or not self.edited_uses or self.log_ratio < _LEAST_LOG_RATIO:
            return 0.0
        writers = self.writing.independent_writers(self.at)
        chances = significance.chance_of_any(self.edited_uses / self.edited_size, words_by_writer)
        return significance.surprise(writers, chances) if writers >= _FEWEST_WRITERS else 0.0

    def lines(self, limit: int = _LINES) -> list[dict[str, Any]]:
        return [self.writing.line(at, at) for at in self.at[self.writing.varied(self.at)[:limit]].tolist()]

    def to_dict(self) -> dict[str, Any]:
        return {
            "word": self.word,
            "part_of_speech": CATEGORY_NAMES[self.category],
            "uses": len(self.at),
            "writers": self.writing.writers_of(self.at),
            "rate": round(_PER * len(self.at) / self.size, 3),
            "edited_uses": self.edited_uses,
            "edited_rate": round(_PER * self.edited_uses / self.edited_size, 3),
            "log_likelihood": round(self.log_likelihood, 1),
            "log_ratio": round(self.log_ratio, 2),
        }


def _edited_uses(writing: Writing) -> Array:
    """By word. The corpus's profiles are by form and part of speech, and each such reading belongs to one word."""
    model = writing.model
    forms = set(writing.batch.words)
    for word in writing.words:
        forms.update(form for counts in model.word_counts for form in counts.forms.get(word, ()))
    listed, numbers = sorted(forms), {word: number for number, word in enumerate(writing.words)}
    rows, uses = model.profiles.of(listed), np.zeros(len(numbers), np.int64)
    for category, roles in _ROLES.items():
        counts = rows[:, [COLUMN[f"role:{role}"] for role in roles]].sum(axis=1)
        for row in np.flatnonzero(counts).tolist():
            if (number := numbers.get(lemma_of(model, listed[row], category))) is not None:
                uses[number] += counts[row]
    return uses


def word_uses(writing: Writing, chosen: Collection[str] | None) -> list[WordUse]:
    """Every word of the class, or the chosen ones, the most over-used first."""
    edited, size = _edited_uses(writing), int(writing.counted.sum())
    edited_size = sum(int(part["counts"][:, COLUMN["uses"]].sum()) for part in writing.model.profiles.parts)
    found = []
    for at in grouped(writing.word_ids, np.flatnonzero(writing.word_ids != NONE)):
        number = writing.word_ids[at[0]]
        if chosen is None or writing.words[number] in chosen:
            found.append(WordUse(writing, writing.words[number], at, size, int(edited[number]), edited_size))
    words_by_writer = np.bincount(writing.writers[writing.counted], minlength=writing.writer_count)
    surprises = [use.surprise(words_by_writer) for use in found]
    for use, evidence in zip(found, significance.corrected(surprises, len(found)), strict=True):
        use.evidence = evidence
    return sorted(found, key=lambda use: (-np.sign(use.log_ratio) * use.log_likelihood, use.word))


def topic_words(overused: list[WordUse], prompt_words: Collection[str], lexicon: Lexicon) -> set[str]:
    """Words whose over-use tells what the essays are about, and not how they are written.

    These are the task's own words, the nouns and their relatives, and words far commoner than a habit makes them.
    """
    nouns = {use.word for use in overused if use.category == NOUN}
    akin = {word for noun in nouns for category in (VERB, ADJECTIVE) for word in lexicon.relatives(noun, category)}
    striking = {use.word for use in overused if use.log_ratio >= _TOPIC_LOG_RATIO[use.category]}
    return striking | akin | set(prompt_words)
