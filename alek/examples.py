"""The example provider (Gamon et al. 2008): counts and real sentences for competing wordings."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from alek.flag import Flag
from alek.stats.ngrams import ORDER
from alek.store.index import Index
from alek.store.model import Model
from alek.text.tokens import split_words, straighten

HOW_TO_INDEX = "For example sentences, index some edited text: see `alek corpus list`, then `alek build --corpus PATH`."
_CANDIDATES, _MOST_COUNTED = 300, 20_000
_IDEAL_WORDS, _OVERLAP_WORTH = 6, 4


class Wording(NamedTuple):
    phrase: str
    count: int | None  # type: ignore[assignment]
    """Uses in the corpus. None if there are too few for the model to have kept, or the phrase is too long for it."""
    sentences: list[str]


def _words(text: str) -> list[str]:
    return split_words(text.lower())


def _examples(index: Index, phrase: str, context: str, limit: int) -> list[str]:
    """Short sentences that share words with the writer's own come first."""
    wanted, own = " ".join(["", *_words(phrase), ""]), {word for word in _words(context) if len(word) > 3}
    own -= set(wanted.split())
    ids = set(index.matching([phrase], limit=_CANDIDATES).tolist())
    for word in sorted(own, key=lambda word: (-len(word), word))[:4]:
        ids.update(index.matching([phrase, word], limit=_CANDIDATES // 10).tolist())
    costs = {}
    for text in index.texts(sorted(ids)):
        words = _words(text)
        if wanted in " ".join(["", *words, ""]):
            fragment = not (text[0].isupper() and text[-1] in ".?!")
            costs[text] = (
                abs(len(words) - _IDEAL_WORDS - len(wanted.split()))
                - _OVERLAP_WORTH * len(own.intersection(words))
                + 10 * fragment
            )
    return sorted(costs, key=costs.__getitem__)[:limit]


def compare(model: Model, index: Index | None, phrases: Sequence[str], context: str, limit: int) -> list[Wording]:
    split = list(map(_words, phrases))
    # Counts are comparable only if they all come from one source.
    from_index = index and max(map(len, split), default=0) > ORDER
    wordings = []
    for phrase, words in zip(phrases, split, strict=True):
        count = model.ngrams.count(*words) or None if len(words) <= ORDER else None
        if index and from_index:
            count = len(index.matching([phrase], limit=_MOST_COUNTED))
        wordings.append(Wording(phrase, count, _examples(index, phrase, context, limit) if index and words else []))
    return wordings


def phrases_of(text: str, flag: Flag) -> list[str]:
    """The flagged words and their first suggestion, each with enough of the sentence to tell them apart."""
    low, high = flag.sentence if flag.sentence[1] else (0, len(text))
    before, after = text[max(low, flag.start - 40) : flag.start], text[flag.end : min(high, flag.end + 40)]
    middles = [flag.text, *flag.suggestions[:1]]
    room = 3 - max(len(split_words(middle)) for middle in middles)
    left, right = re.search(r"\w[\w'’]*\W?\s*$", before), re.match(r"\s*\w[\w'’]*", after)
    if flag.kind in ("spelling", "capitalization") or room < 1:
        left = right = None
    elif room == 1 and left and right:
        left, right = (None, right) if flag.kind == "punctuation" else (left, None)
    joined = ((left[0] if left else "") + middle + (right[0] if right else "") for middle in middles)
    return [" ".join(straighten(phrase).split()) for phrase in joined]
