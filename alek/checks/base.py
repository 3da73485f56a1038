"""What a check sees, and what it returns.

A check is a module with one of three functions. Each takes a `Page`, and changes nothing in it. They run in this order:

- `tidy` yields findings on the text as written, with no tags. The later stages read the text with these fixed.
- `judge` returns a `Judgement`: the odds of every token. It needs a vote in `engine/tuning.py`.
- `check` yields findings, and may use the judges' joint odds to choose where to look.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from alek.base.arrays import Array
from alek.counts.profiles import COLUMN
from alek.settings import Settings
from alek.store import english
from alek.store.model import Model
from alek.text.batch import Batch
from alek.text.chunks import NounPhrases, noun_phrases
from alek.text.edits import Edit
from alek.text.lexicon import NOUN, Lexicon
from alek.text.patterns.reading import Reading
from alek.text.syntax.subjects import Syntax
from alek.text.vocabulary import Vocabulary

PRIOR_ODDS = -2.5
"""The log odds that a token is wrong, where no network has judged it."""
SURE, LIKELY = 2.2, 1.2
"""The least odds of a plain error: for a rule that is right about nine times in ten, and about eight."""
DECISIVE = 10.0
"""A preference that outweighs the networks' own fixes."""
_VERBAL_SHARE = 0.85


@dataclass(slots=True)
class Finding:
    """One check's reason to think that the tokens `at:at + size` are wrong."""

    at: int
    size: int
    tokens: tuple[str, ...] | None
    """What should stand there, or None if the check cannot say."""
    evidence: dict[str, Any]
    support: float = 0.0
    """What it adds to the log odds of an error."""
    preference: float = 0.3
    """From 0 to 1: how sure the check is of this fix, given that there is an error."""
    least_odds: float = -np.inf
    """For an error that is plain whatever the networks say."""
    kind: str | None = None
    message: str | None = None
    """Where these are None, they follow from the edit."""
    check: str = ""
    only_fix: bool = False
    """If this is an error, no other repair comes into question, as with a missing capital."""

    @property
    def edit(self) -> Edit:
        return Edit(self.at, self.size, self.tokens or ())

    @property
    def is_plain(self) -> bool:
        """An error whatever the networks say. No veto touches it, and its fix outranks theirs."""
        return self.least_odds > 0

    @property
    def stands_alone(self) -> bool:
        """It has odds of its own, so it counts even where the networks cannot judge, as in a heading."""
        return self.least_odds > -np.inf


class Judgement(NamedTuple):
    odds: Array
    """For each token, the log odds that it is wrong."""
    findings: Iterable[Finding]


class Limits(NamedTuple):
    """What the method tells its checks, in log odds. By default they look everywhere."""

    cutoff: float = 0.0
    """The least odds of a flag."""
    suspect_odds: float = -np.inf
    """Below this, the weaker checks would hardly ever lift a token to a flag."""
    hopeless_odds: float = -np.inf
    """Below this, no check would."""
    unjudged_support: float = 0.0
    rarity_suffices: bool = False
    """A rare n-gram is flagged with no other evidence."""


