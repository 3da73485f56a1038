"""The rule for a plain verb after "be". Counts choose among its four repairs."""

from alek.checks.base import Page, places
from alek.checks.rules.rule import Proposal, Proposals, follows, is_said_of_people, profile, share, uses
from alek.counts.profiles import PREPOSITIONS
from alek.text.syntax.classes import AUXILIARIES, BE, DO, NOT
from alek.text.syntax.shapes import NOUN_OR_PRONOUN
from alek.text.syntax.verbs import Person, past, present

_SIMPLE_TENSE_PRIORS = {True: 0.1, False: 0.04}
"""How much of the simple tense's count stands against the forms with "be", by whether the subject is a person."""
_AIM_SHARE = 0.3
"""A noun names an aim if "to" follows it and "is" this often."""
_FORM_RATIO = 20


def _is_cleft(page: Page, be: int) -> bool:
    """A plain verb is right in "all you need to do is ask"."""
    syntax = page.syntax
    earlier = syntax.words(syntax.first(be), be)
    return not (DO | {"done", "doing"}).isdisjoint(earlier[-6:]) or earlier[:1] in (["all"], ["what"])


def _simple_tense(page: Page, be: int, verb: str) -> str | None:
    word = page.batch.word(be)
    if word == "be":
        return page.lexicon.inflect(verb, "VB")
    if word in ("was", "were"):
        return past(page.lexicon, verb, Person.PLURAL)
    return present(page.lexicon, verb, Person.SINGULAR if word == "is" else Person.PLURAL)


def _next_column(page: Page, at: int) -> str:
    """The column of a profile that counts what follows this token."""
    word, letter = page.syntax.word(at, 1), page.syntax.letter(at, 1)
    name = {"T": "infinitive", "t": "that", "G": "gerund", ".": "end", ",": "end"}.get(letter)
    name = name or (word if word in PREPOSITIONS else "object" if letter in "DPCNSMJ" else None)
    return f"next:{name}" if name else "role:verb"


def _repair_after_be(page: Page, be: int, at: int) -> Proposal | None:
    """The -ing form, the passive or the simple tense: the one that edited text has most with what follows the verb."""
    syntax, word, column = page.syntax, page.batch.word(at), _next_column(page, at)
    slots = ("VBG",) if syntax.match(NOUN_OR_PRONOUN, at, 1) else ("VBG", "VBN")
    forms = [form for slot in slots if (form := page.lexicon.inflect(word, slot))]
    merits = {form: profile(page, form, column) * share(page, form, "leader:be") for form in forms}
    by_people = is_said_of_people(page, at) or syntax.letter(be, -1) == "m"
    simple = _SIMPLE_TENSE_PRIORS[by_people] * profile(page, word, column)
    if merits and (syntax.word(be) in ("been", "being") or max(merits.values()) > simple):
        return Proposal(at, 1, max(merits, key=merits.__getitem__))
    return Proposal(be, at - be + 1, _without_be(page, be, at)) if at - be <= 2 else None


def _states_an_aim(page: Page, be: int) -> bool:
    words = page.syntax.word(be, -1), page.syntax.word(be)
    return page.syntax.letter(be, -1) == "N" and uses(page, *words, "to") > _AIM_SHARE * uses(page, *words) + 2


def be_with_plain_verb(page: Page) -> Proposals:
    batch, lexicon, syntax = page.batch, page.lexicon, page.syntax
    plain = lexicon.can_be(page.ids, "VB VBD VBZ") & ~lexicon.can_be(page.ids, "VBN") & ~batch.among(AUXILIARIES)
    plain &= ~page.titled & ~page.after(batch.among("very so too"))
    for at in places(follows(page, batch.among(BE)) & plain & (syntax.verbal | page.doubtful)):
        be, word = syntax.back_over_adverbs(at), batch.word(at)
        if be < 0 or batch.word(be) not in BE or _is_cleft(page, be) or syntax.letter(be, -1) in ".wX":
            continue
        if not syntax.verbal[at]:
            before = batch.word(at - 1)
            for form in filter(None, (lexicon.inflect(word, slot) for slot in ("VBG", "VBN"))):
                if uses(page, before, form) >= _FORM_RATIO * (uses(page, before, word) + 0.5):
                    yield Proposal(at, 1, form, plain=False, is_explained=False)
        elif be == at - 1 and _states_an_aim(page, be):
            yield Proposal(at, 0, "to", is_explained=False)  # "my aim is find a job"
        elif repair := _repair_after_be(page, be, at):
            surely_a_verb = lexicon.can_be(page.ids[at], "VB") and not lexicon.can_be(page.ids[at], "JJ")
            yield repair._replace(plain=bool(surely_a_verb) and not syntax.ends_short_clause(at), is_explained=False)


def _without_be(page: Page, be: int, verb: int) -> str | None:
    between, word = page.batch.tokens[be + 1 : verb], page.batch.word(verb)
    if between and between[0] in NOT:
        return f"{_simple_tense(page, be, 'do')} {between[0]} {page.lexicon.inflect(word, 'VB')}"
    form = _simple_tense(page, be, word)
    return form and " ".join([*between, form])
