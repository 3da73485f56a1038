"""An assignment's grade sheet."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request
from fastapi.concurrency import run_in_threadpool

from alek.classroom.grades import add_grades, change_grades, grade_sheet, remove_grades
from alek.web.classes import ASSIGNMENT
from alek.web.state import Task

router = APIRouter(prefix=f"{ASSIGNMENT}/grades", tags=["classes"])


def _given(
    score_column: str | None = None,
    file_column: str | None = None,
    sheet: str | None = None,
    order: Annotated[list[str] | None, Query(description="A scale's labels, the lowest first.")] = None,
) -> dict[str, Any]:
    choices = {"score_column": score_column, "file_column": file_column, "sheet": sheet, "order": order}
    return {name: value for name, value in choices.items() if value}


Choices = Annotated[dict[str, Any], Depends(_given)]


@router.post("", summary="Add a grade sheet")
async def grades(request: Request, task: Task, name: str, choices: Choices) -> dict[str, Any]:
    """Where it is unsure, status 400 has a `question`, its `choices`, and the `option` that it is about."""
    return {"messages": await run_in_threadpool(add_grades, task, name, await request.body(), **choices)}


@router.get("", summary="Say which sheet and column the grades come from")
def saved(task: Task) -> dict[str, Any] | None:
    if (found := grade_sheet(task)) is None:
        return None
    name, scores = found
    column = scores.columns and scores.columns.score
    return {"name": name, "column": column, "columns": scores.choices, "sheet": scores.sheet, "sheets": scores.sheets}


@router.put("", summary="Take the grades from another column or sheet of the same file")
def change(task: Task, choices: Choices) -> dict[str, Any]:
    return {"messages": change_grades(task, **choices)}


@router.delete("", summary="Remove the grade sheet")
def remove(task: Task) -> None:
    remove_grades(task)
