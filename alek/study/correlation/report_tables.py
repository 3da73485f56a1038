"""A report's figures as tables."""

from collections.abc import Iterator
from textwrap import shorten
from typing import Any

from alek.outputs.results import counted
from alek.study.correlation.fairness import FEWEST_WRITERS
from alek.study.correlation.findings import column_title
from alek.study.correlation.measures import FLAG_RATE, MEASURES
from alek.study.correlation.prediction import PREDICTORS
from alek.study.correlation.trend import SMALL_CLASS
from alek.study.display import Table, shown

_ROWS = {
    "spearman": "Spearman",
    "pearson": "Pearson",
    "partial_spearman": "Spearman, length held equal",
    "partial_pearson": "Pearson, length held equal",
}
_AGREEMENT = {
    "qwk": "Quadratic weighted kappa",
    "qwk_rounded": "The same, rounded to the scale",
    "pearson": "Pearson's r",
    "exact_agreement": "Exact agreement",
    "adjacent_agreement": "Adjacent agreement",
}
_MOST_GROUPS = 30


def students(figures: dict[str, Any]) -> Iterator[Table]:
    """All of a small class, or else those furthest from the trend."""
    is_small = len(figures["by_essay"]) <= SMALL_CLASS
    rows = [
        [
            *(one["title"], one["score_label"] or f"{one['score']:g}", f"{one['words']:,}"),
            shown(one["flag_rate"], digits=1),
            f"{one['off_trend']} flags than the {max(one['trend'], 0):.0f} usual at this score"
            if one["off_trend"]
            else "",
        ]
        for one in figures["by_essay"]
        if is_small or one["off_trend"]
    ]
    header = ["Student" if is_small else "Essay", "Score", "Words", FLAG_RATE.heading, "Furthest from the trend"]
    title = "Student by student" if is_small else "The essays furthest from the trend"
    note = "An essay far from the trend may be worth a second look. Its score may rest on much besides usage."
    if any(row[-1] for row in rows):
        yield Table(title, header, rows, note, prose=True)
    elif rows:
        yield Table(title, header[:-1], [row[:-1] for row in rows])


def _agreement_table(title: str, columns: dict[str, dict[str, Any] | None], note: str) -> Table:
    known = {heading: found for heading, found in columns.items() if found}
    rows = [
        [row, *(shown(one[name], one[f"{name}_interval"], 2) for one in known.values())]
        for name, row in _AGREEMENT.items()
    ]
    return Table(title, ["", *known], rows, note)


def prediction(figures: dict[str, Any]) -> Iterator[Table]:
    found = figures["prediction"]
    raters = found["raters"] if found["raters"] and found["raters"]["qwk"] is not None else None
    if not (raters or found["fitted"]):
        return
    note = f"Adjacent means within {found['step']:g}. Brackets hold 95% intervals."
    rated_twice = (
        f"The raters' figures are for the {counted(raters['essays'], 'essay')} that both scored. " if raters else ""
    )
    if not found["fitted"]:
        yield _agreement_table("Agreement between the raters", {"Two raters": raters}, rated_twice + note)
        return
    together = (
        f"that keep each of the {found['writers']:,} students' essays together"
        if found["writers"] < found["essays"]
        else "in which no student is known to have two essays"
    )
    yield _agreement_table(
        "How well the measures predict the score",
        {"Model": found, "Length alone": found["length_alone"], "Two raters": raters},
        f"Each essay is estimated by a model that has not seen it, in {found['folds']} folds {together}. "
        f"{rated_twice}{note}",
    )
    yield Table(
        "The model's weights",
        ["Measure", "Weight"],
        [[PREDICTORS[name], f"{weight:+.3f}"] for name, weight in found["weights"].items() if weight],
        "A weight is the change in the estimate, in standard deviations of the score, when a measure rises by one "
        "of its own. Measures that overlap share their weight, so a weight is no cause.",
    )


def estimates(figures: dict[str, Any]) -> Iterator[Table]:
    if found := figures["prediction"]["estimates"]:
        labels = {one["score"]: one["score_label"] for one in reversed(figures["by_essay"]) if one["score_label"]}
        key = "".join(f" {label} is {score:g}." for score, label in labels.items())
        yield Table(
            "Estimates for the essays without a score",
            ["Student", "Estimate", "95% interval"],
            [
                [one["title"], f"{one['estimate']:.1f}", "{:.1f} to {:.1f}".format(*one["estimate_interval"])]
                for one in found
            ],
            f"These are a model's estimates, not scores. Nobody has read the essays for them.{key}",
        )


