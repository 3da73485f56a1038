"""Setting each pattern that a class uses against edited text: ALEK's measures, pooled over the class."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from alek.base.arrays import Array
from alek.counts import association
from alek.study.audit import significance
from alek.study.audit.slots import SLOTS, Sites, Slot
from alek.study.audit.writing import NONE, Writing, grouped
from alek.study.habits import OTHER, Habits
from alek.text.lexicon import CATEGORY_NAMES

TOLERANCE = 2
"""A class's subject and kind of text differ from the corpus's, so a pattern may be this many times as common."""
_FLAGGED_SHARE = 0.25
"""A topic makes right patterns common, as "start at" is in letters about a timetable. The scan leaves those alone."""
_FEWEST_WRITERS, _FEWEST_EDITED_USES = 2, 25
_ALTERNATIVES, _LEAST_ALTERNATIVE_SHARE, _LINES = 3, 0.02, 5


@dataclass(eq=False)
class Pattern:
    """One choice in one slot of one word."""

    writing: Writing
    slot: Slot
    word: str
    form: str
    """The word, or the form of it that the slot goes by."""
    choice: str
    occasions: Array
    """The tokens of all the uses of the word that have the slot."""
    at: Array
    """Those that make this choice."""
    other: Array
    flags: Array
    """For each of `at`, the flag on its pattern, or NONE."""
    edited: Counter[str]
    evidence: float = 0.0
    """-log10 of the q-value, once all the patterns are known."""

    @property
    def flagged(self) -> Array:
        return np.asarray(self.at[self.flags != NONE])

    @property
    def confidence(self) -> float:
        """Of its surest flag."""
        return max((self.writing.flags[flag].confidence for flag in self.flags.tolist() if flag != NONE), default=0.0)

    @property
    def share(self) -> float:
        return len(self.at) / len(self.occasions)

    @cached_property
    def edited_share(self) -> float:
        return self.edited[self.choice] / self.edited.total()

    @cached_property
    def allowed_share(self) -> float:
        """The largest share that is no departure. One use is added, as a corpus may lack a pattern by chance."""
        share = min((self.edited[self.choice] + 1) / self.edited.total(), 1)
        return TOLERANCE * share / (1 + (TOLERANCE - 1) * share)

    @property
    def suspect(self) -> bool:
        return self.share > self.allowed_share and len(self.flagged) >= _FLAGGED_SHARE * len(self.at)

    @property
    def misuse(self) -> bool:
        """Neither chance nor one writer explains it."""
        if not significance.is_significant(self.evidence):
            return False
        return self.writing.independent_writers(self.flagged) >= _FEWEST_WRITERS

    def flagged_only(self) -> "Pattern":
        """The uses that count as errors."""
        kept = self.flags != NONE
        return replace(self, at=self.at[kept], other=self.other[kept], flags=self.flags[kept])

    def surprise(self) -> float:
        tries = np.unique(self.writing.writers[self.occasions], return_counts=True)[1]
        chances = significance.chance_of_any(self.allowed_share, tries)
        return significance.surprise(self.writing.independent_writers(self.flagged), chances)

    def wording(self, choice: str | None = None) -> str:
        return self.slot.wording.format(word=self.form, choice=choice or self.choice)

    def lines(self, limit: int = _LINES) -> list[dict[str, Any]]:
        """Flagged uses come first."""
        order = np.argsort(self.flags == NONE, kind="stable")
        order = order[self.writing.varied(self.at[order])[:limit]]
        ends = np.sort([self.at[order], self.other[order]], axis=0)
        return [self.writing.line(*one) for one in zip(*ends.tolist(), self.flags[order].tolist(), strict=True)]

    def to_dict(self, lines: int = _LINES) -> dict[str, Any]:
        total, count = self.edited.total(), self.edited[self.choice]
        own, usual = np.array(self.share), association.probability(count, total)
        common = [(name, uses) for name, uses in self.edited.most_common() if uses >= _LEAST_ALTERNATIVE_SHARE * total]
        others = [(name, uses) for name, uses in common if name not in (OTHER, self.choice)]
        return {
            "pattern": self.wording(),
            "slot": self.slot.name,
            "uses": len(self.at),
            "out_of": len(self.occasions),
            "writers": self.writing.writers_of(self.at),
            "flagged": len(self.flagged),
            "flagged_writers": self.writing.writers_of(self.flagged),
            "share": round(self.share, 4),
            "edited_uses": count,
            "edited_out_of": total,
            "edited_share": round(self.edited_share, 6),
            "log_ratio": round(float(association.category_information(own, usual)), 2),
            # ALEK asks whether a word has a pattern too seldom. Here it is the class that has it too often.
            "chi_square": round(float(association.chi_square(1 - own, 1 - usual, len(self.occasions))), 1),
            "effect_size": round(float(association.effect_size(usual, own)), 2),
            "misuse": self.misuse,
            "evidence": round(self.evidence, 1),
            "instead": [
                {"pattern": self.wording(name), "share": round(uses / total, 4)}
                for name, uses in others[:_ALTERNATIVES]
            ],
            "lines": self.lines(lines),
        }


def _flags_at(writing: Writing, slot: Slot, sites: Sites) -> Array:
    """A flag of a fitting kind on each pattern, or NONE."""

    def flags(kinds: str, at: Array) -> Array:
        wanted = {*kinds.split(), "usage"}
        fitting = np.array([*(flag.kind in wanted for flag in writing.flags), False])
        return np.where(fitting[writing.flag_ids[at]], writing.flag_ids[at], NONE)

    # In "enjoy to swim" the flag may be on either of the last two words.
    last_but_one = sites.other - (sites.other > sites.at + 1)
    found = [flags(slot.kinds, sites.other), flags(slot.kinds, last_but_one), flags(slot.own_kinds, sites.at)]
    return np.asarray(np.max(found, axis=0))


def _units(writing: Writing, slot: Slot, at: Array) -> Array:
    """A number for each use, the same for the uses that share their habits in the slot."""
    forms = writing.batch.word_ids.astype(np.int64)
    if slot.unit == "form":  # whatever its tag, since an error misleads the tagger: "I am agree"
        return np.asarray(forms[at])
    units = writing.word_ids[at]
    if slot.unit == "phrase":
        units = units * len(writing.batch.words) + forms[at + 1]
    return np.asarray(units * len(CATEGORY_NAMES) + writing.categories[at])


def _patterns_in(writing: Writing, slot: Slot, sites: Sites, flags: Array, rows: Array) -> Iterator[Pattern]:
    """The choices made in `rows`, which are all the uses of one unit."""
    first = int(sites.at[rows[0]])
    word, form = writing.words[writing.word_ids[first]], writing.batch.word(first) if slot.unit == "form" else None
    if (model := writing.model_of(word)) is None:
        return
    edited = slot.edited(Habits(model, writing.model, int(writing.categories[first]), form))
    name = f"{word} {writing.batch.word(first + 1)}" if slot.unit == "phrase" else form or word
    for own in grouped(sites.choices, rows) if edited.total() >= _FEWEST_EDITED_USES else ():
        if (choice := sites.names[sites.choices[own[0]]]) != OTHER:
            places = sites.at[own], sites.other[own], flags[own]
            yield Pattern(writing, slot, word, name, choice, sites.at[rows], *places, edited)


def find_patterns(writing: Writing, chosen: Collection[str] | None) -> tuple[list[Pattern], int]:
    """The suspect patterns, or else all those of the chosen words, the strongest first. Also how many were compared."""
    audited = np.array([*(chosen is None or word in chosen for word in writing.words), False])
    patterns: list[Pattern] = []
    comparisons = 0
    for slot in SLOTS:
        sites = slot.sites(writing)
        units, flags = _units(writing, slot, sites.at), _flags_at(writing, slot, sites)
        own = audited[writing.word_ids[sites.at]]
        named = own & np.array([name != OTHER for name in sites.names], bool)[sites.choices]
        comparisons += len(np.unique((units * len(sites.names) + sites.choices)[named]))
        # With no flag a pattern cannot be suspect, so most words' models are never opened.
        worth_a_look = np.isin(units, units[named & ((flags != NONE) | bool(chosen))])
        for rows in grouped(units, np.flatnonzero(own & worth_a_look)):
            patterns += [one for one in _patterns_in(writing, slot, sites, flags, rows) if chosen or one.suspect]
    surprises = [pattern.surprise() if pattern.suspect else 0.0 for pattern in patterns]
    for pattern, evidence in zip(patterns, significance.corrected(surprises, comparisons), strict=True):
        pattern.evidence = evidence
    ranked = sorted(zip(surprises, patterns, strict=True), key=lambda pair: (-pair[0], -len(pair[1].at)))
    return [pattern for _, pattern in ranked], comparisons


def without_echoes(patterns: Sequence[Pattern]) -> list[Pattern]:
    """One error shows in several slots: "many informations" in two. A flag counts for the strongest of its patterns."""
    claimed: set[int] = set()
    kept = []
    for pattern in patterns:
        flags = set(pattern.flags[pattern.flags != NONE].tolist())
        if 2 * len(flags & claimed) <= len(flags):
            kept.append(pattern)
            claimed |= flags
    return kept
