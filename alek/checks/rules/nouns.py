"""Rules for plurals that edited text does not have."""

from alek.checks.base import Page, places
from alek.checks.rules.rule import Proposal, Proposals, share, uses

_RARE_USES = 200
_SELDOM, _NEVER = 150, 600
"""How many times its plural a singular is used."""


def mass_plural(page: Page) -> Proposals:
    batch, lexicon, lemmas = page.batch, page.lexicon, page.singulars
    plural = batch.tagged("NNS") | batch.tagged("VBZ") & page.after(batch.among("many several few these those"))
    rare = lexicon.count[page.ids] * _SELDOM < lexicon.count[lemmas]
    uncounted = lexicon.mass[lemmas] & (rare | ~lexicon.can_be(page.ids, "NN NNS") & (lemmas != page.ids))
    counted_anyway = page.after(batch.among("many several few"))
    for at in places(plural & uncounted & ~page.titled):
        singular = lexicon.words[lemmas[at]]
        never = counted_anyway[at] or lexicon.count[page.ids[at]] * _NEVER < lexicon.count[lemmas[at]]
        yield Proposal(at, 1, singular, bool(never and share(page, singular, "role:singular") > 0.6))


def irregular_plural(page: Page) -> Proposals:
    """The dictionary has "mans" as a verb, so the spelling check lets it pass."""
    batch, lexicon = page.batch, page.lexicon
    in_phrase = page.after(page.syntax.shaped("DJC")) & ~page.after(batch.among("this that"))
    for at in places(in_phrase & (lexicon.count[page.ids] < _RARE_USES) & (page.ids > 0) & ~page.titled):
        word = batch.word(at)
        plural = word.endswith("s") and lexicon.inflect(word[:-1], "NNS")
        irregular = plural and not plural.endswith("s") and plural != word[:-1]
        if plural and irregular and uses(page, plural) > _RARE_USES * (uses(page, word) + 1):
            yield Proposal(at, 1, plural)
