"""The table of word mistakes as a check. May use the rest of `checks`, and below.

The table says which rare things learners write, and edited text has shown how far each entry can be trusted.
"""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from alek.checks.base import DECISIVE, LIKELY, Finding, Page
from alek.checks.hits import findings_of, fixes_of
from alek.checks.mistakes.contexts import contexts, filling, is_purpose
from alek.checks.mistakes.messages import message
from alek.counts.pooled import PooledNgrams
from alek.models.strengths import Strength, exception_name
from alek.store import english
from alek.text.patterns.table import Hit, Table

DEFAULT_ODDS = {"collocation": -1.0, "passive": -1.0, "object": -1.5, "verb pattern": -1.5}
"""By slot, the networks' odds that a flag must exceed where edited text lacks the pattern."""
USUAL_DEFAULT_ODDS = -2.0
UNTELLABLE_ODDS = 1.0
"""An entry that needs such odds cannot be told from its right uses. It only supports."""
_SUPPORT, _SUPPORTING_PREFERENCE = 1.0, 0.6
_OPEN_KINDS = ("object", "passive")
"""The slots whose mistakes are of several kinds, so that the edit must tell."""


def tables(page: Page) -> list[Table]:
    """The bundled table, and the user's."""
    own = [english.own_table(page.lexicon, Path(file)) for file in page.settings.rules]
    return [english.table_of_mistakes(page.lexicon), *own]


def _is_doubted_enough(page: Page, hit: Hit, learned: float) -> bool:
    """The networks' odds on the filling must pass what edited text showed, and for this writer the slot's default."""
    tokens = hit.doubted(page.reading)
    odds = page.odds[tokens.start : tokens.stop].max()
    shift = 0.0 if page.writer_shifts is None else page.writer_shifts.item(tokens.start)
    return bool(odds > learned and (odds + shift > default_odds(hit.entry.slot) or not page.judged))


def default_odds(slot: str) -> float:
    return DEFAULT_ODDS.get(slot, USUAL_DEFAULT_ODDS)


def _is_in_own_corpus(page: Page, hit: Hit) -> bool:
    ngrams = page.model.ngrams
    at = hit.doubted(page.reading).start
    return isinstance(ngrams, PooledNgrams) and bool(ngrams.is_own_phrase(page.batch, np.array([at]))[0])


def _is_excused(page: Page, hit: Hit, strength: Strength | None) -> bool:
    if is_purpose(page, hit) or _is_in_own_corpus(page, hit):
        return True
    if not strength or not strength.exceptions:
        return False
    own = filling(page, hit)
    return any(exception_name(own, context) in strength.exceptions for context in contexts(page, hit))


def _findings(page: Page, hit: Hit) -> Iterator[Finding]:
    entry, strength = hit.entry, page.model.strengths.of(hit.entry)
    if _is_excused(page, hit, strength):
        return
    learned = strength.needed_odds.get(filling(page, hit), -np.inf) if strength else -np.inf
    evidence: dict[str, object] = {"word": entry.headword, "slot": entry.slot, "pattern": entry.text}
    if strength:
        evidence |= {"wrong_uses": strength.wrong_uses, "right_uses": strength.right_uses}
    evidence["needed_odds"] = max(learned, default_odds(entry.slot))
    kind = None if entry.slot in _OPEN_KINDS else entry.kind
    model = Finding(hit.at, 0, None, evidence, _SUPPORT, _SUPPORTING_PREFERENCE, kind=kind)
    if learned < UNTELLABLE_ODDS and _is_doubted_enough(page, hit, learned):
        model.least_odds, model.preference = LIKELY, DECISIVE
        evidence["plain"] = True
    yield from findings_of(page, fixes_of(page, hit), model, partial(message, page, hit))


def check(page: Page) -> Iterator[Finding]:
    for table in tables(page):
        for hit in table.hits(page.reading):
            yield from _findings(page, hit)
