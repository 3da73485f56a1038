"""Comparing two texts of an essay, and carrying the teacher's decisions from one version to the next."""

import re
import unicodedata
from dataclasses import asdict, replace
from functools import cached_property
from typing import NamedTuple

from rapidfuzz import fuzz, process
from rapidfuzz.distance import Indel

from alek.classroom.marks import Mark, MarkReader, decided, position, save
from alek.flag import Flag
from alek.store.classes import Row, Tables

_TOKEN = re.compile(r"\w+|[^\w\s]")
_SENTENCE = re.compile(r"[^.!?\n]*\w[^.!?\n]*")
_LAYOUT = re.compile("[\\s\u00ad-]+")
_SIMILAR_WORDS = 60
"""The percentage of their words, in order, that two similar texts share."""
_SAME_SENTENCE, _SENTENCES_KEPT = 85, 0.95


def similarity(one: str, other: str) -> float:
    return fuzz.ratio(one.split(), other.split())


def is_similar(one: str, other: str) -> bool:
    return similarity(one, other) >= _SIMILAR_WORDS


def without_layout(text: str) -> str:
    """Equal for one essay as Word and as PDF."""
    return _LAYOUT.sub("", unicodedata.normalize("NFKC", text))


def is_revision(old: str, new: str) -> bool:
    """The old sentences are still there, mended or not. Two answers that only share the task's text are not."""
    before, after = ([" ".join(one.split()) for one in _SENTENCE.findall(text)] for text in (old, new))
    kept = sum(bool(process.extractOne(one, after, scorer=fuzz.ratio, score_cutoff=_SAME_SENTENCE)) for one in before)
    return kept >= _SENTENCES_KEPT * len(before) > 0


class Changes:
    """Where the words of one version went in the next."""

    def __init__(self, old: str, new: str) -> None:
        self.old, self.new = old, new
        self._before, self._after = ([found.span() for found in _TOKEN.finditer(text)] for text in (old, new))

    @cached_property
    def _moves(self) -> dict[int, int]:
        """For each old token that is still there, its number now."""
        blocks = Indel.opcodes(_TOKEN.findall(self.old), _TOKEN.findall(self.new)).as_matching_blocks()
        return {block.a + step: block.b + step for block in blocks for step in range(block.size)}

    def added(self) -> list[tuple[int, int]]:
        """The spans of the new text that the old one lacks."""
        kept, spans = set(self._moves.values()), list[tuple[int, int]]()
        for number, (start, end) in enumerate(self._after):
            if number not in kept:
                spans.append((spans.pop()[0] if spans and number - 1 not in kept else start, end))
        return spans

    def follow(self, mark: Mark) -> Mark | None:
        """A plain decision holds while its sentence is unchanged. A note holds while it has words to stand on."""
        if flag := self._in_same_sentence(mark.flag):
            return replace(mark, flag=flag)
        is_note = mark.decision.comment is not None or mark.decision.fix is not None or mark.origin == "teacher"
        span = self._span(mark.flag.start, mark.flag.end) if is_note and mark.stands else None
        if span is None:
            return None
        flag = replace(mark.flag, **position(self.new, *span))
        if flag.text.split() == mark.flag.text.split():
            return replace(mark, flag=flag)
        # The words have changed, so a fix no longer fits them.
        is_remark = mark.origin == "teacher" and mark.decision.comment and flag.text != mark.decision.fix
        return replace(mark, flag=flag, decision=replace(mark.decision, fix=None)) if is_remark else None

    def _in_same_sentence(self, flag: Flag) -> Flag | None:
        """Wherever the sentence has moved to."""
        low, high = flag.sentence
        sentence = self.old[low:high].strip()
        low, found = self.old.find(sentence, low), -1
        for _ in range(self.old.count(sentence, 0, high)):
            if (found := self.new.find(sentence, found + 1)) < 0:
                break
        if found < 0 or not low <= flag.start < flag.end <= low + len(sentence):
            return self._in_same_words(flag)
        start = flag.start + found - low
        moved = replace(flag, **position(self.new, start, start + len(flag.text)))
        return replace(moved, sentence=(found, found + len(sentence)))

    def _in_same_words(self, flag: Flag) -> Flag | None:
        """Another format breaks a sentence's lines in other places."""
        whole, own = self._span(*flag.sentence), self._span(flag.start, flag.end)
        if whole and own and self.new[slice(*whole)].split() == self.old[slice(*flag.sentence)].split():
            return replace(replace(flag, **position(self.new, *own)), sentence=whole)
        return None

    def _span(self, start: int, end: int) -> tuple[int, int] | None:
        """What has taken the place of these words, if they or both their neighbours are still there."""
        inside = [number for number, (low, high) in enumerate(self._before) if low < end and start < high]
        if not inside:
            return None
        moves = {-1: -1, len(self._before): len(self._after), **self._moves}
        kept = [moves[number] for number in inside if number in moves]
        before, after = moves.get(inside[0] - 1), moves.get(inside[-1] + 1)
        if 2 * len(kept) < len(inside) and (before is None or after is None):
            return None
        first = moves.get(inside[0], kept[0] if before is None else before + 1)
        last = moves.get(inside[-1], kept[-1] if after is None else after - 1)
        # A full stop may have been paired with that of a later sentence, which is gone.
        ending = self.old[slice(*self._before[inside[-1]])]
        if kept and inside[-1] not in moves and self.new.startswith(ending, self._after[last][1]):
            last += 1
        is_close = first <= last <= first + 2 * len(inside) + 1 or len(kept) == len(inside) > 2
        return (self._after[first][0], self._after[last][1]) if is_close else None


