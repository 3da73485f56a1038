"""Rules for how clauses are built and joined."""

import re

from alek.checks.base import LIKELY, SURE, Page, places
from alek.checks.rules.rule import Proposal, Proposals, Rule, move
from alek.text.syntax import classes
from alek.text.syntax.shapes import NOUN_PHRASE
from alek.text.syntax.verbs import PERSON_OF_PRONOUN, base_form, present

_SUBJECT_AND_PRONOUN = re.compile(rf"(?=D){NOUN_PHRASE}(?=P[Vm])")
_AFTER_NOT = {"nothing": "anything", "nobody": "anybody", "nowhere": "anywhere", "never": "ever", "no": "any"}


def relative_what(page: Page) -> Proposals:
    batch = page.batch
    named = batch.among("everything anything something nothing all thing things")
    clause = page.before(batch.among(classes.SUBJECT_PRONOUNS))
    for at in places(batch.among("what") & page.after(named) & clause & ~page.after(batch.among("at of after"), 2)):
        yield Proposal(at, 1, "that", f'After "{page.quote(at - 1)}", use "{{}}", not "what".')


def how_like(page: Page) -> Proposals:
    """One asks "what it looks like" or "how it looks"."""
    batch, syntax = page.batch, page.syntax
    describing = batch.among("look looks looked is was be feel feels felt")
    for like in places(batch.among("like") & page.after(describing) & page.before(syntax.shaped(".,&"))):
        how = syntax.clause_start(like) - 1
        if how >= syntax.first(like) and syntax.word(how) == "how":
            yield Proposal(how, 1, "what", f'With "like" at the end, use "{{}}", not "{page.quote(how)}".')


def double_link(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    conceded = batch.previous(batch.among("although though") & (batch.position == 0)) >= 0
    for at in places(batch.among("but") & conceded & page.before(syntax.shaped("PDX"))):
        first = syntax.first(at)
        if "," not in syntax.letters[first : at - 1] and syntax.letters[first + 1] != ",":
            yield Proposal(at, 1, "", f'"{page.quote(first)}" already shows the contrast, so leave out "but".')


def double_negative(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    negated_verb = syntax.shaped("BE") & page.after(batch.among(classes.NOT))
    for at in places(batch.among(_AFTER_NOT) & page.after(negated_verb)):
        if syntax.word(at, 1) not in ("longer", "matter", "one"):
            message = f'Use only one negative: "{{}}", not "{page.quote(at)}".'
            yield Proposal(at, 1, _AFTER_NOT[batch.word(at)], message)


def double_subject(page: Page) -> Proposals:
    """As in "my father he works"."""
    batch, syntax = page.batch, page.syntax
    repeated = batch.among("he she they") & page.after(syntax.shaped("NS")) & (batch.position <= 3)
    for at in places(repeated & page.before(syntax.shaped("Vm"))):
        first = syntax.first(at)
        found = syntax.match(_SUBJECT_AND_PRONOUN, first)
        owned = syntax.word(first) in classes.POSSESSIVES and syntax.word(at, -1) not in classes.PERIODS
        agrees = (syntax.letters[at - 1] == "S") == (batch.word(at) == "they")
        if found and found.end() == at and owned and agrees:
            yield Proposal(at, 1, "", f'"{page.quote(first, at)}" is the subject, so leave out "{page.quote(at)}".')


def direct_question(page: Page) -> Proposals:
    """A question puts a helping verb before its subject."""
    batch, syntax = page.batch, page.syntax
    asking = batch.among("what where why how") & (batch.position == 0)
    for at in places(page.after(asking) & batch.among(classes.SUBJECT_PRONOUNS) & page.before(syntax.shaped("Vm"))):
        verb, rest = syntax.word(at, 1), syntax.letters[at + 2 : syntax.end(at)]
        if not syntax.is_question(at) or {*"Vm,"} & {*rest} or not verb.isalpha():
            continue
        reason = "In a question, put the helping verb before the subject"
        helps = verb in classes.FINITE_BE | classes.MODALS or syntax.letter(at, 2) in "ER"
        if verb in classes.AUXILIARIES and helps:
            yield from move(page, at, at + 1, at + 2 + (syntax.word(at, 2) == "n't"), reason)
        else:
            person = PERSON_OF_PRONOUN[batch.word(at)]
            helper = "did" if batch.tagged("VBD")[at + 1] else present(page.lexicon, "do", person)
            wording = f"{helper} {batch.tokens[at]} {base_form(page.lexicon, verb)}"
            yield Proposal(at, 2, wording, 'This question needs a helping verb before the subject: "{}".')


def future_in_time_clause(page: Page) -> Proposals:
    """A clause of time or condition has the present tense for the future."""
    batch, syntax = page.batch, page.syntax
    opener = batch.among("when if after before until unless") & (
        (batch.position == 0) | page.after(syntax.shaped(",&"))
    )
    will = batch.among("will") & page.after(batch.among("i he she we they it")) & page.after(opener, 2)
    for at in places(will & page.before(syntax.shaped("B"))):
        form = present(page.lexicon, batch.word(at + 1), PERSON_OF_PRONOUN[batch.word(at - 1)])
        yield Proposal(at, 2, form, f'After "{page.quote(at - 2)}", use the present tense for the future: "{{}}".')


def continuous_state(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    state = batch.among("knowing believing belonging preferring owning containing consisting seeming understanding")
    for at in places(state & page.after(batch.among("am are is")) & page.before(syntax.shaped("DPtIoTw"))):
        if (subject := syntax.subject(at - 1)) and syntax.word(subject.head) in classes.SUBJECT_PRONOUNS - {"it"}:
            form = present(page.lexicon, batch.word(at), subject.person)
            yield Proposal(at - 1, 2, form, 'This verb describes a state, so it has no continuous form: use "{}".')


def missing_do(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    negative = batch.among("not no") & (syntax.pronoun_subjects >= 0) & page.after(syntax.shaped("P"))
    for at in places(negative & page.before(page.lexicon.can_be(page.ids, "VB") & ~batch.among("be"))):
        if not syntax.may_be_subjunctive(at + 1) and not syntax.is_question(at):
            helper = present(page.lexicon, "do", PERSON_OF_PRONOUN[batch.word(at - 1)])
            yield Proposal(at, 1, f"{helper} not", 'A negative needs a helping verb: "{}".')


RULES = {
    "relative-what": Rule(relative_what, "pronoun", 2.0, SURE),
    "how-like": Rule(how_like, "pronoun", 2.0, SURE),
    "double-link": Rule(double_link, "word-choice", 2.0, SURE),
    "double-negative": Rule(double_negative, "pronoun", 2.0, SURE),
    "double-subject": Rule(double_subject, "pronoun", 2.0, SURE),
    "direct-question": Rule(direct_question, "word-order", 2.0, LIKELY),
    "future-in-time-clause": Rule(future_in_time_clause, "tense", 2.0, SURE),
    "continuous-state": Rule(continuous_state, "tense", 2.0, SURE),
    "missing-do": Rule(missing_do, "auxiliary", 2.0, SURE, preference=1.0),
}
