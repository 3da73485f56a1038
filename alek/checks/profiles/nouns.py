"""Is the noun counted? Its plural, its article and its quantifier must agree with the answer."""

from collections.abc import Iterator

import numpy as np

from alek.base.arrays import Array
from alek.checks.profiles.misuse import USES, Misuse, Usage, log_odds, telling
from alek.counts.profiles import ABSENT, COLUMN, columns_of
from alek.text.edits import Edit
from alek.text.lexicon import NOUN, SLOT
from alek.text.tags import NOUNS, VERBS

_NONE, _A, _THE, _MANY = (COLUMN[f"determiner:{name}"] for name in ("none", "a", "the", "many"))
_SLIP_RATES = {"plural": 0.01, "article": 0.03, "bare object": 0.2, "bare": 0.05, "quantifier": 0.1}
_FOR_MASS = {"many": "much", "few": "little", "fewer": "less", "several": "some", "these": "this", "those": "that"}
_RARER_KIND = 4
"""One word may be both counted and not, so a use of the other kind tells this many times less than the same use."""


class _Nouns:
    """The common nouns that head a phrase, with the counts of their singular and their plural."""

    def __init__(self, usage: Usage) -> None:
        self.page, batch, lexicon = usage.page, usage.page.batch, usage.page.lexicon
        plurals = lexicon.forms[SLOT["NNS"], usage.lemmas]
        heads = usage.examined & (usage.category == NOUN) & (usage.company.determiner != ABSENT)
        self.at = at = np.flatnonzero(heads & (plurals != usage.lemmas))
        self.starts, self.determiners = usage.company.phrase_start[at], usage.company.determiner[at]
        # Where a noun or a hyphen stands between, the chunker may have run on, or the determiner be another noun's.
        blocks = np.cumsum(batch.tagged(NOUNS) | ~batch.alphabetic)
        unblocked = (blocks[at - 1] == blocks[self.starts]) & ~batch.tagged(NOUNS)[self.starts]
        self.is_simple = unblocked | (self.starts == at)
        self.lemmas, self.plurals = usage.lemmas[at], plurals[at]
        self.is_singular = self.page.ids[at] == self.lemmas
        self.singular, self.plural = usage.of(self.lemmas), usage.of(self.plurals)
        self.uses = self.singular[:, USES] + self.plural[:, USES]
        self.as_heads = self.singular[:, columns_of("determiner")].sum(axis=1)

    def rows(self, sites: Array, odds: Array) -> list[int]:
        return telling(np.where(sites, odds, -np.inf), self.uses)

    def word(self, row: int) -> str:
        return self.page.lexicon.words[int(self.lemmas[row])]

    def misuse(self, row: int, edit: Edit, odds: Array, kind: str, message: str, **counts: Array) -> Misuse:
        own = {name: int(column[row]) for name, column in counts.items()}
        return Misuse(int(self.at[row]), edit, float(odds[row]), kind, message, int(self.uses[row]), own)


def _plural_of_uncounted(nouns: _Nouns) -> Iterator[Misuse]:
    # A noun that takes "a" is countable, however seldom there are two.
    counted = nouns.plural[:, USES] + nouns.singular[:, _A] / _RARER_KIND
    odds = log_odds(counted, nouns.as_heads, _SLIP_RATES["plural"])
    for row in nouns.rows(nouns.page.ids[nouns.at] == nouns.plurals, odds):
        edit = Edit(int(nouns.at[row]), 1, (nouns.word(row),))
        message = f'"{nouns.word(row)}" is uncountable, so it has no plural.'
        counts = {"plural": nouns.plural[:, USES], "singular": nouns.singular[:, USES]}
        yield nouns.misuse(row, edit, odds, "noun-number", message, **counts)


def _article_with_uncounted(nouns: _Nouns) -> Iterator[Misuse]:
    batch = nouns.page.batch
    with_a, bare = nouns.singular[:, _A], nouns.singular[:, _NONE]
    odds = log_odds(with_a + nouns.plural[:, USES] / _RARER_KIND, bare, _SLIP_RATES["article"])
    amount = batch.near(batch.among("little few lot hundred thousand million"), nouns.starts, 1)
    for row in nouns.rows(nouns.is_singular & nouns.is_simple & (nouns.determiners == _A) & ~amount, odds):
        start = int(nouns.starts[row])
        message = f'"{nouns.word(row)}" is uncountable, so it takes no "{batch.word(start)}".'
        yield nouns.misuse(row, Edit(start, 1, ()), odds, "determiner", message, with_a=with_a, with_no_article=bare)


