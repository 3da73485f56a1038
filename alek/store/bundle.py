"""Where the bundled model lives."""

import os
from functools import cache
from pathlib import Path

from alek.arrays import Part
from alek.store import parts
from alek.text.analyzer import Analyzer

_PACKAGE = Path(__file__).resolve().parent.parent
SHIPPED = _PACKAGE / "db" if (_PACKAGE / "db").is_dir() else _PACKAGE.parent / "db"
"""A wheel carries db/ inside the package; a checkout has it alongside."""
REMEDY = "install alek again"


def folder() -> Path:
    return Path(os.environ.get("ALEK_BUNDLE") or SHIPPED)


def load_part(name: str) -> Part:
    return parts.decode(folder() / f"{name}.npz", REMEDY)


@cache
def analyzer() -> Analyzer:
    return Analyzer(load_part)
