"""A term of random steps beside a plain model of it: no decision is lost, and no essay or grade changes its student."""

import io
import random
import zipfile
from dataclasses import dataclass, field

import pytest

from alek.classroom import Classroom, Decision, export
from alek.classroom.grades import graded
from alek.documents.directory import unaccented
from alek.documents.tables.scores import parse_scores
from tests.scripted import ScriptedChecker

PEOPLE = ["José García", "Ana Ruiz", "Ana Soto", "Łukasz Nowak", "Li Wei"]
TASKS = ["First", "Second"]
OPENING = "He go to school. I recieved an informations. We discuss about the town."
STEPS = 40


def spelled(name, chance):
    first, last = name.split()
    return chance.choice([name, unaccented(name).title(), f"{last}, {first}", name.upper(), f"{first} Maria {last}"])


LAYOUTS = {
    "moodle": lambda name, number, task, chance: (
        f"{name}_{100 * task + 17 * number % 5}_assignsubmission_file/{chance.choice(['essay', 'town', 'new'])}.txt"
    ),
    "canvas": lambda name, number, task, chance: (
        f"{''.join(name.lower().split()[::-1])}_{number + 1}_{chance.randrange(1, 3000)}_essay.txt"
    ),
    "folders": lambda name, number, task, chance: f"Class 9A/{spelled(name, chance)}/My town.txt",
    "files": lambda name, number, task, chance: chance.choice(["{}.txt", "My town - {}.txt", "{}_essay1.txt"]).format(
        spelled(name, chance)
    ),
}


@dataclass
class Essay:
    """What one student has in one assignment. Every version has the opening, so all its decisions must last."""

    versions: list[str] = field(default_factory=list)
    decisions: dict[str, Decision] = field(default_factory=dict)


class Term:
    def __init__(self, path, seed):
        self.chance, self.path = random.Random(seed), path
        self.layout = list(LAYOUTS.values())[seed % len(LAYOUTS)]
        self.essays, self.downloads, self.nicknames = {}, [], {}
        self.restart()

    def task(self, number):
        return self.room.assignment("Class 1", TASKS[number])

    def some_essay(self):
        number, person = self.chance.choice(sorted(self.essays))
        task = self.task(number)
        (found,) = (one for one, document in task.essays() if f"Number {PEOPLE.index(person)} " in document.text)
        return task, found, self.essays[number, person], person

    def hand_in(self, number, texts, names):
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            for person, text in texts.items():
                archive.writestr(names[person], text)
                essay = self.essays.setdefault((number, person), Essay())
                essay.versions = [*(old for old in essay.versions if old != text), text]
        self.task(number).add_files([(f"download ({len(self.downloads)}).zip", packed.getvalue())])
        self.task(number).check()

    def drop(self):
        number, texts = self.chance.randrange(len(TASKS)), {}
        for person in self.chance.sample(PEOPLE, self.chance.randint(1, len(PEOPLE))):
            ending = self.chance.choice(["", " It was late.", " I recieved a prize.", "\nThe end is near."])
            texts[person] = f"{OPENING} Number {PEOPLE.index(person)} wrote this.{ending}"
        names = {person: self.layout(person, PEOPLE.index(person), number, self.chance) for person in texts}
        self.downloads.append((number, texts, names))
        self.hand_in(number, texts, names)

    def drop_again(self):
        self.hand_in(*self.chance.choice(self.downloads))

    def rename(self):
        task, hand_in, _, person = self.some_essay()
        self.nicknames[person] = f"Nick{'abcde'[PEOPLE.index(person)]} {self.chance.choice(['Oh', 'Kim'])}"
        self.room.roster(task.class_id).rename(hand_in.student_id, self.nicknames[person])

    def decide(self):
        task, hand_in, essay, _ = self.some_essay()
        mark = self.chance.choice([mark for mark in hand_in.marks if mark.flag.end < len(OPENING)])
        decision = self.chance.choice([Decision("kept"), Decision("dismissed"), Decision("kept", "mine", "A note.")])
        essay.decisions[mark.flag.text] = task.swap(mark.id, mark.decision, decision).decision

    def note(self):
        task, hand_in, essay, _ = self.some_essay()
        if "school" not in essay.decisions:
            essay.decisions["school"] = task.mark(hand_in.id, 9, 15, "Which?").decision

    def finish(self):
        task, hand_in, essay, _ = self.some_essay()
        task.finish(hand_in.id)
        for mark in hand_in.marks:
            if mark.state == "open" and mark.flag.end < len(OPENING):
                essay.decisions[mark.flag.text] = Decision("kept")

    def allow(self):
        self.room.allow(self.chance.choice(["go", "recieved", "about"]), self.chance.random() < 0.6)

    def check_again(self):
        task = self.task(self.chance.randrange(len(TASKS)))
        task.choose(**self.chance.choice([{}, {"ignore": ["spelling"]}]))
        task.check()

    def restart(self):
        self.room = Classroom(self.path, ScriptedChecker())

    def export_and_restore(self):
        id = self.task(0).class_id
        saved = export(self.room, id)
        self.room.delete_class(id)
        self.room.restore([("export.zip", saved)])

    def verify(self):
        students = {}
        sheet = "Name,Grade\n" + "".join(f"{person},{number}\n" for number, person in enumerate(PEOPLE))
        for number in {number for number, _ in self.essays}:
            task = self.task(number)
            found = {document.text: one for one, document in task.essays()}
            own = {person: essay for (at, person), essay in self.essays.items() if at == number}
            assert sorted(found) == sorted(essay.versions[-1] for essay in own.values())
            assert len(task.hand_ins()) == sum(len(essay.versions) for essay in own.values())
            for person, essay in own.items():
                hand_in = found[essay.versions[-1]]
                assert students.setdefault(person, hand_in.student_id) == hand_in.student_id
                assert hand_in.student == self.nicknames.get(person, hand_in.student)
                marks = {mark.flag.text: mark for mark in hand_in.marks if mark.flag.end < len(OPENING)}
                for words, decision in essay.decisions.items():
                    mark = marks[words]
                    state = "kept" if mark.is_kept else mark.state
                    assert Decision(state, mark.decision.fix, mark.decision.comment) == decision
            for document in graded(task, parse_scores("grades.csv", sheet.encode())).documents:
                assert document.score is not None and f"Number {document.score:.0f} " in document.text
        assert len(set(students.values())) == len(students) == len(self.room.roster(task.class_id).students())


WEIGHTS = {"drop": 4, "drop_again": 2, "rename": 1, "decide": 4, "note": 1, "finish": 2, "allow": 1}
WEIGHTS |= {"check_again": 1, "restart": 1, "export_and_restore": 1}


@pytest.mark.parametrize("seed", [0, 2, 3, 25])
def test_no_decision_is_lost_and_nothing_changes_its_student(tmp_path, seed):
    term = Term(tmp_path / "classes.db", seed)
    for step in ["drop", *term.chance.choices(list(WEIGHTS), list(WEIGHTS.values()), k=STEPS)]:
        getattr(term, step)()
        term.verify()
