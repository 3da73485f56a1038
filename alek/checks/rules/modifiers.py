"""Rules for adjectives and adverbs."""

from alek.checks.base import Page, places
from alek.checks.rules.rule import Proposal, Proposals, Rules, follows, sites, uses
from alek.text.lexicon import ADJECTIVE, ADVERB
from alek.text.tags import COMMON_NOUNS, VERBS


def adjective_order(page: Page) -> Proposals:
    batch = page.batch
    adjective = batch.tagged("JJ") & batch.alphabetic
    pair = adjective & page.before(adjective) & page.before(batch.tagged(COMMON_NOUNS), 2)
    for at in places(pair & (page.doubtful | page.before(page.doubtful))):
        first, second = batch.word(at), batch.word(at + 1)
        if uses(page, second, first) >= 8 * (uses(page, first, second) + 0.5) and not uses(
            page, first, second, batch.word(at + 2)
        ):
            yield Proposal(
                at, 2, f"{batch.tokens[at + 1]} {first}", 'These adjectives usually stand in the order "{}".'
            )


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
                yield Proposal(at, 1, lexicon.usual_case(adjective), f'Before "{noun}", use the adjective "{{}}".')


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
        for at in sites(page, follows(page, subject) & lexicon.can_be(page.ids, written) & closed):
            felt, felt_by = (lexicon.inflect(batch.word(at), slot) or "" for slot in ("VBN", "VBG"))
            if min(uses(page, "very", felt), uses(page, "very", felt_by)) >= 4:
                who = "the person who has the feeling" if subject is person else "the thing that causes the feeling"
                yield Proposal(at, 1, lexicon.inflect(batch.word(at), wanted), f'Use "{{}}" for {who}.')


def adverb_order(page: Page) -> Proposals:
    batch = page.batch
    verb = batch.tagged("VBP VBZ VBD") & page.after(batch.tagged("PRP"))
    for at in places(
        verb & page.before(batch.tagged("RB") & batch.alphabetic) & (page.doubtful | page.before(page.doubtful))
    ):
        subject, word, adverb = (batch.word(at + step) for step in (-1, 0, 1))
        if uses(page, adverb, word) >= 10 * (uses(page, word, adverb) + 0.5) and not uses(page, subject, word, adverb):
            yield Proposal(at, 2, f"{adverb} {word}", f'"{adverb}" goes before the verb: "{{}}".')


RULES: Rules = {
    "adjective-order": (adjective_order, "word-order", 2.0),
    "noun-for-adjective": (noun_for_adjective, "word-form", 1.5),
    "adjective-for-adverb": (adjective_for_adverb, "word-form", 2.5),
    "feeling": (feeling, "word-form", 1.5),
    "adverb-order": (adverb_order, "word-order", 2.0),
}
