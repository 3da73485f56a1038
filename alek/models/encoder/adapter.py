"""The adapter's file: low-rank changes to an encoder's layers, two heads, and the labels that these name."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from safetensors import SafetensorError, safe_open
from safetensors.numpy import save

from alek.base.arrays import Part
from alek.base.files import replacing
from alek.errors import AlekError
from alek.models.encoder.pretrained import PRODUCTS, Pretrained
from alek.models.encoder.source import Source, is_default

FORMAT = 2
"""Format 2 adds the encoder's fingerprint and revision."""
RANK = 24
HEADS = "heads."
_STEPS = ".steps"
"""Weights are stored in 8 bits. The tensor of this name beside each gives the value of one step, row by row."""
_DEFAULT_FINGERPRINT = "c1f5168a51c3cd27a991d9df3a804f5d"


def adapted_layers(depth: int) -> range:
    """The lowest third stays as it is, which spares it the backward pass. The last layer serves masked words only."""
    return range(depth // 3, depth - 1)


def factor_names(encoder: Pretrained, layer: int, product: str) -> tuple[str, str]:
    """A product's weight changes by the second factor times the first."""
    stem = f"{encoder.prefix}.encoder.layer.{layer}.{product}"
    return f"{stem}.lora_A.default.weight", f"{stem}.lora_B.default.weight"


def weight_shapes(encoder: Pretrained, labels: int) -> dict[str, tuple[int, ...]]:
    shapes: dict[str, tuple[int, ...]] = {}
    for layer in adapted_layers(encoder.depth):
        for product in PRODUCTS:
            (down, up), (outputs, inputs) = factor_names(encoder, layer, product), encoder.product_shape(product)
            shapes |= {down: (RANK, inputs), up: (outputs, RANK)}
    for head, size in {"wrong": 1, "edit": labels}.items():
        shapes |= {f"{HEADS}{head}.weight": (size, encoder.width), f"{HEADS}{head}.bias": (size,)}
    return shapes


@dataclass
class Adapter:
    path: Path
    encoder: Source
    """What it was trained on."""
    fingerprint: str | None
    labels: list[str]
    weights: Part
    training: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path) -> "Adapter":
        try:
            with safe_open(path, "np") as file:
                about = json.loads((file.metadata() or {})["alek"])
                if about["format"] > FORMAT:
                    raise AlekError(
                        f"{path} has format {about['format']}, and this alek reads up to {FORMAT}; upgrade alek."
                    )
                names = [name for name in list(file.keys()) if not name.endswith(_STEPS)]
                weights = {name: file.get_tensor(name) * file.get_tensor(name + _STEPS) for name in names}
            if not all(np.isfinite(weight).all() for weight in weights.values()):
                raise ValueError("a weight is no number")
            encoder = Source(str(about["encoder"]), about.get("revision"))
            fingerprint = about.get("fingerprint") or (_DEFAULT_FINGERPRINT if is_default(encoder.name) else None)
            return cls(path, encoder, fingerprint, list(map(str, about["labels"])), weights, about.get("training", {}))
        except (OSError, SafetensorError, KeyError, TypeError, ValueError) as error:
            raise AlekError(f"{path} is missing or is no alek adapter; name one that `alek train` made.") from error

    def write(self) -> None:
        about = {
            "format": FORMAT,
            "encoder": self.encoder.name,
            "revision": self.encoder.revision,
            "fingerprint": self.fingerprint,
            "labels": self.labels,
            "training": self.training,
        }
        stored: Part = {}
        for name, weight in self.weights.items():
            steps = np.abs(weight).max(axis=-1, keepdims=True).clip(min=1e-12) / np.float32(127)
            stored |= {name: np.round(weight / steps).astype(np.int8), name + _STEPS: steps}
        with replacing(self.path) as draft:
            draft.write_bytes(save(stored, {"alek": json.dumps(about)}))

    def source(self, chosen: str | None) -> Source:
        """The encoder to run on: the one that the user chose, or else the adapter's own."""
        if not chosen or chosen == self.encoder.name:
            if not self.encoder.on_hub and not Path(self.encoder.name).expanduser().is_dir():
                raise AlekError(
                    f"{self.path} was trained on the folder {self.encoder.name}, which is not there; "
                    "name a copy of it with --encoder."
                )
            return self.encoder
        source = Source(chosen)
        # Without a fingerprint, only the name can tell two encoders of one shape apart.
        renamed = Path(chosen).name.lower() != Path(self.encoder.name).name.lower()
        if not self.fingerprint and source.on_hub and self.encoder.on_hub and renamed:
            raise self._mismatch(source)
        return source

    def check(self, encoder: Pretrained) -> None:
        """Raises unless this is the encoder that the adapter was trained on."""
        shapes = {name: weight.shape for name, weight in self.weights.items()}
        if shapes != weight_shapes(encoder, len(self.labels)):
            raise self._mismatch(encoder.source)
        if self.fingerprint and self.fingerprint != encoder.fingerprint:
            if encoder.source.name != self.encoder.name:
                raise self._mismatch(encoder.source)
            raise AlekError(
                f"{encoder.source.name} is damaged, or has changed since {self.path} was trained on it; "
                f"{encoder.source.remedy(encoder.folder)}."
            )

    def _mismatch(self, given: Source) -> AlekError:
        if given == self.encoder:
            return AlekError(f"{self.path} does not fit {given.name}; name the right encoder with --encoder.")
        return AlekError(
            f"{self.path} was trained on {self.encoder.name}, and {given.name} is another encoder or a damaged copy; "
            "name a true copy, or leave --encoder out."
        )

    def merged(self, encoder: Pretrained, layer: int) -> Part:
        """A layer's weights with the adapter's changes."""
        weights = encoder.layer(layer)
        for product in PRODUCTS:
            down, up = factor_names(encoder, layer, product)
            change = np.einsum("or,ri->oi", self.weights[up], self.weights[down])  # BLAS would round by its threads
            weights[f"{product}.weight"] = weights[f"{product}.weight"] + change
        return weights

    @property
    def heads(self) -> Part:
        return {name.removeprefix(HEADS): weight for name, weight in self.weights.items() if name.startswith(HEADS)}
