"""An encoder's layers as ONNX graphs, with their products in whole numbers.

Sequences lie end to end, so nothing is padded. Each piece has a scale of its own and attention runs sequence by
sequence, so no sequence affects another, down to the last bit.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from onnx import GraphProto, NodeProto, TensorProto, helper, numpy_helper

from alek.base.arrays import Array, Part
from alek.models.encoder.pretrained import ATTENDED, KEY, NARROWED, NORMS, QUERY, VALUE, WIDENED, Pretrained
from alek.models.encoder.sessions import open_session

_WEIGHT_LEVELS = 63
"""Seven bits. AVX2 adds two products in 16 bits, and 2 * 255 * 63 just fits."""
_SMOOTHING = 0.55
_MIDDLE, _LOW_ZERO = 128, 40
"""Which of the 256 levels stands for zero: an activation's output has few negative values, and those are small."""
_OPERATORS = [helper.make_opsetid("", 20), helper.make_opsetid("com.microsoft", 1)]


class Graph:
    """Collects nodes. An input is the name of a value, or an array that becomes a constant."""

    def __init__(self, name: str = "value", samples: Sequence[Array] | None = None) -> None:
        """`samples` has typical rows for each call of `products`. Without them the products are in 32 bits."""
        self._name, self._samples = name, samples
        self._nodes: list[NodeProto] = []
        self._constants: list[TensorProto] = []
        self.factors: list[str] = []
        """The values that go into products."""

    def node(self, kind: str, *inputs: str | Array, **attributes: Any) -> str:
        names = [one if isinstance(one, str) else self._constant(one) for one in inputs]
        output = f"{self._name}{len(self._nodes)}"
        self._nodes.append(helper.make_node(kind, names, [output], **attributes))
        return output

    def _constant(self, array: Array) -> str:
        self._constants.append(numpy_helper.from_array(array, f"{self._name}_constant{len(self._constants)}"))
        return str(self._constants[-1].name)

    def products(self, rows: str, modules: Sequence[tuple[Array, Array]], zero: int = _MIDDLE) -> list[str]:
        """The rows times each module's weight (outputs by inputs), plus its bias."""
        self.factors.append(rows)
        if self._samples is None:
            return [self.node("Add", self.node("MatMul", rows, weight.T), bias) for weight, bias in modules]
        sample = self._samples[len(self.factors) - 1]
        # A few channels are far larger than the rest, and would leave those no bits. The weights take part of that.
        centre = np.median(sample, axis=0) if zero == _MIDDLE else np.zeros_like(sample[0])
        largest = np.abs(sample - centre).max(axis=0).clip(min=0.5)
        heaviest = np.max([np.abs(weight).max(axis=0) for weight, _ in modules], axis=0).clip(min=1e-4)
        damping = heaviest ** (1 - _SMOOTHING) / largest**_SMOOTHING
        centred = self.node("Sub", rows, centre) if centre.any() else rows
        levels, steps = self.in_steps(self.node("Mul", centred, damping), zero)
        outputs = []
        for weight, bias in modules:
            whole, weight_steps = whole_numbers(weight / damping)
            # The bias makes up for the centre, and for what rounding the weights does to an average row.
            mean = sample.mean(axis=0)
            # Not `@`: BLAS rounds differently with each number of threads, and the graph must always be the same.
            exact = np.einsum("oi,i->o", weight, mean)
            shift = exact - np.einsum("oi,i->o", whole, (mean - centre) * damping) * weight_steps
            outputs.append(self.node("Add", self.whole_product(levels, steps, whole, weight_steps, zero), bias + shift))
        return outputs

    def in_steps(self, rows: str, zero: int = _MIDDLE) -> tuple[str, str]:
        """The rows in eight bits, and the value of each row's step."""
        across = np.array([1])
        above = self.node("Mul", self.node("ReduceMax", rows, across), _number(1 / (255 - zero)))
        below = self.node("Mul", self.node("ReduceMin", rows, across), _number(-1 / zero))
        steps = self.node("Max", above, below, _number(1e-20))
        listed = self.node("Squeeze", steps, across)
        zeros = self.node("Expand", np.array(zero, np.uint8), self.node("Shape", listed))
        return self.node("QuantizeLinear", rows, listed, zeros, axis=0), steps

    def whole_product(self, levels: str, steps: str, whole: Array, weight_steps: Array, zero: int = _MIDDLE) -> str:
        factors = levels, whole.T, _number(1), weight_steps, np.array(zero, np.uint8)
        return self.node("Mul", self.node("MatMulIntegerToFloat", *factors, domain="com.microsoft"), steps)

    def finished(self, inputs: Sequence[str], outputs: Sequence[str], counts: Sequence[str] = ()) -> GraphProto:
        """`inputs` and `outputs` are matrices of real numbers, and `counts` further inputs: lists of whole ones."""
        real = partial(helper.make_tensor_value_info, elem_type=TensorProto.FLOAT, shape=[None, None])
        whole = partial(helper.make_tensor_value_info, elem_type=TensorProto.INT64, shape=[None])
        taken = [*map(real, inputs), *map(whole, counts)]
        return helper.make_graph(self._nodes, self._name, taken, list(map(real, outputs)), self._constants)


def _number(value: float) -> Array:
    return np.array(value, np.float32)


