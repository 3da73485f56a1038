"""An entry also knows the right pattern of its word, and so speaks for the text where a network doubts it."""

from alek.checks.base import Page
from alek.counts.profiles import PREPOSITIONS
from alek.text.edits import Edit
from alek.text.patterns.table import Hit, Table

_REACH = 3
_PREPOSITIONS = frozenset(PREPOSITIONS)


def _undoes(page: Page, hit: Hit, edit: Edit) -> bool:
    """Whether the edit leads to the entry's own mistake, or to another preposition in the filling's place."""
    if edit.at != hit.at or bool(edit.size) != (hit.end > hit.at):
        return False
    new = [token.lower() for token in edit.tokens]
    if hit.entry.kind == "preposition" and _PREPOSITIONS.issuperset(
        [*new, *page.syntax.words(edit.at, edit.at + edit.size)]
    ):
        return True
    mistaken = ([token.lower() for token in edits[0].tokens] for edits in hit.fixes(page.reading))
    return edit.size == hit.end - hit.at and new in mistaken


def vouches_against(page: Page, tables: list[Table], edit: Edit) -> bool:
    """Whether the edit would take apart the right pattern of a word near it."""
    syntax, reading = page.syntax, page.reading
    near = range(max(syntax.first(edit.at), edit.at - _REACH), min(syntax.end(edit.at), edit.end + _REACH))
    filling = reading.names[edit.at] if edit.size else [""]
    return any(_undoes(page, hit, edit) for table in tables for hit in table.right_usage(reading, near, filling))
