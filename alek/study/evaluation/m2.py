"""Reading M2, in which each sentence stands as an essay of its own."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from alek.errors import AlekError
from alek.outputs.m2 import CATEGORIES
from alek.study.evaluation.edits import Edit, GoldEssay, Reference

_KINDS = {category: kind for kind, category in CATEGORIES.items() if category != "OTHER"} | {
    # ERRANT's other categories.
    "NOUN": "word-choice", "VERB": "word-choice", "ADJ": "word-choice", "ADV": "word-choice", "PART": "preposition",
    "NOUN:INFL": "noun-number", "VERB:INFL": "verb-form", "ADJ:FORM": "word-form", "NOUN:POSS": "punctuation",
    # NUCLE's, as in the CoNLL tasks.
    "ArtOrDet": "determiner", "Prep": "preposition", "Nn": "noun-number", "Vform": "verb-form", "SVA": "agreement",
    "Vt": "tense", "Vm": "auxiliary", "Pform": "pronoun", "Pref": "pronoun", "Wform": "word-form",
    "Wci": "word-choice", "WOinc": "word-order", "WOadv": "word-order", "Mec": "punctuation",
} | {kind: kind for kind in CATEGORIES}  # fmt: skip
_UNCORRECTED = ("UNK", "Um")
_LEANS_LEFT = re.compile(r"(?i)[.,;:!?%)\]]+|n['’]t|['’](?:s|re|ve|ll|d|m)")
_LEANS_RIGHT = ("(", "[", "$", "£", "“", "``")
_EDIT = re.compile(r"A\s+(-?\d{1,9})\s+(-?\d{1,9})\s*\|\|\|(.*?)\|\|\|(.*?)(?:\|\|\|.*\|\|\|\s*(\d{1,9})|\|\|\|.*)?")


class _Change(NamedTuple):
    first: int
    stop: int
    wordings: tuple[tuple[str, ...], ...]
    """The new words, and any that `||` allows in their place."""
    category: str
    line: int


@dataclass
class _Sentence:
    words: list[str]
    edits: dict[int, list[_Change]] = field(default_factory=dict)
    """For each annotator who has a line on it."""


def _gaps(words: list[str]) -> list[str]:
    """What goes before each token to give ordinary text. Spaces around every stop would be flagged."""
    gaps, quoting, opened = [], False, True
    for word in words:
        closes = word in ("”", "''") or (word == '"' and quoting)
        gaps.append("" if opened or closes or _LEANS_LEFT.fullmatch(word) else " ")
        quoting ^= word == '"'
        opened = word in _LEANS_RIGHT or (word == '"' and quoting)
    return gaps


def _joined(words: list[str]) -> str:
    return "".join(gap + word for gap, word in zip(_gaps(words), words, strict=True))


def _edit(text: str, spans: list[tuple[int, int]], change: _Change, new: tuple[str, ...] | None) -> Edit:
    first, stop = change.first, change.stop
    leans = bool(new and first and _LEANS_LEFT.fullmatch(new[0]))
    start = spans[first - 1][1] if leans else spans[first][0] if first < len(spans) else len(text)
    end = spans[stop - 1][1] if first < stop else start
    correction = None if new is None else _joined(list(new))
    if correction and not leans and text[start - 1 : start].isalnum() and (first < stop or end < len(text)):
        correction = f" {correction}"
    return Edit(start, end, correction, _KINDS.get(re.sub("^[MRU]:", "", change.category), "other"))


def _essay(name: str, number: int, sentence: _Sentence, annotator: int, is_chosen: bool) -> GoldEssay:
    text, spans = "", []
    for gap, word in zip(_gaps(sentence.words), sentence.words, strict=True):
        text += gap + word
        spans.append((len(text) - len(word), len(text)))
    own = sentence.edits.get(annotator, [])
    edits, alternatives = [], []
    for change in own:
        if not 0 <= change.first <= change.stop <= len(sentence.words):
            tokens = f"tokens {change.first} to {change.stop}"
            raise AlekError(f"{name}, line {change.line}: {tokens} are not in the sentence; mend it.")
        wordings = [None] if change.category in _UNCORRECTED else change.wordings
        first, *others = (_edit(text, spans, change, new) for new in wordings)
        edits.append(first)
        alternatives += others
    references = tuple(map(_reference, [own] if is_chosen or not sentence.edits else sentence.edits.values()))
    return GoldEssay(
        str(number), text, tuple(edits), tokens=tuple(spans), alternatives=tuple(alternatives), references=references
    )


def _reference(changes: list[_Change]) -> Reference:
    """ERRANT counts UNK for detection alone."""
    return tuple((one.first, one.stop, one.wordings) for one in changes if one.category != "UNK")


def reference_in(block: str) -> Reference:
    """Of one sentence with one annotator, as alek writes it."""
    (sentence,) = _sentences(block.split("\n"), "")
    return _reference(sentence.edits[0])


def _sentences(lines: list[str], name: str) -> Iterator[_Sentence]:
    sentence = None
    for number, line in enumerate((unicodedata.normalize("NFC", line) for line in lines), 1):
        if line.split(None, 1)[:1] == ["S"]:
            if sentence:
                yield sentence
            sentence = _Sentence(line.split()[1:])
        elif sentence and (found := _EDIT.fullmatch(line)):
            first, stop, category, by = int(found[1]), int(found[2]), found[3].strip(), int(found[5] or 0)
            edits = sentence.edits.setdefault(by, [])
            if category == "noop":
                continue
            wordings = tuple(tuple(one.replace("-NONE-", "").split()) for one in found[4].split("||"))
            edits.append(_Change(first, stop, wordings, category, number))
        elif line:
            raise AlekError(f"{name}, line {number} is not M2; write 'S tokens' or 'A start end|||type|||correction'.")
    if sentence:
        yield sentence


def parse(lines: list[str], name: str, annotator: int | None, notice: Callable[[str], None]) -> list[GoldEssay]:
    """One annotator's edits, from trimmed lines: by default, of the one with the lowest number."""
    sentences = list(_sentences(lines, name))
    annotators = sorted({by for sentence in sentences for by in sentence.edits})
    if annotator is not None and annotator not in annotators:
        raise AlekError(f"{name} has no annotator {annotator}; the number ends each A line.")
    if annotator is None and len(annotators) > 1 and all(len(sentence.edits) <= 1 for sentence in sentences):
        notice(f"{name} has one annotator to a sentence, so the edits of all {len(annotators)} count; see --annotator.")
        return [_essay(name, number, one, min(one.edits, default=0), False) for number, one in enumerate(sentences, 1)]
    chosen = min(annotators, default=0) if annotator is None else annotator
    if lacking := sum(bool(sentence.edits) and chosen not in sentence.edits for sentence in sentences):
        notice(
            f"annotator {chosen} has no line for {lacking:,} of the {len(sentences):,} sentences in {name}, where"
            " another has; they count as correct. --annotator chooses another."
        )
    return [
        _essay(name, number, sentence, chosen, annotator is not None) for number, sentence in enumerate(sentences, 1)
    ]
