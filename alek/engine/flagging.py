"""From decisions about tokens to flags on the writer's own text."""

import math
import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import groupby

from alek.engine.decisions import Decision
from alek.engine.messages.guesses import as_a_guess, as_a_question
from alek.engine.messages.pointers import pointed
from alek.flag import SURE_FIX, WIDEST, Flag
from alek.text.edits import Edit, join, polish, whole_words, written_over
from alek.text.lexicon import Lexicon
from alek.text.sentences import Passage
from alek.text.tokens import CLINGING, PICTURES

_LINE_END = re.compile(r"\r\n?|\n")
_QUOTED = re.compile(r'"[^"]*"')


def _suggestion(passage: Passage, edit: Edit, first: int, end: int, written: str) -> str:
    batch = passage.batch
    tokens = written_over(batch, edit, first, end)
    text = join(tokens)
    if tokens and written.endswith(".") and not batch.tokens[end - 1].endswith("."):
        text += "."  # an abbreviation's stop is no token of its own
    if batch.tokens[first] in CLINGING and batch.glued[first]:  # the mark was all that parted two words
        joined_after = batch.remaining[end - 1] and batch.glued[end] and batch.tokens[end][0].isalnum()
        text = " " * (bool(tokens) and tokens[0] not in CLINGING) + text + " " * bool(joined_after and not tokens)
    text = text.replace("'", "’") if "’" in written else text
    if not written.isascii():
        text = " ".join(filter(None, [text, *PICTURES.findall(written)]))  # no fix deletes an emoji
    return text.upper() if passage.shouted.item(first) else text


def _in_writers_letters(message: str, written: str, shouted: bool) -> str:
    """Checks read straight apostrophes, and a text in capitals as if it had none."""
    message = message.replace("'", "’") if "’" in written else message
    return _QUOTED.sub(lambda quoted: quoted[0].upper(), message) if shouted else message


def _fits(edit: Edit, first: int, end: int) -> bool:
    """Whether a second-best fix can be written over the tokens that the best one flags."""
    inside = first <= edit.at and edit.end <= end
    return inside and not (edit.at == first and edit.tokens[:1] and edit.tokens[0] in CLINGING)


def _flag(passage: Passage, text: str, line_starts: list[int], decision: Decision, lexicon: Lexicon) -> Flag:
    batch = passage.batch
    edits = [polish(batch, edit, lexicon) for edit in decision.fixes]
    first, end = whole_words(batch, edits[0]) if edits else (decision.at, decision.end)
    if end - first > WIDEST:
        edits, first, end = [], decision.at, decision.end
    edits[1:] = [edit for edit in edits[1:] if _fits(edit, first, end)]
    start, stop = passage.starts.item(first), passage.ends.item(end - 1)
    written, line = text[start:stop], bisect_right(line_starts, start)
    suggestions = dict.fromkeys([_suggestion(passage, edit, first, end, written) for edit in edits])
    suggestions.pop(written, None)
    fix_confidence = decision.fix_confidence if suggestions else None
    message = pointed(decision.message, decision.kind, written)
    if fix_confidence is not None and fix_confidence < SURE_FIX:
        guess = as_a_guess(decision.kind, edits[0], written, list(suggestions))
        message = as_a_question(message) if decision.is_plain else guess
    opening, closing = first - batch.position.item(first), first + batch.remaining.item(first)
    return Flag(
        start=start,
        end=stop,
        line=line,
        column=start - line_starts[line - 1] + 1,
        text=written,
        kind=decision.kind,
        message=_in_writers_letters(message, written, passage.shouted.item(first)),
        confidence=round(1 / (1 + math.exp(-decision.odds)), 2),
        suggestions=list(suggestions),
        evidence=decision.evidence,
        sentence=(passage.starts.item(opening), passage.ends.item(closing)),
        fix_confidence=fix_confidence,
    )


def make_flags(
    passage: Passage, texts: Sequence[str], decisions: Sequence[Decision], lexicon: Lexicon
) -> list[list[Flag]]:
    """The flags of each text. Decisions are in the order of the text."""
    flags: list[list[Flag]] = [[] for _ in texts]
    for owner, own_decisions in groupby(decisions, lambda decision: passage.text_ids.item(decision.at)):
        text, own = texts[owner], flags[owner]
        line_starts = [0, *(match.end() for match in _LINE_END.finditer(text))]
        for decision in own_decisions:
            flag = _flag(passage, text, line_starts, decision, lexicon)
            # Widened to whole words, two flags may come to overlap. The surer stands.
            if not own or own[-1].end <= flag.start:
                own.append(flag)
            elif flag.confidence > own[-1].confidence and (len(own) == 1 or own[-2].end <= flag.start):
                own[-1] = flag
    return flags
