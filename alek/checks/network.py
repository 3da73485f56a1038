"""The small context network as a check, and how either network's verdict becomes findings."""

from collections.abc import Iterator

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import Finding, Judgement, Page
from alek.models.context.time_frame import time_frames
from alek.models.labels import fixes
from alek.models.network import Verdict
from alek.text.tokens import CLINGING

_MOST_LABELS, _LEAST_SHARE = 3, 0.07
_CACHED_ROWS = 256
"""A copy of all the rows at once would take tens of megabytes."""
_COMMON_RANK = 12_000


def _open_to_doubt(page: Page) -> Array:
    """Names are left alone, and numbers, brackets and symbols are a matter of layout."""
    named = page.titled & ((page.ids == 0) | (page.ids > _COMMON_RANK) | page.after(page.titled))
    wordlike = page.batch.by_type(lambda name: name[0].isalpha() or name in CLINGING, bool)
    return np.asarray(wordlike & ~named)


def _likeliest_labels(log_chances: Array, rows: Array) -> Iterator[tuple[list[int], list[float]]]:
    """For each of these rows, the numbers of its likeliest labels, best first, and their shares."""
    for first in range(0, len(rows), _CACHED_ROWS):
        block = log_chances[rows[first : first + _CACHED_ROWS]]
        own, numbers, logs = np.arange(len(block)), [], []
        for _ in range(_MOST_LABELS):
            numbers.append(block.argmax(axis=1))
            logs.append(block[own, numbers[-1]])
            block[own, numbers[-1]] = -np.inf
        yield from zip(np.column_stack(numbers).tolist(), np.exp(np.column_stack(logs)).round(3).tolist(), strict=True)


def _changes_something(page: Page, at: int, size: int, tokens: tuple[str, ...], label: str) -> bool:
    if size != len(tokens):
        return True
    written, new = " ".join(page.batch.tokens[at : at + size]), " ".join(tokens)
    return new.lower() != written.lower() or (new != written and label in ("capital", "lower"))


def findings(page: Page, verdict: Verdict, labels: list[str]) -> Iterator[Finding]:
    kept = _open_to_doubt(page)[verdict.suspects]
    suspects = verdict.suspects[kept]
    chances = (1 / (1 + np.exp(-verdict.odds[suspects].astype(float)))).round(2).tolist()
    likeliest = _likeliest_labels(verdict.edits, np.flatnonzero(kept))
    for at, chance, (numbers, shares) in zip(suspects.tolist(), chances, likeliest, strict=True):
        yield Finding(at, 1, None, {"chance_wrong": chance})
        for number, share in zip(numbers, shares, strict=True):
            if share < _LEAST_SHARE:
                break
            label = labels[number]
            options = fixes(page.batch, page.lexicon, at, label)
            for size, tokens in options:
                if _changes_something(page, at, size, tokens, label):
                    preference = share * len(options) ** -0.5
                    evidence = {"chance_wrong": chance, "chance_of_fix": round(100 * preference) / 100}
                    yield Finding(at, size, tokens, evidence, 0.0, preference)


def judge(page: Page) -> Judgement:
    network = page.model.network_in(page.settings.network)
    verdict = network.judge(page.batch, page.limits.suspect_odds, time_frames(page.batch, page.essays, page.lexicon))
    return Judgement(verdict.odds, findings(page, verdict, network.labels))
