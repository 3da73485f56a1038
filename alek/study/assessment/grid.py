"""A verdict for each essay and word."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from alek.documents.document import Document
from alek.flag import Flag
from alek.outputs.results import Result, concordance_line
from alek.settings import Settings
from alek.store.model import Model, bundled
from alek.study.assessment.uses import WordUse, find_uses

UNUSED, RIGHT, MISUSED = VERDICTS = ("unused", "right", "misused")


def whole_scan(settings: Settings) -> Settings:
    """The settings for the flags of an assessment. A flag that concerns a word may lie some way from it."""
    return replace(settings, words=(), examples=False)


@dataclass(frozen=True)
class Cell:
    """One essay's uses of one word."""

    document: Document
    word: str
    uses: list[WordUse]

    @property
    def misuses(self) -> list[WordUse]:
        return [use for use in self.uses if use.flags]

    @property
    def flags(self) -> list[Flag]:
        return [flag for use in self.uses for flag in use.flags]

    @property
    def verdict(self) -> str:
        return MISUSED if self.misuses else RIGHT if self.uses else UNUSED

    def to_dict(self) -> dict[str, Any]:
        document = self.document
        return {
            "file": document.file,
            "essay": document.essay,
            "title": document.title,
            "score": document.score,
            "word": self.word,
            "uses": len(self.uses),
            "misuses": len(self.misuses),
            "verdict": self.verdict,
            "lines": [
                concordance_line(document, use.start, use.end, use.sentence, next(iter(use.flags), None))
                | {"misuse": bool(use.flags), "misspelled": use.misspelled}
                | {"flags": [flag.to_dict() for flag in use.flags]}
                for use in self.uses
            ],
        }


@dataclass(frozen=True)
class Grid:
    words: list[str]
    """As they were given, in lower case and without repeats."""
    rows: list[list[Cell]]
    """For each essay, a cell for each word."""


def grid_of(results: Iterable[Result], words: Sequence[str], model: Model | None = None) -> Grid:
    """`results` hold the flags of a `whole_scan`, or those that a teacher let stand."""
    results, model = list(results), model or bundled()
    terms = list({term.name: term for term in map(model.term, words)}.values())
    documents = [document for document, _ in results]
    found = find_uses(documents, [flags for _, flags in results], terms, model) if terms else [{} for _ in results]
    rows = [[Cell(document, *one) for one in uses.items()] for document, uses in zip(documents, found, strict=True)]
    return Grid([term.name for term in terms], rows)
