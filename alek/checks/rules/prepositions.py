"""Rules for prepositions that grammar alone rules out or calls for."""

import re

from alek.checks.base import SURE, Page, places
from alek.checks.rules.rule import Proposal, Proposals, Rule, share
from alek.text.syntax import classes

_BARE_PLURAL = re.compile(r"J?S(?!['NS])")


def before_adverb_of_place(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    moving = batch.among(
        "go goes went going gone come comes came coming get got return returned back travel move moved"
    )
    place = batch.among("abroad overseas downstairs upstairs everywhere somewhere anywhere")
    stray = batch.among("to in at") & page.before(place) & page.after(syntax.shaped("VBGE"))
    stray |= batch.among("to") & page.after(moving) & page.before(batch.among("home there here"))
    for at in places(
        stray & ~page.before(syntax.shaped("NSJM") & ~batch.among("last next"), 2) & ~page.after(batch.among("from"), 2)
    ):
        yield Proposal(at, 1, "", f'"{page.quote(at + 1)}" needs no preposition: leave out "{page.quote(at)}".')


def before_adverb_of_time(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    period = batch.among((classes.PERIODS | classes.WEEKDAYS) - {"time"})
    time = batch.among("next last every") & page.before(period) & ~page.before(syntax.shaped("'oNS"), 2)
    time |= batch.among("yesterday tomorrow") & ~page.before(syntax.shaped("'NS"))
    for at in places(batch.among("in on at") & page.before(time)):
        bound = share(page, syntax.word(at, -1), f"next:{batch.word(at)}") > 0.3 or syntax.letter(at, -1) == "R"
        particle = batch.word(at) == "on" and syntax.word(at, -1) in classes.BE | {"put", "go", "going"}
        if not bound and not particle:
            message = f'No preposition is needed before "{page.quote(at + 1)}": leave out "{page.quote(at)}".'
            yield Proposal(at, 1, "", message)


def purpose(page: Page) -> Proposals:
    """A verb after "for" has -ing, and a purpose takes "to" instead."""
    batch, syntax = page.batch, page.syntax
    verb = page.lexicon.can_be(page.ids, "VB") & syntax.verbal & ~page.lexicon.can_be(page.ids, "VBN JJ")
    for at in places(batch.among("for") & page.before(verb) & page.before(syntax.shaped("DPNSJI"), 2)):
        if syntax.ends_short_clause(at + 1) or syntax.word(at, 1) in classes.AUXILIARIES | {"say"}:
            continue
        thanked = any(word.startswith(("thank", "sorry")) for word in syntax.words(syntax.clause_start(at), at))
        if thanked or syntax.letter(at, -1) == "J":
            yield Proposal(at + 1, 1, page.lexicon.inflect(batch.word(at + 1), "VBG"))
        else:
            yield Proposal(at, 1, "to", f'Before the base form "{page.quote(at + 1)}", use "{{}}", not "for".')


def listener(page: Page) -> Proposals:
    """These verbs take a thing as their object, and a person only after "to"."""
    batch, syntax = page.batch, page.syntax
    telling = batch.among("explain explains explained explaining describe describes described")
    for at in places(batch.among("me us you him") & page.after(telling) & page.before(syntax.shaped("DwWt"))):
        yield Proposal(at, 0, "to", f'After "{page.quote(at - 1)}", put "to" before the person.')


def of_after_quantifier(page: Page) -> Proposals:
    """One says "most people" or "most of the people"."""
    batch, syntax = page.batch, page.syntax
    amount = batch.among("most many some all several both") & ~page.after(syntax.shaped("DR"))  # "make the most of"
    for at in places(batch.among("of") & page.after(amount)):
        if syntax.match(_BARE_PLURAL, at, 1) and not page.titled[at + 1]:
            short = f"{page.quote(at - 1)} {page.quote(at + 1)}"
            yield Proposal(at, 1, "", f'Without "the" or "my" after it, "of" is not needed: "{short}".')


def of_after_preposition(page: Page) -> Proposals:
    """As in "despite of". These prepositions are never adverbs, so their object must follow at once."""
    batch = page.batch
    whole = batch.among("despite during without besides among between until")
    for at in places(batch.among("of") & page.after(whole) & ~page.before(batch.among("course"))):
        yield Proposal(at, 1, "", f'"{page.quote(at - 1)}" has no "of" after it.')


RULES = {
    "of-after-quantifier": Rule(of_after_quantifier, "preposition", 2.0, SURE),
    "of-after-preposition": Rule(of_after_preposition, "preposition", 2.0, SURE),
    "adverb-of-place": Rule(before_adverb_of_place, "preposition", 2.0, SURE),
    "adverb-of-time": Rule(before_adverb_of_time, "preposition", 2.0, SURE, preference=1.0),
    "purpose": Rule(purpose, "verb-form", 2.0, SURE, preference=1.0),
    "listener": Rule(listener, "preposition", 2.0, SURE),
}
