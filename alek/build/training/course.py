"""The training loop that both networks share: seeded, with checkpoints."""

import pickle
import time
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import torch
from torch.nn import functional
from tqdm import tqdm

from alek.base.arrays import Array, Part
from alek.base.files import replacing
from alek.build.lessons.syllabus import Syllabus
from alek.build.slips.generator import Lesson
from alek.build.training import pool as pools
from alek.build.training.optimizer import Optimizer
from alek.errors import AlekError
from alek.models.network import Verdict

_CHECKPOINT_SECONDS = 60
_WARM_UP_STEPS, _WARM_UP_SHARE = 100, 0.08
"""The rate is full after whichever comes first."""
_LOSS_STEPS = 200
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


class Budget(NamedTuple):
    """Training stops after these minutes if there are any, and else after these tokens. Earlier runs count."""

    tokens: int = 0
    minutes: float | None = None

    def used(self, done: dict[str, Any]) -> float:
        """From 0 to 1."""
        spent, allowed = (done["tokens"], self.tokens) if self.minutes is None else (done["seconds"], 60 * self.minutes)
        return min(spent / allowed, 1.0) if allowed else 1.0


@dataclass
class Course:
    syllabus: Syllabus
    checkpoint: Path
    budget: Budget

    def __post_init__(self) -> None:
        torch.manual_seed(self.syllabus.seed)
        try:
            self._saved: dict[str, Any] = torch.load(self.checkpoint, "cpu") if self.checkpoint.exists() else {}
        except (RuntimeError, EOFError, pickle.UnpicklingError) as error:
            raise AlekError(f"{self.checkpoint} is damaged; delete it to start afresh.") from error
        self.labels: list[str] = self._saved.get("labels") or self.syllabus.labels()
        self.done = self._saved.get("done") or {"seconds": 0.0, "steps": 0, "tokens": 0, "lesson": 0, "group": 0}

    def keep_labels(self, earlier: list[str]) -> None:
        """Those of the weights that training starts from keep their places, and the course's own follow."""
        if not self.done["steps"]:
            self.labels = list(dict.fromkeys([*earlier, *self.labels]))
        elif self.labels[: len(earlier)] != earlier:
            remedy = "delete it, or name another folder"
            raise AlekError(f"{self.checkpoint.parent} holds a run with another start; {remedy}.")

    def _steps(self, heads: Heads, prepare: Callable[[Lesson], Plan]) -> Iterator[tuple[torch.Tensor, int]]:
        """The loss and the tokens of each step, from where the checkpoint left off."""
        done = self.done
        while True:
            lesson = self.syllabus.lesson(done["lesson"])
            plan, labels = prepare(lesson), pools.label_numbers(lesson.labels, self.labels)
            for number in np.random.default_rng(done["lesson"]).permutation(len(plan.groups))[done["group"] :]:
                tokens = lesson.batch.token_indexes(plan.groups[number])
                yield _loss(heads, plan, plan.groups[number], tokens, labels), len(tokens)
            done.update(lesson=done["lesson"] + 1, group=0)

    def _count_step(self, loss: float, tokens: int, seconds: float) -> None:
        done = self.done
        steps, mean_loss = done["steps"] + 1, done.get("loss", 0)
        mean_loss += (loss - mean_loss) / min(steps, _LOSS_STEPS)
        done.update(steps=steps, tokens=done["tokens"] + tokens, group=done["group"] + 1)
        done.update(seconds=seconds, loss=mean_loss)

    def teach(
        self,
        weights: dict[str, torch.Tensor],
        heads: Heads,
        prepare: Callable[[Lesson], Plan],
        *,
        rate: float,
        matrices: Collection[str] = (),
    ) -> None:
        """Train `weights` and `heads` until the budget is used up. Muon trains the `matrices`."""
        weights = weights | {f"heads.{name}": weight for name, weight in heads.named_parameters()}
        optimizer = Optimizer(weights, self._saved, matrices)
        done, steps = self.done, self._steps(heads, prepare)
        saved_at, started = done["seconds"], time.monotonic() - done["seconds"]
        layout = "{desc}: {percentage:3.0f}%|{bar}| {remaining} left{postfix}"
        with tqdm(desc="Training", total=1, initial=self.budget.used(done), bar_format=layout, disable=None) as bar:
            while (used := self.budget.used(done)) < 1:
                loss, tokens = next(steps)
                warmth = max((done["steps"] + 1) / _WARM_UP_STEPS, used / _WARM_UP_SHARE)
                optimizer.step(loss, rate * min(warmth, 1) * min((1 - used) / _COOLING_SHARE, 1))
                self._count_step(loss.item(), tokens, time.monotonic() - started)
                bar.set_postfix_str(f"{done['tokens']:,} tokens, loss {done['loss']:.3f}", refresh=False)
                bar.update(self.budget.used(done) - bar.n)
                if done["seconds"] >= saved_at + _CHECKPOINT_SECONDS or self.budget.used(done) >= 1:
                    saved_at = done["seconds"]
                    with replacing(self.checkpoint) as draft:
                        torch.save({"labels": self.labels, "done": done, **optimizer.state()}, draft)
