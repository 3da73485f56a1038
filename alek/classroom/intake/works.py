"""One file or table row in the form in which intake compares them, whether it has just arrived or is saved."""

import hashlib
import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePosixPath

from alek.classroom.hand_ins import document_of, sender_of, storable
from alek.classroom.students import Student, school_id
from alek.classroom.versions import without_layout
from alek.documents.directory import plain_words
from alek.documents.document import Document, Unread
from alek.documents.labels import Label, Labeller, Naming, naming, parts_of, stem_of
from alek.documents.reading import Pile
from alek.documents.students import attempt_in, own_file_name
from alek.store.classes import Row, Tables

_WHOLE_HAND_INS = ("moodle", "canvas")
_NOT_A_NAME = re.compile(r"participant|anon_\w+|\d+", re.IGNORECASE)


@dataclass(eq=False)
class Work:
    source: Document | Unread
    label: Label
    """The writer, as the download or the path has it."""
    id: str | None
    """The writer's id at school."""
    row: Row | None = None
    """None until it is saved."""
    student: Student | None = None
    doubt: str | None = None

    @cached_property
    def text(self) -> str | None:
        return storable(self.source.text) if isinstance(self.source, Document) else None

    @cached_property
    def path(self) -> str:
        return storable(self.source.path or self.source.file)

    @cached_property
    def inner_path(self) -> str:
        """Without the download's own name, which changes each time."""
        first, *rest = parts_of(self.path)
        return "/".join(rest if rest and first.lower().endswith(".zip") else [first, *rest])

    @property
    def folder(self) -> str:
        return self.inner_path.rpartition("/")[0]

    @cached_property
    def is_row(self) -> bool:
        return _is_row(self.source)

    @property
    def place(self) -> tuple[str, str]:
        return self.inner_path, self.source.essay if self.is_row else ""

    @cached_property
    def file_name(self) -> str:
        """What stays the same from one version to the next. For a table's row, the question that it answers."""
        if not self.is_row:
            return stem_of(own_file_name(self.path))[0].casefold()
        if isinstance(self.source, Unread) or self.source.columns is None:
            return ""
        question = [one for one in self.source.columns.text if self.source.essay.endswith(f"/{one}")]
        return "/".join([*question, *(task for _, task in self.source.tasks)])

    @property
    def ending(self) -> str:
        return PurePosixPath(self.path).suffix.lower()

    @property
    def is_word(self) -> bool:
        return self.ending == ".docx"

    @property
    def system(self) -> str:
        sender = self.source.student
        return sender.system if sender and sender.system != "classroom" else ""

    @property
    def is_whole(self) -> bool:
        """Its download has all of the student's latest hand-in, and nothing earlier."""
        return self.system in _WHOLE_HAND_INS

    @cached_property
    def order(self) -> tuple[tuple[int, ...], int]:
        """Later attempts and copies sort last."""
        return attempt_in(self.path), stem_of(own_file_name(self.path))[1]

    @property
    def is_current(self) -> bool:
        return self.row is not None and self.row["replaced_by"] is None

    @cached_property
    def _letters(self) -> str:
        return without_layout(self.text or "")

    def is_same(self, other: "Work") -> bool:
        """Two formats lay one text out differently. Within one format, "alot" and "a lot" are two versions."""
        if self.text is None or other.text is None:
            return self.text == other.text and self._unread_name == other._unread_name
        if self._letters != other._letters:
            return False
        return self.ending != other.ending or self.text.split() == other.text.split()

    @property
    def _unread_name(self) -> str:
        return self.source.essay if self.is_row else own_file_name(self.path)

    @property
    def digest(self) -> str:
        """Knows it again after it was removed, and tells nothing of it."""
        writer = self.id or " ".join(sorted(plain_words(self.label.text.partition(" (")[0])))
        # An assignment has another id once it is exported and brought back.
        writer = re.sub(r" \d+:", ":", writer)
        return hashlib.sha256(storable(f"{writer}\n{self._letters or self._unread_name}").encode()).hexdigest()


def is_anonymous(name: str) -> bool:
    return bool(_NOT_A_NAME.fullmatch(name))


def _is_row(source: Document | Unread) -> bool:
    if isinstance(source, Document):
        return source.columns is not None
    path = PurePosixPath((source.path or source.file).replace("\\", "/"))
    return PurePosixPath(source.essay).name not in (path.name, path.stem)


def arrivals(pile: Pile, assignment_id: int) -> list[Work]:
    sources: list[Document | Unread] = [*pile.documents, *pile.unread]
    if any(one.student and one.student.system == "brightspace" for one in sources):
        sources = [one for one in sources if one.student or parts_of(one.path)[-1] != "index.html"]
    labeller = Labeller(one.path or one.file for one in sources if not _is_row(one))
    works = []
    for source in sources:
        label = _label(source, labeller)
        if source.student and source.student.system == "classroom":
            source = replace(source, student=source.student._replace(name=label.text))
        works.append(Work(source, label._replace(text=storable(label.text)), school_id(source.student, assignment_id)))
    return works


def _label(source: Document | Unread, labeller: Labeller) -> Label:
    sender = source.student
    if sender and sender.system != "classroom":
        # Anonymous marking gives everybody one name, or none.
        if sender.id and sender.name.casefold() == "participant":
            return Label(f"{sender.name} {sender.id}", Naming.TITLE)
        return Label(sender.name, Naming.TITLE if is_anonymous(sender.name) else Naming.NAME)
    if _is_row(source):
        several = isinstance(source, Document) and source.columns and len(source.columns.text) > 1
        name = PurePosixPath(source.essay.rpartition("/")[0] if several else source.essay).name
        # An id such as "s01" is one student's, while small numbers may only count the rows.
        is_id = len(name) > 3 or not name.isdecimal()
        return Label(name, Naming.NAME if is_id else Naming.TITLE)
    label = labeller.label(source.path or source.file)
    # The reader knows which side of the dash the neighbours share, but not the folders.
    if sender and (label.naming < Naming.NAME or label.text in parts_of(source.path)[-1]):
        return Label(sender.name, Naming.NAME)
    return label


def saved(tables: Tables, row: Row, student: Student | None = None) -> Work:
    sender = sender_of(row)
    source: Document | Unread = (
        Unread(row["file"], row["essay"], row["path"], sender, row["problem"])
        if row["problem"]
        else document_of(tables, row, with_file=False)
    )
    return Work(
        source, Label(row["writer"], naming(row["writer"])), school_id(sender, row["assignment_id"]), row, student
    )
