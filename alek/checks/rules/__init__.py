"""ESL Assistant's heuristic modules. Patterns are general; what is said of single words comes from the corpus."""

from collections.abc import Iterator

from alek.checks.base import Finding, Page
from alek.checks.rules import modifiers, nouns, verbs

RULES = {**verbs.RULES, **nouns.RULES, **modifiers.RULES}
_UNJUDGED_SUPPORT = 2.0
"""With no network to weigh a rule against, only the n-gram model can veto it."""


def check(page: Page) -> Iterator[Finding]:
    for name, (rule, support) in RULES.items():
        for at, size, wording, message in rule(page):
            if wording is not None and wording != " ".join(page.batch.tokens[at : at + size]).lower():
                own = support + (0 if page.verdicts else _UNJUDGED_SUPPORT)
                yield Finding(
                    at,
                    size,
                    tuple(wording.split()),
                    {"rule": name},
                    own,
                    0.4,
                    message=message and message.replace("{}", wording),
                )
