"""The encoder with a trained adapter, ready to judge text. Importing this needs the `deep` extra."""

import json
import threading
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np
import torch
from safetensors import SafetensorError, safe_open

from alek.arrays import Array, bounds_of, run_starts
from alek.errors import AlekError
from alek.stats.encoder import ROW, WINDOW, Encoder
from alek.stats.network import Heads, Verdict
from alek.text.batch import Batch

FORMAT = 1
STEPS = ".steps"
"""Weights are stored in 8 bits. The tensor of this name beside each gives the value of one step, row by row."""
_OVERLAP = 24
_STEP_PIECES = 12 * ROW
_FILL_CONTEXT, _FILLS = 14, 5


def windows(length: int) -> list[tuple[int, int, int]]:
    """Overlapping windows on a sentence's pieces: where each starts, and the stretch that it answers for."""
    count = max(-(-(length - _OVERLAP) // (WINDOW - _OVERLAP)), 1)
    starts = np.linspace(0, max(length - WINDOW, 0), count).astype(int).tolist()
    edges = [
        0,
        *((start + WINDOW + following) // 2 for start, following in pairwise(starts)),
        length,
    ]
    return list(zip(starts, edges, edges[1:], strict=False))


class AdaptedEncoder:
    def __init__(self, adapter: Path, encoder: str | None = None) -> None:
        try:
            with safe_open(adapter, "pt") as file:
                about = json.loads((file.metadata() or {})["alek"])
                names = [name for name in list(file.keys()) if not name.endswith(STEPS)]
                weights = {name: file.get_tensor(name) * file.get_tensor(name + STEPS) for name in names}
        except (OSError, SafetensorError, KeyError, ValueError) as error:
            raise AlekError(f"{adapter} is missing or is no alek adapter; name one that `alek train` made.") from error
        if about["format"] > FORMAT:
            raise AlekError(
                f"{adapter} has format {about['format']}, and this alek reads up to {FORMAT}; upgrade alek."
            )
        self.labels: list[str] = about["labels"]
        self._encoder = Encoder(encoder or about["encoder"])
        heads = [name for name in weights if name.startswith("heads.")]
        self._heads = Heads({name.removeprefix("heads."): weights.pop(name).numpy() for name in heads})
        own = {name: weight.shape for name, weight in self._encoder.model.named_parameters() if weight.requires_grad}
        if own != {name: weight.shape for name, weight in weights.items()}:
            raise AlekError(
                f"{adapter} was trained on {about['encoder']}; name a copy of that, or leave --encoder out."
            )
        self._encoder.model.load_state_dict(weights, strict=False)
        self._lock = threading.Lock()

    def _states(self, rows: Sequence[Array], wanted: Sequence[Array], *, whole: bool = False) -> torch.Tensor:
        """The states of the wanted pieces of each row."""
        steps = np.cumsum([len(row) + 2 for row in rows]) // _STEP_PIECES
        found = []
        for group in np.split(np.arange(len(rows)), run_starts(steps)[1:]):
            firsts = bounds_of(np.array([len(rows[one]) for one in group]))
            cells = np.concatenate([wanted[one] + first for one, first in zip(group, firsts, strict=False)])
            found.append(self._encoder([rows[one] for one in group], whole=whole)[cells])
        return torch.cat(found)

    def judge(self, batch: Batch, least_odds: float) -> Verdict:
        with self._lock, torch.inference_mode():
            pieces, bounds = self._encoder.pieces(batch)
            rows, wanted = [], []
            for first, end in zip(batch.bounds.tolist(), batch.bounds[1:].tolist(), strict=False):
                own, heads = pieces[bounds[first] : bounds[end]], bounds[first:end] - bounds[first]
                for start, low, high in windows(len(own)):
                    rows.append(own[start : start + WINDOW])
                    wanted.append(heads[(heads >= low) & (heads < high)] - start)
            states = self._states(rows, wanted).float().cpu().numpy()
        odds = self._heads.odds(states)
        suspects = np.flatnonzero(odds >= least_odds)
        return self._heads.verdict(odds, suspects, states[suspects])

    def fill(self, batch: Batch, gaps: Sequence[tuple[int, int]]) -> list[list[tuple[str, float]]]:
        """The likeliest words, with their chances, in the place of the `size` tokens from each `at`."""
        if not gaps:
            return []
        encoder = self._encoder
        with self._lock, torch.inference_mode():
            pieces, bounds = encoder.pieces(batch)
            rows, wanted = [], []
            for at, size in gaps:
                low, high = bounds[at - batch.position[at]], bounds[at + batch.remaining[at] + 1]
                before, after = (
                    pieces[low : bounds[at]][-_FILL_CONTEXT:],
                    pieces[bounds[at + size] : high][:_FILL_CONTEXT],
                )
                rows.append(np.concatenate([before, [encoder.tokenizer.mask_token_id], after]))
                wanted.append(np.array([len(before)]))
            # The adapter was taught to find errors, and would only blur the encoder's own guesses.
            for layer in encoder.adapted:
                layer.enable_adapters(False)
            try:
                head = getattr(encoder.model, "lm_head", None) or encoder.model.cls
                chances, ids = head(self._states(rows, wanted, whole=True)).float().softmax(dim=1).topk(_FILLS)
            finally:
                for layer in encoder.adapted:
                    layer.enable_adapters(True)
        return [
            [(encoder.tokenizer.decode([one]).strip().lower(), chance) for one, chance in zip(own, row, strict=True)]
            for own, row in zip(ids.tolist(), chances.tolist(), strict=True)
        ]
