"""Writing down what a bundle was made from, and checking its inputs against the manifest."""

import hashlib
import json
import tomllib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from alek.base.files import replacing
from alek.store import bundle

MANIFEST = bundle.CORPORA / "model-inputs.toml"
_OWN_INPUTS = ("practice", "mistakes", "rules")


def checksum(path: Path) -> str:
    """SHA-256 of a file, or of the .txt files of a folder in the order of their names."""
    hashed = hashlib.sha256()
    for file in sorted(path.rglob("*.txt")) if path.is_dir() else [path]:
        with file.open("rb") as stream:
            while block := stream.read(1 << 20):
                hashed.update(block)
    return hashed.hexdigest()


def inputs(files: Iterable[Path]) -> dict[str, dict[str, str]]:
    """By name, the checksum and the origin of each file, and of alek's own model-written material."""
    listed = tomllib.loads(MANIFEST.read_text("utf-8"))
    found = {}
    for file in files:
        own, known = checksum(file), listed.get(file.name, {})
        origin = known["origin"] if known.get("sha256") == own else "not in the manifest"
        found[file.name] = {"origin": origin, "sha256": own}
    for name in _OWN_INPUTS:
        found[f"corpora/{name}"] = {"origin": "model-written for alek", "sha256": checksum(bundle.CORPORA / name)}
    return found


def departures(found: dict[str, dict[str, str]]) -> Iterator[str]:
    """How the inputs differ from those of the bundled model. A rebuild on other text is allowed."""
    if unlisted := [name for name, about in found.items() if about["origin"] == "not in the manifest"]:
        yield f"These inputs are not those of {MANIFEST.name}, so the model will differ: {', '.join(unlisted)}."


def note_step(folder: Path, step: str, notes: dict[str, Any], found: dict[str, dict[str, str]]) -> None:
    record = bundle.record(folder)
    record["inputs"] = found
    own_material = {name: about["sha256"][:12] for name, about in found.items() if name.startswith("corpora/")}
    if step == "scores":
        record["scores"] = notes
    else:
        record["steps"][step] = notes | ({"material": own_material} if notes else {})
    record["parts"] = {file.name: checksum(file) for file in sorted(folder.iterdir()) if file.suffix in bundle.PARTS}
    with replacing(folder / bundle.RECORD) as draft:
        draft.write_text(json.dumps(record, indent=1) + "\n", "utf-8")
