"""ESL Assistant's classifiers (Gamon et al. 2008, 2009): is a word present at a site, and if so which?"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from alek.base.arrays import Array, Part, log_softmax, mix, places_among
from alek.models.linear import score
from alek.text.batch import Batch, pick
from alek.text.chunks import NounPhrases, noun_phrases
from alek.text.lexicon import VERB, Lexicon
from alek.text.tags import ADJECTIVES, EDGE, NOUNS, VERBS

WEIGHT_STEP = 0.04
BE, HAVE, DO = "am is are was were be been being 'm 're 's", "have has had having 've", "do does did"
PREPOSITIONS = tuple("of in for to by with at on from as about since".split())


@dataclass(eq=False)
class Sites:
    """Places where a choice is made. The tokens `at:after` are the writer's choice, and are hidden from features."""

    at: Array
    after: Array
    heads: Array
    written: Array
    """The number of the choice; 0 is none."""

    def take(self, chosen: Array) -> "Sites":
        return Sites(self.at[chosen], self.after[chosen], self.heads[chosen], self.written[chosen])


@dataclass(frozen=True)
class Task:
    choices: tuple[str, ...]
    sites: Callable[[Batch, NounPhrases], Sites]


def _numbered(batch: Batch, groups: tuple[str, ...]) -> Array:
    return batch.valued({word: number for number, words in enumerate(groups, 1) for word in words.split()}, 0)


def _article_sites(batch: Batch, phrases: NounPhrases) -> Sites:
    written = _numbered(batch, ("a an", "the"))[phrases.starts]
    sites = Sites(phrases.starts, phrases.starts + (written > 0), phrases.heads, written)
    return sites.take(~batch.tagged("POS")[sites.at] & (sites.after <= sites.heads))


def _preposition_sites(batch: Batch, phrases: NounPhrases) -> Sites:
    kept = ~batch.tagged("POS")[phrases.starts]
    starts, written = phrases.starts[kept], batch.shift(_numbered(batch, PREPOSITIONS), -1)[phrases.starts[kept]]
    return Sites(starts - (written > 0), starts, phrases.heads[kept], written)


def _complement_sites(batch: Batch, _: NounPhrases) -> Sites:
    """A verb that hangs on the word before: bare, after "to", or as a gerund."""
    governor = batch.tagged(f"{VERBS} {NOUNS} {ADJECTIVES} IN RP PRP RB") & ~batch.among(f"{BE} not n't to")
    infinitive = batch.among("to") & batch.shift(batch.tagged("VB"), 1)
    at = np.flatnonzero((infinitive | batch.tagged("VBG VB")) & batch.shift(governor, -1) & ~batch.among(BE))
    written = np.where(infinitive[at], 1, np.where(batch.tagged("VBG")[at], 2, 0))
    return Sites(at, at + 1 + infinitive[at], at + infinitive[at], written)


def _auxiliary_sites(batch: Batch, _: NounPhrases) -> Sites:
    """The place between a subject, a modal or "to" and the verb or "not" that follows."""
    numbers, opener = _numbered(batch, (BE, HAVE, DO)), batch.tagged(f"{NOUNS} PRP WDT WP MD TO EX")
    follows = batch.tagged(f"{VERBS} {ADJECTIVES}") & (numbers == 0) | batch.among("not n't been")
    at = np.flatnonzero(batch.shift(opener, -1) & (follows | (numbers > 0) & batch.shift(follows, 1)))
    written = np.where(follows[at], 0, numbers[at])
    return Sites(at, at + (written > 0), at + (written > 0), written)


TASKS = {
    "article": Task(("", "a", "the"), _article_sites),
    "preposition": Task(("", *PREPOSITIONS), _preposition_sites),
    "complement": Task(("", "infinitive", "gerund"), _complement_sites),
    "auxiliary": Task(("", "be", "have", "do"), _auxiliary_sites),
}


