"""What a course teaches, lesson by lesson: corrected text, planted mistakes and slips, mixed."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from random import Random
from typing import NamedTuple

import numpy as np

from alek.build.lessons.exercises import Exercise, joined, lesson_of
from alek.build.slips.generator import Lesson, corrupt
from alek.build.training.pool import RUN, Pool
from alek.store.model import bundled
from alek.text.batch import Batch

_LESSON_SENTENCES = 6000
_LABEL_LESSONS, _FEWEST_LABEL_USES = 6, 6
_FEWEST_CORRECTED_USES, _FEWEST_PLANTED_USES = 4, 60
_KEPT_OF_CORRECTED = (1.0, 1.0, 1.0, 0.6)
_KEPT_OF_PLANTED = (1.0, 1.0, 1.0, 0.0)


class Mix(NamedTuple):
    """The shares of a lesson's sentences."""

    slips: float = 1.0
    """Edited sentences with errors made by rule."""
    planted: float = 0.0
    corrected: float = 0.0
    relapsed: float = 0.0
    """Corrected sentences, put right, and then with errors made by rule."""


def _in_turn(total: int, count: int, seed: int, number: int) -> list[int]:
    """The numbered few of all. Every item comes once before any comes again, in a new order each time."""
    first = number * count
    rounds = range(first // total, (first + count) // total + 1)
    order = np.concatenate([np.random.default_rng([seed, one]).permutation(total) for one in rounds])
    return list(order[first % total :][:count].tolist())


def _no_text() -> Batch:
    return Batch.of([])


@dataclass(eq=False)
class Syllabus:
    pool: Pool | None
    seed: int
    corrected: Sequence[Exercise] = ()
    planted: Sequence[Exercise] = ()
    mix: Mix = Mix()  # noqa: RUF009

    @cached_property
    def _put_right(self) -> Pool:
        lesson = lesson_of(self.corrected, _no_text(), Random(0), (0.0,))
        return Pool(bundled().analyzer.tagger.tag(lesson.batch), lesson.time_frames)

    def _count(self, share: float, available: int) -> int:
        return min(round(share * _LESSON_SENTENCES), available)

    def _slips(self, pool: Pool, share: float, number: int) -> Lesson:
        runs = -(-len(pool.time_frames) // RUN)
        chosen = np.array(_in_turn(runs, self._count(share / RUN, runs), self.seed, number))
        sentences = (chosen[:, None] * RUN + np.arange(RUN)).ravel()
        sound, frames = pool.take(sentences[sentences < len(pool.time_frames)])
        return corrupt(sound, bundled().lexicon, self.seed * 1_000_003 + number, frames, bundled().ngrams)

    def _drawn(self, exercises: Sequence[Exercise], share: float, kept: Sequence[float], number: int) -> Lesson:
        chosen = _in_turn(len(exercises), self._count(share, len(exercises)), self.seed, number)
        drawn = [exercises[one] for one in chosen]
        sources = np.unique([one.source for one in drawn if one.source >= 0])
        sound = self.pool.batch.take(sources) if self.pool and len(sources) else _no_text()
        return lesson_of(drawn, sound, Random(self.seed * 1_000_003 + number), kept)

    def lesson(self, number: int) -> Lesson:
        mix, parts = self.mix, []
        if mix.slips and self.pool:
            parts.append(self._slips(self.pool, mix.slips, number))
        if mix.planted and self.planted:
            parts.append(self._drawn(self.planted, mix.planted, _KEPT_OF_PLANTED, number))
        if mix.corrected and self.corrected:
            parts.append(self._drawn(self.corrected, mix.corrected, _KEPT_OF_CORRECTED, number))
        if mix.relapsed and self.corrected:
            # The corpus never counted these sentences, so they have no share to take out of its counts.
            parts.append(replace(self._slips(self._put_right, mix.relapsed, number), sound=_no_text()))
        return joined(parts)

    def labels(self) -> list[str]:
        """The edits that a network learns to name. Rarer ones count as a bare "replace" or "insert"."""
        common = {"replace", "insert"}
        if self.pool:
            lessons = (self._slips(self.pool, 1.0, number) for number in range(_LABEL_LESSONS))
            common |= _used(Counter(label for one in lessons for label in one.labels if label), _FEWEST_LABEL_USES)
        for exercises, fewest in ((self.corrected, _FEWEST_CORRECTED_USES), (self.planted, _FEWEST_PLANTED_USES)):
            common |= _used(Counter(error.label for one in exercises for error in one.errors), fewest)
        return sorted(common)


def _used(uses: Counter[str], fewest: int) -> set[str]:
    return {label for label, count in uses.items() if count >= fewest}
