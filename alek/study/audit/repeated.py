"""The errors that several writers make, each under a name for the board."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from alek.checker import batched
from alek.documents.document import Document
from alek.feedback.concern import Surroundings
from alek.feedback.naming import Name, names_of
from alek.feedback.repairs import Repairs
from alek.flag import Flag
from alek.outputs.results import concordance_line
from alek.store.model import Model, bundled

FEWEST_WRITERS = 2
_LEAST_FIX_CONFIDENCE = 0.4
"""A name follows from the fix, so a fix that is most likely wrong names nothing."""
_JOINED_PATTERNS = 3


class Occurrence(NamedTuple):
    essay: int
    """The essay's place in the list that was given."""
    flag: Flag
    writer: Hashable


@dataclass(frozen=True)
class Repeated:
    name: str
    kind: str
    """That of most of its flags."""
    occurrences: list[Occurrence]

    @property
    def writers(self) -> int:
        return len({one.writer for one in self.occurrences})

    def to_dict(self, essays: Sequence[Document]) -> dict[str, Any]:
        """Each writer has a line before any has a second, and sure fixes come first."""
        seen: Counter[Hashable] = Counter()
        turns = []
        for one in sorted(self.occurrences, key=lambda one: (one.flag.fix_is_guess, -one.flag.confidence)):
            turns.append((seen[one.writer], one))
            seen[one.writer] += 1
        ordered = [one for _, one in sorted(turns, key=lambda turn: turn[0])]
        lines = [concordance_line(essays[at], flag.start, flag.end, flag.sentence, flag) for at, flag, _ in ordered]
        return {"name": self.name, "kind": self.kind, "writers": self.writers, "lines": lines}


def writers_of(essays: Sequence[Document]) -> list[Hashable]:
    """An essay is one writer, unless the hand-in names its student."""
    return [one.student.name.casefold() if one.student else one.hand_in or at for at, one in enumerate(essays)]


def repeated_errors(
    essays: Sequence[Document],
    flags: Sequence[Sequence[Flag]],
    writers: Sequence[Hashable] | None = None,
    model: Model | None = None,
) -> list[Repeated]:
    """Those of the most writers first. A flag is in one entry at most, and one without a likely fix is in none."""
    named = list(_named(essays, flags, writers or writers_of(essays), model or bundled()))
    _drop_lonely_names(named)
    groups: defaultdict[Hashable, list[tuple[Occurrence, Name]]] = defaultdict(list)
    for occurrence, names in named:
        if names:
            groups[(names[0].word, occurrence.flag.kind) if names[0].word else names[0].text].append(
                (occurrence, names[0])
            )
    entries = (_entry(group) for group in groups.values())
    shared = [entry for entry in entries if entry.writers >= FEWEST_WRITERS]
    return sorted(shared, key=lambda entry: (-entry.writers, -len(entry.occurrences), entry.name))


def _named(
    essays: Sequence[Document], flags: Sequence[Sequence[Flag]], writers: Sequence[Hashable], model: Model
) -> Iterator[tuple[Occurrence, list[Name]]]:
    for numbers in batched(range(len(essays)), lambda at: len(essays[at].text)):
        repairs = Repairs([essays[at] for at in numbers], [flags[at] for at in numbers], model)
        for repair in repairs.all:
            essay, chance = numbers[repair.essay], repair.flag.fix_confidence
            if chance is None or chance >= _LEAST_FIX_CONFIDENCE:
                yield Occurrence(essay, repair.flag, writers[essay]), names_of(Surroundings(repairs, repair))


def _drop_lonely_names(named: list[tuple[Occurrence, list[Name]]]) -> None:
    """A flag whose narrow name, such as "the + internet", nobody shares goes by its broad one."""
    writers: defaultdict[str, set[Hashable]] = defaultdict(set)
    for occurrence, names in named:
        for name in names:
            writers[name.text].add(occurrence.writer)
    for _, names in named:
        while len(names) > 1 and len(writers[names[0].text]) < FEWEST_WRITERS:
            del names[0]


def _entry(group: list[tuple[Occurrence, Name]]) -> Repeated:
    first, *others = [text for text, _ in Counter(name.text for _, name in group).most_common(_JOINED_PATTERNS)]
    name = " or".join([first, *(other.removeprefix(group[0][1].word) for other in others)])
    kind = Counter(one.flag.kind for one, _ in group).most_common(1)[0][0]
    return Repeated(name, kind, [one for one, _ in group])
