"""The audit as plain data: essays and a checker in, a JSON-able result out."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from alek.checker import Checker
from alek.documents.document import Document
from alek.errors import AlekError
from alek.flag import Flag
from alek.outputs.results import concordance_line
from alek.study.assessment.grid import Cell, Grid, grid_of
from alek.study.audit import overuse
from alek.study.audit.patterns import Pattern, find_patterns, without_echoes
from alek.study.audit.repeated import repeated_errors, writers_of
from alek.study.audit.slots import SLOTS
from alek.study.audit.writing import Writing, lemma_of
from alek.study.habits import is_function_word
from alek.text.lexicon import CATEGORY_NAMES
from alek.text.tokens import split_words

_FEWEST_TREND_WRITERS, _TREND_SHARE, _TREND_PATTERNS = 3, 0.1, 8
_RARE_SHARE, _SURE = 0.1, 0.7
_CHOSEN_LINES = 10


def _misused(patterns: Sequence[Pattern], uses: dict[str, overuse.WordUse]) -> list[dict[str, Any]]:
    by_word: dict[str, list[Pattern]] = {}
    for pattern in without_echoes([pattern for pattern in patterns if pattern.misuse]):
        by_word.setdefault(pattern.word, []).append(pattern)
    entries = [
        {
            **uses[word].to_dict(),
            "evidence": round(sum(pattern.evidence for pattern in own), 1),
            "patterns": [pattern.to_dict() for pattern in own],
        }
        for word, own in by_word.items()
    ]
    return sorted(entries, key=lambda entry: -entry["evidence"])


def _is_slip(pattern: Pattern) -> bool:
    return pattern.suspect and pattern.edited_share < _RARE_SHARE and pattern.confidence >= _SURE


def _trends(writing: Writing, patterns: Sequence[Pattern]) -> list[dict[str, Any]]:
    """A small class seldom has one error twice, so flagged patterns that edited text avoids are pooled by slot."""
    rare = without_echoes([one for one in patterns if one.misuse or _is_slip(one)])
    trends: list[dict[str, Any]] = []
    for slot in SLOTS:
        own = [pattern for pattern in rare if pattern.slot is slot]
        at = np.concatenate([np.zeros(0, int), *(pattern.flagged for pattern in own)])
        if writing.independent_writers(at) >= max(_FEWEST_TREND_WRITERS, _TREND_SHARE * writing.writer_count):
            own.sort(key=lambda pattern: (-writing.independent_writers(pattern.flagged), -pattern.confidence))
            shown = [
                {"word": pattern.word, **pattern.flagged_only().to_dict(lines=1)} for pattern in own[:_TREND_PATTERNS]
            ]
            sizes = {"writers": writing.writers_of(at), "uses": len(at), "words": len({one.word for one in own})}
            trends.append({"slot": slot.name, "title": slot.title, **sizes, "patterns": shown})
    return sorted(trends, key=lambda trend: -trend["writers"])


def _chosen(use: overuse.WordUse, patterns: Sequence[Pattern]) -> dict[str, Any]:
    own = [one.to_dict(lines=one.suspect * _CHOSEN_LINES) for one in patterns if one.word == use.word]
    return {**use.to_dict(), "patterns": own, "lines": use.lines(_CHOSEN_LINES)}


def _chosen_term(cells: Sequence[Cell], writers: Sequence[Hashable]) -> dict[str, Any]:
    """A phrase or a function word has no slots, so its uses are those of an assessment, the misuses first."""
    uses = sorted(((cell.document, use) for cell in cells for use in cell.uses), key=lambda one: not one[1].flags)
    shown = [
        concordance_line(essay, use.start, use.end, use.sentence, next(iter(use.flags), None))
        for at, (essay, use) in enumerate(uses)
        if use.flags or at < _CHOSEN_LINES
    ]
    using = {writer for writer, cell in zip(writers, cells, strict=True) if cell.uses}
    sizes = {"uses": len(uses), "writers": len(using), "misuses": sum(len(cell.misuses) for cell in cells)}
    return {"word": cells[0].word, **sizes, "patterns": [], "lines": shown}


def _chosen_entries(
    named: dict[str, list[str]],
    grid: Grid,
    uses: dict[str, overuse.WordUse],
    patterns: Sequence[Pattern],
    writers: Sequence[Hashable],
) -> list[dict[str, Any]]:
    entries = {}
    for at, (given, words) in enumerate(named.items()):
        for word in words:
            entries[word] = _chosen(uses[word], patterns)
        if not words:
            entries[given] = _chosen_term([row[at] for row in grid.rows], writers)
    return list(entries.values())


def _flags_in(cells: Sequence[Cell]) -> list[Flag]:
    """A flag that concerns two of the words is taken once."""
    return list({flag.start: flag for cell in cells for flag in cell.flags}.values())


def _headwords(checker: Checker, word: str) -> set[str]:
    return {lemma_of(checker.model, word.lower(), category) for category in range(len(CATEGORY_NAMES))}


def _named_words(checker: Checker, writing: Writing, given: str) -> list[str]:
    """The word as it is given, or else what it is a form of; none, for a phrase or a function word."""
    used = sorted(_headwords(checker, given).intersection(writing.words))
    if is_function_word(given):
        return []
    return [given] if given in used else used


def audit(
    essays: Sequence[Document],
    checker: Checker,
    flags: Sequence[Sequence[Flag]] | None = None,
    writers: Sequence[Hashable] | None = None,
    prompt: str = "",
) -> dict[str, Any]:
    """What these essays repeat, and which words they use unlike edited English.

    docs/audit.md describes the result. `flags` are those of each essay, if it has been scanned already. `writers`
    names each essay's writer, where the essays do not. The words of `prompt`, the task's text, count as the topic.
    """
    if not any((essay.checked or essay.text).strip() for essay in essays):
        raise AlekError("there are no essays to audit; give essays in English.")
    if flags is None:
        flags = list(checker.refined(words=(), examples=False).pipe(essay.checked or essay.text for essay in essays))
    writers = writers or writers_of(essays)
    writing = Writing(essays, flags, writers, checker.model)
    grid = grid_of(zip(essays, map(list, flags), strict=True), checker.settings.words, checker.model)
    named = {given: _named_words(checker, writing, given) for given in grid.words}
    chosen = {word for words in named.values() for word in words} if named else None
    patterns, comparisons = find_patterns(writing, chosen)
    uses = {use.word: use for use in overuse.word_uses(writing, chosen)}
    overused = [use for use in uses.values() if use.overused]
    prompt_words = {headword for word in set(split_words(prompt)) for headword in _headwords(checker, word)}
    topic = overuse.topic_words(overused, prompt_words, checker.model.lexicon)
    repeated = repeated_errors(essays, list(map(_flags_in, grid.rows)) if named else flags, writers, checker.model)
    return {
        "signature": checker.signature,
        "essays": len(essays),
        "writers": writing.writer_count,
        "words": int(writing.counted.sum()),
        "comparisons": comparisons,
        "repeated": [one.to_dict(essays) for one in repeated],
        "misused": _misused(patterns, uses),
        "trends": [] if named else _trends(writing, patterns),
        "overused": [{**use.to_dict(), "lines": use.lines()} for use in overused if use.word not in topic],
        "topic": [use.word for use in overused if use.word in topic],
        "chosen": _chosen_entries(named, grid, uses, patterns, writers),
        "vocabulary": [use.to_dict() for use in uses.values()],
    }
