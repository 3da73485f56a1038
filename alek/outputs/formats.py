"""The formats of a scan. A writer is imported only when it is used."""

from collections.abc import Iterable, Sequence
from importlib import import_module
from itertools import islice
from pathlib import PurePath
from typing import Any

from alek.documents.document import Unread
from alek.errors import AlekError
from alek.outputs.destination import Destination
from alek.outputs.parts.hints import hinted
from alek.outputs.results import Result

FORMATS = ("terminal", "jsonl", "html", "docx", "csv", "m2", "corrected", "copies")
COPIES = ("docx", "copies")
_ENDINGS = {"docx": ".marked.docx", "corrected": ".corrected.txt", "copies": ""}


def fills_folder(name: str, output: str | None) -> bool:
    """Whether --output names a folder, to be given one file for each essay."""
    if name not in _ENDINGS or output in (None, "-"):
        return False
    return name == "copies" or PurePath(str(output)).suffix.lower() != PurePath(_ENDINGS[name]).suffix


def write(
    name: str,
    results: Iterable[Result],
    destination: Destination,
    hints: bool = False,
    evidence: bool = False,
    unread: Sequence[Unread] = (),
) -> None:
    if hints:
        results = ((document, hinted(flags)) for document, flags in results)
    if name in _ENDINGS and destination.path:
        _write_copies(name, results, destination)
        return
    options: dict[str, Any] = {"evidence": evidence} if name in ("terminal", "csv", "html") else {}
    if name in ("terminal", "html"):
        options["unread"] = unread
    if name == "html":
        options["hints"] = hints
    with destination.text(spreadsheet=name == "csv", native=name == "terminal") as out:
        import_module(f"alek.outputs.{name}").write(results, out, **options)


def _write_copies(name: str, results: Iterable[Result], destination: Destination) -> None:
    from alek.outputs import copies, corrected

    if not destination.folder:
        results = list(islice(results, 2))
        if len(results) > 1:
            raise AlekError(f"{destination.path} can hold one essay, and there are several; give --output a folder.")
    if name in COPIES:
        copies.write(results, destination, name)
        return
    for document, flags in results:
        with destination.going_on():
            destination.save(document, _ENDINGS[name], corrected.as_file((document, flags)))
