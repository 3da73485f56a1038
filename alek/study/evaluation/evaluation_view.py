"""An evaluation as tables for people."""

from collections.abc import Iterator
from typing import Any

from alek.outputs.results import counted
from alek.study.display import Table, shown

_OVERALL = {
    "flags_per_1000_words": "Flags per 1,000 words",
    "usage_flags_per_1000_words": "Usage flags per 1,000 words",
    "flag_precision": "Flag precision",
    "fix_precision": "Fix precision",
    "word_recall": "Word recall",
    "score_spearman": "Spearman, flag rate with score",
}
_SCOPES = {
    "by_use": "Misused uses",
    "by_verdict": "Essays that misuse a word",
    "detection": "Tokens (every kind)",
    "usage": "Tokens (no mechanics)",
    "correction": "Span-based correction",
}


def against_gold(figures: dict[str, Any]) -> Iterator[Table | str]:
    def cell(*path: str) -> str:
        value, edges = figures, figures["intervals"]
        for name in path:
            value, edges = value.get(name, {}), edges.get(name) or {}
        return shown(value if isinstance(value, float) else None, edges, 2 if path[0].endswith("words") else 3)

    yield f"{counted(figures['essays'], 'text')}, {counted(figures['words'], 'word')}."
    if "assessed" in figures:
        yield (
            f"These figures are for the flags and the corrections that concern {', '.join(figures['assessed'])}: "
            f"{counted(figures['uses'], 'use')}. The rate that is set against the score is that of misuses per use."
        )
    yield Table("Flags", ["", "Value"], [[title, cell(name)] for name, title in _OVERALL.items() if name in figures])
    if "detection" in figures:
        scopes = {scope: title for scope, title in _SCOPES.items() if scope in figures}
        rows = [[title, *(cell(scope, name) for name in figures[scope])] for scope, title in scopes.items()]
        yield Table("Against the corrections", ["", "Precision", "Recall", "F0.5"], rows)
        edits, flags = figures["edits_by_kind"], figures["by_flag_kind"]
        rows = [
            [
                *(kind, f"{edits.get(kind, 0):,}", cell("recall_by_kind", kind)),
                f"{flags.get(kind, {}).get('flags', 0):,}",
                *(cell("by_flag_kind", kind, name) for name in ("flag_precision", "fix_precision")),
            ]
            for kind in sorted(edits | flags)
        ]
        note = "Recall goes by the corrector's kind, and precision by the flag's."
        yield Table("By kind", ["Kind", "Edits", "Recall", "Flags", "Flag precision", "Fix precision"], rows, note)
    else:
        yield "The file has no edits, so every flag is a false alarm."
    if figures["intervals"]:
        yield "Brackets hold 95% bootstrap intervals over texts."
    yield figures["signature"]


def judged(figures: dict[str, Any]) -> Iterator[Table | str]:
    def cells(found: dict[str, Any]) -> list[str]:
        names = ("precision", "sample_recall", "estimated_recall")
        return [shown(found[name], found[f"{name}_interval"]) for name in names]

    words = figures["words"]
    yield f"{counted(figures['judged'], 'use')} judged, {figures['unjudged']:,} left blank."
    yield Table(
        "Judgements",
        ["Word", "Flagged uses", "judged", "errors", "Unflagged uses", "judged", "errors"],
        [
            [word, *(f"{count:,}" for name in ("flagged", "unflagged") for count in found[name].values())]
            for word, found in words.items()
        ],
    )
    rows = [[word, *cells(found)] for word, found in words.items()]
    yield Table(
        "Precision and recall",
        ["Word", "Precision", "Recall in the sample", "Estimated recall"],
        [*rows, ["Mean", *cells(figures)]] if len(rows) > 1 else rows,
        "The sample overstates recall, since it favours flagged uses. The estimate weights flagged and unflagged uses "
        "by their numbers in all the essays. Brackets hold 95% intervals.",
    )
    yield figures["signature"]
