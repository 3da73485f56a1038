"""The uses of words and phrases in essays, each with the flags that concern it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from alek.checker import batched
from alek.documents.document import Document
from alek.feedback.concern import Surroundings, concerned
from alek.feedback.repairs import Repair, Repairs
from alek.flag import MECHANICAL_KINDS, Flag
from alek.store.model import Model
from alek.text.terms import Places, Term

_CONTENT_SLOTS = "NN NNS VB VBZ VBD VBN VBG JJ"


class WordUse(NamedTuple):
    start: int
    end: int
    sentence: tuple[int, int]
    flags: tuple[Flag, ...]
    """The usage flags that concern it. With any, it is a misuse."""
    misspelled: bool


def find_uses(
    essays: Sequence[Document], flags: Sequence[Sequence[Flag]], terms: Sequence[Term], model: Model
) -> list[dict[str, list[WordUse]]]:
    """For each essay, the uses of each term by its name."""
    found: list[dict[str, list[WordUse]]] = []
    for group in batched(zip(essays, flags, strict=True), lambda pair: len(pair[0].text)):
        finder = _Finder(Repairs([essay for essay, _ in group], [own for _, own in group], model))
        own: list[dict[str, list[WordUse]]] = [{term.name: [] for term in terms} for _ in group]
        for term in terms:
            for essay, use in finder.uses(term):
                own[essay][term.name].append(use)
        found += own
    return found


class _Finder:
    def __init__(self, repairs: Repairs) -> None:
        self.repairs = repairs
        self.by_sentence: defaultdict[int, list[Repair]] = defaultdict(list)
        for repair in repairs.all:
            self.by_sentence[repair.sentence_id].append(repair)

    def uses(self, term: Term) -> Iterator[tuple[int, WordUse]]:
        repairs, lexicon = self.repairs, self.repairs.model.lexicon
        written = term.uses(repairs.written, lexicon)
        taken = {at for places in written for at in places}
        attempts = [self._as_written(places) for places in term.uses(repairs.corrected, lexicon)]
        attempts = [one for one in attempts if taken.isdisjoint(one) and self._is_attempt(one, term)]
        for places in sorted([*written, *attempts]):
            yield repairs.passage.text_ids.item(places[0]), self._use(places, taken.isdisjoint(places))

    def _as_written(self, places: Places) -> Places:
        return tuple(dict.fromkeys(self.repairs.sources[list(places)].tolist()))

    def _nearby(self, places: Places) -> list[Repair]:
        return self.by_sentence.get(self.repairs.written.sentence_ids.item(places[0]), [])

    def _is_attempt(self, places: Places, term: Term) -> bool:
        """Only the corrected text has the term here. The writer meant it, if it is misspelled or partly there."""
        repairs, lexicon = self.repairs, self.repairs.model.lexicon
        if any(_is_misspelling(one) and places[0] in one.written for one in self._nearby(places)):
            return True
        words = map(repairs.written.word, places)
        own = [word for word in words if any(word in forms for forms in term.forms)]
        return term.is_phrase and any(lexicon.word_can_be(word, _CONTENT_SLOTS) for word in own)

    def _use(self, places: Places, is_attempt: bool) -> WordUse:
        passage, batch, nearby = self.repairs.passage, self.repairs.written, self._nearby(places)
        first, last = places[0], places[-1]
        span = range(first, last + 1)
        faults = [
            one.flag
            for one in nearby
            if one.flag.kind not in MECHANICAL_KINDS
            and (
                not concerned(Surroundings(self.repairs, one)).isdisjoint(places)
                or (is_attempt and _touches(one, span))
            )
        ]
        misspelled = any(_is_misspelling(one) and _touches(one, span) and one.old for one in nearby)
        sentence = passage.starts.item(first - batch.position[first]), passage.ends.item(last + batch.remaining[last])
        return WordUse(passage.starts.item(first), passage.ends.item(last), sentence, tuple(faults), misspelled)


def _is_misspelling(repair: Repair) -> bool:
    return repair.flag.kind == "spelling" or "spelling" in repair.flag.evidence


def _touches(repair: Repair, span: range) -> bool:
    return repair.written.start < span.stop and max(repair.written.stop, repair.written.start + 1) > span.start
