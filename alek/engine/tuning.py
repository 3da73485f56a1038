"""The numbers that were chosen by results, apart from the logic that applies them.

Odds are natural log odds that a token is wrong, and gains are nats of the n-gram model.
What a check counts as evidence, and how much support it gives, stands at the top of its own module.
"""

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
FIX_REACH = 1.5
"""What a good fix can add to a place's odds. Places further below the cut-off are not looked at."""

# Weights

VOTES = {"network": 1.0, "encoder": 6.0}
"""The say of each judging check in the odds and among the fixes. The encoder is the better judge."""
UNJUDGED_SUPPORT = 1.5
"""Added to a check's support where there is no network to agree with it."""
PUNCTUATION_ODDS = -1.1
"""Added to a doubt about punctuation. The practice material keeps to one policy on it, and correctors do not."""
OWN_PHRASE_ODDS = 2.0
"""Taken off the odds within a phrase that is typical of the user's corpus."""
GAIN_IN_CHOICE = 0.12
"""What a nat of a fix's gain adds to the log of its merit."""
LARGEST_GAIN = 10.0
"""Beyond this a gain tells of a rare word more than of an error."""
WORD_COST = 4.0
"""The n-gram model favours shorter texts by about this many nats a word."""


@dataclass(frozen=True)
class Calibration:
    """From the fitted ranker, which knows model-written essays, to the way that correctors mark real ones."""

    bias: float
    """Added to the ranker's odds of an error, of whatever kind."""
    least_fix_confidence: float
    """Below this the ranker's fix is left out, and the flag only names the kind."""
    writer_weight: float
    """How far the rest of an essay counts. The better a network judges a sentence, the less."""
    usual_doubt: float = 0.04
    """The networks' mean doubt of a token in a middling learner's essay. At this the writer shifts nothing."""
    slope: float = 0.45
    offset: float = 0.5
    """From the odds to those that a corrector marks the place, which a flag gives as its confidence."""
    fix_slope: float = 0.8
    fix_offset: float = -0.29
    """The same for the odds that the fix is the corrector's."""


ONE_NETWORK = Calibration(-0.3, 0.38, 1.3)
BOTH_NETWORKS = Calibration(-0.73, 0.4, 0.7, fix_offset=-0.52)

# The writer

DOUBT_ODDS, DOUBT_SHARPNESS = 0.5, 2.0
"""A token counts as half an error at these odds. Counting sharply leaves out the slight doubts that any text raises."""
WRITER_PRIOR_TOKENS, UNKNOWN_WRITER = 60, 0.3
"""Every writer is taken to have written this much at this share of the usual rate. A lone sentence may be anyone's."""
WRITER_BOUNDS = (-2.0, 1.1)
"""A plain error must still be flagged in the best essay, and good English left alone in the worst."""

# Fixes

OTHER_FIX = 0.17
"""The share of the merit of all fixes that a second or third suggestion needs."""
ONLY_FIX_SHARE = 0.87
"""Even where there is only one repair, a corrector makes it alone in just this share of the errors."""
AGREED_KIND = 0.36
"""The share that the fixes of one kind need for a flag with no fix to name that kind."""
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
