"""Rules for the verb group. Over-regularised verbs are no words, so the spelling check repairs those."""

import re

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import LIKELY, SURE, Page, places
from alek.checks.rules.modifiers import is_said_of_people
from alek.checks.rules.rule import (
    Proposal,
    Proposals,
    Rule,
    follows,
    profile,
    share,
    sites,
    uses,
    verb_only,
)
from alek.counts.profiles import PREPOSITIONS
from alek.text.lexicon import NOUN, VERB
from alek.text.syntax.classes import (
    AUXILIARIES,
    BE,
    DO,
    HAVE,
    MODALS,
    NOT,
    REPORTING_VERBS,
)
from alek.text.syntax.shapes import NOUN_OR_PRONOUN, NOUN_PHRASE, PREPOSITION_PHRASE
from alek.text.syntax.verbs import Person, are_past_variants, past, present

_TO_MAIN_VERB = re.compile(rf"R?(?:P|{NOUN_PHRASE}(?:&{NOUN_PHRASE})?{PREPOSITION_PHRASE}?)R?(?P<verb>[VEG])")
_SIMPLE_TENSE_PRIORS = {True: 0.1, False: 0.04}
"""How much of the simple tense's count stands against the forms with "be", by whether the subject is a person."""
_BASE_FORM_AND = re.compile(r"[mT](?P<verb>B)[DJNSMPRI]{0,4}[&r]$")
_AIM_SHARE = 0.3
"""A noun names an aim if "to" follows it and "is" this often."""
_STATES = REPORTING_VERBS | frozenset("thank look like love want need live work enjoy remain".split())
"""They may be present after a verb in any tense: "I enjoyed the trip and hope to come again"."""


def _modal(page: Page) -> Array:
    return np.asarray(page.batch.among(MODALS) & page.batch.tagged("MD") & ~page.titled)


