"""Rules for a verb that follows another word: with "to", without it, or in the -ing form."""

from alek.checks.base import SURE, Page, places
from alek.checks.rules.rule import Proposal, Proposals, Rule, follows, profile, share, sites, uses, verb_only
from alek.text.syntax.classes import AUXILIARIES, BE, DEMANDS, HAVE, OBJECT_PRONOUNS
from alek.text.tags import VERBS

_AS_SUBJECT = {"me": "i", "you": "you", "him": "he", "her": "she", "us": "we", "them": "they"}
_GO = ("go", "goes", "went", "going", "gone")
_CLAUSE_RATIO, _GERUND_RATIO, _OUTING_RATIO = 30, 20, 6


def infinitive(page: Page) -> Proposals:
    batch = page.batch
    for at in sites(page, batch.tagged("VB VBP") & page.after(batch.tagged(VERBS) & ~batch.among(AUXILIARIES))):
        first, second = batch.word(at - 1), batch.word(at)
        if uses(page, first, "to", second) > 20 * (uses(page, first, second) + 0.5):
            sure = share(page, first, "next:infinitive") > 0.3 and page.syntax.verbal[at] and second not in BE | HAVE
            yield Proposal(at, 0, "to", plain=bool(sure))
    inflected = verb_only(page, "VBD VBZ", "VB NNS") & ~page.before(batch.tagged("NN NNS JJ"))
    for at in places(page.after(batch.among("to")) & inflected & ~batch.among(AUXILIARIES)):
        sure = page.syntax.verbal[at] and share(page, page.syntax.word(at, -2), "next:infinitive") > 0.3
        yield Proposal(at, 1, page.lexicon.inflect(batch.word(at), "VB"), plain=bool(sure))


def bare_infinitive(page: Page) -> Proposals:
    """The verbs "let" and "make" take an object and a verb with no "to"."""
    batch = page.batch
    causing = batch.among("let lets letting make makes made making")
    to = batch.among("to") & page.before(batch.tagged("VB")) & page.after(batch.among(OBJECT_PRONOUNS - {"it"}))
    for at in places(to & page.after(causing, 2)):
        yield Proposal(at, 1, "", f'After "{page.quote(at - 2, at)}", use the verb without "to".')


def clause_for_infinitive(page: Page) -> Proposals:
    """Some verbs take a clause, and never a person and "to": "I suggest you to go"."""
    batch, syntax = page.batch, page.syntax
    person = batch.among(_AS_SUBJECT) & page.before(batch.among("to")) & page.before(syntax.shaped("B"), 2)
    for at in places(person & page.after(syntax.shaped("VBEG"))):
        if syntax.verb_lemma(at - 1) not in DEMANDS:
            continue  # only after a demand can the next verb stay plain, whoever its subject is
        verb = batch.word(at - 1)
        with_clause = sum(uses(page, verb, "that", subject) for subject in _AS_SUBJECT.values())
        with_infinitive = sum(uses(page, verb, other, "to") for other in _AS_SUBJECT)
        if with_clause >= _CLAUSE_RATIO * (with_infinitive + 1):
            reason = f'"{page.quote(at - 1)}" is not followed by a person and "to"'
            if batch.word(at) == "you":
                yield Proposal(at + 1, 1, "", f'{reason}: leave out "to".')
            else:
                subject = page.lexicon.usual_case(_AS_SUBJECT[batch.word(at)])
                yield Proposal(at, 2, f"that {subject}", f'{reason}: write "{{}}".')


def gerund_for_infinitive(page: Page) -> Proposals:
    """As in "I suggest to go". In "What do you suggest to improve it?", the object came earlier."""
    batch, syntax = page.batch, page.syntax
    for at in places(batch.among("to") & page.after(syntax.shaped("VB")) & page.before(syntax.shaped("B"))):
        verb = syntax.verb_lemma(at - 1)
        if verb not in DEMANDS:
            continue
        gerunds, infinitives = profile(page, verb, "next:gerund"), profile(page, verb, "next:infinitive")
        takes_gerund, clause = gerunds >= _GERUND_RATIO * (infinitives + 1), syntax.clause_start(at)
        if takes_gerund and syntax.letters[clause] == "P" and syntax.letter(clause, -1) != "W":
            message = f'After "{page.quote(at - 1)}", use the -ing form with no "to": "{{}}".'
            yield Proposal(at, 2, page.lexicon.inflect(batch.word(at + 1), "VBG"), message)


