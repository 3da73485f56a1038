"""The pretrained encoder in PyTorch, with an adapter to train. Its own weights stay as they are."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, cached_property, partial
from typing import Any

import numpy as np
import torch
from torch.nn import functional

from alek.base.arrays import Array, bounds_of
from alek.build.training.precision import best_device, fast_dtype
from alek.models.encoder.adapter import RANK, adapted_layers, factor_names
from alek.models.encoder.graph import export_product
from alek.models.encoder.pretrained import (
    ATTENDED,
    KEY,
    NARROWED,
    NORMS,
    PRODUCTS,
    QUERY,
    VALUE,
    WIDENED,
    Pretrained,
    embed,
)
from alek.models.encoder.sessions import open_session

Step = Callable[[torch.Tensor], torch.Tensor]
_threads = cache(ThreadPoolExecutor)


def _run(session: Any, rows: torch.Tensor) -> torch.Tensor:
    def run(part: Array) -> Array:
        return np.asarray(session.run(None, {"rows": part})[0])

    count, matrix = min(torch.get_num_threads(), len(rows)), rows.detach().contiguous().numpy()
    if count == 1:
        return torch.from_numpy(run(matrix))
    return torch.from_numpy(
        np.concatenate(list(_threads(torch.get_num_threads()).map(run, np.array_split(matrix, count))))
    )


class _WholeProduct:
    """A fixed weight's product in whole numbers, forwards and backwards. These are most of a step's work."""

    def __init__(self, weight: Array, bias: Array, *, activated: bool) -> None:
        self._weight, self._bias, self._activated = weight, bias, activated
        self._forward: Any = None

    def forward(self, rows: torch.Tensor) -> torch.Tensor:
        if self._forward is None:  # the first rows set the scales
            sample = rows.detach().numpy()
            self._forward = open_session(export_product(self._weight, self._bias, sample, activated=self._activated))
        return _run(self._forward, rows)

    @cached_property
    def backward(self) -> Step:
        return partial(_run, open_session(export_product(self._weight.T)))


class _Through(torch.autograd.Function):
    @staticmethod
    def forward(context: Any, rows: torch.Tensor, product: _WholeProduct) -> torch.Tensor:
        context.product = product
        return product.forward(rows)

    @staticmethod
    def backward(context: Any, gradient: torch.Tensor) -> tuple[torch.Tensor, None]:
        return context.product.backward(gradient), None


class TrainableEncoder:
    def __init__(self, encoder: Pretrained) -> None:
        self._encoder, self._tables = encoder, encoder.embeddings()
        self.device = best_device()
        self._whole_numbers = self.device.type == "cpu" and not os.environ.get("ALEK_FLOAT32")
        self._factor_dtype = fast_dtype(self.device)
        self._dtype = torch.float32 if self._whole_numbers else self._factor_dtype
        self.weights: dict[str, torch.Tensor] = {}
        """The adapter's factors, under their names in its file."""
        self._layers = [self._layer(number) for number in range(encoder.depth - 1)]

    def _tensor(self, array: Array) -> torch.Tensor:
        return torch.from_numpy(array).to(self.device, self._dtype)

    def _layer(self, number: int) -> dict[str, Step]:
        weights, steps = self._encoder.layer(number), {}
        for name in (*PRODUCTS, *NORMS):
            weight, bias = weights[f"{name}.weight"], weights[f"{name}.bias"]
            if name in NORMS:
                steps[name] = self._norm(weight, bias)
            elif number in adapted_layers(self._encoder.depth):
                steps[name] = self._adapted(self._product(name, weight, bias), number, name)
            else:
                steps[name] = self._product(name, weight, bias)
        return steps

    def _norm(self, weight: Array, bias: Array) -> Step:
        gain, shift = self._tensor(weight), self._tensor(bias)
        return lambda rows: functional.layer_norm(rows, gain.shape, gain, shift, self._encoder.epsilon)

    def _product(self, name: str, weight: Array, bias: Array) -> Step:
        if not self._whole_numbers:
            return partial(functional.linear, weight=self._tensor(weight), bias=self._tensor(bias))
        product = _WholeProduct(weight, bias, activated=name == NARROWED)
        return lambda rows: _Through.apply(rows, product)

    def _adapted(self, fixed: Step, layer: int, product: str) -> Step:
        """The second factor starts at zero, so a new adapter changes nothing."""
        outputs, inputs = self._encoder.product_shape(product)
        factors = torch.empty(RANK, inputs).uniform_(-(inputs**-0.5), inputs**-0.5), torch.zeros(outputs, RANK)
        down, up = (factor.to(self.device, self._factor_dtype).requires_grad_() for factor in factors)
        self.weights.update(zip(factor_names(self._encoder, layer, product), (down, up), strict=True))
        return lambda rows: fixed(rows).add_(rows.to(down.dtype) @ down.T @ up.T)

    def _attend(self, layer: dict[str, Step], states: torch.Tensor, real: torch.Tensor, cells: torch.Tensor) -> Any:
        """Only attention sees padding. `real` marks the `cells` that hold pieces, by sequence and position."""

        def by_head(name: str) -> torch.Tensor:
            padded = states.new_zeros(real.numel(), states.shape[1]).index_copy_(0, cells, layer[name](states))
            return padded.view(*real.shape, self._encoder.heads, -1).transpose(1, 2)

        queries, keys, values = map(by_head, (QUERY, KEY, VALUE))
        mixed = functional.scaled_dot_product_attention(queries, keys, values, real[:, None, None, :])
        return layer[ATTENDED](mixed.transpose(1, 2).reshape(real.numel(), -1).index_select(0, cells))

    def _activated(self, rows: torch.Tensor) -> torch.Tensor:
        approximation = self._encoder.approximation
        return functional.gelu(rows, approximate=approximation) if approximation else functional.relu(rows)

    def __call__(self, rows: list[Array]) -> torch.Tensor:
        """A state for each piece of each row, the rows joined."""
        lengths = np.array([len(row) + 2 for row in rows])
        states = self._tensor(embed(self._tables, self._encoder.pieces.marked(rows), lengths))
        real = torch.from_numpy(np.arange(lengths.max()) < lengths[:, None]).to(self.device)
        cells = real.view(-1).nonzero()[:, 0]
        for layer in self._layers:
            states = layer[NORMS[0]](states + self._attend(layer, states, real, cells))
            states = layer[NORMS[1]](states + layer[NARROWED](self._activated(layer[WIDENED](states))))
        bounds = bounds_of(lengths)
        return states[np.delete(np.arange(bounds[-1]), np.concatenate([bounds[:-1], bounds[1:] - 1]))]
