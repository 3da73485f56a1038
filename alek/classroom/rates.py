"""Rates per 1,000 words with their intervals, and the table of them."""

import io
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from alek.classroom.assignment import Assignment
from alek.classroom.hand_ins import HandIn
from alek.classroom.marks import likeness
from alek.flag import KINDS
from alek.outputs.parts.cells import row_writer

_TAIL = 0.025


class Rate(NamedTuple):
    """Per 1,000 words, with a 95% interval."""

    rate: float
    low: float
    high: float
    flags: int


def rate_of(hand_ins: Sequence[HandIn], kind: str | None = None) -> Rate:
    """The exact Poisson interval, widened because errors come in clusters.

    The variance is the larger of two: with a writer's repeats of one error taken as one event, and between essays.
    """
    from scipy.special import gammaincinv

    repeats = [
        Counter(likeness(mark.as_left) for mark in one.marks if mark.counts and kind in (None, mark.flag.kind))
        for one in hand_ins
    ]
    flags, words = np.array([own.total() for own in repeats]), np.array([max(one.words, 1) for one in hand_ins])
    total = int(flags.sum())
    variance = float(sum(count**2 for own in repeats for count in own.values()))
    if (essays := len(hand_ins)) > 1:
        surplus = flags - words * total / words.sum()
        variance = max(variance, float(surplus @ surplus) * essays / (essays - 1))
    cluster = variance / total if total else 1.0
    events, per_event = total / cluster, 1000 * cluster / int(words.sum())
    low = float(gammaincinv(events, _TAIL)) if total else 0.0
    return Rate(events * per_event, low * per_event, float(gammaincinv(events + 1, 1 - _TAIL)) * per_event, total)


def rates_table(assignments: Iterable[Assignment]) -> bytes:
    """CSV with a row for each hand-in. An unread one has its reason, and no figures."""
    out = io.StringIO()
    figures = ["words", "flags", "flags_per_1000_words", "own_marks", *KINDS]
    write = row_writer(out, ["assignment", "student", "file", "state", *figures, "note", "signature"])
    for assignment in assignments:
        for one in assignment.hand_ins():
            own = sum(mark.stands and mark.origin == "teacher" for mark in one.marks)
            counts = [one.words, one.kinds.total(), round(one.rate or 0, 1), own, *map(one.kinds.__getitem__, KINDS)]
            about = [assignment.name, one.student, one.path, one.state]
            note = one.problem or "; ".join(one.unread_parts)
            write([*about, *(counts if one.ready else [""] * len(counts)), note, one.signature or ""])
    # Excel reads UTF-8 only after this mark.
    return out.getvalue().encode("utf-8-sig")
