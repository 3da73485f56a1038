"""The pretrained encoder as a check. May use the rest of `checks`, and below."""

import threading
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from alek.checks.base import Judgement, Page
from alek.checks.encoder import guesses
from alek.checks.network import findings
from alek.errors import requiring
from alek.settings import Settings
from alek.store import bundle
from alek.store.database import cache_folder

if TYPE_CHECKING:
    from alek.models.encoder.adapted import AdaptedEncoder

_GUESS_MARGIN = 1.0
"""Only tokens this far above the cut-off are worth masking, which costs as much as reading a short sentence."""
_LOADING = threading.Lock()


def adapter_path(settings: Settings) -> Path:
    return Path(settings.adapter) if settings.adapter else bundle.folder() / "adapter.safetensors"


@lru_cache(1)
def _load(adapter: Path, encoder: str | None) -> "AdaptedEncoder":
    with requiring("deep", "--method deep"):
        from alek.models.encoder.adapted import AdaptedEncoder

        return AdaptedEncoder(adapter, encoder, cache_folder())


def load_encoder(settings: Settings) -> "AdaptedEncoder":
    with _LOADING:  # two threads must not each load a copy
        return _load(adapter_path(settings), settings.encoder)


def judge(page: Page) -> Judgement:
    settings, encoder = page.settings, load_encoder(page.settings)
    verdict = encoder.judge(page.batch, page.limits.suspect_odds, settings.threads)
    likely = verdict.odds[verdict.suspects] > page.limits.cutoff + _GUESS_MARGIN
    inserts = [label.startswith("insert") and label != "insert:." for label in encoder.labels]
    insertion_shares = np.exp(verdict.edits[likely][:, inserts].astype(float)).sum(axis=1).round(3)
    found = guesses.reweigh(
        page,
        list(findings(page, verdict, encoder.labels)),
        dict(zip(verdict.suspects[likely].tolist(), insertion_shares.tolist(), strict=True)),
        partial(encoder.guess, page.batch, threads=settings.threads),
    )
    return Judgement(verdict.odds, found)
