"""A printable sheet on a class's commonest errors, made from the flags that the teacher kept."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from alek.classroom.assignment import Assignment, Essay
from alek.classroom.lessons import LESSONS, Lesson
from alek.classroom.marks import Mark, likeness, overlap
from alek.documents.directory import unaccented
from alek.flag import Flag
from alek.outputs.corrected import corrected
from alek.outputs.parts.pages import page
from alek.store import bundle

TOPICS, EXERCISES = 3, 5
NAME = "[name]"
_IDEAL_WORDS, _MOST_WORDS = 12, 45
_WORD = re.compile(r"[^\W\d_]+")
_CONTACT = re.compile(r"@|www\.|://|\d[\d ()-]{4,}\d")
_NOT_NAMES = frozenset(
    "i english tv ok internet mr mrs ms dr monday tuesday wednesday thursday friday saturday sunday january february "
    "march april may june july august september october november december".split()
)


class Exercise(NamedTuple):
    before: str
    wrong: str
    after: str
    fix: str
    answer: str


class Topic(NamedTuple):
    kind: str
    lesson: Lesson
    exercises: list[Exercise]


@dataclass(frozen=True)
class Worksheet:
    title: str
    topics: list[Topic]

    def html(self) -> str:
        return page("worksheet.html", sheet=self)


class _Candidate(NamedTuple):
    student: str
    mark: Mark
    exercise: Exercise
    flags: int
    """In its sentence. Where there are many, some errors were probably missed."""

    @property
    def sentence(self) -> tuple[int, tuple[int, int]]:
        return self.mark.hand_in_id, self.mark.flag.sentence


def worksheet(assignment: Assignment) -> Worksheet:
    """The kinds are the commonest of those that have a kept flag with a fix."""
    essays = assignment.essays()
    names = {word for one in assignment.hand_ins() for word in _WORD.findall(one.student)}
    kinds = Counter(mark.flag.kind for essay in essays for mark in essay.hand_in.marks if mark.stands)
    topics = []
    used: set[object] = set()
    for kind in (kind for kind, _ in kinds.most_common() if kind in LESSONS):
        candidates = [candidate for essay in essays for candidate in _candidates(essay, kind)]
        if exercises := _varied(_without_names(candidates, names), used):
            topics.append(Topic(kind, LESSONS[kind], exercises))
        if len(topics) == TOPICS:
            break
    return Worksheet(assignment.name, topics)


def _candidates(essay: Essay, kind: str) -> Iterator[_Candidate]:
    """Each with the sentence's other kept errors corrected, so that one is left to find."""
    text = essay.document.text
    kept = [(mark, mark.for_student()) for mark in essay.hand_in.kept]

    def mended(start: int, end: int, but: Flag) -> str:
        inside = (flag for _, flag in kept if start <= flag.start and flag.end <= end and not overlap(flag, but))
        moved = (replace(flag, start=flag.start - start, end=flag.end - start) for flag in inside)
        return re.sub(r"\s+", " ", corrected(text[start:end], moved))

    for mark, flag in kept:
        low, high = flag.sentence
        if flag.kind == kind and flag.suggestions and len(text[low:high].split()) <= _MOST_WORDS:
            before, after = mended(low, flag.start, flag).lstrip(), mended(flag.end, high, flag).rstrip()
            exercise = _exercise(before, flag, after)
            if not _CONTACT.search(exercise.answer):
                flags = sum(low <= other.flag.start < high for other in essay.hand_in.marks)
                yield _Candidate(essay.hand_in.student, mark, exercise, flags)


def _exercise(before: str, flag: Flag, after: str) -> Exercise:
    placed = replace(flag, start=len(before), end=len(before) + len(flag.text))
    return Exercise(before, flag.text, after, flag.suggestions[0], corrected(before + flag.text + after, [placed]))


def _without_names(candidates: list[_Candidate], students: set[str]) -> list[_Candidate]:
    """Hides the students' names, the tagger's proper nouns, and any word with a capital inside a sentence."""
    if not candidates:
        return []
    answers = [candidate.exercise.answer for candidate in candidates]
    passage = bundle.analyzer().analyze(answers)
    proper = passage.batch.tagged("NNP NNPS") | (passage.batch.capitalized & (passage.batch.position > 0))
    found: list[set[str]] = [set() for _ in answers]
    for number, start, end in zip(passage.text_ids[proper], passage.starts[proper], passage.ends[proper], strict=True):
        found[number] |= {word.casefold() for word in _WORD.findall(answers[number][start:end])} - _NOT_NAMES
    own = {unaccented(name) for name in students if len(name) > 1}
    lexicon = bundle.analyzer().lexicon

    def is_students(word: str) -> bool:
        """A student may be called Will or Hope, which in small letters are plain words."""
        known = lexicon.id(word.lower())
        plain = word[0].islower() and lexicon.plain[known] and not lexicon.proper[known]
        return unaccented(word) in own and not plain

    def hidden(text: str, names: set[str]) -> str:
        text = _WORD.sub(lambda word: NAME if word[0].casefold() in names or is_students(word[0]) else word[0], text)
        return re.sub(rf"{re.escape(NAME)}(?:[ -]{re.escape(NAME)})+", NAME, text)

    cleaned = []
    for candidate, names in zip(candidates, found, strict=True):
        exercise = Exercise(*(hidden(part, names) for part in candidate.exercise))
        if NAME not in exercise.wrong + exercise.fix:
            cleaned.append(candidate._replace(exercise=exercise))
    return cleaned


def _varied(candidates: list[_Candidate], used: set[object]) -> list[Exercise]:
    """Short, clean sentences by different students and on different words, common errors first.

    A sentence that is `used` already would give an answer away, so it is the last choice.
    """
    times = Counter(likeness(one.mark.flag) for one in candidates)
    students: Counter[str] = Counter()
    errors: Counter[str] = Counter()
    chosen: list[Exercise] = []

    def cost(one: _Candidate) -> tuple[float, ...]:
        error, answer = likeness(one.mark.flag), one.exercise.answer
        length = abs(len(answer.split()) - _IDEAL_WORDS) / _IDEAL_WORDS
        awkwardness = length + one.flags / 2 + students[one.student] / 2 - min(times[error], 4) / 4
        return one.sentence in used, errors[error], NAME in answer, awkwardness

    while candidates and len(chosen) < EXERCISES:
        best = min(candidates, key=cost)
        chosen.append(best.exercise)
        used.add(best.sentence)
        students[best.student] += 1
        errors[likeness(best.mark.flag)] += 1
        candidates = [one for one in candidates if one.exercise.answer != best.exercise.answer]
    return chosen
