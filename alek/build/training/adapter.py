"""Teaching the encoder's adapter on artificial errors. Importing this needs the `train` extra."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np
import torch

from alek.base import workers
from alek.base.arrays import Array, Part, bounds_of, run_starts
from alek.build.counting import corpus
from alek.build.slips.generator import Lesson
from alek.build.training.course import Course, Heads, Plan, for_labels
from alek.build.training.encoder import TrainableEncoder
from alek.build.training.runs import sentence_pool
from alek.errors import AlekError
from alek.models.encoder.adapter import HEADS, Adapter
from alek.models.encoder.pieces import WINDOW, Pieces
from alek.models.encoder.pretrained import Pretrained
from alek.models.encoder.source import DEFAULT_ENCODER, Source
from alek.store import bundle

_POOL_TOKENS, _STEP_PIECES = 10_000_000, 640
_RATE, _LATER_RATE = 1e-3, 5e-4


def _steps(pieces: Pieces, encoder: TrainableEncoder, lesson: Lesson) -> Plan:
    batch = lesson.batch
    ids, bounds = pieces.split(batch)
    edges = bounds[batch.bounds]

    def read(sentences: Array) -> torch.Tensor:
        rows = [ids[edges[one] : edges[one + 1]][:WINDOW] for one in sentences]
        tokens, sizes = batch.token_indexes(sentences), np.array([len(row) for row in rows])
        within = np.minimum(bounds[tokens] - edges[batch.sentence_ids[tokens]], WINDOW - 1)
        return encoder(rows)[within + np.repeat(bounds_of(sizes)[:-1], batch.lengths[sentences])]

    order = np.random.default_rng(0).permutation(len(batch.lengths))
    steps = np.cumsum(np.diff(edges)[order] + 2) // _STEP_PIECES
    return Plan(np.split(order, run_starts(steps)[1:]), read)


def widened(start: Adapter, labels: list[str]) -> Part:
    """The adapter's weights with a row for each label."""
    return start.weights | for_labels(start.weights, f"{HEADS}edit.", start.labels, labels)


def _lasting(encoder: Pretrained) -> Source:
    """How a scan finds this encoder again, from any folder and after any change on the hub."""
    if encoder.source.on_hub:
        return Source(encoder.source.name, encoder.folder.name)
    return Source(str(encoder.folder.resolve()))


def train_adapter(course: Course, pretrained: Pretrained, output: Path, start: Adapter | None = None) -> None:
    old_labels = start.labels if start else []
    if not course.done["steps"]:
        course.labels = list(dict.fromkeys([*old_labels, *course.labels]))
    elif course.labels[: len(old_labels)] != old_labels:
        raise AlekError(
            f"{course.checkpoint.parent} holds a run with another start; delete it, or name another folder."
        )
    encoder = TrainableEncoder(pretrained)
    heads = Heads(pretrained.width, len(course.labels)).to(encoder.device)
    weights = encoder.weights | {HEADS + name: weight for name, weight in heads.named_parameters()}
    for name, value in widened(start, course.labels).items() if start else ():
        weights[name].data.copy_(torch.from_numpy(value))

    prepare = partial(_steps, pretrained.pieces, encoder)
    course.teach(encoder.weights, heads, prepare, rate=_LATER_RATE if start else _RATE)

    training = {"minutes": round(course.done["seconds"] / 60), "tokens": course.done["tokens"], "seed": course.seed}
    training |= {"after": start.training} if start else {}
    arrays = {name: weight.detach().float().cpu().numpy() for name, weight in weights.items()}
    Adapter(output, _lasting(pretrained), pretrained.fingerprint, course.labels, arrays, training).write()


def train_encoder(
    sources: Sequence[corpus.Source],
    folder: Path,
    output: Path,
    minutes: float,
    *,
    encoder: str | None,
    start: Path | None,
    seed: int,
    jobs: int | None,
) -> dict[str, float]:
    """Returns the seconds, steps and tokens of the whole run, and its last loss."""
    first = Adapter.read(start) if start else None
    source = first.source(encoder) if first else Source(encoder or DEFAULT_ENCODER)
    pretrained = Pretrained(source, source.fetch())
    if first:
        first.check(pretrained)
    torch.set_num_threads(jobs or workers.all_cores())
    sentences = sentence_pool(sources, folder, _POOL_TOKENS, seed, jobs)
    course = Course(sentences, bundle.analyzer().lexicon, folder / "checkpoint.pt", minutes, seed)
    train_adapter(course, pretrained, output, first)
    return dict(course.done)
