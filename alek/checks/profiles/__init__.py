"""A word used against its profile: its number, determiner, preposition or complement.

It needs nothing but counts, so it serves a word that only the user's corpus has as well as any other.
"""

import math
from collections.abc import Iterator
from itertools import chain

from alek.checks.base import Finding, Page
from alek.checks.profiles import complements, nouns
from alek.checks.profiles.misuse import Misuse, Usage

_SLOPE, _MOST_ODDS = 0.6, 2.5
"""Correctors agree less often than lopsided counts promise."""
_PREFERENCE, _SURE_PREFERENCE = 0.3, 1.0


def _finding(usage: Usage, misuse: Misuse) -> Finding:
    at, size, tokens = misuse.edit
    # The networks and the table of word mistakes know a familiar word better, so its counts are only evidence.
    odds = -math.inf if usage.familiar[misuse.word_at] else round(min(_SLOPE * misuse.odds, _MOST_ODDS), 2)
    evidence = {"word": usage.page.batch.word(misuse.word_at), "uses": misuse.uses, **misuse.counts}
    preference = _SURE_PREFERENCE if odds >= 0 else _PREFERENCE
    return Finding(at, size, tokens, evidence, 0.0, preference, odds, misuse.kind, misuse.message)


def check(page: Page) -> Iterator[Finding]:
    usage = Usage(page)
    for misuse in chain(nouns.misuses(usage), complements.misuses(usage)):
        finding = _finding(usage, misuse)
        # Counts that cannot make a flag still serve as evidence where the networks would make one.
        sure = finding.least_odds >= page.limits.cutoff and page.odds[finding.at] > usage.vetoing_odds[misuse.word_at]
        if sure or (page.judged and page.suspect[finding.at]):
            yield finding