def largest_groups(found: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
    return {name: one for at, (name, one) in enumerate(found.items()) if at < _MOST_GROUPS or one["beyond_chance"]}


def groups(column: str, found: dict[str, dict[str, Any]], is_fitted: bool) -> Iterator[Table]:
    listed = largest_groups(found)

    def table(title: str, columns: dict[str, tuple[str, int]], note: str) -> Table:
        def cell(group: dict[str, Any], name: str, digits: int) -> str:
            return "* " * (name in group["beyond_chance"]) + shown(group[name], group[f"{name}_interval"], digits)

        rows = [
            [shorten(name, 40), f"{group['essays']:,}", *(cell(group, *one) for one in columns.values())]
            for name, group in listed.items()
        ]
        star = " A star marks a gap that chance does not explain." * any("* " in "".join(row[2:]) for row in rows)
        rest = f" {counted(len(found) - len(listed), 'smaller group')} are in the JSON." * (len(found) > len(listed))
        return Table(f"{title} by {column_title(column)}", ["Group", "Essays", *columns], rows, note + star + rest)

    if is_fitted:
        yield table(
            "Estimates",
            {"Pearson's r": ("pearson", 2), "Difference": ("difference", 2)}
            | {"At equal score": ("difference_at_equal_score", 2)},
            "The difference is the estimate less the score, both in standard deviations, so above zero a group is "
            "estimated too high. Any imperfect model flatters a group with low scores. The last column is free of "
            "that: it compares estimates among essays of equal score.",
        )
    yield table(
        "Flags",
        {FLAG_RATE.heading: ("flag_rate", 1), "Gap at equal score": ("flag_rate_gap", 1)}
        | {"Spearman with score": ("spearman", 2)},
        "The gap is the group's flags per 1,000 words less those of all the essays, at equal score. An interval needs "
        f"{FEWEST_WRITERS} writers.",
    )


def bands(figures: dict[str, Any]) -> Table:
    rows = [
        [
            *(band["band"], f"{band['essays']:,}", f"{band['words']:,}"),
            *(shown(band[one.name], digits=1 if one.scale == 1000 else 2) for one in MEASURES),
        ]
        for band in figures["bands"]
    ]
    by_band = [shown(figures["measures"][one.name]["band_spearman"], digits=2) for one in MEASURES]
    return Table(
        "Rates by score band",
        ["Score", "Essays", "Words", *(one.heading for one in MEASURES)],
        [*rows, ["Spearman", "", "", *by_band]],
        "Each band's essays are pooled. Weighted flags sum the confidences, with spelling, punctuation and capitals at "
        "a quarter. A rare bigram or trigram is a run of two or three parts of speech or function words that edited "
        "English avoids.",
    )


def correlations(figures: dict[str, Any]) -> Table:
    found = [figures["measures"][one.name] for one in MEASURES]
    return Table(
        "Correlation with the score, essay by essay",
        ["", *(one.title for one in MEASURES)],
        [[row, *(shown(one[name], one[f"{name}_interval"], 2) for one in found)] for name, row in _ROWS.items()],
        "Below zero, essays with higher scores have lower rates; -1 is a perfect match. Brackets hold 95% bootstrap "
        "intervals: one that spans zero shows no clear link.",
    )


def breakdowns(figures: dict[str, Any]) -> Iterator[Table]:
    if kinds := figures["by_kind"]:
        rows = [
            [kind, f"{one['flags']:,}", shown(one["flag_rate"], digits=1), shown(one["spearman"], digits=2)]
            for kind, one in kinds.items()
        ]
        yield Table("By kind", ["Kind", "Flags", "Per 1,000 words", "Spearman with score"], rows)
    if languages := figures["by_l1"]:
        rows = [
            [
                *(
                    language,
                    f"{one['essays']:,}",
                    shown(one["mean_score"], digits=1),
                    shown(one["flag_rate"], digits=1),
                ),
                ", ".join(f"{kind} {flags / one['flags']:.0%}" for kind, flags in list(one["kinds"].items())[:3]),
            ]
            for language, one in languages.items()
        ]
        yield Table(
            "By first language",
            ["Language", "Essays", "Mean score", FLAG_RATE.heading, "Commonest kinds"],
            rows,
            prose=True,
        )


def tasks(figures: dict[str, Any]) -> Table:
    def row(name: str, one: dict[str, Any], scores: str) -> list[str]:
        found = (shown(one["measures"][measure.name]["spearman"], digits=2) for measure in MEASURES)
        return [name, f"{one['essays']:,}", scores, *found]

    rows = [row(shorten(name, 40), one, one["scores"]) for name, one in figures["by_task"].items()]
    return Table(
        "Spearman's correlation with the score, task by task",
        ["Task", "Essays", "Scores", *(one.title for one in MEASURES)],
        [*rows, row("Mean", figures, "")],
        "The mean is weighted by the tasks' numbers of essays.",
    )
