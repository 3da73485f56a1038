"""From the hit of a pattern to findings. The rules and the word mistakes share this."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from alek.checks.base import Finding, Page
from alek.flag import WIDEST
from alek.text.edits import Edit, joint_edit, reworded
from alek.text.patterns.table import Hit

Wording = Callable[[Edit, list[Edit]], str | None]
"""From the first edit of a fix, and its others, to the message."""
_LATER_FIX_SHARE = 0.6
"""Of the preference of the fix that the pattern names before it."""


def _trimmed(page: Page, edit: Edit) -> Edit:
    """Without the words that stay as they are."""
    (at, size, tokens), written = edit, page.batch.tokens
    while size and tokens and tokens[0] == written[at]:
        at, size, tokens = at + 1, size - 1, tokens[1:]
    while size and tokens and tokens[-1] == written[at + size - 1]:
        size, tokens = size - 1, tokens[:-1]
    return Edit(at, size, tokens)


def _on_word_before(page: Page, edit: Edit) -> Edit:
    return edit if edit.size else Edit(edit.at - 1, 1, (page.batch.tokens[edit.at - 1], *edit.tokens))


def fixes_of(page: Page, hit: Hit) -> list[list[Edit]]:
    """Best first. A move is one edit if a flag can span it, and else one at each end."""
    found = []
    for edits in hit.fixes(page.reading):
        edits = [_trimmed(page, edit) for edit in edits]
        # Words that land after others, or at the very end, are flagged on the word before them.
        if edits[-1].at == page.syntax.end(hit.bounds[0]) or not (edits[0].tokens or len(edits) == 1):
            edits[-1] = _on_word_before(page, edits[-1])
        if len(edits) == 2 and edits[1].at + edits[1].size - edits[0].at <= WIDEST:
            edits = [joint_edit(page.batch, *edits)]
        if all(edit.size <= WIDEST for edit in edits):
            found.append(edits)
    return found


def untrimmed(page: Page, hit: Hit, edit: Edit) -> Edit:
    """The same edit over all the words that the pattern marks."""
    first, end, tokens = min(edit.at, hit.at), max(edit.at + edit.size, hit.end), page.batch.tokens
    return Edit(first, end - first, (*tokens[first : edit.at], *edit.tokens, *tokens[edit.at + edit.size : end]))


def wordings(page: Page, edit: Edit) -> tuple[str, str]:
    """What the writer has, and what the edit makes of it, as a message quotes them. Either may be empty."""
    first, end, new = reworded(page.batch, edit, page.lexicon)
    return page.quote(first, end) if edit.size else "", new


def _step(page: Page, edit: Edit, later: list[Edit]) -> str:
    old, new = wordings(page, edit)
    if later and not new and len(later[0].tokens) == later[0].size + edit.size:
        return f'move "{old}" to after "{page.quote(later[0].at)}"'
    return f'write "{new}"' if old and new else f'add "{new}"' if new else f'leave out "{old}"'


def with_step(page: Page, reason: str, edit: Edit, later: list[Edit]) -> str:
    """A reason, and then what to do."""
    return f"{reason.removesuffix('.')}{', so' if ':' in reason else ':'} {_step(page, edit, later)}."


def follow_up(page: Page, edit: Edit) -> str:
    """What else must be done, in the words of a message."""
    old, new = wordings(page, edit)
    return f'change "{old}" to "{new}"' if old and new else f'put "{new}" here' if new else f'leave out "{old}"'


def findings_of(page: Page, fixes: list[list[Edit]], model: Finding, message: Wording) -> Iterator[Finding]:
    """A copy of `model` for each edit of each fix."""
    for rank, (edit, *later) in enumerate(fixes):
        own = replace(model, preference=model.preference * _LATER_FIX_SHARE**rank)
        yield replace(own, at=edit.at, size=edit.size, tokens=edit.tokens, message=message(edit, later))
        for other in later:
            said = f'When you correct "{page.quote(edit.at, edit.end)}", also {follow_up(page, other)}.'
            yield replace(own, at=other.at, size=other.size, tokens=other.tokens, message=said)
