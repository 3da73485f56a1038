"""Misspelled words, with corrections ranked in context. It runs first, and other checks read the corrected text."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from alek.checks.base import Finding, Page, places
from alek.stats.fluency import log_probabilities
from alek.text.edits import Edit
from alek.text.lexicon import Lexicon
from alek.text.spelling import corrections, is_word

_LONGEST_WORD = 30
_NAME_COST, _DOUBTFUL_COST = 3.0, 8.0
"""A word with a capital is taken for a name, unless a common word is this close to it."""
_FLUENCY_WEIGHT = 0.7


@lru_cache(1 << 16)
def _is_suspect(name: str, lexicon: Lexicon) -> bool:
    plain = name.isascii() and name.isalpha() and name[1:].islower() and len(name) <= _LONGEST_WORD
    if not plain or is_word(name.lower(), lexicon):
        return False
    own = lexicon.id(name.lower())
    return (
        name.islower()
        or not own
        or (len(corrections(name.lower(), lexicon)[:1]) > 0 and corrections(name.lower(), lexicon)[0][1] == 0)
    )


def check(page: Page) -> Iterator[Finding]:
    batch, lexicon = page.batch, page.lexicon
    suspect = batch.by_type(lambda name: _is_suspect(name, lexicon), bool)
    titled = batch.capitalized & (batch.position > 0) & ~batch.among("i")
    suspect &= ~(batch.capitalized & (page.after(titled) | page.before(titled))) | batch.among("im")
    suspect &= ~page.before(batch.among("n't")) & ~(batch.compounded & (page.ids > 0))
    options = {at: corrections(batch.word(at), lexicon) for at in places(suspect)}
    edits = [Edit(at, 1, tokens) for at, own in options.items() for tokens, _ in own]
    fluency = iter(log_probabilities(page.model.ngrams, batch, edits).tolist())
    for at, own in options.items():
        scores = np.array([_FLUENCY_WEIGHT * next(fluency) - cost for _, cost in own])
        tokens, cost = own[int(scores.argmax())] if own else ((), np.inf)
        common = len(tokens) == 1 and lexicon.id(tokens[0]) < 6000 and len(tokens[0]) > 5
        if batch.capitalized[at] and cost > 0 and not (common and cost <= _NAME_COST + 2.5 * (batch.position[at] == 0)):
            continue
        uses = int(lexicon.count[page.ids[at]])
        odds = (3.5 if cost <= _DOUBTFUL_COST else 0.9) - 1.5 * (uses > 0 and cost > 0) - 1.0 * batch.capitalized[at]
        if not own:
            yield Finding(at, 1, None, {"uses": uses}, least_odds=odds - 0.4, kind="spelling")
            continue
        shares = np.exp(scores - scores.max())
        for row in np.argsort(-scores, kind="stable")[:3].tolist():
            written = tuple(map(lexicon.usual_case, own[row][0]))
            share = round(float(shares[row] / shares.sum()), 3)
            if share > 0.02:
                yield Finding(at, 1, written, {"uses": uses, "chance_of_fix": share}, preference=share, least_odds=odds)
