"""An essay and the flags that its reader kept, as a file."""

from alek.documents.document import Document
from alek.documents.reading import ReadOptions, read_bytes
from alek.errors import AlekError
from alek.outputs import docx, html
from alek.outputs.corrected import corrected
from alek.web.schemas import MarkedRequest, flags_in

FORMATS = {
    "html": ("text/html", "marked.html"),
    "docx": ("application/vnd.openxmlformats-officedocument.wordprocessingml.document", "marked.docx"),
    "corrected": ("text/plain", "corrected.txt"),
}


def write(request: MarkedRequest) -> bytes:
    flags = flags_in(request.text, request.flags)
    if request.format == "corrected":
        return corrected(request.text, flags).encode()
    document = Document(request.essay, request.essay, request.text, original=request.original)
    if request.format == "html":
        return html.render([(document, flags)], hints=request.hints).encode()
    if request.original is not None:
        _require_source(request.original, request.text)
    return docx.commented(document, flags, hints=request.hints)


def _require_source(original: bytes, text: str) -> None:
    """Reading it again also holds the file to the readers' limits."""
    reread = read_bytes("original.docx", original, lambda _: None, lambda _: None, ReadOptions())
    if [document.text for document in reread] != [text]:
        raise AlekError("'original' is not the Word file that this text came from; upload it again, or leave it out.")
