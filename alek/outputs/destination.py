"""Where output goes: whole or not at all, and never over an original."""

import io
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import count, groupby
from pathlib import Path
from typing import TextIO

from alek.base.files import files_under, replacing
from alek.documents.document import Document
from alek.errors import AlekError
from alek.outputs.names import CopyNames

# How alek's own files begin. Only these may be replaced inside a folder that is being read.
_OWN = re.compile(
    rb"""(?:\xef\xbb\xbf)?(?:
      <!doctype\ html>\s*<html\ lang="en"\ data-generator="alek">
    | file,essay,(?:start,end|score,words), | id,word,sentence,error,
    | \{"file":\ .*"essay":\ .*"start":
    | \{\s*"signature":\ "
    )""",
    re.VERBOSE,
)
_OWN_ENDINGS = (".html", ".csv", ".jsonl")


def _real(path: str | Path) -> Path:
    return Path(os.path.realpath(path))


def _is_own(file: Path) -> bool:
    try:
        with file.open("rb") as stream:
            return bool(_OWN.match(stream.read(4096)))
    except OSError:
        return False


def _refuse(message: str) -> None:
    raise AlekError(message)


class Destination:
    """Standard output, a file, or a folder with one file for each essay."""

    def __init__(
        self,
        output: str | None,
        inputs: Iterable[str | Path | None],
        folder: bool = False,
        fail: Callable[[str], None] | None = None,
        notice: Callable[[str], None] = lambda message: None,
    ) -> None:
        """`fail` hears of each file that could not be written as asked; by default that raises."""
        self._fail, self._notice = fail or _refuse, notice
        self.path = None if output in (None, "-") else Path(str(output))
        self.folder = folder
        self._inputs = [_real(path) for path in inputs if path and path != "-" and os.path.exists(path)]
        self._names = CopyNames(self._is_reserved)
        self._among_inputs = False
        if self.path:
            self._refuse_originals(self.path)

    def _refuse_originals(self, path: Path) -> None:
        self._among_inputs = any(_real(path).is_relative_to(source) for source in self._inputs)
        if not os.path.exists(path):
            return
        if path.is_dir() != self.folder:
            found, wanted = ("file", "folder") if self.folder else ("folder", "file")
            raise AlekError(f"{path} is a {found}; give --output the name of a {wanted}.")
        if self.folder and self._among_inputs and files_under(path):
            raise AlekError(f"{path} holds files that are being read; give --output a new or empty folder.")
        if path.is_file() and self._is_original(path):
            raise AlekError(f"{path} is one of the files being read, and is never written to; choose another --output.")

    def _is_original(self, file: Path) -> bool:
        if any(source.is_file() and source.samefile(file) for source in self._inputs):
            return True
        if _is_own(file):
            return False
        listed = (one for source in self._inputs if source.is_dir() for one in files_under(source))
        return any(one.exists() and one.samefile(file) for one in listed)

    def apart_from(self, documents: Iterable[Document]) -> Iterator[Document]:
        """Leave out this run's output, and an earlier run's pages and tables, where they lie among the essays."""
        own = _real(self.path) if self.path and self._among_inputs else None
        for file, group in groupby(documents, key=lambda document: document.file):
            earlier = file.endswith(_OWN_ENDINGS) and _real(file) not in self._inputs and _is_own(Path(file))
            if not (earlier or (own and _real(file).is_relative_to(own))):
                yield from group

    @contextmanager
    def text(self, spreadsheet: bool = False, native: bool = False) -> Iterator[TextIO]:
        """UTF-8 with line ends untouched, unless `native` output goes to a terminal or pipe."""
        if self.path is None:
            if not native and isinstance(sys.stdout, io.TextIOWrapper):
                sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="")
            yield sys.stdout
            return
        # Excel reads UTF-8 only after a byte-order mark.
        encoding = "utf-8-sig" if spreadsheet else "utf-8"
        with self._writing(self.path) as draft, draft.open("w", encoding=encoding, errors="replace", newline="") as out:
            yield out

    @contextmanager
    def going_on(self) -> Iterator[None]:
        """Around the making of one essay's copy, whose failure must not cost the others theirs."""
        try:
            yield
        except AlekError as error:
            self._fail(str(error))

    def save(self, document: Document, ending: str, content: bytes, obstacle: str | None = None) -> None:
        """Write one essay's file. With an `obstacle` to uploading it, it goes in a folder apart."""
        assert self.path
        path = self.path
        if self.folder:
            path /= self._names.give_apart(document.title, ending) if obstacle else self._names.give(document, ending)
        with self._writing(path) as draft:
            draft.write_bytes(content)
        if obstacle:
            self._notice(f"{document.title}: {obstacle}; give {path} back by hand.")

    def _is_reserved(self, name: str) -> bool:
        assert self.path
        return _real(self.path / name) in self._inputs or (self.path / name).is_symlink()

    @contextmanager
    def _writing(self, path: Path) -> Iterator[Path]:
        if os.path.exists(path) and not path.is_file():
            # A device or a pipe must not be replaced by a file.
            try:
                yield path
            except BrokenPipeError:
                raise
            except OSError as error:
                raise AlekError(f"cannot write {path}: {error.strerror}; choose another place.") from error
            return
        spares: list[Path] = []

        def spare() -> Path:
            names = (path.with_stem(f"{path.stem} (new{f' {at}' * (at > 1)})") for at in count(1))
            spares.append(next(name for name in names if not os.path.lexists(name)))
            return spares[0]

        with replacing(_real(path) if os.path.islink(path) else path, if_held=spare) as draft:
            yield draft
        if spares:
            self._fail(
                f"{path} is open in another program, or is read-only, so the new file is {spares[0].name}; "
                "close the old one and put the new one in its place."
            )
