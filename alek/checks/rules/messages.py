"""What a flag says of a broken rule: the rule's reason, with the writer's own words in it."""

from alek.checks.base import Page
from alek.checks.hits import untrimmed, with_step, wordings
from alek.text.edits import Edit
from alek.text.patterns.entries import PLACEHOLDER, Entry
from alek.text.patterns.table import Hit


def _spans(hit: Hit) -> dict[str, tuple[int, int]]:
    first, end = hit.bounds[0], hit.bounds[-1]
    spans = {"first": (first, first + 1), "last": (end - 1, end), "lead": (first, hit.at), "rest": (hit.end, end)}
    for index, element in enumerate(hit.pattern.elements):
        if not element.negated:
            spans = dict.fromkeys(element.choices, (hit.bounds[index], hit.bounds[index + 1])) | spans
    return spans


def _quoted(page: Page, first: int, end: int) -> str:
    """Whole words: "n't" comes with its verb."""
    if not 0 <= first < end <= len(page.batch):
        return ""
    return page.quote(first - (page.syntax.word(first) == "n't"), end + (page.syntax.word(end - 1, 1) == "n't"))


def message(page: Page, entry: Entry, hit: Hit | None, edit: Edit, later: list[Edit]) -> str | None:
    after = edit.at + edit.size
    spans = {"before": (edit.at - 1, edit.at), "after": (after, after + 1)} | (_spans(hit) if hit else {})
    own = dict(zip(("wrong", "right"), wordings(page, untrimmed(page, hit, edit) if hit else edit), strict=True))
    said = PLACEHOLDER.sub(lambda name: own.get(name[1]) or _quoted(page, *spans.get(name[1], (0, 0))), entry.why)
    # A reason with no full stop is only half of the message.
    return with_step(page, said, edit, later) if said and not said.endswith(".") else said or None
