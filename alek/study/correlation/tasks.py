"""Telling whether essays were marked on more than one scale, in which case their scores must not be pooled."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array
from alek.documents.document import Document
from alek.study.correlation.measures import Measured

_BY_TABLE = "their tables"
_LEVEL = 0.05
_HIGHER_TOP, _FAR_HIGHER_TOP = 1.3, 2.5
_NUMBERS = re.compile(r"(\d+)")


class Tasks(NamedTuple):
    source: str
    """What parts them, in words: "the column 'essay_set'"."""
    groups: dict[str, list[Measured]]
    apart: bool
    task_of: Callable[[Document], str]


def find_tasks(essays: Sequence[Measured], always_apart: bool = False) -> Tasks | None:
    """The first grouping whose scales differ, else the first that a column gives. None if there is one task."""
    ways = (Tasks(source, _grouped(essays, task_of), False, task_of) for source, task_of in _ways(essays))
    found = [one for one in ways if len(one.groups) > 1]
    for one in found:
        if always_apart or _scales_differ(list(one.groups.values())):
            return one._replace(apart=True)
    return next((one for one in found if one.source != _BY_TABLE and len(one.groups) < len(essays)), None)


def _ways(essays: Sequence[Measured]) -> Iterator[tuple[str, Callable[[Document], str]]]:
    def under(heading: str) -> Callable[[Document], str]:
        return lambda document: dict(document.tasks).get(heading) or "(none)"

    for heading in dict.fromkeys(heading for essay in essays for heading, _ in essay.document.tasks):
        yield f"the column {heading!r}", under(heading)
    yield _BY_TABLE, lambda document: document.columns.table if document.columns else "(none)"


def _grouped(essays: Sequence[Measured], task_of: Callable[[Document], str]) -> dict[str, list[Measured]]:
    groups = defaultdict(list)
    for essay in essays:
        groups[task_of(essay.document)].append(essay)
    return {name: groups[name] for name in sorted(groups, key=lambda name: _NUMBERS.sub(lambda n: n[0].zfill(9), name))}


def _scales_differ(groups: list[list[Measured]]) -> bool:
    if len({essay.document.score_scale for group in groups for essay in group}) > 1:
        return True
    scores = [np.array([essay.document.score for essay in group], float) for group in groups]
    everyone = np.sort(np.concatenate(scores))
    return any(_stops_short(own, everyone, len(groups)) for own in scores)


def _stops_short(own: Array, everyone: Array, task_count: int) -> bool:
    """Whether a task's scores end well below the others', and more so than a weak or small group's would by chance."""
    within = int(np.searchsorted(everyone, own.max(), side="right"))
    # The top of the rest, without the odd outlier.
    top = everyone[-1 - (len(everyone) - len(own)) // 20]
    if within == len(everyone) or top < _HIGHER_TOP * own.max():
        return False
    if len(own) > 1 and within == len(own) and top > max(_FAR_HIGHER_TOP * own.max(), 10):
        return True
    from scipy import stats  # slow to load

    return bool(stats.hypergeom.pmf(len(own), len(everyone), within, len(own)) < _LEVEL / task_count)
