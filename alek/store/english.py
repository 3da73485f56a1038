"""What alek knows of English as plain data: classes of words, rules, and the table of word mistakes."""

from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path

from alek.errors import AlekError
from alek.store.bundle import CORPORA, load_part
from alek.store.shelved import ShelvedEntries
from alek.text.lexicon import Lexicon
from alek.text.patterns.entries import Entry, read_entries
from alek.text.patterns.names import Namer
from alek.text.patterns.notation import Notation, read_classes
from alek.text.patterns.table import Table
from alek.text.tokens import straighten

_CLASSES = CORPORA / "rules" / "classes.txt"


@cache
def notation() -> Notation:
    return Notation(read_classes(_CLASSES.read_text("utf-8")))


@cache
def texts(folder: str) -> dict[str, str]:
    """Of the files in "mistakes" or "rules", by name."""
    files = [file for file in sorted((CORPORA / folder).glob("*.txt")) if file != _CLASSES]
    return {f"{folder}/{file.name}": file.read_text("utf-8") for file in files}


def _bundled(folder: str) -> list[Entry]:
    return [entry for name, text in texts(folder).items() for entry in read_entries(text, name, notation())]


@cache
def mistakes() -> list[Entry]:
    return _bundled("mistakes")


@cache
def rules() -> list[Entry]:
    return _bundled("rules")


@lru_cache(4)
def namer(lexicon: Lexicon) -> Namer:
    return Namer(lexicon, notation().classes)


@lru_cache(4)
def table_of_mistakes(lexicon: Lexicon) -> Table:
    """Once its files have been changed, and until the rebuild has indexed them again, it is slower to load."""
    part = load_part("strengths")
    if not ShelvedEntries.fit(part, texts("mistakes")):
        return Table(mistakes(), lexicon)
    entries = ShelvedEntries(part, texts("mistakes"), notation())
    return Table(entries, lexicon, entries.indexes)


@lru_cache(4)
def table_of_rules(lexicon: Lexicon) -> Table:
    return Table(rules(), lexicon)


def own_table(lexicon: Lexicon, file: Path) -> Table:
    """A user's entries. The file is read each time, so that a change to it takes effect at once."""
    try:
        data = file.read_bytes()
        # Notepad and Excel may write UTF-16, or a Windows code page.
        encodings = ["utf-16"] if data.startswith((BOM_UTF16_LE, BOM_UTF16_BE)) else ["utf-8-sig", "cp1252"]
    except OSError as error:
        raise AlekError(f"cannot read {file}: {error.strerror}; check the path.") from error
    for encoding in encodings:
        with suppress(UnicodeDecodeError):
            return _table_in(lexicon, straighten(data.decode(encoding)), str(file))
    raise AlekError(f"{file} is no plain text; save it as UTF-8.")


@lru_cache(8)
def _table_in(lexicon: Lexicon, text: str, name: str) -> Table:
    entries = list(read_entries(text, name, notation()))
    if not entries:
        raise AlekError(f"{name} holds no entry; docs/rules.md shows how to write one.")
    return Table(entries, lexicon)
