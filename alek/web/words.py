"""Looking up a word or phrase: its page, and the same as JSON."""

from typing import Annotated, Any

from fastapi import APIRouter, Query
from fastapi.responses import HTMLResponse

from alek.errors import AlekError
from alek.study.entry import view
from alek.study.entry.lookup import look_up
from alek.web.state import Served

router = APIRouter(tags=["alek"])
_LONGEST = 200
_MARKS = ' \t\r\n.,;:!?"“”()'
# The page carries its own styles, runs no script, and sends its form to this server alone.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"


@router.get("/api/word", summary="Look up a word or phrase")
def entry(q: Annotated[str, Query(max_length=_LONGEST)], checker: Served) -> dict[str, Any]:
    """One of the `entries` that `alek build --word WORD --format json` prints. Nothing is built or stored."""
    return look_up(q, checker.model)


@router.get("/word", include_in_schema=False)
def page(checker: Served, q: str = "") -> HTMLResponse:
    """A flag's card sends the flagged words as they were written, with any mark beside them."""
    query, entries, problem = q[:_LONGEST].strip(_MARKS), [], ""
    try:
        entries = [look_up(query, checker.model)] if query else []
    except AlekError as error:
        problem = str(error)
    content = view.html(entries, query=query, problem=problem)
    return HTMLResponse(content, 404 if problem else 200, {"Content-Security-Policy": _POLICY})
