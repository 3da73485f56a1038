"""From paths to documents, one at a time. A file that cannot be read is reported, and the rest go on."""

import io
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from importlib import import_module
from pathlib import PurePath
from typing import IO

from alek.base.files import is_litter
from alek.documents import detection, limits, students
from alek.documents.document import Document, Extract, Unread
from alek.documents.formats import plain
from alek.documents.language import is_english
from alek.documents.masking import without_borrowings
from alek.documents.options import ReadOptions
from alek.documents.places import Place
from alek.errors import AlekError

__all__ = ["Pile", "ReadOptions", "gather", "read", "read_bytes", "read_stream"]

Tell = Callable[[str], None]
_DEFAULTS = ReadOptions()
_NEVER_ESSAYS = (".toml", ".tmp", ".bak", ".lnk", ".lock", ".swp", ".part", ".crdownload", ".db", ".sqlite", ".m2")
_LOCK_FILES = ("~$", ".~lock.", "._")


def read(
    paths: Sequence[str],
    fail: Tell,
    notice: Tell,
    options: ReadOptions = _DEFAULTS,
    unread: list[Unread] | None = None,
    with_files: bool = False,
) -> Iterator[Document]:
    """The essays in files, folders, archives and standard input ("-").

    `fail` hears of each thing that could not be read, and `notice` of each that was left out on purpose. `unread`
    gains those of either sort that may be somebody's work. `with_files` fills in `Document.data`.
    """
    reader = _Reader(fail, notice, options, unread, with_files)
    named = list(dict.fromkeys(map(os.fspath, paths)))
    titles = students.shared_titles(named)
    for path in named:
        yield from reader.argument(Place(path, titles=titles))


def read_stream(
    name: str,
    stream: IO[bytes],
    size: int,
    fail: Tell,
    notice: Tell,
    options: ReadOptions = _DEFAULTS,
    found: bool = False,
) -> Iterator[Document]:
    """As `read`, for an open file that can seek. One that was `found` in a folder need not hold essays."""
    return _Reader(fail, notice, options).opened(Place(name, found=found), stream, size)


def read_bytes(
    name: str, data: bytes, fail: Tell, notice: Tell, options: ReadOptions = _DEFAULTS
) -> Iterator[Document]:
    """As `read`, for a file that is already in memory. Nothing is written to disk."""
    return read_stream(name, io.BytesIO(data), len(data), fail, notice, options)


@dataclass
class Pile:
    """All that came of reading some files."""

    documents: list[Document] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    """With `notices`, every message that the command would print, the reasons of `unread` included."""
    notices: list[str] = field(default_factory=list)


def gather(files: Iterable[tuple[str, bytes]], options: ReadOptions = _DEFAULTS) -> Pile:
    """Read uploads, each a name with its bytes. A name with a folder in it counts as found in that folder."""
    pile, files = Pile(), list(files)
    reader = _Reader(pile.failures.append, pile.notices.append, options, pile.unread, with_files=True)
    titles = students.shared_titles(name for name, _ in files)
    places = [Place(name, found="/" in name, titles=titles) for name, _ in files]
    kept = set(reader.without_litter([(place.file, place) for place in places if place.found]))
    for place, (_, data) in zip(places, files, strict=True):
        if not place.found or (place in kept and reader.wanted(place)):
            pile.documents += reader.opened(place, io.BytesIO(data), len(data))
    if not (pile.documents or pile.failures or pile.notices):
        pile.failures.append(_no_essays("the upload"))
    return pile


def _no_essays(name: str) -> str:
    return f"{name} holds no essays; alek reads {' '.join(detection.BY_SUFFIX)}."


