"""The context network's layers as an ONNX graph, with 8-bit recurrent layers that run twice as fast.

ONNX Runtime scales 8-bit values by the extremes of the whole batch, which would make one essay's flags depend on the
others. So each layer gets two spare units that always hold the extremes, and that nothing reads.
"""

import numpy as np
import onnx
from onnx import helper, numpy_helper

from alek.base.arrays import Array, Part
from alek.models.network import SPARE

INPUT_RANGE, _SATURATED = 4.0, 30.0
_LEVELS = 63
"""Seven bits, because processors without VNNI overflow on eight."""
DIRECTIONS = ("", "_reverse")
_SIGNS = np.array([1.0, -1.0], np.float32)


def _widened(matrix: Array, halves: int = 1) -> Array:
    """With zero columns for the spare units, after each direction's."""
    return np.hstack([np.pad(half, ((0, 0), (0, SPARE))) for half in np.hsplit(matrix, halves)])


def lstm_name(layer: int, weight: str, direction: str) -> str:
    return f"context.{layer}.{weight}_l0{direction}"


def _gates(weights: Part, layer: int, name: str, halves: int) -> Array:
    """By direction, input and gate unit. PyTorch orders the gates i, f, c, o, and ONNX i, o, f, c."""
    directions = []
    for direction in DIRECTIONS:
        own = weights[lstm_name(layer, name, direction)]
        gates = np.split(_widened(own, halves) if halves else own[:, None], 4)
        directions.append(np.vstack([np.pad(gates[gate], ((0, SPARE), (0, 0))) for gate in (0, 3, 1, 2)]).T)
    return np.stack(directions)


def _whole_numbers(matrix: Array) -> tuple[Array, Array]:
    """A matrix of inputs by outputs in seven bits, and the value of one step for each output."""
    steps = np.maximum(np.abs(matrix).max(axis=-2), 1e-6) / _LEVELS
    return np.round(matrix / steps[..., None, :]).astype(np.int8), steps.astype(np.float32)


def _lstm_constants(weights: Part, layer: int) -> Part:
    """In the order of the operator's inputs."""
    bias = (_gates(weights, layer, "bias_ih", 0) + _gates(weights, layer, "bias_hh", 0)).reshape(2, 4, -1)
    bias[:, :3, -SPARE:], bias[:, 3, -SPARE:] = _SATURATED, _SATURATED * _SIGNS
    matrices = {
        "input": _gates(weights, layer, "weight_ih", 1 + (layer > 0)),
        "state": _gates(weights, layer, "weight_hh", 1),
    }
    whole = {name: _whole_numbers(matrix) for name, matrix in matrices.items()}
    constants = {name: levels for name, (levels, _) in whole.items()}
    constants["bias"] = np.hstack([bias.reshape(2, -1), np.zeros_like(bias).reshape(2, -1)])
    for name, (_, step) in whole.items():
        constants |= {f"{name}_step": step, f"{name}_zero": np.zeros(step.shape, np.int8)}
    return {f"{name}{layer}": array for name, array in constants.items()}


