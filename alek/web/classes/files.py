"""The files and printable pages that come out of a class."""

from collections.abc import Callable
from html import escape
from typing import Literal
from urllib.parse import quote

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from alek.classroom import packing, reports
from alek.classroom.trends import progress
from alek.classroom.worksheets import worksheet
from alek.errors import AlekError
from alek.outputs.names import safe_name
from alek.web.classes import ASSIGNMENT, PREFIX
from alek.web.state import Room, Task

router = APIRouter(tags=["classes"])
# These pages carry their own styles, run no script, and are shown in the class page's frame.
_PRINTABLE = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'"}


def _zip(name: str, data: bytes) -> Response:
    attachment = f"attachment; filename=alek.zip; filename*=UTF-8''{quote(safe_name(name), safe='')}.zip"
    return Response(data, media_type="application/zip", headers={"Content-Disposition": attachment})


def _printable(make: Callable[[], str]) -> Response:
    try:
        return HTMLResponse(make(), headers=_PRINTABLE)
    except AlekError as error:
        message = '<!doctype html><html lang="en"><title>alek</title><p style="font: 1rem system-ui; margin: 2rem">'
        return HTMLResponse(message + escape(str(error)), 400, _PRINTABLE)


@router.get(f"{ASSIGNMENT}/hand-back", summary="A zip of marked copies and the rates")
def hand_back(task: Task, format: Literal["docx", "html"] = "docx", hints: bool = False) -> Response:
    return _zip(f"{task.class_name} {task.name} marked", packing.hand_back(task, format, hints))


@router.get(PREFIX + "/{class_id}/export", summary="A zip of all that is saved of a class")
def export(class_id: int, room: Room) -> Response:
    return _zip(f"{room.class_by_id(class_id).name} export", packing.export(room, class_id))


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
