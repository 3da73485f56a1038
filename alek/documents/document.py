"""What every reader yields and every writer takes."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Document:
    file: str
    """The file's path, or "-" for standard input."""
    essay: str
    text: str
    """What the flags' offsets count in."""
    checked: str | None = None
    """`text` at the same length, with what is not to be checked blanked out. None if all of it is."""
    score: float | None = None
    l1: str | None = None
    original: bytes | None = None
    """A Word file's bytes, for the commented copy."""
