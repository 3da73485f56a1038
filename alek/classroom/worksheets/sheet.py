"""The sheet: a lesson on each error that the class repeats, as alek proposes it or as the teacher has changed it."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import NamedTuple

from alek.classroom.assignment import Assignment
from alek.classroom.hand_ins import storable, tidy_name
from alek.classroom.lessons import LESSONS, Lesson
from alek.classroom.marks import overlap
from alek.classroom.repeats import Line, Repeat, repeats
from alek.classroom.students import students_of
from alek.classroom.versions import is_similar
from alek.classroom.worksheets import hiding
from alek.classroom.worksheets.exercises import Exercise, exercise, matching, of_other_kinds, planted
from alek.documents.directory import plain_words
from alek.errors import AlekError
from alek.flag import WIDEST, Flag
from alek.outputs.corrected import corrected
from alek.outputs.parts.pages import page
from alek.settings import require_known

TOPICS, EXERCISES, _FEWEST_EXERCISES = 3, 5, 3
_OFFERED_TOPICS, _OFFERED_KINDS, _OFFERED_EXERCISES, _MOST_WORDS = 12, 6, 20, 45


class Topic(NamedTuple):
    kind: str
    lesson: Lesson
    exercises: list[Exercise]
    name: str = ""
    """The error, as a teacher would put it on the board."""
    writers: int = 0
    why: str = ""
    """What the matching rule or word mistake says of it."""
    spare: Sequence[Exercise] = ()
    """More exercises with known answers."""
    own: Sequence[Exercise] = ()
    """The class's own sentences. Their answers may hold other errors, so only the teacher puts one on the sheet."""

    @property
    def heading(self) -> str:
        title = self.lesson.title
        is_titled = self.name.casefold().startswith(title.casefold())
        return title + (self.name[len(title) :] if is_titled else f": {self.name}")


@dataclass(frozen=True)
class Worksheet:
    title: str
    topics: list[Topic]
    others: list[Topic] = field(default_factory=list)
    """The repeated errors that are not on the sheet."""
    is_changed: bool = False

    def html(self) -> str:
        return page("worksheet.html", sheet=self)


def worksheet(assignment: Assignment) -> Worksheet:
    with assignment.reading() as tables:
        saved = json.loads(tables.get("assignments", assignment.id)["worksheet"])
        students = [one for one in students_of(tables, assignment.class_id) if one.may_be_person]
    names = {word for one in students for name in one.names for word in plain_words(name)}
    used: set[str] = set()
    shared, by_kind = repeats(assignment)
    offered = [_topic(one, names, used) for one in (*shared[:_OFFERED_TOPICS], *by_kind[:_OFFERED_KINDS])]
    if "topics" in saved:
        topics = [_as_saved(one, offered) for one in saved["topics"]]
    else:
        usable = [one for one in offered if one.exercises]
        topics = sorted(usable, key=lambda one: len(one.exercises) < _FEWEST_EXERCISES)[:TOPICS]
    others = [one for one in offered if one.name not in {topic.name for topic in topics}]
    return Worksheet(assignment.name, topics, others, "topics" in saved)


def save_worksheet(assignment: Assignment, topics: Iterable[tuple[str, str, Iterable[tuple[str, str]]]] | None) -> None:
    """Each topic is its name, its kind, and its sentences as (written, corrected). None goes back to alek's sheet."""
    kept = []
    for name, kind, pairs in topics or ():
        require_known("kind", [kind], list(LESSONS))
        sentences = [[" ".join(storable(side).split()) for side in pair] for pair in pairs]
        if any(not written or not answer or written == answer for written, answer in sentences):
            raise AlekError("an exercise needs a sentence and a correction that differs from it; give both.")
        kept.append({"name": tidy_name(name), "kind": kind, "sentences": sentences})
    with assignment.writing() as tables:
        tables.update("assignments", assignment.id, worksheet=json.dumps({} if topics is None else {"topics": kept}))


