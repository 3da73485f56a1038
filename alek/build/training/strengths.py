"""Edited text sets the strength of each word mistake: its exceptions, and the odds that a flag must exceed."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Part
from alek.build.lessons.survey import Survey, pages
from alek.build.training.network_clues import held_out_clues
from alek.build.training.pool import Pool
from alek.checks.mistakes.contexts import contexts, filling, is_purpose
from alek.models.network import Network
from alek.models.strengths import Strength, Strengths, exception_name
from alek.store import english
from alek.store.model import bundled
from alek.store.shelved import pack_indexes
from alek.text.patterns.entries import Entry
from alek.text.patterns.table import Table

_ENOUGH_WRONG, _ENOUGH_RIGHT, _MOST_JUDGED = 300, 400, 50
_FEWEST_EXCEPTED, _EXCEPTED_SHARE, _LOPSIDED = 3, 0.25, 3.0
"""A context is an exception if it has the wrong pattern so often, for each right use, and so much more than others."""
_TOLERATED_SHARE = 0.004
"""Edited text may draw this many flags for each right use. It holds a few real errors too."""
_UNSEEN_RIGHT_USES = 30
"""The corpus is formal and old, so every pattern is granted these."""
_MARGIN = 0.3
_JUDGED_TOGETHER = 4000


class Use(NamedTuple):
    """Of a wrong pattern, in edited text."""

    filling: str
    contexts: list[str]
    sentence: int
    tokens: range
    """The filling's, from the start of the sentence."""


@dataclass
class Evidence:
    wrong: list[Use] = field(default_factory=list)
    right: Counter[str] = field(default_factory=Counter)
    """By context. The empty one counts them all."""
    wrong_scale: float = 1.0
    right_scale: float = 1.0


def gather_evidence(pool: Pool, entries: Sequence[Entry]) -> dict[Entry, Evidence]:
    found = {entry: Evidence() for entry in entries}
    wrong, right = Survey(entries, _ENOUGH_WRONG), Survey(entries, _ENOUGH_RIGHT, corrected=True)
    for page, sentences in pages(pool, np.random.default_rng(0).permutation(len(pool.time_frames))):
        for hit in wrong.hits(page):
            if not is_purpose(page, hit):
                first, own_tokens = page.syntax.first(hit.bounds[0]), hit.doubted(page.reading)
                sentence = page.batch.sentence_ids[first]
                tokens = range(own_tokens.start - first, own_tokens.stop - first)
                found[hit.entry].wrong.append(Use(filling(page, hit), contexts(page, hit), sentences[sentence], tokens))
        for hit in right.hits(page):
            found[hit.entry].right.update(["", *contexts(page, hit)])
    for entry, own in found.items():
        own.wrong_scale, own.right_scale = wrong.scale(entry, len(pool.batch)), right.scale(entry, len(pool.batch))
    return found


def _exceptions(evidence: Evidence) -> set[str]:
    """ALEK's templates: the contexts that account for the wrong pattern far more than for the right one."""
    by_filling = Counter(use.filling for use in evidence.wrong)
    by_context = Counter((use.filling, context) for use in evidence.wrong for context in use.contexts)

    def ratio(wrong_uses: int, context: str) -> float:
        return wrong_uses * evidence.wrong_scale / ((evidence.right[context] + 1) * evidence.right_scale)

    return {
        exception_name(own, context)
        for (own, context), uses in by_context.items()
        if uses >= _FEWEST_EXCEPTED
        and ratio(uses, context) > max(_EXCEPTED_SHARE, _LOPSIDED * ratio(by_filling[own], ""))
    }


def _unexcused(evidence: Evidence, exceptions: set[str]) -> dict[str, list[Use]]:
    uses = defaultdict(list)
    for use in evidence.wrong:
        if exceptions.isdisjoint(exception_name(use.filling, context) for context in use.contexts):
            uses[use.filling].append(use)
    return uses


def _odds(pool: Pool, network: Network, uses: Sequence[Use]) -> dict[tuple[int, range], float]:
    """As if the corpus had not counted these sentences, since it has not counted an essay's either."""
    odds = {}
    for start in range(0, len(uses), _JUDGED_TOGETHER):
        own = uses[start : start + _JUDGED_TOGETHER]
        sentences, numbers = np.unique([use.sentence for use in own], return_inverse=True)
        batch, frames = pool.take(sentences)
        verdict = network.read(batch, held_out_clues(batch, frames, batch, network.knowledge.rivals), np.inf)
        for use, first in zip(own, batch.bounds[numbers].tolist(), strict=True):
            odds[use.sentence, use.tokens] = float(
                verdict.odds[first + use.tokens.start : first + use.tokens.stop].max()
            )
    return odds


def _needed_odds(evidence: Evidence, uses: list[Use], odds: dict[tuple[int, range], float]) -> float | None:
    """The least odds above which edited text draws no more flags than is tolerated. None if any odds will do."""
    tolerated = _TOLERATED_SHARE * (evidence.right[""] * evidence.right_scale + _UNSEEN_RIGHT_USES)
    judged = sorted((odds[use.sentence, use.tokens] for use in uses[:_MOST_JUDGED]), reverse=True)
    passing = int(len(judged) * tolerated / (len(uses) * evidence.wrong_scale) + 0.5)
    return round(judged[passing] + _MARGIN, 1) if passing < len(judged) else None


def set_strengths(pool: Pool, found: dict[Entry, Evidence], network: Network) -> Part:
    exceptions = {entry: _exceptions(own) for entry, own in found.items()}
    unexcused = {entry: _unexcused(own, exceptions[entry]) for entry, own in found.items()}
    judged = [use for own in unexcused.values() for uses in own.values() for use in uses[:_MOST_JUDGED]]
    # In the order of the corpus, the uses of one pattern are judged apart, and do not take out each other's counts.
    odds = _odds(pool, network, sorted(judged, key=lambda use: use.sentence))
    strengths = {}
    for entry, own in found.items():
        needed = {name: _needed_odds(own, uses, odds) for name, uses in unexcused[entry].items()}
        strengths[entry] = Strength(
            round(len(own.wrong) * own.wrong_scale),
            round(own.right[""] * own.right_scale),
            {name: value for name, value in needed.items() if value is not None},
            sorted(exceptions[entry]),
        )
    indexes = pack_indexes(Table(list(found), bundled().lexicon), english.texts("mistakes"))
    return Strengths.pack(strengths, len(pool.batch)) | indexes
