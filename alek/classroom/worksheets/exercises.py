"""Exercises whose answers are known: the examples of the rules and word mistakes that match an error."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import zip_longest
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from alek.flag import Flag
from alek.store import bundle, english
from alek.text.markup import CORRECTION, sides
from alek.text.patterns.entries import Entry

_WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")
_PIECE = re.compile(r"\s*(?:\w+(?:['’-]\w+)*|[^\w\s])")
_NEAR = 25
"""The characters on each side of a flag in which its headword may stand."""
_OF_ONE_WORD = ("spelling", "capitalization")
_MOST_SLIPS = 10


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


def _change(wrong: str, right: str) -> Change:
    """The words that go and those that come: ("of", "on")."""
    old, new = (_WORD.findall(text.lower()) for text in (wrong, right))
    return " ".join(word for word in old if word not in new), " ".join(word for word in new if word not in old)


@cache
def _entries() -> dict[str, list[tuple[Entry, set[Change]]]]:
    by_kind = defaultdict(list)
    for entry in (*english.rules(), *english.mistakes()):
        changes = {_change(*found) for marked in entry.wrong for found in CORRECTION.findall(marked)}
        by_kind[entry.kind].append((entry, changes))
    return by_kind


def _headwords(flag: Flag, text: str) -> set[str]:
    lexicon = bundle.analyzer().lexicon
    near = text[max(flag.start - _NEAR, flag.sentence[0]) : min(flag.end + _NEAR, flag.sentence[1])]
    words = _WORD.findall(f"{near} {' '.join(flag.suggestions[:1])}".lower())
    return {*words, *(lexicon.words[lemma] for word in words for lemma in lexicon.lemmas[:, lexicon.id(word)] if lemma)}


def matching_entries(kind: str, flags: Sequence[tuple[Flag, str]]) -> tuple[list[Entry], list[Entry]]:
    """Those about this very error, and then those like it, the closest first. Each flag comes with its essay's text."""
    named: Counter[tuple[str | None, str | None]] = Counter()
    for flag, _ in flags:
        mistake, rule = flag.evidence.get("mistakes", {}), flag.evidence.get("rules", {})
        named.update([(mistake.get("word"), mistake.get("pattern")), (rule.get("rule"), None)])
    changes = Counter(_change(flag.text, flag.suggestions[0]) for flag, _ in flags if flag.suggestions)
    near = Counter(word for flag, text in flags for word in _headwords(flag, text))
    comings = {new for _, new in changes if new}

    def closeness(entry: Entry, own: set[Change]) -> tuple[int, ...]:
        has_word = not entry.is_rule and all(2 * near[word] > len(flags) for word in entry.headword.split())
        same = sum(changes[change] for change in own)
        is_named = named[entry.headword, None if entry.is_rule else entry.text]
        ends_alike = any(new in comings for _, new in own)
        is_plain = bool(same) and entry.part_of_speech != "phrase"
        return is_named, has_word and (same > 0 or ends_alike), same, has_word, ends_alike, entry.is_rule, is_plain

    ranked = [(closeness(*one), one[0]) for one in _entries()[kind]]
    ranked.sort(key=lambda pair: pair[0], reverse=True)
    return [one for fit, one in ranked if any(fit[:2])], [one for fit, one in ranked if not any(fit[:2]) and any(fit)]


def examples(entries: Sequence[Entry]) -> Iterator[Exercise]:
    pairs = (sides(marked) for entry in entries for marked in entry.wrong)
    return (exercise(*pair) for pair in pairs if _has_fitting_articles(pair.corrected))


def _has_fitting_articles(sentence: str) -> bool:
    """An example may replace a noun, and leave its "a" or "an" as it was."""
    is_vowel = bundle.analyzer().lexicon.starts_with_vowel
    return all((article == "an") == is_vowel(word) for article, word in re.findall(r"\b(an?) ([a-z]+)", sentence))


@cache
def _right_sentences() -> list[str]:
    entries = (*english.rules(), *english.mistakes())
    return [sides(marked).corrected for entry in entries for marked in entry.wrong]


def planted(flags: Sequence[Flag]) -> Iterator[Exercise]:
    """No rule lists every misspelling. So the class's own are put into example sentences, each slip in its turn."""
    of_one_word = (flag for flag in flags if flag.kind in _OF_ONE_WORD and flag.suggestions)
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
