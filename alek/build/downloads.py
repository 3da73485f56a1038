"""Fetching the open corpora that corpora/manifests names. A corpus is either there in full or not at all."""

import bz2
import http.client
import io
import os
import shutil
import tempfile
import tomllib
import urllib.request
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from platformdirs import user_data_path

from alek.base.files import replacing
from alek.errors import AlekError
from alek.settings import require_known
from alek.store.bundle import CORPORA
from alek.store.database import data_folder

_TIMEOUT_SECONDS = 60
_BLOCK = 1 << 16
_LONGEST_LINE = 1 << 20

Progress = Callable[[float], object]
"""Hears what share of the download is done, from 0 to 1."""


@dataclass(frozen=True)
class Corpus:
    name: str
    title: str
    credit: str
    licence: str
    megabytes: float
    source: str
    """Either "nltk" or "tatoeba"."""
    url: str | None = None

    @property
    def argument(self) -> str:
        """What to give to `alek build --corpus`."""
        return f"nltk:{self.name}" if self.source == "nltk" else str(self._file)

    @property
    def _file(self) -> Path:
        name = f"{self.name}.txt"
        if folder := os.environ.get("ALEK_CORPORA"):
            return Path(folder, name)
        # On Windows, the first release kept corpora one folder deeper than the database.
        earlier = user_data_path("alek") / "corpora" / name
        return earlier if earlier.is_file() else data_folder() / "corpora" / name

    def is_installed(self) -> bool:
        if self.source != "nltk":
            return self._file.is_file()
        import nltk.data

        places = (Path(root, "corpora", self.name) for root in nltk.data.path)
        return any(os.path.isdir(place) or os.path.isfile(f"{place}.zip") for place in places)

    def fetch(self, progress: Progress, url: str | None = None) -> None:
        """`url` names a mirror: of Tatoeba's export, or of NLTK's index."""
        if self.source == "nltk":
            _fetch_nltk(self.name, url, progress)
        else:
            _fetch_tatoeba(url or str(self.url), self._file, self.megabytes * 1e6, progress)


def catalogue() -> dict[str, Corpus]:
    manifests = sorted((CORPORA / "manifests").glob("*.toml"))
    return {path.stem: Corpus(path.stem, **tomllib.loads(path.read_text("utf-8"))) for path in manifests}


def find(name: str) -> Corpus:
    corpora, name = catalogue(), name.lower().removeprefix("nltk:")
    require_known("corpus", [name], corpora)
    return corpora[name]


def _failure(what: str, cause: object) -> AlekError:
    reason = " ".join(str(cause).split()).rstrip(".")
    return AlekError(f"cannot download {what}: {reason}; check the connection and try again, or give another --url.")


def _fetch_tatoeba(url: str, path: Path, usual_size: float, progress: Progress) -> None:
    with replacing(path) as draft, tempfile.TemporaryFile(dir=path.parent) as packed:
        for block in _blocks(url, usual_size, progress):
            packed.write(block)
        packed.seek(0)
        with draft.open("w", encoding="utf-8") as text:
            # A blank line keeps a sentence without a full stop from running into the next.
            text.writelines(f"{sentence}\n\n" for sentence in _english_sentences(url, packed))
        if not draft.stat().st_size:
            raise _failure(url, "it holds no English sentences")
    progress(1)


def _blocks(url: str, usual_size: float, progress: Progress) -> Iterator[bytes]:
    try:
        request = urllib.request.Request(url, headers={"User-Agent": "alek"})
        # urlopen would leave a global opener behind, in which NLTK mistakes a NO_PROXY setting for a proxy.
        with urllib.request.build_opener().open(request, timeout=_TIMEOUT_SECONDS) as response:
            size, done = int(response.headers.get("Content-Length", 0)), 0
            while block := response.read(_BLOCK):
                done += len(block)
                progress(min(done / (size or usual_size), 1))
                yield block
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise _failure(url, error) from error
    if done < size:
        raise _failure(url, "the connection broke off")


def _english_sentences(url: str, packed: IO[bytes]) -> Iterator[str]:
    """The export has a sentence a line: its number, language and text, parted by tabs."""
    try:
        with io.TextIOWrapper(bz2.BZ2File(packed), "utf-8", newline="\n") as lines:
            while line := lines.readline(_LONGEST_LINE):
                fields = line.split("\t")
                if len(fields) >= 3 and fields[1] == "eng":
                    yield fields[2].strip()
    except (OSError, EOFError, UnicodeError) as error:
        raise _failure(url, "it is damaged, or is not Tatoeba's export") from error


def _fetch_nltk(name: str, index: str | None, progress: Progress) -> None:
    from nltk.downloader import Downloader, ErrorMessage, ProgressMessage

    downloader = Downloader(index)
    root = Path(os.environ.get("NLTK_DATA", "").split(os.pathsep)[0] or downloader.default_download_dir()).expanduser()
    try:
        for folder in (root, root / "corpora"):
            # NLTK does not trust a folder that others may write to.
            folder.mkdir(0o755, parents=True, exist_ok=True)
        # NLTK unpacks in place, so an interrupted download would pass for the corpus.
        with tempfile.TemporaryDirectory(prefix=".part-", dir=root) as stage:
            for message in downloader.incr_download(name, stage):
                if isinstance(message, ErrorMessage):
                    raise _failure(name, message.message)
                if isinstance(message, ProgressMessage):
                    progress(message.progress / 100)
            for entry in sorted(Path(stage, "corpora").iterdir()):
                target = root / "corpora" / entry.name
                if target.is_dir():
                    shutil.move(target, Path(stage, "replaced"))
                entry.replace(target)
    except (SyntaxError, ValueError, http.client.HTTPException) as error:
        raise _failure(name, error) from error
    except OSError as error:
        raise AlekError(
            f"cannot write to {root}: {error.strerror or error}; set NLTK_DATA to another folder."
        ) from error
