"""Setting one essay's flags against its corrections, token by token."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import groupby, pairwise, product
from typing import NamedTuple, Protocol

from alek.flag import MECHANICAL_KINDS
from alek.outputs.m2 import shared_start
from alek.study.evaluation.edits import GoldEssay

# Figures are comparable between checkers only on tokens that belong to none of them.
TOKEN = re.compile(r"\w+(?:'\w+)*|[^\w\s]")
_WIDEST_HIT = 3

Counts = Counter[tuple[str, str]]
"""By (what is counted, kind). The kind is empty for what has none."""


class Mark(Protocol):
    """What is read of a flag."""

    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def kind(self) -> str: ...
    @property
    def suggestions(self) -> Sequence[str]: ...


class _Change(NamedTuple):
    """Tokens `first` to `stop` become `new`. Two edits with the same effect are the same change."""

    first: int
    stop: int
    new: tuple[str, ...] | None

    @property
    def touched(self) -> set[int]:
        """A missing word counts on the token after the gap."""
        return {self.first, *range(self.first, self.stop)}


class Tokens:
    def __init__(self, text: str) -> None:
        self.text = text.replace("’", "'")
        found = list(TOKEN.finditer(self.text))
        self.words = [token[0] for token in found]
        self.starts = [token.start() for token in found]
        self.ends = [token.end() for token in found]

    def narrowed(self, start: int, end: int, replacement: str | None) -> _Change:
        marked = _Change(bisect_right(self.ends, start), bisect_left(self.starts, end), None)
        if replacement is None or not self.words:
            return marked
        if start == end and replacement[:1].isalnum() and not self._within_word(start):
            replacement = f" {replacement} "
        # The neighbours are read again too, since an edit may join or split them.
        left, right = max(marked.first - 1, 0), min(marked.stop + 1, len(self.words))
        edited = self.text[self.starts[left] : start] + replacement + self.text[end : self.ends[right - 1]]
        old, new = self.words[left:right], TOKEN.findall(edited.replace("’", "'"))
        if old == new:
            return marked
        head = shared_start(old, new)
        tail = shared_start(old[head:][::-1], new[head:][::-1])
        return _Change(left + head, right - tail, tuple(new[head : len(new) - tail]))

    def _within_word(self, offset: int) -> bool:
        return 0 < offset < len(self.text) and self.text[offset - 1 : offset + 1].isalnum()


def _accepted(changes: list[_Change]) -> set[_Change]:
    """The corrector's changes, alone or as two neighbours made at once."""
    single = sorted({(first, stop, new) for first, stop, new in changes if new is not None})
    by_span = [list(same) for _, same in groupby(single, key=lambda change: change[:2])]
    pairs = (pair for ones, twos in pairwise(by_span) for pair in product(ones, twos))
    joined = [(one[0], two[1], one[2] + two[2]) for one, two in (*pairs, *pairwise(single)) if one[1] == two[0]]
    return {_Change(*change) for change in single + joined}


def count(
    essay: GoldEssay, flags: Sequence[Mark], forms: Collection[str] = (), uses: Sequence[tuple[int, int]] = ()
) -> Counts:
    """Everything that the figures are made of. Counts of essays add up, which makes resampling cheap.

    A word's recall is counted on its `forms`, or on the spans of its `uses`.
    """
    tokens = Tokens(essay.text)
    counts: Counts = Counter({("words", ""): len(essay.text.split())})
    changes = [tokens.narrowed(edit.start, edit.end, edit.correction) for edit in essay.edits]
    accepted = _accepted(changes + [tokens.narrowed(*edit[:3]) for edit in essay.alternatives])
    wrong = {at for change in changes for at in change.touched}
    errors = [(edit.kind, change.touched) for edit, change in zip(essay.edits, changes, strict=True)]
    wrong_usage = {at for kind, touched in errors if kind not in MECHANICAL_KINDS for at in touched}

    flagged: set[int] = set()
    flagged_usage: set[int] = set()
    for flag in flags:
        change = tokens.narrowed(flag.start, flag.end, flag.suggestions[0] if flag.suggestions else None)
        touched = change.touched
        right = len(touched) <= _WIDEST_HIT and any(at in wrong and at not in flagged for at in touched)
        counts["flags", flag.kind] += 1
        counts["right flags", flag.kind] += right
        counts["fixes", flag.kind] += change.new is not None
        counts["right fixes", flag.kind] += right and change in accepted
        flagged |= touched
        if flag.kind not in MECHANICAL_KINDS:
            flagged_usage.update(at for at in touched if at in wrong_usage or at not in wrong)

    for kind, touched in errors:
        counts["edits", kind] += 1
        counts["found edits", kind] += not flagged.isdisjoint(touched)
    for scope, said, true in (("detection", flagged, wrong), ("usage", flagged_usage, wrong_usage)):
        counts["flagged tokens", scope] = len(said)
        counts["wrong tokens", scope] = len(true)
        counts["found tokens", scope] = len(said & true)
    places = [(at, at + 1) for at, word in enumerate(tokens.words if forms else ()) if word.lower() in forms]
    for first, stop in places + [tokens.narrowed(start, end, None)[:2] for start, end in uses]:
        if not wrong.isdisjoint(near := range(first - 1, stop + 1)):
            counts["misuses", ""] += 1
            counts["found misuses", ""] += not flagged.isdisjoint(near)
    return counts
