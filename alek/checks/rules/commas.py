"""Rules for commas that part what belongs together."""

import re

from alek.checks.base import LIKELY, Page, places
from alek.checks.rules.rule import Proposal, Proposals, Rule, share
from alek.text.syntax import classes
from alek.text.syntax.shapes import NOUN_PHRASE, PREPOSITION_PHRASE

_CLAUSE_IN_SUBJECT = rf"(?:[Wt]?P|[Wt])R?[Vm][RVBGET]*(?:{NOUN_PHRASE}|P|J)?[Io]?"
_SUBJECT = re.compile(
    rf"(?:Qo)?{NOUN_PHRASE}{PREPOSITION_PHRASE}{{0,2}}(?:{_CLAUSE_IN_SUBJECT}{PREPOSITION_PHRASE}?)?"
    rf"|(?=W){_CLAUSE_IN_SUBJECT}{PREPOSITION_PHRASE}?"
)
_LEAST_THAT_SHARE = 0.04
"""A word takes a clause if "that" follows this share of its uses."""


def after_subject(page: Page) -> Proposals:
    """As in "The place we chose, was closed". A name may be someone who is spoken to, and is left alone."""
    batch, syntax = page.batch, page.syntax
    helper = batch.among(classes.FINITE_BE | classes.HAVE | classes.MODALS) & batch.alphabetic & ~page.titled
    for at in places(batch.among(",") & page.before(helper) & ~page.before(syntax.shaped("P"), 2)):
        first = syntax.first(at)
        is_subject = syntax.letters[first] in "DQW" and _SUBJECT.fullmatch(syntax.letters, first, at)
        if is_subject and not syntax.is_question(at):
            yield Proposal(at, 1, "", f'Put no comma between the subject and its verb "{page.quote(at + 1)}".')


def before_that(page: Page) -> Proposals:
    """As in "I think, that we should go"."""
    batch, syntax = page.batch, page.syntax
    clause = page.before(batch.among("that")) & page.before(syntax.shaped("PDXM"), 2)
    for at in places(batch.among(",") & clause & page.after(syntax.shaped("VBEGJ"))):
        # After another comma or clause, this one may close an aside, or part the items of a list.
        stands_alone = {*",twW"}.isdisjoint(syntax.letters[syntax.first(at) : at])
        if stands_alone and share(page, batch.word(at - 1), "next:that") >= _LEAST_THAT_SHARE:
            yield Proposal(at, 1, "", f'Put no comma between "{page.quote(at - 1)}" and "that".')


RULES = {
    "comma-after-subject": Rule(after_subject, "punctuation", 2.0, LIKELY),
    "comma-before-that": Rule(before_that, "punctuation", 2.0, LIKELY),
}