class Features:
    """Four words and six tags on either side, the phrase's head, mass or count, and the governing verb and noun."""

    def __init__(self, batch: Batch, lexicon: Lexicon) -> None:
        self._batch, self._lexicon = batch, lexicon
        self._ids = lexicon.ids(batch)
        self._lemmas = lexicon.lemma_ids(self._ids, batch.tags)
        self._governors = [batch.previous(batch.tagged(tags)) for tags in (VERBS, f"{NOUNS} {ADJECTIVES}")]

    @cached_property
    def phrases(self) -> NounPhrases:
        return noun_phrases(self._batch)

    def of(self, task: str, sites: Sites) -> Array:
        """A row of 32-bit hashes for each site."""
        batch, last = self._batch, sites.after - 1
        start = np.maximum(last, sites.at)

        def left(values: Array, count: int, fill: int) -> list[Array]:
            return [batch.near(values, sites.at, -step, fill) for step in range(1, count + 1)]

        def right(values: Array, count: int, fill: int) -> list[Array]:
            gap = last < sites.at
            near = [batch.near(values, start, step, fill) for step in range(count + 1)]
            return [np.where(gap, near[step], near[step + 1]) for step in range(count)]

        (l1, l2, l3, l4), (r1, r2, r3, r4) = left(self._ids, 4, -1), right(self._ids, 4, -1)
        before, after = left(batch.tags, 6, EDGE), right(batch.tags, 6, EDGE)
        head, lemma, tag = self._ids[sites.heads], self._lemmas[sites.heads], batch.tags[sites.heads]
        if task == "complement":  # the verb's form is the answer
            head = lemma = self._lexicon.lemmas[VERB, head]
            tag = np.zeros_like(tag)
        verb, noun = (pick(self._lemmas, governors[sites.at]) for governors in self._governors)
        reach = np.minimum(sites.at - self._governors[0][sites.at], 5) * (verb > 0)
        kind = tag.astype(np.int64) * 4 + self._lexicon.mass[head] * 2 + batch.capitalized[sites.heads]
        beyond, own = batch.near(self._ids, sites.heads, 1, -1), batch.near(self._lemmas, sites.at, -1, -1)
        templates: list[Sequence[Array]] = [
            *[(one,) for one in (l1, l2, l3, l4, r1, r2, r3, r4, *before[2:], *after[2:], head, noun, kind, own)],
            (l2, l1), (l1, r1), (r1, r2), (l3, l2, l1), (l2, l1, r1), (l1, r1, r2), (r1, r2, r3),
            before[:2], after[:2], (before[0], after[0]), before[:3], after[:3], before[:2] + after[:2],
            (own, after[0]), (before[0], r1), (before[1], l1), (verb, reach), (verb, lemma), (noun, lemma), (l1, head),
            (head, beyond), (kind, beyond), (kind, l1), (kind, r1), (kind, after[0], before[0]), (before[0], head),
        ]  # fmt: skip
        columns = np.empty((len(templates), len(sites.at)), np.uint32)
        for number, template in enumerate(templates):
            key: Array | int = number + 1 << 40
            for values in template:
                key = mix(key, values)
            columns[number] = key
        return columns.T


def rows_of(known: Array, hashed: Array) -> Array:
    """Each feature's row of weights; the last row stands for unknown ones."""
    return places_among(known, hashed, len(known)).astype(np.int32)


class Classifiers:
    def __init__(self, part: Part, lexicon: Lexicon) -> None:
        self._part, self.lexicon = part, lexicon

    def log_probabilities(self, task: str, hashed: Array) -> Array:
        """For each site, the log probability of each choice, none first."""
        rows = rows_of(self._part[f"{task}.features"], hashed)
        scores = score(self._part[f"{task}.weights"], rows) * np.float32(WEIGHT_STEP)
        presence = log_softmax(np.column_stack([np.zeros(len(scores), np.float32), scores[:, 0]]))
        return np.column_stack([presence[:, 0], presence[:, 1:] + log_softmax(scores[:, 1:])])


class MixedClassifiers(Classifiers):
    """Those of one corpus, with a share of the say for those of another."""

    def __init__(self, part: Part, lexicon: Lexicon, other: Part, share: float) -> None:
        super().__init__(part, lexicon)
        self._other, self._share = Classifiers(other, lexicon), share

    def log_probabilities(self, task: str, hashed: Array) -> Array:
        first = super().log_probabilities(task, hashed) + np.log1p(-self._share)
        return np.asarray(np.logaddexp(first, self._other.log_probabilities(task, hashed) + np.log(self._share)))


def predict(log_probabilities: Array) -> Array:
    """Presence first, then the choice."""
    return np.where(log_probabilities[:, 0] > np.log(0.5), 0, log_probabilities[:, 1:].argmax(axis=1) + 1)