def _counted_without_article(nouns: _Nouns) -> Iterator[Misuse]:
    page, batch = nouns.page, nouns.page.batch
    bare, with_a, with_the = (nouns.singular[:, column] for column in (_NONE, _A, _THE))
    # Edited text has its bare nouns in lists, headings and set phrases, and seldom as the object of a verb.
    attributive = batch.tagged("VBN VBD") & (page.after(batch.tagged("IN")) | (batch.position == 0))
    attributive |= page.after(batch.tagged("DT PRP$ JJ HYPH")) | batch.tagged("VBN") & page.after(batch.tagged("RB"))
    is_object = batch.near(batch.tagged(VERBS) & ~attributive, nouns.starts, -1)
    governed = batch.near(batch.tagged("IN") & ~batch.among("of per by"), nouns.starts, -1)
    rates = np.where(is_object, _SLIP_RATES["bare object"], _SLIP_RATES["bare"])
    odds = log_odds(bare, nouns.as_heads - bare, rates)
    sites = (
        nouns.is_singular
        & nouns.is_simple
        & (nouns.determiners == _NONE)
        & (is_object | governed)
        & ~page.titled[nouns.starts]
    )
    sites &= ~batch.among("more most much less little enough first last next such other")[nouns.starts]
    for row in nouns.rows(sites & ~batch.near(batch.tagged("CD CC"), nouns.at, 1), odds):
        start = int(nouns.starts[row])
        article = page.lexicon.article(batch.tokens[start]) if 4 * with_a[row] >= with_the[row] else "the"
        message = f'"{nouns.word(row)}" is countable, so it needs a word such as "{article}" before it.'
        counts = {"with_no_article": bare, "with_a": with_a, "with_the": with_the}
        yield nouns.misuse(row, Edit(start, 0, (article,)), odds, "determiner", message, **counts)


def _wrong_quantifier(nouns: _Nouns) -> Iterator[Misuse]:
    """After "many", an uncounted noun needs another quantifier, and a counted one its plural."""
    batch, lexicon = nouns.page.batch, nouns.page.lexicon
    written, plural, bare = nouns.singular[:, _MANY], nouns.plural[:, USES], nouns.singular[:, _NONE]
    odds = log_odds(written, np.maximum(plural, bare), _SLIP_RATES["quantifier"])
    counts = {"singular_after_many": written, "plural": plural, "with_no_article": bare}
    sites = nouns.is_singular & nouns.is_simple & (nouns.determiners == _MANY) & ~batch.among("both")[nouns.starts]
    for row in nouns.rows(sites, odds):
        start, other = int(nouns.starts[row]), _FOR_MASS.get(batch.word(nouns.starts[row]))
        if 5 * plural[row] > bare[row] and (form := lexicon.inflect(nouns.word(row), "NNS")):
            message = f'More than one is meant, so use the plural "{form}".'
            yield nouns.misuse(row, Edit(int(nouns.at[row]), 1, (form,)), odds, "noun-number", message, **counts)
        elif other:
            message = f'"{nouns.word(row)}" is uncountable, so use "{other}".'
            yield nouns.misuse(row, Edit(start, 1, (other,)), odds, "determiner", message, **counts)


def _much_with_plural(nouns: _Nouns) -> Iterator[Misuse]:
    batch = nouns.page.batch
    much, many = nouns.plural[:, COLUMN["determiner:much"]], nouns.plural[:, _MANY]
    odds = log_odds(much, nouns.plural[:, USES], _SLIP_RATES["quantifier"])
    sites = ~nouns.is_singular & batch.near(batch.among("much") & ~nouns.page.after(batch.among("how")), nouns.at, -1)
    for row in nouns.rows(sites, odds):
        at = int(nouns.at[row])
        message = f'"{nouns.page.quote(at)}" is plural, so use "many".'
        yield nouns.misuse(row, Edit(at - 1, 1, ("many",)), odds, "determiner", message, with_much=much, with_many=many)


def misuses(usage: Usage) -> Iterator[Misuse]:
    nouns = _Nouns(usage)
    yield from _plural_of_uncounted(nouns)
    yield from _article_with_uncounted(nouns)
    yield from _counted_without_article(nouns)
    yield from _wrong_quantifier(nouns)
    yield from _much_with_plural(nouns)
