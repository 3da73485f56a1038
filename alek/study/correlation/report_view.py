"""A report for people, as text or as a page."""

from collections.abc import Iterator
from textwrap import shorten
from typing import Any, TextIO

from alek.outputs.results import counted
from alek.study import display
from alek.study.correlation import plots
from alek.study.correlation.measures import FLAG_RATE, MEASURES, Measured
from alek.study.correlation.study import Study
from alek.study.display import Table, shown

CAUTION = (
    "This is evidence about usage, not a grade. It says nothing of content, argument or ambition; some flags are "
    "wrong, and many errors go unflagged."
)
_ROWS = {
    "spearman": "Spearman",
    "pearson": "Pearson",
    "partial_spearman": "Spearman, length held equal",
    "partial_pearson": "Pearson, length held equal",
}
_COLUMNS = {"text": "essays", "id": "names", "student": "students", "score": "scores", "l1": "first languages"}
_UNMATCHED = {"essays_without_score": "Essays without a score", "scores_without_essay": "Scores without an essay"}


def _summary(figures: dict[str, Any]) -> str:
    sizes = f"{counted(figures['essays'], 'scored essay')}, {counted(figures['words'], 'word')}"
    return f"{sizes}, {counted(figures['flags'], 'flag')} ({shown(figures['flag_rate'], digits=1)} per 1,000 words)."


def _bands(figures: dict[str, Any]) -> Table:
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


def _correlations(figures: dict[str, Any]) -> Table:
    found = [figures["measures"][one.name] for one in MEASURES]
    return Table(
        "Correlation with the score, essay by essay",
        ["", *(one.title for one in MEASURES)],
        [[row, *(shown(one[name], one[f"{name}_interval"], 2) for one in found)] for name, row in _ROWS.items()],
        "Below zero, essays with higher scores have lower rates; -1 is a perfect match. Brackets hold 95% bootstrap "
        "intervals: one that spans zero shows no clear link.",
    )


def _breakdowns(figures: dict[str, Any]) -> Iterator[Table]:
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


def _tasks(figures: dict[str, Any]) -> Table:
    def row(name: str, one: dict[str, Any], scores: str) -> list[str]:
        found = (shown(one["measures"][measure.name]["spearman"], digits=2) for measure in MEASURES)
        return [name, f"{one['essays']:,}", scores, *found]

    rows = [
        row(shorten(name, 40), one, f"{one['bands'][0]['low']:g} to {one['bands'][-1]['high']:g}")
        for name, one in figures["by_task"].items()
    ]
    return Table(
        "Spearman's correlation with the score, task by task",
        ["Task", "Essays", "Scores", *(one.title for one in MEASURES)],
        [*rows, row("Mean", figures, "")],
        "The mean is weighted by the tasks' numbers of essays.",
    )


def columns_used(figures: dict[str, Any]) -> list[str]:
    lines = []
    for used in figures["columns"]:
        cells = {what: used[name] for name, what in _COLUMNS.items() if used[name]}
        headings = {what: [cell] if isinstance(cell, str) else cell for what, cell in cells.items()}
        listed = "; ".join(f"{what} from {' and '.join(map(repr, names))}" for what, names in headings.items())
        lines.append(f"Columns of {used['table']}: {listed}.")
    return lines


def left_out(figures: dict[str, Any]) -> list[str]:
    return [
        f"{title} ({len(figures[name]):,}): {', '.join(figures[name])}"
        for name, title in _UNMATCHED.items()
        if figures[name]
    ]


def _section(figures: dict[str, Any]) -> list[Table | str]:
    # Four columns of intervals are too wide for a terminal.
    whole = _correlations(figures)
    flags = Table(whole.title, whole.header[:3], [row[:3] for row in whole.rows])
    rare = Table(
        "The same for rare n-grams", ["", *whole.header[3:]], [[row[0], *row[3:]] for row in whole.rows], whole.note
    )
    return [_bands(figures), flags, rare, *figures["notes"], *_breakdowns(figures)]


def write_text(study: Study, out: TextIO) -> None:
    figures = study.figures
    parts = [_summary(figures), *columns_used(figures)]
    tables = [*figures["notes"], _tasks(figures)] if study.tasks else _section(figures)
    for name, task in figures["by_task"].items():
        tables += [f"Task {name}: {_summary(task)}", *_section(task)]
    unread = [f"Not checked: {one['reason']}" for one in figures["unread"]]
    display.write_text([*parts, *tables, *left_out(figures), *unread, CAUTION, figures["signature"]], out)


def _drawn(name: str | None, figures: dict[str, Any], essays: list[Measured]) -> dict[str, Any]:
    return {
        "name": name,
        "figures": figures,
        "summary": _summary(figures),
        "bands": _bands(figures),
        "correlations": _correlations(figures),
        "breakdowns": _breakdowns(figures),
        "band_plots": {one: plots.by_band(one, figures["bands"]) for one in MEASURES},
        "essay_plots": {one: plots.by_essay(one, essays, figures["bands"]) for one in MEASURES},
    }


def write_html(study: Study, out: TextIO) -> None:
    from alek.outputs.parts.pages import page

    figures = study.figures
    tasks = [_drawn(name, figures["by_task"][name], essays) for name, essays in study.tasks.items()]
    out.write(
        page(
            "report.html",
            figures=figures,
            heading=": ".join(filter(None, ["Usage and scores", figures.get("title")])),
            summary=_summary(figures),
            columns=columns_used(figures),
            caution=CAUTION,
            tasks=_tasks(figures) if tasks else None,
            sections=tasks or [_drawn(None, figures, study.essays)],
            unmatched=left_out(figures),
            unread=[(one["essay"], one["reason"]) for one in figures["unread"]],
        )
    )
