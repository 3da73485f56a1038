"""One piece of work by one class: adding, checking and reviewing it, and what comes of it."""

import json
import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple, get_args

from alek.base.files import files_under
from alek.checker import Checker
from alek.classroom import checking, intake, restoring, roster, versions
from alek.classroom.hand_ins import HandIn, document_of, hand_in_from, hand_ins_of, tidy_name
from alek.classroom.intake.works import saved
from alek.classroom.marks import (
    COMMENT,
    Conflict,
    Decision,
    Mark,
    MarkReader,
    Rule,
    State,
    allow,
    likeness,
    position,
    save,
    stored,
)
from alek.classroom.students import Student, prune, students_of
from alek.documents.document import Document
from alek.documents.reading import Pile, ReadOptions, gather
from alek.documents.scanning import scan_with
from alek.errors import AlekError
from alek.flag import KINDS, Flag
from alek.settings import require_known
from alek.store import classes
from alek.store.classes import Row, Tables
from alek.text.terms import words_of

CHOICES = ("method", "sensitivity", "only", "ignore", "l1")
_CHARACTERS_AT_ONCE = 40_000


class Essay(NamedTuple):
    hand_in: HandIn
    document: Document


class Drop(NamedTuple):
    """Files that have been read, and not yet added."""

    pile: Pile
    exports: restoring.Files
    options: ReadOptions

    @property
    def columns(self) -> list[str]:
        """A table's headings, if several may hold the essays."""
        return list(dict.fromkeys(heading for one in self.pile.unread for heading in one.choices))


def read_drop(files: Iterable[tuple[str, bytes]], options: ReadOptions | None = None) -> Drop:
    options = options or ReadOptions()
    exports, others = restoring.sort_out(files)
    return Drop(gather(others, options) if others or not exports else Pile(), exports, options)


class Common(NamedTuple):
    flag: Flag
    students: int
    flags: int


