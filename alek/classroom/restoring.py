"""An exported class comes back beside the others."""

import io
import zipfile
from collections.abc import Iterable
from itertools import count
from pathlib import Path, PurePosixPath

from alek.classroom.hand_ins import document_of, hand_ins_of
from alek.documents import limits
from alek.documents.formats import archives
from alek.errors import AlekError
from alek.store import class_copies, classes
from alek.store.classes import Tables

CLASSES_FILE = "classes.db"
Files = list[tuple[str, bytes]]


def sort_out(files: Iterable[tuple[str, bytes]]) -> tuple[Files, Files]:
    """The files of classes among these, zipped or unpacked, and the files that are no part of an export."""
    exports, others = [], []
    for name, data in files:
        if class_copies.is_classes_file(data):
            exports.append((name, data))
        elif inner := _classes_file_in(name, data):
            exports.append((name, inner))
        else:
            others.append((name, data))
    folders = [name.removesuffix(CLASSES_FILE) for name, _ in exports if name.endswith(CLASSES_FILE)]
    own = tuple(folder + part for folder in folders for part in ("essays/", "rates.csv", "marks.csv"))
    return exports, [(name, data) for name, data in others if not name.startswith(own)]


def _classes_file_in(name: str, data: bytes) -> bytes | None:
    if not data.startswith(b"PK") or not zipfile.is_zipfile(io.BytesIO(data)):
        return None
    try:
        archive = archives.open_archive(name, io.BytesIO(data), "a zip archive", limits.COLLECTION_BYTES)
    except AlekError:
        return None  # the readers will say what is wrong with it
    for member in archive.infolist():
        # Without its table of marks, it is only a file that a student handed in.
        beside = f"{member.filename.removesuffix(CLASSES_FILE)}marks.csv"
        if PurePosixPath(member.filename).name == CLASSES_FILE and beside in archive.namelist():
            archives.require_plausible(name, [member])
            with archives.unpacking_checked(name), archives.open_member(name, archive, member) as opened:
                return opened.read()
    return None


def restore(path: Path, name: str, data: bytes) -> tuple[list[str], list[str]]:
    """The names that the file's classes now have here, and what else there is to say."""
    restored, messages = [], []
    with class_copies.opened(name, data) as source, classes.writing(path) as tables:
        for row in source.find("classes"):
            digest = class_copies.digest(source, row["id"])
            named = [one for one in tables.find("classes") if one["name"].casefold().startswith(row["name"].casefold())]
            if same := next((one for one in named if class_copies.digest(tables, one["id"]) == digest), None):
                messages.append(f"{same['name']} is here already, just as it is in {name}.")
            else:
                restored.append(_add(source, row["id"], tables, row["name"], name))
                messages.append(f"The class {restored[-1]} is back from {name}, with all its decisions.")
        rules = source.find("allowed", "words, kind")
        if new := [rule["words"] for rule in rules if tables.set_row("allowed", rule, True)]:
            messages.append(f"Its allowed words now hold in all your classes: {', '.join(new)}.")
    return restored, messages


def _add(source: Tables, class_id: int, tables: Tables, name: str, file: str) -> str:
    taken = {row["name"].casefold() for row in tables.find("classes")}
    names = (name + f" ({number})" * (number > 1) for number in count(1))
    free = next(one for one in names if one.casefold() not in taken)
    try:
        id = class_copies.copy_class(source, class_id, tables, free)
        # What cannot be shown must not stay.
        for assignment in tables.find("assignments", "id", class_id=id):
            for hand_in in (one for one in hand_ins_of(tables, assignment["id"]) if not one.problem):
                document_of(tables, tables.get("hand_ins", hand_in.id), with_file=False)
    except (LookupError, TypeError, ValueError) as error:
        raise AlekError(f"{file} is damaged; export the class again.") from error
    return free
