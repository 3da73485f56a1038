"""What alek knows of English as plain data: classes of words, rules, and the table of word mistakes."""

from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path

from alek.counts.habits import Habits
from alek.errors import AlekError
from alek.store.bundle import CORPORA, load_part
from alek.store.shelved import ShelvedEntries
from alek.text.lexicon import Lexicon
from alek.text.patterns.entries import Entry, read_entries
from alek.text.patterns.names import Namer
from alek.text.patterns.notation import Notation, read_classes
from alek.text.patterns.table import Table
from alek.text.syntax.classes import FOR_PATTERNS
from alek.text.tokens import straighten

_CLASSES = CORPORA / "rules" / "classes.txt"
_HABITS = CORPORA / "rules" / "habits.txt"


@cache
def habits() -> Habits:
    return Habits(_HABITS.read_text("utf-8"))


@cache
def notation() -> Notation:
    known = FOR_PATTERNS | dict.fromkeys(habits().names, frozenset[str]())
    return Notation(read_classes(_CLASSES.read_text("utf-8"), known))


@cache
def texts(folder: str) -> dict[str, str]:
    """Of the files in "mistakes" or "rules", by name."""
    files = [file for file in sorted((CORPORA / folder).glob("*.txt")) if file not in (_CLASSES, _HABITS)]
    return {f"{folder}/{file.name}": file.read_text("utf-8") for file in files}


@cache
def recent_words() -> list[str]:
    lines = (CORPORA / "recent-words.txt").read_text("utf-8").splitlines()
    return [word for line in lines if not line.startswith("#") for word in line.split()]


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
    return Namer(lexicon, notation().classes, habits().names)


@lru_cache(4)
def table_of_mistakes(lexicon: Lexicon) -> Table:
    """Once its files have been changed, and until the rebuild has indexed them again, it is slower to load."""
    part = load_part("strengths")
    if not ShelvedEntries.fit(part, texts("mistakes")):
        return Table(mistakes(), lexicon)
    entries = ShelvedEntries(part, texts("mistakes"), notation())
    return Table(entries, lexicon, entries.indexes)


@lru_cache(8)
def table_of_rules(lexicon: Lexicon, names: tuple[str, ...] = ()) -> Table:
    """Of the named rules, or else of all."""
    return Table([entry for entry in rules() if entry.headword in names or not names], lexicon)


def own_table(lexicon: Lexicon, file: Path, *, of_rules: bool = False) -> Table:
    """A user's word mistakes, or their rules. The file is read each time, so a change takes effect at once."""
    try:
        data = file.read_bytes()
        # Notepad and Excel may write UTF-16, or a Windows code page.
        encodings = ["utf-16"] if data.startswith((BOM_UTF16_LE, BOM_UTF16_BE)) else ["utf-8-sig", "cp1252"]
    except OSError as error:
        raise AlekError(f"cannot read {file}: {error.strerror}; check the path.") from error
    for encoding in encodings:
        with suppress(UnicodeDecodeError):
            return _table_in(lexicon, straighten(data.decode(encoding)), str(file), of_rules)
    raise AlekError(f"{file} is no plain text; save it as UTF-8.")


@lru_cache(8)
def _table_in(lexicon: Lexicon, text: str, name: str, of_rules: bool) -> Table:
    entries = list(read_entries(text, name, notation()))
    if not entries:
        raise AlekError(f"{name} holds no entry; docs/rules.md shows how to write one.")
    if coded := next((entry for entry in entries if not entry.patterns), None):
        raise AlekError(f"{coded.origin}: a rule of your own needs a pattern.")
    return Table([entry for entry in entries if entry.is_rule == of_rules], lexicon)
