"""Exercises whose answers are known: the examples of the rules and word mistakes that match an error."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import zip_longest
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from alek.classroom.marks import position
from alek.classroom.repeats import Repeat
from alek.documents.document import Document
from alek.feedback.concern import Surroundings
from alek.feedback.naming import names_of
from alek.feedback.repairs import Repairs
from alek.flag import Flag
from alek.store import bundle, english
from alek.store.model import bundled
from alek.text.markup import sides
from alek.text.patterns.entries import Entry

_WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")
_PIECE = re.compile(r"\s*(?:\w+(?:['’-]\w+)*|[^\w\s])")
_NEAR = 25
"""The characters on each side of a flag in which its headword may stand."""
_OF_ONE_WORD = ("spelling", "capitalization")
_MOST_SLIPS = 10
_OF_VERBS = ("auxiliary", "verb-form")


class Exercise(NamedTuple):
    before: str
    wrong: str
    after: str
    fix: str
    answer: str

    @property
    def written(self) -> str:
        return self.before + self.wrong + self.after


def exercise(written: str, answer: str) -> Exercise:
    """The words that differ are underlined. Where one is missing, the word after the gap is."""
    old, new = _PIECE.findall(written), _PIECE.findall(answer)
    old_words, new_words = ([piece.strip() for piece in pieces] for pieces in (old, new))
    head = Prefix.similarity(old_words, new_words)
    tail = Postfix.similarity(old_words[head:], new_words[head:])
    if head + tail == len(old):
        is_before_word = tail and old_words[head][0].isalnum() and new_words[head][0].isalnum()
        head, tail = (head, tail - 1) if is_before_word or not head else (head - 1, tail)
    wrong, fix = "".join(old[head : len(old) - tail]), "".join(new[head : len(new) - tail])
    before = "".join(old[:head]) + wrong[: len(wrong) - len(wrong.lstrip())]
    return Exercise(before, wrong.lstrip(), "".join(old[len(old) - tail :]), fix.strip(), answer)


Change = tuple[str, str]


class Example(NamedTuple):
    entry: Entry
    exercise: Exercise
    change: Change
    names: set[str]
    """What the audit would call its error."""


def _change(wrong: str, right: str) -> Change:
    """The words that go and those that come: ("of", "on")."""
    old, new = ([piece.strip() for piece in _PIECE.findall(text)] for text in (wrong, right))
    return " ".join(word for word in old if word not in new), " ".join(word for word in new if word not in old)


def exercises_of(entry: Entry) -> list[Exercise]:
    """A rule that only adds its weight to other evidence has examples with more than one right answer."""
    pairs = map(sides, entry.wrong if entry.is_plain or not entry.is_rule else ())
    return [exercise(*pair) for pair in pairs if _has_fitting_articles(pair.corrected)]


@cache
def _examples(kind: str) -> list[Example]:
    entries = (entry for entry in (*english.rules(), *english.mistakes()) if entry.kind == kind)
    found = [
        Example(entry, one, _change(one.wrong, one.fix), set()) for entry in entries for one in exercises_of(entry)
    ]
    documents = [Document("", "", one.exercise.written) for one in found]
    if documents:
        repairs = Repairs(documents, [[_as_flag(one.exercise, kind)] for one in found], bundled())
        for repair in repairs.all:
            found[repair.essay].names.update(name.text for name in names_of(Surroundings(repairs, repair)))
    return found


def of_other_kinds(repeat: Repeat) -> Iterator[Exercise]:
    """A rule and a check may give one error two kinds, as with "I am agree"."""
    changes = {_change(line.flag.text, fix) for line in repeat.lines for fix in line.flag.suggestions[:1]}
    related = _OF_VERBS if repeat.kind in _OF_VERBS else ()
    return (one.exercise for kind in related for one in _examples(kind) if one.change in changes)


def _as_flag(one: Exercise, kind: str) -> Flag:
    place = position(one.written, len(one.before), len(one.before + one.wrong))
    return Flag(**place, kind=kind, message="", confidence=1, suggestions=[one.fix], evidence={})


def _headwords(flag: Flag, text: str) -> set[str]:
    lexicon = bundle.analyzer().lexicon
    near = text[max(flag.start - _NEAR, flag.sentence[0]) : min(flag.end + _NEAR, flag.sentence[1])]
    words = _WORD.findall(f"{near} {' '.join(flag.suggestions[:1])}".lower())
    return {*words, *(lexicon.words[lemma] for word in words for lemma in lexicon.lemmas[:, lexicon.id(word)] if lemma)}


def matching(repeat: Repeat) -> tuple[list[Example], list[Example]]:
    """The examples of this very error, and those that only make the same change. The closest come first."""
    flags = [line.flag for line in repeat.lines]
    fired: Counter[tuple[str | None, str | None]] = Counter()
    for flag in flags:
        mistake, rule = flag.evidence.get("mistakes", {}), flag.evidence.get("rules", {})
        fired.update([(mistake.get("word"), mistake.get("pattern")), (rule.get("rule"), None)])
    changes = Counter(_change(flag.text, flag.suggestions[0]) for flag in flags if flag.suggestions)
    near = Counter(word for line in repeat.lines for word in _headwords(line.flag, line.text))

    def closeness(one: Example) -> tuple[int, ...]:
        entry, same = one.entry, changes[one.change]
        has_word = not entry.is_rule and all(2 * near[word] > len(flags) for word in entry.headword.split())
        times = fired[entry.headword, None if entry.is_rule else entry.text]
        is_general = entry.is_rule and repeat.is_whole_kind
        return (
            repeat.name in one.names,
            times,
            has_word and same > 0,
            same,
            is_general,
            entry.part_of_speech != "phrase",
        )

    ranked = sorted(((closeness(one), one) for one in _examples(repeat.kind)), key=lambda pair: pair[0], reverse=True)
    return [one for fit, one in ranked if any(fit[:3])], [
        one for fit, one in ranked if not any(fit[:3]) and any(fit[3:5])
    ]


def _has_fitting_articles(sentence: str) -> bool:
    """An example may replace a noun, and leave its "a" or "an" as it was."""
    is_vowel = bundle.analyzer().lexicon.starts_with_vowel
    return all((article == "an") == is_vowel(word) for article, word in re.findall(r"\b(an?) ([a-z]+)", sentence))


@cache
def _right_sentences() -> list[str]:
    return [sides(marked).corrected for entry in (*english.rules(), *english.mistakes()) for marked in entry.wrong]


def planted(flags: Sequence[Flag]) -> Iterator[Exercise]:
    """No rule lists every misspelling. So the class's own are put into example sentences, each slip in its turn."""
    lexicon = bundle.analyzer().lexicon
    fixed = (flag for flag in flags if flag.suggestions)
    of_one_word = (flag for flag in fixed if flag.kind in _OF_ONE_WORD or not lexicon.id(flag.text.lower()))
    slips = Counter(
        (flag.text, flag.suggestions[0]) for flag in sorted(of_one_word, key=lambda flag: flag.fix_is_guess)
    )
    planting = [_planted(*slip) for slip, _ in slips.most_common(_MOST_SLIPS) if all(map(_WORD.fullmatch, slip))]
    return (one for turn in zip_longest(*planting) for one in turn if one)


def _planted(wrong: str, right: str) -> Iterator[Exercise]:
    word = re.compile(rf"(?<![\w'’-]){re.escape(right)}(?![\w'’-])")
    for sentence in _right_sentences():
        if right in sentence and word.search(sentence) and _has_fitting_articles(sentence):
            yield exercise(word.sub(wrong, sentence, count=1), sentence)
