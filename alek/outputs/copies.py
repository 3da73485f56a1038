"""A marked copy of each essay, as the type of file that reaches its writer whole."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from alek.documents.document import Document
from alek.errors import AlekError
from alek.outputs import systems
from alek.outputs.destination import Destination
from alek.outputs.notes import Note, notes_on
from alek.outputs.results import Result


def ending_for(document: Document, format: str) -> str:
    """With "copies" a PDF stays a PDF. With "docx" it does only for Canvas, which would misname a Word copy."""
    if format == "html":
        return ".html"
    for_canvas = document.student is not None and document.student.system == "canvas"
    return (systems.own_ending(document) if format == "copies" or for_canvas else None) or ".docx"


def marked(document: Document, notes: Sequence[Note], ending: str) -> tuple[str, bytes]:
    """The copy's ending and its bytes. A PDF that cannot be written to gets a Word copy."""
    if ending == ".pdf":
        from alek.outputs.pdf import annotated

        with suppress(AlekError):
            return ending, annotated(document, notes)
    from alek.outputs.docx import with_notes

    return ".docx", with_notes(document, notes)


def write(results: Iterable[Result], destination: Destination, format: str) -> None:
    for document, flags in results:
        with destination.going_on():
            wanted = ending_for(document, format) if destination.folder else ".docx"
            ending, content = marked(document, notes_on(document.text, flags), wanted)
            obstacle = systems.obstacle(document, ending, systems.is_group(document.student))
            destination.save(document, f".marked{ending}", content, obstacle)
