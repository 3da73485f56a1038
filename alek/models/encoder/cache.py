"""The encoder made ready for scanning, once, and kept in the user's cache."""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from zlib import crc32

from filelock import FileLock
from tqdm import tqdm

from alek.errors import AlekError
from alek.models.encoder.adapter import Adapter
from alek.models.encoder.pretrained import Pretrained, weight_files
from alek.models.encoder.source import CONFIG, OLD_TOKENIZER, TOKENIZER, Progress, Source

GRAPH_VERSION = 2
"""Raise it whenever the same encoder and adapter would give other files."""
_MOST_KEPT = 3
_CHECKSUMS, _DRAFT = "checksums.json", "draft"
_BLOCK_BYTES = 1 << 20
_STEP = "Preparing the encoder"


@dataclass
class Entry:
    """The place in the cache of one encoder with one adapter."""

    adapter: Adapter
    source: Source
    encoder_folder: Path
    cache: Path

    def __post_init__(self) -> None:
        self._exact, self._root = bool(os.environ.get("ALEK_FLOAT32")), self.cache / "encoders"
        files = [
            *weight_files(self.encoder_folder),
            *map(self.encoder_folder.joinpath, (CONFIG, TOKENIZER, *OLD_TOKENIZER)),
        ]
        # Reading the weights would take a second, so their place, size and time stand for them.
        seen = [(str(file.resolve()), file.stat().st_size, file.stat().st_mtime_ns) for file in files if file.exists()]
        key = hashlib.sha256(repr((GRAPH_VERSION, self._exact, seen)).encode() + self.adapter.path.read_bytes())
        self.folder = self._root / key.hexdigest()[:20]

    @property
    def exists(self) -> bool:
        return (self.folder / _CHECKSUMS).exists()

    def _is_whole(self) -> bool:
        try:
            return bool(json.loads((self.folder / _CHECKSUMS).read_bytes()) == _checksums(self.folder))
        except (OSError, ValueError):
            return False

    def prepare(self, progress: Progress | None = None) -> Path:
        """The folder, built unless it is whole. A second run waits for the first, and then finds the work done."""
        if not self._is_whole():
            try:
                self._root.mkdir(parents=True, exist_ok=True)
                with FileLock(self._root / "building.lock"):
                    if not self._is_whole():
                        self._build(progress)
            except OSError as error:
                remedy = "name a folder with 300 MB of room in ALEK_CACHE"
                raise AlekError(f"cannot write {self._root}: {error.strerror or error}; {remedy}.") from error
        with suppress(OSError):  # a cache that is only readable serves as well
            os.utime(self.folder)
        return self.folder

    def _build(self, progress: Progress | None) -> None:
        from alek.models.encoder.export import write_files  # a scan that finds the work done does without `onnx`

        draft = self._root / _DRAFT
        with _reporting(progress) as report:
            report(_STEP, 0, 0)
            encoder = Pretrained(self.source, self.encoder_folder)
            self.adapter.check(encoder)
            shutil.rmtree(draft, ignore_errors=True)
            draft.mkdir()
            try:
                for done, total in write_files(encoder, self.adapter, draft, exact=self._exact):
                    report(_STEP, done, total)
                (draft / _CHECKSUMS).write_text(json.dumps(_checksums(draft)), "utf-8")
                shutil.rmtree(self.folder, ignore_errors=True)
                _forget_oldest(self._root)
                draft.rename(self.folder)
            finally:
                shutil.rmtree(draft, ignore_errors=True)


def _forget_oldest(root: Path) -> None:
    """Makes room for one more entry."""
    entries = sorted((file.parent for file in root.glob(f"*/{_CHECKSUMS}")), key=lambda one: -one.stat().st_mtime_ns)
    for entry in [one for one in entries if one.name != _DRAFT][_MOST_KEPT - 1 :]:
        shutil.rmtree(entry, ignore_errors=True)


def _checksums(folder: Path) -> dict[str, int]:
    checksums = {}
    for file in folder.iterdir():
        if file.suffix in (".onnx", ".npy", ".npz"):
            checksum = 0
            with file.open("rb") as stream:
                while block := stream.read(_BLOCK_BYTES):
                    checksum = crc32(block, checksum)
            checksums[file.name] = checksum
    return checksums


@contextmanager
def _reporting(progress: Progress | None) -> Iterator[Progress]:
    """The caller's own report, or else a bar on the terminal."""
    if progress:
        yield progress
        return
    with tqdm(
        desc=f"{_STEP} (this happens once)", total=1, bar_format="{l_bar}{bar}|", disable=None, leave=False
    ) as bar:
        yield lambda _, done, total: bar.update(done / max(total, 1) - bar.n)
