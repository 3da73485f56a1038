"""The one matcher of people: by the school's id, else by name, however it is written and wherever it stands."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import permutations
from typing import Generic, TypeVar

Who = TypeVar("Who", bound=Hashable)
Words = tuple[str, ...]

# Unicode does not part these letters from their strokes.
_STROKES = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "ð": "d", "ħ": "h", "ŧ": "t", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
)
_WRITTEN_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_ACCENTS = re.compile(r"[\u0300-\u036f]")
_APOSTROPHES = re.compile("['’ʼ`´ʻ]")
_MOST_REORDERED, _LONGEST_RUN = 4, 5


class Fit(IntEnum):
    NONE = 0
    ONE_WORD = 1
    """"Ana" for Ana Ruiz."""
    PART = 2
    """"Ana Ruiz" for Ana Ruiz Soto."""
    SHORT = 3
    """With a middle name on one side only."""
    ALIKE = 4
    """In another order, or without accents or spaces."""
    EXACT = 5
    ID = 6


@dataclass(frozen=True)
class Found(Generic[Who]):
    people: tuple[Who, ...] = ()
    """Several are namesakes."""
    fit: Fit = Fit.NONE

    def __bool__(self) -> bool:
        return bool(self.people)

    @property
    def fits_well(self) -> bool:
        return self.fit >= Fit.SHORT


def unaccented(name: str) -> str:
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", name.casefold()))
    return unicodedata.normalize("NFC", plain).translate(_STROKES)


def words_in(name: str) -> Words:
    """In small letters, with "García, José" turned round. Numbers stand apart from letters."""
    surname, comma, given = unicodedata.normalize("NFKC", name).casefold().partition(",")
    text = _APOSTROPHES.sub("", f"{given} {surname}" if comma else surname)
    spaced = "".join(char if unicodedata.category(char)[0] in "LMN" else " " for char in text)
    return tuple(re.findall(r"\d+|[^\d ]+", spaced))


def plain_words(name: str) -> Words:
    return tuple(map(unaccented, words_in(name)))


def _written_out(words: Words) -> Words:
    """Müller as Mueller."""
    return tuple(unaccented(word.translate(_WRITTEN_OUT)) for word in words)


def _joined(words: Iterable[str]) -> str:
    """Canvas runs a name together. Numbers stay apart, and a spreadsheet turns 007 into 7."""
    return "".join(f"<{word.lstrip('0')}>" if word.isdecimal() else word for word in words)


def _orders(words: Words) -> set[str]:
    if sum(word.isdecimal() for word in words) > 1:
        return {_joined(words)}
    if len(words) <= _MOST_REORDERED:
        return set(map(_joined, permutations(words)))
    return {_joined(words[at:] + words[:at]) for at in range(len(words))}


def _ends(words: Words) -> Words:
    """Without the middle names; empty if there are none."""
    return (words[0], words[-1]) if len(words) > 2 and not any(map(str.isdecimal, words)) else ()


def _holds(longer: Words, shorter: Words) -> bool:
    """Every word of the shorter name is in the longer one, in full or as its initial."""
    initials = {word[0] for word in longer if word not in shorter and word.isalpha()}
    numbers = [[word for word in name if word.isdecimal()] for name in (longer, shorter)]
    return numbers[0] == numbers[1] and all(word in longer or word in initials for word in shorter)


class Directory(Generic[Who]):
    def __init__(self) -> None:
        self._by_key: dict[tuple[str, str], list[Who]] = defaultdict(list)
        self._by_word: dict[str, list[tuple[Words, Who]]] = defaultdict(list)

    def add(self, who: Who, names: Iterable[str] = (), ids: Iterable[str] = ()) -> None:
        keys = {("id", id.casefold()) for id in ids}
        for name in names:
            words, plain = words_in(name), plain_words(name)
            keys.add(("exact", " ".join(words)))
            keys.update(("alike", order) for spelling in {plain, _written_out(words)} for order in _orders(spelling))
            keys.update(("short", order) for order in _orders(_ends(plain)))
            for word in set(plain):
                self._by_word[word].append((plain, who))
        for key in keys:
            if key[1] and who not in self._by_key[key]:
                self._by_key[key].append(who)

    def _under(self, kind: str, key: str) -> tuple[Who, ...]:
        return tuple(self._by_key.get((kind, key), ()))

    def numbered(self, ids: Iterable[str]) -> Found[Who]:
        people = next(filter(None, (self._under("id", id.casefold()) for id in ids)), ())
        return Found(people, Fit.ID if people else Fit.NONE)

    def named(self, *names: str) -> Found[Who]:
        """Those whom any of these spellings fits best. The first spelling wins a tie."""
        return max(map(self._named, names), key=lambda found: found.fit, default=Found())

    def _named(self, name: str) -> Found[Who]:
        words, plain = words_in(name), plain_words(name)
        tiers = (
            (Fit.EXACT, "exact", {" ".join(words)}),
            (Fit.ALIKE, "alike", _orders(plain) | _orders(_written_out(words))),
            (Fit.SHORT, "short", _orders(plain)),
            (Fit.SHORT, "alike", _orders(_ends(plain))),
        )
        for fit, kind, keys in tiers:
            if people := tuple(dict.fromkeys(who for key in sorted(keys) for who in self._under(kind, key))):
                return Found(people, fit)
        return self._partly(plain)

    def _partly(self, plain: Words) -> Found[Who]:
        fits: dict[Fit, dict[Who, None]] = defaultdict(dict)
        for word in (word for word in plain if len(word) > 1 and not word.isdecimal()):
            for other, who in self._by_word.get(word, ()):
                if _holds(other, plain) or _holds(plain, other):
                    fits[Fit.PART if len(set(other) & set(plain)) > 1 else Fit.ONE_WORD][who] = None
        return Found(tuple(fits[max(fits)]), max(fits)) if fits else Found()

    def among(self, texts: Sequence[str]) -> Found[Who]:
        """Everybody whose whole name stands inside one of the texts, as in "Ana_Ruiz_essay1"."""
        people: dict[Who, None] = {}
        for text in texts:
            people.update(dict.fromkeys(self._inside(plain_words(text.replace(",", " ")))))
        return Found(tuple(people), Fit.SHORT if people else Fit.NONE)

    def _inside(self, words: Words) -> Iterator[Who]:
        at = 0
        while at < len(words):
            runs = (words[at:end] for end in range(min(at + _LONGEST_RUN, len(words)), at, -1))
            run, people = next(((run, people) for run in runs if (people := self._bearing(run))), (("",), ()))
            yield from people
            at += len(run)

    def _bearing(self, run: Words) -> tuple[Who, ...]:
        """One word among others may be anything, unless it is a full name run together."""
        if len(run) == 1 and self._under("exact", run[0]):
            return ()
        return self._under("alike", _joined(run)) or self._under("short", _joined(run))
