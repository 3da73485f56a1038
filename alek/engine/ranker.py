"""A decision for each place, from the findings of every check.

A small fitted model weighs the networks' odds, each other check's support and the best fix. It gives the odds of an
error, and the odds that the fix is the corrector's.
"""

import math
from collections import defaultdict
from collections.abc import Iterable

from alek.checks import mistakes
from alek.checks.base import Finding, Page
from alek.checks.mistakes.right_usage import vouches_against
from alek.engine import clues, tuning
from alek.engine.decisions import Decision
from alek.engine.messages import describe
from alek.engine.methods import Method
from alek.engine.places import Place, Shares, fair_gains, gather
from alek.engine.writer import Writer
from alek.flag import HINTS, WIDEST
from alek.models.ranking import Clues, Weights, log_odds
from alek.text.patterns.table import Table

_MOST_FIXES = 3
_KINDS_OF_PATTERNS = ("preposition", "word-choice", "verb-form")
_VERB_KINDS = {"tense", "agreement", "verb-form"}


def _with_fix(page: Page, place: Place, shares: Shares) -> Decision:
    """The first finding that proposes the best fix gives the kind and the message; else they follow from the edit."""
    best = shares[0][1]
    evidence = {finding.check: finding.evidence for finding in reversed(place.findings)}
    kind = message = None
    for finding in reversed(place.findings):
        if finding.tokens == best.tokens and finding.size == best.size:
            kind, message = finding.kind or kind, finding.message or message
            evidence[finding.check] = finding.evidence
    if not (kind and message):
        kind_of_edit, message_of_edit = describe(page, best)
        kind, message = kind or kind_of_edit, message or message_of_edit
    others = [edit for share, edit in shares[1:_MOST_FIXES] if share >= tuning.OTHER_FIX]
    return Decision(place.at, best.end, 0, kind, message, [best, *others], evidence)


def _agreed_kind(page: Page, shares: Shares) -> str:
    """The kind that the likeliest fixes agree on, or "usage"."""
    kinds = defaultdict(float, usage=tuning.AGREED_KIND)
    for share, edit in shares[:_MOST_FIXES]:
        kinds[describe(page, edit)[0]] += share
    if len(verbal := kinds.keys() & _VERB_KINDS) > 1:
        kinds["verb-form"] = sum(kinds[kind] for kind in sorted(verbal))
    return max(kinds, key=kinds.__getitem__)


def _end_of_doubt(page: Page, at: int) -> int:
    end = at + 1
    while end - at < WIDEST and page.batch.remaining[end - 1] and page.odds[end] > tuning.ALSO_WRONG:
        end += 1
    return end


def _without_fix(page: Page, place: Place, shares: Shares) -> Decision:
    evidence = {finding.check: finding.evidence for finding in reversed(place.findings)}
    surest = max(place.findings, key=lambda one: (one.least_odds, -one.size))
    if surest.tokens is None and surest.kind:
        evidence[surest.check] = surest.evidence
        message = surest.message or HINTS[surest.kind]
        return Decision(place.at, surest.edit.end, 0, surest.kind, message, [], evidence)
    kind = _agreed_kind(page, shares)
    return Decision(place.at, _end_of_doubt(page, place.at), 0, kind, HINTS[kind], [], evidence)


def _weights(page: Page, method: Method) -> Weights:
    judge = "none" if not page.judged else "encoder" if "encoder" in method.checks else "network"
    return method.weights or page.model.ranker[judge]


def _listen_to_writer(page: Page, places: list[Place], writer: Writer) -> None:
    for place in places:
        place.shifts["writer"] = writer.shifts.item(place.at)
        if writer.confusions:
            place.adapt(page, writer.confusions)


def _bias(decision: Decision, method: Method) -> float:
    return method.calibration.bias + tuning.PUNCTUATION_ODDS * (decision.kind == "punctuation")


def _is_held_back(page: Page, place: Place, decision: Decision, tables: list[Table]) -> bool:
    """Whether the fix is only a guess, and would take apart a pattern that the table of word mistakes calls right."""
    is_guess = not place.is_plain and bool(decision.fixes) and decision.kind in _KINDS_OF_PATTERNS
    return is_guess and vouches_against(page, tables, decision.fixes[0])


def _add_evidence(decision: Decision, place: Place, known: Clues) -> None:
    for remark in place.remarks:
        decision.evidence.setdefault(remark.check, remark.evidence)
    if clues.GAIN in known:
        decision.evidence["ngrams"] = {"gain": round(known[clues.GAIN], 2)}
    decision.evidence |= {name: {"shift": round(shift, 2)} for name, shift in place.shifts.items() if shift}


def _calibrated(
    decision: Decision, place: Place, odds: float, fix_odds: float, calibration: tuning.Calibration
) -> Decision:
    """Correctors mark real essays otherwise than the practice material is marked."""
    decision.odds = round(max(calibration.slope * odds + calibration.offset, place.own_odds), 3)
    if decision.fixes:
        chance = 1 / (1 + math.exp(-calibration.fix_slope * fix_odds - calibration.fix_offset))
        confidence = 1 / (1 + math.exp(-decision.odds))
        if any(one.only_fix and one.is_plain and one.edit == decision.fixes[0] for one in place.findings):
            chance = max(chance, tuning.ONLY_FIX_SHARE * confidence)
        decision.fix_confidence = round(min(chance, confidence), 2)
    return decision


def rank(page: Page, findings: Iterable[Finding], method: Method, writer: Writer | None = None) -> list[Decision]:
    """A decision for each place whose odds reach the cut-off. They may overlap."""
    weights, cutoff, bias = _weights(page, method), method.cutoff, method.calibration.bias
    votes = sum(method.votes.values()) if page.judged else 0.0
    tables = mistakes.tables(page) if page.judged and "mistakes" in method.checks else []
    # Spelling comes before any network has read the text, and so is as sure under every method.
    calibration = method.calibration if page.judged else tuning.ONE_NETWORK
    places = gather(findings)
    if writer:
        _listen_to_writer(page, places, writer)
    known = {place.at: clues.of_place(page, place) for place in places}
    within_reach = cutoff - bias - tuning.FIX_REACH
    places = [one for one in places if one.own_odds >= cutoff or log_odds(weights.error, known[one.at]) >= within_reach]
    # Before the text is tagged, the checks have weighed their own fixes in context.
    unweighed = [place for place in places if page.judged or not place.is_plain]
    gain = fair_gains(page, [edit for place in unweighed for edit in place.preferences])

    decisions = []
    for place in places:
        shares, own = place.shares(gain, votes), known[place.at]
        if shares and shares[0][1] in gain:
            own[clues.GAIN] = gain[shares[0][1]]
        decision = _with_fix(page, place, shares) if shares else _without_fix(page, place, shares)
        own |= clues.of_fix(page, place, decision, shares)
        # With no network to add to it, a finding with odds of its own has just those.
        modelled = page.judged or place.own_odds == -math.inf
        odds = log_odds(weights.error, own) + _bias(decision, method) if modelled else -math.inf
        if max(odds, place.own_odds) < cutoff or _is_held_back(page, place, decision, tables):
            continue
        fix_odds = log_odds(weights.fix, own)
        _add_evidence(decision, place, own)
        decision.rests_on_networks = page.judged and not place.is_plain
        if method.weights:
            decision.evidence["ranker"] = own | {"judged": page.judged}
        decisions.append(_calibrated(decision, place, odds, fix_odds, calibration))
    return decisions
