"""Verbs and adjectives that edited text does not put with a noun (ESL-WEPS, Yi, Gao and Dolan 2008)."""

from collections.abc import Iterator

import numpy as np

from alek.checks.base import Finding, Page
from alek.checks.queries import best_supported
from alek.counts.collocations import WORDS, check_points
from alek.text.edits import Edit
from alek.text.tags import TAGS

_LEAST_RIVAL_USES, _LEAST_RATIO, _LEAST_KINSHIP = 25, 20, 0.3
_MOST_RIVALS, _SUSPECTED_ODDS = 3, 0.0
_QUANTIFIERS = "many much few several other such own same first last next more less"
_LIGHT_VERBS = "make do take have give get put say tell".split()
_INTERCHANGEABLE = [
    frozenset(group.split())
    for group in """
        make do take have give get put set pay play hold keep commit practise practice cause create produce perform;
        say tell speak talk ask; see watch look; hear listen; win earn gain get achieve reach obtain; lose miss;
        spend pass; learn study know acquire gain; raise increase grow improve develop; wear carry bring take;
        drive ride; meet satisfy fulfil fulfill; solve resolve answer; catch get take; open start begin launch;
        big large great high tall heavy strong deep wide broad hard serious severe loud powerful major long huge;
        small little low short light weak slight minor; fast quick rapid; old ancient elderly; near close;
        right correct; classic classical; economic economical; historic historical; electric electrical electronic
    """.split(";")
]
"""Within a group the noun chooses the word, and the meaning stays. Any other rival would say something else."""
_PLAUSIBLE_USES = 3
"""The paper's t3."""


_STAND_INS = {
    lemma: sorted({word for group in _INTERCHANGEABLE if lemma in group for word in group})
    for lemma in frozenset().union(*_INTERCHANGEABLE)
}


def check(page: Page) -> Iterator[Finding]:
    batch, lexicon, pairs = page.batch, page.lexicon, page.model.collocations
    partners, nouns, keys = check_points(batch, page.phrases, lexicon)
    replaceable = np.isin(keys % WORDS, lexicon.ids_of(list(_STAND_INS))) & (keys % WORDS > 0)
    replaceable &= ~batch.among(_QUANTIFIERS)[partners]
    partners, nouns, keys = partners[replaceable], nouns[replaceable], keys[replaceable]
    counts, expected = pairs.count(keys), pairs.expected(keys)
    # A pair that is no rarer than chance is plausible, and needs no second query, unless a network suspects it.
    suspected = (page.odds[partners] > _SUSPECTED_ODDS) & (counts < _PLAUSIBLE_USES)
    for row in np.flatnonzero(
        (counts < 0.3 * expected) & (expected > 3) & page.doubtful[partners] | suspected
    ).tolist():
        at, key, count = int(partners[row]), int(keys[row]), int(counts[row])
        rivals, uses = pairs.partners(key)
        strong = uses >= max(_LEAST_RIVAL_USES, _LEAST_RATIO * (count + 0.5))
        strong &= np.isin(rivals, lexicon.ids_of(_STAND_INS[lexicon.words[key % WORDS]]))
        rivals, uses = rivals[strong], uses[strong]
        kinship = pairs.kinship(key // WORDS**2, key % WORDS, rivals)
        slot = TAGS[batch.tags[at]].replace("VBP", "VB")
        # A light verb or a plain adjective may stand for any of its group. Another verb means something of its own.
        stands_for_any = suspected[row] and (lexicon.words[key % WORDS] in _LIGHT_VERBS or not slot.startswith("VB"))
        options = {}
        for one in np.argsort(-1.0 * uses * (kinship + _LEAST_KINSHIP) ** 6, kind="stable")[:_MOST_RIVALS].tolist():
            if (kinship[one] >= _LEAST_KINSHIP or stands_for_any) and (
                form := lexicon.inflect(lexicon.words[rivals[one]], slot)
            ):
                options[Edit(at, 1, (form,))] = one
        if options:
            best = best_supported(page, list(options), int(nouns[row]) + 1)
            other, noun = options[best], batch.word(int(nouns[row]))
            ratio = float(np.log(uses[other] / (count + 0.5)))
            evidence = {
                "noun": noun,
                "uses": count,
                "uses_of_fix": int(uses[other]),
                "kinship": round(float(kinship[other]), 2),
            }
            message = (
                f'With "{page.quote(int(nouns[row]))}", English usually has "{best.tokens[0]}", not "{page.quote(at)}".'
            )
            yield Finding(
                at,
                1,
                best.tokens,
                evidence,
                round(0.3 * ratio, 2) + page.leeway,
                0.8,
                kind="word-choice",
                message=message,
            )