def export(weights: Part, layers: int) -> bytes:
    """`weights` are named as in PyTorch."""
    constants = {
        "flat": np.array([0, 0, -1]),
        "high": np.array(INPUT_RANGE, np.float32),
        "low": np.array(-INPUT_RANGE, np.float32),
    }
    nodes: list[onnx.NodeProto] = []

    def node(kind: str, *inputs: str, **attributes: object) -> str:
        nodes.append(helper.make_node(kind, inputs, [f"step{len(nodes)}"], **attributes))
        return f"step{len(nodes) - 1}"

    def linear(values: str, matrix: Array, bias: Array) -> str:
        name = f"linear{len(nodes)}"
        constants.update({name: matrix, f"{name}.bias": bias})
        return node("Add", node("MatMul", values, name), f"{name}.bias")

    clues = node("Relu", linear("clues", weights["clues.0.weight"].T, weights["clues.0.bias"]))
    clues = linear(
        clues, _widened(weights["clues.2.weight"].T), np.append(weights["clues.2.bias"], _SATURATED * _SIGNS)
    )
    states = inputs = node("Clip", node("Add", "words", clues), "low", "high")
    width = len(weights["clues.2.bias"]) + SPARE
    for layer in range(layers):
        own = _lstm_constants(weights, layer)
        constants |= own
        units = own[f"state{layer}"].shape[1]
        constants[f"last_units{layer}"] = np.arange(width - units, width)
        cells = node("Gather", "cells", f"last_units{layer}", axis=2)
        names = [*list(own)[:3], "lengths", "", cells, "", *list(own)[3:]]
        states = node(
            "DynamicQuantizeLSTM", states, *names, domain="com.microsoft", hidden_size=units, direction="bidirectional"
        )
        states = node("Reshape", node("Transpose", states, perm=[0, 2, 1, 3]), "flat")
    of_states, of_inputs = np.hsplit(weights["top.weight"], [2 * (units - SPARE)])
    # The inputs are brought into the range of the states, since the two share one scale.
    top, steps = _whole_numbers(np.hstack([_widened(of_states, 2), _widened(of_inputs) * INPUT_RANGE]).T)
    own = {"top": top, "top_step": steps, "top_zero": np.zeros(len(steps), np.int8), "top_bias": weights["top.bias"]}
    constants |= own
    joined = node("Concat", states, node("Div", inputs, "high"), axis=2)
    output = node("Relu", node("DynamicQuantizeMatMul", joined, *own, domain="com.microsoft"))

    def floats(name: str, size: int, first: str | int = "position") -> onnx.ValueInfoProto:
        return helper.make_tensor_value_info(name, onnx.TensorProto.FLOAT, [first, "sentence", size])

    graph = helper.make_graph(
        nodes,
        "context",
        [
            floats("words", width),
            floats("clues", weights["clues.0.weight"].shape[1]),
            floats("cells", width, 2),
            helper.make_tensor_value_info("lengths", onnx.TensorProto.INT32, ["sentence"]),
        ],
        [floats(output, top.shape[1])],
        [numpy_helper.from_array(array, name) for name, array in constants.items()],
    )
    operators = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
    return bytes(helper.make_model(graph, opset_imports=operators, ir_version=8).SerializeToString())


def _narrowed(matrix: Array, halves: int = 1) -> Array:
    return np.hstack([half[:, :-SPARE] for half in np.hsplit(matrix, halves)])


def _torch_order(gates: Array) -> Array:
    """The inverse of `_gates`, for one direction."""
    by_gate = np.split(gates.T, 4)
    return np.vstack([by_gate[gate][:-SPARE] for gate in (0, 2, 3, 1)])


def weights_in(exported: bytes, layers: int) -> Part:
    """The inverse of `export`, but for its rounding."""
    constants = {one.name: numpy_helper.to_array(one) for one in onnx.load_from_string(exported).graph.initializer}
    first, second, *unrounded = (name for name in constants if name.startswith("linear") and "." not in name)
    if unrounded:  # an earlier release's top layer
        top, top_bias, input_range = constants[unrounded[0]], constants[f"{unrounded[0]}.bias"], 1.0
    else:
        top, top_bias, input_range = constants["top"] * constants["top_step"], constants["top_bias"], INPUT_RANGE
    of_states, of_inputs = np.hsplit(top.T, [-len(constants[f"{second}.bias"])])
    weights = {
        "clues.0.weight": constants[first].T,
        "clues.0.bias": constants[f"{first}.bias"],
        "clues.2.weight": _narrowed(constants[second]).T,
        "clues.2.bias": constants[f"{second}.bias"][:-SPARE],
        "top.weight": np.hstack([_narrowed(of_states, 2), _narrowed(of_inputs) / input_range]),
        "top.bias": top_bias,
    }
    for layer in range(layers):
        for number, direction in enumerate(DIRECTIONS):
            for name, own, halves in (("ih", "input", 1 + (layer > 0)), ("hh", "state", 1)):
                matrix = constants[f"{own}{layer}"][number] * constants[f"{own}_step{layer}"][number]
                weights[lstm_name(layer, f"weight_{name}", direction)] = _narrowed(_torch_order(matrix), halves)
            for name, bias in zip(("ih", "hh"), np.split(constants[f"bias{layer}"][number], 2), strict=True):
                weights[lstm_name(layer, f"bias_{name}", direction)] = _torch_order(bias[None])[:, 0]
    return weights
