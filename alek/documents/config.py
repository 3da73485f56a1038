"""Reading alek.toml and lists of words."""

import tomllib
from pathlib import Path
from typing import Any

from alek.documents.decoding import decode
from alek.errors import AlekError
from alek.settings import require_known

CONFIG_NAME = "alek.toml"
_PATHS = ("db", "adapter", "network", "allow-file")
_LISTS = ("only", "ignore", "allow", "words", "checks", "without", "rules")
_TYPES: dict[str, type] = {
    **dict.fromkeys(("method", "sensitivity", "l1", "encoder", *_PATHS), str),
    **dict.fromkeys(_LISTS, list),
    **dict.fromkeys(("examples", "corpus-alone"), bool),
    "thresholds": dict,
}
_TYPE_NAMES = {
    str: "text in quotes",
    list: "a list of texts in quotes",
    bool: "true or false",
    dict: "a table of numbers",
}


def read_text(path: Path) -> str:
    try:
        return decode(path.read_bytes(), str(path))
    except OSError as error:
        raise AlekError(f"cannot read {path}: {error.strerror}; check the path.") from error


def read_list(path: Path) -> list[str]:
    """One entry a line. Lines that begin with # are comments."""
    lines = (" ".join(line.split()) for line in read_text(path).splitlines())
    return [line for line in lines if line and not line.startswith("#")]


def _fits(value: Any, expected: type) -> bool:
    if isinstance(value, list):
        return expected is list and all(isinstance(one, str) for one in value)
    if isinstance(value, dict):
        return expected is dict and all(isinstance(one, int | float) for one in value.values())
    return isinstance(value, expected)


def read_config(path: Path | None = None) -> dict[str, Any]:
    """Arguments for `Settings`, from `path` or the nearest alek.toml at or above the working folder."""
    nearby = (folder / CONFIG_NAME for folder in (Path.cwd(), *Path.cwd().parents))
    path = path or next((file for file in nearby if file.is_file()), None)
    if path is None:
        return {}
    try:
        chosen = tomllib.loads(read_text(path).replace("\r\n", "\n").replace("\r", "\n"))
    except tomllib.TOMLDecodeError as error:
        raise AlekError(f"{path} is not valid TOML: {error}.") from error
    require_known(f"setting in {path}:", chosen, _TYPES)
    for name, value in chosen.items():
        if name in _LISTS and isinstance(value, str):
            chosen[name] = value = [value]
        if not _fits(value, _TYPES[name]):
            raise AlekError(f"{name} in {path} must be {_TYPE_NAMES[_TYPES[name]]}.")
        if name in _PATHS:
            chosen[name] = str(path.parent / Path(value).expanduser())
        if name == "rules":
            chosen[name] = [str(path.parent / Path(file).expanduser()) for file in value]
    if "allow-file" in chosen:
        chosen["allow"] = [*chosen.get("allow", ()), *read_list(Path(chosen.pop("allow-file")))]
    chosen["thresholds"] = {name.replace("-", "_"): value for name, value in chosen.get("thresholds", {}).items()}
    return {name.replace("-", "_"): value for name, value in chosen.items()}
