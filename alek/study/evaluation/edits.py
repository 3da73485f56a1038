"""Essays as people corrected them."""

from dataclasses import dataclass
from typing import NamedTuple


class Edit(NamedTuple):
    start: int
    end: int
    correction: str | None
    """Replaces the span; an inserted word comes without its space. None: marked wrong, but not corrected."""
    kind: str


Reference = tuple[tuple[int, int, tuple[tuple[str, ...], ...]], ...]
"""One annotator's corrections in M2's terms: the first token, the one after the last, and each wording allowed."""


@dataclass(frozen=True)
class GoldEssay:
    id: str
    text: str
    edits: tuple[Edit, ...] = ()
    l1: str | None = None
    score: float | None = None
    tokens: tuple[tuple[int, int], ...] | None = None
    """The spans of an M2 sentence's own tokens."""
    alternatives: tuple[Edit, ...] = ()
    """Other corrections that the corrector allows in place of one of `edits`."""
    references: tuple[Reference, ...] = ()
    """For an M2 sentence, those of each annotator who counts for span-based correction."""
