"""Sentences whose errors are known, and how they become a lesson."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array
from alek.build.lessons.alignment import Error
from alek.build.slips.generator import KEEP, Lesson
from alek.models.context.time_frame import WIDTH
from alek.text.batch import Batch
from alek.text.tokens import CLINGING, match_case

_ALONE_SHARE = 0.12


class Exercise(NamedTuple):
    tokens: Sequence[str]
    glued: Sequence[bool]
    errors: Sequence[Error]
    """In order, and placed from the start of the sentence."""
    time_frame: Array
    source: int = -1
    """The sentence of the pool that it was made from, if any."""

    def mended(self, kept: Sequence[bool]) -> tuple[list[str], list[bool], list[str]]:
        """Its tokens, their spacing and their labels, with only some of its errors left in."""
        tokens: list[str] = []
        glued: list[bool] = []
        marks: dict[int, str] = {}
        done = 0
        for ((at, size, fix), label), keep in zip(self.errors, kept, strict=True):
            tokens += self.tokens[done:at]
            glued += self.glued[done:at]
            done = max(done, at)
            if keep:
                marks.setdefault(len(tokens), label)
            elif at == done:
                tokens += fix
                glued += [token in CLINGING for token in fix]
                done += size
        rest = list(self.tokens[done:])
        if done == 0 and tokens and rest and rest[0] != "I":  # a word now stands before the first
            rest[0] = rest[0].lower()
        tokens, glued = tokens + rest or ["."], glued + list(self.glued[done:]) or [False]
        tokens[0] = match_case(self.tokens[0][0], tokens[0])
        return tokens, glued, [marks.get(at, KEEP) for at in range(len(tokens))]


def lesson_of(exercises: Sequence[Exercise], sound: Batch, random: Random, kept_shares: Sequence[float]) -> Lesson:
    """Each sentence keeps one of `kept_shares` of its errors, so that no two readings of it are the same."""
    mended = []
    for exercise in exercises:
        share = random.choice(kept_shares)
        mended.append(exercise.mended([random.random() < share for _ in exercise.errors]))
    batch = Batch.of([tokens for tokens, _, _ in mended], [one for _, glued, _ in mended for one in glued])
    frames = [one.time_frame * (random.random() >= _ALONE_SHARE) for one in exercises]
    labels = [label for _, _, own in mended for label in own]
    return Lesson(batch, labels, sound, np.array(frames, np.uint8).reshape(-1, WIDTH))


def joined(lessons: Sequence[Lesson]) -> Lesson:
    return Lesson(
        Batch.join([one.batch for one in lessons]),
        [label for one in lessons for label in one.labels],
        Batch.join([one.sound for one in lessons]),
        np.vstack([one.time_frames for one in lessons]),
    )
