"""Zip files: archives of essays, and the packages that office programs save."""

import lzma
import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from alek.documents import limits
from alek.documents.formats.code_pages import code_page_of
from alek.errors import AlekError

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_UTF8_NAME, _ENCRYPTED = 0x800, 0x1
_UNICODE_PATH = 0x7075
_USUAL_PAGE = "cp437"


@contextmanager
def damage_reported(name: str, kind: str) -> Iterator[None]:
    """Parsers raise nearly anything on a damaged file, and one such file must not end the run."""
    try:
        yield
    except AlekError:
        raise
    except Exception as error:
        raise AlekError(f"{name} is damaged, or is not {kind}; open it and save it again.") from error


def open_archive(name: str, stream: IO[bytes], kind: str, limit: int) -> zipfile.ZipFile:
    """The stated sizes can be trusted, since zipfile unpacks no more than a member states."""
    with damage_reported(name, kind):
        archive = zipfile.ZipFile(stream)
    members = archive.infolist()
    if len(members) > limits.ARCHIVE_MEMBERS:
        raise AlekError(f"{name} holds more than the limit of {limits.ARCHIVE_MEMBERS:,} files; split it.")
    if unpacked_size(archive) > limit:
        raise AlekError(f"{name} unpacks to more than the limit of {limit // limits.MB:,} MB; split it.")
    return archive


def unpacked_size(archive: zipfile.ZipFile) -> int:
    return sum(member.file_size for member in archive.infolist())


def require_plausible(name: str, members: list[zipfile.ZipInfo]) -> None:
    """Refuse what is packed more tightly than any writing is."""
    size, packed = sum(one.file_size for one in members), sum(one.compress_size for one in members)
    if size > max(limits.RATIO_APPLIES_FROM, limits.PACKING_RATIO * packed):
        raise AlekError(
            f"{name} unpacks to {size // limits.MB:,} MB, past the limit of {limits.PACKING_RATIO} times its size; "
            "check where it came from."
        )


def open_package(name: str, stream: IO[bytes], kind: str, markup_limit: int = limits.MARKUP_BYTES) -> zipfile.ZipFile:
    stream.seek(0)
    if stream.read(4) == _OLD_OFFICE:
        raise AlekError(f"{name} has a password or is in an old Office format; save it as {kind} without one.")
    package = open_archive(name, stream, kind, max(markup_limit, 5 * limits.DOCUMENT_BYTES))
    markup = [member for member in package.infolist() if member.filename.endswith((".xml", ".rels"))]
    limits.require_size(f"the text in {name}", sum(member.file_size for member in markup), markup_limit)
    require_plausible(name, package.infolist())
    return package


def code_page(members: list[zipfile.ZipInfo]) -> str:
    local = [name for name in map(_unicode_name, members) if isinstance(name, bytes)]
    return code_page_of(local) if local else _USUAL_PAGE


def member_name(member: zipfile.ZipInfo, page: str = _USUAL_PAGE) -> str:
    """Some Windows programs write backslashes."""
    name = _unicode_name(member)
    return (name if isinstance(name, str) else name.decode(page, "replace")).replace("\\", "/")


def _unicode_name(member: zipfile.ZipInfo) -> str | bytes:
    """Or else its bytes. macOS writes UTF-8 without saying so, and WinRAR adds it in a field of its own."""
    if member.flag_bits & _UTF8_NAME:
        return member.filename
    # On Windows, `filename` has a slash for every byte that looks like a backslash, even half a character.
    written, extra = member.orig_filename.partition("\0")[0].encode(_USUAL_PAGE), member.extra
    while len(extra) >= 4:
        kind, size = struct.unpack_from("<HH", extra)
        field, extra = extra[4 : 4 + size], extra[4 + size :]
        if kind == _UNICODE_PATH and field[1:5] == struct.pack("<I", zlib.crc32(written)) and field[5:]:
            return field[5:].decode(errors="replace")
    try:
        return written.decode()
    except UnicodeError:
        return written


def open_member(name: str, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & _ENCRYPTED:
        raise AlekError(f"{name} needs a password; unpack the archive first.")
    try:
        return archive.open(member)
    except NotImplementedError as error:
        raise AlekError(f"{name} is packed in a way that alek cannot read; unpack the archive first.") from error


@contextmanager
def unpacking_checked(name: str) -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError) as error:
        raise AlekError(f"{name} is damaged in the archive; download the archive again.") from error
