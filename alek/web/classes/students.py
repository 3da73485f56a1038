"""A class's students."""

from dataclasses import asdict
from typing import Any

from fastapi import APIRouter, Request
from fastapi.concurrency import run_in_threadpool

from alek.documents.labels import parts_of
from alek.web.classes import PREFIX
from alek.web.classes.routes import Named
from alek.web.schemas import Strict
from alek.web.state import Room

router = APIRouter(prefix=PREFIX + "/{class_id}/students", tags=["classes"])


class Merger(Strict):
    into: int


class Parting(Named):
    hand_ins: list[int]


@router.get("", summary="List the students, with their spellings and hand-ins")
def students(class_id: int, room: Room) -> list[dict[str, Any]]:
    roster, tasks = room.roster(class_id), {one.id: one.name for one in room.class_by_id(class_id).assignments}
    work, doubles = roster.work(), roster.doubles()

    def shown(row: dict[str, Any]) -> dict[str, Any]:
        return {"id": row["id"], "assignment": tasks.get(row["assignment_id"]), "file": parts_of(row["path"])[-1]}

    return [
        asdict(one) | {"hand_ins": list(map(shown, work.get(one.id or 0, []))), "may_be": doubles.get(one.id, [])}
        for one in roster.students()
    ]


@router.post("", summary="Put a student on the class list")
def add(class_id: int, request: Named, room: Room) -> dict[str, int]:
    return {"id": room.roster(class_id).add(request.name)}


@router.post("/list", summary="Import a class list")
async def import_list(class_id: int, request: Request, room: Room, name: str) -> dict[str, Any]:
    """The body is the file `name`."""
    return asdict(await run_in_threadpool(room.roster(class_id).import_list, name, await request.body()))


@router.put("/{student_id}", summary="Rename a student in every assignment")
def rename(class_id: int, student_id: int, request: Named, room: Room) -> None:
    room.roster(class_id).rename(student_id, request.name)


@router.delete("/{student_id}", summary="Remove a student who has no hand-in")
def remove(class_id: int, student_id: int, room: Room) -> None:
    room.roster(class_id).remove(student_id)


@router.post("/{student_id}/merge", summary="Merge a student into another")
def merge(class_id: int, student_id: int, request: Merger, room: Room) -> None:
    room.roster(class_id).merge(student_id, request.into)


@router.post("/{student_id}/part", summary="Give some of a student's hand-ins to another")
def part(class_id: int, student_id: int, request: Parting, room: Room) -> None:
    room.roster(class_id).part(student_id, request.hand_ins, request.name)
