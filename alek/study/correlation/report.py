"""How flags and rare n-grams go with human scores: the paper's Table 1, and the same essay by essay."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from alek.base.arrays import Array
from alek.outputs.results import per_thousand
from alek.study.correlation.bands import bands
from alek.study.correlation.coefficients import beyond_chance, p_value, plain_and_partial, rounded, spearman
from alek.study.correlation.measures import FLAG_RATE, MEASURES, Measure, Measured, scores_of
from alek.study.resampling import FEWEST_ITEMS, RESAMPLES, interval, times_drawn

CORRELATIONS = ("spearman", "pearson", "partial_spearman", "partial_pearson")
_FEWEST_FOR_CORRELATION, _FEWEST_FOR_KINDS = 3, 10
FEWEST_BANDS = 3


def report(essays: Sequence[Measured], seed: int = 0) -> dict[str, Any]:
    """The figures for essays that all have a score. One that is undefined is None."""
    scores = scores_of(essays)
    groups = [[essays[at] for at in group] for group in bands(scores)]
    by_essay, by_kind, whole = _by_essay(essays, seed), _by_kind(essays), _band(essays)
    return {
        **_pooled(essays),
        "scores": whole["band"],
        "lowest": whole["low"],
        "highest": whole["high"],
        "ends": _ends(essays),
        "bands": [_band(group) for group in groups],
        "measures": {one.name: by_essay[one] | _by_band(one, groups) for one in MEASURES},
        "by_kind": by_kind,
        "telling_kinds": _telling_kinds(by_kind, len(essays)),
        "by_l1": _by_language(essays),
        "bootstrap": {"resamples": RESAMPLES, "seed": seed, "level": 0.95},
        "notes": _notes(scores, len(groups)),
        "by_task": {},
    }


def report_by_task(tasks: dict[str, list[Measured]], seed: int = 0) -> dict[str, Any]:
    """A report for each task. No figure above them sets one task's scores beside another's."""
    essays = [essay for group in tasks.values() for essay in group]
    reports = {name: report(group, seed) for name, group in tasks.items()}

    def mean(section: str, name: str, figure: str) -> float | None:
        known = [(one[section].get(name, {}).get(figure), one["essays"]) for one in reports.values()]
        known = [(value, size) for value, size in known if value is not None]
        return (
            rounded(sum(value * size for value, size in known) / sum(size for _, size in known), 4) if known else None
        )

    undefined = [f"{name}_{part}" for name in CORRELATIONS for part in ("interval", "p")]
    return {
        **_pooled(essays),
        **dict.fromkeys(["mean_score", "scores", "lowest", "highest", "ends"]),
        "bands": [],
        "measures": {
            one.name: {"unit": one.unit, "essays": len(essays), "bands": 0}
            | {figure: mean("measures", one.name, figure) for figure in (*CORRELATIONS, "band_spearman")}
            | dict.fromkeys(undefined)
            for one in MEASURES
        },
        "by_kind": {
            kind: one | {"spearman": mean("by_kind", kind, "spearman")} for kind, one in _by_kind(essays).items()
        },
        "telling_kinds": [],
        "by_l1": {language: one | {"mean_score": None} for language, one in _by_language(essays).items()},
        "bootstrap": next(iter(reports.values()))["bootstrap"],
        "notes": [],
        "by_task": reports,
    }


def _pooled(essays: Sequence[Measured]) -> dict[str, Any]:
    return {
        "essays": len(essays),
        "words": sum(essay.counts["words"] for essay in essays),
        "flags": sum(essay.counts["flags"] for essay in essays),
        "mean_score": rounded(scores_of(essays).mean()),
        **{one.name: (rate := one.pooled(essays)) and round(rate, 4) for one in MEASURES},
    }


def _band(essays: Sequence[Measured]) -> dict[str, Any]:
    scores = scores_of(essays)
    ends = [essays[int(at)].document for at in (scores.argmin(), scores.argmax())]
    low, high = (one.score_label or f"{one.score:g}" for one in ends)
    name = low if scores.min() == scores.max() else f"{low} to {high}"
    return {"band": name, "low": ends[0].score, "high": ends[1].score, **_pooled(essays)}


def _ends(essays: Sequence[Measured]) -> dict[str, Any] | None:
    """About the lowest and the highest third, without parting equal scores."""
    scores = np.sort(scores_of(essays))
    low, high = scores[(len(scores) - 1) // 3], scores[-1 - (len(scores) - 1) // 3]
    if low == high:
        low, high = scores[scores < low].max(initial=scores[0]), scores[scores > high].min(initial=scores[-1])
    if low == high:
        return None
    sides = {"low": scores_of(essays) <= low, "high": scores_of(essays) >= high}
    return {end: _band([essays[at] for at in np.flatnonzero(side).tolist()]) for end, side in sides.items()}


def _correlations(rates: Array, scores: Array, lengths: Array, times: Array) -> Array:
    """By measure, then by `CORRELATIONS`, then by resample."""
    by_rank, by_value = (plain_and_partial(rates, scores, lengths, times, by_rank) for by_rank in (True, False))
    return np.stack([by_rank[0], by_value[0], by_rank[1], by_value[1]], axis=1)


def _by_essay(essays: Sequence[Measured], seed: int) -> dict[Measure, dict[str, Any]]:
    """Measures that are defined for the same essays are resampled together, which saves most of the work."""
    rates = {one: one.each(essays) for one in MEASURES}
    alike = defaultdict(list)
    for one in MEASURES:
        alike[np.isfinite(rates[one]).tobytes()].append(one)
    found: dict[Measure, dict[str, Any]] = {}
    for group in alike.values():
        own = np.isfinite(rates[group[0]])
        lengths, size = np.array([essay.counts["words"] for essay in essays]), int(own.sum())
        columns = np.array([rates[one][own] for one in group]), scores_of(essays)[own], lengths[own]
        values = resampled = np.full((len(group), len(CORRELATIONS), 1), np.nan)
        if size >= _FEWEST_FOR_CORRELATION:
            values = _correlations(*columns, np.ones((1, size)))
        if size >= FEWEST_ITEMS:
            resampled = np.concatenate([_correlations(*columns, times) for times in times_drawn(size, seed)], axis=2)
        found |= {one: _with_doubt(one, size, values[at, :, 0], resampled[at]) for at, one in enumerate(group)}
    return found


def _with_doubt(measure: Measure, size: int, values: Array, resampled: Array) -> dict[str, Any]:
    figures: dict[str, Any] = {"unit": measure.unit, "essays": size}
    for at, name in enumerate(CORRELATIONS):
        freedom = size - 2 - name.startswith("partial")
        value = float(values[at]) if freedom > 0 else np.nan
        defined = bool(np.isfinite(value))
        figures[name] = rounded(value, 4)
        figures[f"{name}_interval"] = interval(resampled[at]) if defined else None
        figures[f"{name}_p"] = p_value(value, freedom) if defined else None
    return figures


def _by_band(measure: Measure, groups: Sequence[Sequence[Measured]]) -> dict[str, Any]:
    rates = np.array([rate for group in groups if (rate := measure.pooled(group)) is not None])
    value = rounded(spearman(rates, np.arange(len(rates))), 4) if len(rates) > 1 else None
    return {"bands": len(rates), "band_spearman": value}


def _by_kind(essays: Sequence[Measured]) -> dict[str, dict[str, Any]]:
    words = np.array([max(essay.counts["words"], 1) for essay in essays])
    figures = {}
    for kind, flags in _kinds(essays).most_common():
        rates = np.array([essay.kinds[kind] for essay in essays]) / words
        figures[kind] = {
            "flags": flags,
            FLAG_RATE.name: round(per_thousand(flags, int(words.sum())), 4),
            "spearman": rounded(spearman(rates, scores_of(essays)), 4)
            if len(essays) >= _FEWEST_FOR_CORRELATION
            else None,
        }
    return figures


def _telling_kinds(by_kind: dict[str, dict[str, Any]], essays: int) -> list[str]:
    """Those that are rarer at high scores by more than chance, the most telling first."""
    found = {kind: one["spearman"] for kind, one in by_kind.items() if one["spearman"] is not None}
    if essays < _FEWEST_FOR_KINDS:
        return []
    passed = beyond_chance([p_value(value, essays - 2) or 0 for value in found.values()])
    return sorted(
        (kind for kind, is_real in zip(found, passed, strict=True) if is_real and found[kind] < 0),
        key=found.__getitem__,
    )


def _kinds(essays: Sequence[Measured]) -> Counter[str]:
    kinds: Counter[str] = Counter()
    for essay in essays:
        kinds.update(essay.kinds)
    return kinds


def _by_language(essays: Sequence[Measured]) -> dict[str, dict[str, Any]]:
    """Empty if no essay's first language is known."""
    groups = defaultdict(list)
    for essay in essays:
        groups[(essay.document.l1 or "").strip().casefold()].append(essay)
    if set(groups) == {""}:
        return {}
    return {
        (group[0].document.l1 or "").strip() or "unknown": _pooled(group) | {"kinds": dict(_kinds(group).most_common())}
        for group in sorted(groups.values(), key=len, reverse=True)
    }


def _notes(scores: Array, band_count: int) -> list[str]:
    if len(scores) < _FEWEST_FOR_CORRELATION:
        return [f"A correlation needs at least {_FEWEST_FOR_CORRELATION} essays with scores."]
    if not np.ptp(scores):
        return ["Every essay has the same score, so nothing can correlate with it."]
    notes = []
    if len(scores) < FEWEST_ITEMS:
        notes.append(f"An interval needs at least {FEWEST_ITEMS} essays.")
    if len(scores) < 30:
        notes.append(f"With only {len(scores)} essays, these figures may be far from those of another class.")
    if band_count == FEWEST_BANDS:
        notes.append("A band needs ten essays, and a correlation over only three bands says little.")
    return notes
