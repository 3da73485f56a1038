"""The edits that turn a text into its correction, and the label that names each."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import cache
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from alek.counts.profiles import PREPOSITIONS
from alek.flag import WIDEST
from alek.models.labels import fixes
from alek.text.batch import Batch
from alek.text.edits import Edit
from alek.text.lexicon import ADJECTIVE, CATEGORY_NAMES, CATEGORY_OF_TAG, NOUN, SLOTS, VERB, Lexicon
from alek.text.syntax.classes import AUXILIARIES, POSSESSIVES

_PLAIN_LABELS = "delete delete:2 delete:3 capital lower stop insert:. swap postpone advance join fuse contract".split()
_LATER_LABELS = ["possessive", "infinitive", "compound", *(f"derive:{category}" for category in CATEGORY_NAMES)]
"""These name no word, so they carry over to words that no lesson held."""
_SMALL_WORDS = 250
"""The commonest words, which carry grammar more than meaning."""
_LONGEST_PAIRED = 6
_RIVALS = (frozenset(PREPOSITIONS), POSSESSIVES | {"a", "an", "the", "some", "this", "that"}, AUXILIARIES)


class Error(NamedTuple):
    """The edit that repairs it, and the label of the edit's first token."""

    edit: Edit
    label: str


def _is_small(lexicon: Lexicon, word: str) -> bool:
    return not word[0].isalpha() or 0 < lexicon.id(word.lower()) < _SMALL_WORDS


def _candidates(batch: Batch, lexicon: Lexicon, edit: Edit) -> Iterator[str]:
    """Labels that may give the edit, the more general first."""
    yield from _PLAIN_LABELS
    category = CATEGORY_OF_TAG[batch.tags[edit.at]]
    slots = sorted(SLOTS, key=lambda slot: (SLOTS[slot] != category, SLOTS[slot] != VERB))
    words = [token.lower() for token in edit.tokens]
    is_auxiliary = len(words) == 1 == edit.size and words[0] in AUXILIARIES
    if is_auxiliary:
        yield f"replace:{words[0]}"
    yield from (f"form:{slot}" for slot in slots)
    yield from (f"merge:{slot}" for slot in slots if SLOTS[slot] != NOUN)
    yield from _LATER_LABELS
    if len(words) == 2 and _is_small(lexicon, words[0]):
        yield from (f"expand:{words[0]} {slot}" for slot in ("VB", "VBN", "VBG"))
        yield f"gerund:{words[0]}"
    if len(words) == 1 == edit.size and category in (NOUN, VERB, ADJECTIVE):
        lemma = lexicon.lemmas.item(category, lexicon.id(words[0]))
        yield from [f"lemma:{lexicon.words[lemma]}"] if lemma else []


def _by_its_words(edit: Edit) -> str:
    wording = " ".join(edit.tokens).lower()
    if not edit.size:
        return f"insert:{wording}"
    if len(edit.tokens) == 1 and edit.size <= 2:
        return f"{'replace' if edit.size == 1 else 'reduce'}:{wording}"
    return f"rewrite:{edit.size} {wording}" if edit.size <= WIDEST and edit.tokens else "replace"


def _general_label(batch: Batch, lexicon: Lexicon, edit: Edit) -> str | None:
    at, size, tokens = edit
    recased = [token.lower() for token in tokens] == batch.lowered[at : at + size]
    wanted = list(tokens) if recased else [token.lower() for token in tokens]
    for label in _candidates(batch, lexicon, edit):
        for own_size, own in fixes(batch, lexicon, at, label):
            if own_size == size and (list(own) if recased else [token.lower() for token in own]) == wanted:
                return label
    return None


def label_of(batch: Batch, lexicon: Lexicon, edit: Edit) -> str:
    """The most general label that gives this edit. `batch` is tagged."""
    return _general_label(batch, lexicon, edit) or _by_its_words(edit)


