"""Carrying out a drop's plan."""

import json
from dataclasses import dataclass, field

from alek.classroom import versions
from alek.classroom.hand_ins import LONGEST_NAME, details_of, storable, tidy_name
from alek.classroom.intake.plan import Step
from alek.classroom.intake.works import Work, is_anonymous, saved
from alek.classroom.students import bare, prune
from alek.documents.document import Document, Unread
from alek.documents.labels import Naming
from alek.documents.reading import ReadOptions
from alek.outputs.results import word_count
from alek.store.classes import Row, Tables


@dataclass
class Added:
    new: int = 0
    versions: int = 0
    """Essays that replace one by the same student."""
    known: int = 0
    unread: int = 0
    messages: list[str] = field(default_factory=list)
    """What was unsure, and what the readers said of anything else. An unread hand-in has its reason with it."""
    columns: list[str] = field(default_factory=list)
    """A table's headings, if several may hold the essays. Add it again with `ReadOptions.text_column`."""
    unsure: list[str] = field(default_factory=list)
    """A sentence for each guess."""
    left_out: int = 0
    """Those that the teacher removed earlier, or chose to leave out."""
    restored: list[str] = field(default_factory=list)
    """The classes that came back from an export."""


def store(tables: Tables, assignment_id: int, steps: list[Step], options: ReadOptions) -> Added:
    class_id, added = tables.get("assignments", assignment_id)["class_id"], Added()
    reading = "|skip-quotes" * options.skip_quotes + "|prompt" * bool(options.prompt)
    _forget_unread_tables(tables, assignment_id, steps)
    for step in sorted(steps, key=lambda step: step.work.order):
        if step.action in ("removed", "skip"):
            added.left_out += 1
            _leave_out(tables, assignment_id, step.work)
            continue
        tables.set_row("removals", {"assignment_id": assignment_id, "digest": step.work.digest}, False)
        _learn_name(tables, class_id, step)
        student = step.student
        is_chosen = bare(student.name) != bare(" ".join(step.work.label.text.split())) and student.is_named
        student.id = student.id or tables.insert("students", class_id=class_id, name=student.name, chosen=is_chosen)
        _follow_student(tables, step)
        if step.action == "known":
            added.known += 1
            _refresh(tables, step)
            continue
        _save(tables, step, {"assignment_id": assignment_id, "student_id": student.id, "reading": reading})
        for earlier in step.replaces:
            _replace(tables, assignment_id, earlier, step.work)
        added.unread += step.action == "unread"
        added.new += step.action == "new"
        added.versions += step.action in ("version", "back")
        if step.unsure:
            added.unsure.append(f"{step.file} was saved as the work of {student.name}. {step.unsure}")
    prune(tables, class_id)
    return added


def _learn_name(tables: Tables, class_id: int, step: Step) -> None:
    """Canvas's "ruizana" and an anonymous "Participant 7" give way to the full name, once a download tells it."""
    student, (name, sort) = step.student, step.work.label
    if student.id and step.work.system and sort == Naming.NAME and not step.work.doubt and " " in name:
        is_stopgap = student.name.islower() or is_anonymous(student.name.split()[0])
        rows = tables.find("students", class_id=class_id) if is_stopgap else []
        own = [row for row in rows if row["id"] == student.id and not (row["chosen"] or row["listed"])]
        if own and all(row["name"].casefold() != name.casefold() for row in rows):
            student.name = tidy_name(name[:LONGEST_NAME])
            tables.update("students", student.id, name=student.name)


def _follow_student(tables: Tables, step: Step) -> None:
    """A file that was saved without its writer's name has come again with it."""
    if step.same and step.same.row and step.same.row["student_id"] != step.student.id:
        for version in versions.line_of(tables, tables.get("hand_ins", step.same.row["id"])):
            tables.update("hand_ins", version["id"], student_id=step.student.id)


def _leave_out(tables: Tables, assignment_id: int, work: Work) -> None:
    tables.set_row("removals", {"assignment_id": assignment_id, "digest": work.digest}, True)


def _forget_unread_tables(tables: Tables, assignment_id: int, steps: list[Step]) -> None:
    """A table that was unread for want of a column has now been read."""
    read = {step.work.path for step in steps if step.work.is_row}
    for row in tables.find("hand_ins", assignment_id=assignment_id, sender=None):
        if row["problem"] and row["path"] in read and not saved(tables, row).is_row:
            tables.delete("hand_ins", row["id"])


def _origin(work: Work) -> Row:
    sender = work.source.student
    return {
        "writer": work.label.text.strip()[:LONGEST_NAME] or "unnamed",
        "sender": json.dumps(sender._asdict()) if sender else None,
        **{name: storable(getattr(work.source, name)) for name in ("file", "path", "essay")},
    }


def _files(document: Document) -> Row:
    return {"original": document.original, "data": None if document.original else document.data}


def _save(tables: Tables, step: Step, place: Row) -> None:
    work, source = step.work, step.work.source
    if step.same and step.same.row:
        work.row = tables.get("hand_ins", step.same.row["id"])
        versions.unlink(tables, work.row)
        _refresh(tables, step)
    elif isinstance(source, Unread):
        tables.insert("hand_ins", **place, **_origin(work), problem=storable(source.reason))
    else:
        text, parts = storable(source.text), json.dumps(source.unread_parts)
        about = {"unread_parts": parts, "details": details_of(source), "words": word_count(text)}
        id = tables.insert("hand_ins", **place, **_origin(work), **about)
        tables.insert("texts", id=id, text=text, checked=source.checked and storable(source.checked), **_files(source))
        work.row = tables.get("hand_ins", id)


def _refresh(tables: Tables, step: Step) -> None:
    """The same words may come in a newer file, and a school's system takes a copy back only under that one's name."""
    work, same, source = step.work, step.same, step.work.source
    if same is None or same.row is None or (same.system and not work.system):
        return
    id = same.row["id"]
    if isinstance(source, Unread):
        tables.update("hand_ins", id, **_origin(work), problem=storable(source.reason))
    elif same.text == work.text and (work.is_whole or same.ending == work.ending):
        tables.update("hand_ins", id, **_origin(work), details=details_of(source))
        tables.update("texts", id, **_files(source))


def _replace(tables: Tables, assignment_id: int, earlier: Work, later: Work) -> None:
    assert earlier.row is not None and later.row is not None
    if earlier.text is None:
        # An older download would bring the photo back beside the typed essay.
        _leave_out(tables, assignment_id, earlier)
        tables.delete("hand_ins", earlier.row["id"])
    else:
        versions.succeed(tables, tables.get("hand_ins", earlier.row["id"]), later.row["id"])
