"""Texts in, flags out: split, correct the spelling, tag, check, rank."""

from collections.abc import Iterator, Sequence

import numpy as np

from alek.arrays import Array, run_starts
from alek.checks.base import Finding, Page
from alek.checks.registry import chosen_names, load_check
from alek.checks.targets import chosen_uses
from alek.flag import Flag
from alek.flagging import make_flags
from alek.ranker import Decision, rank
from alek.settings import Settings
from alek.store.model import Model
from alek.text import edits
from alek.text.batch import Batch
from alek.text.sentences import Passage, split
from alek.text.tokens import OPAQUE, match_case, split_words

_SLICE_TOKENS = 30_000
_WINDOW = 2


def flag_texts(texts: Sequence[str], model: Model, settings: Settings) -> list[list[Flag]]:
    passage = split(texts, model.analyzer.abbreviations)
    batch = passage.batch
    stopped = np.roll(batch.among(". ? !") & np.roll(batch.by_type(lambda name: len(name) > 1, bool), 1), 1)
    follows_stop = (batch.position == 0) & stopped & (np.diff(passage.text_ids, prepend=-1) == 0)
    closed = _closed(passage, settings.allow)
    decisions: list[Decision] = []
    # A long text is checked a slice at a time, which keeps the checks' memory flat.
    for sentences in np.split(np.arange(len(batch.lengths)), run_starts(batch.bounds[:-1] // _SLICE_TOKENS)[1:]):
        if len(sentences):
            own = batch.token_indexes(sentences)
            piece = batch if len(own) == len(batch) else batch.take(sentences)
            page = Page(piece, model, settings, follows_stop[own])
            decisions += (_moved(one, int(own[0])) for one in _decisions(page, closed[own]))
    wanted = [
        one
        for one in decisions
        if one.kind not in settings.ignore
        and (one.kind in settings.only or not settings.only)
        and not (one.kind == "capitalization" and passage.shouted[one.at])
    ]
    return make_flags(passage, texts, wanted, model.lexicon)


def _closed(passage: Passage, allowed: Sequence[str]) -> Array:
    """Tokens that are never flagged."""
    batch = passage.batch
    opaque = batch.among([OPAQUE])
    closed = passage.cut | opaque | batch.shift(opaque, 1) | batch.shift(opaque, -1)
    closed |= batch.by_type(lambda name: len(name) > 3 and ("@" in name or "/" in name or name[:4] == "www."), bool)
    phrases = [split_words(phrase.lower()) for phrase in allowed]
    closed |= batch.among([words[0] for words in phrases if len(words) == 1])
    for words in phrases:
        if len(words) > 1 and batch.among(words[-1:]).any():
            starts = np.all([batch.shift(batch.among([word]), step) for step, word in enumerate(words)], axis=0)
            closed[(np.flatnonzero(starts)[:, None] + np.arange(len(words))).ravel()] = True
    return np.asarray(closed)


def _moved(decision: Decision, distance: int) -> Decision:
    if not distance:
        return decision
    fixes = [edits.Edit(edit.at + distance, edit.size, edit.tokens) for edit in decision.fixes]
    return Decision(
        decision.at + distance,
        decision.end + distance,
        decision.odds,
        decision.kind,
        decision.message,
        fixes,
        decision.evidence,
    )


def _recased(batch: Batch, edit: edits.Edit) -> edits.Edit:
    return edit._replace(tokens=(match_case(batch.tokens[edit.at], edit.tokens[0]), *edit.tokens[1:]))


def _findings(page: Page, names: Sequence[str], closed: Array) -> Iterator[Finding]:
    barred = set(np.flatnonzero(closed).tolist())
    for name in names:
        for finding in load_check(name)(page):
            if barred.isdisjoint(range(finding.at, finding.at + max(finding.size, 1))):
                finding.check = name
                yield finding


def _decisions(page: Page, closed: Array) -> list[Decision]:
    names, settings, written = chosen_names(page.settings), page.settings, page.batch
    misspelled: list[Decision] = []
    if "spelling" in names:
        names.remove("spelling")
        page.batch.tags = np.zeros(len(written), np.uint8)
        misspelled = rank(page, _findings(page, ["spelling"], closed))
    batch, origins = edits.apply(written, [_recased(written, one.fixes[0]) for one in misspelled if one.fixes])
    closed = closed.copy()
    closed[[one.at for one in misspelled]] = True
    corrected = Page(page.model.analyzer.tagger.tag(batch), page.model, settings, page.follows_stop[origins])
    confusions = page.model.overlay.priors.get(settings.l1 or "")
    found = rank(corrected, _findings(corrected, names, closed[origins] | batch.compounded), confusions)
    decisions = sorted(
        misspelled + [_moved(one, int(origins[one.at]) - one.at) for one in found], key=lambda one: one.at
    )
    if settings.words:
        uses = chosen_uses(page) | np.isin(np.arange(len(written)), origins[chosen_uses(corrected)])
        near = np.any([written.shift(uses, offset) for offset in range(-_WINDOW, _WINDOW + 1)], axis=0)
        return [one for one in decisions if near[one.at : one.end].any()]
    return decisions
