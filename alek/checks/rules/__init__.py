"""Rules of grammar, after ESL Assistant's heuristic modules. They stand in corpora/rules/.

The few that a pattern cannot state are found by the functions of this package.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from alek.checks.base import DECISIVE, LIKELY, SURE, Finding, Page
from alek.checks.hits import findings_of, fixes_of, untrimmed
from alek.checks.rules import agreement, compounds, nouns, partners, sentences, verbs
from alek.checks.rules.messages import message
from alek.checks.rules.rule import uses
from alek.store import english
from alek.text.edits import Edit
from alek.text.patterns.entries import Entry
from alek.text.patterns.table import Hit, Table

IN_CODE = {
    "agreement": agreement.in_statements,
    "question-agreement": agreement.in_questions,
    "be-with-plain-verb": verbs.be_with_plain_verb,
    "mass-plural": nouns.mass_plural,
    "irregular-plural": nouns.irregular_plural,
    "light-verb": partners.light_verb,
    "one-word": compounds.one_word,
    "hyphen": compounds.hyphen,
    "phrasal-noun": compounds.phrasal_noun,
    "parted-tag": sentences.parted_tag,
    "because-fragment": sentences.because_fragment,
}
_LEAST_ODDS = {"sure": SURE, "likely": LIKELY}
_SUPPORT, _HINT = 2.0, 1.0
_SUPPORTING_PREFERENCE, _OPEN_PREFERENCE = 0.6, 0.4


def _model(page: Page, entry: Entry, *, plain: bool) -> Finding:
    """What the rule's findings have in common."""
    support = page.leeway + (_HINT if entry.force == "hints" else _SUPPORT)
    preference = _OPEN_PREFERENCE if entry.fix_is_open else DECISIVE if plain else _SUPPORTING_PREFERENCE
    evidence = {"rule": entry.headword, "plain": True} if plain else {"rule": entry.headword}
    return Finding(
        0, 0, None, evidence, support, preference, _LEAST_ODDS[entry.force] if plain else -math.inf, entry.kind
    )


def _counts_favour(page: Page, hit: Hit, edit: Edit) -> bool:
    if not (counts := hit.entry.counts):
        return True
    edit = untrimmed(page, hit, edit)
    first, end = edit.at - counts.before, edit.at + edit.size + counts.after
    words = page.syntax.words
    fixed = [*words(first, edit.at), *map(str.lower, edit.tokens), *words(edit.at + edit.size, end)]
    inside = page.syntax.first(edit.at) <= first < end <= page.syntax.end(edit.at) and bool(fixed)
    return inside and uses(page, *fixed) >= counts.times * (uses(page, *words(first, end)) + 0.5)


def _is_doubted(page: Page, hit: Hit) -> bool:
    """Elsewhere a rule that only supports cannot matter."""
    end = max(hit.bounds[hit.pattern.changes[-1].end], hit.at + 1)
    return any(page.doubtful[hit.at : end].tolist())


def _by_patterns(page: Page, table: Table) -> Iterator[Finding]:
    """Where several entries of one rule fit a place, the first of them speaks."""
    taken = set()
    for hit in sorted(table.sifted_hits(page.reading), key=lambda hit: hit.entry.line):
        entry, place = hit.entry, (hit.entry.headword, hit.at)
        if place in taken or not (entry.is_plain or _is_doubted(page, hit)):
            continue
        fixes = [fix for fix in fixes_of(page, hit) if _counts_favour(page, hit, fix[0])]
        if fixes:
            taken.add(place)
            model = _model(page, entry, plain=entry.is_plain)
            yield from findings_of(page, fixes, model, partial(message, page, entry, hit))


def _by_code(page: Page, entry: Entry) -> Iterator[Finding]:
    for at, size, wording, plain, is_explained, then in IN_CODE[entry.headword](page):
        if wording is not None and wording.lower() != " ".join(page.syntax.words(at, at + size)):
            said = partial(message, page, entry, None) if is_explained else lambda *_: None
            fix = [Edit(at, size, tuple(wording.split())), *filter(None, [then])]
            yield from findings_of(page, [fix], _model(page, entry, plain=plain), said)


def findings(page: Page, names: tuple[str, ...] = ()) -> Iterator[Finding]:
    """Of the named bundled rules, or else of all."""
    table = english.table_of_rules(page.lexicon, names)
    for entry in table.entries:
        if not entry.patterns:
            yield from _by_code(page, entry)
    yield from _by_patterns(page, table)


def check(page: Page) -> Iterator[Finding]:
    yield from findings(page)
    for file in page.settings.rules:
        for finding in _by_patterns(page, english.own_table(page.lexicon, Path(file), of_rules=True)):
            # The ranker has never seen this rule, and its writer is the corrector.
            yield replace(finding, only_fix=finding.preference == DECISIVE)
