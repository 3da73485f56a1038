"""What the ranker's model is told of a place. The rebuild fits a weight for each name."""

import math

from alek.checks.base import Page
from alek.engine.decisions import Decision
from alek.engine.places import Place, Shares
from alek.models.ranking import Clues
from alek.text.edits import Edit

ODDS, GAIN = "odds", "gain"
WEIGHED_APART = ("alek", "classifiers", "collocations", "lookalikes", "mistakes", "profiles", "rules")
"""The support of any other check, such as a user's, counts as the networks' own odds do."""
_LEAST_SHARE = 0.02
_HIGH_ODDS, _NEARBY = 2.0, 3


def of_place(page: Page, place: Place) -> Clues:
    """Those that cost little, and so decide whether a place is worth a closer look."""
    odds = page.odds.item(place.at) + sum(place.shifts.values())
    clues = {"bias": 1.0, "plain": float(place.is_plain)}
    for check, support in place.supports.items():
        if check in WEIGHED_APART:
            clues[f"support: {check}"] = support
        else:
            odds += support
    return clues | {ODDS: odds}


def _change(decision: Decision) -> str:
    _, size, tokens = decision.fixes[0]
    return "missing" if not size else "needless" if not tokens else "wrong"


def of_fix(page: Page, place: Place, decision: Decision, shares: Shares) -> Clues:
    """Of the best fix, which the decision holds if there is one."""
    odds = page.odds.item(place.at)
    clues = {
        f"kind: {decision.kind}": 1.0,
        "high odds": max(odds - _HIGH_ODDS, 0.0),
        "own odds": max(place.own_odds, 0),
    }
    if not decision.fixes:
        return clues | {"no fix": 1.0}
    share, best = shares[0]
    clues |= {"share": share, "log share": math.log(max(share, _LEAST_SHARE))}
    clues[f"{_change(decision)}: {decision.kind}"] = 1.0
    for finding in place.findings:
        if finding.tokens == best.tokens and finding.size == best.size:
            clues[f"proposed: {finding.check}"] = 1.0
    clues["preference"] = min(place.preferences[best], 1.0)
    return clues | _of_surroundings(page, place, best) if page.judged else clues


def _of_surroundings(page: Page, place: Place, fix: Edit) -> Clues:
    """Among other errors, a corrector is likelier to mend the place in another way."""
    first, end = page.syntax.first(place.at), page.syntax.end(place.at)
    before = page.odds[max(first, place.at - _NEARBY) : place.at].tolist()
    after = page.odds[fix.end : min(end, fix.end + _NEARBY)].tolist()
    own = page.odds.item(place.at)
    return {
        "doubted neighbour": max([0.0, *(odds - own for odds in before[-1:] + after[:1])]),
        "doubts nearby": sum([1 / (1 + math.exp(-odds)) for odds in before + after]),
    }
