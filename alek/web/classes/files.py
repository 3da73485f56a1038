"""The files and printable pages that come out of a class."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from html import escape
from tempfile import TemporaryFile
from typing import IO, Any, Literal
from urllib.parse import quote

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse, StreamingResponse

from alek.classroom import packing, reports
from alek.classroom.trends import progress
from alek.classroom.worksheets import worksheet
from alek.errors import AlekError
from alek.outputs.names import safe_name
from alek.outputs.systems import are_groups
from alek.web.classes import ASSIGNMENT, PREFIX
from alek.web.state import Room, Task

router = APIRouter(tags=["classes"])
Format = Literal["copies", "docx", "html"]
_BLOCK_BYTES = 1 << 20
# These pages carry their own styles, run no script, and are shown in the class page's frame.
_PRINTABLE = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'"}


def _blocks(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        yield from iter(lambda: file.read(_BLOCK_BYTES), b"")


def _zip(name: str, data: Iterable[bytes]) -> Response:
    attachment = f"attachment; filename=alek.zip; filename*=UTF-8''{quote(safe_name(name), safe='')}.zip"
    return StreamingResponse(data, media_type="application/zip", headers={"Content-Disposition": attachment})


def _printable(make: Callable[[], str]) -> Response:
    try:
        return HTMLResponse(make(), headers=_PRINTABLE)
    except AlekError as error:
        message = '<!doctype html><html lang="en"><title>alek</title><p style="font: 1rem system-ui; margin: 2rem">'
        return HTMLResponse(message + escape(str(error)), 400, _PRINTABLE)


@router.get(f"{ASSIGNMENT}/hand-back", summary="A zip of marked copies and the rates")
def hand_back(
    task: Task, format: Format = "copies", hints: bool = False, groups: bool | None = None, focus: int | None = None
) -> Response:
    """`groups` says whether Moodle's folders are groups'. `focus` keeps so many kinds of error in each essay."""
    with ExitStack() as until_sent:
        # A class's files may be larger than the memory that is free. This file has no name.
        packed = until_sent.enter_context(TemporaryFile())
        packing.write_hand_back(task, packed, format, hints, groups, focus)
        until_sent.pop_all()
    return _zip(f"{task.class_name} {task.name} marked", _blocks(packed))


@router.get(f"{ASSIGNMENT}/apart", summary="The copies that the school's system cannot take back")
def apart(task: Task, format: Format = "copies", groups: bool | None = None) -> dict[str, Any]:
    """`groups` is the guess whether Moodle's folders are groups', and null if there are none."""
    senders = [one.document.student for one in task.essays(with_files=False)]
    is_moodles = any(one and one.system == "moodle" for one in senders)
    return {"apart": packing.apart(task, format, groups), "groups": are_groups(senders) if is_moodles else None}


@router.get(PREFIX + "/{class_id}/export", summary="A zip of all that is saved of a class")
def export(class_id: int, room: Room) -> Response:
    return _zip(f"{room.class_by_id(class_id).name} export", [packing.export(room, class_id)])


@router.get(f"{ASSIGNMENT}/worksheet", summary="A worksheet on the commonest errors", response_class=HTMLResponse)
def worksheet_page(task: Task) -> Response:
    return _printable(lambda: worksheet(task).html())


@router.get(f"{ASSIGNMENT}/audit", summary="The audit of the class's words", response_class=HTMLResponse)
def audit_page(task: Task) -> Response:
    return _printable(lambda: reports.audit_page(task))


@router.get(f"{ASSIGNMENT}/words", summary="Who used the assignment's words rightly", response_class=HTMLResponse)
def words_page(task: Task) -> Response:
    return _printable(lambda: reports.words_page(task))


@router.get(f"{ASSIGNMENT}/scores", summary="The report of rates against grades", response_class=HTMLResponse)
def scores_page(task: Task) -> Response:
    return _printable(lambda: reports.score_page(task))


@router.get(PREFIX + "/{class_id}/progress", summary="Rates across assignments", response_class=HTMLResponse)
def progress_page(class_id: int, room: Room, student: str | None = None) -> Response:
    return _printable(lambda: progress(room.class_by_id(class_id), student or None).html())
