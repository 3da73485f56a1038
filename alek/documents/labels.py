"""Which part of a path may be the writer's name, where no school's system says."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from enum import IntEnum
from itertools import groupby, takewhile
from typing import NamedTuple

from alek.documents.directory import plain_words
from alek.store import bundle

_ENDINGS = re.compile(r"(?:\.(?:marked|docx?|pdf|txt))*\.[a-z][a-z\d]{1,7}$", re.IGNORECASE)
_COPY = re.compile(r"(?: ?\((?P<number>\d{1,2})\)|(?: -)? copy(?: (?P<again>\d{1,2}))?)$", re.IGNORECASE)
_ARCHIVES = (".zip", ".eml")
_PIECES = re.compile(r"[^\s_+()\[\]]+")
_ANYBODYS = frozenset(
    "essay assignment homework hw task writing composition text document doc docx pdf file untitled new draft final "
    "version v revised corrected copy submission submitted work answer response scan img image photo english by "
    "class group unit week lesson term exam test paper report letter download upload onlinetext index".split()
)
"""Words that any student may call a file by."""
_ROLES = frozenset("student pupil candidate learner participant writer".split())
_OF_TITLES = frozenset(
    "the my our your his her their of and or for in on at about with from why how what when is are was".split()
)
_EVERYDAY_NAMES = frozenset(
    "amber angel ben bill bob cherry daisy dawn dean faith frank grace grant hazel heather holly hope hunter iris ivy "
    "jack jade joy lily mark mason max may miles olive pat pearl penny poppy ray rob robin rose ruby sue victor violet "
    "will".split()
)
"""First names that are ordinary words too."""
_MOST_FILES_OF_ONE, _MOST_WORDS = 3, 6


class Naming(IntEnum):
    """How well some words tell who wrote a file."""

    ANYBODY = 0
    """"essay", "final draft 2"."""
    TITLE = 1
    """"My town", "7": it tells files apart, but two students may choose it."""
    MAYBE = 2
    """"Autumn Green", "Summer Holiday"."""
    NAME = 3


class Label(NamedTuple):
    text: str
    naming: Naming


def parts_of(path: str) -> list[str]:
    return unicodedata.normalize("NFC", path).replace("\\", "/").split("/")


def stem_of(file: str) -> tuple[str, int]:
    """A file's name without its ending and its "(1)", and the number of that copy."""
    stem = _ENDINGS.sub("", file) or file
    if (copy := _COPY.search(stem)) and copy.start():
        return stem[: copy.start()], int(copy["number"] or copy["again"] or 1)
    return stem, 0


def places_in(path: str) -> list[str]:
    """The folders from the nearest outwards, and then the file's stem. A whole download's name is nobody's."""
    *folders, file = parts_of(path)
    if folders and folders[0].lower().endswith(_ARCHIVES):
        del folders[0]
    folders = [stem_of(one)[0] if one.lower().endswith(_ARCHIVES) else one for one in folders if one.strip(".")]
    return [*reversed(folders), stem_of(file)[0]]


def _is_anybodys(word: str) -> bool:
    return word in _ANYBODYS or word.removesuffix("s") in _ANYBODYS | _ROLES


def _is_ordinary(word: str) -> bool:
    lexicon = bundle.analyzer().lexicon
    known = lexicon.id(word)
    return bool(known and lexicon.small[known] >= lexicon.capital[known])


def _is_known_name(word: str) -> bool:
    return bool(bundle.analyzer().lexicon.id(word)) and not _is_ordinary(word)


def naming(text: str) -> Naming:
    words = plain_words(text)
    lettered = [word for word in words if not word.isdecimal()]
    if len(words) > 1 and words[0] in _ROLES and not any(map(_is_anybodys, words[1:])):
        return Naming.NAME
    if not words or (lettered and all(map(_is_anybodys, lettered))):
        return Naming.ANYBODY
    is_worded = any(map(_is_anybodys, lettered)) or not _OF_TITLES.isdisjoint(words[:-1])
    if is_worded or len(lettered) < len(words) or len(words) > _MOST_WORDS:
        return Naming.TITLE
    pieces = _PIECES.findall(text)
    rare = [word for word in words if not _is_ordinary(word) and (len(word) > 1 or not word.isascii())]
    if all(piece[0].isupper() for piece in pieces):
        return Naming.NAME if rare or not _EVERYDAY_NAMES.isdisjoint(words) else Naming.MAYBE
    if len(words) < 3 and words[0] in _EVERYDAY_NAMES and text.islower():
        return Naming.NAME
    # "London trip" is a title, and "Ana de la Cruz" is not.
    is_phrase = pieces[0][0].isupper() and pieces[-1][0].islower() and words[-1] not in rare
    return Naming.NAME if 2 * len(rare) >= len(words) and not is_phrase else Naming.TITLE


