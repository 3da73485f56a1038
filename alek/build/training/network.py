"""Teaching the context network. Importing this needs the `train` extra."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import torch

from alek.base.arrays import Array, Part, length_groups, pack_strings, unpack_strings
from alek.build.slips.generator import Lesson
from alek.build.training import graph
from alek.build.training.course import Course, Heads, Plan, Reader, for_labels
from alek.build.training.network_clues import held_out_clues
from alek.build.training.pool import label_numbers
from alek.build.training.precision import fast_dtype
from alek.build.training.pruning import pruned
from alek.build.training.rivals import build_rivals
from alek.models.context.clues import FIGURES, PROFILE_SCALE, Clues
from alek.models.context.embeddings import EMBEDDINGS
from alek.models.context.profile_clues import WORD_WIDTH
from alek.models.context.rivals import Rivals
from alek.models.network import NETWORK_FORMAT, Network, Verdict, padded
from alek.store.model import bundled
from alek.text.batch import Batch

WIDTH, _CLUE_WIDTH, _TOP_WIDTH = 126, 128, 192
_UNITS = (126, 62)
"""Of each recurrent layer, in each direction. With its two spare units, each fills the processor's vectors exactly."""
_LEAST_TAUGHT_ODDS = -2.5
_RATE, _LATER_RATE, _STEP_TOKENS = 2.5e-3, 1.2e-3, 4096
_HIDDEN_WORD_SHARE, _NEVER_HIDDEN = 0.08, 300
"""Any but the commonest words is sometimes shown by its counts alone, as a word from a user's corpus will be."""
_FORGOTTEN_USES = (0, 0, 0, 1, 1, 3, 8)
"""An essay is further from the corpus than the corpus's own sentences are, so lessons forget some more uses."""


