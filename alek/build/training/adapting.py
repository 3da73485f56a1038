"""What `alek train` does: teaching either network on a user's edited text, corrected essays, or both."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import torch

from alek.base import workers
from alek.build.counting.corpus import Source
from alek.build.lessons.corrected import exercises_in
from alek.build.lessons.exercises import Exercise
from alek.build.lessons.practice import practice_material
from alek.build.lessons.syllabus import Mix, Syllabus
from alek.build.training.adapter import first_weights, train_adapter
from alek.build.training.course import Budget, Course
from alek.build.training.network import train_network
from alek.build.training.runs import digest, planted_in, sentence_pool
from alek.checker import Checker
from alek.errors import AlekError
from alek.settings import Settings
from alek.store import parts
from alek.store.model import bundled
from alek.study.evaluation.edits import GoldEssay
from alek.study.evaluation.scoring import Figures, evaluate

_POOL_TOKENS = 10_000_000
_FEWEST_TEXTS = 10
_FEWEST_SENTENCES = {"standard": 12_000, "deep": 2_000}
"""Fewer are filled up from the practice material, since a network would learn them by heart and forget the rest."""
_PASSES = {"standard": 3, "deep": 2}
_CORPUS_MINUTES = 120
_CORRECTED_ALONE, _WITH_CORPUS = Mix(0, 0, 0.85, 0.15), Mix(0.2, 0.2, 0.5, 0.1)


class Outcome(NamedTuple):
    done: dict[str, Any]
    """The seconds, steps and tokens of the whole run, and its last loss."""
    held_back: int = 0
    before: Figures | None = None
    after: Figures | None = None


def _parted(essays: Sequence[GoldEssay]) -> tuple[list[GoldEssay], list[GoldEssay]]:
    """Those to learn from, and about a tenth to measure on."""
    distinct = sorted({essay.text for essay in essays}, key=digest)
    if len(distinct) < _FEWEST_TEXTS:
        needed = f"it takes {_FEWEST_TEXTS} to hold some back (in the markup, a blank line ends a text)"
        raise AlekError(f"the number of different corrected texts is {len(distinct)}, and {needed}.")
    if not any(essay.edits for essay in essays):
        raise AlekError("the texts hold no correction; give M2, JSON Lines with edits, or text with {wrong|right}.")
    held_back = set(distinct[::_FEWEST_TEXTS])
    return [one for one in essays if one.text not in held_back], [one for one in essays if one.text in held_back]


@dataclass
class Training:
    method: str
    output: Path
    folder: Path
    """For the checkpoint and the sentences."""
    start: Path | None
    encoder: str | None
    seed: int
    jobs: int | None

    def _filled_up(self, own: list[Exercise]) -> list[Exercise]:
        missing = _FEWEST_SENTENCES[self.method] - len(own)
        if not own or missing <= 0:
            return own
        practice = practice_material().taught
        Random(self.seed).shuffle(practice)
        return own + exercises_in(practice[:missing])[:missing]

    def _syllabus(self, sources: Sequence[Source], own: list[Exercise]) -> Syllabus:
        corrected = self._filled_up(own)
        if not sources:
            return Syllabus(None, self.seed, corrected, mix=_CORRECTED_ALONE)
        sentences = sentence_pool(sources, self.folder, _POOL_TOKENS, self.seed, self.jobs)
        if not own:
            return Syllabus(sentences, self.seed)
        return Syllabus(sentences, self.seed, corrected, planted_in(sentences, own, self.folder), _WITH_CORPUS)

    def _usual_budget(self, syllabus: Syllabus) -> Budget:
        if not syllabus.corrected:
            return Budget(minutes=_CORPUS_MINUTES)
        tokens = sum(len(one.tokens) for one in syllabus.corrected)
        return Budget(round(_PASSES[self.method] * tokens / syllabus.mix.corrected))

    def _figures(self, essays: Sequence[GoldEssay], weights: Path | None) -> Figures:
        file = weights and str(weights)
        own = {"adapter": file, "encoder": self.encoder} if self.method == "deep" else {"network": file}
        checker = Checker(Settings(method=self.method, threads=self.jobs, **own), bundled())  # type: ignore[arg-type]
        return evaluate(essays, checker.pipe(essay.text for essay in essays))

    def run(self, sources: Sequence[Source], essays: Sequence[GoldEssay], budget: Budget | None) -> Outcome:
        taught, held_back = _parted(essays) if essays or not sources else ([], [])
        # A start that does not fit is refused before the long work begins.
        encoder = first_weights(self.start, self.encoder) if self.method == "deep" else None
        if self.start and not encoder:
            bundled().network_in(str(self.start))
        torch.set_num_threads(self.jobs or workers.all_cores())
        syllabus = self._syllabus(sources, exercises_in(taught))
        name = f"checkpoint-{digest(self.method, taught, self.start, self.seed)}" if taught else "checkpoint"
        course = Course(syllabus, self.folder / f"{name}.pt", budget or self._usual_budget(syllabus))
        before = self._figures(held_back, self.start) if held_back and self.start else None
        if encoder:
            train_adapter(course, encoder[0], self.output, encoder[1])
        else:
            parts.save(self.output, train_network(course, parts.decode(self.start) if self.start else None))
        after = self._figures(held_back, self.output) if held_back else None
        return Outcome(dict(course.done), len(held_back), before, after)
