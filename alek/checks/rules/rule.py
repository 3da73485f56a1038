"""What the rules in code share."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from alek.base.arrays import Array
from alek.checks.base import Page
from alek.counts.profiles import COLUMN, Profiles
from alek.text.edits import Edit
from alek.text.syntax.classes import SUBJECT_PRONOUNS

PERSON_SHARE = 0.002
"""A noun names people if "who" follows this share of its uses."""


class Proposal(NamedTuple):
    at: int
    size: int
    wording: str | None
    """Tokens with spaces between. None if the word has no such form."""
    plain: bool = True
    """False where the rule is in doubt, and only supports."""
    is_explained: bool = True
    """False where the message that follows from the edit says more than the rule's own, as by naming the subject."""
    then: Edit | None = None
    """A second edit that belongs to the fix."""


Proposals = Iterator[Proposal]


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


def follows(page: Page, mask: Array) -> Array:
    """After a token of `mask`, with at most "not" or an adverb between."""
    return page.after(mask) | page.after(mask, 2) & page.after(page.batch.tagged("RB"))


def is_said_of_people(page: Page, at: int) -> bool:
    syntax, verb = page.syntax, max(page.syntax.back_over_adverbs(at), 0)
    subject = syntax.subject(verb)
    word = syntax.word(subject.head) if subject else syntax.word(verb, -1)
    if syntax.verb_lemma(verb) == "feel" or word in SUBJECT_PRONOUNS - {"it"}:
        return True
    named = subject is not None and syntax.letters[subject.head] == "M"
    return named or (word not in ("it", "this", "that") and uses(page, word, "who") > PERSON_SHARE * uses(page, word))
