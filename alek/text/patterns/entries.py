"""Reading rules and word mistakes from their files."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from alek.errors import AlekError
from alek.flag import KINDS
from alek.text.patterns.notation import Element, Notation, NotationError, Pattern

RULE = "rule"
PARTS_OF_SPEECH = tuple("noun verb adjective adverb preposition conjunction determiner pronoun phrase".split())
KIND_OF_SLOT = {
    "preposition after": "preposition",
    "preposition before": "preposition",
    "object": "preposition",
    "verb pattern": "verb-form",
    "passive": "verb-form",
    "reflexive": "pronoun",
    "number": "noun-number",
    "article": "determiner",
    "-ed or -ing": "word-form",
    "word form": "word-form",
    "collocation": "word-choice",
    "confusable": "word-choice",
}
_INFLECTED = ("noun", "verb", "adjective")


@dataclass(eq=False, slots=True)
class Entry:
    """A mistake of one word, or a rule of grammar."""

    headword: str
    """For a rule, its name."""
    part_of_speech: str
    slot: str
    """For a rule, the kind of its flags."""
    text: str
    """Its first pattern, as it was written."""
    file: str
    line: int
    patterns: list[Pattern] = field(default_factory=list)
    exceptions: list[Pattern] = field(default_factory=list)
    wrong: list[str] = field(default_factory=list)
    """Sentences with the mistake, marked as {wrong|right}."""
    right: list[str] = field(default_factory=list)
    """Correct sentences that look like them."""
    why: str = ""

    @property
    def origin(self) -> str:
        return f"{self.file}, line {self.line}"

    @property
    def is_rule(self) -> bool:
        return self.part_of_speech == RULE

    @property
    def kind(self) -> str:
        return KIND_OF_SLOT.get(self.slot, self.slot)

    @property
    def key(self) -> str:
        """What its strength is stored under. An entry whose pattern is changed is a new one."""
        return f"{self.headword} ({self.part_of_speech}): {self.text}"


def _with_headword(pattern: Pattern, entry: Entry) -> Pattern:
    """The headword must be read as its part of speech, except in and just after the mistake, where tags go wrong."""
    if entry.part_of_speech not in _INFLECTED:
        return pattern
    own = (entry.headword, f"{entry.headword}*")
    mistaken = {index for change in pattern.changes for index in range(change.first, change.end + 1)}

    def narrowed(index: int, element: Element) -> Element:
        if element.names.isdisjoint(own) or element.negated or index in mistaken:
            return element
        names = [f"{name} {entry.part_of_speech}" if name in own else name for name in element.names]
        return element._replace(names=frozenset(names))

    return Pattern(tuple([narrowed(*numbered) for numbered in enumerate(pattern.elements)]), pattern.changes)


def _mistake_pattern(text: str, entry: Entry, notation: Notation) -> Pattern:
    pattern = notation.pattern(text)
    if not pattern.changes:
        raise NotationError("the pattern marks no mistake; write it as {wrong|right}")
    return _with_headword(pattern, entry)


def _heading(line: str) -> tuple[str, str]:
    headword, _, part_of_speech = line.removesuffix(")").rpartition(" (")
    if not headword or part_of_speech not in (*PARTS_OF_SPEECH, RULE):
        raise NotationError(f'expected a headword such as "depend (verb)", with one of: {", ".join(PARTS_OF_SPEECH)}')
    return headword.strip().lower(), part_of_speech


def _add_detail(entry: Entry, name: str, value: str, notation: Notation) -> None:
    if name == "wrong":
        if "{" not in value:
            raise NotationError("a wrong example must mark its correction as {wrong|right}")
        entry.wrong.append(value)
    elif name == "right":
        entry.right.append(value)
    elif name == "why":
        entry.why = value
    elif name == "or":
        entry.patterns.append(_mistake_pattern(value, entry, notation))
    else:
        entry.exceptions.append(notation.pattern(value))


def read_entries(text: str, file: str, notation: Notation) -> Iterator[Entry]:
    return entries_in(enumerate(text.splitlines(), 1), file, notation)


def entries_in(numbered_lines: Iterable[tuple[int, str]], file: str, notation: Notation) -> Iterator[Entry]:
    heading: tuple[str, str] | None = None
    entry: Entry | None = None
    for number, line in numbered_lines:
        name, colon, value = line.strip().partition(":")
        if not name or name[0] == "#":
            continue
        name, value = name.lower(), value.strip()
        try:
            if name in ("wrong", "right", "why", "or", "unless") and entry:
                _add_detail(entry, name, value, notation)
                continue
            if entry:
                yield entry
            if not colon:
                heading, entry = _heading(line.strip()), None
                continue
            if heading is None:
                raise NotationError('an entry needs a headword above it, such as "depend (verb)"')
            slots = KINDS if heading[1] == RULE else KIND_OF_SLOT
            if name not in slots:
                raise NotationError(f'"{name}" cannot open an entry; choose from {", ".join(slots)}')
            entry = Entry(*heading, name, value, file, number)
            entry.patterns.append(_mistake_pattern(value, entry, notation))
        except NotationError as error:
            raise AlekError(f"{file}, line {number}: {error}.") from None
    if entry:
        yield entry
