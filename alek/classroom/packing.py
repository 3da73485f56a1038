"""The two zip files: the copies to hand back, and the export of a class."""

import io
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from alek.classroom.accounts import misdirected
from alek.classroom.assignment import Assignment, Essay
from alek.classroom.hand_ins import in_focus
from alek.classroom.rates import rates_table
from alek.classroom.room import Classroom, teacher_in
from alek.documents.document import Document
from alek.errors import AlekError
from alek.flag import Flag
from alek.outputs import copies, html, systems
from alek.outputs.names import APART, CopyNames, safe_name
from alek.outputs.notes import ALEK, notes_on
from alek.outputs.parts.cells import row_writer
from alek.settings import require_known
from alek.store import class_copies, classes

RATES = "rates.csv"
FORMATS = ("copies", "docx", "html")


def hand_back(
    assignment: Assignment,
    format: str = "copies",
    hints: bool = False,
    groups: bool | None = None,
    focus: int | None = None,
) -> bytes:
    """A zip with a copy of each essay, named as the school's system takes it back. See `write_hand_back`."""
    write_hand_back(assignment, packed := io.BytesIO(), format, hints, groups, focus)
    return packed.getvalue()


def write_hand_back(
    assignment: Assignment,
    out: IO[bytes],
    format: str = "copies",
    hints: bool = False,
    groups: bool | None = None,
    focus: int | None = None,
) -> None:
    """Holds one essay's file at a time.

    `groups` says whether Moodle's folders are groups'; by default it guesses. `focus` keeps so many kinds of error.
    """
    require_known("format", [format], FORMATS)
    if focus is not None and focus < 1:
        raise AlekError(f"a focus of {focus} would leave no flag; give 1 or more.")
    if any(one.state == "waiting" for one in assignment.hand_ins()):
        raise AlekError("some essays are not checked yet; let the check finish, then hand back.")
    ready, teacher = assignment.essays(with_files=False), teacher_in(assignment.path)
    by_group, names, notices = _by_group(ready, groups), CopyNames(), []
    astray = misdirected(assignment, ready)
    with ZipFile(out, "w", ZIP_DEFLATED) as archive:
        for essay in (assignment.essay(one.hand_in.id) for one in ready):
            ending, copy = _copy(essay, format, hints, focus, teacher)
            student, sender = essay.hand_in.student, essay.document.student
            if obstacle := astray.get(essay.hand_in.id) or systems.obstacle(essay.document, ending, by_group):
                name = names.give_apart(student, f".marked{ending}")
                notices.append(f"{student} ({name.rpartition('/')[2]}): {obstacle}.\r\n")
            else:
                by_system = sender and sender.system in ("moodle", "canvas")
                name = names.give(essay.document if by_system else _under_own_name(essay), f".marked{ending}")
            archive.writestr(name, copy)
        if notices:
            archive.writestr(f"{APART}/why.txt", "".join(notices).encode("utf-8-sig"))
        archive.writestr(RATES, rates_table([assignment]))


def apart(assignment: Assignment, format: str = "copies", groups: bool | None = None) -> list[tuple[str, str]]:
    """Each student whose copy the school's system cannot take, with the reason as a clause."""
    require_known("format", [format], FORMATS)
    ready = assignment.essays(with_files=False)
    by_group, astray, found = _by_group(ready, groups), misdirected(assignment, ready), []
    for hand_in, document in ready:
        if document.student and document.student.system == "canvas":
            document = assignment.essay(hand_in.id).document
        if obstacle := astray.get(hand_in.id) or systems.obstacle(
            document, copies.ending_for(document, format), by_group
        ):
            found.append((hand_in.student, obstacle))
    return list(dict.fromkeys(found))


def _by_group(essays: list[Essay], said: bool | None) -> bool:
    return systems.are_groups(one.document.student for one in essays) if said is None else said


def _copy(essay: Essay, format: str, hints: bool, focus: int | None, teacher: str) -> tuple[str, bytes]:
    """Made from this essay alone, with the marks that were not dismissed."""
    marks = in_focus(essay.hand_in, focus)
    flags = [mark.for_student(hints) for mark in marks]
    authors = [teacher if mark.by_teacher else ALEK for mark in marks]
    ending, document = copies.ending_for(essay.document, format), _under_own_name(essay)
    if format != "html":
        return copies.marked(document, notes_on(document.text, flags, authors), ending)
    signed = [
        flag if author == ALEK else replace(flag, message=f"{flag.message} – {author}")
        for flag, author in zip(flags, authors, strict=True)
    ]
    return ending, html.render([(document, list(_side_by_side(signed)))]).encode()


def _under_own_name(essay: Essay) -> Document:
    """Without the name of the download or table that held it."""
    name, own = essay.hand_in.student, essay.document
    return Document(name, name, own.text, original=own.original, unread_parts=own.unread_parts, data=own.data)


def _side_by_side(flags: list[Flag]) -> Iterator[Flag]:
    """A page cannot nest marks. A longer one keeps what stands before the next, and its note quotes all its words."""
    done = 0
    for flag, following in zip(flags, [*flags[1:], None], strict=False):
        start = max(flag.start, done)
        done = max(start, min(flag.end, following.start) if following and following.start > start else flag.end)
        if (start, done) != (flag.start, flag.end):
            fix = f" Try: “{flag.suggestions[0]}”." if flag.suggestions and flag.suggestions[0] else ""
            shown, message = flag.text[start - flag.start : done - flag.start], f"“{flag.text}”: {flag.message}{fix}"
            flag = replace(flag, start=start, end=done, text=shown, message=message, suggestions=[])
        yield flag


def export(room: Classroom, class_id: int) -> bytes:
    """classes.db holds this class whole, for `alek serve --classes`. The rest says the same without alek."""
    assignments = room.class_by_id(class_id).assignments
    with classes.reading(room.path) as tables:
        alone = class_copies.class_alone(tables, class_id)
    marks = io.StringIO()
    write = row_writer(marks, "assignment student essay start end text kind by state fix comment".split())
    texts = []
    for assignment in assignments:
        for hand_in, document in (assignment.essay(one.id) for one in assignment.hand_ins() if not one.problem):
            name = f"essays/{safe_name(assignment.name)}/{safe_name(hand_in.student)} {hand_in.id}.txt"
            texts.append((name, document.text.encode()))
            for mark in hand_in.marks:
                flag, by = mark.for_student(), "teacher" if mark.origin == "teacher" else "alek"
                place = [assignment.name, hand_in.student, name, flag.start, flag.end, flag.text]
                write([*place, flag.kind, by, mark.state, " | ".join(flag.suggestions), flag.message])
    tables_of_class = [(RATES, rates_table(assignments)), ("marks.csv", marks.getvalue().encode("utf-8-sig"))]
    return _zipped([("classes.db", alone)], tables_of_class, texts)


def _zipped(*groups: Iterable[tuple[str, bytes]]) -> bytes:
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for files in groups:
            for name, data in files:
                archive.writestr(name, data)
    return packed.getvalue()
