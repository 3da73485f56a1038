"""Span-based correction, as ERRANT's scorer counts it: an edit is right if its span and its words are a corrector's."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, cast

from alek.flag import Flag
from alek.outputs.m2 import block
from alek.study.evaluation import m2
from alek.study.evaluation.edits import GoldEssay, Reference
from alek.study.evaluation.matching import Counts, Mark, Tokens

_Span = tuple[int, int, tuple[str, ...]]
_Tally = tuple[int, int, int]
"""Right, wrong and missed edits."""
_KEYS = [(name, "") for name in ("right edits", "wrong edits", "missed edits")]


def correction_counts(essays: Sequence[GoldEssay], flags: Iterable[Sequence[Mark]]) -> Iterator[Counts]:
    """Of several annotators, each sentence takes the one who gives the best figure so far."""
    total = (0, 0, 0)
    for essay, own in zip(essays, flags, strict=True):
        made, references = _on_its_tokens(essay, own) if essay.references else _narrowed(essay, own)
        tallies = [_tally(made, reference) for reference in references]
        best = max(tallies, key=lambda one: (round(f_half(*_added(total, one)), 4), one[0], -one[1], -one[2]))
        total = _added(total, best)
        yield Counter(dict(zip(_KEYS, best, strict=True)))


def correction_figures(total: Counts) -> dict[str, Any]:
    """Each count is a number or an array. With nothing wrong, or nothing missed, a share is 1."""
    right, wrong, missed = (total[key] for key in _KEYS)
    return {"precision": _share(right, wrong), "recall": _share(right, missed), "f0.5": f_half(right, wrong, missed)}


def _share(right: Any, others: Any) -> Any:
    is_empty = right + others == 0
    return (right + is_empty) / (right + others + is_empty)


def f_half(right: Any, wrong: Any, missed: Any) -> Any:
    return _share(1.25 * right, wrong + 0.25 * missed)


def _added(one: _Tally, other: _Tally) -> _Tally:
    return one[0] + other[0], one[1] + other[1], one[2] + other[2]


def _tally(made: list[_Span], reference: Reference) -> _Tally:
    wanted = [{(first, stop, new) for new in ways} for first, stop, ways in reference]
    right = sum(not ways.isdisjoint(made) for ways in wanted)
    return right, sum(all(edit not in ways for ways in wanted) for edit in made), len(wanted) - right


def _on_its_tokens(essay: GoldEssay, flags: Sequence[Mark]) -> tuple[list[_Span], Sequence[Reference]]:
    """The flags as `--format m2` writes them, so that ERRANT's scorer gives the same figure on that file."""
    written = block(essay.text, essay.tokens or (), cast(Sequence[Flag], flags))
    return [(first, stop, ways[0]) for first, stop, ways in m2.reference_in(written)], essay.references


def _narrowed(essay: GoldEssay, flags: Sequence[Mark]) -> tuple[list[_Span], Sequence[Reference]]:
    """An essay has no tokens of its own, so both sides are narrowed to those that they change."""
    tokens = Tokens(essay.text)
    made = [tokens.narrowed(flag.start, flag.end, flag.suggestions[0]) for flag in flags if flag.suggestions]
    wanted = [tokens.narrowed(edit.start, edit.end, edit.correction) for edit in essay.edits]
    reference = tuple((first, stop, (new,)) for first, stop, new in wanted if new is not None)
    return [(first, stop, new) for first, stop, new in made if new is not None], [reference]
