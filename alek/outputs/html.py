"""Marked essays and a class overview, as one page that needs no other file."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TextIO

from alek.documents.document import Unread
from alek.feedback.points import first_explanations, main_points
from alek.flag import MECHANICAL_KINDS, Flag
from alek.outputs.parts import evidence as wording
from alek.outputs.parts.hints import hinted
from alek.outputs.parts.packing import Packed, pack
from alek.outputs.parts.pages import page
from alek.outputs.results import Result, Tally, distinct_titles, per_thousand, word_count

_COMMONEST = 15
_MOST_ESSAYS_UNPACKED = 100
_BREAK = re.compile(r"[\r\n\u2028\u2029\x0b\x0c\x85]\s*")
_WRAPPED_WIDTHS = range(40, 200)


class _Mark(NamedTuple):
    before: str
    """The text since the last mark."""
    flag: Flag
    number: int
    """Of the note that explains it."""
    times: int
    """How many marks that note serves; 0 for a repeat, which has no note of its own."""


@dataclass
class _Paragraph:
    marks: list[_Mark] = field(default_factory=list)
    rest: str = ""

    @property
    def explained(self) -> list[_Mark]:
        return [mark for mark in self.marks if mark.times]


def _paragraph_ends(text: str) -> Iterator[int]:
    line_start = 0
    for found in _BREAK.finditer(text):
        line, line_start = text[line_start : found.start()].rstrip(), found.end()
        unfinished = len(line) in _WRAPPED_WIDTHS and line[-1] not in ".!?:"
        if len(f"{found[0]}.".splitlines()) > 2 or not (unfinished or text[line_start : line_start + 1].islower()):
            yield found.end()
    yield len(text)


def _paragraphs(text: str, flags: list[Flag], evidence: bool) -> Iterator[_Paragraph]:
    firsts = range(len(flags)) if evidence else first_explanations(flags)
    times = Counter(firsts)
    numbers = {first: number for number, first in enumerate(times, 1)}
    done = at = 0
    paragraph = _Paragraph()
    for end in _paragraph_ends(text):
        while at < len(flags) and flags[at].start < end:
            paragraph.marks.append(_Mark(text[done : flags[at].start], flags[at], numbers[firsts[at]], times[at]))
            done, at = flags[at].end, at + 1
        if done <= end:
            paragraph.rest, done = text[done:end].rstrip(), end
            if paragraph.marks or paragraph.rest:
                yield paragraph
            paragraph = _Paragraph()


def _commonest_words(results: list[Result]) -> list[dict[str, Any]]:
    """Ranked by how many essays have them, so that one writer's habit does not speak for the class."""
    found: defaultdict[tuple[str, str], list[tuple[int, Flag]]] = defaultdict(list)
    for number, (_, flags) in enumerate(results):
        for flag in flags:
            found[" ".join(flag.text.lower().split()), flag.kind].append((number, flag))
    rows = []
    for (_, kind), uses in found.items():
        text = Counter(flag.text for _, flag in uses).most_common(1)[0][0]
        fixes = Counter(fix for _, flag in uses if flag.text == text for fix in wording.fixes(flag)[:1])
        fix = fixes.most_common(1)[0][0] if fixes else ""
        rows.append({"text": text, "kind": kind, "fix": fix, "essays": len(dict(uses)), "flags": len(uses)})
    return sorted(rows, key=lambda row: (row["essays"], row["flags"]), reverse=True)[:_COMMONEST]


def _packed(essays: list[dict[str, Any]], evidence: bool) -> Packed:
    def notes(number: int, paragraph: _Paragraph) -> str:
        return page("notes.html", id=f"e{number}", paragraph=paragraph, wording=wording, evidence=evidence)

    return pack([[notes(at, one) for one in essay["paragraphs"] if one.marks] for at, essay in enumerate(essays, 1)])


def render(
    results: Iterable[Result], hints: bool = False, evidence: bool = False, unread: Sequence[Unread] = ()
) -> str:
    """`hints` hides the fixes; `evidence` unfolds each flag's figures and adds tag names."""
    tally = Tally(unread=unread)
    marked = [(document, hinted(flags) if hints else flags) for document, flags in tally.watch(results)]
    essays: list[dict[str, Any]] = [
        {
            "name": name,
            "file": document.path if document.student else document.file,
            "words": (words := word_count(document.text)),
            "flags": len(flags),
            "rate": per_thousand(len(flags), words),
            "paragraphs": list(_paragraphs(document.text, flags, evidence)),
            "points": main_points(flags),
            "unread_parts": document.unread_parts,
        }
        for name, (document, flags) in zip(distinct_titles([document for document, _ in marked]), marked, strict=True)
    ]
    partly = [(one["name"], f"Only partly read: {part}.") for one in essays for part in one["unread_parts"]]
    return page(
        "essays.html",
        essays=essays,
        unread=[(one.title, one.reason) for one in unread] + partly,
        wholly_unread=len(unread),
        packed=_packed(essays, evidence) if len(essays) > _MOST_ESSAYS_UNPACKED else None,
        tally=tally,
        rate=per_thousand(tally.kinds.total(), tally.words),
        highest=max([1, *(essay["rate"] for essay in essays)]),
        commonest=_commonest_words(marked),
        mechanical=MECHANICAL_KINDS,
        wording=wording,
        hints=hints,
        evidence=evidence,
    )


def write(
    results: Iterable[Result], out: TextIO, hints: bool = False, evidence: bool = False, unread: Sequence[Unread] = ()
) -> None:
    out.write(render(results, hints, evidence, unread))
