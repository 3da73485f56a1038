"""Rules for the forms of pronouns."""

from alek.checks.base import LIKELY, SURE, Page, places
from alek.checks.rules.rule import Proposal, Proposals, Rule, uses
from alek.text.spelling.forms import reflexives

_WITH_IT_RATIO = 5
_COMPOUND_USES = 3
"""With so many uses, "self" and the next word are one noun: "self esteem"."""


def possessive_pronoun(page: Page) -> Proposals:
    for at in places(page.batch.among("your her our their") & page.before(page.batch.among("'s"))):
        yield Proposal(at, 2, f"{page.batch.word(at)}s", '"{}" never has an apostrophe.')


def reflexive(page: Page) -> Proposals:
    """As in "them self" and "our selfs", which no joining of the two words repairs."""
    batch, syntax = page.batch, page.syntax
    for second in places(batch.among("self selfs selves") & (batch.position > 0) & ~batch.compounded):
        joined, following = batch.word(second - 1) + batch.word(second), syntax.word(second, 1)
        compound = syntax.letter(second, 1) in "NS" or uses(page, "self", "-", following) >= _COMPOUND_USES
        if (forms := reflexives(joined)) and joined not in forms and not compound:
            form = forms[0] if batch.word(second) == "self" else forms[-1]
            yield Proposal(second - 1, 2, form, f'The pronoun is "{{}}", not "{page.quote(second - 1, second + 1)}".')


def missing_it(page: Page) -> Proposals:
    """Some verbs take a clause only after "it": "I would appreciate it if"."""
    for at in places(page.batch.among("if when") & page.after(page.syntax.shaped("VB"))):
        verb, link = page.batch.word(at - 1), page.batch.word(at)
        if uses(page, verb, "it", link) >= _WITH_IT_RATIO * (uses(page, verb, link) + 1):
            yield Proposal(at, 0, "it", f'"{page.quote(at - 1)}" needs an object: add "{{}}" before "{link}".')


RULES = {
    "possessive-pronoun": Rule(possessive_pronoun, "punctuation", 1.0, SURE),
    "missing-it": Rule(missing_it, "pronoun", 2.0, LIKELY),
    "reflexive": Rule(reflexive, "pronoun", 2.0, SURE),
}
