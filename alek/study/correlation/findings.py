"""What a report found, in a few plain sentences."""

from collections.abc import Iterator, Sequence
from typing import Any

from alek.outputs.results import counted
from alek.study.correlation.coefficients import LEVEL
from alek.study.correlation.design import FIRST_LANGUAGE
from alek.study.correlation.fairness import GAPS

Figures = dict[str, Any]
_STRENGTHS = {0.7: "very strong", 0.5: "strong", 0.3: "moderate", 0.1: "weak", 0: "very weak"}
_FEWEST_TO_BE_SURE, _FEWEST_TO_CLEAR = 10, 200
_MOST_NAMED = 3
_MOST_GROUPS = 6


def listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def findings(figures: Figures) -> list[str]:
    words = list(_of_words(figures["assessment"])) if figures.get("assessment") else []
    if not figures["by_task"]:
        return [*words, *_of_one_task(figures)]
    said = words
    for name, task in figures["by_task"].items():
        said.append(f"Task {name}: {' '.join([*_link(task), *_groups(task, only_gaps=True)])}")
    return said


def _of_one_task(figures: Figures) -> list[str]:
    parts = (_link(figures), _kinds(figures), _prediction(figures["prediction"]), _groups(figures))
    return [paragraph for part in parts if (paragraph := " ".join(part))]


def _strength(correlation: float) -> str:
    return next(word for least, word in _STRENGTHS.items() if abs(round(correlation, 2)) >= least)


def _is_clear(edges: list[float] | None) -> bool:
    return bool(edges and edges[0] * edges[1] > 0)


def _link(figures: Figures) -> Iterator[str]:
    found = figures["measures"]["flag_rate"]
    value, edges, essays = found["spearman"], found["spearman_interval"], counted(found["essays"], "essay")
    if value is None:
        same = (
            "every essay has the same score" if figures["lowest"] == figures["highest"] else "the rates do not differ"
        )
        yield f"No link between flags and scores can be measured: {same if found['essays'] > 2 else 'too few essays'}."
        return
    direction = f"higher scores go with {'fewer' if value < 0 else 'more'} flags"
    if found["essays"] < _FEWEST_TO_BE_SURE or edges is None:
        seen = direction if abs(value) >= 0.3 else "flags and scores show no clear link"
        yield f"In these {essays}, {seen} (Spearman's correlation {value:.2f}), but they are too few to be sure of it."
        return
    reach = f"With {essays}, the true figure probably lies between {edges[0]:.2f} and {edges[1]:.2f}"
    if not _is_clear(edges) or found["spearman_p"] >= LEVEL:
        yield f"Flags and scores show no clear link (Spearman's correlation {value:.2f})."
        yield f"{reach}, so what there is may be chance."
        return
    yield f"{direction.capitalize()}, and the link is {_strength(value)} (Spearman's correlation {value:.2f})."
    weakest, strongest = (_strength(edge) for edge in sorted(edges, key=abs))
    is_loose = weakest != strongest and edges[1] - edges[0] > 0.2
    yield f"{reach}, so chance is an unlikely cause" + (
        f", though the link may be anything from {weakest} to {strongest}." if is_loose else "."
    )
    if ends := figures["ends"]:
        high, low = (f"{ends[end]['flag_rate']:.0f}" for end in ("high", "low"))
        yield (
            f"Essays that scored {ends['high']['band']} have {high} flags per 1,000 words, and those that scored "
            f"{ends['low']['band']} have {low}."
        )


def _kinds(figures: Figures) -> Iterator[str]:
    names = [kind.replace("-", " ") for kind in figures["telling_kinds"][:_MOST_NAMED]]
    if len(names) > 1:
        yield f"The kinds of error that best part high scores from low are {listed(names)}."
    elif names:
        yield f"The one kind of error that clearly parts high scores from low is {names[0]}."
    elif figures["measures"]["flag_rate"]["spearman"] is not None:
        negative = {kind: one["spearman"] for kind, one in figures["by_kind"].items() if (one["spearman"] or 0) <= -0.3}
        nearest = [kind.replace("-", " ") for kind in sorted(negative, key=negative.__getitem__)[:2]]
        hint = f"; {listed(nearest)} come{'s' * (len(nearest) == 1)} nearest, which may be chance" if nearest else ""
        yield f"No single kind of error clearly parts high scores from low{hint}."


