"""From paths to documents."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from alek.documents.decoding import decode
from alek.documents.document import Document
from alek.errors import AlekError
from alek.files import files_under


def read(paths: Sequence[str], fail: Callable[[str], None], notice: Callable[[str], None]) -> Iterator[Document]:
    for name in paths:
        for path in files_under(Path(name)) if Path(name).is_dir() else [Path(name)]:
            try:
                yield Document(str(path), path.stem, decode(path.read_bytes(), str(path)))
            except OSError as error:
                fail(f"cannot read {path}: {error.strerror}; check the path.")
            except AlekError as error:
                fail(str(error))
