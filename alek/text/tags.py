"""The Penn tag set."""

from functools import cache

import numpy as np

from alek.base.arrays import Array

TAGS = (
    "NN NNS NNP NNPS VB VBP VBZ VBD VBN VBG JJ JJR JJS RB RBR RBS RP IN TO CC DT PDT CD MD PRP PRP$ EX POS "
    "WDT WP WP$ WRB UH FW . , : `` '' -LRB- -RRB- HYPH $ SYM NFP ADD LS AFX GW"
).split()
TAG = {name: index for index, name in enumerate(TAGS)}
EDGE = len(TAGS)
"""Stands for the place before or after a sentence."""

COMMON_NOUNS = "NN NNS"
NOUNS = "NN NNS NNP NNPS"
VERBS = "VB VBP VBZ VBD VBN VBG"
FINITE = "VBP VBZ VBD MD"
ADJECTIVES = "JJ JJR JJS"
ADVERBS = "RB RBR RBS"


@cache
def tag_table(names: str) -> bytes:
    """`tag_mask` for `bytes.translate`, the quickest way to look many tags up."""
    return tag_mask(names).tobytes().ljust(256, b"\0")


@cache
def tag_mask(names: str) -> Array:
    mask = np.zeros(EDGE + 1, bool)
    mask[[TAG[name] for name in names.split()]] = True
    return mask
