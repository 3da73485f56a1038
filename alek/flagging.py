"""From decisions about tokens to flags on the writer's own text."""

import math
import re
from bisect import bisect_right
from collections.abc import Sequence

from alek.decisions import Decision
from alek.flag import Flag
from alek.text.edits import Edit, join, polish
from alek.text.lexicon import Lexicon
from alek.text.sentences import Passage
from alek.text.tokens import CLINGING

_WIDEST = 3
_LINE_END = re.compile(r"\r\n?|\n")
_STEMS = {"can": "ca", "will": "wo", "shall": "sha"}
_WHOLE = {stem: word for word, stem in _STEMS.items()}


def _is_clitic(token: str) -> bool:
    return len(token) > 1 and token.lower() in CLINGING


def _span(passage: Passage, edit: Edit) -> tuple[int, int]:
    """The tokens to flag: whole written words, and for a missing mark the word before it."""
    batch, first, end = passage.batch, edit.at, edit.end
    if (
        edit.tokens[:1]
        and edit.tokens[0] in CLINGING
        and batch.position[first]
        and (not edit.size or batch.tokens[first] not in CLINGING)
    ):
        first, end = first - 1, edit.at + edit.size
    if _is_clitic(batch.tokens[first]) and batch.position[first]:
        first -= 1
    if batch.remaining[end - 1] and _is_clitic(batch.tokens[end]):
        end += 1
    return first, end


def _suggestion(passage: Passage, edit: Edit, first: int, end: int, written: str) -> str:
    batch = passage.batch
    tokens = [*batch.tokens[first : edit.at], *edit.tokens, *batch.tokens[edit.at + edit.size : end]]
    for place, token in enumerate(tokens):
        stems = _STEMS if tokens[place + 1 : place + 2] == ["n't"] else _WHOLE
        if token.lower() in stems and "n't" in batch.tokens[first:end]:
            tokens[place] = token[0] + stems[token.lower()][1:]
    text = join(tokens)
    if batch.tokens[first] in CLINGING and batch.glued[first]:  # the mark was all that parted two words
        joined_after = batch.remaining[end - 1] and batch.glued[end] and batch.tokens[end][0].isalnum()
        text = " " * (bool(tokens) and tokens[0] not in CLINGING) + text + " " * bool(joined_after and not tokens)
    text = text.replace("'", "’") if "’" in written else text
    return text.upper() if passage.shouted[first] else text


def make_flags(
    passage: Passage, texts: Sequence[str], decisions: Sequence[Decision], lexicon: Lexicon
) -> list[list[Flag]]:
    """The flags of each text. Decisions are in the order of the text."""
    batch = passage.batch
    flags: list[list[Flag]] = [[] for _ in texts]
    line_starts: dict[int, list[int]] = {}
    for decision in decisions:
        edits = [polish(batch, edit, lexicon) for edit in decision.fixes]
        first, end = _span(passage, edits[0]) if edits else (decision.at, decision.end)
        if end - first > _WIDEST:
            edits, first, end = [], decision.at, decision.end
        owner, sentence = int(passage.text_ids[first]), batch.sentence_ids[first]
        text, start, stop = texts[owner], int(passage.starts[first]), int(passage.ends[end - 1])
        confidence, own = round(1 / (1 + math.exp(-decision.odds)), 2), flags[owner]
        if own and own[-1].end > start:
            if own[-1].confidence >= confidence or (len(own) > 1 and own[-2].end > start):
                continue
            own.pop()
        fitting = (
            edit
            for edit in edits
            if first <= edit.at
            and edit.at + edit.size <= end
            and (edit.size or edit is edits[0] or (edit.at < end and edit.tokens[0] not in CLINGING))
        )
        suggestions = dict.fromkeys(_suggestion(passage, edit, first, end, text[start:stop]) for edit in fitting)
        if owner not in line_starts:
            line_starts[owner] = [0, *(match.end() for match in _LINE_END.finditer(text))]
        line = bisect_right(line_starts[owner], start)
        around = int(passage.starts[batch.bounds[sentence]]), int(passage.ends[batch.bounds[sentence + 1] - 1])
        place = start, stop, line, start - line_starts[owner][line - 1] + 1, text[start:stop]
        own.append(
            Flag(
                *place,
                decision.kind,
                decision.message,
                confidence,
                [one for one in suggestions if one != text[start:stop]],
                decision.evidence,
                around,
            )
        )
    return flags
