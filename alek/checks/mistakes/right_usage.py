"""An entry also knows the right pattern of its word, and so speaks for the text where a network doubts it."""

from alek.checks.base import Page
from alek.text.edits import Edit
from alek.text.patterns.table import Hit, Table

_REACH = 3


def _alters_filling(page: Page, hit: Hit, edit: Edit) -> bool:
    """Whether the edit puts another word in the filling's place. Another tense or number is no concern of the entry."""
    if hit.at == hit.end:
        return edit.at == hit.at and not edit.size
    if not (edit.size and hit.at <= edit.at < hit.end):
        return False
    lemma_of = page.lexicon.headword
    keeps_word = len(edit.tokens) == edit.size == 1 and lemma_of(edit.tokens[0].lower()) == lemma_of(
        page.batch.word(edit.at)
    )
    inflects_freely = any(one.endswith("*") for one in hit.pattern.elements[hit.pattern.changes[0].first].choices)
    return not (keeps_word and inflects_freely)


def vouches_against(page: Page, tables: list[Table], edit: Edit) -> bool:
    """Whether the edit would take apart the right pattern of a word near it."""
    syntax, reading = page.syntax, page.reading
    near = range(max(syntax.first(edit.at), edit.at - _REACH), min(syntax.end(edit.at), edit.end + _REACH))
    return any(_alters_filling(page, hit, edit) for table in tables for hit in table.right_usage(reading, near))