def sides_of(place: str) -> list[str]:
    """The place as a whole, and what stands on each side of its dashes and underscores."""
    sides = [side for dashed in place.split(" - ") for side in (dashed, *dashed.split("_"))]
    return list(dict.fromkeys(filter(None, map(str.strip, [place, *sides]))))


def _runs(side: str, shared: frozenset[str]) -> Iterator[str]:
    """The words that are left between those of the task: "Ana Ruiz" of "Ana_Ruiz_essay1"."""
    pieces = _PIECES.findall(side if " " in side or "_" in side else re.sub(r"[-.]", " ", side))
    # What follows "my" or "the" is part of a title.
    before_title = list(takewhile(lambda piece: piece.lower() not in _OF_TITLES, pieces))
    if len(before_title) > 1 and before_title[0].lower() in _ROLES:
        yield " ".join(before_title[:2])

    def is_own(piece: str) -> bool:
        return all(word.isalpha() and word not in shared and not _is_anybodys(word) for word in plain_words(piece))

    has_task = any(_is_anybodys(word) or word in shared for word in plain_words(side))
    for own, found in groupby(before_title, is_own):
        run = list(found)
        while len(run) > 2 and run[-1].islower() and _is_ordinary(run[-1]):
            run.pop()
        # "abc_1" and "abc_2" are more likely two people than two essays of one.
        if own and (len(run) > 1 or has_task):
            yield " ".join(run)


class Labeller:
    """Names the files of one drop. What most of them share is the task's title or the class's name."""

    def __init__(self, paths: Iterable[str]) -> None:
        places = [places_in(path) for path in set(paths)]
        self._files = len(places)
        self._uses = Counter(key for own in places for key in {plain_words(s) for one in own for s in sides_of(one)})
        words = Counter(word for own in places for word in set(plain_words(own[-1])))
        most = max(_MOST_FILES_OF_ONE, self._files / 2)
        # Most of a class may share a surname, but hardly all of a large one.
        in_all = max(self._files, 2 * _MOST_FILES_OF_ONE)
        common = (word for word, files in words.items() if files > most and word not in _ROLES)
        self._shared = frozenset(word for word in common if words[word] >= in_all or not _is_known_name(word))

    def is_shared(self, text: str) -> bool:
        return self._uses[plain_words(text)] > max(_MOST_FILES_OF_ONE, self._files / 4)

    def label(self, path: str) -> Label:
        """The likeliest name, or else the file's stem."""
        *folders, stem = places_in(path)
        found = [(text, True) for folder in folders for text in self._in_folder(folder)]
        found += [(text, False) for text in self._in_stem(stem)]
        found = [one for one in found if not self.is_shared(one[0])]
        text, is_folder = max(found, key=lambda one: self._rank(*one), default=("", False))
        own = Naming.ANYBODY if self.is_shared(stem) else naming(stem)
        if naming(text) == Naming.NAME:
            return Label(text, Naming.NAME)
        if naming(text) == Naming.MAYBE and (own == Naming.ANYBODY or not self._is_common_to_all(text)):
            return Label(text, Naming.NAME if is_folder and own < Naming.MAYBE else Naming.MAYBE)
        if folders and self._uses[plain_words(stem)] > 1 and not self._is_everywhere(folders[0]):
            return Label(f"{folders[0]}/{stem}", Naming.TITLE)
        return Label(stem, own)

    def _is_everywhere(self, text: str) -> bool:
        return self._uses[plain_words(text)] == self._files

    def _is_common_to_all(self, text: str) -> bool:
        return self._files > 1 and self._is_everywhere(text)

    def _in_folder(self, folder: str) -> Iterator[str]:
        """The folder that holds the whole drop is a student's only if it bears a full name, or a well-known one."""
        for side in map(str.strip, folder.replace("_", " ").split(" - ")):
            words = plain_words(side)
            is_full = len(words) > 1 and (side[0].isupper() or all(map(_is_known_name, words)))
            if is_full or not self._is_everywhere(side) or (self._files == 1 and all(map(_is_known_name, words))):
                yield side

    def _in_stem(self, stem: str) -> Iterator[str]:
        for side in map(str.strip, stem.split(" - ")):
            if "_" not in side and self._shared.isdisjoint(plain_words(side)):
                yield side
            # "Ana Ruiz_My town" parts at its underscore, and "Ana_Ruiz_essay" does not.
            parts = side.split("_") if " " in side else [side]
            yield from (part.strip() for part in parts if len(parts) > 1 and naming(part) >= Naming.MAYBE)
            runs = (run for part in parts for run in _runs(part, self._shared))
            yield from (run for run in runs if "_" in side or naming(run) == Naming.NAME)

    def _rank(self, text: str, is_folder: bool) -> tuple[float, ...]:
        words = plain_words(text)
        is_full = len(words) > 1 and text[:1].isupper()
        rarity = sum(not _is_ordinary(word) for word in words) / max(len(words), 1)
        return naming(text), not self._is_common_to_all(text), is_full, -max(self._uses[words], 1), rarity, is_folder