class _Reader:
    def __init__(
        self,
        fail: Tell,
        notice: Tell,
        options: ReadOptions,
        unread: list[Unread] | None = None,
        with_files: bool = False,
    ) -> None:
        self._fail, self._notice, self._options, self._unread = fail, notice, options, unread
        self._with_files = with_files
        self._outcomes = 0
        """Essays and messages so far, which shows up a folder that gave neither."""
        self._unpacked = 0

    def _leave(self, unread: Unread, tell: Tell) -> None:
        self._outcomes += 1
        if self._unread is not None:
            self._unread.append(unread)
        tell(unread.reason)

    def fail(self, place: Place, message: str, choices: Sequence[str] = ()) -> None:
        self._leave(place.unread(message, choices), self._fail)

    @contextmanager
    def reporting(self, place: Place) -> Iterator[None]:
        """Around the reading of one place. What was named or handed in must give an essay or a message."""
        before = self._outcomes
        try:
            yield
        except BrokenPipeError:
            raise
        except OSError as error:
            remedy = "check its permissions" if isinstance(error, PermissionError) else "check the path"
            self.fail(place, f"cannot read {place.name}: {error.strerror or error}; {remedy}.")
        except AlekError as error:
            self.fail(place, str(error), getattr(error, "choices", ()))
        if self._outcomes == before and (not place.found or place.is_hand_in):
            self.fail(place, _no_essays(place.name))

    def _is_lock_file(self, place: Place) -> bool:
        """A shell's *.docx takes in Word's lock files."""
        if place.found or not PurePath(place.file).name.startswith(_LOCK_FILES):
            return False
        self._outcomes += 1
        self._notice(f"{place.file} is a lock file or system file; passed over.")
        return True

    def argument(self, place: Place) -> Iterator[Document]:
        with self.reporting(place):
            if place.file == "-":
                yield from self._pipe(place, sys.stdin.buffer)
            elif os.path.isdir(place.file):
                yield from self._folder(str(PurePath(place.file)), set())
            elif not os.path.exists(place.file) or not self._is_lock_file(place):
                yield from self._file(place)

    def opened(self, place: Place, stream: IO[bytes], size: int) -> Iterator[Document]:
        with self.reporting(place):
            if not self._is_lock_file(place):
                yield from self.stream(place, stream, size)

    def _folder(self, folder: str, seen: set[str]) -> Iterator[Document]:
        if (real := os.path.realpath(folder)) in seen:
            return
        seen.add(real)
        names = sorted(os.listdir(folder))
        titles = students.shared_titles(names)
        paths = (name if folder == "." else os.path.join(folder, name) for name in names)
        places = [Place(path, found=True, titles=titles) for path in paths]
        for place in self.without_litter(list(zip(names, places, strict=True))):
            with self.reporting(place):
                mode = os.stat(place.file).st_mode
                if stat.S_ISDIR(mode):
                    yield from self._folder(place.file, seen)
                elif stat.S_ISREG(mode) and self.wanted(place):
                    yield from self._file(place)

    def without_litter(self, listed: list[tuple[str, Place]]) -> list[Place]:
        """A student who handed in only Word's lock file is reported."""
        kept = [place for name, place in listed if not is_litter(PurePath(name))]
        if any(place.student and place.student.system == "brightspace" for place in kept):
            # Brightspace lists the download in a page of its own.
            kept = [place for place in kept if place.student or PurePath(place.name).name != "index.html"]
        locks = [place for name, place in listed if PurePath(name).name.startswith("~$") and place.is_hand_in]
        present = {place.student for place in kept} if locks else set()
        for place in locks:
            if place.student not in present:
                self.fail(place, f"{place.name} is Word's lock file, not the essay; ask for the essay again.")
        return kept

    def wanted(self, place: Place) -> bool:
        suffix = place.suffix
        # "Essay 1.2" and "Ana M. Silva" have no extension, whatever follows the dot.
        if suffix in detection.BY_SUFFIX or suffix in detection.TO_CONVERT or not suffix[1:2].isalpha():
            return True
        # A browser saves a page's pictures in "NAME_files".
        is_page_part = PurePath(place.name).parent.name.endswith("_files")
        if self._options.hand_ins and suffix in detection.NOT_TEXT and (place.is_hand_in or not is_page_part):
            self.fail(place, f"{place.name} {detection.NOT_TEXT[suffix]}.")
        elif place.is_hand_in:
            self.fail(place, f"{place.name} is in a format that alek does not read; save it as .docx.")
        elif suffix not in _NEVER_ESSAYS:
            message = f"{place.name} is not in a format that alek reads; passed over."
            if place.student:
                self._leave(place.unread(message), self._notice)
            else:
                self._notice(message)
        return False

    def _file(self, place: Place) -> Iterator[Document]:
        with open(place.file, "rb") as stream:
            status = os.fstat(stream.fileno())
            if stat.S_ISREG(status.st_mode):
                yield from self.stream(place, stream, status.st_size)
            else:
                yield from self._pipe(place, stream)

    def _pipe(self, place: Place, pipe: IO[bytes]) -> Iterator[Document]:
        """Readers need to seek, so a pipe is copied first: to memory, or to a nameless file if it is large."""
        from tempfile import SpooledTemporaryFile

        with SpooledTemporaryFile(limits.TEXT_BYTES) as copy:
            limit = limits.COLLECTION_BYTES
            while block := pipe.read(limits.MB):
                if not copy.tell() and not block.startswith(b"PK"):
                    limit = detection.SIZE_LIMITS[self._format(place, block[: detection.HEAD_BYTES], copy)]
                copy.write(block)
                limits.require_size(place.name, copy.tell(), limit)
            size = copy.tell()
            copy.seek(0)
            yield from self.stream(place, copy, size)

    def _format(self, place: Place, head: bytes, stream: IO[bytes]) -> str:
        found = detection.identify(place.name, place.suffix, head, stream)
        # Excel saves "Unicode Text" and "Tab delimited" as .txt.
        if found == detection.TEXT and self._options.text_columns and not place.found:
            return detection.TABLE if place.suffix not in detection.BY_SUFFIX or b"\t" in head else found
        return found

    def stream(self, place: Place, stream: IO[bytes], size: int) -> Iterator[Document]:
        name = place.name
        if not place.members:
            self._unpacked = 0
        if not size:
            raise AlekError(f"{name} is empty; check that it was saved.")
        if place.is_hand_in and students.canvas_page(name) == "link":
            raise AlekError(f"{name} is a link to a web page, not an essay; open it and save the essay as a file.")
        head = stream.read(detection.HEAD_BYTES)
        found = self._format(place, head, stream)
        if place.found and found == "webpage" and detection.OWN_PAGE in head:
            return
        limits.require_size(name, size, detection.SIZE_LIMITS[found])
        stream.seek(0)
        if found in (detection.ARCHIVE, detection.MAIL) and len(place.members) >= limits.NESTING:
            raise AlekError(f"{name} is nested deeper than the limit of {limits.NESTING} archives; unpack it first.")
        if found == detection.TEXT:
            data = stream.read()
            yield from self._essay(place, plain.extract(name, data), data)
        elif found == detection.TABLE:
            yield from self._table(place, stream)
        elif found == detection.ARCHIVE:
            yield from self._archive(place, stream)
        elif found == detection.MAIL:
            yield from self._mail(place, stream.read())
        else:
            data = stream.read()
            extract = import_module(f"alek.documents.formats.{found}").extract(name, data)
            yield from self._essay(place, extract, data, is_word=found == detection.WORD)

    def _essay(self, place: Place, extract: Extract, data: bytes, is_word: bool = False) -> Iterator[Document]:
        student = place.student
        if student and students.canvas_page(place.name):
            extract, student = students.without_canvas_heading(extract, student)
        text, checked, parts = extract
        if not text.strip():
            if parts:
                raise AlekError(f"{place.name} was not read: {parts[0]}.")
            raise AlekError(f"{place.name} is empty of text; check that the essay was saved in it.")
        limits.require_size(f"the text in {place.name}", len(text), limits.TEXT_BYTES)
        for part in parts:
            self._fail(f"{place.name} was only partly read: {part}.")
        document = Document(
            place.file,
            place.essay,
            text,
            checked,
            original=data if is_word else None,
            unread_parts=parts,
            path=place.name,
            student=student,
            data=data if self._with_files else None,
        )
        yield from self._screened(document, place.name)

    def _pass_over(self, document: Document, reason: str) -> None:
        self._leave(Unread(document.file, document.essay, document.path, document.student, reason), self._notice)

    def _screened(self, document: Document, name: str) -> Iterator[Document]:
        self._outcomes += 1
        checked = document.checked or document.text
        if not is_english(checked):
            self._pass_over(document, f"{name} is not in English, so it was not checked.")
            return
        if self._options.skip_quotes or self._options.prompt:
            checked = without_borrowings(checked, self._options, document.text)
            document = replace(document, checked=None if checked == document.text else checked)
        yield document

    def _table(self, place: Place, stream: IO[bytes]) -> Iterator[Document]:
        from alek.documents.tables.rows import essays_in, holds_essays, why_no_essays
        from alek.documents.tables.table import read_tables

        numbered = any(name.isdecimal() for name in self._options.text_columns) and not place.found
        read_any, others = False, []
        for table in read_tables(place.name, stream, lambda message: self.fail(place, message)):
            if not (numbered and not read_any) and not holds_essays(table, self._options):
                others.append(table)
                continue
            prefix = "".join(f"{part}/" for part in (*place.members, *([table.sheet] if read_any else [])))
            read_any = True
            with self.reporting(place):
                for document in essays_in(table, place, prefix, self._notice, self._options):
                    name = f"{place.name}, essay {document.essay},"
                    if document.text.strip():
                        yield from self._screened(document, name)
                    else:
                        self._pass_over(document, f"{name} is empty; passed over.")
        if not read_any and not place.found and others:
            raise AlekError(why_no_essays(others[0], self._options))

    def _archive(self, place: Place, stream: IO[bytes]) -> Iterator[Document]:
        from alek.documents.formats import archives

        if place.members:
            # Seeking backwards in a packed stream unpacks it again from the start.
            data = stream.read(limits.DOCUMENT_BYTES + 1)
            limits.require_size(place.name, len(data), limits.DOCUMENT_BYTES)
            stream = io.BytesIO(data)
        archive = archives.open_archive(place.name, stream, "a zip archive", limits.COLLECTION_BYTES)
        self._unpacked += archives.unpacked_size(archive)
        limits.require_size(f"{place.file}, unpacked,", self._unpacked, limits.COLLECTION_BYTES)
        page = archives.code_page(archive.infolist())
        files = [(archives.member_name(member, page), member) for member in archive.infolist()]
        files = sorted((one for one in files if not one[0].endswith("/")), key=lambda one: one[0])
        titles = students.shared_titles(name for name, _ in files if not is_litter(PurePath(name)))
        kept = set(self.without_litter([(name, place.inside(name, titles)) for name, _ in files]))
        members = []
        for name, member in files:
            if (inner := place.inside(name, titles)) in kept and self.wanted(inner):
                try:
                    archives.require_plausible(inner.name, [member])
                    members.append((inner, member))
                except AlekError as error:
                    self.fail(inner, str(error))
        archives.require_plausible(place.name, [member for _, member in members])
        for inner, member in members:
            with (
                self.reporting(inner),
                archives.unpacking_checked(inner.name),
                archives.open_member(inner.name, archive, member) as opened,
            ):
                yield from self.stream(inner, opened, member.file_size)

    def _mail(self, place: Place, data: bytes) -> Iterator[Document]:
        from alek.documents.formats.mail import parse

        body, attached = parse(place.name, data)
        before = self._outcomes
        wanted = [(inner, content) for name, content in attached if self.wanted(inner := place.inside(name))]
        if body.text.strip() or not (wanted or self._outcomes > before):
            yield from self._essay(place, body, data)
        for inner, content in wanted:
            with self.reporting(inner):
                yield from self.stream(inner, io.BytesIO(content), len(content))
