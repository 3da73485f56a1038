"""Known mistakes, put into edited sentences. Each comes with edited sentences in which its words are right."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array
from alek.build.lessons.alignment import Error, label_of
from alek.build.lessons.exercises import Exercise
from alek.build.lessons.survey import Survey, pages
from alek.build.slips.generator import fair_gains
from alek.build.training.pool import Pool, plainness
from alek.checks.base import Page
from alek.counts.ngrams import NOTHING, key_of
from alek.store.model import bundled
from alek.text.batch import Batch, hash_words
from alek.text.edits import Edit, polish
from alek.text.patterns.entries import Entry
from alek.text.tokens import CLINGING

_SENTENCES_AN_ENTRY, _LOOKALIKES_AN_ENTRY, _SENTENCES_AN_EDIT = 36, 24, 8
_SEARCHED_SENTENCES = 800_000
_RIGHT_TO_WRONG = 4
"""An edit is planted only if edited text has its right wording this many times as often as its wrong one."""
Words = tuple[str, ...]


class _Slip(NamedTuple):
    """An edit of corrected text, turned round, with a word of context on one side."""

    before: Words
    right: Words
    wrong: Words
    after: Words


def _slips_of(exercise: Exercise) -> Iterator[_Slip]:
    words, errors = tuple(token.lower() for token in exercise.tokens), exercise.errors
    touched = {at for (edit, _) in errors for at in range(edit.at, edit.at + edit.size)}
    gaps = {edit.at for edit, _ in errors if not edit.size}
    for (at, size, fix), _ in errors:
        right, wrong = tuple(token.lower() for token in fix), words[at : at + size]
        if right == wrong or max(len(right), size) > 2:
            continue
        if at and at - 1 not in touched and not (size and at in gaps):
            yield _Slip(words[at - 1 : at], right, wrong, ())
        if at + size < len(words) and at + size not in touched and not (size and at + size in gaps):
            yield _Slip((), right, wrong, words[at + size : at + size + 1])
        if 0 < at < len(words) - size and touched.isdisjoint((at - 1, at + size)):
            yield _Slip(words[at - 1 : at], right, wrong, words[at + size : at + size + 1])


def _telling_slips(exercises: Iterable[Exercise]) -> list[_Slip]:
    """Those whose context shows them to be wrong. "I go" for "I went" is not one."""
    count = bundled().ngrams.count

    def is_telling(slip: _Slip) -> bool:
        right, wrong = (*slip.before, *slip.right, *slip.after), (*slip.before, *slip.wrong, *slip.after)
        return len(wrong) > 1 and count(*right) >= _RIGHT_TO_WRONG * (count(*wrong) + 0.5)

    return [slip for slip in dict.fromkeys(slip for one in exercises for slip in _slips_of(one)) if is_telling(slip)]


class _PhraseFinder:
    """Finds each of many short phrases a few times."""

    def __init__(self, phrases: Sequence[Words]) -> None:
        self._numbers: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for number, phrase in enumerate(phrases):
            self._numbers[len(phrase)][key_of(*hash_words(phrase)[:, None]).item()].append(number)
        self._found = Counter[int]()

    def places(self, batch: Batch) -> Iterator[tuple[int, int]]:
        """The number of a phrase, and its first token."""
        for size, numbers in self._numbers.items():
            keys = key_of(*(batch.shift(batch.hashes, step, NOTHING) for step in range(size)))
            starts = np.flatnonzero(np.isin(keys, np.fromiter(numbers, keys.dtype, len(numbers))))
            for at, key in zip(starts.tolist(), keys[starts].tolist(), strict=True):
                # Slips that share a phrase take turns, so that each gets sentences of its own.
                if waiting := numbers.get(key):
                    number = waiting.pop(0)
                    self._found[number] += 1
                    waiting += [number] * (self._found[number] < _SENTENCES_AN_EDIT)
                    if not waiting:
                        del numbers[key]
                    yield number, at


def _spoiled(page: Page, change: Edit) -> tuple[list[str], list[bool], Edit]:
    """The sentence with the change made, and the edit that takes it back."""
    batch, first = page.batch, page.syntax.first(change.at)
    tokens = batch.tokens[first : page.syntax.end(change.at)]
    glued = batch.glued[first : first + len(tokens)].tolist()
    at, size, wrong = polish(batch, change, page.lexicon)
    own = slice(at - first, at - first + size)
    tokens[own], glued[own] = wrong, [token in CLINGING for token in wrong]
    right = tuple(batch.tokens[change.at : change.at + change.size])
    return tokens, glued, Edit(change.at - first, len(change.tokens), right)


def _can_be_made(page: Page, change: Edit) -> bool:
    """It lies within a sentence, and does more than swap "a" and "an", which the next sound would undo."""
    at, size, wrong = change
    if at >= len(page.batch) or size > page.batch.remaining[at]:
        return False
    return not (size == 1 == len(wrong) and {page.batch.word(at), wrong[0].lower()} <= {"a", "an"})


def _planted(page: Page, sentences: Array, pool: Pool, changes: list[Edit]) -> Iterator[Exercise]:
    batch = page.batch
    changes = [one for one in changes if _can_be_made(page, one)]
    if not changes:
        return
    reads_worse = fair_gains(page.model.ngrams, batch, changes) < 0
    changes = [one for one, worse in zip(changes, reads_worse.tolist(), strict=True) if worse]
    spoiled = [_spoiled(page, one) for one in changes]
    tagged = page.model.analyzer.tagger.tag(Batch.of([tokens for tokens, _, _ in spoiled]))
    for change, first, (tokens, glued, repair) in zip(changes, tagged.bounds.tolist(), spoiled, strict=False):
        label = label_of(tagged, page.lexicon, repair._replace(at=first + repair.at))
        source = sentences.item(batch.sentence_ids.item(change.at))
        yield Exercise(tokens, glued, [Error(repair, label)], pool.time_frames[source], source)


def _as_they_are(page: Page, sentences: Array, pool: Pool, places: list[int]) -> Iterator[Exercise]:
    batch = page.batch
    for own in np.unique(batch.sentence_ids[places]).tolist() if places else ():
        tokens, source = slice(*batch.bounds[own : own + 2].tolist()), sentences.item(own)
        yield Exercise(batch.tokens[tokens], batch.glued[tokens].tolist(), [], pool.time_frames[source], source)


def plant(pool: Pool, entries: Sequence[Entry], corrected: Iterable[Exercise], seed: int) -> list[Exercise]:
    """Every entry and every edit gets the same few sentences, so that rare words have their turn."""
    random, slips = np.random.default_rng(seed), _telling_slips(corrected)
    weights = plainness(pool.batch, bundled().lexicon)
    plainest_first = np.argsort(-weights * random.exponential(size=len(weights)))[:_SEARCHED_SENTENCES]
    right_uses, lookalikes = Survey(entries, _SENTENCES_AN_ENTRY, corrected=True), Survey(entries, _LOOKALIKES_AN_ENTRY)
    right_phrases = _PhraseFinder([(*slip.before, *slip.right, *slip.after) for slip in slips])
    wrong_phrases = _PhraseFinder([(*slip.before, *slip.wrong, *slip.after) for slip in slips])
    planted, shown = Counter[Entry](), Counter[Entry]()
    exercises: list[Exercise] = []
    for page, sentences in pages(pool, plainest_first):
        changes, right_places = [], [at for _, at in wrong_phrases.places(page.batch)]
        for number, at in right_phrases.places(page.batch):
            changes.append(Edit(at + len(slips[number].before), len(slips[number].right), slips[number].wrong))
        for hit in right_uses.hits(page):
            planted[hit.entry] += 1
            if planted[hit.entry] <= _SENTENCES_AN_ENTRY and (ways := hit.fixes(page.reading)):
                edits = ways[random.integers(len(ways))]
                changes += edits if len(edits) == 1 else []
        for hit in lookalikes.hits(page):
            shown[hit.entry] += 1
            right_places += [hit.bounds[0]] * (shown[hit.entry] <= _LOOKALIKES_AN_ENTRY)
        exercises += [*_planted(page, sentences, pool, changes), *_as_they_are(page, sentences, pool, right_places)]
    return exercises