def whole_numbers(weight: Array) -> tuple[Array, Array]:
    """A weight in seven bits, and the value of one step for each of its outputs."""
    steps = np.maximum(weight.max(axis=1), -weight.min(axis=1)).clip(min=1e-12) / np.float32(_WEIGHT_LEVELS)
    levels = weight / steps[:, None]
    return np.round(levels, out=levels).astype(np.int8), steps


def serialized(graph: GraphProto) -> bytes:
    return bytes(helper.make_model(graph, opset_imports=_OPERATORS, ir_version=9).SerializeToString())


def _attention(encoder: Pretrained) -> GraphProto:
    """For one sequence."""
    graph, inputs = Graph("attention"), ("queries", "keys", "values")
    by_head = np.array([0, encoder.heads, -1])
    queries, keys, values = (
        graph.node("Transpose", graph.node("Reshape", name, by_head), perm=order)
        for name, order in zip(inputs, ([1, 0, 2], [1, 2, 0], [1, 0, 2]), strict=True)
    )
    mixed = graph.node("MatMul", graph.node("Softmax", graph.node("MatMul", queries, keys)), values)
    output = graph.node("Reshape", graph.node("Transpose", mixed, perm=[1, 0, 2]), np.array([0, -1]))
    return graph.finished(inputs, [output])


def _module(weights: Part, name: str) -> tuple[Array, Array]:
    return weights[f"{name}.weight"], weights[f"{name}.bias"]


def _activated(graph: Graph, encoder: Pretrained, rows: str) -> str:
    if encoder.approximation is None:
        return graph.node("Relu", rows)
    return graph.node("Gelu" if encoder.approximation == "none" else "FastGelu", rows, domain="com.microsoft")


def _layer(encoder: Pretrained, weights: Part, graph: Graph) -> str:
    def norm(rows: str, name: str) -> str:
        return graph.node("LayerNormalization", rows, *_module(weights, name), epsilon=encoder.epsilon)

    weight, bias = _module(weights, QUERY)
    scale = np.float32((encoder.width / encoder.heads) ** -0.5)
    keys, values = graph.products("states", [_module(weights, KEY), _module(weights, VALUE)])
    wanted = graph.node("Gather", "states", "wanted")
    [queries] = graph.products(wanted, [(weight * scale, bias * scale)])
    sequences = [
        graph.node("SplitToSequence", queries, "counts"),
        graph.node("SplitToSequence", keys, "lengths"),
        graph.node("SplitToSequence", values, "lengths"),
    ]
    mixed = graph.node("ConcatFromSequence", graph.node("SequenceMap", *sequences, body=_attention(encoder)), axis=0)
    [attended] = graph.products(mixed, [_module(weights, ATTENDED)])
    states = norm(graph.node("Add", attended, wanted), NORMS[0])
    [widened] = graph.products(states, [_module(weights, WIDENED)])
    [narrowed] = graph.products(_activated(graph, encoder, widened), [_module(weights, NARROWED)], _LOW_ZERO)
    return norm(graph.node("Add", narrowed, states), NORMS[1])


def _head(encoder: Pretrained, weights: Part, graph: Graph) -> str:
    [rows] = graph.products("states", [_module(weights, "dense")])
    rows = _activated(graph, encoder, rows)
    rows = graph.node("LayerNormalization", rows, *_module(weights, "layer_norm"), epsilon=encoder.epsilon)
    return graph.node("LogSoftmax", *graph.products(rows, [_module(weights, "decoder")]))


def _export(define: Callable[[Graph], str], sample: Part, exact: bool) -> tuple[bytes, Array]:
    """The graph reads the sample in 32 bits first, which sets its scales for good."""
    counts = [name for name in sample if name != "states"]
    graph = Graph()
    output = define(graph)
    # The first product's input is the graph's own.
    tapped = serialized(graph.finished(["states"], [output, *graph.factors[1:]], counts))
    result, *factors = open_session(tapped).run(None, sample)
    del tapped
    if not exact:
        graph = Graph(samples=[sample["states"], *factors])
        output = define(graph)
    return serialized(graph.finished(["states"], [output], counts)), result


def export_layer(encoder: Pretrained, weights: Part, sample: Part, *, exact: bool) -> tuple[bytes, Array]:
    """The graph, and what it makes of the sample. `sessions.layer_inputs` describes its inputs."""
    return _export(partial(_layer, encoder, weights), sample, exact)


def export_head(encoder: Pretrained, states: Array, *, exact: bool) -> bytes:
    """The graph from masked pieces' `states` to the log probability of every piece in their place."""
    return _export(partial(_head, encoder, encoder.head()), {"states": states}, exact)[0]


def export_product(
    weight: Array, bias: Array | None = None, sample: Array | None = None, *, activated: bool = False
) -> bytes:
    """For training: one product of `rows`. A gradient has no bias and no typical size, and so no sample."""
    if bias is None or sample is None:
        graph = Graph()
        output = graph.whole_product(*graph.in_steps("rows"), *whole_numbers(weight))
    else:
        graph = Graph(samples=[sample])
        [output] = graph.products("rows", [(weight, bias)], _LOW_ZERO if activated else _MIDDLE)
    return serialized(graph.finished(["rows"], [output]))
