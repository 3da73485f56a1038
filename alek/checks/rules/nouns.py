"""Rules for the noun phrase."""

import re

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import SURE, Page, places
from alek.checks.rules.rule import Proposal, Proposals, Rule, share, sites, uses
from alek.text.syntax import classes

FOR_MASS = {"many": "much", "few": "little", "fewer": "less", "several": "some", "these": "this", "those": "that"}
_FOR_PLURAL = {"much": "many", "this": "these"}
_BEFORE_MUCH = frozenset("too so how as very that".split())
_EITHER = classes.OF_EITHER_NUMBER | classes.ALWAYS_PLURAL | {"staff"}
_RARE_USES = 200
_WHOLE_OF_ONE = re.compile(r"D(?:R?J){0,3}N(?=[.IVmWtP])")


def _led_by(page: Page, mask: Array) -> Array:
    """The heads of the phrases in which a token of `mask` stands, with only adjectives between."""
    heads = np.zeros(len(page.batch), bool)
    heads[page.phrases.heads] = True
    return np.asarray(
        heads
        & (
            page.after(mask)
            | page.after(mask, 2) & page.after(page.batch.tagged("JJ") & ~page.batch.among("few many several"))
        )
    )


def _uncounted(page: Page) -> Array:
    """Nouns that edited text hardly ever gives "a", "many" or a plural."""
    counted = sum(page.profile_share(f"determiner:{name}") for name in ("a", "many", "each"))
    nominal = page.profile_share("role:singular") > 0.6
    return np.asarray(page.lexicon.mass[page.ids] & nominal & (counted < 0.02) & ~page.batch.among(_EITHER))


def mass_plural(page: Page) -> Proposals:
    batch, lexicon, lemmas = page.batch, page.lexicon, page.singulars
    plural = batch.tagged("NNS") | batch.tagged("VBZ") & page.after(batch.among("many several few these those"))
    rare = lexicon.count[page.ids] * 150 < lexicon.count[lemmas]
    uncounted = lexicon.mass[lemmas] & (rare | ~lexicon.can_be(page.ids, "NN NNS") & (lemmas != page.ids))
    counted_anyway = page.after(batch.among("many several few"))
    for at in places(plural & uncounted & ~page.titled):
        singular = lexicon.words[lemmas[at]]
        never = counted_anyway[at] or lexicon.count[page.ids[at]] * 600 < lexicon.count[lemmas[at]]
        message = f'"{singular}" is uncountable, so it has no plural.'
        yield Proposal(at, 1, singular, message, bool(never and share(page, singular, "role:singular") > 0.6))


def irregular_plural(page: Page) -> Proposals:
    """The dictionary has "mans" as a verb, so the spelling check lets it pass."""
    batch, lexicon = page.batch, page.lexicon
    in_phrase = page.after(page.syntax.shaped("DJC")) & ~page.after(batch.among("this that"))
    for at in places(in_phrase & (lexicon.count[page.ids] < _RARE_USES) & (page.ids > 0) & ~page.titled):
        word = batch.word(at)
        plural = word.endswith("s") and lexicon.inflect(word[:-1], "NNS")
        irregular = plural and not plural.endswith("s") and plural != word[:-1]
        if plural and irregular and uses(page, plural) > _RARE_USES * (uses(page, word) + 1):
            yield Proposal(at, 1, plural, f'This noun has an irregular plural: "{{}}", not "{page.quote(at)}".')


