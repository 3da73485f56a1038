"""A fix must leave its phrase right, so the rules of agreement read each sentence again with its fixes in place.

What they then find is joined to the fix that caused it: "these informations are" becomes "this information is".
"""

from dataclasses import replace

import numpy as np

from alek.base.arrays import Array
from alek.checks import hits, rules
from alek.checks.base import Finding, Page
from alek.engine.decisions import Decision
from alek.engine.messages import describe
from alek.flag import WIDEST
from alek.text.edits import Edit, apply, joint_edit

_CONCORD_RULES = tuple(
    "agreement question-agreement quantifier noun-number mass-article modal perfect infinitive gerund".split()
)
_UNSETTLING_KINDS = frozenset(
    ["noun-number", "determiner", "agreement", "auxiliary", "verb-form", "tense", "pronoun", "word-choice"]
)
_NEIGHBOURS = 2
_READINGS = 2
"""One edit can lead to a second, and that to a third: the noun, its determiner, its verb."""
_THEN = "; then"


def _unsettles(page: Page, decision: Decision) -> bool:
    """Whether other words may have to change with its fix."""
    if not decision.fixes:
        return False
    at, size, tokens = decision.fixes[0]
    if decision.kind == "preposition":
        return page.syntax.letter(at, size) in "BVG"
    only_the = tokens == ("the",) or (not tokens and page.syntax.word(at) == "the")
    return decision.kind in _UNSETTLING_KINDS and not only_the


def _repaired(page: Page, sentences: Array, fixed: list[Decision]) -> tuple[Page, Array]:
    """These sentences with their first fixes made, and the token of the page that each token stems from."""
    tokens = page.batch.token_indexes(sentences)
    edits = [one.fixes[0] for one in fixed]
    local = np.searchsorted(tokens, [edit.at for edit in edits]).tolist()
    batch, origins = apply(
        page.batch.take(sentences), [edit._replace(at=at) for at, edit in zip(local, edits, strict=True)]
    )
    tagged = page.model.analyzer.tagger.tag(batch)
    return Page(tagged, page.model, page.settings, np.zeros(len(batch), bool)), tokens[origins]


def _cause(
    page: Page, repaired: Page, origins: Array, finding: Finding, by_token: dict[int, Decision]
) -> Decision | None:
    """The fix in the verb's subject, or else the one beside the finding."""
    at = origins.item(finding.at)
    nearby = [at + step for distance in range(1, _NEIGHBOURS + 1) for step in (-distance, distance)]
    if finding.kind == "agreement" and (subject := repaired.syntax.subject(finding.at)):
        nearby = [*origins[subject.start : subject.end].tolist()[::-1], at - 1]
    causes = [by_token[one] for one in nearby if one in by_token and _unsettles(page, by_token[one])]
    return next(iter(causes), None)


def _amended(page: Page, decision: Decision, offset: int, finding: Finding) -> list[Decision]:
    """The fix with one of its own words changed; nothing if that leads back to what was written."""
    at, size, tokens = decision.fixes[0]
    new = (*tokens[:offset], *finding.edit.tokens, *tokens[offset + finding.size :])
    if [token.lower() for token in new] == [token.lower() for token in page.batch.tokens[at : at + size]]:
        return []
    edit = Edit(at, size, new)
    kind, message = describe(page, edit)
    return [replace(decision, kind=kind, message=message, fixes=[edit])]


def _joined(page: Page, decision: Decision, follow_up: Edit) -> Decision:
    joint = joint_edit(page.batch, *sorted([decision.fixes[0], follow_up]))
    link = ", and" if _THEN in decision.message else _THEN
    message = f"{decision.message.removesuffix('.')}{link} {hits.follow_up(page, follow_up)}."
    return replace(decision, at=joint.at, end=joint.end, fixes=[joint], message=message)


def _companion(page: Page, decision: Decision, follow_up: Edit, kind: str) -> Decision:
    """A second flag, where one cannot span both edits."""
    message = f'When you correct "{page.quote(decision.at, decision.end)}", also {hits.follow_up(page, follow_up)}.'
    at, end, evidence = follow_up.at, follow_up.end, dict(decision.evidence)
    return Decision(at, end, decision.odds, kind, message, [follow_up], evidence, decision.fix_confidence)


class _Decisions:
    """The decisions of a page by token, as they are completed."""

    def __init__(self, decisions: list[Decision]) -> None:
        self.by_token = {at: one for one in decisions for at in range(one.at, one.end)}
        self.changed: list[Decision] = []

    def swap(self, old: Decision, new: list[Decision]) -> None:
        for at in range(old.at, old.end):
            del self.by_token[at]
        self.by_token.update((at, one) for one in new for at in range(one.at, one.end))
        self.changed += new

    def in_order(self) -> list[Decision]:
        return [one for at, one in sorted(self.by_token.items()) if one.at == at]


def _can_span(page: Page, state: _Decisions, cause: Decision, at: int, closed: Array) -> bool:
    """Whether one flag may reach from a decision to a token: over no other flag, and no word that was tidied."""
    low, high = min(at, cause.at), max(at + 1, cause.end)
    free = all(state.by_token.get(one, cause) is cause and not closed[one] for one in range(low, high))
    return free and high - low <= WIDEST and page.quote(low, high).lower() == page.batch.text(low, high).lower()


def _complete(page: Page, state: _Decisions, unsettling: list[Decision], closed: Array) -> None:
    sentence_of = page.batch.sentence_ids.item
    sentences = {sentence_of(one.at) for one in unsettling}
    fixed = {one.at: one for one in state.in_order() if one.fixes and sentence_of(one.at) in sentences}
    repaired, origins = _repaired(page, np.array(sorted(sentences)), list(fixed.values()))
    for finding in rules.findings(repaired, _CONCORD_RULES):
        at, plain = origins.item(finding.at), finding.is_plain
        if own := state.by_token.get(at):
            offset = finding.at - int(np.searchsorted(origins, at))
            in_fix = own is fixed.get(at) and finding.size and offset < len(own.fixes[0].tokens)
            if in_fix and (plain or finding.kind == "noun-number") and (own.kind == "word-choice" or not own.is_plain):
                state.swap(own, _amended(page, own, offset, finding))
        elif (plain or finding.evidence["rule"] == "quantifier") and finding.size == 1 and not closed[at]:
            cause = _cause(page, repaired, origins, finding, state.by_token)
            # A fix that makes a noun singular has settled what the rule of quantifiers doubts.
            sure = cause and (plain or cause.kind == "noun-number")
            if cause and sure and cause.fixes and sentence_of(cause.at) == sentence_of(at):
                follow_up = Edit(at, 1, finding.edit.tokens)
                if _can_span(page, state, cause, at, closed):
                    state.swap(cause, [_joined(page, cause, follow_up)])
                else:
                    state.swap(cause, [cause, _companion(page, cause, follow_up, finding.kind or cause.kind)])


def completed(page: Page, decisions: list[Decision], closed: Array) -> list[Decision]:
    """Decisions are in the order of the text, and stay so."""
    state, fresh = _Decisions(decisions), decisions
    for _ in range(_READINGS):
        if unsettling := [one for one in fresh if _unsettles(page, one)]:
            _complete(page, state, unsettling, closed)
        fresh, state.changed = state.changed, []
    return state.in_order()
