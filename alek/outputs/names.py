"""The name of each essay's copy: safe on every system, unique, and as the school's system takes it back."""

import re
import unicodedata
from collections.abc import Callable

from alek.documents.document import Document
from alek.documents.students import MOODLE, canvas_file, parts_of

_UNSAFE = re.compile(r"[^\w .,()+-]+")
_FORBIDDEN = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*\u202a-\u202e\u2066-\u2069\ud800-\udfff]+')
_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")
_EXTENSION = re.compile(r"\.[A-Za-z]\w{1,7}$")
_LONGEST_NAME = 150
APART = "give by hand"
"""The folder of the copies that the school's system cannot take."""


def _cut(name: str, most_bytes: int = _LONGEST_NAME) -> str:
    return name.encode()[:most_bytes].decode(errors="ignore")


def safe_name(name: str) -> str:
    """One part of a path, from any text."""
    stem = _UNSAFE.sub("_", unicodedata.normalize("NFC", name)).strip(" ._") or "essay"
    return "_" * bool(_DEVICES.match(stem)) + _cut(stem)


def _as_given(name: str) -> str:
    """A student's name keeps its apostrophes and marks. Moodle passes over files that begin with a dot or a tilde."""
    return _cut(_FORBIDDEN.sub(" ", name).lstrip(" .~"), _LONGEST_NAME // 2)


def _stem(document: Document) -> str:
    """Both systems find the student by the numbers in the name, so those must survive any cut."""
    parts = parts_of(document.path or document.essay)
    for at, part in enumerate(parts):
        inner = parts[at + 1 :]
        if found := MOODLE.fullmatch(part):
            student = (
                _as_given(found["name"]) + part[found.end("name") : found.start("rest") if found["rest"] else None]
            )
            own = safe_name(_EXTENSION.sub("", "_".join(filter(None, [found["rest"], *inner]))))
            return student + (_cut(own, _LONGEST_NAME // 2) if found["rest"] else f"/{own}")
        if found := canvas_file(part):
            after_name = _EXTENSION.sub("", "_".join([part[max(found.end("name"), 0) :], *inner]))
            return _as_given(found["name"] or "") + _cut(_FORBIDDEN.sub("_", after_name))
    return safe_name(document.essay)


class CopyNames:
    """Gives the names of one folder or archive of copies."""

    def __init__(self, is_reserved: Callable[[str], bool] = lambda name: False) -> None:
        self._is_reserved = is_reserved
        self._taken: set[str] = set()

    def give(self, document: Document, ending: str) -> str:
        """A relative path with forward slashes. Essays of one name get -2, -3 and so on."""
        return self._unique(_stem(document), ending)

    def give_apart(self, student: str, ending: str) -> str:
        """Both systems search every folder of an upload for numbers between underscores, so this name has none."""
        return self._unique(f"{APART}/{safe_name(student).replace('_', ' ').strip()}", ending)

    def _unique(self, stem: str, ending: str) -> str:
        name, number = stem + ending, 1
        while name.casefold() in self._taken or self._is_reserved(name):
            number += 1
            name = f"{stem}-{number}{ending}"
        self._taken.add(name.casefold())
        return name
