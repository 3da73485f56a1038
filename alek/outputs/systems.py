"""Which copies a school's system cannot take back, and why."""

import re
from collections.abc import Iterable
from pathlib import PurePosixPath

from alek.documents.document import Document, Student
from alek.documents.labels import Naming, naming
from alek.documents.students import canvas_file, parts_of

_GROUP = re.compile(
    r"\b(?:group|team|pair|table|grupo|groupe|gruppe|gruppo|grupa|grupp|grup|groep|[ée]quip[eo]|squadra|kelompok"
    r"|nhóm|группа|група|команда|ομάδα|مجموعة|กลุ่ม)(?![^\W\d])|组|組|グループ|그룹|^the\b|(?<!\d)\d{1,2}(?!\d)",
    re.IGNORECASE,
)
_PERSON = re.compile(r"^(?:participant|student|pupil|candidate|learner)\b|-\w\D*\s\D+$", re.IGNORECASE)
"""Anonymous marking, and Moodle before 4.1, which names a folder "Group 1-Ana Ruiz" and gives it her own number."""
_TYPES = {".docx": "a Word file", ".pdf": "a PDF", ".html": "a web page"}
_FEWEST_TO_COMPARE = 3


def is_group(sender: Student | None) -> bool:
    """Moodle's download does not say whether a folder is a group's, so this goes by its name."""
    if not sender or sender.system != "moodle":
        return False
    if sender.id is None:
        return True
    is_one_word = " " not in sender.name and sender.name.isascii() and naming(sender.name) < Naming.NAME
    return not _PERSON.search(sender.name) and (is_one_word or bool(_GROUP.search(sender.name)))


def are_groups(senders: Iterable[Student | None]) -> bool:
    """An assignment is handed in by groups or by students, never by both, so all its names tell more than one."""
    moodle = {one for one in senders if one and one.system == "moodle"}
    if any(one.id is None for one in moodle) or 4 * sum(map(is_group, moodle)) >= len(moodle) > 0:
        return True
    worded = sum(naming(one.name) < Naming.NAME and not _PERSON.search(one.name) for one in moodle)
    return len(moodle) >= _FEWEST_TO_COMPARE and 3 * worded > 2 * len(moodle)


def obstacle(document: Document, ending: str, by_group: bool) -> str | None:
    """Why a copy with this ending must not be uploaded with the others."""
    system = document.student.system if document.student else ""
    if system == "moodle" and by_group:
        return "the folder seems to be a group's, and Moodle would take a group's number for some student's"
    return _canvas_obstacle(document, ending) if system == "canvas" else None


def _canvas_obstacle(document: Document, ending: str) -> str | None:
    parts = parts_of(document.path or document.essay)
    at, found = next(((at, found) for at, part in enumerate(parts) if (found := canvas_file(part))), (0, None))
    if found is None:
        return None
    if found["page"]:
        return "Canvas takes back no copy of a typed answer"
    is_same_type = at == len(parts) - 1 and ending == own_ending(document)
    if is_same_type or PurePosixPath(found["rest"]).suffix.lower() == ending:
        return None
    return f"the copy is {_TYPES[ending]}, and Canvas would rename it “{found['rest']}”, so that it would not open"


def own_ending(document: Document) -> str | None:
    """For the two types of file that can carry notes."""
    if document.original is not None:
        return ".docx"
    head = (document.data or b"")[:1024]
    is_pdf = head.startswith(b"%PDF-") or (b"%PDF-" in head and document.path.lower().endswith(".pdf"))
    return ".pdf" if is_pdf else None
