"""ALEK's templates: the longer patterns that excuse a pair which is rare for a word."""

from typing import Any

import numpy as np

from alek.counts import association
from alek.counts.general import GeneralCounts
from alek.counts.specific import WordModel
from alek.settings import Thresholds
from alek.study.habits import Habits
from alek.text.cues import CATEGORY_OF_CUE, CUE, NAMES, TAG_CUES, is_sound

_SHOWN, _LEAST_SHARE = 4, 0.1


def _worded(cue: int) -> str | None:
    """The words that a cue stands for, if it is not a whole class of them."""
    if cue == CUE["AT"]:
        return "a/an"
    return NAMES[cue] if cue >= TAG_CUES and not is_sound(np.array(cue)) else None


def _rare_pairs(model: WordModel, general: GeneralCounts, place: int) -> dict[tuple[int, int], int]:
    """By tag and cue, the counts of the pairs that chi-square finds rarer with this word than in general."""
    uses, limits, rare = {tag: count for tag, _, _, count in model.entries(())}, Thresholds(), {}
    for tag, cue, _, count in model.entries((place,)):
        own, usual = np.array(count / uses[tag]), general.beside(np.array(tag), np.array(cue), left=place < 0)
        significant = association.chi_square(own, usual, uses[tag]) >= limits.chi_square
        if significant and association.effect_size(own, usual) >= limits.effect_size:
            rare[tag, cue] = count
    return rare


def templates(own: Habits, general: GeneralCounts) -> list[dict[str, Any]]:
    """For each rare pair, the longer pattern that accounts for most of its uses."""
    found: dict[str, dict[str, Any]] = {}
    for place in (-1, 1):
        rare = _rare_pairs(own.model, general, place)
        for tag, before, after, count in own.model.entries((-1, 1)):
            uses, left, right = rare.get((tag, before if place < 0 else after)), _worded(before), _worded(after)
            if uses and left and right and CATEGORY_OF_CUE[tag] == own.category and count >= _LEAST_SHARE * uses:
                form = own.spelled(NAMES[tag])
                pair = f"{left} {form}" if place < 0 else f"{form} {right}"
                found.setdefault(
                    pair, {"pair": pair, "template": f"{left} {form} {right}", "share": round(count / uses, 4)}
                )
    return list(found.values())[:_SHOWN]
