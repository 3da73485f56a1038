"""The later checks read a tidied text: spelling corrected, sentences capitalised, asides such as citations left out.

This goes there and back.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import Page, places
from alek.engine import stages
from alek.engine.decisions import Decision
from alek.engine.methods import Method
from alek.flag import USAGE_KINDS
from alek.text.batch import Batch
from alek.text.edits import Edit, apply, join
from alek.text.tokens import match_case

_FEWEST_USES = 2


def _corrected(written: Batch, corrections: Sequence[Decision], asides: Array) -> tuple[Batch, Array]:
    fixes = {one.at: one.fixes[0].tokens for one in corrections if one.fixes}
    small = written.by_type(lambda name: name[0].islower(), bool)
    has_words = np.bincount(written.sentence_ids, written.alphabetic & ~asides) > 0
    changes = [Edit(at, 1, ()) for at in places(asides & has_words[written.sentence_ids])]
    opens = written.previous(~asides) < 0  # a list mark may stand first
    for at in {*fixes, *places(small & opens & ~asides)}:
        first, *rest = fixes.get(at, [written.tokens[at]])
        case_model = "A" if opens[at] else written.tokens[at]
        changes.append(Edit(at, 1, (match_case(case_model, first), *rest)))
    return apply(written, sorted(changes))


def tidied_page(written: Page, corrections: Sequence[Decision], asides: Array, method: Method) -> tuple[Page, Array]:
    """The tidied and tagged page, and for each of its tokens the written token that it stems from."""
    batch, origins = written.batch, np.arange(len(written.batch))
    if stages.tidies(method):
        batch, origins = _corrected(batch, corrections, asides)
    tagged = written.model.analyzer.tagger.tag(batch)
    stops, essays = written.follows_stop[origins], written.essays[origins]
    page = replace(written, batch=tagged, follows_stop=stops, essay_ids=essays, written=(written.batch, origins))
    breaks = written.opens_paragraph
    return replace(page, opens_paragraph=None if breaks is None else breaks[origins]), origins


def still_closed(closed: Array, corrections: Sequence[Decision], tidied: Page, origins: Array) -> Array:
    """The closed tokens of the tidied page. Compounds join them, and words that no one word could correct."""
    closed = closed.copy()
    closed[[one.at for one in corrections if not one.fixes or len(one.fixes[0].tokens) > 1]] = True
    return np.asarray(closed[origins] | tidied.batch.compounded)


def unseen_words(tidied: Page, method: Method) -> Array:
    """Words that the spelling check let stand, and that no corpus has. The counts can only mistake them for slips."""
    lexicon, batch = tidied.lexicon, tidied.batch
    unseen = lexicon.count[tidied.ids] + lexicon.own[tidied.ids] < _FEWEST_USES
    unseen |= tidied.recent
    return np.asarray(unseen & batch.alphabetic & ~batch.capitalized & ("spelling" in method.checks))


def _builds_on(correction: Decision, later: Decision) -> bool:
    """Whether the later fix keeps the corrected word in some form. A guess on top of a guess would be too unsure."""
    if not (correction.fixes and later.fixes and later.fixes[0].tokens and later.kind in USAGE_KINDS):
        return False
    if later.kind == "tense" and not later.is_plain:  # whoever writes "prefered" means the past
        return False
    _, size, tokens = later.fixes[0]
    word = correction.fixes[0].tokens[0].lower()
    return not size or later.kind not in ("word-choice", "pronoun") or word in map(str.lower, tokens)


def _both(correction: Decision, later: Decision) -> Decision:
    at, size, tokens = later.fixes[0]
    edit = Edit(at, 1, tokens if size else tokens + correction.fixes[0].tokens)
    what = "capital" if correction.kind == "capitalization" else "spelling"
    message = f'Check both the {what} and the grammar: you probably mean "{join(edit.tokens)}".'
    evidence = correction.evidence | later.evidence
    return Decision(at, at + 1, correction.odds, later.kind, message, [edit], evidence, later.fix_confidence)


def _spans_an_aside(decision: Decision, origins: Array) -> bool:
    last = max([decision.end, *[edit.end for edit in decision.fixes]]) - 1
    return bool(origins.item(last) - origins.item(decision.at) > last - decision.at)


def merged(corrections: Sequence[Decision], found: Sequence[Decision], origins: Array) -> list[Decision]:
    """The decisions on both pages, placed on the written one.

    Where a corrected word is still wrong, as "chosen" is in "can choosen", one flag makes both repairs.
    """
    by_place = {one.at: one for one in corrections}
    unbroken = [one for one in found if not _spans_an_aside(one, origins)]
    for later in (one.moved(origins.item(one.at) - one.at) for one in unbroken):
        if all(at not in by_place for at in range(later.at, later.end)):
            by_place[later.at] = later
        elif later.end - later.at == 1 and _builds_on(by_place[later.at], later):
            by_place[later.at] = _both(by_place[later.at], later)
    return [by_place[at] for at in sorted(by_place)]
