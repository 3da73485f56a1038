"""Giving each essay its row of a score sheet: by its writer's id or name, or by the file's name."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from alek.documents.directory import Directory, Fit, Found, plain_words
from alek.documents.document import Document, Student
from alek.documents.labels import places_in, sides_of
from alek.documents.tables.grades import parse_grade
from alek.documents.tables.scores import Score, ScoreSheet

_EXTENSION = re.compile(r"\.(?:txt|text|md|markdown|docx?|odt|rtf|html?|eml|pdf)$", re.IGNORECASE)
_SURE_ID = 3
"""A shorter id may only count the rows."""


@dataclass(frozen=True)
class Matched:
    documents: list[Document]
    """All of them in their order, each with the sheet's score or with none."""
    unused: list[str]
    """The names of the scores that went to no essay."""
    doubts: list[str]
    """A sentence for each essay that got no score for a doubt, or got one by a guess."""


class _Claim(NamedTuple):
    rows: Sequence[Score] = ()
    """Several are namesakes, or a group that handed in together."""
    fit: Fit = Fit.NONE
    by_file: bool = False
    doubt: str | None = None


def match(documents: Iterable[Document], sheet: ScoreSheet) -> Matched:
    documents = list(documents)
    index = SheetIndex(sheet, documents)
    claims = [index.claim(document) for document in documents]
    # A row that names a file is for that file alone. A bare number yields to the student whom its row names.
    of_files = {row for claim in claims if claim.by_file and claim.fit > Fit.NONE for row in claim.rows}
    claims = [one if one.by_file else one._replace(rows=[r for r in one.rows if r not in of_files]) for one in claims]
    rivals: dict[Score, dict[object, Fit]] = defaultdict(dict)
    for document, claim in zip(documents, claims, strict=True):
        for row in claim.rows:
            rivals[row][_writer(document, claim)] = claim.fit

    scored, used, doubts = [], set(), []
    for document, claim in zip(documents, claims, strict=True):
        rows = [row for row in claim.rows if max(rivals[row].values()) == claim.fit]
        is_shared = any(list(rivals[row].values()).count(claim.fit) > 1 for row in rows) and claim.fit < Fit.ID
        if not claim.by_file and (is_shared or len({row.value for row in rows}) > 1):
            doubts.append(f"{document.title} fits more than one student or score; name the file in the sheet.")
            rows = []
        elif rows and claim.fit == Fit.PART:
            doubts.append(f"{document.title} was given the score of {_person(rows[0])}, whose name is like it.")
        elif claim.doubt or (claim.rows and not rows and claim.by_file):
            doubts.append(claim.doubt or f"{document.title} has the number of another student's row, so no score.")
        used.update(rows)
        scored.append(_scored(document, rows[0] if rows else None, together=not claim.by_file and len(rows) == 1))
    by_student = any(document.student for document in documents)
    unused = [(by_student and row.student) or row.name for row in sheet.scores if row not in used]
    return Matched(scored, unused, list(dict.fromkeys(doubts)))


def _writer(document: Document, claim: _Claim) -> object:
    """Two students of one name may claim one row, and one student's two files may."""
    student = document.student
    if student and student.id:
        return student.id
    return plain_words(student.name) if student and claim.fit < Fit.ALIKE else student and _suffix(student.name)


def _suffix(name: str) -> str:
    """What tells two namesakes apart in a saved class: "Ana Ruiz (2)"."""
    return name.partition(" (")[2]


def _scored(document: Document, row: Score | None, together: bool) -> Document:
    if row is None:
        return replace(document, score=None, score_label=None, score_scale=None)
    return replace(
        document,
        score=row.value,
        score_label=row.label,
        score_scale=row.scale,
        l1=row.l1 or document.l1,
        tasks=row.tasks or document.tasks,
        extras=(*document.extras, *row.extras),
        hand_in=f"{row.name}:{row.student}:{row.number}" if together else document.hand_in,
    )


def _parts(name: str) -> tuple[str, ...]:
    folded = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).replace("\\", "/")
    return tuple(part.strip() for part in folded.split("/") if part not in ("", ".", "..")) or (folded,)


def _stem(name: str) -> str:
    stem = _EXTENSION.sub("", name)
    # A spreadsheet turns the id 007 into 7.
    return stem.lstrip("0") if stem.isdecimal() else stem


def _person(row: Score) -> str:
    return row.student or row.name


def _has_name(row: Score) -> bool:
    """Under anonymous marking a sheet has "Participant 7" in the name's place."""
    return any(map(str.isalpha, row.student)) and not (row.number and row.student.endswith(row.number))


def _other_cells(row: Score) -> list[str]:
    """All but its score and its own number, so that a group called "2" is not taken for either."""
    cells = [cell for cell in row.cells if cell != row.name]
    scores = [cell for cell in cells if (grade := parse_grade(cell)) and grade.value == row.value]
    if scores:
        cells.remove(max(scores, key=len))
    return cells


def _row_id(document: Document) -> str:
    """Without the heading that tells several answers in one row apart."""
    headings = document.columns.text if document.columns and len(document.columns.text) > 1 else ()
    return min((document.essay.removesuffix(f"/{one}") for one in headings), key=len, default=document.essay)


