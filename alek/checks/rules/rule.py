"""What the rules share."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from alek.base.arrays import Array
from alek.checks.base import DECISIVE, Page, places
from alek.counts.profiles import COLUMN, Profiles
from alek.flag import WIDEST
from alek.text.tags import VERBS


class Proposal(NamedTuple):
    at: int
    size: int
    wording: str | None
    """Tokens with spaces between. None if the word has no such form."""
    message: str | None = None
    """`{}` stands for the wording. With no message, it follows from the edit."""
    plain: bool = True
    """False where a rule with `least_odds` is in doubt, and only supports."""


Proposals = Iterator[Proposal]


class Rule(NamedTuple):
    find: Callable[[Page], Proposals]
    kind: str
    support: float
    """What it adds to the log odds of an error."""
    least_odds: float = -math.inf
    """For a rule that flags whatever the networks say."""
    preference: float = DECISIVE
    """Of a plain error's fix. It is lower where the networks may know a better one."""


def uses(page: Page, *words: str) -> int:
    return page.model.ngrams.count(*words)


@lru_cache(1 << 12)
def _counts(profiles: Profiles, word: str) -> list[int]:
    return list(profiles.of([word])[0].tolist())


def profile(page: Page, word: str, column: str = "uses") -> int:
    """How often edited text has the word in the company that a column of its profile counts."""
    return _counts(page.model.profiles, word)[COLUMN[column]]


def share(page: Page, word: str, column: str) -> float:
    counts = _counts(page.model.profiles, word)
    return counts[COLUMN[column]] / max(counts[COLUMN["uses"]], 1)


def sites(page: Page, mask: Array) -> list[int]:
    """For a rule that only supports, the places where that can matter."""
    return places(mask & page.doubtful)


def follows(page: Page, mask: Array) -> Array:
    """After a token of `mask`, with at most "not" or an adverb between."""
    return page.after(mask) | page.after(mask, 2) & page.after(page.batch.tagged("RB"))


def verb_only(page: Page, slots: str, unless: str) -> Array:
    """The verbs that can be in one of `slots`, and in none of `unless`."""
    verb = page.batch.tagged(VERBS) | page.syntax.verbal
    return verb & page.lexicon.can_be(page.ids, slots) & ~page.lexicon.can_be(page.ids, unless)


def move(page: Page, at: int, middle: int, end: int, reason: str) -> Proposals:
    """Put the tokens `at:middle` after those `middle:end`. If one flag cannot span both, each place gets its own."""
    tokens = page.batch.tokens
    if page.batch.compounded[at:end].any() or not (page.ids[end - 1] or page.batch.capitalized[end - 1]):
        return
    if end - at <= WIDEST:
        yield Proposal(at, end - at, " ".join(tokens[middle:end] + tokens[at:middle]), f'{reason}: "{{}}".')
    elif middle - at <= WIDEST:
        moved, passed = page.quote(at, middle), page.quote(middle, end)
        yield Proposal(at, middle - at, "", f'{reason}: move "{moved}" to after "{passed}".')
        yield Proposal(
            end - 1, 1, " ".join([tokens[end - 1], *tokens[at:middle]]), f'Put "{moved}" here, after "{passed}".'
        )