def _prediction(found: Figures) -> Iterator[str]:
    if not found["fitted"]:
        yield f"No model was fitted to predict scores: {found['reason']}."
    elif not _is_clear(found["qwk_interval"]) or found["qwk"] < 0:
        yield f"A model fitted on these essays predicts their scores no better than chance (kappa {found['qwk']:.2f})."
    else:
        yield (
            f"A model of flags and wording predicts the scores of essays that it has not seen with a quadratic "
            f"weighted kappa of {found['qwk']:.2f}, where 1 is perfect. Length alone gives "
            f"{found['length_alone']['qwk']:.2f}."
        )
    if (raters := found["raters"]) and raters["qwk"] is not None:
        essays = counted(raters["essays"], "essay")
        yield f"The two raters agree with each other at a kappa of {raters['qwk']:.2f}, on {essays}."


def column_title(column: str) -> str:
    return "first language" if column == FIRST_LANGUAGE else column


def _groups(figures: Figures, only_gaps: bool = False) -> Iterator[str]:
    for column, groups in figures["groups"].items():
        apart = [(name, group) for name, group in groups.items() if group["beyond_chance"]]
        apart.sort(key=lambda pair: _precedence(pair[1]))
        is_tested = any(group[f"{name}_p"] is not None for group in groups.values() for name in GAPS)
        if apart:
            more = [f"and so on for {len(apart) - _MOST_GROUPS} more"] * (len(apart) > _MOST_GROUPS)
            gaps = "; ".join([*(_gap(name, group) for name, group in apart[:_MOST_GROUPS]), *more])
            these = "these gaps" if len(apart) > 1 else "this gap"
            yield f"By {column_title(column)}, chance does not explain {these}: {gaps}."
        elif is_tested and not only_gaps:
            doubt = ", though so few essays could hide one" * (figures["essays"] < _FEWEST_TO_CLEAR)
            yield f"By {column_title(column)}, no group shows a gap that chance would not explain{doubt}."
        elif len(groups) > 1 and not only_gaps:
            yield f"The groups by {column_title(column)} are too small to compare."


def _precedence(group: Figures) -> tuple[int, float]:
    gap = group["beyond_chance"][0]
    return GAPS.index(gap), -abs(group[gap])


def _gap(name: str, group: Figures) -> str:
    gap: str = group["beyond_chance"][0]
    value = group[gap]
    if gap == "flag_rate_gap":
        more = "more" if value > 0 else "fewer"
        return f"“{name}” gets {abs(value):.0f} {more} flags per 1,000 words than is usual at its scores"
    size = f"{abs(value):.2f} standard deviations too {'high' if value > 0 else 'low'}"
    return f"“{name}” is estimated {size}" + " at an equal score" * (gap == "difference_at_equal_score")


def _of_words(assessment: Figures) -> Iterator[str]:
    total, names = assessment["all"], [f"“{one['word']}”" for one in assessment["words"]]
    words = listed(names) if len(names) <= _MOST_GROUPS else f"the {len(names)} words"
    said = [f"Of {counted(total['uses'], 'use')} of {words}, {total['misuses']:,} are flagged as misuses."]
    if total["spearman"] is not None:
        direction = f"Higher scores go with {'fewer' if total['spearman'] < 0 else 'more'} misuses per use"
        is_clear = _is_clear(total["spearman_interval"]) and total["essays_using"] >= _FEWEST_TO_BE_SURE
        link = direction if is_clear else "Misuses per use show no clear link with the score"
        said.append(f"{link} (Spearman's correlation {total['spearman']:.2f}).")
    yield " ".join([*said, "All other figures are for the whole essays."])
