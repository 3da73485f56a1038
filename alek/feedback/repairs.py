"""Essays as they were written and as their flags would have them, token beside token."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array, bounds_of
from alek.documents.document import Document
from alek.flag import Flag
from alek.store.model import Model
from alek.text.chunks import noun_phrases
from alek.text.edits import Edit, apply
from alek.text.sentences import split
from alek.text.tokens import split_words

_ARTICLES = ("a", "an")


class Repair(NamedTuple):
    """A flag's first fix, cut down to the words that it changes."""

    flag: Flag
    essay: int
    """The essay's place in the list."""
    old: tuple[str, ...]
    new: tuple[str, ...]
    """Without a fix, the same as `old`."""
    written: range
    """The tokens of `old` in the written batch."""
    at: int
    """In the corrected batch, the first new token; after a deletion, the token beyond the gap."""
    sentence: range
    """Its tokens in the corrected batch."""
    sentence_id: int
    """Its number in the written batch."""

    @property
    def end(self) -> int:
        return self.at + len(self.new)


def _shared_ends(old: Sequence[str], new: Sequence[str]) -> tuple[int, int]:
    """How many tokens a fix leaves alone at the start and at the end."""
    plain_old, plain_new = ([token.lower() for token in tokens] for tokens in (old, new))
    if plain_old != plain_new:
        old, new = plain_old, plain_new
        # A new word may bring a new article with it: "a easy" for "an easily" is no error of the article.
        if old[1:] != new[1:] and new and old[0] in _ARTICLES and new[0] in _ARTICLES:
            new = [old[0], *new[1:]]
    elif list(old) == list(new):
        return 0, 0
    head = _shared_start(old, new)
    return head, _shared_start(old[head:][::-1], new[head:][::-1])


def _shared_start(old: Sequence[str], new: Sequence[str]) -> int:
    differing = (at for at, (one, other) in enumerate(zip(old, new, strict=False)) if one != other)
    return next(differing, min(len(old), len(new)))


class Repairs:
    """Only the corrected side is tagged, since an error misleads the tagger."""

    def __init__(self, essays: Sequence[Document], flags: Sequence[Sequence[Flag]], model: Model) -> None:
        self.essays, self.model = essays, model
        self.passage = split([essay.checked or essay.text for essay in essays], model.analyzer.abbreviations)
        self.written = self.passage.batch
        placed = list(self._placed(flags))
        self.corrected, self._origins = apply(self.written, [edit for _, _, edit in placed])
        if len(self.corrected):
            model.analyzer.tagger.tag(self.corrected)
        self.all = [self._repair(*one) for one in placed]
        self.sources = self._origins.copy()
        """For each corrected token, the written one that it is, or that it stands for or beside."""
        for repair, (_, _, edit) in zip(self.all, placed, strict=True):
            head, tail = repair.written.start - edit.at, edit.end - repair.written.stop
            stand_ins = [*repair.written, *[max(repair.written.stop - 1, edit.at)] * len(repair.new)][: len(repair.new)]
            own = [*range(edit.at, repair.written.start), *stand_ins, *range(repair.written.stop, edit.end)]
            self.sources[repair.at - head : repair.end + tail] = own

    def _placed(self, flags: Sequence[Sequence[Flag]]) -> Iterator[tuple[Flag, int, Edit]]:
        """Each flag as an edit of whole tokens. A teacher's mark may hold part of a word, or none."""
        passage = self.passage
        bounds = bounds_of(np.bincount(passage.text_ids, minlength=len(self.essays))).tolist()
        for number, (essay, own) in enumerate(zip(self.essays, flags, strict=True)):
            low, done = bounds[number], 0
            starts, ends = passage.starts[low : bounds[number + 1]], passage.ends[low : bounds[number + 1]]
            for flag in sorted(own, key=lambda flag: flag.start):
                first, end = int(ends.searchsorted(flag.start, "right")), int(starts.searchsorted(flag.end))
                if not done <= first < end:
                    continue
                tokens = self.written.tokens[low + first : low + end]
                if flag.suggestions:
                    before, after = essay.text[starts[first] : flag.start], essay.text[flag.end : ends[end - 1]]
                    fixed = before + flag.suggestions[0] + after
                    tokens = split_words(fixed.lower() if passage.shouted[low + first] else fixed)
                done = end
                yield flag, number, Edit(low + first, end - first, tuple(tokens))

    def _repair(self, flag: Flag, essay: int, edit: Edit) -> Repair:
        old = self.written.tokens[edit.at : edit.end]
        head, tail = _shared_ends(old, edit.tokens)
        own = self.written.sentence_ids.item(edit.at)
        first, at, end = self._corrected_places[[self.written.bounds[own], edit.at, self.written.bounds[own + 1]]]
        changed = tuple(old[head : len(old) - tail]), edit.tokens[head : len(edit.tokens) - tail]
        written = range(edit.at + head, edit.end - tail)
        return Repair(flag, essay, *changed, written, int(at) + head, range(first, end), own)

    @cached_property
    def _corrected_places(self) -> Array:
        return bounds_of(np.bincount(self._origins, minlength=len(self.written)))

    @cached_property
    def heads(self) -> Array:
        """For each corrected token, the noun that heads its phrase, or -1."""
        phrases, found = noun_phrases(self.corrected), np.full(len(self.corrected), -1)
        for start, head in zip(phrases.starts.tolist(), phrases.heads.tolist(), strict=True):
            found[start : head + 1] = head
        return found
