"""A batch as a string with one letter a token, so that a regular expression can describe a phrase.

D determiner   J adjective    C number       N singular noun   S plural noun   M name      P pronoun   ' possessive
V finite verb  B plain verb   G -ing form    E participle      m modal         R adverb    T "to" before a verb
I preposition  o "of"         & "and"        r "or"            W who, which    t "that"    w where, when, why, how
c opens a clause              e opens an aside ("such as")     Q a quantifier before "of"  X "there"
, ( ) themselves              . other punctuation              x anything else
"""

import re

import numpy as np

from alek.base.arrays import Array
from alek.text.batch import Batch
from alek.text.lexicon import Lexicon
from alek.text.syntax.classes import ALWAYS_PLURAL, ASIDE_OPENERS, AUXILIARIES, CLAUSE_OPENERS, MODALS
from alek.text.syntax.verbs import base_form
from alek.text.tags import EDGE, VERBS, tag_mask

_TAGS_OF_LETTER = {
    "D": "DT PDT PRP$", "J": "JJ JJR JJS", "C": "CD $", "N": "NN", "S": "NNS", "M": "NNP NNPS", "P": "PRP", "'": "POS",
    "V": "VBP VBZ VBD", "B": "VB", "G": "VBG", "E": "VBN", "m": "MD", "R": "RB RBR RBS RP", "T": "TO", "I": "IN",
    "&": "CC", "W": "WDT WP WP$", "w": "WRB", "X": "EX", ",": ",", "(": "-LRB-", ")": "-RRB-", ".": ". :",
}  # fmt: skip
_LETTER_OF_TAG = np.full(EDGE + 1, ord("x"), np.uint8)
for _letter, _tags in _TAGS_OF_LETTER.items():
    _LETTER_OF_TAG[tag_mask(_tags)] = ord(_letter)
_LONGEST_PHRASE = 30

MODIFIER = r"(?:R?[JC](?:[,&](?=J))?|(?<=[DJ'])[EG])"
NOUN_PHRASE = rf"(?:D{{0,2}}{MODIFIER}{{0,5}}[NSM]{{1,4}}+(?:'{MODIFIER}{{0,3}}[NSM]{{1,3}}+)?)"
"""Its last token is its head."""
PREPOSITION_PHRASE = rf"(?:[Io](?:{NOUN_PHRASE}(?:[&r]{NOUN_PHRASE})?|P|C|G{NOUN_PHRASE}?))"
NOUN_OR_PRONOUN = re.compile(rf"{NOUN_PHRASE}|P")
_SUBJECT_WITH_CLAUSE = re.compile(rf"(?:{NOUN_PHRASE}|D|W)(?:[Wt]{NOUN_PHRASE}?|[Wt]?P)R?[Vm][RVBGET]*[Io]?")


def _letters(batch: Batch, lexicon: Lexicon, verbal: Array) -> Array:
    letters = _LETTER_OF_TAG[batch.tags]

    def mark(letter: str, mask: Array) -> None:
        letters[mask] = ord(letter)

    # An error misleads the tagger: in "the bag weigh", it takes the verb for a noun.
    after_subject = batch.shift(batch.tagged("NN NNS NNP PRP"), -1)
    finite = lexicon.can_be(lexicon.ids(batch), "VB VBZ")
    mistaken = ~batch.tagged(f"{VERBS} MD NNP") & verbal | batch.among("come become") & batch.tagged("VBN")
    mark("V", mistaken & finite & after_subject & ~batch.shift(batch.among(AUXILIARIES), -2))
    mark("S", batch.tagged("VBZ") & ~verbal & batch.shift(batch.among("these those"), -1))
    verbless = np.bincount(batch.sentence_ids, batch.tagged("VB VBP VBZ VBD MD")) == 0
    mark("V", batch.among("like") & after_subject & verbless[batch.sentence_ids])
    mark("S", batch.among(ALWAYS_PLURAL) & batch.tagged("NN"))
    mark("m", batch.among(MODALS) & batch.tagged("VB VBP"))
    mark("o", batch.among("of"))
    mark("r", batch.among("or nor"))
    mark("c", batch.among(CLAUSE_OPENERS))
    mark("t", batch.among("that") & ~batch.tagged("DT"))
    mark("e", batch.among(ASIDE_OPENERS) & batch.shift(batch.among(","), -1))
    mark("Q", batch.among("one each many both several most some all") & batch.shift(batch.among("of"), 1))
    others = batch.among("al") & batch.shift(batch.among("et"), -1)  # "et al." is read as "and others"
    mark("&", batch.shift(others, 1))
    mark("M", others)
    mark("R", batch.shift(others, -1) & batch.among("."))
    mark("J", batch.compounded & batch.shift(batch.compounded, 1))
    return letters


class Shapes:
    def __init__(self, batch: Batch, lexicon: Lexicon, verbal: Array) -> None:
        """`verbal` says which tokens edited text nearly always uses as verbs."""
        self.batch, self.lexicon, self.verbal = batch, lexicon, verbal
        self.codes = _letters(batch, lexicon, verbal)
        self.letters = self.codes.tobytes().decode("ascii")
        # Rules look at single tokens, for which lists are several times quicker than arrays.
        self._words = batch.lowered
        self._before: list[int] = batch.position.tolist()
        self._after: list[int] = batch.remaining.tolist()

    def shaped(self, letters: str) -> Array:
        """Which tokens have one of these letters."""
        wanted = np.zeros(128, bool)
        wanted[list(letters.encode())] = True
        return wanted.take(self.codes)

    def first(self, at: int) -> int:
        """The first token of a token's sentence."""
        return at - self._before[at]

    def end(self, at: int) -> int:
        """Past the last token of its sentence."""
        return at + self._after[at] + 1

    def word(self, at: int, step: int = 0) -> str:
        """In lower case, `step` tokens from `at`; empty beyond the sentence."""
        return self._words[at + step] if -self._before[at] <= step <= self._after[at] else ""

    def letter(self, at: int, step: int = 0) -> str:
        """Beyond the sentence, a stop."""
        return self.letters[at + step] if -self._before[at] <= step <= self._after[at] else "."

    def words(self, first: int, end: int) -> list[str]:
        return self._words[first:end]

    def verb_lemma(self, at: int) -> str:
        return base_form(self.lexicon, self._words[at])

    def match(self, pattern: re.Pattern[str], at: int, step: int = 0) -> re.Match[str] | None:
        """The pattern, from `step` tokens after `at` and within its sentence. Groups give places in the batch."""
        return pattern.match(self.letters, at + step, min(self.end(at), at + _LONGEST_PHRASE))

    def back_over_adverbs(self, at: int) -> int:
        """The nearest earlier token that is no adverb, or -1."""
        first, at = self.first(at), at - 1
        while at >= first and self.letters[at] == "R":
            at -= 1
        return at if at >= first else -1

    def clause_start(self, at: int) -> int:
        """The token after the last mark or linking word before `at`."""
        first = self.first(at)
        while at > first and self.letters[at - 1] not in ",.()c&rwWt":
            at -= 1
        return at

    def ends_short_clause(self, at: int) -> bool:
        """Whether a clause inside the subject may end before this verb, as in "those who did not failed"."""
        start = at
        while start > self.first(at) and self.letters[start - 1] not in ",.(c&":
            start -= 1
        rest = self.letters[at + 1 : self.end(at)].partition(",")[0].partition("c")[0]
        return bool(_SUBJECT_WITH_CLAUSE.fullmatch(self.letters, start, at)) and not {"V", "m"} & set(rest)

    def is_question(self, at: int) -> bool:
        return self._words[self.end(at) - 1].startswith("?")
