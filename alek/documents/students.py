"""Who handed a file in, by the names that schools' systems give to files and folders."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from alek.documents.document import Extract, Student
from alek.documents.labels import Naming, naming, parts_of

__all__ = [
    "MOODLE",
    "attempt_in",
    "canvas_file",
    "canvas_page",
    "own_file_name",
    "parts_of",
    "shared_titles",
    "student_in",
    "without_canvas_heading",
]

# Only the name changes with the interface's language. With no folders, the file's own name follows as the rest.
MOODLE = re.compile(r"(?P<name>.*?)(?:_(?P<id>\d+))?_assignsubmission_[a-z0-9]+(?:_(?P<rest>.*))?")
# Canvas runs the name together in small letters, surname first, and leaves it out in anonymous marking.
CANVAS = re.compile(
    r"""(?:(?P<name>[^\sA-Z._]*?(?:_[^\sA-Z._\d]+)*?)_)?? (?:(?:LATE|late)_)?
    (?:(?P<id>[1-9]\d*)|(?P<anonymous>anon_[^\W_]{5})) _
    (?:(?P<file>[1-9]\d*)_(?P<rest>.+)|(?P<page>text|link)\.html)""",
    re.VERBOSE,
)
# The user's and the assignment's numbers, the name and the time. The file's own name follows, or lies in this folder.
_BRIGHTSPACE = re.compile(
    r"(?P<id>\d+)-\d+ - (?P<name>.+?) ?- (?P<time>(?:(?! - ).)*20\d\d(?:(?! - ).)*)(?: - (?P<rest>.+))?"
)
_TEAMS = ("working files", "submitted files")
_VERSION = re.compile(r"version (\d+)", re.IGNORECASE)
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
_TIME = re.compile(
    r"(?P<year>20\d\d),? (?:at )?(?P<hour>\d{1,2}?)[:_.]?(?P<minute>\d\d)\b ?(?P<half>[ap])?", re.IGNORECASE
)
_DATE = re.compile(r"20[0-3]\d(?:0[1-9]|1[0-2])[0-3]\d")
_SURE_DIGITS = 3
_DASH = " - "
_ENDING = re.compile(r"(?: ?\(\d+\))?(?:\.\w{2,8})*$")
_NAME_WORD = re.compile(r"[^\W\d_](?:[^\W\d]|[.'’-])*,?")
_MOST_NAME_WORDS = 6


def canvas_file(name: str) -> re.Match[str] | None:
    """People number their files too, as in "essay_12_2024_final". So small numbers and years need a real name."""
    found = CANVAS.fullmatch(name)
    if not found or _DATE.fullmatch(found["id"] or ""):
        return None
    if found["anonymous"]:
        return found
    if found["name"] is None:
        return None
    file = found["file"] or ""
    is_plain = len(found["id"]) > 1 and len(file) >= _SURE_DIGITS and not re.fullmatch(r"20[0-3]\d", file)
    if (is_plain and "." in found["rest"]) or (found["page"] and len(found["id"]) > 1) or not found["name"]:
        return found
    return found if len(found["name"]) > _SURE_DIGITS and naming(found["name"]) == Naming.NAME else None


def shared_titles(paths: Iterable[str]) -> frozenset[str]:
    """What stands on one side of the dash in most of these files' names, and so is the assignment's title."""
    sides = [{rest for _, rest in _readings(parts_of(path)[-1])} for path in paths if _DASH in path]
    counts = Counter(rest for rests in sides for rest in rests)
    return frozenset(rest for rest, count in counts.items() if count > 1 and 2 * count > len(sides))


def student_in(path: str, titles: frozenset[str] = frozenset()) -> Student | None:
    """`titles` are those that the file shares with its neighbours."""
    parts = parts_of(path)
    for part in parts:
        if found := MOODLE.fullmatch(part):
            return Student(found["name"].strip() or found["id"] or part, found["id"], "moodle")
        if found := canvas_file(part):
            number = found["id"] or found["anonymous"]
            return Student(found["name"] or number, number, "canvas")
        if found := _BRIGHTSPACE.fullmatch(part):
            return Student(found["name"].strip(), found["id"], "brightspace")
    for part, following in pairwise(parts[:-1]):
        if part.casefold() in _TEAMS:
            return Student(following, None, "teams")
    return _classroom_student(parts[-1], titles.union(parts[-2:-1]))


def own_file_name(path: str) -> str:
    """The name that the student gave the file, without what the system put before it."""
    file = parts_of(path)[-1]
    found = MOODLE.fullmatch(file) or canvas_file(file) or _BRIGHTSPACE.fullmatch(file)
    return (found and (found["rest"] or found.groupdict().get("page"))) or file


def attempt_in(path: str) -> tuple[int, ...]:
    """Teams and Brightspace give every attempt. Later ones sort last; empty where the path does not tell."""
    attempt: tuple[int, ...] = ()
    for part in parts_of(path):
        if part.casefold() in _TEAMS:
            attempt = (_TEAMS.index(part.casefold()),)
        elif found := _VERSION.fullmatch(part):
            attempt += (int(found[1]),)
        elif found := _BRIGHTSPACE.fullmatch(part):
            attempt = _moment(found["time"])
    return attempt


def _moment(written: str) -> tuple[int, ...]:
    """ "Mar 5, 2026 930 PM", or "5 March 2026 2130". In another language, its numbers as they come."""
    month = next((number for number, name in enumerate(_MONTHS) if name in written.lower()), None)
    time, numbers = _TIME.search(written), tuple(map(int, re.findall(r"\d+", written)))
    if month is None or time is None:
        return numbers
    hour = int(time["hour"]) % 12 + 12 * (time["half"].lower() == "p") if time["half"] else int(time["hour"])
    return int(time["year"]), month, numbers[0], hour, int(time["minute"])


def _readings(file: str) -> list[tuple[str, str]]:
    """The name and the title, if the name comes first and if it comes last."""
    stem = _ENDING.sub("", file)
    if _DASH not in stem:
        return []
    first, _, after = stem.partition(_DASH)
    before, _, last = stem.rpartition(_DASH)
    return [(first.strip(), after.strip()), (last.strip(), before.strip())]


def _classroom_student(file: str, titles: frozenset[str]) -> Student | None:
    readings = _readings(file)
    names = [name for name, title in readings if title in titles and _may_be_name(name) and name not in titles]
    plain = [name for name, _ in readings if _is_plainly_name(name) and name not in titles]
    names += sorted((name for name in plain if naming(name) >= Naming.MAYBE), key=naming, reverse=True)
    return Student(names[0], None, "classroom") if names else None


def _may_be_name(text: str) -> bool:
    words = "".join(char for char in text if not unicodedata.category(char).startswith("M")).split()
    if len(words) == 1 and text.islower():
        return False
    return 0 < len(words) <= _MOST_NAME_WORDS and all(map(_NAME_WORD.fullmatch, words))


def _is_plainly_name(text: str) -> bool:
    words = text.split()
    return len(words) > 1 and _may_be_name(text) and not words[0][0].islower() and not words[-1][0].islower()


def canvas_page(path: str) -> str | None:
    """Of a page that Canvas made: "text" for a typed answer, and "link" for a web address that was handed in."""
    found = canvas_file(parts_of(path)[-1])
    return found["page"] if found else None


def without_canvas_heading(extract: Extract, student: Student) -> tuple[Extract, Student]:
    """Canvas heads a typed answer "Assignment: Full Name". That is not the student's writing, but it names them."""
    heading, _, answer = extract.text.partition("\n")
    name = heading.rpartition(": ")[2].strip()
    if ": " not in heading or not _may_be_name(name):
        return extract, student
    if not answer.strip():
        return extract._replace(text="", checked=None), student._replace(name=name)
    checked = " " * len(heading) + (extract.checked or extract.text)[len(heading) :]
    is_anonymous = student.name.startswith("anon_")
    return extract._replace(checked=checked), student if is_anonymous else student._replace(name=name)
