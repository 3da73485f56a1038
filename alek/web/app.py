"""The web application: the page, the JSON API, LanguageTool's protocol and their docs."""

import mimetypes
import os
import re
from pathlib import Path

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from fastapi_offline import FastAPIOffline
from starlette.middleware.cors import CORSMiddleware
from starlette.types import ASGIApp, Receive, Scope, Send

from alek.checker import Checker
from alek.classroom import Classroom
from alek.documents.reading import ReadOptions
from alek.errors import AlekError
from alek.web import api, deep, words
from alek.web.access import ADD_ON_ORIGINS, Access
from alek.web.classes import drops, files, grades, reviewing, routes, students, teaching
from alek.web.guard import Guard
from alek.web.languagetool import routes as languagetool
from alek.web.refusals import refuse
from alek.web.version import VERSION

_STATIC = Path(__file__).parent / "static"
# Add-ons join "/v2/check" to whatever address the user typed, with or without "/v2" and a last slash.
_ADD_ON_PATH = re.compile(r"(?:/+v2)+/+(.*?)/*")


def create_app(
    checker: Checker,
    access: Access | None = None,
    reading: ReadOptions | None = None,
    classes: str | os.PathLike[str] | None = None,
) -> FastAPI:
    access = access or Access()
    # Windows may map .js to text/plain, and browsers then refuse the page's modules.
    mimetypes.add_type("text/javascript", ".js")
    app = FastAPIOffline(
        # The stock docs page has an inline script, which the content security policy forbids.
        docs_url=None,
        redoc_url=None,
        static_url="/swagger",
        title="alek",
        summary="Finds usage errors in learner English. Only /api/classes stores text, and nothing logs it.",
        version=VERSION,
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
        exception_handlers={AlekError: refuse, RequestValidationError: refuse},
    )
    app.state.checker = checker
    app.state.reading = reading or ReadOptions()
    app.state.room = Classroom(classes, checker)
    for part in (api, deep, words, routes, students, drops, reviewing, teaching, grades, files, languagetool):
        app.include_router(part.router)
    app.mount("/static", StaticFiles(directory=_STATIC))
    app.add_route("/", lambda _: FileResponse(_STATIC / "index.html"))
    app.add_route("/classes", lambda _: FileResponse(_STATIC / "classes.html"))
    app.add_route("/docs", lambda _: FileResponse(_STATIC / "docs.html"))
    app.add_middleware(Guard, access)
    app.add_middleware(_open_to_add_ons, access)
    return app


def _open_to_add_ons(app: ASGIApp, access: Access) -> ASGIApp:
    """CORS for /v2 alone. /api can quote the user's own corpus, so no other site may read it."""
    shared = CORSMiddleware(
        app,
        allow_origins=[origin.rstrip("/") for origin in access.origins],
        allow_origin_regex=ADD_ON_ORIGINS,
        allow_methods=["GET", "POST"],
        allow_headers=["*"],
        allow_private_network=True,
    )

    async def route(scope: Scope, receive: Receive, send: Send) -> None:
        if found := _ADD_ON_PATH.fullmatch(scope.get("path", "")):
            await shared({**scope, "path": f"/v2/{found[1]}"}, receive, send)
        else:
            await app(scope, receive, send)

    return route
