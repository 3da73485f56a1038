"""Files that are dropped into a class."""

from dataclasses import asdict, replace
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request
from fastapi.concurrency import run_in_threadpool
from pydantic import NonNegativeInt, TypeAdapter, ValidationError

from alek.classroom import Answer, Assignment, read_drop
from alek.classroom.intake import Step
from alek.documents.reading import ReadOptions
from alek.errors import AlekError
from alek.web.classes import ASSIGNMENT, PREFIX
from alek.web.schemas import Strict, Text
from alek.web.state import Reading, Room, Task

router = APIRouter(tags=["classes"])
Sizes = list[tuple[str, NonNegativeInt]]


class Corrected(Strict):
    student: Text | None = None
    action: Literal["new", "version", "skip"] | None = None


class Listing(Strict):
    files: Sizes
    answers: dict[NonNegativeInt, Corrected] | None = None


_FIRST_LINE: TypeAdapter[Sizes | Listing] = TypeAdapter(Sizes | Listing)


def _unpacked(body: bytes, name: str | None) -> tuple[list[tuple[str, bytes]], dict[int, Answer]]:
    if name:
        return [(name, body)], {}
    start = body.find(b"\n") + 1
    try:
        line = _FIRST_LINE.validate_json(body[:start])
    except ValidationError:
        line = []
    sizes, answers = (line.files, line.answers or {}) if isinstance(line, Listing) else (line, {})
    if not sizes or start + sum(size for _, size in sizes) != len(body):
        raise AlekError("the body does not begin with a list of its files; to send one file, give ?name=NAME.")
    files = [(own, body[start : (start := start + size)]) for own, size in sizes]
    return files, {number: Answer(**dict(answer)) for number, answer in answers.items()}


def _shown(step: Step) -> dict[str, Any]:
    return {
        "file": step.file,
        "begins": " ".join((step.work.text or "")[:400].split()[:14]),
        "student": step.student.name,
        "action": step.action,
        "replaces": [one.inner_path for one in step.replaces],
        "unsure": step.unsure,
        "plain": step.is_plain,
    }


def _add(task: Assignment, body: bytes, name: str | None, options: ReadOptions, ask: bool) -> dict[str, Any]:
    files, answers = _unpacked(body, name)
    drop = read_drop(files, options)
    if ask and drop.columns:
        return {"stored": False, "columns": drop.columns, "steps": []}
    steps = task.preview(drop, answers) if ask else []
    if not all(step.is_plain for step in steps):
        return {"stored": False, "columns": [], "steps": list(map(_shown, steps))}
    return asdict(task.add_drop(drop, answers)) | {"stored": True}


@router.post(f"{ASSIGNMENT}/files", summary="Add hand-ins")
async def add(
    request: Request,
    task: Task,
    reading: Reading,
    name: str | None = None,
    text_column: Annotated[list[str] | None, Query()] = None,
    ask: bool = False,
) -> dict[str, Any]:
    """The body is the file `name`. With no name, it is a line of JSON, `[[name, bytes], ...]`, and then those files.

    With `ask`, a drop that is not plain is not stored, and the answer has its `steps`. To correct them, send the
    files again under the line `{"files": [[name, bytes], ...], "answers": {"0": {"student": ..., "action": ...}}}`.
    """
    options = replace(reading, text_column=tuple(text_column)) if text_column else reading
    return await run_in_threadpool(_add, task, await request.body(), name, options, ask)


@router.post(f"{PREFIX}/exported/files", summary="Bring an exported class back")
async def restore(request: Request, room: Room, name: str | None = None) -> dict[str, list[str]]:
    """The body is as for hand-ins."""
    files, _ = _unpacked(await request.body(), name)
    return {"messages": await run_in_threadpool(room.restore, files)}
