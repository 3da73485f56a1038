"""Where an encoder's files are: in a folder that the user names, or in the cache of the Hugging Face hub."""

import re
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tqdm import tqdm

from alek.errors import AlekError

DEFAULT_ENCODER = "FacebookAI/roberta-base"
_KNOWN = {
    "roberta-base": ("e2da8e2f811d1448a5b465c236feacd80ffbac7b", 500),
    "roberta-large": ("722cf37b1afa9454edce342e7895e588b6ff1d59", 1420),
}
"""FacebookAI's encoders, each with its pinned revision and its size in MB."""
CONFIG, WEIGHTS, TOKENIZER = "config.json", "model.safetensors", "tokenizer.json"
OLD_TOKENIZER = ("vocab.json", "merges.txt", "vocab.txt", "tokenizer_config.json")
_HUB_NAME = re.compile(r"(?!.*(--|\.\.|\.git$))(\w([\w.-]*\w)?/)?\w([\w.-]{0,94}\w)?", re.ASCII)
_NOT_THERE, _REFUSED = (401, 404), (403, 451)

Progress = Callable[[str, int, int], None]
"""Takes a step's name, how much of it is done, and how much there is (0 if that is unknown)."""


def is_default(name: str) -> bool:
    return name.lower() in (DEFAULT_ENCODER.lower(), "roberta-base")


class _Refused(Exception):
    """A filter or a mirror would not pass the request on, or the model is for approved users only."""


@dataclass(frozen=True)
class Source:
    name: str
    """A folder, or a name on the hub."""
    revision: str | None = None

    @property
    def on_hub(self) -> bool:
        return bool(_HUB_NAME.fullmatch(self.name)) and not Path(self.name).is_dir()

    @property
    def _known(self) -> tuple[str | None, int]:
        return _KNOWN.get(self.name.lower().removeprefix("facebookai/"), (None, 0))

    @property
    def megabytes(self) -> int:
        """The size of the download, or 0 if it is unknown."""
        return self._known[1]

    @property
    def described(self) -> str:
        size = f"about {self.megabytes:,} MB" if self.megabytes else "it may be large"
        return f"{self.name} from Hugging Face ({size})"

    @property
    def _revisions(self) -> list[str]:
        """A mirror may serve the main branch alone. Either way, the weights are checked against the adapter."""
        pinned = self.revision or self._known[0]
        return [pinned, "main"] if pinned else ["main"]

    def remedy(self, folder: Path) -> str:
        """What to do about files that are damaged."""
        if self.on_hub:
            return f"delete {folder.parent.parent} to download it afresh"
        return "copy the encoder there again, or leave --encoder out"

    def find(self) -> Path | None:
        """The encoder's folder, or None if it has yet to be downloaded. This never touches the network."""
        if not self.on_hub:
            folder = Path(self.name).expanduser()
            if not folder.is_dir():
                raise AlekError(
                    f"{self.name}: no such folder; name one that holds the encoder, or leave --encoder out."
                )
            return folder
        from huggingface_hub import try_to_load_from_cache

        for revision in self._revisions:
            cached = try_to_load_from_cache(self.name, WEIGHTS, revision=revision)
            if isinstance(cached, str):
                folder = Path(cached).parent
                if (folder / CONFIG).exists() and any(
                    (folder / one).exists() for one in (TOKENIZER, *OLD_TOKENIZER[:3])
                ):
                    return folder
        return None

    def fetch(self, progress: Progress | None = None) -> Path:
        """The encoder's folder. It is downloaded the first time, and the network is not touched after that."""
        if folder := self.find():
            return folder
        if not progress:
            print(f"Downloading {self.described}. This happens once.", file=sys.stderr)
        try:
            *pinned, latest = self._revisions
            served = next((one for one in pinned if self._download_if_let(CONFIG, one)), None)
            if served or self._download(CONFIG, latest):
                return self._download_rest(served or latest, progress)
        except AlekError:
            raise
        except Exception as error:  # the hub passes on whatever its HTTP client raises
            raise self._failure(error) from error
        raise AlekError(
            f"{self.name} is no folder, and Hugging Face serves no such model; check the name of --encoder."
        )

    def _download_rest(self, revision: str, progress: Progress | None) -> Path:
        if not self._download_if_let(TOKENIZER, revision):
            old_files = [self._download_if_let(file, revision) for file in OLD_TOKENIZER]
            if not any(old_files):
                self._download(TOKENIZER, revision)  # to hear of a refusal
        # The weights come last, so that they are the sign of a whole download.
        weights = self._download(WEIGHTS, revision, _bar(progress, f"Downloading {self.name}"))
        if not weights:
            raise AlekError(f"{self.name} has no {WEIGHTS} on Hugging Face; name another encoder with --encoder.")
        return weights.parent

    def _download_if_let(self, file: str, revision: str) -> Path | None:
        """For what has an alternative. A mirror may refuse whatever it does not hold."""
        with suppress(_Refused):
            return self._download(file, revision)
        return None

    def _download(self, file: str, revision: str, bar: type | None = None) -> Path | None:
        """None if the hub does not serve the file."""
        from huggingface_hub import hf_hub_download, logging

        logging.set_verbosity_error()
        bar = bar or _bar(_ignore, "")
        try:
            # The hub keeps large files outside the model's folder too, and would link a damaged one in again.
            return Path(hf_hub_download(self.name, file, revision=revision, tqdm_class=bar, force_download=True))
        except Exception as error:
            answers = (getattr(one, "response", None) for one in (error, error.__cause__))
            statuses = {getattr(answer, "status_code", None) for answer in answers}
            if statuses.intersection(_REFUSED):
                raise _Refused from error
            if statuses.intersection(_NOT_THERE):
                return None
            raise

    def _failure(self, error: Exception) -> AlekError:
        if isinstance(error, _Refused):
            return AlekError(
                f"the download of {self.name} was refused: a filter on this network may block Hugging Face, or the "
                "model may need its maker's approval; try another network, or name a folder with --encoder."
            )
        if isinstance(error, OSError) and error.errno and not isinstance(error, ConnectionError | TimeoutError):
            return AlekError(f"cannot save {self.name}: {error.strerror}; name a folder with room for it in HF_HOME.")
        remedy = "connect to the network once and run this again, or name a folder that holds it with --encoder"
        return AlekError(f"cannot download {self.name}; {remedy}.")


def _ignore(step: str, done: int, total: int) -> None:
    pass


def _bar(progress: Progress | None, step: str) -> type:
    """The hub reports on a download through a class like tqdm's.

    It may make two bars, for bytes received and bytes written, and starts again after a broken connection. The first
    bar shows the furthest that any has come.
    """
    bars: list[Any] = []

    class Bar(tqdm):  # type: ignore[misc]
        def __init__(self, total: int | None = None, initial: int = 0, **_: Any) -> None:
            hidden = True if progress or bars else None
            super().__init__(
                desc=step, total=total, initial=initial, unit="B", unit_scale=True, disable=hidden, leave=False
            )
            self._done = self._shown = initial
            bars.append(self)

        def update(self, size: int = 1) -> None:
            self._done += size
            bars[0].advance_to(self._done)

        def advance_to(self, done: int) -> None:
            done = max(self._shown, min(done, self.total or done))
            super().update(done - self._shown)
            self._shown = done
            if progress:
                progress(step, done, self.total or 0)

    return Bar
