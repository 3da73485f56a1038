"""The rule for the light verb that a noun goes with, as the corpus counts them."""

import re
from functools import lru_cache

from alek.checks.base import Page, places
from alek.checks.rules.rule import Proposal, Proposals, uses
from alek.counts.collocations import WORDS, Collocations, key_of
from alek.text.lexicon import NOUN, Lexicon
from alek.text.syntax import classes
from alek.text.syntax.shapes import NOUN_PHRASE
from alek.text.tags import TAGS, VERBS

_RIVALS = {
    "make": {"do": 3, "take": 20, "have": 8},
    "do": {"make": 12, "take": 40},
    "say": {"tell": 12},
    "tell": {"say": 12},
}
"""Verbs that mean little on their own, so that the noun chooses among them, and by what ratio of uses a rival wins.

The counts of "make" include "make research possible", so there a small ratio is enough.
"""
_LEAST_RIVAL_USES, _LEAST_RIVAL_SHARE = 10, 0.1
_NO_ACTIVITIES = (
    classes.PERIODS | classes.TIME_UNITS | {"thing", "things", "something", "anything", "everything", "nothing"}
)
_ESTABLISHED_USES = 40
"""A pair that is this frequent is English, though "take" may be commoner: "make a step"."""
_WHOLE_OBJECT = re.compile(rf"(?:Do|DNo|Q?o|R(?=J))?{NOUN_PHRASE}(?=[.,&rcwWtITP]|R(?![JBR])|[DJ]N(?![JR])|$)")
"""One that no complement follows, as one does in "make homework fun"."""


@lru_cache(16)
def _forms(lexicon: Lexicon, verb: str) -> list[str]:
    return lexicon.all_forms(verb)


def _in_form_of(page: Page, at: int, lemma: str) -> str | None:
    slot = TAGS[page.batch.tags[at]].replace("VBP", "VB")
    return page.lexicon.inflect(lemma, slot) if slot.startswith("VB") else None


@lru_cache(1 << 13)
def _better_verb(pairs: Collocations, lexicon: Lexicon, verb: str, noun: int) -> tuple[str, int] | None:
    """The rival that the noun takes, if there is one, and the uses of the writer's own verb with it."""
    partners, counts = pairs.partners(int(key_of(0, noun, 0)))
    by_verb = dict(zip(partners.tolist(), counts.tolist(), strict=True))
    own = by_verb.get(lexicon.id(verb), 0)
    for rival, ratio in _RIVALS.get(verb, {}).items():
        if by_verb.get(lexicon.id(rival), 0) >= max(_LEAST_RIVAL_USES, ratio * own, _LEAST_RIVAL_SHARE * counts.sum()):
            return rival, own
    return None


def _is_created(page: Page, head: int) -> bool:
    """Then "make" has its full meaning: whoever "makes jobs" does not do them."""
    plural = page.lexicon.inflect(page.batch.word(head), "NNS")
    several = page.batch.word(head) == plural or not classes.FOR_SEVERAL.isdisjoint(page.syntax.words(head - 2, head))
    return bool(plural and several and uses(page, "create", plural) > max(uses(page, "do", plural), _LEAST_RIVAL_USES))


def light_verb(page: Page) -> Proposals:
    batch, lexicon, syntax = page.batch, page.lexicon, page.syntax
    forms = [form for verb in _RIVALS for form in _forms(lexicon, verb)]
    inverted = batch.among(classes.DO) & (
        (batch.position == 0) | page.after(syntax.shaped("wW") | batch.among("so nor neither as than"))
    )
    for at in places(batch.among(forms) & batch.tagged(VERBS) & ~inverted & page.before(syntax.shaped("DJNSCR"))):
        found = syntax.match(_WHOLE_OBJECT, at, 1)
        noun = int(lexicon.lemmas[NOUN, page.ids[found.end() - 1]]) if found else 0
        if not found or not 0 < noun < WORDS or lexicon.words[noun] in _NO_ACTIVITIES:
            continue
        verb, head = syntax.verb_lemma(at), found.end() - 1
        # In "make a lot of mistakes" the last noun is the object, and in "make a list of jobs" the first.
        has_own_object = syntax.letters[at + 1 : at + 4] == "DNo" and batch.word(at + 2) not in classes.AMOUNTS
        if batch.compounded[head] or has_own_object:
            continue
        better = _better_verb(page.model.collocations, lexicon, verb, noun)
        if better and not (verb == "make" and _is_created(page, head)):
            rival, own = better
            sure = rival != "have" and (rival != "take" or own < _ESTABLISHED_USES) and not syntax.verbal[head]
            sure = sure and syntax.letter(head, -1) not in "NS"  # in "make the market work", it is a verb
            yield Proposal(at, 1, _in_form_of(page, at, rival), sure)
