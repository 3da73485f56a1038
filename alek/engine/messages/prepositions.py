"""Messages on prepositions."""

from alek.counts.profiles import COLUMN
from alek.engine.messages.change import Change, Description

_PREPOSITIONS = frozenset(
    "of in for to by with at on from as about since into during until among between through over within across"
    " towards against around onto under after before without despite throughout behind near off out up"
    " down like".split()
)
_BOUND_SHARE = 0.08


def _is_bound(change: Change) -> bool:
    """Whether the word before often has the new preposition after it."""
    page, column = change.page, COLUMN.get(f"next:{change.new}")
    if column is None or page.syntax.letter(change.at, -1) not in "VBGEJNSR":
        return False
    before, uses = page.syntax.word(change.at, -1), page.model.ngrams.count
    if (
        change.old
        and page.syntax.letter(change.at, -1) == "J"
        and uses(before, change.new) > 2 * uses(before, change.old)
    ):
        return True
    counts = page.profiles[page.batch.word_ids[change.at - 1]]
    return bool(counts[column] > _BOUND_SHARE * counts[COLUMN["uses"]])


def _message(change: Change) -> str:
    syntax, at = change.page.syntax, change.at
    following = change.quoted(change.after, change.after + 1 if change.head is None else change.head + 1)
    if not change.new:
        if syntax.letter(at, -1) in "VBGE":
            return f"No preposition is needed after {change.quoted(at - 1)} here: leave out {change.written}."
        return f"No preposition is needed before {following}: leave out {change.written}."
    if not change.old:
        if _is_bound(change):
            return f"{change.quoted(at - 1)} needs the preposition {change.fix} after it."
        return f"Add the preposition {change.fix} before {following}."
    if change.new == "to" and syntax.letter(at, 1) in "BV":
        return f"Before the base form of a verb, use {change.instead}."
    if change.new == "as" and syntax.letter(at, 1) == "P" and syntax.letter(at, 2) in "VmR":
        return f"Before a subject and its verb, use {change.instead}."
    if _is_bound(change):
        return f"After {change.quoted(at - 1)}, use the preposition {change.instead}."
    if change.head is None:
        return f"Use {change.instead} here."
    return f"With {following}, use the preposition {change.instead}."


def explain(change: Change) -> Description | None:
    is_verb = change.old and change.page.syntax.letters[change.at] in "VB"
    return ("preposition", _message(change)) if change.among(_PREPOSITIONS) and not is_verb else None
