"""The one result type."""

from dataclasses import dataclass, field
from typing import Any

USAGE_KINDS = (
    "determiner", "preposition", "noun-number", "verb-form", "agreement", "auxiliary", "tense", "pronoun",
    "word-form", "word-order", "word-choice", "usage",
)  # fmt: skip
MECHANICAL_KINDS = ("spelling", "punctuation", "capitalization")
KINDS = USAGE_KINDS + MECHANICAL_KINDS


@dataclass(frozen=True, slots=True)
class Flag:
    """A place where a text departs from edited English. Offsets are code points; `line` and `column` start at 1."""

    start: int
    end: int
    line: int
    column: int
    text: str
    kind: str
    message: str
    confidence: float
    suggestions: list[str]
    """Best first. Each replaces `text`; an empty string deletes it."""
    evidence: dict[str, dict[str, Any]]
    """For each check that fired, its figures and counts."""
    sentence: tuple[int, int] = field(default=(0, 0), compare=False)
    """The offsets of the sentence around the flag."""

    def to_dict(self) -> dict[str, Any]:
        """The fields of the JSON Lines contract, but for `file` and `essay`."""
        return {name: getattr(self, name) for name in self.__slots__ if name != "sentence"}
