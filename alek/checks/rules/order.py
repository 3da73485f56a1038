"""Rules for the order of words."""

import re

from alek.checks.base import LIKELY, SURE, Page, places
from alek.checks.rules.rule import Proposal, Proposals, Rule, move, share, uses
from alek.flag import WIDEST
from alek.text.syntax import classes
from alek.text.syntax.shapes import NOUN_OR_PRONOUN, NOUN_PHRASE, PREPOSITION_PHRASE
from alek.text.syntax.verbs import Person, past, present
from alek.text.tags import COMMON_NOUNS

_OBJECT = re.compile(rf"(?:{NOUN_PHRASE}(?:o{NOUN_PHRASE})?|P|J(?=[.,]))(?=[.,c&I]|$)")
_SUBJECT_OF_BE = re.compile(rf"P|{NOUN_PHRASE}{PREPOSITION_PHRASE}?")
_REST_OF_QUESTION_PHRASE = re.compile(r"[JRNS]{0,3}(?:o[JNS]{1,3})?")
"""As in "how much money" and "what kind of clothes"."""
_ASKING = frozenset("know wonder ask tell understand remember explain sure idea decide see imagine show forget".split())
_EMBEDDING = classes.QUESTION_WORDS | {"if", "whether"}
_CLOSING_SHARE = 0.2
"""An adverb says how something is done if this share of its uses end a clause."""
_LONGEST_OBJECT, _LONGEST_SUBJECT = 4, 5
_LEAST_OBJECT_SHARE = 0.25


def adjective_order(page: Page) -> Proposals:
    batch = page.batch
    adjective = batch.tagged("JJ") & batch.alphabetic
    pair = adjective & page.before(adjective) & page.before(batch.tagged(COMMON_NOUNS), 2)
    for at in places(pair & (page.doubtful | page.before(page.doubtful))):
        first, second, noun = page.syntax.words(at, at + 3)
        if uses(page, second, first) >= 8 * (uses(page, first, second) + 0.5) and not uses(page, first, second, noun):
            message = 'These adjectives usually stand in the order "{}".'
            yield Proposal(at, 2, f"{batch.tokens[at + 1]} {first}", message)


