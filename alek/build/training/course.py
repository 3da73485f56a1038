"""The training loop that both networks share: timed, seeded, with checkpoints."""

import pickle
import time
from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import torch
from torch.nn import functional
from tqdm import tqdm

from alek.base.arrays import Array, Part
from alek.base.files import replacing
from alek.build.slips.generator import Lesson
from alek.build.training import pool as pools
from alek.build.training.optimizer import Optimizer
from alek.errors import AlekError
from alek.models.network import Verdict
from alek.text.lexicon import Lexicon

_CHECKPOINT_SECONDS = 60
_WARM_UP_STEPS = 100
_COOLING_SHARE = 0.45
_EDIT_WEIGHT, _NEW_LABEL_BIAS = 0.6, -3.0
_TEACHERS_SHARE = 0.75
"""Of the loss, where there is a teacher. Its chances say more of each token than a label does."""

Reader = Callable[[Array], torch.Tensor]
"""Gives a state for each token of the chosen sentences of a lesson."""


class Plan(NamedTuple):
    """How a lesson is taught."""

    groups: list[Array]
    """The sentences of each step."""
    read: Reader
    teacher: Verdict | None = None
    """What a trained network makes of the lesson, with the course's labels."""


class Heads(torch.nn.Module):
    """One head says whether a token is wrong; the other, given that it is, names the edit."""

    def __init__(self, width: int, labels: int) -> None:
        super().__init__()
        self.wrong, self.edit = torch.nn.Linear(width, 1), torch.nn.Linear(width, labels)
        torch.nn.init.constant_(self.wrong.bias, -2.0)

    def forward(self, states: torch.Tensor, labels: torch.Tensor) -> torch.Tensor:
        states, labelled = states.float(), labels >= 0
        found = functional.binary_cross_entropy_with_logits(self.wrong(states)[:, 0], labelled.float(), reduction="sum")
        named = functional.cross_entropy(self.edit(states[labelled]), labels[labelled], reduction="sum")
        return (found + _EDIT_WEIGHT * named) / len(states)

    def imitate(self, states: torch.Tensor, teacher: Verdict, tokens: Array) -> torch.Tensor:
        """The same loss, with the teacher's chances for these tokens as the labels."""
        states, chances = states.float(), torch.from_numpy(teacher.odds[tokens]).sigmoid()
        suspect = np.isin(tokens, teacher.suspects)
        edits = torch.from_numpy(teacher.edits[np.searchsorted(teacher.suspects, tokens[suspect])]).softmax(dim=1)
        found = functional.binary_cross_entropy_with_logits(self.wrong(states)[:, 0], chances, reduction="sum")
        named = functional.cross_entropy(self.edit(states[suspect]), edits, reduction="none") @ chances[suspect]
        return (found + _EDIT_WEIGHT * named) / len(states)


def for_labels(weights: Part, head: str, earlier: list[str], labels: list[str]) -> Part:
    """A trained head of edits with a row for each label. A new one starts as a faint copy of its open label's."""
    rows, new = pools.label_numbers(labels, earlier), ~np.isin(labels, earlier)
    weight, bias = f"{head}weight", f"{head}bias"
    return {weight: weights[weight][rows], bias: weights[bias][rows] + _NEW_LABEL_BIAS * new}


def _loss(heads: Heads, plan: Plan, sentences: Array, tokens: Array, labels: Array) -> torch.Tensor:
    states = plan.read(sentences)
    loss: torch.Tensor = heads(states, torch.from_numpy(labels[tokens]).to(states.device))
    return loss.lerp(heads.imitate(states, plan.teacher, tokens), _TEACHERS_SHARE) if plan.teacher else loss


@dataclass
class Course:
    pool: pools.Pool
    lexicon: Lexicon
    checkpoint: Path
    minutes: float
    seed: int

    def __post_init__(self) -> None:
        torch.manual_seed(self.seed)
        try:
            self._saved: dict[str, Any] = torch.load(self.checkpoint, "cpu") if self.checkpoint.exists() else {}
        except (RuntimeError, EOFError, pickle.UnpicklingError) as error:
            raise AlekError(f"{self.checkpoint} is damaged; delete it to start afresh.") from error
        self.labels: list[str] = self._saved.get("labels") or pools.common_labels(self.pool, self.lexicon, self.seed)
        self.done = self._saved.get("done") or {"seconds": 0.0, "steps": 0, "tokens": 0, "lesson": 0, "group": 0}

    def teach(
        self,
        weights: dict[str, torch.Tensor],
        heads: Heads,
        prepare: Callable[[Lesson], Plan],
        *,
        rate: float,
        matrices: Collection[str] = (),
    ) -> None:
        """Train `weights` and `heads` until the minutes are used up, counting those of earlier runs.

        Muon trains the `matrices`.
        """
        weights = weights | {f"heads.{name}": weight for name, weight in heads.named_parameters()}
        optimizer = Optimizer(weights, self._saved, matrices)
        done, total = self.done, self.minutes * 60
        saved_at = done["seconds"]
        started = time.monotonic() - done["seconds"]
        layout = "{desc}: {percentage:3.0f}%|{bar}| {n:.0f}/{total:.0f} s{postfix}"
        with tqdm(desc="Training", total=total, initial=min(saved_at, total), bar_format=layout, disable=None) as bar:
            while done["seconds"] < total:
                lesson = pools.lesson(self.pool, self.lexicon, self.seed, done["lesson"])
                plan, labels = prepare(lesson), pools.label_numbers(lesson.labels, self.labels)
                for number in np.random.default_rng(done["lesson"]).permutation(len(plan.groups))[done["group"] :]:
                    own = lesson.batch.token_indexes(plan.groups[number])
                    loss = _loss(heads, plan, plan.groups[number], own, labels)
                    cooling = min((1 - done["seconds"] / total) / _COOLING_SHARE, 1)
                    optimizer.step(loss, rate * cooling * min((done["steps"] + 1) / _WARM_UP_STEPS, 1))
                    done["loss"] = done.get("loss", 0) + (loss.item() - done.get("loss", 0)) / min(
                        done["steps"] + 1, 200
                    )
                    done.update(steps=done["steps"] + 1, tokens=done["tokens"] + len(own), group=done["group"] + 1)
                    done["seconds"] = time.monotonic() - started
                    bar.set_postfix_str(f"{done['tokens']:,} tokens, loss {done['loss']:.3f}", refresh=False)
                    bar.update(min(done["seconds"], total) - bar.n)
                    if done["seconds"] >= min(saved_at + _CHECKPOINT_SECONDS, total):
                        saved_at = done["seconds"]
                        with replacing(self.checkpoint) as draft:
                            torch.save({"labels": self.labels, "done": done, **optimizer.state()}, draft)
                    if done["seconds"] >= total:
                        return
                done.update(lesson=done["lesson"] + 1, group=0)