class News(NamedTuple):
    added: list[tuple[int, int]]
    """The spans that the earlier version lacks."""
    left_behind: list[Mark]
    """The teacher's notes on words that are gone."""


def news(tables: Tables, row: Row) -> News | None:
    """Since the last version that the teacher has seen. Two more may have come before they looked again."""
    earlier, reader = row, MarkReader(tables, row["assignment_id"])
    since_seen, left_behind = None, list[Mark]()
    while before := tables.find("hand_ins", replaced_by=earlier["id"], problem=None):
        later, earlier = earlier, before[0]
        old = text_of(tables, earlier["id"])
        changes = Changes(old, text_of(tables, later["id"]))
        notes = (mark for mark in reader.of_hand_in(earlier["id"]) if mark.stands and mark.by_teacher)
        left_behind += [mark for mark in notes if changes.follow(mark) is None]
        since_seen = Changes(old, text_of(tables, row["id"]))
        if earlier["reviewed"] or not earlier["unseen"]:
            break
    return News(since_seen.added(), left_behind) if since_seen else None


def text_of(tables: Tables, hand_in_id: int) -> str:
    return str(tables.find("texts", "text", id=hand_in_id)[0]["text"])


def succeed(tables: Tables, earlier: Row, later_id: int) -> None:
    """The earlier version stays, with all its decisions. The later one takes those that still apply."""
    tables.update("hand_ins", earlier["id"], replaced_by=later_id)
    changes = Changes(text_of(tables, earlier["id"]), text_of(tables, later_id))
    reader = MarkReader(tables, earlier["assignment_id"])
    # A version that comes back has marks already. The decisions on the version that it follows are newer.
    own = reader.of_hand_in(later_id)
    for mark in filter(None, map(changes.follow, decided(reader.of_hand_in(earlier["id"])))):
        if twins := [one for one in own if _place(one) == _place(mark)]:
            own.remove(twin := max(twins, key=lambda one: one.decision == mark.decision))
            tables.update("marks", twin.id, **asdict(mark.decision))
        else:
            save(tables, later_id, mark.origin, mark.flag, mark.decision)
    is_same = without_layout(changes.old) == without_layout(changes.new)
    seen = {"reviewed": earlier["reviewed"], "unseen": earlier["unseen"]} if is_same else {"unseen": True}
    if not tables.get("hand_ins", later_id)["reviewed"]:
        tables.update("hand_ins", later_id, **seen)


def _place(mark: Mark) -> tuple[bool, int, int]:
    return mark.origin == "teacher", mark.flag.start, mark.flag.end


def unlink(tables: Tables, row: Row) -> None:
    """Take a version out of its line. The one before it takes its place."""
    for earlier in tables.find("hand_ins", replaced_by=row["id"]):
        tables.update("hand_ins", earlier["id"], replaced_by=row["replaced_by"])
    tables.update("hand_ins", row["id"], replaced_by=None)


def line_of(tables: Tables, row: Row) -> list[Row]:
    """All the versions of this file, the latest first."""
    while row["replaced_by"]:
        row = tables.get("hand_ins", row["replaced_by"])
    line = [row]
    for later in line:
        line += tables.find("hand_ins", replaced_by=later["id"])
    return line