def _as_saved(saved: dict[str, list[list[str]] | str], offered: list[Topic]) -> Topic:
    name, kind = str(saved["name"]), str(saved["kind"])
    topic = next((one for one in offered if one.name == name), Topic(kind, LESSONS[kind], [], name))
    exercises = [exercise(pair[0], pair[1]) for pair in saved["sentences"]]
    return topic._replace(exercises=exercises, spare=[*topic.exercises, *topic.spare])


def _topic(repeat: Repeat, names: set[str], used: set[str]) -> Topic:
    """A sentence that an earlier topic has `used` would give its answer away."""
    same, alike = matching(repeat)
    found = chain(
        (one.exercise for one in same),
        planted([line.flag for line in repeat.lines]),
        (one.exercise for one in alike),
        _of_lesson(repeat.kind) if repeat.is_whole_kind else of_other_kinds(repeat),
    )
    known = list(islice(_varied(one for one in found if one.answer not in used), _OFFERED_EXERCISES))
    used.update(one.answer for one in known[:EXERCISES])
    # A reason must fit all the exercises, and a rule's may have gaps for the words of a flag.
    reasons = {one.entry.why for one in same[:EXERCISES] if not repeat.is_whole_kind}
    why = reasons.pop() if len(reasons) == 1 and "{" not in min(reasons) else ""
    if why[-1:].isalnum():
        why += "."
    own = sorted(_distinct(_own_sentences(repeat.lines, names)), key=lambda one: len(one.answer))
    lesson, offered = LESSONS[repeat.kind], own[:_OFFERED_EXERCISES]
    return Topic(repeat.kind, lesson, known[:EXERCISES], repeat.name, repeat.writers, why, known[EXERCISES:], offered)


def _of_lesson(kind: str) -> Iterator[Exercise]:
    wrong, right = (re.split(r"(?<=[.?]) ", side) for side in (LESSONS[kind].wrong, LESSONS[kind].right))
    return (one for one in map(exercise, wrong, right) if len(one.wrong.split()) <= WIDEST)


def _distinct(exercises: Iterable[Exercise]) -> Iterator[Exercise]:
    seen = set()
    for one in exercises:
        if one.answer not in seen and one.wrong:
            seen.add(one.answer)
            yield one


def _varied(exercises: Iterable[Exercise]) -> Iterator[Exercise]:
    """Two entries may have nearly one example: "I have visited many countries", with and without "in Asia"."""
    answers: list[str] = []
    for one in exercises:
        if one.wrong and not any(is_similar(one.answer.rstrip(".?!"), other) for other in answers):
            answers.append(one.answer.rstrip(".?!"))
            yield one


def _own_sentences(lines: list[Line], names: set[str]) -> Iterator[Exercise]:
    """Each with its other kept errors corrected, so that one is left to find."""
    usable = [one for one in lines if one.flag.suggestions and len(_sentence(one).split()) <= _MOST_WORDS]
    parts = [
        (_mended(one, one.flag.sentence[0], one.flag.start).lstrip(), _mended(one, one.flag.end, one.flag.sentence[1]))
        for one in usable
    ]
    sentences = [before + one.flag.text + after for one, (before, after) in zip(usable, parts, strict=True)]
    spans = hiding.name_spans(sentences, names) if sentences else []
    for line, (before, after), own in zip(usable, parts, spans, strict=True):
        end = len(before) + len(line.flag.text)
        if hiding.has_contact(before + after) or any(len(before) < stop and start < end for start, stop in own):
            continue
        before, after = hiding.hidden(before, own), hiding.hidden(after, own, end).rstrip()
        written, placed = before + line.flag.text + after, _moved(line.flag, len(before) - line.flag.start)
        yield exercise(" ".join(written.split()), " ".join(corrected(written, [placed]).split()))


def _sentence(line: Line) -> str:
    return line.text[slice(*line.flag.sentence)]


def _moved(flag: Flag, by: int) -> Flag:
    return replace(flag, start=flag.start + by, end=flag.end + by)


def _mended(line: Line, start: int, end: int) -> str:
    inside = (flag for flag in line.kept if start <= flag.start and flag.end <= end and not overlap(flag, line.flag))
    return re.sub(r"\s+", " ", corrected(line.text[start:end], (_moved(flag, -start) for flag in inside)))
