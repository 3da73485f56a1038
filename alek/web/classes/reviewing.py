"""One essay, and the decisions on it."""

from dataclasses import asdict
from typing import Any

from fastapi import APIRouter

from alek.classroom import Decision, Mark
from alek.classroom.marks import COMMENT, Rule, State
from alek.web.classes import ASSIGNMENT
from alek.web.classes.routes import summary
from alek.web.schemas import Strict, Text
from alek.web.state import Task

router = APIRouter(prefix=ASSIGNMENT, tags=["classes"])


class Decided(Strict):
    state: State
    fix: Text | None = None
    comment: Text | None = None


class Swap(Strict):
    before: Decided
    after: Decided


class Ruled(Strict):
    words: Text | None = None
    kind: str | None = None


class Silence(Swap):
    rules: list[Ruled]
    silent: bool


class OwnMark(Strict):
    start: int
    end: int
    comment: Text = ""
    fix: Text | None = None
    kind: str = COMMENT


class HandInChange(Strict):
    student: Text | None = None
    alone: bool = False
    reviewed: bool | None = None


class Dismissal(Strict):
    dismissed: bool = True


def _shown(mark: Mark) -> dict[str, Any]:
    flag = mark.flag.to_dict() | {"sentence": mark.flag.sentence}
    return {
        "id": mark.id,
        "own": mark.origin == "teacher",
        "flag": flag,
        "decision": asdict(mark.decision),
        "silenced": mark.silenced,
        "rules": [rule._asdict() for rule in mark.rules],
        "passed": mark.passed,
        "sure": mark.flag.has_sure_fix,
    }


@router.get("/hand-ins/{hand_in_id}", summary="An essay with its marks")
def essay(hand_in_id: int, task: Task) -> dict[str, Any]:
    hand_in, document = task.essay(hand_in_id)
    added, left_behind = task.news(hand_in_id) or ([], [])
    news = {"added": added, "left_behind": list(map(_shown, left_behind)), "unseen": hand_in.unseen}
    return summary(hand_in) | news | {"text": document.text, "marks": list(map(_shown, hand_in.marks))}


@router.patch("/hand-ins/{hand_in_id}", summary="Give it to another student, or call the essay reviewed")
def change(hand_in_id: int, request: HandInChange, task: Task) -> None:
    """Its versions go with it, unless it goes `alone`."""
    if request.student is not None:
        task.rename(hand_in_id, request.student, request.alone)
    if request.reviewed is not None:
        task.finish(hand_in_id, request.reviewed)


@router.delete("/hand-ins/{hand_in_id}", summary="Remove a hand-in")
def remove(hand_in_id: int, task: Task) -> None:
    task.remove(hand_in_id)


@router.post("/hand-ins/{hand_in_id}/marks", summary="Mark words with a comment of one's own")
def mark(hand_in_id: int, request: OwnMark, task: Task) -> dict[str, Any]:
    return _shown(task.mark(hand_in_id, **dict(request)))


@router.put("/marks/{mark_id}", summary="Decide on a mark")
def decide(mark_id: int, request: Swap, task: Task) -> dict[str, Any]:
    """Status 409, and no change, if the saved decision is not `before`."""
    return _shown(task.swap(mark_id, Decision(**dict(request.before)), Decision(**dict(request.after))))


@router.put("/marks/{mark_id}/silence", summary="Decide on a mark, and begin or end rules for its like")
def silence(mark_id: int, request: Silence, task: Task) -> dict[str, Any]:
    """A rule allows its `words` for a `kind` of flag. One without words dismisses this flag in every essay."""
    before, after = Decision(**dict(request.before)), Decision(**dict(request.after))
    return _shown(task.silence(mark_id, before, after, [Rule(**dict(one)) for one in request.rules], request.silent))


@router.put("/marks/{mark_id}/everywhere", summary="Dismiss the same flag in every essay, or take that back")
def everywhere(mark_id: int, request: Dismissal, task: Task) -> dict[str, bool]:
    return {"changed": task.dismiss_everywhere(mark_id, request.dismissed)}
