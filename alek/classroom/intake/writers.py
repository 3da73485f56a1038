"""Whose each arrival is. Where that is a guess, the arrival says so."""

from collections import Counter, defaultdict
from collections.abc import Hashable

from alek.classroom.intake.works import Work
from alek.classroom.students import Register, Student, is_anothers
from alek.classroom.versions import is_revision
from alek.documents.directory import Fit, Found, plain_words
from alek.documents.labels import Naming, places_in, sides_of

WHOSE = "Its name does not say whose it is."


class Writers:
    def __init__(self, register: Register, saved: list[Work]) -> None:
        self._register, self._saved = register, saved
        self._has_names = any(one.is_named for one in register.students)
        self._has_list = 2 * sum(one.listed for one in register.students) > len(register.students)
        self._is_second_drop = False
        self._placed: list[Work] = list(saved)
        self._claimed: dict[Student, Work] = {}
        """The students of this drop so far, each with an arrival of theirs."""

    def assign(self, arrivals: list[Work]) -> None:
        """The surest go first, so that a guess never takes the student of a sure one."""
        nameless = self._saved_without_name(arrivals)
        for work in arrivals:
            self._settle([work], work.student or (None if work in nameless else self._owner_of_same(work)))
        self._is_second_drop = any(work.student for work in arrivals)
        senders: dict[Hashable, list[Work]] = defaultdict(list)
        for work in (one for one in arrivals if one.student is None):
            senders[_sender(work)].append(work)
        namesakes = Counter(plain_words(works[0].label.text) for works in senders.values() if works[0].id)
        for works in sorted(senders.values(), key=lambda works: -self._look_up(works[0])[0].fit):
            first = works[0]
            student, doubt = self._decide(first, namesakes[plain_words(first.label.text)] > 1)
            self._settle(works, student, doubt)
        for work, old in nameless.items():
            for version in [one for one in self._saved if one.student is old.student and one.place == old.place]:
                version.student = work.student

    def _saved_without_name(self, arrivals: list[Work]) -> dict[Work, Work]:
        """Those that now tell their writer, and are saved as by "My town" or "3", as an earlier release read them."""
        free = [one for one in self._saved if one.student and not one.student.is_named]
        found = {}
        for work in (one for one in arrivals if one.label.naming == Naming.NAME):
            same = (one for one in free if one.inner_path == work.inner_path and one.is_same(work))
            if old := next((one for one in same if one.label.text != work.label.text), None):
                found[work] = old
                free.remove(old)
        return found

    def _settle(self, works: list[Work], student: Student | None, doubt: str | None = None) -> None:
        for work in works if student else ():
            assert student is not None
            work.student, work.doubt = student, doubt
            self._register.saw(student, work.id)
            self._claimed.setdefault(student, work)
            self._placed.append(work)

    def _owner_of_same(self, work: Work) -> Student | None:
        """The very file that is here already stays with its student, whatever the teacher has called them since."""
        # An earlier release did not know every system's ids.
        same = [
            one for one in self._saved if one.place == work.place and one.is_same(work) and one.id in (None, work.id)
        ]
        # Another "photo.jpg" need not be the one that the teacher has named.
        is_anybodys = work.text is None and work.label.naming < Naming.NAME and "/" not in work.inner_path
        owners = [one.student for one in same if one.student and not (is_anybodys and one.student.is_named)]
        return owners[0] if owners else None

    def _look_up(self, work: Work) -> tuple[Found[Student], bool]:
        """By the school's id, the likeliest name, or any other part of the path. Also whether they disagree."""
        register, label = self._register, work.label
        if found := register.numbered(work.id):
            return found, False
        own = register.named(label.text) if label.naming > Naming.ANYBODY else Found()
        if label.naming == Naming.TITLE and own.fit == Fit.ONE_WORD:
            own = Found()
        if work.system or (own.fits_well and any(one.is_named for one in own.people)):
            return own, False
        places = [work.label.text] if work.is_row else places_in(work.path)
        sides = [side for place in places for side in sides_of(place)]
        numbers = (f"file:{word}" for side in sides for word in side.split())
        for found in filter(None, map(register.numbered, numbers)):
            return found, False
        for found in map(register.named, sides):
            if found.fits_well and any(one.is_named for one in found.people):
                return found, label.naming == Naming.NAME
        if label.naming < Naming.NAME and (found := register.among(places)):
            return found, False
        return own, False

    def _decide(self, work: Work, has_namesakes: bool) -> tuple[Student, str | None]:
        found, is_disputed = self._look_up(work)
        is_known = found.fit == Fit.ID or any(one.is_named for one in found.people)
        if work.label.naming < Naming.NAME and not work.id and not (is_known and found.fits_well):
            return self._unnamed(work, found)
        if misfiled := self._misfiled(work, found):
            return misfiled
        free = [one for one in found.people if found.fit == Fit.ID or self._may_be(work, one, found.fit)]
        if not found.fits_well:
            # A part of a name is too little to choose between two students, or to replace anybody's essay.
            free = [one for one in free if not self._has_work(one) or self._has_earlier(work, one)]
            free = free if len(free) == 1 else []
        names = " or ".join(one.name for one in found.people[:4])
        if free:
            # Of namesakes, the one who has this file already, or else one who has handed nothing in.
            best = max(free, key=lambda one: (self._has_earlier(work, one), not self._has_work(one)))
            is_sure = found.fit == Fit.ID or (found.fits_well and not is_disputed and not has_namesakes)
            return best, None if is_sure and len(found.people) == 1 else f"It may be by {names}."
        student = self._register.admit(work.label.text, True, work.id and work.id.partition(":")[2], has_namesakes)
        if any(one not in self._claimed for one in found.people):
            has_other_id = any(is_anothers(work.id, one) for one in found.people)
            return student, f"It may be by {names}{', who came with another number' * has_other_id}."
        return student, "This name is not on the class list." if self._has_list else None

    def _misfiled(self, work: Work, found: Found[Student]) -> tuple[Student, str | None] | None:
        """The teacher once gave a file under this student's name or account to a classmate."""
        bearer = self._register.bearer(work.label.text)
        if bearer is None or is_anothers(work.id, bearer):
            return None
        for old in (one for one in self._saved if one.place == work.place and one.id == work.id and one.text):
            if old.student and old.student is not bearer and _follows(work, old):
                return old.student, f"It reads like a new version by {old.student.name}, under a classmate's name."
        if found.fit != Fit.ID or found.people == (bearer,):
            return None
        return (bearer, None) if bearer in found.people else (found.people[0], f"It may be by {bearer.name}.")

    def _may_be(self, work: Work, student: Student, fit: Fit) -> bool:
        """In one drop, "Ana Ruiz" and "Ana María Ruiz" are two people."""
        return not is_anothers(work.id, student) and (fit >= Fit.ALIKE or student not in self._claimed)

    def _has_work(self, student: Student) -> bool:
        return any(one.student is student for one in self._placed)

    def _has_earlier(self, work: Work, student: Student) -> bool:
        return any(one.student is student and _follows(work, one) for one in self._placed)

    def _unnamed(self, work: Work, found: Found[Student]) -> tuple[Student, str | None]:
        """Two students may give one name to their files, so only the text can show that it is the same essay."""
        label = work.label
        alike = [one for one in self._placed if one.student and _share_name(work, one)]
        for other in alike:
            # Side by side in two folders, the same text is two students'.
            if other.text and other.is_same(work) and (other.row or other.folder == work.folder):
                return other.student or self._register.admit(label.text, False), other.doubt
        for other in reversed(alike):
            if other.student and self._may_follow(work, other) and _follows(work, other):
                return other.student, other.text and f"It reads like a new version by {other.student.name}."
        idle = [one for one in found.people if not self._has_work(one)]
        if len(idle) == 1 and not idle[0].is_named:
            return idle[0], WHOSE if self._has_names else None
        if len(idle) == 1 == len(found.people):
            return idle[0], f"It may be by {idle[0].name}."
        loose = (one for one in alike if not one.system)
        rivals = [one.student.name for one in loose if one.student and (one.row or one.folder == work.folder)]
        is_open = self._has_names or label.naming == Naming.ANYBODY
        doubt = f"{WHOSE} {rivals[-1]} has a file of that name too." if rivals else WHOSE if is_open else None
        return self._register.admit(label.text, False), doubt

    def _may_follow(self, work: Work, other: Work) -> bool:
        """An "essay.txt" is anybody's, unless its whole folder has come again, or the earlier one was unread."""
        if work.label.naming > Naming.ANYBODY and other.folder == work.folder:
            return True
        if other.row is None or other.place != work.place:
            return other.row is not None and work.label.naming > Naming.ANYBODY and "/" not in other.label.text
        return self._is_second_drop or (other.text is None and not (other.student and other.student.is_named))


def _sender(work: Work) -> Hashable:
    """The same for arrivals that are surely one writer's."""
    if work.id:
        return work.id
    if work.label.naming == Naming.NAME:
        return plain_words(work.label.text)
    return (work.path, work.label.text) if work.is_row else work


def _share_name(work: Work, other: Work) -> bool:
    if work.is_row or other.is_row:
        return work.label.text.casefold() == other.label.text.casefold()
    return work.file_name == other.file_name and (other.label.naming < Naming.NAME or other.row is not None)


def _follows(work: Work, other: Work) -> bool:
    if other.text is None or work.text is None:
        return other.text is None and other.place == work.place and work.text is not None
    return is_revision(other.text, work.text)
