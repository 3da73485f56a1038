"""Misuses per use, for each word and for all, and how they go with scores."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from alek.base.arrays import Array
from alek.documents.document import Document
from alek.study.assessment.grid import VERDICTS, Cell, Grid
from alek.study.correlation.bands import bands
from alek.study.correlation.coefficients import rounded, spearman
from alek.study.resampling import FEWEST_ITEMS, RESAMPLES, draws, interval

Figures = dict[str, Any]
_FEWEST_FOR_CORRELATION = 3
FEWEST_MISUSING = 5
"""With fewer essays that misuse a word, many resamples hold none, and those that remain feign certainty."""
_Z = 1.959964


def figures(grid: Grid, seed: int = 0) -> Figures:
    """docs/words.md describes the result. Scores are the documents' own."""
    scored = _Scored(grid)
    columns = [[row[at] for row in grid.rows] for at in range(len(grid.words))]
    by_word = [_of_cells([[cell] for cell in column], scored, seed) for column in columns]
    return {
        "essays": len(grid.rows),
        "scored": sum(map(len, scored.groups)),
        "words": [{"word": word, **own} for word, own in zip(grid.words, by_word, strict=True)],
        "all": _of_cells(grid.rows, scored, seed),
        "bootstrap": {"resamples": RESAMPLES, "seed": seed, "level": 0.95},
        "notes": scored.notes,
    }


class _Scored:
    """The observations. One score is one observation, however many files it was given for."""

    def __init__(self, grid: Grid) -> None:
        documents = [row[0].document for row in grid.rows if row]
        scales = sorted({one.score_scale for one in documents if one.score is not None and one.score_scale})
        groups: defaultdict[object, list[int]] = defaultdict(list)
        for number, document in enumerate(documents if len(scales) < 2 else ()):
            if document.score is not None:
                groups[document.hand_in or number].append(number)
        mixed = f"The scores are on different scales ({'; '.join(scales)}); assess each set by itself."
        self.notes = [mixed] if len(scales) > 1 else []
        self.groups = list(groups.values())
        self.firsts = [documents[group[0]] for group in self.groups]
        self.scores = np.array([one.score for one in self.firsts], float)
        self.bands = bands(self.scores) if self.groups else []


def _of_cells(rows: Sequence[Sequence[Cell]], scored: _Scored, seed: int) -> Figures:
    counts = np.array([[(len(cell.uses), len(cell.misuses)) for cell in row] for row in rows]).sum(axis=1)
    verdicts = Counter(cell.verdict for row in rows for cell in row)
    observed = np.array([counts[group].sum(axis=0) for group in scored.groups], int).reshape(-1, 2)
    by_band = [_named([scored.firsts[at] for at in band]) | _rate(observed[band]) for band in scored.bands]
    return {
        **_rate(counts),
        "verdicts": {verdict: verdicts[verdict] for verdict in VERDICTS},
        "bands": by_band,
        **_correlations(observed, scored.scores, by_band, seed),
    }


def _named(documents: list[Document]) -> Figures:
    ends = [end(documents, key=lambda one: one.score or 0) for end in (min, max)]
    low, high = (one.score_label or f"{one.score:g}" for one in ends)
    name = low if ends[0].score == ends[1].score else f"{low} to {high}"
    return {"band": name, "low": ends[0].score, "high": ends[1].score, "essays": len(documents)}


def _rate(counts: Array) -> Figures:
    """`counts` has a row of uses and misuses for each essay."""
    uses, misuses = counts[counts[:, 0] > 0].T
    return {
        "essays_using": len(uses),
        "uses": int(uses.sum()),
        "misuses": int(misuses.sum()),
        "misuse_rate": round(float(misuses.sum() / uses.sum()), 4) if len(uses) else None,
        "misuse_rate_interval": _wilson(uses, misuses) if len(uses) else None,
    }


def _wilson(uses: Array, misuses: Array) -> list[float]:
    """Unlike a bootstrap, it does not shrink to nothing in a band without a misuse.

    One writer's uses are not independent, so the sample counts for less where writers differ more than chance explains.
    """
    total = float(uses.sum())
    rate = float(misuses.sum()) / total
    spread, by_chance = float(np.square(misuses - rate * uses).sum()), total * rate * (1 - rate)
    size = total * by_chance / spread if spread > by_chance else total
    shift = _Z**2 / size
    reach = _Z * np.sqrt(rate * (1 - rate) / size + shift / size / 4)
    return [abs(round(float((rate + shift / 2 + side * reach) / (1 + shift)), 4)) for side in (-1, 1)]


def _correlations(observed: Array, scores: Array, by_band: list[Figures], seed: int) -> Figures:
    """Over the essays, and over the bands, that use the word."""
    found: Figures = dict.fromkeys(["spearman", "spearman_interval", "band_spearman"])
    using = observed[:, 0] > 0
    if using.sum() < _FEWEST_FOR_CORRELATION:
        return found
    rates, scores = observed[using, 1] / observed[using, 0], scores[using]
    found["spearman"] = rounded(spearman(rates, scores), 4)
    if found["spearman"] is not None and len(rates) >= FEWEST_ITEMS and np.count_nonzero(rates) >= FEWEST_MISUSING:
        resampled = [spearman(rates[drawn], scores[drawn]) for drawn in draws(len(rates), seed=seed)]
        found["spearman_interval"] = interval(np.concatenate(resampled))
    band_rates = np.array([band["misuse_rate"] for band in by_band if band["uses"]])
    if len(band_rates) >= _FEWEST_FOR_CORRELATION:
        found["band_spearman"] = rounded(spearman(band_rates, np.arange(len(band_rates))), 4)
    return found