def habit(page: Page) -> Proposals:
    """A person is used to doing something. Only a tool "is used to do" it."""
    batch = page.batch
    becoming = batch.among("get gets got getting gotten become becomes became")
    being = batch.among(BE) & page.after(batch.among("i you he she we"))
    to = batch.among("to") & page.after(batch.among("used") & follows(page, becoming | being))
    for at in places(page.after(to) & page.syntax.shaped("B") & page.syntax.verbal):
        message = 'When "used to" means that something is normal for you, the -ing form follows it: "{}".'
        yield Proposal(at, 1, page.lexicon.inflect(batch.word(at), "VBG"), message)


def activity(page: Page) -> Proposals:
    """One goes swimming, with no preposition. The corpus knows which -ing forms name such an outing."""
    batch, syntax = page.batch, page.syntax
    named = batch.by_word(lambda word: word.endswith("ing"), bool) & ~page.before(syntax.shaped("NSJ"))
    for at in places(batch.among("to for") & page.after(batch.among(_GO)) & page.before(named)):
        link, outing = batch.word(at), batch.word(at + 1)
        bare, linked = (sum(uses(page, go, *between, outing) for go in _GO) for between in ((), (link,)))
        if bare >= _OUTING_RATIO * (linked + 1):
            yield Proposal(at, 1, "", f'Say "go {outing}", with no "{link}".')


def gerund(page: Page) -> Proposals:
    """A verb after a preposition has -ing. Where "to" is one, as in "look forward to", the corpus shows it."""
    batch, lexicon, syntax = page.batch, page.lexicon, page.syntax
    plain = lexicon.can_be(page.ids, "VB") & ~lexicon.can_be(page.ids, "VBN")
    before_noun = page.profile_share("next:to") > 5 * page.profile_share("next:infinitive")
    sometimes = page.profile_share("next:to") > 0.2 * page.profile_share("next:infinitive")
    examined = page.after(before_noun, 2) & syntax.shaped("B") | page.after(sometimes, 2) & page.doubtful
    for at in places(page.after(batch.among("to")) & plain & examined):
        before, word = syntax.word(at, -2), batch.word(at)
        form = lexicon.inflect(word, "VBG")
        if form and before and uses(page, before, "to", form) >= 10 * (uses(page, before, "to", word) + 0.5):
            sure = before_noun[at - 2] and syntax.letters[at] == "B"
            message = f'In "{page.quote(at - 2, at)}", "to" is a preposition, so use the -ing form: "{{}}".'
            yield Proposal(at, 1, form, message, bool(sure))
    governed = page.after(batch.among("of without by about in at after before from"))
    for at in places(governed & plain & syntax.verbal & ~batch.among(AUXILIARIES) & ~page.titled):
        # A preposition may also end its clause: "the people I work with say so".
        stranded = syntax.ends_short_clause(at) or syntax.letter(at, 1) in ".,o"
        may_be_noun = syntax.word(at, 1) == "up" or lexicon.can_be(page.ids[at], "JJ")
        if not stranded and not may_be_noun and syntax.word(at, -2) != "to":
            yield Proposal(at, 1, lexicon.inflect(batch.word(at), "VBG"))


RULES = {
    "infinitive": Rule(infinitive, "verb-form", 1.0, SURE),
    "bare-infinitive": Rule(bare_infinitive, "verb-form", 1.5, SURE),
    "clause-for-infinitive": Rule(clause_for_infinitive, "verb-form", 2.0, SURE),
    "gerund": Rule(gerund, "verb-form", 2.5, SURE),
    "gerund-for-infinitive": Rule(gerund_for_infinitive, "verb-form", 2.0, SURE),
    "habit": Rule(habit, "verb-form", 2.0, SURE),
    "activity": Rule(activity, "preposition", 2.0, SURE),
}