@dataclass(eq=False, frozen=True)
class Page:
    """A tagged batch, with what several checks need of it."""

    batch: Batch
    model: Model
    settings: Settings
    follows_stop: Array
    """The token opens a sentence after a full stop, a question mark or an exclamation mark in the same text."""
    limits: Limits = field(default_factory=Limits)
    essay_ids: Array | None = None
    """Each token's essay, numbered in order from 0. Without them, each sentence stands alone."""
    judged_odds: Array | None = None
    """The joint odds of the judging checks, once they have run."""
    written: tuple[Batch, Array] | None = None
    """If the batch was tidied: the text as written, and for each token the one there that it stems from."""
    opens_paragraph: Array | None = None
    writer_shifts: Array | None = None
    """For each token, what the rest of its essay adds to its odds."""

    @cached_property
    def lexicon(self) -> Lexicon:
        return self.model.lexicon

    @cached_property
    def ids(self) -> Array:
        return self.lexicon.ids(self.batch)

    @cached_property
    def singulars(self) -> Array:
        """For each noun, the id of its singular. "Stuffs" is listed only as a verb, so its spelling must tell."""
        lexicon = self.lexicon
        stems = self.batch.by_word(
            lambda word: lexicon.id(word[:-2] if word.endswith("ches") else word[:-1]) * word.endswith("s"), np.int32
        )
        listed = lexicon.lemmas[NOUN, self.ids]
        return np.where(listed > 0, listed, stems)

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.batch, self.essays, self.lexicon)

    @cached_property
    def titled(self) -> Array:
        """The token has a capital that neither the start of a sentence nor the pronoun I explains."""
        return np.asarray(self.batch.capitalized & (self.batch.position > 0) & ~self.batch.among("i"))

    @cached_property
    def recent(self) -> Array:
        """Words that are newer than the dictionary and most of the corpus, such as "wifi"."""
        return self.batch.among(english.recent_words())

    @cached_property
    def phrases(self) -> NounPhrases:
        return noun_phrases(self.batch)

    @cached_property
    def profiles(self) -> Array:
        """A row of counts for each of `batch.words`."""
        return self.model.profiles.counts(self.batch.word_hashes)

    @cached_property
    def _profile_shares(self) -> dict[str, Array]:
        return {}

    def profile_share(self, column: str) -> Array:
        """For each token, the share of its word's uses in edited text that a column of its profile counts."""
        if column not in self._profile_shares:
            shares = self.profiles[:, COLUMN[column]] / np.maximum(self.profiles[:, COLUMN["uses"]], 1)
            self._profile_shares[column] = shares[self.batch.word_ids]
        return self._profile_shares[column]

    @cached_property
    def syntax(self) -> Syntax:
        return Syntax(self.batch, self.lexicon, self.profile_share("role:verb") > _VERBAL_SHARE)

    @cached_property
    def reading(self) -> Reading:
        """What patterns are matched against."""
        return Reading(self.syntax, english.namer(self.lexicon), english.habits().of(self.profiles))

    def quote(self, first: int, end: int | None = None) -> str:
        """The token, or the tokens `first:end`, in the writer's own spelling."""
        batch, last = self.batch, first if end is None else end - 1
        if self.written is not None:
            batch, origins = self.written
            first, last = origins.item(first), origins.item(last)
        return batch.tokens[first] if first == last else batch.text(first, last + 1)

    @cached_property
    def chosen(self) -> Array:
        """The uses of the words and phrases that the scan is limited to."""
        found = np.zeros(len(self.batch), bool)
        for term in map(self.model.term, self.settings.words):
            found[[at for use in term.uses(self.batch, self.lexicon) for at in use]] = True
        return found

    def runs_on(self, at: int) -> bool:
        """Whether this is a token, in the same paragraph as the one before it."""
        return at < len(self.batch) and (self.opens_paragraph is None or not self.opens_paragraph[at])

    @property
    def essays(self) -> Array:
        return self.batch.sentence_ids if self.essay_ids is None else self.essay_ids

    @property
    def judged(self) -> bool:
        return self.judged_odds is not None

    @cached_property
    def odds(self) -> Array:
        """For each token, the log odds that it is wrong."""
        return np.full(len(self.batch), PRIOR_ODDS) if self.judged_odds is None else self.judged_odds

    @cached_property
    def doubtful(self) -> Array:
        """Elsewhere the networks are too sure of the text for statistics to outweigh them, so these need not look."""
        return np.asarray(self.odds > self.limits.hopeless_odds)

    @property
    def leeway(self) -> float:
        """Added to a check's support when there is no network to agree with it."""
        return 0.0 if self.judged else self.limits.unjudged_support

    @cached_property
    def suspect(self) -> Array:
        return np.asarray(self.odds > self.limits.suspect_odds) if self.judged else np.ones(len(self.batch), bool)

    def after(self, mask: Array, distance: int = 1) -> Array:
        return self.batch.shift(mask, -distance)

    def before(self, mask: Array, distance: int = 1) -> Array:
        return self.batch.shift(mask, distance)


def places(mask: Array) -> list[int]:
    return list(np.flatnonzero(mask).tolist())
