"""From the hit of a pattern to findings. The rules and the word mistakes share this."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from alek.checks.base import Finding, Page
from alek.flag import WIDEST
from alek.text.edits import Edit, joint_edit, reworded
from alek.text.patterns.table import Hit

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


def _within_sentence(page: Page, hit: Hit, edit: Edit) -> Edit:
    """A word that is added after the last token is flagged on that token."""
    if edit.size or edit.at < page.syntax.end(hit.bounds[0]):
        return edit
    return Edit(edit.at - 1, 1, (page.batch.tokens[edit.at - 1], *edit.tokens))


def fixes_of(page: Page, hit: Hit) -> list[list[Edit]]:
    """Best first. A move is one edit if a flag can span it, and else one at each end."""
    found = []
    for edits in hit.fixes(page.reading):
        edits = [_within_sentence(page, hit, _trimmed(page, edit)) for edit in edits]
        if len(edits) == 2 and edits[1].at + edits[1].size - edits[0].at <= WIDEST:
            edits = [joint_edit(page.batch, *edits)]
        if all(edit.size <= WIDEST for edit in edits):
            found.append(edits)
    return found


def wordings(page: Page, edit: Edit) -> tuple[str, str]:
    """What the writer has, and what the edit makes of it, as a message quotes them. Either may be empty."""
    first, end, new = reworded(page.batch, edit, page.lexicon)
    return page.quote(first, end) if edit.size else "", new


def findings_of(page: Page, hit: Hit, model: Finding, message: Callable[[Edit], str | None]) -> Iterator[Finding]:
    """A copy of `model` for each edit of each fix."""
    for rank, (edit, *later) in enumerate(fixes_of(page, hit)):
        own = replace(model, preference=model.preference * _LATER_FIX_SHARE**rank)
        said = message(edit)
        if later and not edit.tokens:
            said = f'Move "{wordings(page, edit)[0]}" to after "{page.quote(later[0].at - 1)}".'
        yield replace(own, at=edit.at, size=edit.size, tokens=edit.tokens, message=said)
        for other in later:
            old, new = wordings(page, other)
            step = f'change "{old}" to "{new}"' if old and new else f'put "{new}" here' if new else f'leave out "{old}"'
            said = f'When you correct "{page.quote(edit.at, edit.end)}", also {step}.'
            yield replace(own, at=other.at, size=other.size, tokens=other.tokens, message=said)