def modal(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    helping = _modal(page) & ~page.after(syntax.shaped("DJ'")) | batch.among(NOT) & page.after(batch.among(DO))
    # In "How will cutting jobs help?", the -ing form is the subject.
    asking = helping & ((batch.position == 0) | page.after(syntax.shaped("wW") & ~batch.among("who which that")))
    subject = page.after(asking) & page.lexicon.can_be(page.ids, "VBG")
    misheard_have = page.after(batch.among("of"))
    for at in places(follows(page, helping) & verb_only(page, "VBZ VBD VBN VBG", "VB") & ~subject & ~misheard_have):
        if not syntax.ends_short_clause(at) and syntax.word(at, -2) not in ("as", "so", "than"):
            # "Will going" and "can used" may lack "be" instead.
            may_lack_be = batch.tagged("VBG VBN")[at] and syntax.letter(at, 1) not in "DP"
            yield Proposal(at, 1, page.lexicon.inflect(batch.word(at), "VB"), plain=not may_lack_be)
    for at in places(batch.among("to") & follows(page, helping) & page.before(batch.tagged("VB"))):
        # In "we do what we can to help", the clause ends with the modal.
        opener = syntax.word(syntax.clause_start(at), -1)
        short = opener in ("what", "whatever") or syntax.word(at, -3) in ("as", "all", "everything", "anything", "best")
        if not short and syntax.word(at, -1) not in NOT - {"n't"}:
            yield Proposal(at, 1, "")


def of_for_have(page: Page) -> Proposals:
    """ "Could've" sounds like "could of"."""
    past = page.lexicon.can_be(page.ids, "VBN VBD")
    modal_verb = _modal(page) & ~page.after(page.syntax.shaped("DJ'"))  # not "the will of elected leaders"
    for at in places(page.batch.among("of") & follows(page, modal_verb) & page.before(past)):
        yield Proposal(at, 1, "have", 'The verb "{}" is needed here. It only sounds like "of".')


def question(page: Page) -> Proposals:
    """After "does" or a modal and the subject, the main verb is plain."""
    syntax, lexicon = page.syntax, page.lexicon
    opens = (page.batch.position == 0) | page.after(syntax.shaped("wW"))
    for at in places((page.batch.among(DO) | _modal(page)) & opens):
        found = syntax.match(_TO_MAIN_VERB, at, 1) if syntax.is_question(at) else None
        if found and not lexicon.can_be(page.ids[verb := found.start("verb")], "VB") and syntax.word(verb) not in BE:
            only_verb = not any(
                letter in "VB" for letter in syntax.letters[verb + 1 : syntax.end(at)].replace("TB", "")
            )
            if only_verb or found.end() - at == 3:
                message = f'In a question with "{page.quote(at)}", use the base form of the verb: "{{}}".'
                yield Proposal(verb, 1, lexicon.inflect(syntax.word(verb), "VB"), message)


def perfect(page: Page) -> Proposals:
    batch = page.batch
    have = batch.among(HAVE) & page.after(batch.tagged("PRP MD NN NNS RB"))
    wrong = ~batch.tagged("VBZ") & verb_only(page, "VB VBD VBG", "VBN")
    wrong &= ~batch.among("got") & ~batch.by_word(lambda word: word.endswith("ed"), bool)  # some verbs have two
    for at in places(follows(page, have) & wrong):
        participle = page.lexicon.inflect(batch.word(at), "VBN")
        if are_past_variants(page.lexicon, batch.word(at), participle or ""):
            continue
        # "I have go" may lack "to", and in "all I had was", the clause ends with "had".
        past_for_participle = page.syntax.verbal[at] and not page.lexicon.can_be(page.ids[at], "VB VBG")
        plain = past_for_participle and batch.word(at) not in AUXILIARIES and not page.syntax.ends_short_clause(at)
        yield Proposal(at, 1, participle, plain=bool(plain))


def _is_cleft(page: Page, be: int) -> bool:
    """A plain verb is right in "all you need to do is ask"."""
    syntax = page.syntax
    earlier = syntax.words(syntax.first(be), be)
    return not {"do", "does", "did", "done", "doing"}.isdisjoint(earlier[-6:]) or earlier[:1] in (["all"], ["what"])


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
                if uses(page, before, form) >= 20 * (uses(page, before, word) + 0.5):
                    yield Proposal(at, 1, form, plain=False)
        elif be == at - 1 and _states_an_aim(page, be):
            yield Proposal(at, 0, "to")  # "my aim is find a job"
        elif repair := _repair_after_be(page, be, at):
            surely_a_verb = lexicon.can_be(page.ids[at], "VB") and not lexicon.can_be(page.ids[at], "JJ")
            yield repair._replace(plain=bool(surely_a_verb) and not syntax.ends_short_clause(at))


def _without_be(page: Page, be: int, verb: int) -> str | None:
    between, word = page.batch.tokens[be + 1 : verb], page.batch.word(verb)
    if between and between[0] in NOT:
        return f"{_simple_tense(page, be, 'do')} {between[0]} {page.lexicon.inflect(word, 'VB')}"
    form = _simple_tense(page, be, word)
    return form and " ".join([*between, form])


def false_passive(page: Page) -> Proposals:
    """A verb that takes no object has no passive: "it was happened"."""
    batch, syntax = page.batch, page.syntax
    participle = page.lexicon.can_be(page.ids, "VBN") & ~page.lexicon.can_be(page.ids, "VB") & syntax.verbal
    active = (page.profile_share("leader:be") < 0.004) & (page.lexicon.count[page.ids] > 300)
    for at in places(page.after(batch.among("is are was were")) & participle & active & ~batch.among(AUXILIARIES)):
        if share(page, batch.word(at), "next:object") < 0.2 and not _is_cleft(page, at - 1):
            message = f'"{page.quote(at)}" has no passive, so leave out "{page.quote(at - 1)}": "{{}}".'
            yield Proposal(at - 1, 2, page.lexicon.inflect(batch.word(at), "VBD"), message)


def _same_form_as(page: Page, model: int, link: int) -> str:
    return f'Use the same form as in "{page.quote(model)}", because "{page.quote(link)}" joins the two verbs: "{{}}".'


def parallel(page: Page) -> Proposals:
    """A plain verb after "and" needs a plain verb before it. Else it takes the form of the last verb."""
    batch, lexicon, syntax = page.batch, page.lexicon, page.syntax
    plain = lexicon.can_be(page.ids, "VB") & syntax.shaped("VB")
    joined = page.after(batch.among("and")) & ~page.after(syntax.shaped(","), 2)
    after_present = batch.previous(batch.tagged("VBZ")) >= 0  # then "read" is no past tense
    bare = plain & (after_present | ~lexicon.can_be(page.ids, "VBD")) & ~batch.among(AUXILIARIES)
    for at in places(bare & joined & (page.profile_share("role:verb") > 0.6)):
        earlier = range(syntax.first(at), at)
        verbs = [one for one in earlier if syntax.letters[one] in "VBGEm"]
        listed = syntax.letters[at - 4 : at] == "G,G&"
        if not verbs or (not listed and any(syntax.letters[one] in "mB" or plain[one] for one in verbs)):
            continue
        last = verbs[-1]
        slot = "VBG" if syntax.letters[last] == "G" else "VBZ" if batch.tagged("VBZ")[last] else "VBD"
        if slot == "VBZ" and syntax.person(last) in (Person.FIRST, Person.PLURAL):
            continue  # it is the first verb that is wrong
        if syntax.letters[last] != "E" and batch.word(last) not in AUXILIARIES:
            plain_fits = slot == "VBD" and syntax.person(verbs[0]) is not Person.SINGULAR
            plain_fits |= any(batch.word(one) in ("am", "are", "'m", "'re") for one in verbs)
            plain_fits |= slot != "VBZ" and batch.word(at) in _STATES
            message = _same_form_as(page, last, at - 1)
            sure = not plain_fits and syntax.letter(at, 1) not in "o.,V"
            yield Proposal(at, 1, lexicon.inflect(batch.word(at), slot), message, sure)


def parallel_to_base_form(page: Page) -> Proposals:
    """As in "to travel and meeting people"."""
    batch, syntax = page.batch, page.syntax
    lone = syntax.shaped("G") & (batch.previous(syntax.shaped("G,")) < 0) & page.before(syntax.shaped("DJSPI"))
    for at in places(lone & page.after(batch.among("and or"))):
        before, after = syntax.letters[syntax.first(at) : at], syntax.letters[at : syntax.end(at)]
        if (found := _BASE_FORM_AND.search(before)) and not {*"Vm"} & {*after}:
            model = syntax.first(at) + found.start("verb")
            surely_a_verb = syntax.verbal[at] or syntax.letter(at, 1) in "DJP"
            if surely_a_verb and batch.word(model) not in AUXILIARIES and not syntax.word(at, -2).endswith("ing"):
                yield Proposal(at, 1, page.lexicon.inflect(batch.word(at), "VB"), _same_form_as(page, model, at - 1))


def noun_for_verb(page: Page) -> Proposals:
    lexicon = page.lexicon
    noun = (lexicon.lemmas[NOUN, page.ids] > 0) & (lexicon.lemmas[VERB, page.ids] == 0)
    noun &= ~lexicon.can_be(page.ids, "JJ RB")
    for at in sites(page, noun & follows(page, _modal(page) & page.after(page.batch.tagged("PRP NN NNS WDT")))):
        for verb in lexicon.relatives(page.batch.word(at), VERB)[:1]:
            yield Proposal(at, 1, verb)


RULES = {
    "modal": Rule(modal, "verb-form", 1.5, SURE),
    "of-for-have": Rule(of_for_have, "auxiliary", 1.5, SURE),
    "question": Rule(question, "verb-form", 1.5, SURE),
    "perfect": Rule(perfect, "verb-form", 0.8, SURE, preference=0.6),
    "be-with-plain-verb": Rule(be_with_plain_verb, "verb-form", 0.8, SURE),
    "false-passive": Rule(false_passive, "verb-form", 1.5, SURE),
    "parallel-verbs": Rule(parallel, "verb-form", 1.0, LIKELY, preference=0.6),
    "parallel-base-forms": Rule(parallel_to_base_form, "verb-form", 1.0, LIKELY),
    "noun-for-verb": Rule(noun_for_verb, "word-form", 1.5),
}
