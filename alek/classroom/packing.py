"""The two zip files: the copies to hand back, and the export of a class."""

import io
from collections.abc import Iterable, Iterator
from dataclasses import replace
from zipfile import ZIP_DEFLATED, ZipFile

from alek.classroom.assignment import Assignment, Essay
from alek.classroom.rates import rates_table
from alek.classroom.room import Classroom
from alek.documents.document import Document
from alek.errors import AlekError
from alek.flag import Flag
from alek.outputs import docx, html
from alek.outputs.names import CopyNames, safe_name
from alek.outputs.parts.cells import row_writer
from alek.settings import require_known
from alek.store import class_copies, classes

RATES = "rates.csv"


def hand_back(assignment: Assignment, format: str = "docx", hints: bool = False) -> bytes:
    """A copy of each essay with the marks that were not dismissed, named as the school's system takes it back."""
    require_known("format", [format], ("docx", "html"))
    if any(one.state == "waiting" for one in assignment.hand_ins()):
        raise AlekError("some essays are not checked yet; let the check finish, then hand back.")
    names = CopyNames()

    def name(essay: Essay) -> str:
        by_system = essay.document.student and essay.document.student.system in ("moodle", "canvas")
        return names.give(essay.document if by_system else _under_own_name(essay), f".marked.{format}")

    copies = ((name(essay), copy_of(essay, format, hints)) for essay in assignment.essays())
    return _zipped(copies, [(RATES, rates_table([assignment]))])


def copy_of(essay: Essay, format: str = "docx", hints: bool = False) -> bytes:
    """Made from this essay alone, and without the name of the download or table that held it."""
    flags = [mark.for_student(hints) for mark in essay.hand_in.marks if mark.stands]
    document = _under_own_name(essay)
    if format == "docx":
        return docx.commented(document, flags)
    return html.render([(document, list(_side_by_side(flags)))]).encode()


def _under_own_name(essay: Essay) -> Document:
    name, document = essay.hand_in.student, essay.document
    return Document(name, name, document.text, original=document.original, unread_parts=document.unread_parts)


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
