"""What a flag says of a word mistake: the entry's own reason, or else its slot's."""

from alek.checks.base import Page
from alek.checks.hits import with_step, wordings
from alek.text.edits import Edit
from alek.text.patterns.table import Hit

_BY_SLOT = {
    "preposition after": ('After "{word}", use "{right}", not "{wrong}"', '"{word}" needs "{right}" after it'),
    "preposition before": ('With "{word}", use "{right}", not "{wrong}"', '"{word}" needs "{right}" before it'),
    "object": ('With "{word}", use "{right}", not "{wrong}"', '"{word}" needs "{right}" here'),
    "verb pattern": ('With "{word}", the pattern is "{right}", not "{wrong}"', '"{word}" needs "{right}" here'),
    "passive": ('The right form here is "{right}", not "{wrong}"', '"{word}" needs "{right}" before it'),
    "reflexive": ('With "{word}", use "{right}", not "{wrong}"', '"{word}" needs "{right}" after it here'),
    "article": ('With "{word}", use "{right}", not "{wrong}"', '"{word}" needs "{right}" here'),
    "word form": ('The right form here is "{right}", not "{wrong}"', 'Add "{right}" here'),
    "collocation": ('With "{word}", English uses "{right}", not "{wrong}"', '"{word}" needs "{right}" here'),
    "confusable": ('The word that you need here is "{right}", not "{wrong}"', 'Add "{right}" here'),
}
"""For a filling that is wrong, and for one that is missing. The other slots leave the wording to the engine."""
_NEEDLESS = '"{word}" needs no "{wrong}" here: leave it out'
_OWN_WORD = 'The usual wording here is "{right}", not "{wrong}"'


def _headword_as_written(page: Page, hit: Hit) -> str:
    headword, names = hit.entry.headword, page.reading.names
    forms = (at for at in range(hit.bounds[0], hit.bounds[-1]) if f"{headword}*" in names[at])
    return next(map(page.quote, forms), headword)


def message(page: Page, hit: Hit, edit: Edit, later: list[Edit]) -> str | None:
    entry, (wrong, right) = hit.entry, wordings(page, edit)
    if entry.why or (later and not right):
        return with_step(page, entry.why or "These words go in another order", edit, later)
    if entry.slot not in _BY_SLOT:
        return None
    word, (replaced, missing) = _headword_as_written(page, hit), _BY_SLOT[entry.slot]
    names_itself = not {word.lower(), entry.headword}.isdisjoint(f"{wrong} {right}".lower().split())
    if names_itself or word.lower() in (wrong.lower(), right.lower()):
        replaced, missing = _OWN_WORD, 'Add "{right}" here'
    wording = replaced if wrong and right else missing if right else None if names_itself else _NEEDLESS
    return wording and wording.format(word=word, wrong=wrong, right=right) + "."