def adverb_order(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    verb = syntax.shaped("V") & page.after(syntax.shaped("PNSM")) & ~batch.among(classes.AUXILIARIES)
    frequency = batch.among(classes.FREQUENCY_ADVERBS)
    adverb = frequency | batch.tagged("RB") & batch.alphabetic & (page.doubtful | page.after(page.doubtful))
    for at in places(verb & page.before(adverb)):
        subject, word, after = syntax.words(at - 1, at + 2)
        message = f'Put "{page.quote(at + 1)}" before the main verb: "{{}}".'
        reports = syntax.verb_lemma(at) in classes.REPORTING_VERBS
        before_object = syntax.letter(at, 2) in "DNSMP" and not reports and syntax.word(at, 2) not in classes.PERIODS
        strict = after in ("always", "never", "usually") and syntax.letter(at, 2) == "I"
        if frequency[at + 1] and (before_object or strict):
            yield Proposal(at, 2, f"{after} {word}", message)
        elif syntax.letters[at - 1] == "P" and not uses(page, subject, word, after):
            rarer = uses(page, after, word) >= 10 * (uses(page, word, after) + 0.5)
            yield Proposal(at, 2, f"{after} {word}" if rarer else None, message, plain=False)


def _adverbial_size(page: Page, verb: int) -> int:
    """How many tokens after the verb say how much, how or when."""
    syntax = page.syntax
    first, second = syntax.word(verb, 1), syntax.word(verb, 2)
    if (first, second) in (("very", "much"), ("so", "much"), ("a", "lot")):
        # In "drink very much water", it is the amount of what follows.
        amount = syntax.letter(verb, 3) in "NSJ" and syntax.verb_lemma(verb) not in (
            "like",
            "love",
            "enjoy",
            "hate",
            "miss",
        )
        return 0 if amount else 2
    if first in ("every", "last", "next") and second in (classes.PERIODS | classes.WEEKDAYS) - {"time"}:
        return 0 if syntax.verb_lemma(verb) in ("spend", "make", "give", "call") else 2
    size = 2 if first == "very" else 1
    last = syntax.word(verb, size)
    manner = last == "well" or (last.endswith("ly") and share(page, last, "next:end") > _CLOSING_SHARE)
    modifies = syntax.letter(verb, size + 1) == "J" and not page.batch.capitalized[verb + size + 1]
    timely = size == 1 and last in ("yesterday", "today", "tomorrow")
    return size if (manner and not modifies) or timely else 0


def split_object(page: Page) -> Proposals:
    """Nothing stands between a verb and a short object."""
    batch, syntax = page.batch, page.syntax
    opener = batch.among("very so every last next well yesterday today tomorrow")
    opener |= batch.among("a") & page.before(batch.among("lot")) | batch.tagged("RB") & batch.by_word(
        lambda word: word.endswith("ly"), bool
    )
    transitive = page.profile_share("next:object") > _LEAST_OBJECT_SHARE
    verb = syntax.shaped("VB") & transitive & ~batch.among(classes.AUXILIARIES)
    for at in places(verb & page.before(opener) & page.after(syntax.shaped("PNSMRmT"))):
        size = _adverbial_size(page, at)
        found = syntax.match(_OBJECT, at, size + 1) if size else None
        if not found or syntax.word(found.end() - 1) in classes.PERIODS | classes.TIME_SPANS | {"times", "i", "we"}:
            continue
        middle, end = found.span()
        if syntax.word(middle) in classes.SUBJECT_PRONOUNS - {"it", "you"} or "C" in found[0]:
            continue
        if found[0] == "J" and not batch.capitalized[middle]:
            continue  # a language is tagged as an adjective
        if syntax.verbal[middle] or (page.lexicon.can_be(page.ids[middle], "VB") and found[0] == "NN"):
            continue
        if syntax.word(at, 1) in ("last", "next") and found[0][0] in "NSJ":
            continue  # "last summer" may describe the noun
        reason = f'Keep the verb "{page.quote(at)}" and its object together'
        heavy = end - middle > _LONGEST_OBJECT or syntax.letter(end - 1, 1) in "I&"
        if syntax.word(at, 2) == "much" and syntax.word(at, 1) == "very" and heavy:
            yield Proposal(at, 3, f"very much {batch.word(at)}", reason + ': "{}".')
        elif not heavy or (size == 2 and syntax.letter(end - 1, 1) == "I"):
            yield from move(page, at + 1, middle, end, reason)


def _follows_asking(page: Page, at: int) -> bool:
    syntax = page.syntax
    first, governor = syntax.first(at), at - 1
    while governor > first and syntax.word(governor) in classes.OBJECT_PRONOUNS | {"exactly", "about", "also"}:
        governor -= 1
    return governor >= first and syntax.verb_lemma(governor) in _ASKING


def _is_embedded(page: Page, at: int) -> bool:
    syntax = page.syntax
    if syntax.word(at, -1) in ("and", "or") and not syntax.is_question(at):  # the second of two questions
        earlier = range(syntax.first(at) + 1, at)
        return any(_follows_asking(page, one) for one in earlier if syntax.word(one) in _EMBEDDING)
    return _follows_asking(page, at)


def _without_do(page: Page, do: int, verb: int, reason: str) -> Proposals:
    word, plain = page.batch.word(do), page.batch.word(verb)
    person = Person.SINGULAR if word == "does" and page.syntax.letters[verb - 1] != "S" else Person.PLURAL
    form = past(page.lexicon, plain, person) if word == "did" else present(page.lexicon, plain, person)
    if form and verb - do < WIDEST:
        yield Proposal(do, verb - do + 1, " ".join([*page.batch.tokens[do + 1 : verb], form]), reason + ': "{}".')
    elif form:
        yield Proposal(do, 1, "", f'{reason}: leave out "{page.quote(do)}".')
        yield Proposal(verb, 1, form, f'Without "{page.quote(do)}", this verb becomes "{{}}".')


def embedded_question(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    reason = "A question inside another sentence has the word order of a statement"
    for at in places(batch.among(classes.QUESTION_WORDS) & page.after(syntax.shaped("VBGEJNPRI&r"))):
        rest = syntax.match(_REST_OF_QUESTION_PHRASE, at, 1)
        if not rest or rest.end() >= syntax.end(at) or not _is_embedded(page, at):
            continue
        verb = rest.end()
        word = syntax.word(verb)
        if word not in classes.FINITE_BE | classes.DO | classes.MODALS | classes.HAVE or not word.isalpha():
            continue
        found = syntax.match(_SUBJECT_OF_BE if word in classes.BE else NOUN_OR_PRONOUN, verb, 1)
        if not found:
            continue
        end, following = found.end(), syntax.letter(found.end() - 1, 1)
        # In "I know who is the best", the question word may be the subject.
        may_be_subject = batch.word(at) in ("what", "who", "which") and found[0] != "P" and syntax.word(at, 1) != "time"
        if word in classes.DO and end < syntax.end(at) and page.lexicon.can_be(page.ids[end], "VB"):
            yield from _without_do(page, verb, end, reason)
        elif word in classes.BE and following in ".,&cEGJ" and not (may_be_subject and batch.word(at) != "what"):
            is_light = end - verb - 1 <= _LONGEST_SUBJECT and "matter" not in syntax.words(verb, end)
            if is_light and (not may_be_subject or (following == "." and found[0][0] == "D")):
                yield from move(page, verb, verb + 1, end, reason)
        elif word not in classes.BE | classes.DO and following in "BVE" and not may_be_subject:
            yield from move(page, verb, verb + 1, end, reason)


def enough(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    alone = batch.tagged("JJ") & page.before(syntax.shaped("T.,") | batch.among("for to"))
    for at in places(batch.among("enough") & page.before(alone) & page.after(batch.among(classes.BE | classes.NOT))):
        yield from move(page, at, at + 1, at + 2, 'Put "enough" after an adjective')


RULES = {
    "adjective-order": Rule(adjective_order, "word-order", 2.0),
    "adverb-order": Rule(adverb_order, "word-order", 2.0, SURE),
    "split-object": Rule(split_object, "word-order", 2.0, SURE),
    "embedded-question": Rule(embedded_question, "word-order", 2.0, LIKELY),
    "enough": Rule(enough, "word-order", 2.0, SURE),
}
