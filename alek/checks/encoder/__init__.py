"""The pretrained encoder as a check. May use the rest of `checks`, and below."""

import threading
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from alek.base.arrays import Array, bounds_of
from alek.checks.base import Judgement, Page
from alek.checks.encoder import guesses
from alek.checks.network import findings
from alek.errors import requiring
from alek.models.network import Verdict
from alek.settings import Settings
from alek.store import bundle
from alek.store.database import cache_folder
from alek.text.batch import Batch

if TYPE_CHECKING:
    from alek.models.encoder.adapted import AdaptedEncoder

_GUESS_MARGIN = 1.0
"""Only tokens this far above the cut-off are worth masking, which costs as much as reading a short sentence."""
_REACH, _RAGGED_EDGE = 8, 3
"""The tokens read on each side of a doubt, and those beside a cut, which lack context and are not judged."""
_SHORT_TEXT = 60
"""A text of so few tokens is read whole, since skipping would save no time that anyone notices."""
_MOST_READ = 0.7
"""The share of a longer essay that is read at most. It sets speed: a weak writer leaves no sentence free of doubt."""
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


def _highest_near(batch: Batch, values: Array, distance: int) -> Array:
    shifted = [batch.shift(values, offset, values.min()) for offset in range(-distance, distance + 1)]
    return np.asarray(np.max(shifted, axis=0))


def _left_unread(doubts: Array, essays: Array) -> Array:
    """For each token, the doubt that its essay's allowance just fails to reach."""
    sizes, in_order = np.bincount(essays), doubts[np.lexsort((doubts, essays))]
    return np.asarray(in_order[(bounds_of(sizes)[:-1] + ((1 - _MOST_READ) * sizes).astype(int))[essays]])


def worth_reading(page: Page) -> tuple[Array, Array]:
    """The tokens around what the small network doubts most, and those of them that the encoder is to judge."""
    everything = np.ones(len(page.batch), bool)
    if not page.judged:
        return everything, everything
    short = np.bincount(page.essays)[page.essays] <= _SHORT_TEXT
    doubts = _highest_near(page.batch, page.odds, _REACH)
    read = short | (doubts > np.maximum(_left_unread(doubts, page.essays), page.limits.sure_sentence_odds))
    asked = short | (~_highest_near(page.batch, ~read, _RAGGED_EDGE) & (page.odds > page.limits.sure_token_odds))
    return read, asked


def _verdict(encoder: "AdaptedEncoder", page: Page) -> Verdict:
    """Each stretch is read as a sentence of its own. Elsewhere the small network's odds stand."""
    batch, (read, asked) = page.batch, worth_reading(page)
    tokens = np.flatnonzero(read)
    starts = np.flatnonzero(~page.after(read)[tokens])
    stretches = Batch(batch.types, batch.type_ids[tokens], np.append(starts, len(tokens)), batch.glued[tokens])
    verdict = encoder.judge(stretches, page.limits.suspect_odds, page.settings.threads, asked[tokens])
    odds = page.odds.copy()
    odds[asked] = verdict.odds[asked[tokens]]
    return Verdict(odds, tokens[verdict.suspects], verdict.edits)


def judge(page: Page) -> Judgement:
    settings, encoder = page.settings, load_encoder(page.settings)
    verdict = _verdict(encoder, page)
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
