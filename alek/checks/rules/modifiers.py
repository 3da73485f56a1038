"""Rules for adjectives and adverbs."""

from alek.checks.base import SURE, Page, places
from alek.checks.rules.rule import Proposal, Proposals, Rule, follows, share, sites, uses
from alek.text.lexicon import ADJECTIVE, ADVERB, SLOT
from alek.text.syntax.classes import AUXILIARIES, BE
from alek.text.tags import COMMON_NOUNS, VERBS

_LINKING = BE | {"'s", "feel", "feels", "felt", "feeling", "get", "gets", "got", "become", "became", "look", "looks"}
_GRADED_USES = 4
_PARTICIPLES = [SLOT["VBN"], SLOT["VBG"]]
_PERSON_SHARE = 0.002
"""A noun names people if "who" follows this share of its uses."""


def noun_for_adjective(page: Page) -> Proposals:
    batch, lexicon = page.batch, page.lexicon
    for at in sites(
        page,
        batch.tagged("NN NNP")
        & page.before(batch.tagged(COMMON_NOUNS))
        & (~batch.capitalized | lexicon.proper[page.ids]),
    ):
        word, noun = batch.word(at), batch.word(at + 1)
        for adjective in lexicon.relatives(word, ADJECTIVE)[:2]:
            nouns = {noun, lexicon.inflect(noun, "NNS") or noun}
            own, other = (sum(uses(page, first, one) for one in nouns) for first in (word, adjective))
            if other >= 12 * (own + 0.5):
                yield Proposal(
                    at, 1, lexicon.usual_case(adjective), f'Before "{page.quote(at + 1)}", use the adjective "{{}}".'
                )


def adjective_for_adverb(page: Page) -> Proposals:
    batch, lexicon = page.batch, page.lexicon
    verb, graded = batch.tagged(VERBS), page.after(batch.among("very so too really quite"))
    alone = batch.tagged("JJ") & ~page.before(batch.tagged(f"{COMMON_NOUNS} JJ CC"))
    for at in sites(page, alone & (page.after(verb) | graded & page.after(verb, 2))):
        word, governor = batch.word(at), batch.word(at - 1 - int(graded[at]))
        for adverb in lexicon.relatives(word, ADVERB)[:1]:
            if uses(page, governor, adverb) >= 12 * (uses(page, governor, word) + 0.5):
                yield Proposal(at, 1, adverb, f'To say how something is done, use the adverb "{adverb}".')


def feeling(page: Page) -> Proposals:
    """People are interested, and things are interesting. The corpus shows which verbs name feelings."""
    batch, lexicon = page.batch, page.lexicon
    person = batch.among("am are was were 'm 're feel felt") & page.after(batch.among("i we you"))
    thing = batch.among("is was 's") & page.after(batch.among("it this that"))
    for subject, written, wanted in ((person, "VBG", "VBN"), (thing, "VBN", "VBG")):
        closed = page.before(batch.among(". , ! in about with and because") | (batch.among("to") & (subject is person)))
        for at in places(follows(page, subject) & lexicon.can_be(page.ids, written) & closed):
            felt, felt_by = (lexicon.inflect(batch.word(at), slot) or "" for slot in ("VBN", "VBG"))
            if min(uses(page, "very", felt), uses(page, "very", felt_by)) >= _GRADED_USES:
                who = "the person who has the feeling" if subject is person else "the thing that causes the feeling"
                after = batch.word(at + 1)
                # "I am boring" is English, but "I am boring with it" is not.
                sure = subject is person and after in ("in", "about", "with", "to")
                sure = sure and uses(page, felt, after) > 8 * uses(page, felt_by, after)
                yield Proposal(at, 1, lexicon.inflect(batch.word(at), wanted), f'Use "{{}}" for {who}.', sure)


def is_said_of_people(page: Page, at: int) -> bool:
    verb = page.syntax.back_over_adverbs(at)
    subject = page.syntax.subject(verb) if verb >= 0 else None
    word = page.syntax.word(subject.head) if subject else page.syntax.word(max(verb, 0), -1)
    if page.syntax.verb_lemma(max(verb, 0)) == "feel" or word in ("i", "you", "he", "she", "we", "they"):
        return True
    named = subject is not None and page.syntax.letters[subject.head] == "M"
    return named or (word not in ("it", "this", "that") and uses(page, word, "who") > _PERSON_SHARE * uses(page, word))


