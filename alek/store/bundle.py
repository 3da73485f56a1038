"""Where the bundled model lives."""

import json
import os
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile
from zlib import crc32

from alek.base.arrays import Part
from alek.errors import AlekError
from alek.store import parts
from alek.text.analyzer import Analyzer

_PACKAGE = Path(__file__).resolve().parent.parent
SHIPPED = _PACKAGE / "db" if (_PACKAGE / "db").is_dir() else _PACKAGE.parent / "db"
CORPORA = _PACKAGE / "corpora" if (_PACKAGE / "corpora").is_dir() else _PACKAGE.parent / "corpora"
"""A wheel carries db/ and corpora/ inside the package; a checkout has them alongside."""
REMEDY = "install alek again"
RECORD, PARTS = "record.json", (".npz", ".safetensors")
_asked_for: set[Path] = set()
_being_read: dict[Path, Future[Part]] = {}


def folder() -> Path:
    return Path(os.environ.get("ALEK_BUNDLE") or SHIPPED)


def load_part(name: str) -> Part:
    path = folder() / f"{name}.npz"
    _asked_for.add(path)
    started = _being_read.pop(path, None)
    return started.result() if started else parts.decode(path, REMEDY)


def start_reading(names: Iterable[str]) -> None:
    """Large parts that are about to be needed are read on another core, which shortens a cold start."""
    paths = [path for name in names if (path := folder() / f"{name}.npz") not in _asked_for]
    if paths:
        _asked_for.update(paths)
        reader = ThreadPoolExecutor(1)
        _being_read.update({path: reader.submit(parts.decode, path, REMEDY) for path in paths})
        reader.shutdown(wait=False)


def record(place: Path | None = None) -> dict[str, Any]:
    """The inputs, steps, starting weights and scores that the rebuild wrote down."""
    path = (place or folder()) / RECORD
    try:
        written = json.loads(path.read_text("utf-8")) if path.exists() else {}
    except ValueError as error:
        raise AlekError(f"{path} is damaged; {REMEDY}.") from error
    return {"inputs": {}, "steps": {}, "scores": {}, "parts": {}} | written


@cache
def analyzer() -> Analyzer:
    return Analyzer(load_part)


@cache
def fingerprint() -> str:
    """Tells one bundled model from another, by the checksums that its files already hold."""
    checksums = []
    for path in sorted(folder().glob("*.npz")):
        with suppress(BadZipFile), ZipFile(path) as archive:
            checksums += [member.CRC for member in archive.infolist()]
    return f"{crc32(repr(checksums).encode()):08x}"
