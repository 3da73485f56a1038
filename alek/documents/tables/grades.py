"""Scores as teachers write them: numbers, CEFR levels, letter grades and ordered words."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

_LEVELS = {"PRE-A1": 0, "A0": 0, "A1": 1, "A2": 2, "B1": 3, "B2": 4, "C1": 5, "C2": 6}
_LEVEL = "|".join(_LEVELS)
_CEFR = re.compile(rf"({_LEVEL})(?:[/-]({_LEVEL})|(\+|-)|[._-]?([0-3]|LOW|MID|HIGH|PLUS))?")
_LEVEL_STEPS = {"+": 0.5, "PLUS": 0.5, "-": -0.25, "2": 0.5, "3": 0.75, "MID": 0.25, "HIGH": 0.5}
_LETTER = re.compile(r"([A-F])([+*-]?)")
_LETTER_STEPS = {"+": 0.3, "*": 0.6, "-": -0.3, "": 0.0}
_NUMBER = re.compile(
    r"([+-]?(?:\d{1,9}(?:[.,]\d*)?|[.,]\d+)(?:E[+-]?\d{1,2})?)(?:%|PTS?|POINTS?|(?:/|OUTOF)([\d.,]+))?"
)
_STEPPED = re.compile(r"(\d\d?)([+-])")
_PLAIN, _OUT_OF = "numbers", "marks out of "
_MISSING = {"", "-", "--", ".", "?", "NA", "N/A", "#N/A", "NAN", "NULL", "NONE", "ABSENT", "ABS", "MISSING"}
_MISSING |= {"EX", "EXCUSED", "NOGRADE"}
_STAGES = {"novice": 1, "intermediate": 3, "advanced": 5}
_WORDS: dict[str, dict[float, str]] = {
    "words from low to high": {
        0: "very low, very poor, very weak",
        1: "low, poor, weak, unsatisfactory",
        1.5: "fair, below average",
        2: "medium, mid, middle, moderate, average, satisfactory, adequate",
        2.5: "above average",
        3: "high, good, strong",
        4: "very high, very good, very strong",
        5: "excellent",
        6: "outstanding",
    },
    "stages of learning": {
        1: "beginner, beginning, novice",
        2: "elementary",
        2.5: "pre intermediate, lower intermediate, low intermediate",
        3: "intermediate",
        4: "upper intermediate, high intermediate",
        5: "advanced",
        6: "superior",
        **{
            value + step: f"{stage} {part}"
            for stage, value in _STAGES.items()
            for part, step in (("low", -0.25), ("mid", 0.125), ("high", 0.25))
        },
    },
    "levels of attainment": {
        1: "emerging, below, below expectations",
        2: "developing, approaching, approaching expectations, working towards",
        3: "secure, proficient, expected, meeting, meets, meeting expectations, meets expectations",
        4: "mastered, mastery, exceeding, exceeds, exceeding expectations, exceeds expectations, greater depth",
    },
    "classes of pass": {0: "fail", 1: "pass", 2: "merit, credit", 3: "distinction", 4: "high distinction"},
}
_MOST_QUOTED, _MOST_LABELS = 4, 30
_ONE_SCALE = "keep to one scale, or add a column that names each task"
_DASHES = str.maketrans("−–—‐", "----")


class Grade(NamedTuple):
    value: float
    """Higher is better: A1 to C2 are 1 to 6, and F to A are 0 to 5."""
    label: str | None
    """None for a plain number."""
    scale: str
    """Grades compare only within one scale."""


def _tidy(cell: str) -> str:
    return "".join(unicodedata.normalize("NFKC", cell).translate(_DASHES).upper().split()).lstrip("'")


def is_missing(cell: str) -> bool:
    """Whether the cell is one of the usual ways to say that there is no value."""
    return _tidy(cell) in _MISSING


def parse_grade(cell: str) -> Grade | None:
    if len(cell) > 40:
        return None
    written = _tidy(cell)
    if found := _NUMBER.fullmatch(written):
        scale = _OUT_OF + found[2] if found[2] else _PLAIN
        return Grade(float(found[1].replace(",", ".")), None, scale)
    if found := _STEPPED.fullmatch(written):
        return Grade(round(int(found[1]) + _LETTER_STEPS[found[2]], 1), written, _PLAIN)
    if found := _CEFR.fullmatch(written):
        level = (_LEVELS[found[1]] + _LEVELS[found[2] or found[1]]) / 2
        return Grade(level + _LEVEL_STEPS.get(found[3] or found[4], 0), written, "CEFR levels")
    if found := _LETTER.fullmatch(written):
        return Grade("FEDCBA".index(found[1]) + _LETTER_STEPS[found[2]], written, "letter grades")
    return None


def _word(label: str) -> str:
    return re.sub("[_-](?=.)", "", _tidy(label).rstrip("."))


_BY_WORD = {
    _word(label): (float(value), scale)
    for scale, values in _WORDS.items()
    for value, labels in values.items()
    for label in labels.split(",")
}


def parse_score(cell: str, order: Sequence[str] = ()) -> Grade | None:
    """A grade, or a word of a known scale. With `order`, only one of its labels, which count from 1."""
    if order:
        labels = [_word(label) for label in order]
        at = labels.index(_word(cell)) if _word(cell) in labels else None
        return None if at is None else Grade(at + 1.0, order[at].strip(), "your own scale")
    if len(cell) <= 40 and (known := _BY_WORD.get(_word(cell))):
        return Grade(known[0], " ".join(cell.lower().split()), known[1])
    return parse_grade(cell)


class GradeColumn:
    """Reads a column's cells in turn, holds each task's to its usual scale, and notes those that will not do."""

    def __init__(self, order: Sequence[str] = (), sample: Iterable[tuple[str, object]] = ()) -> None:
        """`sample` has the first cells, each with its task. They show which scale is usual."""
        self._order = order
        self._sample: dict[object, list[tuple[str, Grade]]] = defaultdict(list)
        for cell, task in sample:
            if grade := parse_score(cell, order):
                self._sample[task].append((cell, grade))
        self._scales = {
            task: Counter(grade.scale for _, grade in known).most_common(1)[0][0]
            for task, known in self._sample.items()
        }
        self._labels: dict[str, str] = {}
        self._usable = 0
        self._unknown: list[tuple[str, str]] = []
        self._strays: list[tuple[str, str]] = []
        self._usual_scale = ""

    def read(self, cell: str, essay: str, task: object = None) -> Grade | None:
        """None for a score that is missing or cannot be used."""
        grade = parse_score(cell, self._order)
        if grade is None and is_missing(cell):
            return None
        if len(self._labels) <= _MOST_LABELS:
            self._labels.setdefault(_word(cell), " ".join(cell.split())[:40])
        if grade is None:
            self._unknown.append((essay, cell.strip()[:40]))
            return None
        scale = self._scales.setdefault(task, grade.scale)
        if grade.scale != scale and not _share_a_maximum([*self._sample[task], (cell, grade)], {scale, grade.scale}):
            self._strays.append((essay, cell.strip()))
            self._usual_scale = scale
            return None
        self._usable += 1
        return grade._replace(scale=scale)

    @property
    def labels_to_order(self) -> list[str]:
        """The column's labels, if they look like a scale whose order only the user knows. Odd cells do not."""
        unusable, labels = len(self._unknown) + len(self._strays), list(self._labels.values())
        if self._order or not unusable or len(labels) > _MOST_LABELS:
            return []
        is_worded = not any(map(parse_grade, labels))
        return labels if is_worded or len(self._unknown) > self._usable else []

    def faults(self, table: str, column: str) -> list[str]:
        """One message for each sort of fault, however many rows have it."""
        remedy = "write numbers, CEFR levels or letter grades"
        if self._order:
            remedy = "add it to the labels of your scale"
        elif self.labels_to_order:
            remedy += ", or list your labels, lowest first, with --score-order"
        sorts = [
            (self._unknown, f"is not a score; {remedy}"),
            (self._strays, f"stands among {self._usual_scale}; {remedy if self.labels_to_order else _ONE_SCALE}"),
        ]
        return [f"{table}, {_cells_named(cells, column)} {fault}." for cells, fault in sorts if cells]


def _share_a_maximum(cells: list[tuple[str, Grade]], scales: set[str]) -> bool:
    """Whether plain numbers share a scale with marks such as "27/40": they neither pass 40 nor fall far short."""
    maxima = {grade.scale for _, grade in cells if grade.scale.startswith(_OUT_OF)}
    if len(maxima) != 1 or scales != {_PLAIN, *maxima} or any("%" in cell for cell, _ in cells):
        return False
    top = parse_grade(maxima.pop().removeprefix(_OUT_OF))
    plain = max((grade.value for _, grade in cells if grade.scale == _PLAIN), default=0)
    lowest_mark = min(grade.value for _, grade in cells if grade.scale.startswith(_OUT_OF))
    return top is not None and lowest_mark / 2 <= plain <= top.value


def _cells_named(cells: list[tuple[str, str]], column: str) -> str:
    if len(cells) == 1:
        return f"essay {cells[0][0]}: {cells[0][1]!r}"
    values = list(dict.fromkeys(repr(cell) for _, cell in cells))
    quoted = ", ".join(values[:_MOST_QUOTED]) + (" and so on" if len(values) > _MOST_QUOTED else "")
    return f"column {column!r}: what {len(cells):,} rows hold ({quoted})"
