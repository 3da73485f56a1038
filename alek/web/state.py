"""What the endpoints share: one checker, loaded when the server starts."""

from typing import Annotated

from fastapi import Depends, Request

from alek.checker import Checker
from alek.documents.reading import ReadOptions


async def _checker(request: Request) -> Checker:
    checker: Checker = request.app.state.checker
    return checker


async def _reading(request: Request) -> ReadOptions:
    reading: ReadOptions = request.app.state.reading
    return reading


Served = Annotated[Checker, Depends(_checker)]
Reading = Annotated[ReadOptions, Depends(_reading)]
