"""Opening the Word files that Word opens and python-docx does not."""

import io
import posixpath
import re
import zipfile
import zlib
from contextlib import suppress
from typing import Any
from urllib.parse import unquote

import docx
from docx.document import Document as WordFile
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from lxml import etree

from alek.documents import garbage
from alek.documents.formats.word.chunks import CHUNK, type_out_chunks

_STRICT = re.compile(rb"""(?<==["'])http://purl\.oclc\.org/ooxml/(\w+)/([\w/]+)""")
_TYPES = "[Content_Types].xml"
_BLANK_NAME = "word/media/missing.gif"
_BLANK_PICTURE = b"GIF89a\1\0\1\0\x80\0\0\xff\xff\xff\0\0\0,\0\0\0\0\1\0\1\0\0\2\2D\1\0;"
_PARSED_SIZE = 7
"""Parsed XML takes about so many times its length."""
_PARSER = etree.XMLParser(resolve_entities=False)


def open_word(data: bytes, depth: int = 0) -> WordFile:
    """What is read, and what a marked copy is made from. `depth` counts the Word files around this one."""
    garbage.expect(_size_when_open(data))
    try:
        file = docx.Document(io.BytesIO(data))
    except (KeyError, zipfile.BadZipFile, zlib.error):
        file = docx.Document(_mended(data))
        _drop_loose_references(file)
    type_out_chunks(file, depth)
    return file


def _size_when_open(data: bytes) -> int:
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        parts = package.infolist()
    return sum(part.file_size * (_PARSED_SIZE if part.filename.endswith(".xml") else 1) for part in parts)


def _mended(data: bytes) -> io.BytesIO:
    """The package in the usual dialect, with nothing pointing to a part that is missing or damaged."""
    parts = {}
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        for name in package.namelist():
            with suppress(zipfile.BadZipFile, zlib.error):
                parts[name.replace("\\", "/")] = package.read(name)
    parts[_BLANK_NAME] = _BLANK_PICTURE
    names = {unquote(name).lower(): name for name in parts}
    for name in parts:
        if name.endswith((".xml", ".rels")):
            parts[name] = _transitional(parts[name])
        if name.endswith(".rels"):
            parts[name] = _with_true_targets(parts[name], posixpath.dirname(posixpath.dirname(name)), names)
    parts[_TYPES] = _with_every_type(parts[_TYPES], list(parts))
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return saved


def _transitional(xml: bytes) -> bytes:
    """Strict Open XML is the usual, "transitional" kind under other namespaces, less some old features."""

    def usual(strict: re.Match[bytes]) -> bytes:
        ending = re.sub(rb"(extended|custom)Properties$", rb"\1-properties", strict[2])
        return b"http://schemas.openxmlformats.org/%s/2006/%s" % (strict[1], ending)

    return re.sub(rb"""\s\w+:conformance=["']strict["']""", b"", _STRICT.sub(usual, xml))


def _with_true_targets(xml: bytes, folder: str, names: dict[str, str]) -> bytes:
    relationships = etree.fromstring(xml, _PARSER)
    for one in relationships.findall("{*}Relationship"):
        if one.get("TargetMode") == "External":
            continue
        target = posixpath.normpath(posixpath.join("/", folder, one.get("Target", "").replace("\\", "/")))
        if found := names.get(unquote(target).lstrip("/").lower()):
            one.set("Target", f"/{found}")
        elif one.get("Type") == RELATIONSHIP_TYPE.IMAGE:
            one.set("Target", f"/{_BLANK_NAME}")
        elif one.get("Type") == RELATIONSHIP_TYPE.HYPERLINK:
            one.set("TargetMode", "External")
        else:
            relationships.remove(one)
    return bytes(etree.tostring(relationships))


def _with_every_type(xml: bytes, names: list[str]) -> bytes:
    types = etree.fromstring(xml, _PARSER)
    known = {one.get("Extension", "").lower() for one in types.findall("{*}Default")}
    for ending in sorted({posixpath.splitext(name)[1][1:].lower() for name in names} - known - {""}):
        kind = f"image/{ending}" if ending in ("gif", "png", "jpeg") else "application/octet-stream"
        types.insert(0, types.makeelement(types.tag.replace("Types", "Default"), Extension=ending, ContentType=kind))
    return bytes(etree.tostring(types))


def _drop_loose_references(file: WordFile) -> None:
    """Word calls a file corrupt if it refers to a header or a chart that is not there."""
    referring: list[Any] = file.element.xpath("//*[@r:id]")
    for element in referring:
        if element.get(qn("r:id")) not in file.part.rels and element.tag not in (CHUNK, qn("w:hyperlink")):
            whole = next(element.iterancestors(qn("w:drawing"), qn("w:object")), element)
            if whole.getparent() is not None:
                whole.getparent().remove(whole)