def mass_article(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    # A noun with a description can be a kind of the thing: "a knowledge of French".
    ends = page.before(syntax.shaped(".,&cT") | batch.among("about on for from"))
    for head in places(
        _led_by(page, batch.among("a an")) & _uncounted(page) & ends & ~page.after(batch.among("little"))
    ):
        at = head - 1 - (syntax.letters[head - 1] == "J")
        message = f'"{page.quote(head)}" is uncountable, so it does not take "{page.quote(at)}".'
        yield Proposal(at, 1, "", message, plain=share(page, batch.word(head), "determiner:a") < 0.008)


def number(page: Page) -> Proposals:
    batch, lexicon, syntax = page.batch, page.lexicon, page.syntax
    small_number = batch.by_word(lambda word: word.isdigit() and len(word) < 3 and word not in ("0", "1"), bool)
    several = batch.among(classes.FOR_SEVERAL) | small_number & ~batch.glued
    currency = batch.among("$ £ €")
    several &= ~page.after(currency) & ~page.after(currency, 2)  # a sum describes its noun: "a $5 million grant"
    single = batch.among("a an every each another") | batch.among("one") & ~page.after(batch.tagged("DT"))
    whole = ~page.before(batch.tagged("POS")) & ~batch.among(_EITHER)
    ends = page.before(syntax.shaped(".IoVmWt"))
    surely_several = _led_by(page, batch.among("many several few these those")) & ends
    for at in places(
        _led_by(page, several & ~page.after(single)) & ~lexicon.mass[page.ids] & batch.tagged("NN") & whole
    ):
        sure = surely_several[at] and share(page, batch.word(at), "role:singular") > 0.8
        sure = sure and share(page, batch.word(at), "determiner:a") > 0.05
        yield Proposal(at, 1, lexicon.inflect(batch.word(at), "NNS"), plain=bool(sure))
    each = page.after(batch.among("every each")) & ~page.after(batch.among("they we you"), 2)
    each &= ~page.before(syntax.shaped("NSJ")) & (page.profile_share("role:plural") > 0.8)
    for at in places(_led_by(page, single) & batch.tagged("NNS") & whole & (page.doubtful | each)):
        yield Proposal(at, 1, lexicon.inflect(batch.word(at), "NN"), plain=bool(each[at]))


def one_of(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    for at in places(batch.among("one") & page.before(batch.among("of"))):
        found = syntax.match(_WHOLE_OF_ONE, at, 2)
        if found and syntax.word(at, 2) in classes.POSSESSIVES | {"the", "these", "those"}:
            head = found.end() - 1
            word = batch.word(head)
            if word not in _EITHER and word not in classes.COLLECTIVES and not page.lexicon.mass[page.ids[head]]:
                message = '"One of" means one from several, so use the plural "{}".'
                yield Proposal(
                    head, 1, page.lexicon.inflect(word, "NNS"), message, share(page, word, "role:singular") > 0.5
                )


def partitive(page: Page) -> Proposals:
    """After "a lot of", "a range of" and their kin, edited text has the plural."""
    batch = page.batch
    bare = batch.tagged("NN") & ~page.before(batch.tagged("NN NNS POS")) & ~page.lexicon.mass[page.ids]
    for at in sites(page, bare & page.after(batch.among("of")) & page.after(batch.tagged("NN NNS"), 2)):
        whole, noun = batch.word(at - 2), batch.word(at)
        plural = page.lexicon.inflect(noun, "NNS") or noun
        if uses(page, whole, "of", plural) >= 8 * (uses(page, whole, "of", noun) + 1):
            yield Proposal(at, 1, plural, f'After "{page.quote(at - 2, at)}", use the plural "{{}}".')


def quantifier(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    last = ~page.before(batch.tagged("NN NNS NNP POS JJ VBG CC ,")) | page.before(batch.among("and ,")) & ~page.before(
        syntax.shaped("NSJ"), 2
    )
    mass, surely_mass = batch.tagged("NN") & page.lexicon.mass[page.ids] & ~batch.among(_EITHER), _uncounted(page)
    for head in places(_led_by(page, batch.among(FOR_MASS)) & mass & last):
        at = head - 1 if batch.word(head - 1) in FOR_MASS else head - 2
        wording = FOR_MASS[batch.word(at)]
        # "Much" on its own is stiff in a plain statement.
        earlier = set(syntax.words(syntax.first(at), at))
        if wording == "much" and syntax.word(at, -1) not in _BEFORE_MUCH and earlier.isdisjoint(classes.NOT):
            wording = "a lot of"
        message = f'"{batch.word(head)}" is uncountable, so use "{{}}", not "{page.quote(at)}".'
        yield Proposal(at, 1, wording, message, bool(surely_mass[head]))
    plural = (
        (batch.tagged("NNS") | (page.profile_share("role:plural") > 0.9))
        & ~batch.among(_EITHER | classes.SINGULAR_IN_S)
        & ~syntax.verbal
        & last
    )
    for at in places(batch.among(_FOR_PLURAL) & page.before(plural) & ~page.after(batch.among("how"))):
        # "This" and "much" can stand alone: "this means", "thank you very much guys".
        sure = share(page, batch.word(at + 1), "role:plural") > 0.9 and syntax.letter(at, 2) not in "DP"
        sure = sure and syntax.word(at, -1) != "very" and batch.word(at + 1) not in classes.MEASURES - {"days"}
        message = f'"{page.quote(at + 1)}" is plural, so use "{{}}", not "{page.quote(at)}".'
        yield Proposal(at, 1, _FOR_PLURAL[batch.word(at)], message, sure and page.odds[at + 1] < page.odds[at] + 1)


def noun_of_noun(page: Page) -> Proposals:
    batch = page.batch
    bare = batch.tagged("NN") & ~page.before(batch.tagged("NN NNS POS"))
    for at in places(
        batch.tagged("NN NNS")
        & page.before(batch.among("of"))
        & page.before(bare, 2)
        & (page.doubtful | page.before(page.doubtful, 2))
    ):
        head, other = batch.word(at), batch.word(at + 2)
        if uses(page, other, head) >= 8 and not uses(page, head, "of", other):
            yield Proposal(at, 3, f"{other} {head}", 'English puts these nouns side by side: "{}".')


RULES = {
    "mass-plural": Rule(mass_plural, "noun-number", 3.0, SURE),
    "irregular-plural": Rule(irregular_plural, "noun-number", 3.0, SURE),
    "mass-article": Rule(mass_article, "determiner", 1.0, SURE),
    "noun-number": Rule(number, "noun-number", 2.0, SURE),
    "one-of": Rule(one_of, "noun-number", 2.0, SURE),
    "partitive": Rule(partitive, "noun-number", 2.0),
    "quantifier": Rule(quantifier, "determiner", 1.0, SURE),
    "noun-of-noun": Rule(noun_of_noun, "word-order", 2.0),
}
