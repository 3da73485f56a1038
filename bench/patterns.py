"""Each rule's and each word mistake's hits on edited text, and its precision on corrected essays."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

import numpy as np

import alek
from alek.build.counting.corpus import find_sources
from alek.checks import rules
from alek.checks.base import Page
from alek.store import english
from bench.common import Bench, heading, row

_PIECE_CHARACTERS, _PIECE_STEP = 100_000, 100
"""Every hundredth piece of the corpus is read."""
_RULE, _ENTRY = "rules", "mistakes"
Key = tuple[str, ...]


def _edited_pieces(bench: Bench) -> Iterator[str]:
    sources = find_sources([str(bench.shared / "data" / "general")])
    return islice(
        (piece for source in sources for piece in source.pieces(size=_PIECE_CHARACTERS)), 0, None, _PIECE_STEP
    )


def _hits_of_rules(bench: Bench, checker: alek.Checker) -> tuple[Counter[tuple[str, bool]], int]:
    """By rule and by whether the hit is plain; and the tokens that were read. No network has a say."""
    hits, tokens = Counter[tuple[str, bool]](), 0
    for piece in _edited_pieces(bench):
        batch = checker.model.analyzer.analyze([piece]).batch
        follows_stop = (batch.position == 0) & np.roll(batch.among(". ? !"), 1)
        found = rules.check(Page(batch, checker.model, checker.settings, follows_stop))
        hits.update((one.evidence["rule"], one.is_plain) for one in found if not batch.compounded[one.at])
        tokens += len(batch)
    return hits, tokens


def _flags_on_essays(bench: Bench, checker: alek.Checker) -> tuple[Counter[Key], Counter[Key]]:
    """For each rule and entry, the flags that have its evidence, and those of them that touch a correction."""
    essays, flagged, marked = bench.essays("fce-train"), Counter[Key](), Counter[Key]()
    for essay, flags in zip(essays, checker.pipe(essay.text for essay in essays), strict=True):
        for flag in flags:
            rule, entry = flag.evidence.get(_RULE), flag.evidence.get(_ENTRY)
            keys: list[Key] = [(rule["rule"],)] if rule else []
            keys += [(entry["slot"],), (entry["word"], entry["pattern"])] if entry else []
            flagged.update(keys)
            if any(edit.start <= flag.end and flag.start <= edit.end for edit in essay.edits):
                marked.update(keys)
    return flagged, marked


def patterns(bench: Bench) -> None:
    checker = alek.load()
    flagged, marked = _flags_on_essays(bench, checker)

    def on_essays(*key: str) -> tuple[int, float | str]:
        return flagged[key], marked[key] / flagged[key] if flagged[key] else ""

    hits, tokens = _hits_of_rules(bench, checker)
    heading(f"Rules, on {tokens:,} tokens of edited text", "Rule", "plain hits", "supporting", "FCE flags", "precision")
    for name in sorted({entry.headword for entry in english.rules()}, key=lambda name: (-hits[name, True], name)):
        row(f"`{name}`", hits[name, True], hits[name, False], *on_essays(name))

    strengths = checker.model.strengths
    uses = {entry: strength.wrong_uses if (strength := strengths.of(entry)) else 0 for entry in english.mistakes()}
    title = f"Word mistakes, on {strengths.tokens:,} tokens of edited text"
    heading(title, "Slot", "entries", "with no hit", "FCE flags", "precision")
    for slot in sorted({entry.slot for entry in uses}):
        own = [count for entry, count in uses.items() if entry.slot == slot]
        row(slot, len(own), own.count(0), *on_essays(slot))
    heading("The word mistakes with any hit or flag", "Entry", "hits", "FCE flags", "precision")
    for entry in sorted(uses, key=lambda entry: -uses[entry]):
        if uses[entry] or flagged[entry.headword, entry.text]:
            pattern = entry.text.replace("|", "\\|")
            row(f"{entry.headword}: `{pattern}`", uses[entry], *on_essays(entry.headword, entry.text))