class Layers(torch.nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.embedding = torch.nn.Embedding(EMBEDDINGS, WIDTH)
        torch.nn.init.normal_(self.embedding.weight, std=0.1)
        self.profile = torch.nn.Linear(WORD_WIDTH, WIDTH, bias=False)
        self.clues = torch.nn.Sequential(
            torch.nn.Linear(FIGURES, _CLUE_WIDTH), torch.nn.ReLU(), torch.nn.Linear(_CLUE_WIDTH, WIDTH)
        )
        inputs = (WIDTH, *(2 * units for units in _UNITS))
        self.context = torch.nn.ModuleList(
            torch.nn.LSTM(width, units, bidirectional=True) for width, units in zip(inputs, _UNITS, strict=False)
        )
        self.top = torch.nn.Linear(inputs[-1] + WIDTH, _TOP_WIDTH)

    def forward(
        self, rows: torch.Tensor, profiles: torch.Tensor, figures: torch.Tensor, real: torch.Tensor
    ) -> torch.Tensor:
        inputs = self.embedding(rows).sum(dim=2) + self.profile(profiles * PROFILE_SCALE) + self.clues(figures)
        inputs = (inputs.clamp(-graph.INPUT_RANGE, graph.INPUT_RANGE) * real[..., None]).to(self.top.weight.dtype)
        states = inputs
        for layer in self.context:
            states = layer(states)[0]
        return torch.relu(self.top(torch.cat([states, inputs], dim=2)))

    def reader(self, batch: Batch, clues: Clues, hidden: Array) -> Reader:
        """The tokens in `hidden` are read as unknown words."""
        rows = np.hstack([clues.type_rows[batch.type_ids], clues.token_rows])
        rows[hidden & (rows[:, 0] > _NEVER_HIDDEN), 0] = 0

        def read(sentences: Array) -> torch.Tensor:
            tokens, real = padded(batch, sentences)
            inputs = rows[tokens], clues.word_profiles[batch.word_ids[tokens]], clues.figures[tokens], real
            return torch.as_tensor(self(*map(torch.from_numpy, inputs)).transpose(0, 1)[torch.from_numpy(real.T)])

        return read


def _start_from(part: Part, layers: Layers, heads: Heads, labels: list[str]) -> None:
    """Take over a trained network's weights."""
    weights = graph.weights_in(part["graph"].tobytes(), len(_UNITS)) | {
        "embedding.weight": part["embedding"] * part["embedding_steps"].astype(np.float32),
        **{name: part[name].astype(np.float32) for name in ("profile.weight", *dict(heads.named_parameters()))},
    }
    weights = pruned(weights, _UNITS, _TOP_WIDTH)
    layers.load_state_dict({name: torch.tensor(weights[name]) for name in layers.state_dict()})
    weights |= for_labels(weights, "edit.", unpack_strings(part["labels"]), labels)
    heads.load_state_dict({name: torch.tensor(weights[name]) for name in heads.state_dict()})


def _teacher(start: Part, layers: Layers, labels: list[str]) -> Callable[[Batch, Clues], Verdict] | None:
    """A network that is larger than the new one teaches it. Any other would only hold it back."""
    if len(start["graph"]) <= len(_graph(layers)):
        return None
    model = bundled()
    network = Network(start, model.lexicon, model.ngrams, model.profiles)
    rows, known = label_numbers(labels, network.labels), np.isin(labels, network.labels)

    def verdict(batch: Batch, clues: Clues) -> Verdict:
        own = network.read(batch, clues, _LEAST_TAUGHT_ODDS)
        return replace(own, edits=np.where(known, own.edits[:, rows], np.float32(-np.inf)))

    return verdict


def train_network(course: Course, start: Part | None = None) -> Part:
    model = bundled()
    course.keep_labels(unpack_strings(start["labels"]) if start else [])
    layers, heads = Layers(), Heads(_TOP_WIDTH, len(course.labels))
    teacher = None
    if start:
        _start_from(start, layers, heads, course.labels)
        teacher = _teacher(start, layers, course.labels)
    for module in (layers.context, layers.top):
        module.to(fast_dtype(torch.device("cpu")))
    rivals_part = build_rivals(model.lexicon)
    rivals = Rivals(rivals_part, model.lexicon)

    def prepare(lesson: Lesson) -> Plan:
        batch, random = model.analyzer.tagger.tag(lesson.batch), np.random.default_rng(course.done["lesson"])
        clues = held_out_clues(batch, lesson.time_frames, lesson.sound, rivals, int(random.choice(_FORGOTTEN_USES)))
        hidden = random.random(len(batch)) < _HIDDEN_WORD_SHARE
        groups = length_groups(batch.lengths, _STEP_TOKENS)
        return Plan(groups, layers.reader(batch, clues, hidden), teacher(batch, clues) if teacher else None)

    weights = dict(layers.named_parameters())
    matrices = [name for name in weights if ".weight_" in name or name in ("top.weight", "clues.2.weight")]
    course.teach(weights, heads, prepare, rate=_LATER_RATE if start else _RATE, matrices=matrices)
    tokens = course.done["tokens"] + (int(start["tokens"]) if start else 0)
    return rivals_part | exported(layers, heads) | {"labels": pack_strings(course.labels), "tokens": np.array(tokens)}


def _graph(layers: Layers) -> Array:
    weights = {name: _array(weight) for name, weight in layers.named_parameters()}
    return np.frombuffer(graph.export(weights, len(_UNITS)), np.uint8)


def exported(layers: Layers, heads: Heads) -> Part:
    embedding = _array(layers.embedding.weight)
    steps = np.abs(embedding).max(axis=1, keepdims=True).clip(min=1e-3) / 63
    return {
        "format": np.array(NETWORK_FORMAT),
        "graph": _graph(layers),
        "embedding": np.round(embedding / steps).astype(np.int8),
        "embedding_steps": steps.astype(np.float16),
        "profile.weight": _array(layers.profile.weight).astype(np.float16),
        **{name: _array(weight).astype(np.float16) for name, weight in heads.named_parameters()},
    }


def _array(weight: torch.Tensor) -> Array:
    """Rounded to 16 bits, which halves the file."""
    return np.asarray(weight.detach().half().float().numpy())
