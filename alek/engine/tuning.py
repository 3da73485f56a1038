"""The numbers that were chosen by results, apart from the logic that applies them.

Odds are natural log odds that a token is wrong, and gains are nats of the n-gram model.
What a check counts as evidence, and how much support it gives, stands at the top of its own module.
"""

from collections.abc import Mapping
from dataclasses import dataclass

# Cut-offs

CUTOFFS = {"strict": 1.7, "balanced": 0.0, "thorough": -0.8}
"""The least odds of a flag, at each sensitivity."""
SUSPECT_MARGIN = -0.1
"""Below the cut-off plus this, the weaker checks would hardly ever lift a token to a flag, so they need not look."""
PRIORS_REACH = 1.0
"""A first language's priors can lift a token by about this much more."""
HOPELESS_ODDS = -3.5
"""Below this the networks are too sure of the text for any count or rule to outweigh them."""
SURE_SENTENCE_MARGIN = -2.5
"""The encoder reads only around the tokens that the small network puts above the cut-off plus this."""
SURE_TOKEN_ODDS = -4.5
"""There, the encoder's last layer skips the tokens that the small network puts below this."""

# Weights

VOTES = {"network": 1.0, "encoder": 3.0}
"""The say of each judging check in the odds and among the fixes. The encoder is the better judge."""
UNJUDGED_SUPPORT = 1.5
"""Added to a check's support where there is no network to agree with it."""
OWN_PHRASE_ODDS = 2.0
"""Taken off the odds within a phrase that is typical of the user's corpus."""
GAIN_IN_ODDS, GAIN_IN_CHOICE = 0.11, 0.12
"""What a nat of a fix's gain adds to the odds, and to the log of the fix's merit."""
LARGEST_GAIN = 10.0
"""Beyond this a gain tells of a rare word more than of an error."""
WORD_COST = 4.0
"""The n-gram model favours shorter texts by about this many nats a word."""


@dataclass(frozen=True)
class Calibration:
    """Correctors agree with some kinds of flag more often, or less often, than the networks expect."""

    bias: float
    kind_bias: Mapping[str, float]
    sure_fixes: Mapping[str, float]
    """The kinds whose first suggestion needs a larger share than `SURE_FIX`."""
    usual_doubt: float = 0.04
    """The networks' mean doubt of a token in a middling learner's essay. At this the writer shifts nothing."""
    slope: float = 0.45
    offset: float = 0.5
    """From the odds to those that a corrector marks the place, which a flag gives as its confidence."""


ONE_NETWORK = Calibration(-1.1, {
    "new sentence": 1.5, "word-order": 1.4, "agreement": 1.1, "determiner": 0.8, "spelling": 0.8, "verb-form": 0.5,
    "word-form": 0.3, "noun-number": 0.3, "pronoun": 0.3, "tense": 0.3, "preposition": 0.1, "auxiliary": -0.6,
    "capitalization": -1.3, "word-choice": -1.5, "missing comma": -2.6,
}, {"preposition": 0.5, "word-choice": 0.6, "determiner": 0.42, "tense": 0.45})  # fmt: skip
BOTH_NETWORKS = Calibration(-1.0, {
    "word-order": 1.6, "new sentence": 1.1, "word-form": 0.9, "spelling": 0.9, "usage": 0.7, "noun-number": 0.7,
    "preposition": 0.6, "punctuation": 0.3, "verb-form": 0.2, "determiner": 0.1, "tense": -0.3, "word-choice": -0.7,
    "auxiliary": -0.8, "capitalization": -1.5, "missing comma": -1.9,
}, {
    "determiner": 0.7, "preposition": 0.7, "verb-form": 0.7, "word-choice": 0.7, "tense": 0.65, "noun-number": 0.65,
    "pronoun": 0.65, "auxiliary": 0.65, "punctuation": 0.6,
})  # fmt: skip

# The writer

DOUBT_ODDS, DOUBT_SHARPNESS = 0.5, 2.0
"""A token counts as half an error at these odds. Counting sharply leaves out the slight doubts that any text raises."""
WRITER_PRIOR_TOKENS = 60
"""Every writer is taken to have written this much at the usual rate, so that a short text shifts little."""
WRITER_WEIGHT = 1.3
WRITER_BOUNDS = (-2.0, 1.1)
"""A plain error must still be flagged in the best essay, and good English left alone in the worst."""

# Fixes

SURE_FIX, OTHER_FIX = 0.36, 0.17
"""Shares of the merit of all fixes: what the first suggestion needs, and what the others need."""
ALSO_WRONG = -1.0
"""A flag with no fix runs on over the tokens after it that have these odds."""
FIX_WORTH = 1.0
"""Of two decisions on one error, the one with a fix stands unless the other has this much higher odds."""
FARTHEST_RIVAL, CLASH = 2, -3.0
"""Two fixes repair one error if they are this many tokens apart, and together gain this much less than apart."""
FARTHEST_ECHO = 1
"""A doubt with no fix is taken for an echo of a neighbour's error, up to so many tokens apart."""
SURE_GAIN = 0.0
"""A fix that gains less is read again in place."""
REREAD_TOKENS, STILL_WRONG = 3, 0.6
"""It is read with this many tokens on each side, and withdrawn if one of its own still has these odds."""