def _cost(lexicon: Lexicon, old: str, new: str) -> float:
    """Of putting one token for another. Leaving one out or adding one costs 1."""
    if old[0].isalnum() != new[0].isalnum():
        return 2.5
    if lexicon.headword(old.lower()) == lexicon.headword(new.lower()):
        return 0.3
    if any(old.lower() in words and new.lower() in words for words in _RIVALS):
        return 0.5
    unlike_roles = _is_small(lexicon, old) != _is_small(lexicon, new)
    return 0.8 + 0.6 * Levenshtein.normalized_distance(old.lower(), new.lower()) + 0.5 * unlike_roles


def _single_edits(batch: Batch, lexicon: Lexicon, edit: Edit) -> list[Edit]:
    """A changed stretch as the cheapest series of edits, each of one token or with a general label."""
    at, size, tokens = edit

    @cache
    def cheapest(taken: int, given: int) -> tuple[float, tuple[Edit, ...]]:
        if (taken, given) == (size, len(tokens)):
            return 0.0, ()
        options = []
        for take in range(min(size - taken, WIDEST) + 1):
            for give in range(take == 0, min(len(tokens) - given, WIDEST) + 1):
                step = Edit(at + taken, take, tokens[given : given + give])
                if (cost := _step_cost(batch, lexicon, step)) is not None:
                    rest_cost, rest = cheapest(taken + take, given + give)
                    options.append((cost + rest_cost, (step, *rest)))
        return min(options)

    return [one for one in cheapest(0, 0)[1] if list(one.tokens) != batch.tokens[one.at : one.at + one.size]]


def _step_cost(batch: Batch, lexicon: Lexicon, step: Edit) -> float | None:
    """None if the step is no single edit."""
    if step.size == 1 == len(step.tokens):
        return _cost(lexicon, batch.tokens[step.at], step.tokens[0])
    if not step.size or not step.tokens:
        return 0.1 + 0.9 * (step.size + len(step.tokens))
    return 1.0 if _general_label(batch, lexicon, step) else None


def _changed_stretches(old: Sequence[str], new: Sequence[str]) -> list[Edit]:
    """A word that moves by a place or two makes one stretch, not a removal and an addition."""
    stretches: list[tuple[int, int, int, int]] = []
    for operation, first, end, new_first, new_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if operation == "equal":
            continue
        if stretches and end - stretches[-1][0] <= WIDEST:
            earlier, _, new_earlier, _ = stretches[-1]
            if sorted(map(str.lower, old[earlier:end])) == sorted(map(str.lower, new[new_earlier:new_end])):
                stretches[-1] = earlier, end, new_earlier, new_end
                continue
        stretches.append((first, end, new_first, new_end))
    return [Edit(first, end - first, tuple(new[new_first:new_end])) for first, end, new_first, new_end in stretches]


def _without_opening_capital(batch: Batch, edit: Edit) -> Edit:
    """ "People" becoming "The people" is one added word, since the capital follows from it."""
    at, size, tokens = edit
    opens = at < len(batch) and not batch.position[at] and size and tokens and size != len(tokens)
    if opens and tokens[-1].lower() == batch.word(at + size - 1):
        return Edit(at, size - 1, tokens[:-1])
    return edit


def errors_in(batch: Batch, lexicon: Lexicon, first: int, end: int, corrected: Sequence[str]) -> Iterator[Error]:
    """Those of the tokens `first:end`. The networks read one sentence at a time, so each lies within one."""
    for stretch in _changed_stretches(batch.tokens[first:end], corrected):
        whole = _without_opening_capital(batch, stretch._replace(at=stretch.at + first))
        if whole.end > end or batch.sentence_ids[whole.at] != batch.sentence_ids[whole.end - 1]:
            continue
        if not batch.position[whole.at] and whole.tokens and not whole.tokens[0][0].isalnum():
            continue  # a stop that the line before lacks
        is_short = max(whole.size, len(whole.tokens)) <= _LONGEST_PAIRED and whole.size and whole.tokens
        for edit in _single_edits(batch, lexicon, whole) if is_short else [whole]:
            if edit.at < end and batch.sentence_ids[edit.at] == batch.sentence_ids[whole.at]:
                yield Error(edit, label_of(batch, lexicon, edit))
