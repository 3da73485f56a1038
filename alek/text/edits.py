"""Changes to a batch, and how they are written out."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array, bounds_of
from alek.text.batch import Batch
from alek.text.lexicon import Lexicon
from alek.text.tokens import CLINGING, intern, match_case

_CLITICS = frozenset(token for token in CLINGING if len(token) > 1)
_STEMS = {"can": "ca", "will": "wo", "shall": "sha"}
_WHOLE = {stem: word for word, stem in _STEMS.items()}


class Edit(NamedTuple):
    """The `size` tokens from `at` on give way to `tokens`. Size 0 inserts before `at`."""

    at: int
    size: int
    tokens: tuple[str, ...]

    @property
    def end(self) -> int:
        """Past the last token touched. An insertion touches the token after the gap."""
        return self.at + (self.size or 1)


def apply(batch: Batch, edits: Sequence[Edit]) -> tuple[Batch, Array]:
    """The edited batch, untagged, and the token that each of its tokens stems from. Edits are in order and apart."""
    written = [token for edit in edits for token in edit.tokens]
    types, renamed = intern(batch.types + written)
    copies, fresh = np.ones(len(batch), np.int64), np.zeros(len(batch), np.int64)
    for at, size, tokens in edits:
        copies[at : at + size] = 0
        copies[at] += len(tokens)
        fresh[at] = len(tokens)
    origins, firsts = np.repeat(np.arange(len(batch)), copies), bounds_of(copies)
    new = np.arange(len(origins)) - firsts[origins] < fresh[origins]
    type_ids, glued = renamed[batch.type_ids[origins]], batch.glued[origins]
    type_ids[new], glued[new] = renamed[len(batch.types) :], [token in CLINGING for token in written]
    return Batch(types, type_ids, np.unique(firsts[batch.bounds]), glued), origins


def joint_edit(batch: Batch, first: Edit, second: Edit) -> Edit:
    between = batch.tokens[first.at + first.size : second.at]
    return Edit(first.at, second.at + second.size - first.at, (*first.tokens, *between, *second.tokens))


def join(tokens: Sequence[str]) -> str:
    if len(tokens) == 1:
        return tokens[0]
    spaced = "".join(token if token.lower() in CLINGING else " " + token for token in tokens)
    return spaced.removeprefix(" ")


def whole_words(batch: Batch, edit: Edit) -> tuple[int, int]:
    """The tokens of the written words that an edit touches; for a missing mark, of the word before it."""
    first, end = edit.at, edit.end
    clings = bool(edit.tokens) and edit.tokens[0] in CLINGING and (not edit.size or batch.tokens[first] not in CLINGING)
    if clings and batch.position[first]:
        first, end = first - 1, edit.at + edit.size
    if batch.lowered[first] in _CLITICS and batch.position[first]:
        first -= 1
    if batch.remaining.item(end - 1) and batch.lowered[end] in _CLITICS:
        end += 1
    return first, end


def written_over(batch: Batch, edit: Edit, first: int, end: int) -> list[str]:
    """The tokens `first:end` once the edit is made."""
    tokens = [*batch.tokens[first : edit.at], *edit.tokens, *batch.tokens[edit.at + edit.size : end]]
    if "n't" in batch.tokens[first:end]:
        for place, token in enumerate(tokens):
            stems = _STEMS if tokens[place + 1 : place + 2] == ["n't"] else _WHOLE
            if token.lower() in stems:
                tokens[place] = token[0] + stems[token.lower()][1:]
    return tokens


class Rewording(NamedTuple):
    first: int
    end: int
    text: str


def reworded(batch: Batch, edit: Edit, lexicon: Lexicon) -> Rewording:
    """An edit as a message quotes it: whole words, such as "doesn't", and for an insertion only the new ones."""
    at, size = edit.at, edit.size
    tokens = ["I" if token == "i" else token for token in edit.tokens]
    if tokens and tokens[-1] in ("a", "an") and batch.remaining[at] >= size:
        tokens[-1] = lexicon.article(batch.tokens[at + size])
    if not size:
        return Rewording(at, at + 1, join(tokens))
    if tokens and not batch.position.item(at) and tokens[0].lower() != batch.word(at):
        tokens[0] = match_case(batch.tokens[at][0], tokens[0])
    first, end = whole_words(batch, edit)
    return Rewording(first, end, join(written_over(batch, Edit(at, size, tuple(tokens)), first, end)))


def mid_sentence(batch: Batch, at: int, lexicon: Lexicon) -> str:
    """The token as it would be written if something stood before it."""
    token = batch.tokens[at]
    own = lexicon.id(token.lower())
    return token.lower() if token.istitle() and own and not lexicon.proper[own] and token != "I" else token


def polish(batch: Batch, edit: Edit, lexicon: Lexicon) -> Edit:
    """Keep the writer's capitals, and make "a" or "an" suit the word that will follow it."""
    at, size, tokens = edit.at, edit.size, ["I" if token == "i" else token for token in edit.tokens]
    first, last = batch.position.item(at) == 0, batch.remaining.item(at) < size
    if size and [token.lower() for token in tokens] == [token.lower() for token in batch.tokens[at : at + size]]:
        return edit
    if tokens and tokens[-1] in ("a", "an") and not last:
        tokens[-1] = lexicon.article(batch.tokens[at + size])
    if first and batch.capitalized[at] and not last and (not tokens or not size):
        following = mid_sentence(batch, at + size, lexicon)
        if not tokens or following != batch.tokens[at]:
            tokens, size = [*tokens, following], size + 1
    if tokens and (first or (size == 1 and batch.tokens[at] != "I")):
        tokens[0] = match_case(batch.tokens[at] if edit.size == 1 and edit.tokens else batch.tokens[at][0], tokens[0])
    if not first and batch.word(at - 1) in ("a", "an") and (tokens or not last):
        article = lexicon.article(tokens[0] if tokens else batch.tokens[at + size])
        if article != batch.word(at - 1) and size < 3 and (tokens or batch.tokens[at + size])[0][0].isalpha():
            return Edit(at - 1, size + 1, (match_case(batch.tokens[at - 1], article), *tokens))
    return Edit(at, size, tuple(tokens))
