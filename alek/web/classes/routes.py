"""Classes and their assignments."""

from collections import Counter
from datetime import date
from typing import Any

from fastapi import APIRouter

from alek.classroom import Assignment
from alek.classroom.assignment import CHOICES, commonest
from alek.classroom.hand_ins import HandIn
from alek.store.connections import earlier_copies
from alek.web import deep, limits
from alek.web.classes import ASSIGNMENT, PREFIX
from alek.web.schemas import Choices, Strict, Text
from alek.web.state import Room, Task

router = APIRouter(tags=["classes"])
_COMMONEST = 8


class Named(Strict):
    name: Text


class NewAssignment(Named):
    class_name: Text


class Dated(Named):
    day: date


class Worded(Strict):
    words: list[Text]


class Allowance(Strict):
    words: Text
    allowed: bool = True
    kind: str | None = None


def _heading(assignment: Assignment) -> dict[str, Any]:
    return {name: getattr(assignment, name) for name in ("id", "name", "day", "class_id", "class_name")}


def summary(one: HandIn) -> dict[str, Any]:
    plain = ("id", "student", "student_id", "path", "state", "problem", "unread_parts", "words", "rate", "reviewed")
    return {name: getattr(one, name) for name in plain} | {"flags": one.kinds.total()}


@router.get(PREFIX, summary="List the classes, and say where they are stored")
def classes(room: Room) -> dict[str, Any]:
    listed = [one._asdict() | {"assignments": list(map(_heading, one.assignments))} for one in room.classes()]
    return {
        "path": str(room.path),
        "earlier_copies": list(map(str, earlier_copies(room.path))),
        "classes": listed,
        "allowed": room.allowed(),
        "allowances": [{"words": words, "kind": kind} for words, kind in room.allowances()],
        "max_bytes": limits.CLASS_BYTES,
    }


@router.put(f"{PREFIX}/teacher", summary="Give the name that signs the teacher's notes")
def sign(request: Named, room: Room) -> None:
    room.sign_as(request.name)


@router.put(f"{PREFIX}/allowed", summary="Allow a word in every class, or stop allowing it")
def allow(request: Allowance, room: Room) -> dict[str, bool]:
    return {"changed": room.allow(request.words, request.allowed, request.kind)}


@router.post(f"{PREFIX}/assignments", summary="Make an assignment, or find it")
def create(request: NewAssignment, room: Room) -> dict[str, Any]:
    return _heading(room.assignment(request.class_name, request.name))


@router.get(PREFIX + "/{class_id}", summary="List a class's students, and how its essays were checked")
def roll(class_id: int, room: Room) -> dict[str, Any]:
    group = room.class_by_id(class_id)
    return room.roll(class_id)._asdict() | {"assignments": list(map(_heading, group.assignments))}


@router.put(PREFIX + "/{class_id}", summary="Rename a class")
def rename(class_id: int, request: Named, room: Room) -> None:
    room.rename_class(class_id, request.name)


@router.delete(PREFIX + "/{class_id}", summary="Delete a class")
def delete_class(class_id: int, room: Room) -> None:
    room.delete_class(class_id)


@router.get(ASSIGNMENT, summary="An assignment's students and commonest errors")
def overview(task: Task, room: Room) -> dict[str, Any]:
    hand_ins = task.hand_ins()
    ready = [one for one in hand_ins if one.ready]
    common = [
        {
            "text": flag.text,
            "kind": flag.kind,
            "fix": next(iter(flag.suggestions), None),
            "students": students,
            "flags": flags,
        }
        for flag, students, flags in commonest(ready)[:_COMMONEST]
    ]
    return _heading(task) | {
        "choices": task.choices,
        "signatures": sorted({one.signature or "" for one in ready}),
        "hand_ins": list(map(summary, hand_ins)),
        "missing": [one.name for one in task.missing()],
        "words": task.words,
        "teacher": room.teacher,
        "kinds": sum((one.kinds for one in ready), Counter[str]()).most_common(),
        "commonest": common,
    }


@router.put(ASSIGNMENT, summary="Change an assignment's name or date")
def change(request: Dated, task: Task) -> None:
    task.change(request.name, request.day)


@router.put(f"{ASSIGNMENT}/words", summary="List the words that the students were to use")
def set_words(request: Worded, task: Task) -> None:
    task.set_words(request.words)


@router.delete(ASSIGNMENT, summary="Delete an assignment")
def delete(task: Task) -> None:
    task.delete()


@router.put(f"{ASSIGNMENT}/choices", summary="Choose the settings, and let every essay wait for a new check")
def choose(request: Choices, task: Task) -> None:
    choices = {name: value for name, value in request.changes().items() if name in CHOICES}
    deep.refined(task.base, choices)
    task.choose(**choices)


@router.post(f"{ASSIGNMENT}/check", summary="Check the next few essays")
def check(task: Task) -> dict[str, int]:
    """Call it until none is waiting."""
    deep.refined(task.base, task.choices)
    return {"waiting": task.check_some()}
