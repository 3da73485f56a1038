"""Teaching the context network on artificial errors. Importing this needs the `train` extra."""

from collections.abc import Callable

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper

from alek.arrays import Array, Part, length_groups, look_up, pack_strings
from alek.build.course import Course, Heads, Reader
from alek.build.rivals import build_rivals
from alek.build.slips.generator import Lesson
from alek.stats.clues import COUNT_CLUES, EMBEDDINGS, Counter, count_clues, embedding_rows, neighbours
from alek.stats.network import padded
from alek.stats.ngrams import ORDER, NgramModel, key_of
from alek.stats.precision import fast_dtype
from alek.text.batch import Batch
from alek.text.tagger import Tagger

WIDTH, _CLUE_WIDTH, _TOP_WIDTH = 112, 96, 160
_RATE, _STEP_TOKENS = 3e-3, 2048
_HIDDEN_WORD_SHARE = 0.02
_FORGOTTEN_USES = (0, 0, 0, 1, 1, 3, 8)
"""An essay is further from the corpus than the corpus's own sentences are, so lessons forget some more uses."""


class _Layers(torch.nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.embedding = torch.nn.Embedding(EMBEDDINGS, WIDTH)
        torch.nn.init.normal_(self.embedding.weight, std=0.1)
        self.clues = torch.nn.Sequential(
            torch.nn.Linear(COUNT_CLUES, _CLUE_WIDTH), torch.nn.ReLU(), torch.nn.Linear(_CLUE_WIDTH, WIDTH)
        )
        self.context = torch.nn.LSTM(WIDTH, WIDTH, 2, bidirectional=True)
        self.top = torch.nn.Linear(3 * WIDTH, _TOP_WIDTH)

    def forward(self, rows: torch.Tensor, clues: torch.Tensor, real: torch.Tensor) -> torch.Tensor:
        inputs = (self.embedding(rows).sum(dim=2) + self.clues(clues)) * real[..., None]
        inputs = inputs.to(self.top.weight.dtype)
        return torch.relu(self.top(torch.cat([self.context(inputs)[0], inputs], dim=2)))


def _counts_without(sound: Batch, model: NgramModel, forgotten: int) -> Counter:
    """The model was counted on the very sentences of the lesson. Take their share out, or it would give the answers."""
    words = [neighbours(sound, offset) for offset in range(1 - ORDER, 0)] + [sound.hashes]
    own = [np.unique(key_of(*words[-order:]), return_counts=True) for order in range(1, ORDER + 1)]

    def counts(keys: Array, order: int) -> Array:
        found = model.counts(keys)
        at = np.flatnonzero((found > 0) & (found < 100))
        uses = look_up(*own[order - 1], keys[at])
        left = found[at] - uses - forgotten * (uses > 0) * (keys[at] % np.uint64(3) == 0)
        found[at] = left * (left >= model.cutoffs[:, order - 1].min())
        return found

    return counts


def train_network(
    course: Course, tagger: Tagger, model: NgramModel, teacher: Callable[[Batch], Array] | None = None
) -> Part:
    layers, heads = _Layers(), Heads(_TOP_WIDTH, len(course.labels))
    for module in (layers.context, layers.top):
        module.to(fast_dtype(torch.device("cpu")))
    rivals = build_rivals(course.lexicon)

    def prepare(lesson: Lesson) -> tuple[list[Array], Reader]:
        batch, random = tagger.tag(lesson.batch), np.random.default_rng(course.done["lesson"])
        by_type, tags = embedding_rows(batch, course.lexicon)
        rows = np.column_stack([by_type[batch.type_ids], tags])
        rows[(random.random(len(rows)) < _HIDDEN_WORD_SHARE) & (rows[:, 0] > 300), 0] = 0
        counts = _counts_without(lesson.sound, model, int(random.choice(_FORGOTTEN_USES)))
        clues = count_clues(batch, course.lexicon, rivals, counts)

        def read(sentences: Array) -> torch.Tensor:
            tokens, real = padded(batch, sentences)
            states = layers(*map(torch.from_numpy, (rows[tokens], clues[tokens], real)))
            return torch.as_tensor(states.transpose(0, 1)[torch.from_numpy(real.T)])

        return length_groups(batch.lengths, _STEP_TOKENS), read

    course.teach(dict(layers.named_parameters()), heads, prepare, rate=_RATE, teacher=teacher)
    embedding = _array(layers.embedding.weight)
    steps = np.abs(embedding).max(axis=1, keepdims=True) / 63
    return rivals | {
        "graph": np.frombuffer(_graph(layers), np.uint8),
        "embedding": np.round(embedding / steps).astype(np.int8),
        "embedding_steps": steps.astype(np.float16),
        "labels": pack_strings(course.labels),
        "tokens": np.array(course.done["tokens"]),
        **{name: _array(weight).astype(np.float16) for name, weight in heads.named_parameters()},
    }


def _array(weight: torch.Tensor) -> Array:
    """Rounded to 16 bits, which halves the file."""
    return np.asarray(weight.detach().half().float().numpy())


def _graph(layers: _Layers) -> bytes:
    """The layers above the embeddings, for ONNX Runtime."""
    weights = {name: _array(weight) for name, weight in layers.named_parameters()}
    constants = {"flat": np.array([0, 0, -1])}
    nodes = []

    def node(kind: str, *inputs: str, **attributes: object) -> str:
        nodes.append(helper.make_node(kind, inputs, [f"step{len(nodes)}"], **attributes))
        return f"step{len(nodes) - 1}"

    def linear(name: str, values: str) -> str:
        constants.update({name: weights[f"{name}.weight"].T, f"{name}.bias": weights[f"{name}.bias"]})
        return node("Add", node("MatMul", values, name), f"{name}.bias")

    def gates(name: str) -> Array:
        """PyTorch orders them input, forget, cell, output; ONNX input, output, forget, cell."""
        both = np.stack([weights[f"context.{name}{direction}"] for direction in ("", "_reverse")])
        return np.concatenate([np.split(both, 4, axis=1)[gate] for gate in (0, 3, 1, 2)], axis=1)

    states = inputs = node("Add", "words", linear("clues.2", node("Relu", linear("clues.0", "clues"))))
    for layer in range(layers.context.num_layers):
        own = {
            f"input{layer}": gates(f"weight_ih_l{layer}"),
            f"state{layer}": gates(f"weight_hh_l{layer}"),
            f"bias{layer}": np.hstack([gates(f"bias_ih_l{layer}"), gates(f"bias_hh_l{layer}")]),
        }
        constants |= own
        states = node("LSTM", states, *own, "lengths", hidden_size=WIDTH, direction="bidirectional")
        states = node("Reshape", node("Transpose", states, perm=[0, 2, 1, 3]), "flat")
    output = node("Relu", linear("top", node("Concat", states, inputs, axis=2)))

    def by_token(name: str, width: int) -> onnx.ValueInfoProto:
        return helper.make_tensor_value_info(name, onnx.TensorProto.FLOAT, ["position", "sentence", width])

    lengths = helper.make_tensor_value_info("lengths", onnx.TensorProto.INT32, ["sentence"])
    graph = helper.make_graph(
        nodes,
        "context",
        [by_token("words", WIDTH), by_token("clues", COUNT_CLUES), lengths],
        [by_token(output, _TOP_WIDTH)],
        [numpy_helper.from_array(array, name) for name, array in constants.items()],
    )
    return bytes(
        helper.make_model(graph, opset_imports=[helper.make_opsetid("", 17)], ir_version=8).SerializeToString()
    )
