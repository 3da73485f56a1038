"""Precision and recall of flags against essays that people corrected."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import numpy as np

from alek.flag import MECHANICAL_KINDS
from alek.study.evaluation.edits import GoldEssay
from alek.study.evaluation.matching import Counts, Mark, count
from alek.study.evaluation.spans import correction_counts, correction_figures
from alek.study.resampling import FEWEST_ITEMS, draws, interval, resampled_sums

Figures = dict[str, Any]


def evaluate(
    essays: Sequence[GoldEssay],
    flags: Iterable[Sequence[Mark]],
    forms: Collection[str] = (),
    intervals: bool = False,
    seed: int = 0,
) -> Figures:
    """Figures for one list of flags an essay. `forms` are the word forms behind `word_recall`.

    With `intervals`, the key "intervals" holds each figure's 95% interval over resampled essays, in the same shape.
    """
    forms, flags = {form.lower() for form in forms}, list(flags)
    counts = [count(essay, own, forms) for essay, own in zip(essays, flags, strict=True)]
    for one, spans in zip(counts, correction_counts(essays, flags), strict=True):
        one.update(spans)
    figures = figures_of(counts, any(one["wrong tokens", "detection"] for one in counts), intervals, seed)
    scored = [(_rate(one), essay.score) for essay, one in zip(essays, counts, strict=True) if essay.score is not None]
    if scored:
        _add_score_correlation(figures, scored, seed)
    return figures


def figures_of(counts: list[Counts], has_edits: bool, intervals: bool, seed: int) -> Figures:
    """`counts` are those of each essay."""
    total: Counts = Counter()
    for one in counts:
        total.update(one)
    figures = _figures(total)
    # Rates with no edits to be right about are all that clean text can show.
    if not has_edits:
        figures = {name: value for name, value in figures.items() if name.endswith("words")}
    if total["misuses", ""]:
        figures["word_recall"] = _share(total, "found misuses", "misuses", "")
    figures = {name: _rounded(figure, name) for name, figure in figures.items()}
    if intervals:
        figures["edits_by_kind"] = {kind: total["edits", kind] for kind in _kinds(total, "edits")}
        figures["intervals"] = _intervals(counts, list(total), figures, seed) if len(counts) >= FEWEST_ITEMS else {}
    return figures


def _kinds(total: Counts, what: str) -> list[str]:
    return sorted(kind for counted, kind in total if counted == what)


def _sum(total: Counts, what: str, kinds: Iterable[str]) -> Any:
    return sum(total[what, kind] for kind in kinds)


def _rate(counts: Counts) -> float:
    return float(_sum(counts, "flags", _kinds(counts, "flags")) / max(counts["words", ""], 1))


def _share(total: Counts, part: str, whole: str, *kinds: str) -> Any:
    """0 where there is nothing to take a share of; but a resample like that says nothing, and is NaN."""
    below = _sum(total, whole, kinds)
    return _sum(total, part, kinds) / (np.where(below, below, np.nan) if np.ndim(below) else max(below, 1))


def _tokens(total: Counts, scope: str) -> Figures:
    precision = _share(total, "found tokens", "flagged tokens", scope)
    recall = _share(total, "found tokens", "wrong tokens", scope)
    f_half = 1.25 * precision * recall / np.maximum(0.25 * precision + recall, 1e-12)
    return {"precision": precision, "recall": recall, "f0.5": np.where(recall == 0, 0.0, f_half)}


def _precisions(total: Counts, *kinds: str) -> Figures:
    return {
        "flag_precision": _share(total, "right flags", "flags", *kinds),
        "fix_precision": _share(total, "right fixes", "fixes", *kinds),
    }


def _figures(total: Counts) -> Figures:
    """Each count is a number, or an array with one for each resample."""
    kinds = _kinds(total, "flags")
    usage = [kind for kind in kinds if kind not in MECHANICAL_KINDS]
    by_word = [scope for scope in ("by_use", "by_verdict") if ("wrong tokens", scope) in total]
    words = np.maximum(total["words", ""], 1)
    return {
        "words": total["words", ""],
        "flags_per_1000_words": 1000 * _sum(total, "flags", kinds) / words,
        "usage_flags_per_1000_words": 1000 * _sum(total, "flags", usage) / words,
        **{scope: _tokens(total, scope) for scope in ("detection", "usage", *by_word)},
        "correction": correction_figures(total),
        **_precisions(total, *kinds),
        "recall_by_kind": {kind: _share(total, "found edits", "edits", kind) for kind in _kinds(total, "edits")},
        "by_flag_kind": {kind: {"flags": total["flags", kind], **_precisions(total, kind)} for kind in kinds},
    }


def _rounded(figure: Any, name: str) -> Any:
    if isinstance(figure, dict):
        return {key: _rounded(value, key) for key, value in figure.items()}
    return figure if isinstance(figure, int) else round(float(figure), 2 if name.endswith("1000_words") else 3)


def _intervals(counts: list[Counts], keys: list[tuple[str, str]], figures: Figures, seed: int) -> Figures:
    table = np.array([[one[key] for key in keys] for one in counts], float)
    total: Any = Counter(dict(zip(keys, resampled_sums(table, seed=seed), strict=True)))
    resampled = _figures(total) | {"word_recall": _share(total, "found misuses", "misuses", "")}

    def edges(found: Figures, values: Figures) -> Figures:
        return {
            name: edges(figure, values[name]) if isinstance(figure, dict) else interval(np.atleast_1d(values[name]))
            for name, figure in found.items()
            if name in values and not isinstance(figure, int)
        }

    return edges(figures, resampled)


def _add_score_correlation(figures: Figures, scored: list[tuple[float, float]], seed: int) -> None:
    from alek.study.correlation.coefficients import rounded, spearman

    rates, scores = np.array(scored).T
    figures["score_spearman"] = rounded(spearman(rates, scores))
    if "intervals" in figures and len(scored) >= FEWEST_ITEMS:
        resampled = [spearman(rates[rows], scores[rows]) for rows in draws(len(scored), seed=seed)]
        figures["intervals"]["score_spearman"] = interval(np.concatenate(resampled))
