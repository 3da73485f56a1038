"""Missing capitals. Like spelling, it runs before the text is tagged."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import Finding, Page, places
from alek.text.dictionary import EVERYDAY, USUAL
from alek.text.lexicon import Lexicon

_FEWEST_CAPITALS, _COMMON_CAPITALS, _COMMON_INITIALISM = 40, 150, 1000
_ONLY_NAME_SHARE, _RARE_WORD_SHARE, _EVERYDAY_WORD_SHARE = 6, 25, 100
"""How far capitals must outnumber small letters, by what the dictionary says of the word in small letters."""
_PRONOUN_ODDS, _NAME_ODDS, _MONTH_ODDS, _OPENING_ODDS, _LINK_ODDS = 3.5, 1.8, 1.5, 1.5, 0.2
_LINKS = "and but or so because such as which who whose to"
"""Before these the full stop is as likely to be the error as the small letter."""


def _capital(page: Page, at: int, odds: float, message: str) -> Finding:
    word, own = page.batch.word(at), page.ids[at]
    lexicon = page.lexicon
    written = lexicon.usual_case(word) if lexicon.proper[own] else word[0].upper() + page.batch.tokens[at][1:]
    evidence = {"with_capital": int(lexicon.capital[own] + lexicon.upper[own]), "without": int(lexicon.small[own])}
    evidence["plain"] = odds > 0
    return Finding(
        at, 1, (written,), evidence, 0.0, 1.0, odds, "capitalization", message.format(written), only_fix=True
    )


@lru_cache(1 << 15)
def _needs_capital(word: str, lexicon: Lexicon) -> bool:
    """Edited text nearly always gives it one. An everyday word too, such as "china", needs more proof."""
    own = lexicon.id(word)
    capitals, small = lexicon.capital.item(own) + lexicon.upper.item(own), lexicon.small.item(own)
    if capitals < _FEWEST_CAPITALS or capitals <= _ONLY_NAME_SHARE * small:
        return False
    if 2 * lexicon.upper.item(own) > capitals:
        return (
            len(word) > 1
            and capitals >= max(_COMMON_INITIALISM, _RARE_WORD_SHARE * small)
            and not lexicon.slot_bits[own]
        )
    if len(word) < 3 and word != "mr":
        return False
    size = lexicon.dictionary.size(word)
    if size > USUAL and lexicon.dictionary.name_size(word) <= USUAL:
        return True
    share = _RARE_WORD_SHARE if size > EVERYDAY else _EVERYDAY_WORD_SHARE
    return bool(capitals >= max(_COMMON_CAPITALS, share * small))


def _pronouns(page: Page) -> Array:
    """ "i", where it is no index or list mark, as in "K i", "[i]" and "i = 1"."""
    batch = page.batch
    symbol = batch.by_type(lambda name: name != "I" and name.isalpha() and (len(name) == 1 or name.isupper()), bool)
    symbol |= batch.among("[ = + <") | (page.ids == 0) & batch.alphabetic & batch.by_word(
        lambda word: len(word) < 5, bool
    )
    last = page.before(batch.among(".")) & ~page.after(batch.among("and am do than"))
    return np.asarray(batch.among("i") & ~page.after(symbol) & ~page.before(batch.among(") ] = + <")) & ~last)


def _months(page: Page) -> Array:
    """Those that are also ordinary words, where only a month can stand."""
    batch = page.batch
    number = batch.by_type(lambda name: name[0].isdigit(), bool)
    dated = page.after(batch.among("in since until during last next early late")) | page.after(number)
    dated |= page.after(batch.among("of")) & page.after(number, 2)
    verb_follows = page.before(page.lexicon.can_be(page.ids, "VB RB") | batch.among("not"))
    return np.asarray(batch.among("march august") & dated | batch.among("may") & dated & ~verb_follows)


def _openings(page: Page) -> Array:
    """The first word after a full stop; and of a whole sentence that opens the essay or follows its greeting."""
    batch = page.batch
    firsts = batch.bounds[:-1]
    opens_essay = np.diff(page.essays[firsts], prepend=-1) != 0
    after_greeting = np.roll(batch.among("dear hi hello")[firsts], 1) & np.roll(batch.among(","), 1)[firsts]
    stopped = batch.among(". ? !")[batch.bounds[1:] - 1]
    opening = page.follows_stop | ((opens_essay | after_greeting) & stopped)[batch.sentence_ids]
    # A stop with no space after it may be part of a file's name.
    likely_word = (page.ids > 0) & (~batch.glued | page.lexicon.plain[page.ids])
    return np.asarray(opening & (batch.position == 0) & (batch.remaining > 2) & likely_word)


def tidy(page: Page) -> Iterator[Finding]:
    batch, lexicon = page.batch, page.lexicon
    small = batch.by_type(lambda name: name.isalpha() and name.islower(), bool)
    dotted = batch.among(". @ / :") & batch.glued & page.before(batch.glued)
    small &= ~page.before(dotted) & ~batch.compounded & ~(batch.glued & batch.among("com net org edu gov"))
    for at in places(small & _pronouns(page)):
        yield _capital(page, at, _PRONOUN_ODDS, 'The pronoun "I" is always a capital letter.')

    small &= ~batch.among("i")
    named = small & ~page.recent & batch.by_word(lambda word: _needs_capital(word, lexicon), bool)
    for at in places(named):
        letters = "in capital letters" if lexicon.usual_case(batch.word(at)).isupper() else "with a capital letter"
        yield _capital(page, at, _NAME_ODDS, f'"{{}}" is always written {letters}.')
    months = small & ~named & _months(page)
    for at in places(months):
        yield _capital(page, at, _MONTH_ODDS, 'The name of a month begins with a capital letter: "{}".')

    opening, link = small & ~named & ~months & _openings(page), batch.among(_LINKS) & page.follows_stop
    for at in places(opening & ~link):
        yield _capital(page, at, _OPENING_ODDS, "Begin a sentence with a capital letter.")
    for at in places(opening & link):
        yield _capital(page, at, _LINK_ODDS, "Begin a sentence with a capital letter, or join it to the one before.")
