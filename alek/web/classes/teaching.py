"""The worksheet, for the teacher to change."""

from typing import Any

from fastapi import APIRouter

from alek.classroom.worksheets import Topic, save_worksheet, worksheet
from alek.web.classes import ASSIGNMENT
from alek.web.schemas import Strict, Text
from alek.web.state import Task

router = APIRouter(prefix=ASSIGNMENT, tags=["classes"])


class ChosenTopic(Strict):
    name: Text
    kind: str
    sentences: list[tuple[Text, Text]]


class Chosen(Strict):
    topics: list[ChosenTopic] | None


def _shown(topic: Topic) -> dict[str, Any]:
    lists = {name: [one._asdict() for one in getattr(topic, name)] for name in ("exercises", "spare", "own")}
    return topic._asdict() | lists | {"lesson": topic.lesson._asdict(), "heading": topic.heading}


@router.get("/lessons", summary="The worksheet, with all that may go on it")
def lessons(task: Task) -> dict[str, Any]:
    sheet = worksheet(task)
    topics = {"topics": list(map(_shown, sheet.topics)), "others": list(map(_shown, sheet.others))}
    return {"title": sheet.title, "changed": sheet.is_changed} | topics


@router.put("/lessons", summary="Choose the worksheet's lessons and exercises")
def choose(request: Chosen, task: Task) -> dict[str, Any]:
    """A sentence is `[written, corrected]`. With `topics` null, the sheet is alek's own again."""
    save_worksheet(task, None if request.topics is None else [(t.name, t.kind, t.sentences) for t in request.topics])
    return lessons(task)
