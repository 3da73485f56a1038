"""Teaching the encoder's adapter. Importing this needs the `train` extra."""

from functools import partial
from pathlib import Path

import numpy as np
import torch

from alek.base.arrays import Array, Part, bounds_of, length_groups
from alek.build.slips.generator import Lesson
from alek.build.training.course import Course, Heads, Plan, for_labels
from alek.build.training.encoder import TrainableEncoder
from alek.models.encoder.adapter import HEADS, Adapter
from alek.models.encoder.pieces import WINDOW, Pieces
from alek.models.encoder.pretrained import Pretrained
from alek.models.encoder.source import DEFAULT_ENCODER, Source

_STEP_PIECES = 640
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

    # Attention pads each sentence of a step to the longest, so a step's sentences are of like length.
    return Plan(length_groups(np.diff(edges).clip(max=WINDOW) + 2, _STEP_PIECES), read)


def widened(start: Adapter, labels: list[str]) -> Part:
    """The adapter's weights with a row for each label."""
    return start.weights | for_labels(start.weights, f"{HEADS}edit.", start.labels, labels)


def _lasting(encoder: Pretrained) -> Source:
    """How a scan finds this encoder again, from any folder and after any change on the hub."""
    if encoder.source.on_hub:
        return Source(encoder.source.name, encoder.folder.name)
    return Source(str(encoder.folder.resolve()))


def train_adapter(course: Course, pretrained: Pretrained, output: Path, start: Adapter | None = None) -> None:
    course.keep_labels(start.labels if start else [])
    encoder = TrainableEncoder(pretrained)
    heads = Heads(pretrained.width, len(course.labels)).to(encoder.device)
    weights = encoder.weights | {HEADS + name: weight for name, weight in heads.named_parameters()}
    for name, value in widened(start, course.labels).items() if start else ():
        weights[name].data.copy_(torch.from_numpy(value))

    prepare = partial(_steps, pretrained.pieces, encoder)
    course.teach(encoder.weights, heads, prepare, rate=_LATER_RATE if start else _RATE)

    training = {
        "minutes": round(course.done["seconds"] / 60),
        "tokens": course.done["tokens"],
        "seed": course.syllabus.seed,
    }
    training |= {"after": start.training} if start else {}
    arrays = {name: weight.detach().float().cpu().numpy() for name, weight in weights.items()}
    Adapter(output, _lasting(pretrained), pretrained.fingerprint, course.labels, arrays, training).write()


def first_weights(start: Path | None, encoder: str | None) -> tuple[Pretrained, Adapter | None]:
    """The encoder, and the adapter to go on from if there is one."""
    adapter = Adapter.read(start) if start else None
    source = adapter.source(encoder) if adapter else Source(encoder or DEFAULT_ENCODER)
    pretrained = Pretrained(source, source.fetch())
    if adapter:
        adapter.check(pretrained)
    return pretrained, adapter
