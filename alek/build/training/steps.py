"""The steps of the rebuild that train or fit: the networks, the strengths of the word mistakes, and the ranker."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from alek.base import workers
from alek.build.counting.corpus import Source
from alek.build.lessons.corrected import exercises_in
from alek.build.lessons.practice import Material, practice_material
from alek.build.lessons.syllabus import Mix, Syllabus
from alek.build.record import checksum
from alek.build.training import ranker, strengths
from alek.build.training.runs import digest, evidence_in, planted_in, sentence_pool
from alek.checker import Checker
from alek.checks.mistakes import UNTELLABLE_ODDS
from alek.errors import requiring
from alek.models import ranking
from alek.models.encoder.source import DEFAULT_ENCODER
from alek.models.strengths import Strengths
from alek.settings import Settings
from alek.store import english, parts
from alek.store.model import bundled
from alek.study.evaluation.scoring import evaluate

if TYPE_CHECKING:
    from alek.build.training.course import Course

Notes = dict[str, Any]
"""What the bundle's record keeps of a step."""
_POOL_TOKENS, _EVERY_TOKEN = 44_000_000, 10**12


class Recipe(NamedTuple):
    file: str
    mix: Mix
    tokens: int
    """From recorded weights."""
    first_tokens: int
    """From nothing, slips alone come first."""
    encoder: str | None = None


RECIPES = {
    "network": Recipe("network.npz", Mix(0.25, 0.27, 0.36, 0.12), 10_000_000, 130_000_000),
    "adapter": Recipe("adapter.safetensors", Mix(0.05, 0.1, 0.82, 0.03), 750_000, 5_000_000, DEFAULT_ENCODER),
}


def _tokens_seen(weights: Path) -> int:
    if weights.suffix == ".npz":
        return int(parts.decode(weights, "name a network.npz that this step made")["tokens"])
    from alek.models.encoder.adapter import Adapter

    tokens, training = 0, Adapter.read(weights).training
    while training:
        tokens, training = tokens + training.get("tokens", 0), training.get("after", {})
    return tokens


@dataclass
class Trainer:
    sources: Sequence[Source]
    work: Path
    output: Path
    start: Path | None
    """A folder with recorded weights, or one such file."""
    tokens: int | None
    minutes: float | None
    jobs: int | None

    @cached_property
    def _material(self) -> Material:
        return practice_material()

    @cached_property
    def _lessons(self) -> Syllabus:
        folder, corrected = self.work / "lessons", exercises_in(self._material.taught)
        sentences = sentence_pool(self.sources, folder, _POOL_TOKENS, 0, self.jobs)
        return Syllabus(sentences, 0, corrected, planted_in(sentences, corrected, folder))

    def _recorded_weights(self, recipe: Recipe) -> Path | None:
        if self.start is None or self.start.is_file():
            return self.start if self.start and self.start.suffix == Path(recipe.file).suffix else None
        return self.start / recipe.file if (self.start / recipe.file).is_file() else None

    def _teach(self, recipe: Recipe, mix: Mix, tokens: int, share: float, start: Path | None, output: Path) -> "Course":
        """A count of tokens or minutes from the user is for the whole step, of which this phase has a `share`."""
        with requiring("train", "training the networks"):
            import torch

            from alek.build.training.adapter import first_weights, train_adapter
            from alek.build.training.course import Budget, Course
            from alek.build.training.network import train_network

        torch.set_num_threads(self.jobs or workers.all_cores())
        lessons, origin = self._lessons, checksum(start) if start else ""
        # Each round of training gets sentences and slips of its own.
        syllabus = Syllabus(lessons.pool, int(origin[:4] or "0", 16), lessons.corrected, lessons.planted, mix)
        name = digest(recipe.file, mix, origin, [one[:3] for one in lessons.corrected if mix.corrected])
        minutes = None if self.minutes is None else share * self.minutes
        budget = Budget(round(share * self.tokens) if self.tokens else tokens, minutes)
        course = Course(syllabus, self.work / f"checkpoint-{name}.pt", budget)
        if recipe.encoder:
            pretrained, adapter = first_weights(start, recipe.encoder)
            train_adapter(course, pretrained, output, adapter)
        else:
            earlier = parts.decode(start, "name a network.npz that this step made") if start else None
            parts.save(output, train_network(course, earlier))
        return course

    def train(self, step: str) -> Notes:
        recipe = RECIPES[step]
        start, share = self._recorded_weights(recipe), 1.0
        if start is None:
            start = self.work / f"first-{recipe.file}"
            share = recipe.tokens / (recipe.tokens + recipe.first_tokens)
            self._teach(recipe, Mix(), recipe.first_tokens, 1 - share, None, start)
        notes: Notes = {"start": checksum(start), "start tokens": _tokens_seen(start)}
        course = self._teach(recipe, recipe.mix, recipe.tokens, share, start, self.output / recipe.file)
        notes |= {"seed": course.syllabus.seed, "tokens": course.done["tokens"]}
        return notes | {"mix": recipe.mix._asdict(), "labels": len(course.labels)}

    def set_strengths(self) -> Notes:
        folder, entries = self.work / "corpus", english.mistakes()
        corpus = sentence_pool(self.sources, folder, _EVERY_TOKEN, 0, self.jobs, any_sentence=True)
        part = strengths.set_strengths(corpus, evidence_in(corpus, entries, folder), bundled().network)
        parts.save(self.output / "strengths.npz", part)
        found = Strengths(part)
        needed = {entry: max(own.needed_odds.values(), default=0) for entry in entries if (own := found.of(entry))}
        untellable = [f"{entry.origin}: {entry.text}\n" for entry in needed if needed[entry] >= UNTELLABLE_ODDS]
        (self.work / "only-supporting.txt").write_text("".join(untellable), "utf-8")
        return {"tokens": found.tokens, "entries": len(entries), "only supporting": len(untellable)}

    def fit_ranker(self, *, deep: bool) -> Notes:
        """With no adapter to ask, `deep` borrows the weights of `standard`."""
        essays = self._material.kept_out
        judges = [judge for judge in ranking.JUDGES if deep or judge != "encoder"]
        examples = {judge: list(ranker.examples(essays, ranker.SETTINGS[judge])) for judge in judges}
        fitted = {judge: ranker.fit(own) for judge, own in examples.items()}
        parts.save(self.output / "ranker.npz", ranking.pack({"encoder": fitted["network"]} | fitted))
        return {"texts": len(essays), "places": {judge: len(own) for judge, own in examples.items()}}

    def scores(self, *, deep: bool) -> Notes:
        """On the practice material that the networks never saw. The ranker was fitted on it."""
        essays, notes = self._material.kept_out, {}
        for method in ("standard", "deep") if deep else ("standard",):
            checker = Checker(Settings(method=method, threads=self.jobs), bundled())
            figures = evaluate(essays, checker.pipe(essay.text for essay in essays))
            notes[method] = {"detection F0.5": figures["detection"]["f0.5"]}
            notes[method] |= {name.replace("_", " "): figures[name] for name in ("flag_precision", "fix_precision")}
        return notes
