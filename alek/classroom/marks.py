"""A flag with the teacher's decision on it, and the decisions that hold for many flags."""

import json
import re
import unicodedata
from dataclasses import asdict, dataclass, field, replace
from typing import Literal, NamedTuple

from alek.errors import AlekError
from alek.flag import HINTS, KINDS, Flag
from alek.settings import require_known
from alek.store.classes import Row, Tables

COMMENT = "comment"
"""The kind of a teacher's own mark, unless they choose one of alek's."""
_WORD = re.compile(r"\w+(?:'\w+)*")

State = Literal["open", "kept", "dismissed"]


class Conflict(AlekError):
    """What was to be changed has changed since it was read."""


@dataclass(frozen=True)
class Decision:
    state: State = "open"
    fix: str | None = None
    """In place of the flag's suggestions. "" deletes the words, and the words themselves mean no fix."""
    comment: str | None = None
    """In place of the flag's message."""


class Rule(NamedTuple):
    """Words that are allowed in every class. Without words: a flag's like is dismissed in its assignment."""

    words: str | None = None
    kind: str | None = None
    """Of the flags that the words are allowed for. None stands for every kind."""


@dataclass(frozen=True)
class Mark:
    id: int
    hand_in_id: int
    origin: Literal["check", "earlier", "teacher"]
    """`earlier`: a decided flag that the last check did not find again."""
    flag: Flag
    """As it was found. Whatever shows or counts a mark reads `as_left`."""
    decision: Decision
    silenced: bool = False
    """Its word is allowed, or its like was dismissed in every essay."""
    passed: bool = False
    """It stood undecided when the teacher called the essay done, which keeps it."""
    rules: tuple[Rule, ...] = field(default=(), compare=False)
    """Those that silence it."""

    @property
    def state(self) -> State:
        """A decision on this very mark outranks one on its like."""
        is_undecided = self.decision.state == "open" and not self.passed
        return "dismissed" if self.silenced and is_undecided else self.decision.state

    @property
    def stands(self) -> bool:
        return self.state != "dismissed"

    @property
    def is_kept(self) -> bool:
        return self.state == "kept" or (self.passed and self.stands)

    @property
    def counts(self) -> bool:
        """Rates hold one check's flags alone, so that they can be compared."""
        return self.stands and self.origin == "check"

    @property
    def by_teacher(self) -> bool:
        """Its words are the teacher's, so it bears their name."""
        return self.origin == "teacher" or self.decision.comment is not None

    @property
    def as_left(self) -> Flag:
        """The flag as the teacher left it. To keep a flag is to settle on the one fix that its card showed."""
        flag, fix = self.flag, self.decision.fix
        if fix is None:
            fixes = flag.suggestions[:1] if self.is_kept else flag.suggestions
        else:
            # A field of one line drops the line breaks of the words that it shows.
            fixes = [] if fix in (flag.text, re.sub(r"[\r\n]", "", flag.text)) else [fix]
        # The flag's message names its own first fix, and that of a guess names all of them.
        named = len(flag.suggestions) if flag.fix_is_guess else 1
        is_outdated = fixes[:named] != flag.suggestions[:named] or not flag.message
        message = self.decision.comment or (_hint(flag) if is_outdated else flag.message)
        sureness = None if not fixes else 1.0 if self.state == "kept" or fix is not None else flag.fix_confidence
        return replace(flag, message=message, suggestions=fixes, fix_confidence=sureness)

    def for_student(self, hints: bool = False) -> Flag:
        """Without figures. A teacher's comment stays, even among hints."""
        flag = replace(self.as_left, evidence={})
        if hints:
            return replace(flag, message=self.decision.comment or _hint(flag), suggestions=[], fix_confidence=None)
        return flag


def _hint(flag: Flag) -> str:
    return HINTS.get(flag.kind, "Check this.")


def folded(text: str) -> str:
    """The words alone, whatever their case, spacing and apostrophes."""
    return " ".join(_WORD.findall(unicodedata.normalize("NFC", text).casefold().replace("’", "'")))


def likeness(flag: Flag) -> str:
    """Equal for flags of one kind on the same words, with the same first fix."""
    return json.dumps([flag.kind, *(" ".join(text.casefold().split()) for text in (flag.text, *flag.suggestions[:1]))])


def overlap(one: Flag, other: Flag) -> bool:
    return one.start < other.end and other.start < one.end


def position(text: str, start: int, end: int) -> Row:
    """The fields of a flag that say where it stands."""
    line, column = text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start)
    stops = ".!?\n"
    ends = [found + 1 for stop in stops if (found := text.find(stop, end - 1)) >= 0]
    sentence = max(text.rfind(stop, 0, start) for stop in stops) + 1, min(ends, default=len(text))
    return {"start": start, "end": end, "line": line, "column": column, "text": text[start:end], "sentence": sentence}


def stored(flag: Flag) -> str:
    return json.dumps(flag.to_dict() | {"sentence": flag.sentence}, ensure_ascii=False)


def save(tables: Tables, hand_in_id: int, origin: str, flag: Flag, decision: Decision) -> int:
    return tables.insert("marks", hand_in_id=hand_in_id, origin=origin, flag=stored(flag), **asdict(decision))


def decided(marks: list[Mark]) -> list[Mark]:
    """What the teacher has decided. That includes each flag that they let stand in a finished essay."""
    return [
        replace(mark, decision=replace(mark.decision, state="kept")) if mark.is_kept else mark
        for mark in marks
        if mark.decision != Decision() or mark.passed
    ]


class MarkReader:
    """Reads an assignment's marks, with its dismissals and the allowed words applied."""

    def __init__(self, tables: Tables, assignment_id: int) -> None:
        self._tables = tables
        self._dismissed = {row["likeness"] for row in tables.find("dismissals", assignment_id=assignment_id)}
        self._allowed = [Rule(row["words"], row["kind"] or None) for row in tables.find("allowed")]

    def mark(self, row: Row) -> Mark:
        fields = json.loads(row["flag"])
        flag = Flag(**fields | {"sentence": tuple(fields["sentence"])})
        decision = Decision(row["state"], row["fix"], row["comment"])
        rules = self._rules_on(flag)
        return Mark(
            row["id"], row["hand_in_id"], row["origin"], flag, decision, bool(rules), bool(row["passed"]), rules
        )

    def of_hand_in(self, hand_in_id: int) -> list[Mark]:
        marks = map(self.mark, self._tables.find("marks", hand_in_id=hand_in_id))
        return sorted(marks, key=lambda mark: (mark.flag.start, mark.flag.end))

    def _rules_on(self, flag: Flag) -> tuple[Rule, ...]:
        words = f" {folded(flag.text)} " if self._allowed else ""
        allowed = (one for one in self._allowed if f" {one.words} " in words and one.kind in (None, flag.kind))
        return (Rule(), *allowed) if self._dismissed and likeness(flag) in self._dismissed else tuple(allowed)


def allow(tables: Tables, words: str, kind: str | None, allowed: bool) -> bool:
    """Whether anything changed. With no kind, words are allowed for every kind, or no longer for any."""
    if allowed and not folded(words):
        raise AlekError(f"{words!r} is not a word; give a word or a phrase.")
    require_known("kind", [kind] if kind else [], KINDS)
    of_kind = {"kind": kind or ""} if allowed or kind else {}
    return tables.set_row("allowed", {"words": folded(words), **of_kind}, allowed)
