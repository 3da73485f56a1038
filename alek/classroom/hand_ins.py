"""A student's hand-in as it is saved: its row, its text and its marks."""

import json
import re
import unicodedata
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Literal

from alek.classroom.marks import COMMENT, Mark, MarkReader, overlap
from alek.documents.directory import unaccented
from alek.documents.document import Columns, Document, Student
from alek.errors import AlekError
from alek.feedback.points import focused
from alek.flag import Flag
from alek.outputs.results import per_thousand
from alek.store.classes import Row, Tables
from alek.text.printable import printable

LONGEST_NAME = 200


@dataclass(frozen=True)
class HandIn:
    id: int
    student: str
    path: str
    problem: str | None
    """Why it could not be read."""
    unread_parts: list[str]
    words: int
    signature: str | None
    """The model and settings of its last check."""
    reviewed: bool
    replaced: bool
    """The student handed in a later version."""
    marks: list[Mark]
    student_id: int = 0
    unseen: bool = False
    """It is a new version, and the teacher has not called its new words done."""

    @property
    def state(self) -> Literal["unread", "replaced", "waiting", "new", "started", "reviewed"]:
        if self.problem:
            return "unread"
        if self.replaced:
            return "replaced"
        if self.signature is None:
            return "waiting"
        is_settled = not any(mark.state == "open" and not mark.passed for mark in self.marks)
        if self.reviewed:
            return "reviewed" if is_settled else "started"
        if all(mark.decision.state == "open" for mark in self.marks):
            return "new"
        return "reviewed" if is_settled and not self.unseen else "started"

    @property
    def ready(self) -> bool:
        """Read, checked and the latest version: only these are rated and handed back."""
        return self.state in ("new", "started", "reviewed")

    @property
    def kinds(self) -> Counter[str]:
        return Counter(mark.flag.kind for mark in self.marks if mark.counts)

    @property
    def rate(self) -> float | None:
        """Flags that were not dismissed, per 1,000 words."""
        return per_thousand(self.kinds.total(), self.words) if self.ready else None

    @property
    def kept(self) -> list[Mark]:
        """To finish an essay is to keep what was not dismissed."""
        return [mark for mark in self.marks if mark.is_kept]


def errors_in(hand_in: HandIn) -> list[Flag]:
    """What the teacher let stand or marked as an error, as they left it. Of two on the same words, theirs."""
    errors: list[Flag] = []
    for mark in sorted(hand_in.marks, key=lambda mark: mark.origin != "teacher"):
        if mark.stands and mark.flag.kind != COMMENT and not any(overlap(mark.flag, other) for other in errors):
            errors.append(mark.as_left)
    return sorted(errors, key=lambda flag: flag.start)


def in_focus(hand_in: HandIn, kinds: int | None) -> list[Mark]:
    """The marks to hand back: those of the kinds that matter most in this essay, and all in the teacher's own words."""
    standing = [mark for mark in hand_in.marks if mark.stands]
    chosen = {flag.kind for flag in focused([mark.as_left for mark in standing if mark.origin != "teacher"], kinds)}
    return [mark for mark in standing if mark.by_teacher or mark.flag.kind in chosen]


def tidy_name(name: str, what: str = "a name") -> str:
    name = " ".join(printable(unicodedata.normalize("NFC", name)).split())
    if not 0 < len(name) <= LONGEST_NAME:
        raise AlekError(f"{what} must have from 1 to {LONGEST_NAME} characters; give another.")
    return name


def name_order(name: str) -> list[tuple[str, int]]:
    """Whatever the case and accents, with "Student 9" before "Student 10"."""
    parts = re.findall(r"([^0-9]*)([0-9]{0,18})", unaccented(name))
    return [(letters, int(digits or 0)) for letters, digits in parts]


def hand_in_from(row: Row, student: str, marks: list[Mark]) -> HandIn:
    return HandIn(
        id=row["id"],
        student=student,
        path=row["path"] or row["file"],
        problem=row["problem"],
        unread_parts=json.loads(row["unread_parts"]),
        words=row["words"],
        signature=row["signature"],
        reviewed=bool(row["reviewed"]),
        replaced=row["replaced_by"] is not None,
        marks=sorted(marks, key=lambda mark: (mark.flag.start, mark.flag.end)),
        student_id=row["student_id"],
        unseen=bool(row["unseen"]),
    )


def hand_ins_of(tables: Tables, assignment_id: int) -> list[HandIn]:
    marks = defaultdict(list)
    for mark in map(MarkReader(tables, assignment_id).mark, tables.marks_of_assignment(assignment_id)):
        marks[mark.hand_in_id].append(mark)
    class_id = tables.get("assignments", assignment_id)["class_id"]
    names = {row["id"]: row["name"] for row in tables.find("students", class_id=class_id)}
    rows = tables.find("hand_ins", assignment_id=assignment_id)
    found = [hand_in_from(row, names[row["student_id"]], marks[row["id"]]) for row in rows]
    return sorted(found, key=lambda one: (name_order(one.student), one.student_id))


def details_of(document: Document) -> str:
    plain = ("l1", "score", "score_label", "score_scale", "tasks", "hand_in", "extras")
    details = {name: getattr(document, name) for name in plain}
    return json.dumps(details | {"columns": document.columns and document.columns._asdict()})


def sender_of(row: Row) -> Student | None:
    return Student(**json.loads(row["sender"])) if row["sender"] else None


def document_of(tables: Tables, row: Row, with_file: bool = True) -> Document:
    """As the readers gave it. A class's files may be large, so leave them out where only the text matters."""
    (texts,) = tables.find("texts", "text, checked, original, data" if with_file else "text, checked", id=row["id"])
    details = json.loads(row["details"])
    details |= {name: tuple(map(tuple, details.get(name, ()))) for name in ("tasks", "extras")}
    texts["data"] = texts.get("original") or texts.get("data")
    if columns := details.get("columns"):
        # JSON has no tuples, and the reports need these as keys.
        fields: Row = {name: tuple(one) if isinstance(one, list) else one for name, one in columns.items()}
        details["columns"] = Columns(**fields)
    return Document(
        **details,
        **texts,
        **{field: row[field] for field in ("file", "essay", "path")},
        unread_parts=tuple(json.loads(row["unread_parts"])),
        student=sender_of(row),
    )


def storable(text: str) -> str:
    """SQLite holds UTF-8, in which half an emoji has no form. Its stand-in has the same length."""
    return text.encode(errors="replace").decode()
