"""Errors as one line of cause and remedy, in the form that each protocol's clients show."""

from collections.abc import Iterable, Mapping
from typing import Any

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse, PlainTextResponse

from alek.classroom import Conflict
from alek.documents.tables.columns import Doubt
from alek.store.classes import Missing
from alek.web.limits import TooLarge

_STATUSES: dict[type[Exception], int] = {Missing: 404, Conflict: 409, TooLarge: 413}


def refusal(path: str, status: int, message: str) -> Response:
    headers = {"WWW-Authenticate": 'Basic realm="alek", charset="UTF-8"'} if status == 401 else {}
    if path.startswith("/api/"):
        return JSONResponse({"detail": message}, status, headers)
    return PlainTextResponse(f"Error: {message}", status, headers)


def first_problem(errors: Iterable[Mapping[str, Any]]) -> str:
    """Where and what. Pydantic's own report would repeat the writer's text."""
    error = next(iter(errors))
    place = ".".join(map(str, error["loc"]))
    return f"{place}: {error['msg']}" if place else str(error["msg"])


async def refuse(request: Request, error: Exception) -> Response:
    """The handler for AlekError and for a request that does not fit its schema."""
    path = request.scope["path"]
    if isinstance(error, RequestValidationError):
        return refusal(path, 422, f"{first_problem(error.errors())}; /docs shows the JSON to send.")
    if isinstance(error, Doubt):
        asked = {"option": error.option, "choices": error.choices, "question": error.question}
        return JSONResponse({"detail": str(error), **asked}, 400)
    return refusal(path, _STATUSES.get(type(error), 400), str(error))
