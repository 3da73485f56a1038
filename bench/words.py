"""Assessing words, the audit's repeated errors, and how long an entry takes. $ALEK_NETWORK names another network."""

import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import alek
from alek.documents.config import read_list
from alek.documents.document import Document
from alek.flag import MECHANICAL_KINDS, Flag
from alek.outputs.results import Result
from alek.study.assessment.grid import MISUSED, Cell, grid_of
from alek.study.audit.repeated import repeated_errors
from alek.study.evaluation.edits import Edit, GoldEssay
from alek.text.tokens import straighten, tokenize
from bench.common import ALEK, Bench, heading, row, run

TARGET_WORDS = Path(__file__).parents[1] / "corpora" / "target-words.txt"
_CLASS, _AUDITED, _FEWEST_WRITERS = 30, 100, 3


def _scanned(essays: Sequence[GoldEssay], sensitivity: str = "balanced") -> list[Result]:
    checker = alek.load(network=os.environ.get("ALEK_NETWORK"), sensitivity=sensitivity)
    flags = checker.pipe(essay.text for essay in essays)
    return [(Document("-", essay.id, essay.text), own) for essay, own in zip(essays, flags, strict=True)]


def _on_or_beside(cell: Cell, marks: Sequence[Edit | Flag]) -> bool:
    """Whether a usage edit or flag is on a use or on a token next to it. An insertion is on the token after it."""
    _, starts, ends = tokenize(straighten(cell.document.text))

    def tokens(start: int, end: int) -> tuple[int, int]:
        first = int(ends.searchsorted(start, "right"))
        return first, max(int(starts.searchsorted(end)) - 1, first)

    uses = [tokens(use.start, use.end) for use in cell.uses]
    spans = [tokens(mark.start, mark.end) for mark in marks if mark.kind not in MECHANICAL_KINDS]
    return any(low <= last + 1 and high >= first - 1 for first, last in uses for low, high in spans)


def _verdicts(bench: Bench) -> None:
    essays = bench.essays("fce-train")
    heading("`assess` on fce-train, the paper's 22 words", "Verdicts from", "misused", "precision", "recall")
    for sensitivity in ("balanced", "thorough"):
        results, counts = _scanned(essays, sensitivity), Counter[tuple[str, bool, bool]]()
        for essay, (_, flags), cells in zip(
            essays, results, grid_of(results, read_list(TARGET_WORDS)).rows, strict=True
        ):
            for cell in (cell for cell in cells if cell.uses):
                is_corrected = _on_or_beside(cell, essay.edits)
                counts["flags that concern the word", cell.verdict == MISUSED, is_corrected] += 1
                counts["any usage flag beside it", _on_or_beside(cell, flags), is_corrected] += 1
        for way in dict.fromkeys(way for way, _, _ in counts):
            hits, alarms, misses = counts[way, True, True], counts[way, True, False], counts[way, False, True]
            row(f"{way}, {sensitivity}", hits + alarms, hits / (hits + alarms), hits / (hits + misses))


def _touches(edit: Edit, flag: Flag) -> bool:
    """An insertion may be at either end of the flag."""
    if edit.start == edit.end:
        return flag.start <= edit.start <= flag.end
    return edit.start < flag.end and flag.start < edit.end


def _repeated(bench: Bench) -> None:
    essays = bench.essays("fce-dev")[:_AUDITED]
    documents, flags = zip(*_scanned(essays), strict=True)
    entries = [entry for entry in repeated_errors(documents, flags) if entry.writers >= _FEWEST_WRITERS]
    corrected = [
        any(_touches(edit, flag) for edit in essays[at].edits) for entry in entries for at, flag, _ in entry.occurrences
    ]
    heading("Repeated errors in the first 100 essays of fce-dev", "Figure", "Value")
    row("entries with three writers or more", len(entries))
    row("their lines", len(corrected))
    row("share of those on a corrected place", sum(corrected) / len(corrected))


def _times(bench: Bench) -> None:
    folder = bench.folder("words", [essay.text for essay in bench.essays("fce-dev")[:_CLASS]])
    commands = {
        "assess 30 essays, 22 words": ["assess", folder, "--words", str(TARGET_WORDS)],
        "audit 30 essays": ["audit", folder],
        "print an entry": ["build", "--word", "suggest", "--db", str(bench.work / "entry.db")],
    }
    heading("Whole commands, the best of three runs", "Task", "seconds")
    for name, arguments in commands.items():
        row(name, round(min(run([*ALEK, *arguments]).seconds for _ in range(3)), 2))


def words(bench: Bench) -> None:
    _verdicts(bench)
    _repeated(bench)
    _times(bench)
