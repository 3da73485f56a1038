"""Reading rules and word mistakes from their files."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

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
FORCES = ("sure", "likely", "supports", "hints")
IN_CODE = "in code"
"""Stands for the pattern of a rule that a function finds."""
PLACEHOLDER = re.compile(r"\{([\w-]+)\}")
_PLACEHOLDERS = ("wrong", "right", "before", "after", "first", "last", "lead", "rest")
_INFLECTED = ("noun", "verb", "adjective")
_DETAILS, _RULE_DETAILS = ("wrong", "right", "why", "or", "unless"), ("force", "fix", "counts")
_COUNTS = re.compile(r"([0-9]{1,6}) times(?:, ([12]) before)?(?:, ([12]) after)?")


class Counts(NamedTuple):
    """Edited text must have the fix so many times as often as the mistake, each with so many words around it."""

    times: int
    before: int
    after: int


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
    force: str = "sure"
    """This and the rest are a rule's alone."""
    fix_is_open: bool = False
    """The networks may know a better fix."""
    counts: Counts | None = None

    @property
    def is_plain(self) -> bool:
        """A rule that flags whatever the networks say."""
        return self.force in FORCES[:2]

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


def _add_rule_detail(entry: Entry, name: str, value: str) -> None:
    if not entry.is_rule:
        raise NotationError(f'only a rule has a line "{name}:"')
    if name == "force" and value in FORCES:
        entry.force = value
    elif name == "fix" and value == "open":
        entry.fix_is_open = True
    elif name == "counts" and (found := _COUNTS.fullmatch(value)):
        entry.counts = Counts(*(int(number or 0) for number in found.groups()))
    else:
        expected = {"force": f"one of: {', '.join(FORCES)}", "fix": '"open"', "counts": '"20 times, 1 before, 1 after"'}
        raise NotationError(f'after "{name}:", expected {expected[name]}')


def _check_placeholders(entry: Entry) -> None:
    classes = {choice for pattern in entry.patterns for one in pattern.elements for choice in one.choices}
    for name in PLACEHOLDER.findall(entry.why):
        if name not in _PLACEHOLDERS and name not in classes:
            raise NotationError(f"{{{name}}} is neither a class in the pattern nor one of: {', '.join(_PLACEHOLDERS)}")


def _add_detail(entry: Entry, name: str, value: str, notation: Notation) -> None:
    if name in _RULE_DETAILS:
        _add_rule_detail(entry, name, value)
    elif name == "wrong":
        if "{" not in value:
            raise NotationError("a wrong example must mark its correction as {wrong|right}")
        entry.wrong.append(value)
    elif name == "right":
        entry.right.append(value)
    elif name == "why":
        entry.why = value
        if entry.is_rule:
            _check_placeholders(entry)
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
            if (name in _DETAILS or name in _RULE_DETAILS) and entry:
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
            inherited = entry.why if entry and entry.is_rule else ""
            entry = Entry(*heading, name, value, file, number, why=inherited)
            if not (entry.is_rule and value == IN_CODE):
                entry.patterns.append(_mistake_pattern(value, entry, notation))
        except NotationError as error:
            raise AlekError(f"{file}, line {number}: {error}.") from None
    if entry:
        yield entry
