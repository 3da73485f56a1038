"""What is known of the writer: how error-prone the essay's other sentences are, and the first language."""

from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import Page
from alek.engine import tuning
from alek.models.priors import Confusions


class Writer(NamedTuple):
    shifts: Array
    """For each token, what the rest of its essay adds to its odds."""
    confusions: Confusions | None
    """What writers of the first language tend to confuse."""


def writer_of(page: Page, closed: Array, calibration: tuning.Calibration) -> Writer:
    return Writer(_shifts(page, closed, calibration), page.model.overlay.priors.get(page.settings.l1 or ""))


def _shifts(page: Page, closed: Array, calibration: tuning.Calibration) -> Array:
    """They rest on the networks' doubts and not on flags, so that mending one error moves the others only a little."""
    if not page.judged:
        return np.zeros(len(page.batch))
    doubts = ~closed / (1 + np.exp(-tuning.DOUBT_SHARPNESS * (page.odds - tuning.DOUBT_ODDS)))
    # Whole numbers add up exactly, in whatever order.
    doubts = np.round(1000 * doubts)

    def in_other_sentences(values: Array) -> Array:
        essays, sentences = page.essays, page.batch.sentence_ids
        return np.asarray(np.bincount(essays, values)[essays] - np.bincount(sentences, values)[sentences])

    expected_by_token = in_other_sentences(doubts) / 1000 / calibration.usual_doubt
    times_usual = (expected_by_token + tuning.UNKNOWN_WRITER * tuning.WRITER_PRIOR_TOKENS) / (
        in_other_sentences(~closed) + tuning.WRITER_PRIOR_TOKENS
    )
    return np.asarray((calibration.writer_weight * np.log(times_usual)).clip(*tuning.WRITER_BOUNDS).round(2))
