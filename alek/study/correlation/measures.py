"""What is counted in each essay for a report."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from alek.base.arrays import Array
from alek.documents.document import Document
from alek.flag import KINDS, MECHANICAL_KINDS, Flag
from alek.outputs.results import Result, distinct_titles, word_count


@dataclass(frozen=True)
class Measure:
    name: str
    title: str
    unit: str
    part: str
    whole: str
    scale: int
    heading: str = ""
    """Of a column of these rates."""
    is_skewed: bool = False

    def each(self, essays: Sequence["Measured"]) -> Array:
        """NaN for an essay that has nothing to take the rate of."""
        parts, wholes = (
            np.array([one.counts.get(name, 0) for one in essays], float) for name in (self.part, self.whole)
        )
        return np.asarray(self.scale * parts / np.where(wholes, wholes, np.nan))

    def pooled(self, essays: Iterable["Measured"]) -> float | None:
        """The rate of the essays taken as one, as in the paper's super-essays."""
        counts = [essay.counts for essay in essays]
        whole = sum(one[self.whole] for one in counts)
        return self.scale * sum(one[self.part] for one in counts) / whole if whole else None


FLAG_RATE = Measure("flag_rate", "Flags", "per 1,000 words", "flags", "words", 1000, "Flags per 1,000")
WEIGHTED_RATE = Measure(
    "weighted_flag_rate", "Weighted flags", "per 1,000 words", "weighted_flags", "words", 1000, "Weighted"
)
RARE_RATES = (
    Measure("rare_bigram_rate", "Rare bigrams", "% of bigrams", "rare_bigrams", "bigrams", 100, "Rare bigrams, %"),
    Measure(
        "rare_trigram_rate", "Rare trigrams", "% of trigrams", "rare_trigrams", "trigrams", 100, "Rare trigrams, %"
    ),
)
MEASURES = (FLAG_RATE, WEIGHTED_RATE, *RARE_RATES)
TEXT_MEASURES = (
    Measure("flagged_sentence_share", "Sentences with a usage flag", "share", "flagged_sentences", "sentences", 1),
    Measure("lexical_diversity", "Lexical diversity", "types per token", "window_types", "window_words", 1),
    Measure("word_frequency", "Word frequency", "Zipf", "zipf_sum", "content_types", 1),
    Measure("pair_association", "Association of word pairs", "bits", "pair_information", "attested_pairs", 1),
    Measure("attested_pair_share", "Attested word pairs", "share", "attested_pairs", "word_pairs", 1),
    Measure("predictability", "Predictability of words", "bits", "context_bits", "listed_words", 1),
    Measure("word_length", "Word length", "letters", "letters", "listed_words", 1),
    Measure("sentence_length", "Sentence length", "words", "words", "sentences", 1, is_skewed=True),
    Measure("comma_rate", "Commas", "per 100 words", "commas", "words", 100, is_skewed=True),
)
_MECHANICAL_WEIGHT = 0.25


def _by_kind(rate: str, count: str) -> dict[str, Measure]:
    names = {kind: kind.replace("-", "_") for kind in KINDS}
    return {
        kind: Measure(f"{rate}_{name}", f"Flags: {kind}", FLAG_RATE.unit, f"{count}_{name}", "words", FLAG_RATE.scale)
        for kind, name in names.items()
    }


KIND_RATES, KIND_WEIGHTS = _by_kind("rate", "flags"), _by_kind("weighted_rate", "confidence")


@dataclass(frozen=True, eq=False)
class Measured:
    document: Document
    counts: dict[str, float]
    """They add up over essays."""
    kinds: Counter[str]
    name: str = ""
    """Tells it from the others of its title."""
    parts: tuple["Measured", ...] = ()
    """The essays that it joins, since they were given one score together."""

    @property
    def title(self) -> str:
        return self.name or self.document.title


def scores_of(essays: Sequence[Measured]) -> Array:
    return np.array([essay.document.score for essay in essays], float)


def _flag_counts(flags: Sequence[Flag]) -> dict[str, float]:
    counts: dict[str, float] = dict.fromkeys((one.part for one in (*KIND_RATES.values(), *KIND_WEIGHTS.values())), 0)
    for flag in flags:
        if flag.kind in KIND_RATES:
            counts[KIND_RATES[flag.kind].part] += 1
            counts[KIND_WEIGHTS[flag.kind].part] += flag.confidence
    weights = (flag.confidence * (_MECHANICAL_WEIGHT if flag.kind in MECHANICAL_KINDS else 1) for flag in flags)
    sentences = {flag.sentence for flag in flags if flag.kind not in MECHANICAL_KINDS}
    return counts | {"flags": len(flags), "weighted_flags": sum(weights), "flagged_sentences": len(sentences)}


def measure(results: Sequence[Result], in_texts: Iterable[dict[str, float]]) -> Iterator[Measured]:
    titles = distinct_titles([document for document, _ in results])
    for (document, flags), in_text, title in zip(results, in_texts, titles, strict=True):
        counts = {"words": word_count(document.text), **_flag_counts(flags), **in_text}
        counts["flagged_sentences"] = min(counts["flagged_sentences"], counts["sentences"])
        yield Measured(document, counts, Counter(flag.kind for flag in flags), title)
