"""Measuring the flags that concern some words against the corrections that concern them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from alek.documents.document import Document
from alek.flag import KINDS, Flag
from alek.study.assessment.figures import figures as assessed
from alek.study.assessment.grid import Cell, grid_of
from alek.study.evaluation.edits import Edit, GoldEssay
from alek.study.evaluation.matching import TOKEN, Counts, count
from alek.study.evaluation.scoring import Figures, figures_of
from alek.study.evaluation.spans import correction_counts

if TYPE_CHECKING:
    from alek.store.model import Model

_OF_ALL_EDITS = ("right flags", "right fixes")


def evaluate_words(
    essays: Sequence[GoldEssay], flags: Sequence[list[Flag]], words: Sequence[str], model: "Model", seed: int = 0
) -> Figures:
    """As `evaluate` with intervals. `flags` are those of the whole essays.

    One rule says which flags and which corrections concern a word: that of `alek assess`.
    """
    documents = [Document("", essay.id, essay.text, score=essay.score) for essay in essays]
    marks = [[_as_flag(essay.text, edit) for edit in essay.edits] for essay in essays]
    said, true = (grid_of(zip(documents, own, strict=True), words, model) for own in (flags, marks))
    own_flags = [_concerning(row, own) for row, own in zip(said.rows, flags, strict=True)]
    own_essays = []
    for essay, row, own in zip(essays, true.rows, marks, strict=True):
        kept = _concerning(row, own)
        edits = tuple(edit for edit, mark in zip(essay.edits, own, strict=True) if mark in kept)
        own_essays.append(replace(essay, edits=edits, references=()))

    counts = list(correction_counts(own_essays, own_flags))
    for at, one in enumerate(counts):
        one.update(_counts(essays[at], own_essays[at], flags[at], own_flags[at], said.rows[at]))
        one.update(_verdicts(said.rows[at], true.rows[at]))
    found = figures_of(counts, any(essay.edits for essay in essays), intervals=True, seed=seed)
    if any(essay.score is not None for essay in essays):
        total = assessed(said, seed)["all"]
        found["score_spearman"] = total["spearman"]
        found["intervals"] |= {"score_spearman": total["spearman_interval"]} if total["spearman_interval"] else {}
    return {"assessed": said.words, "uses": sum(len(cell.uses) for row in said.rows for cell in row), **found}


def _as_flag(text: str, edit: Edit) -> Flag:
    """A missing word is marked on the token after the gap, or at the end on the one before."""
    start, end, fix = edit.start, edit.end, edit.correction
    if not text[start:end].strip():
        following = TOKEN.search(text, end)
        if following:
            start, end, fix = *following.span(), fix and f"{fix} {following[0]}"
        else:
            start = max(len(text[:start].rstrip()) - 1, 0)
            fix = fix and f"{text[start:end]} {fix}"
    kind = edit.kind if edit.kind in KINDS else "usage"
    return Flag(start, end, 0, 0, text[start:end], kind, "", 1.0, [] if fix is None else [fix], {})


def _concerning(row: Sequence[Cell], flags: Sequence[Flag]) -> list[Flag]:
    found = [flag for cell in row for flag in cell.flags]
    return [flag for flag in flags if flag in found]


def _counts(essay: GoldEssay, own: GoldEssay, flags: list[Flag], own_flags: list[Flag], row: Sequence[Cell]) -> Counts:
    """A flag on any corrected token is right, even where the correction is another word's."""
    counts, against_all = count(own, own_flags), count(essay, own_flags)
    for key in [key for key in against_all if key[0] in _OF_ALL_EDITS]:
        counts[key] = against_all[key]
    if uses := [(use.start, use.end) for cell in row for use in cell.uses]:
        nearby = count(essay, flags, uses=uses)
        counts.update({key: nearby[key] for key in (("misuses", ""), ("found misuses", ""))})
    return counts


def _verdicts(said: Sequence[Cell], true: Sequence[Cell]) -> Counts:
    """The same counts as for tokens, for the uses of a word and for an essay's verdict on it."""
    flagged, wrong = ({(cell.word, use.start) for cell in row for use in cell.misuses} for row in (said, true))
    sides = {
        "by_use": (flagged, wrong),
        "by_verdict": tuple({(word, 0) for word, _ in one} for one in (flagged, wrong)),
    }
    counts = Counts()
    for scope, (one, other) in sides.items():
        counts["flagged tokens", scope], counts["wrong tokens", scope] = len(one), len(other)
        counts["found tokens", scope] = len(one & other)
    return counts
