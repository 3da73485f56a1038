"""Telling alek's comments in a Word file from other people's. A student may revise a marked copy and hand it in."""

from typing import Any

from docx.document import Document as WordFile
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from lxml import etree

from alek.outputs.notes import ALEK

_TAG = "·"
"""Ends the initials of a comment that alek wrote under a teacher's name. Word and LibreOffice keep initials."""
_PLACES = [qn(f"w:comment{name}") for name in ("RangeStart", "RangeEnd", "Reference")]
_THREADS = "http://schemas.microsoft.com/office/2011/relationships/commentsExtended"
_OF_THREADS = "{http://schemas.microsoft.com/office/word/2012/wordml}"


def initials(author: str) -> str:
    return ALEK if author == ALEK else "".join(word[0] for word in author.split())[:8] + _TAG


def drop_old_comments(file: WordFile) -> None:
    """Other people's comments stay. So do their replies to alek's, as comments of their own."""
    if not _parts(file, RELATIONSHIP_TYPE.COMMENTS):
        return
    comments: Any = file.comments._comments_elm
    old = [one for one in comments if one.get(qn("w:author")) == ALEK or one.get(qn("w:initials"), "").endswith(_TAG)]
    ids = {one.get(qn("w:id")) for one in old}
    for place in [one for one in file.element.body.iter(*_PLACES) if one.get(qn("w:id")) in ids]:
        holder = place.getparent()
        holder.remove(place)
        if holder.tag == qn("w:r") and all(child.tag == qn("w:rPr") for child in holder):
            holder.getparent().remove(holder)
    for one in old:
        comments.remove(one)
    if paragraphs := {line.get(qn("w14:paraId")) for one in old for line in one.iter(qn("w:p"))} - {None}:
        for threads in _parts(file, _THREADS):
            threads._blob = _without_threads(threads.blob, paragraphs)


def _parts(file: WordFile, kind: str) -> list[Any]:
    return [one.target_part for one in file.part.rels.values() if one.reltype == kind and not one.is_external]


def _without_threads(xml: bytes, paragraphs: set[str]) -> bytes:
    threads = etree.fromstring(xml, etree.XMLParser(resolve_entities=False))
    for one in list(threads):
        if one.get(f"{_OF_THREADS}paraId") in paragraphs:
            threads.remove(one)
        elif one.get(f"{_OF_THREADS}paraIdParent") in paragraphs:
            del one.attrib[f"{_OF_THREADS}paraIdParent"]
    return bytes(etree.tostring(threads, xml_declaration=True, encoding="UTF-8", standalone=True))
