"""Limits far above real use, so that a wrong or hostile file is refused before it costs time or memory."""

from alek.errors import AlekError

MB = 1_000_000
TEXT_BYTES = 20 * MB
"""One essay as plain text, Markdown or a table's cell."""
DOCUMENT_BYTES = 200 * MB
"""One file of a format that can hold pictures."""
COLLECTION_BYTES = 4000 * MB
"""A table or an archive, packed or unpacked."""
MARKUP_BYTES = 100 * MB
"""The XML inside a word processor's file."""
PACKING_RATIO, RATIO_APPLIES_FROM = 200, 20 * MB
ARCHIVE_MEMBERS = 200_000
NESTING = 4
"""Archives and mails inside one another."""
PDF_PAGES = 2000


def require_size(name: str, size: int, limit: int) -> None:
    if size > limit:
        raise AlekError(f"{name} is larger than the limit of {limit // MB:,} MB for such a file; split it.")