@dataclass(frozen=True)
class Assignment:
    """Every method reads or writes the file at once, so any number of these may be in use."""

    path: Path
    base: Checker
    id: int
    class_id: int
    class_name: str
    name: str
    day: str

    @contextmanager
    def reading(self) -> Iterator[Tables]:
        with classes.reading(self.path) as tables:
            tables.get("assignments", self.id)
            yield tables

    @contextmanager
    def writing(self) -> Iterator[Tables]:
        with classes.writing(self.path) as tables:
            tables.get("assignments", self.id)
            yield tables

    def _row(self, tables: Tables, hand_in_id: int) -> Row:
        return tables.get("hand_ins", hand_in_id, assignment_id=self.id)

    def _mark(self, tables: Tables, mark_id: int) -> Mark:
        row = tables.get("marks", mark_id)
        self._row(tables, row["hand_in_id"])
        return MarkReader(tables, self.id).mark(row)

    def change(self, name: str, day: date) -> None:
        """The day sets its place in the progress plots."""
        name = tidy_name(name)
        with self.writing() as tables:
            if any(row["id"] != self.id for row in tables.find("assignments", class_id=self.class_id, name=name)):
                raise AlekError("the class has an assignment of that name; give another.")
            tables.update("assignments", self.id, name=name, day=day.isoformat())

    @property
    def words(self) -> list[str]:
        """The words and phrases that the students were to use."""
        with self.reading() as tables:
            return list(json.loads(tables.get("assignments", self.id)["words"]))

    def set_words(self, words: Iterable[str]) -> None:
        tidy = list(dict.fromkeys(tidy_name(word, "a word") for word in words if word.strip()))
        for word in tidy:
            words_of(word)
        with self.writing() as tables:
            tables.update("assignments", self.id, words=json.dumps(tidy))

    def delete(self) -> None:
        with self.writing() as tables:
            tables.delete("assignments", self.id)
            prune(tables, self.class_id)

    # Adding and checking

    def add(self, *paths: str | os.PathLike[str], options: ReadOptions | None = None) -> intake.Added:
        """Files, folders and downloads. They wait for `check`."""
        return self.add_files(_contents(map(Path, paths)), options)

    def add_files(self, files: Iterable[tuple[str, bytes]], options: ReadOptions | None = None) -> intake.Added:
        """Each a name with its bytes. Where it is unsure it goes by the best guess, and says so."""
        return self.add_drop(read_drop(files, options))

    def preview(self, drop: Drop, answers: Mapping[int, intake.Answer] | None = None) -> list[intake.Step]:
        """What `add_drop` would do. `answers` correct steps, by their numbers from 0."""
        with self.reading() as tables:
            return intake.plan(tables, self.id, drop.pile, answers or {})

    def add_drop(self, drop: Drop, answers: Mapping[int, intake.Answer] | None = None) -> intake.Added:
        """An export among the files comes back as a class of its own."""
        with self.writing() as tables:
            added = intake.store(tables, self.id, intake.plan(tables, self.id, drop.pile, answers or {}), drop.options)
        reasons = {one.reason for one in drop.pile.unread}
        added.messages = [one for one in (*drop.pile.failures, *drop.pile.notices) if one not in reasons] + added.unsure
        added.columns = drop.columns
        for name, data in drop.exports:
            restored, messages = restoring.restore(self.path, name, data)
            added.restored += restored
            added.messages += messages
        return added

    @property
    def choices(self) -> dict[str, Any]:
        with self.reading() as tables:
            return dict(json.loads(tables.get("assignments", self.id)["choices"]))

    @property
    def checker(self) -> Checker:
        return self.base.refined(examples=False, **self.choices)

    def choose(self, **choices: Any) -> None:
        """Set the method, sensitivity and so on. Every essay then waits for `check`, and keeps its decisions."""
        require_known("choice", choices, CHOICES)
        self.base.refined(**choices)
        with self.writing() as tables:
            tables.update("assignments", self.id, choices=json.dumps(choices))
            for row in tables.find("hand_ins", assignment_id=self.id):
                tables.update("hand_ins", row["id"], signature=None)

    def check(self, progress: Callable[[int], object] = lambda waiting: None) -> None:
        while waiting := self.check_some():
            progress(waiting)

    def check_some(self) -> int:
        """Check and save the next few essays, and return how many still wait."""
        choices, batch, characters = self.choices, {}, 0
        with self.reading() as tables:
            for row in self._waiting(tables):
                batch[row["id"]] = document_of(tables, row, with_file=False)
                if (characters := characters + len(batch[row["id"]].text)) >= _CHARACTERS_AT_ONCE:
                    break
        if not batch:
            return 0
        checker = self.base.refined(examples=False, **choices)
        found = dict(zip(batch, (flags for _, flags in scan_with(checker, batch.values())), strict=True))
        with self.writing() as tables:
            # Meanwhile another tab may have checked these essays, or changed the settings.
            if json.loads(tables.get("assignments", self.id)["choices"]) == choices:
                reader, signature = MarkReader(tables, self.id), checker.signature
                for row in self._waiting(tables):
                    if row["id"] in found:
                        marks = reader.of_hand_in(row["id"])
                        checking.merge(tables, row, marks, found[row["id"]], signature + row["reading"])
            return len(self._waiting(tables))

    def _waiting(self, tables: Tables) -> list[Row]:
        return tables.find("hand_ins", assignment_id=self.id, signature=None, problem=None, replaced_by=None)

    # Looking

    def hand_ins(self) -> list[HandIn]:
        """All of them, by name: unread ones and earlier versions too."""
        with self.reading() as tables:
            return hand_ins_of(tables, self.id)

    def essay(self, hand_in_id: int) -> Essay:
        with self.reading() as tables:
            row = self._row(tables, hand_in_id)
            if row["problem"]:
                raise AlekError(f"this hand-in is unread: {row['problem']}")
            name, marks = tables.get("students", row["student_id"])["name"], MarkReader(tables, self.id)
            return Essay(hand_in_from(row, name, marks.of_hand_in(row["id"])), document_of(tables, row))

    def essays(self, with_files: bool = True) -> list[Essay]:
        """Those that are ready, with their texts."""
        with self.reading() as tables:
            ready = (one for one in hand_ins_of(tables, self.id) if one.ready)
            return [Essay(one, document_of(tables, self._row(tables, one.id), with_files)) for one in ready]

    def missing(self) -> list[Student]:
        """The class's students who have handed nothing in."""
        with self.reading() as tables:
            present = {row["student_id"] for row in tables.find("hand_ins", "student_id", assignment_id=self.id)}
            return [one for one in students_of(tables, self.class_id) if one.may_be_person and one.id not in present]

    def news(self, hand_in_id: int) -> versions.News | None:
        """How a version differs from the one before it, if there is one."""
        with self.reading() as tables:
            return versions.news(tables, self._row(tables, hand_in_id))

    # Reviewing

    def decide(self, mark: Mark, state: State, fix: str | None = None, comment: str | None = None) -> Mark:
        """Raises `Conflict` if the mark was decided otherwise since it was read."""
        return self.swap(mark.id, mark.decision, Decision(state, fix, comment))

    def swap(self, mark_id: int, before: Decision, after: Decision) -> Mark:
        """To undo a swap, swap back."""
        with self.writing() as tables:
            return self._swap(tables, mark_id, before, after)

    def _swap(self, tables: Tables, mark_id: int, before: Decision, after: Decision) -> Mark:
        require_known("state", [after.state], get_args(State))
        mark = self._mark(tables, mark_id)
        if mark.decision not in (before, after):
            raise Conflict("this flag was decided in another tab meanwhile; look at it again.")
        tables.update("marks", mark_id, **asdict(after))
        return replace(mark, decision=after)

    def mark(
        self, hand_in_id: int, start: int, end: int, comment: str, fix: str | None = None, kind: str = COMMENT
    ) -> Mark:
        """A mark of the teacher's own, on any words. To remove it, dismiss it."""
        require_known("kind", [kind], (COMMENT, *KINDS))
        if not comment.strip() and fix is None and kind == COMMENT:
            raise AlekError("the mark says nothing; give it a comment, a fix or a kind.")
        text = self.essay(hand_in_id).document.text
        if not 0 <= start < end <= len(text) or not text[start:end].strip():
            raise AlekError(f"there are no words from {start} to {end} in this essay; choose some.")
        flag = Flag(**position(text, start, end), kind=kind, message="", confidence=1, suggestions=[], evidence={})
        decision = Decision("kept", fix, comment.strip() or None)
        with self.writing() as tables:
            self._row(tables, hand_in_id)
            # A request that got no answer is sent again.
            twins = tables.find("marks", hand_in_id=hand_in_id, flag=stored(flag), **asdict(decision))
            id = twins[0]["id"] if twins else save(tables, hand_in_id, "teacher", flag, decision)
            return self._mark(tables, id)

    def dismiss_everywhere(self, mark_id: int, dismissed: bool = True) -> bool:
        """Dismiss every undecided flag like this one, in late hand-ins too. False if that was so already."""
        with self.writing() as tables:
            return self._set_rule(tables, self._mark(tables, mark_id), Rule(), dismissed)

    def silence(self, mark_id: int, before: Decision, after: Decision, rules: Iterable[Rule], silent: bool) -> Mark:
        """A swap, and rules that begin or end with it. All of that is saved, or none."""
        with self.writing() as tables:
            mark = self._swap(tables, mark_id, before, after)
            for rule in rules:
                self._set_rule(tables, mark, rule, silent)
            return self._mark(tables, mark_id)

    def _set_rule(self, tables: Tables, mark: Mark, rule: Rule, holds: bool) -> bool:
        if rule.words is not None:
            return allow(tables, rule.words, rule.kind, holds)
        return tables.set_row("dismissals", {"assignment_id": self.id, "likeness": likeness(mark.flag)}, holds)

    def finish(self, hand_in_id: int, reviewed: bool = True) -> None:
        """Call the essay reviewed. Its undecided flags are kept, whatever is dismissed or allowed later."""
        with self.writing() as tables:
            tables.update("hand_ins", self._row(tables, hand_in_id)["id"], reviewed=reviewed)
            for mark in MarkReader(tables, self.id).of_hand_in(hand_in_id):
                tables.update("marks", mark.id, passed=reviewed and mark.state == "open")

    def rename(self, hand_in_id: int, student: str, alone: bool = False) -> None:
        """Give the hand-in to the student of this name, with its versions. `alone` parts this version from them."""
        with self.writing() as tables:
            roster.give(tables, self._row(tables, hand_in_id), tidy_name(student), alone)

    def remove(self, hand_in_id: int) -> None:
        """An earlier version, if there is one, takes its place again. The next download does not bring it back."""
        with self.writing() as tables:
            row = self._row(tables, hand_in_id)
            tables.set_row("removals", {"assignment_id": self.id, "digest": saved(tables, row).digest}, True)
            versions.unlink(tables, row)
            tables.delete("hand_ins", hand_in_id)
            prune(tables, self.class_id)


def commonest(hand_ins: Iterable[HandIn]) -> list[Common]:
    """Ranked by how many students have them, so that one writer's habit does not speak for the class."""
    flags: Counter[str] = Counter()
    students: dict[str, set[str]] = {}
    first: dict[str, Flag] = {}
    for hand_in in (one for one in hand_ins if one.ready):
        for mark in hand_in.marks:
            if mark.counts:
                key = likeness(mark.as_left)
                flags[key] += 1
                students.setdefault(key, set()).add(hand_in.student)
                first.setdefault(key, mark.as_left)
    rows = [Common(first[key], len(students[key]), count) for key, count in flags.items()]
    return sorted(rows, key=lambda row: (row.students, row.flags), reverse=True)


def _contents(paths: Iterable[Path]) -> Iterator[tuple[str, bytes]]:
    for path in paths:
        for file in files_under(path) if path.is_dir() else [path]:
            try:
                yield file.relative_to(path.parent).as_posix(), file.read_bytes()
            except OSError as error:
                raise AlekError(f"cannot read {file}: {error.strerror}; check the path.") from error
