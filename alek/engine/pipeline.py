"""Texts in, flags out, one line a stage. docs/contributors.md follows a sentence through them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import Limits, Page
from alek.engine import completion, scope, stages, tidying, vetoes
from alek.engine.decisions import (
    Decision,
    one_for_each_error,
    with_parts_alike,
    without_failing_fixes,
    without_unlikely_fixes,
)
from alek.engine.flagging import make_flags
from alek.engine.methods import Method, method_for
from alek.engine.ranker import rank
from alek.engine.slices import slices
from alek.engine.writer import writer_of
from alek.flag import Flag
from alek.models.ranking import Weights
from alek.settings import Settings
from alek.store import bundle
from alek.store.model import Model
from alek.text.batch import Batch
from alek.text.layout import Zones
from alek.text.sentences import Passage, split

_LARGE_PARTS = {
    "spelling": ["dictionary"],
    "network": ["ngrams", "network", "profiles"],
    "alek": ["words"],
    "classifiers": ["classifiers"],
    "collocations": ["collocations"],
}
"""What each check reads of the bundle, in the order in which a scan needs it."""


def flag_texts(
    texts: Sequence[str], model: Model, settings: Settings, method: Method | None = None
) -> list[list[Flag]]:
    """`method` takes the place of the one that the settings name."""
    method = method or method_for(settings)
    bundle.start_reading(part for check, own in _LARGE_PARTS.items() if check in method.checks for part in own)
    passage = split(texts, model.analyzer.abbreviations)
    decisions = list(_decide_by_slices(passage, model, settings, method))
    wanted = scope.of_wanted_kinds(decisions, passage, settings)
    return make_flags(passage, texts, wanted, model.lexicon)


def _tidied(written: Page, zones: Zones, method: Method) -> tuple[list[Decision], Page, Array]:
    misspellings = stages.outside(zones.closed, stages.tidying_findings(written, method))
    corrections = one_for_each_error(written, rank(written, misspellings, method))
    return corrections, *tidying.tidied_page(written, corrections, zones.asides, method)


def _decide(written: Page, zones: Zones, method: Method) -> list[Decision]:
    corrections, page, origins = _tidied(written, zones, method)
    closed = tidying.still_closed(zones.closed, corrections, page, origins)
    page, suspicions = stages.judged(page, method)
    unjudgeable = zones.fragments[origins] | tidying.unseen_words(page, method)
    writer = writer_of(page, closed | unjudgeable, method.calibration)
    page = replace(page, writer_shifts=writer.shifts)
    findings = stages.outside(closed, suspicions + stages.supporting_findings(page, method))
    findings = scope.only_plain_errors(vetoes.sift(page, findings), unjudgeable)
    found = with_parts_alike(one_for_each_error(page, rank(page, findings, method, writer)))
    found = without_unlikely_fixes(found, method.calibration.least_fix_confidence)
    found = without_failing_fixes(page, found) if method.rereads_fixes else found
    found = completion.completed(page, found, closed)
    decisions = tidying.merged(corrections, found, origins)
    return scope.near_chosen_words(decisions, written, page, origins)


def _written_pages(
    passage: Passage, model: Model, settings: Settings, limits: Limits
) -> Iterator[tuple[Page, Zones, Array]]:
    """A long text is checked a slice at a time, which keeps the checks' memory flat."""
    follows_stop, zones = _follows_stop(passage), scope.zones_of(passage, settings.allow)
    for batch, tokens, essay_ids in slices(passage):
        batch.tags = np.zeros(len(batch), np.uint8)  # only the tidied text is tagged
        page = Page(batch, model, settings, follows_stop[tokens], limits, essay_ids)
        yield replace(page, opens_paragraph=passage.opens_paragraph[tokens]), zones.take(tokens), tokens


def _decide_by_slices(passage: Passage, model: Model, settings: Settings, method: Method) -> Iterator[Decision]:
    for written, zones, tokens in _written_pages(passage, model, settings, method.limits):
        yield from (one.moved(int(tokens[0])) for one in _decide(written, zones, method))


class Tidied(NamedTuple):
    batch: Batch
    text_ids: Array
    starts: Array
    """For each token, its text, and where in that the written token that it stems from starts."""


def tidied_texts(texts: Sequence[str], model: Model, settings: Settings) -> Tidied:
    """The texts as the networks get them."""
    passage = split(texts, model.analyzer.abbreviations)
    # The ranker is fitted after the networks are trained, and tidying can do without it.
    method = replace(method_for(settings), weights=Weights({}, {}))
    batches, origins = [Batch.of([])], [np.zeros(0, np.int64)]
    for written, zones, tokens in _written_pages(passage, model, settings, method.limits):
        _, page, own_origins = _tidied(written, zones, method)
        batches.append(page.batch)
        origins.append(tokens[own_origins])
    every = np.concatenate(origins)
    return Tidied(Batch.join(batches), passage.text_ids[every], passage.starts[every])


def _follows_stop(passage: Passage) -> Array:
    batch = passage.batch
    # A stop after a single letter or digit is more often part of a list or an abbreviation.
    after_word = batch.shift(batch.by_type(lambda name: len(name) > 1, bool), -1)
    stop = batch.among(". ? !") & after_word
    same_text = np.diff(passage.text_ids, prepend=-1) == 0
    return np.asarray((batch.position == 0) & np.roll(stop, 1) & same_text)