class SheetIndex:
    def __init__(self, sheet: ScoreSheet, documents: Sequence[Document] = ()) -> None:
        self._rows, self._documents = sheet.rows, documents
        self._by_stem: dict[str, list[Score]] = defaultdict(list)
        for row in sheet.scores:
            self._by_stem[_stem(_parts(row.name)[-1])].append(row)

    @cached_property
    def people(self) -> Directory[Score]:
        people: Directory[Score] = Directory()
        for row in self._rows:
            names = [] if _EXTENSION.search(row.name) else [_person(row)]
            people.add(row, names, [*filter(None, [row.number]), *row.ids])
        return people

    @cached_property
    def _cells(self) -> Directory[Score]:
        """For a sheet whose column of names is not known. Else a peer reviewer's name would claim the row."""
        cells: Directory[Score] = Directory()
        if not any(self._by_name(self.people, one).fits_well for one in self._documents):
            for row in (row for row in self._rows if not _EXTENSION.search(row.name)):
                worded = [cell for cell in row.cells if any(map(str.isalpha, cell))]
                cells.add(row, [*worded, *map(" ".join, pairwise(worded))])
        return cells

    def claim(self, document: Document) -> _Claim:
        row = self._by_file(document)
        if row and _EXTENSION.search(row.name):
            return _Claim([row], Fit.ID, by_file=True)
        student = document.student
        is_personal = student and plain_words(student.name) != plain_words(_parts(_row_id(document))[-1])
        if row and not is_personal:
            return _Claim([row], Fit.NONE if _is_count(row) else Fit.ID, by_file=True)
        own = self._by_writer(document)
        if row is None or (own.rows and row not in own.rows and (_has_name(row) or (student and student.id))):
            return own
        # A student may call a file anything, even by a classmate's name or number.
        is_theirs = row in own.rows or (row in self._by_name(self.people, document).people and not _is_count(row))
        if _has_name(row) and not is_theirs:
            return _Claim(doubt=f"{document.title} is not in the sheet, and the row {row.name} is {row.student}'s.")
        return own if own.rows and _is_count(row) else _Claim([row], Fit.ID, by_file=True)

    def _by_file(self, document: Document) -> Score | None:
        """By id, file name or path, in any case, with or without the extension. None if two scores fit equally well."""
        essay = _row_id(document)
        path = _parts(document.file if Path(document.file).stem == essay else f"{document.file}/{essay}")
        fits: dict[Score, tuple[int, bool]] = {}
        for score in self._by_stem.get(_stem(_parts(essay)[-1]), ()):
            *folders, last = _parts(score.name)
            pairs = list(zip(reversed(folders), reversed(path[:-1]), strict=False))
            agreeing = next((at for at, (one, other) in enumerate(pairs) if one != other), len(pairs))
            # A sheet may name the folder as it was called on another machine, but a rival row then decides.
            fits[score] = (agreeing if agreeing or not pairs else -1, last == path[-1])
        best = [score for score, fit in fits.items() if fit == max(fits.values())]
        return best[0] if len({score.value for score in best}) == 1 else None

    def _by_name(self, directory: Directory[Score], document: Document) -> Found[Score]:
        student = document.student
        found = directory.named(student.name, student.name.partition(" (")[0]) if student else Found()
        if found.fits_well or document.columns or (student and student.system != "classroom"):
            return found
        places = places_in(document.path or document.file)
        # A single word of a path may be anything, such as a class or a topic, unless it is a whole name.
        whole = (directory.named(side) for place in places for side in sides_of(place))
        best = next((one for one in whole if one.fits_well), None) or directory.among(places)
        return best or max(found, *map(directory.named, places), key=lambda one: one.fit)

    def _by_writer(self, document: Document) -> _Claim:
        student = document.student or Student("")
        named = self._by_name(self.people, document)
        if not named.fits_well and (by_cell := self._by_name(self._cells, document)).fits_well:
            named = by_cell
        numbered = self.people.numbered([student.id] if student.id else []).people
        if both := [row for row in numbered if row in named.people]:
            return _Claim(both, Fit.ID)
        if named.fits_well:
            return _Claim(named.people, named.fit)
        if student.system == "moodle" and (group := self._group(student.name)):
            return _Claim(group, Fit.ID)
        if numbered and self._is_own_number(student, numbered[0]):
            return _Claim(numbered, Fit.ID)
        if named.fit == Fit.PART:
            return _Claim(named.people, named.fit)
        likely = " or ".join(map(_person, (numbered or named.people)[:3])) if document.student else None
        return _Claim(doubt=likely and f"{document.title} may be {likely}, so got no score; give both one name.")

    def _group(self, name: str) -> list[Score]:
        """Moodle names a group's folder after the group, and its number is no participant's."""
        if any(row.group for row in self._rows):
            return [row for row in self._rows if row.group.casefold() == name.casefold()]
        if any(self._by_name(self.people, one).fits_well for one in self._documents):
            return []
        return [row for row in self._rows if name.casefold() in map(str.casefold, _other_cells(row))]

    def _is_own_number(self, student: Student, row: Score) -> bool:
        """Where the names differ, only a number that cannot be chance decides."""
        if student.system != "moodle":
            return len(student.id or "") >= _SURE_ID or not _has_name(row) or student.name == student.id
        called_alike = {one.student.id for one in self._documents if one.student and one.student.name == student.name}
        is_anonymous = len(called_alike) > 1 or student.name.casefold().startswith("participant")
        return is_anonymous or not (_has_name(row) or student.name.isdecimal())


def _is_count(row: Score) -> bool:
    return row.name.isdecimal() and len(row.name) < _SURE_ID
