"""Rules of grammar, after ESL Assistant's heuristic modules.

Patterns are general; what is said of single words comes from the corpus, or from the closed classes of `text.syntax`.
"""

from collections.abc import Iterable, Iterator

from alek.checks.base import Finding, Page
from alek.checks.rules import (
    agreement,
    clauses,
    commas,
    comparisons,
    compounds,
    infinitives,
    modifiers,
    nouns,
    order,
    partners,
    prepositions,
    pronouns,
    times,
    verbs,
)
from alek.text.edits import Edit, reworded

_MODULES = (
    agreement, verbs, infinitives, times, nouns, pronouns, modifiers, comparisons, order, partners, prepositions,
    clauses, commas, compounds,
)  # fmt: skip
RULES = {name: rule for module in _MODULES for name, rule in module.RULES.items()}
_SUPPORTING_PREFERENCE = 0.6


def findings(page: Page, names: Iterable[str]) -> Iterator[Finding]:
    for name in names:
        rule = RULES[name]
        for at, size, wording, message, plain in rule.find(page):
            if wording is None or wording.lower() == " ".join(page.batch.tokens[at : at + size]).lower():
                continue
            fix, support = tuple(wording.split()), rule.support + page.leeway
            said = message and message.replace("{}", reworded(page.batch, Edit(at, size, fix), page.lexicon).text)
            finding = Finding(
                at,
                size,
                fix,
                {"rule": name},
                support,
                min(_SUPPORTING_PREFERENCE, rule.preference),
                kind=rule.kind,
                message=said,
            )
            if plain and rule.least_odds > 0:
                finding.least_odds, finding.preference = rule.least_odds, rule.preference
                finding.evidence["plain"] = True
            yield finding


def check(page: Page) -> Iterator[Finding]:
    return findings(page, RULES)
