"""The one result type."""

from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any

USAGE_KINDS = (
    "determiner", "preposition", "noun-number", "verb-form", "agreement", "auxiliary", "tense", "pronoun",
    "word-form", "word-order", "word-choice", "usage",
)  # fmt: skip
MECHANICAL_KINDS = ("spelling", "punctuation", "capitalization")
KINDS = USAGE_KINDS + MECHANICAL_KINDS
WIDEST = 3
"""The most tokens that a flag spans."""
SURE_FIX = 0.7
"""From this `fix_confidence` on, a fix is stated as a rule. Below it, suggestions are offered as possibilities."""
HINTS = {
    "determiner": "Check the article or determiner here: is one wrong, missing or not needed?",
    "preposition": "Check the preposition here: is one wrong, missing or not needed?",
    "noun-number": "Check the number here: singular or plural?",
    "verb-form": "Check the form of the verb here.",
    "agreement": "Check that the words here agree with each other.",
    "auxiliary": "Check the helping verb here: is one wrong, missing or not needed?",
    "tense": "Check the tense here.",
    "pronoun": "Check the pronoun here: is one wrong, missing or not needed?",
    "word-form": "Check the form of this word.",
    "word-order": "Check the order of the words here.",
    "word-choice": "Check your choice of word here.",
    "usage": "This wording is unusual: try another way to say it.",
    "spelling": "Check the spelling here.",
    "punctuation": "Check the punctuation here.",
    "capitalization": "Check the capital and small letters here.",
}
"""A message for each kind that names no fix."""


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
    fix_confidence: float | None = None
    """The chance that the first suggestion is what a corrector would write; None without one, or where not known."""

    @property
    def has_sure_fix(self) -> bool:
        return self.fix_confidence is not None and self.fix_confidence >= SURE_FIX

    @property
    def fix_is_guess(self) -> bool:
        """Its suggestions are only possibilities. A teacher's fix has no confidence, and is no guess."""
        return self.fix_confidence is not None and self.fix_confidence < SURE_FIX

    def __reduce__(self) -> tuple[Any, ...]:
        # Worker processes send many flags, and a dataclass's own pickling looks its fields up for each.
        return Flag, _all_fields(self)

    def to_dict(self) -> dict[str, Any]:
        """The fields of the JSON Lines contract, but for `file` and `essay`."""
        return dict(zip(_CONTRACT, _contract_fields(self), strict=True))


_CONTRACT = [one.name for one in fields(Flag) if one.name != "sentence"]
_contract_fields = attrgetter(*_CONTRACT)
_all_fields = attrgetter(*(one.name for one in fields(Flag)))
