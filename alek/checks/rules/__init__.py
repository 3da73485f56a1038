"""ESL Assistant's heuristic modules. Patterns are general; what is said of single words comes from the corpus."""

from collections.abc import Iterator

from alek.checks.base import Finding, Page
from alek.checks.rules import modifiers, nouns, verbs

RULES = {**verbs.RULES, **nouns.RULES, **modifiers.RULES}
_PREFERENCE = 0.6


def check(page: Page) -> Iterator[Finding]:
    for name, (rule, kind, support) in RULES.items():
        for at, size, wording, message in rule(page):
            if wording is not None and wording != " ".join(page.batch.tokens[at : at + size]).lower():
                said, fix = message and message.replace("{}", wording), tuple(wording.split())
                yield Finding(
                    at, size, fix, {"rule": name}, support + page.leeway, _PREFERENCE, kind=kind, message=said
                )
