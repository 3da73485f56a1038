"""Rules for a verb and its subject."""

import re
from collections.abc import Iterable

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import Page, places
from alek.checks.rules.rule import Proposal, Proposals
from alek.text.syntax.classes import AMOUNTS, AUXILIARIES, SINGULAR_IN_S
from alek.text.syntax.subjects import Subject
from alek.text.syntax.verbs import Person, agreeing

_DECEPTIVE = AMOUNTS | SINGULAR_IN_S
_NOUN_IS_SUSPECT = 1.0
"""With these log odds, the networks would rather change the subject than the verb."""


def _agrees_at_sight(page: Page, statement: re.Match[str], with_s: Array) -> bool:
    head, verb = statement.end("head") - 1, statement.start("verb")
    if statement["joined"] or page.syntax.word(head) in _DECEPTIVE or statement["head"][0] in "QG":
        return False
    return bool(with_s[verb] or page.syntax.word(verb) == "was") == (page.syntax.letters[head] != "S")


def _verbs_with_subjects(page: Page) -> list[int]:
    """Those that may not agree. Pronouns are many, so they are sifted as arrays."""
    batch, syntax = page.batch, page.syntax
    pronouns = syntax.pronoun_subjects
    third, first = batch.among("he she it")[pronouns], batch.among("i")[pronouns]
    with_s = page.lexicon.can_be(page.ids, "VBZ")
    wrong = np.where(third, ~with_s & ~batch.tagged("VBD"), with_s)
    wrong |= batch.among("am") & ~first | batch.among("was") & ~first & ~third | batch.among("are were")
    after_pronouns = places((pronouns >= 0) & syntax.shaped("VB") & wrong)
    after_nouns = [verb for verb, (found, _) in syntax.statements.items() if not _agrees_at_sight(page, found, with_s)]
    return sorted({*after_pronouns, *after_nouns, *syntax.other_subjects})


def _is_plain(page: Page, verb: int, subject: Subject) -> bool:
    syntax = page.syntax
    if syntax.letters[subject.head] == "P":
        return True
    surely_a_verb = syntax.word(verb) in AUXILIARIES or syntax.verbal[verb] or syntax.letter(verb, 1) in "DPt"
    surely_a_verb = surely_a_verb or not page.lexicon.can_be(page.ids[verb], "NN NNS")
    blamed = page.odds[subject.head] > max(page.odds[verb], _NOUN_IS_SUSPECT)
    # "Wales" and "publishing poems" only look plural.
    named, gerund = page.lexicon.proper[page.ids[subject.head]], page.lexicon.can_be(page.ids[subject.start], "VBG")
    may_be_singular = subject.person is Person.PLURAL and (named or gerund)
    return bool(subject.sure and surely_a_verb and not blamed and not may_be_singular)


def _disagreements(page: Page, verbs: Iterable[int]) -> Proposals:
    syntax = page.syntax
    for verb in verbs:
        subject, word = syntax.subject(verb), syntax.word(verb)
        if subject and (form := agreeing(page.lexicon, word, subject.person)) != word:
            no_such_word = form == "am" and syntax.word(verb, 1) == "n't"
            as_modal = word in ("need", "dare") and syntax.word(verb, 1) in ("not", "n't", "only", "never")
            if not (syntax.may_be_subjunctive(verb) or page.titled[verb] or no_such_word or as_modal):
                yield Proposal(verb, 1, form, _is_plain(page, verb, subject), is_explained=False)


def _opens_question(page: Page, verb: int) -> bool:
    subject = page.syntax.other_subjects.get(verb)
    return subject is not None and subject.start > verb and page.syntax.is_question(verb)


def in_statements(page: Page) -> Proposals:
    return _disagreements(page, (verb for verb in _verbs_with_subjects(page) if not _opens_question(page, verb)))


def in_questions(page: Page) -> Proposals:
    return _disagreements(page, (verb for verb in page.syntax.other_subjects if _opens_question(page, verb)))
