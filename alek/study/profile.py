"""A word's model in words: its forms, typical patterns and templates."""

from collections.abc import Iterator

import numpy as np

from alek.settings import Thresholds
from alek.stats import association
from alek.stats.general import GeneralCounts
from alek.stats.specific import WordModel
from alek.text.cues import NAMES, TAG_CUES, is_sound

_SHOWN = 6


def _templates(model: WordModel, general: GeneralCounts, limits: Thresholds) -> Iterator[tuple[float, str]]:
    """Longer patterns that account for a pair that is rarer with this word than in general."""
    uses = {tag: count for tag, _, _, count in model.entries(())}
    for place in (-1, 1):
        rare = {}
        for tag, cue, _, count in model.entries((place,)):
            own, usual = np.array(count / uses[tag]), general.beside(np.array(tag), np.array(cue), left=place < 0)
            if (
                association.effect_size(own, usual) >= limits.effect_size
                and association.chi_square(own, usual, uses[tag]) >= limits.chi_square
            ):
                rare[tag, cue] = count
        for tag, before, after, count in model.entries((-1, 1)):
            pair = rare.get((tag, before if place < 0 else after))
            worded = (after if place < 0 else before) >= TAG_CUES and not is_sound(np.array([before, after])).any()
            if pair and worded and count >= limits.template * pair:
                yield count / pair, f"{NAMES[before]} {model.word}/{NAMES[tag]} {NAMES[after]}"


def profile(model: WordModel, general: GeneralCounts) -> list[str]:
    tags = [(NAMES[tag], count) for tag, _, _, count in model.entries(())]
    total = sum(count for _, count in tags)

    def patterns(place: int) -> str:
        entries = (one for one in model.entries((place,)) if one[1] >= TAG_CUES and not is_sound(np.array(one[1])))
        named = (([NAMES[cue], f"{model.word}/{NAMES[tag]}"][::-place], count) for tag, cue, _, count in entries)
        return ", ".join([f"{' '.join(words)} {count / total:.0%}" for words, count in named][:_SHOWN]) or "none"

    templates = list(
        {text: (share, text) for share, text in sorted(_templates(model, general, Thresholds()), reverse=True)}.values()
    )[:_SHOWN]
    return [
        f"{model.word}: {model.sentences:,} sentences, {total:,} uses ({', '.join(model.forms)})",
        "  tags:            "
        + ", ".join(f"{name} {count / total:.0%}" for name, count in tags if count >= total / 200),
        "  patterns before: " + patterns(-1),
        "  patterns after:  " + patterns(1),
        "  templates:       " + (", ".join(f"{text} {share:.0%}" for share, text in templates) or "none"),
    ]