def _participles(page: Page, at: int) -> list[str]:
    """Of the word as a plain verb, though it may be a form of a commoner one, as "bore" is of "bear"."""
    return [page.lexicon.words[form] if form else "" for form in page.lexicon.forms[_PARTICIPLES, page.ids[at]]]


def graded_noun(page: Page) -> Proposals:
    """An adjective must follow "very". Of the noun's relatives, the corpus says which one takes it."""
    batch, lexicon, syntax = page.batch, page.lexicon, page.syntax
    degree = batch.among("very so too extremely quite really") & follows(page, batch.among(_LINKING))
    nominal = (page.profile_share("role:adjective") < 0.15) & (page.profile_share("role:adverb") < 0.15)
    nominal &= lexicon.can_be(page.ids, "NN VB") & ~lexicon.can_be(page.ids, "VBN VBG") & ~page.titled
    for at in places(page.after(degree) & nominal & ~page.before(syntax.shaped("NSJ"))):
        word = batch.word(at)
        felt, causing = _participles(page, at)
        merits = {one: uses(page, "very", one) for one in (*lexicon.relatives(word, ADJECTIVE), felt, causing) if one}
        if is_said_of_people(page, at):
            graded = sum(uses(page, before, felt) for before in ("very", "so", "feel", "felt"))
            merits |= {felt: 100 * graded} if graded > 2 else {}
        else:
            merits.pop(felt, None)
        if not lexicon.can_be(page.ids[at], "NN") and uses(page, "very", felt) < _GRADED_USES:
            continue  # a verb that names no feeling
        best = max(merits, key=merits.__getitem__, default="")
        if best and merits[best] > 2 * uses(page, "very", word) + 1:
            message = f'After "{page.quote(at - 1)}", use the adjective "{{}}", not "{page.quote(at)}".'
            yield Proposal(at, 1, lexicon.usual_case(best), message, plain=batch.word(at - 1) != "really")


def graded_verb(page: Page) -> Proposals:
    batch = page.batch
    verb = page.lexicon.can_be(page.ids, "VB VBZ VBD") & ~batch.among(AUXILIARIES)
    for at in places(batch.among("very") & page.after(batch.among("i we they he she")) & page.before(verb)):
        if share(page, batch.word(at + 1), "role:adjective") < 0.1 and page.syntax.word(at, -2) not in BE:
            yield Proposal(
                at, 1, "really", '"Very" does not go with a verb: use "{}".', page.syntax.letter(at, 2) in "DPNSMT"
            )


def degree_word(page: Page) -> Proposals:
    """An adjective alone takes "so" or "too"; with its noun, it takes "such"."""
    batch, syntax = page.batch, page.syntax
    alone = batch.tagged("JJ") & page.before(syntax.shaped(".,Tt") | batch.among("for because")) & ~batch.compounded
    for at in places(batch.among("much") & page.after(batch.among("too so")) & page.before(alone)):
        if page.batch.word(max(syntax.back_over_adverbs(at), 0)) in _LINKING and syntax.word(at, 1) != "fun":
            yield Proposal(at, 1, "", f'Before an adjective, use "{page.quote(at - 1)}" without "much".')
    for at in places(batch.among("so") & page.after(batch.among("a an")) & page.before(batch.tagged("JJ"))):
        if syntax.letter(at, 2) == "N" and syntax.word(at, 1) != "called":
            yield Proposal(at - 1, 2, "such a", 'Before an adjective and its noun, use "{}".')


RULES = {
    "degree-word": Rule(degree_word, "word-choice", 2.0, SURE),
    "noun-for-adjective": Rule(noun_for_adjective, "word-form", 1.5),
    "adjective-for-adverb": Rule(adjective_for_adverb, "word-form", 2.5),
    "feeling": Rule(feeling, "word-form", 1.5, SURE),
    "graded-noun": Rule(graded_noun, "word-form", 2.0, SURE),
    "graded-verb": Rule(graded_verb, "word-choice", 2.0, SURE),
}
