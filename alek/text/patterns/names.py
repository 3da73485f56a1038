"""The names by which a pattern can ask for a token: its word, its lemmas and its classes."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, cached_property, lru_cache

import numpy as np

from alek.base.arrays import Array
from alek.text.lexicon import ADJECTIVE, CATEGORY_NAMES, NOUN, SLOT, VERB, Lexicon
from alek.text.patterns.notation import WordClasses
from alek.text.syntax.classes import BE, IN_FULL, OBJECT_PRONOUNS, POSSESSIVES
from alek.text.syntax.shapes import Shapes
from alek.text.tags import TAGS

Names = frozenset[str]
OPENS_PHRASE = "<opens a noun phrase>"

NAMED_DAYS = ("yesterday", "today", "tomorrow", "tonight")
"""They are tagged as nouns, and work as adverbs."""
_WHOLE_WORD = {"n't": "not", "ca": "can", "wo": "will", "sha": "shall", "cannot": "can"} | IN_FULL
_CLASSES_OF_LETTER = {
    "D": "DET", "Q": "DET", "J": "ADJ", "C": "NUM", "N": "NOUN SINGULAR", "S": "NOUN NOUNS", "R": "ADV", "I": "PREP",
    "o": "PREP", "V": "ANYVERB FINITE", "m": "FINITE", "B": "ANYVERB INFINITIVE", "G": "ANYVERB GERUND",
    "E": "ANYVERB PARTICIPLE", "t": "LINKING_THAT",
}  # fmt: skip
_CLASSES_OF_TAG = {"JJR": "ADJ-er", "RBR": "ADJ-er", "JJS": "ADJ-est", "RBS": "ADJ-est"}
_CLASSES_OF_TAG |= {"VBD": "PAST", "VBP": "PRESENT", "VBZ": "PRESENT"}
_SLOTS_OF_FORM = {
    "FORM-base": "VB", "FORM-s": "VBZ", "FORM-past": "VBD", "FORM-participle": "VBN", "FORM-ing": "VBG",
    "FORM-noun": "NN NNS", "FORM-adj": "JJ", "FORM-er": "JJR",
}  # fmt: skip
_DATE = re.compile(r"(?:0?[1-9]|[12]\d|3[01])(?:st|nd|rd|th)?|first|second|third|(?:four|fif|six|seven|eigh|nin|ten)th")
_SMALL_NUMBER = re.compile(r"[2-9]|[1-9]\d")
_LONGEST_NOISE = 3
"""A rare word of so few letters may be a noise, such as "ho"."""
_COMPARED_SHARE = 0.004
"""An adjective takes -er if that form has this share of its uses."""
_LETTERS_OF_CATEGORY = {NOUN: "NSM", VERB: "VBGE", ADJECTIVE: "JGER"}
_NEVER_VERBS = "MDPIoTCRcm"
_FIRST_YEAR, _LAST_YEAR = 1500, 2100


@cache
def _forms(slot_bits: int) -> list[str]:
    return [name for name, slots in _SLOTS_OF_FORM.items() if any(slot_bits >> SLOT[one] & 1 for one in slots.split())]


class Namer:
    def __init__(self, lexicon: Lexicon, classes: WordClasses, habits: Sequence[str] = ()) -> None:
        """`habits` are the classes that a word's counts decide."""
        self._lexicon, self._marks = lexicon, ("HYPHENATED", "REPEATED", "QUESTION", *habits)
        self._classes_of: dict[str, list[str]] = defaultdict(list)
        for name, members in classes.items():
            for member in members:
                self._classes_of[member].append(name)
        self._names = lru_cache(1 << 16)(self._names_of)
        self._unmarked = lru_cache(1 << 16)(self._unmarked_names)
        self._of_word, self._marked = lru_cache(1 << 16)(self._word_names), cache(self._mark_names)

    def names(self, shapes: Shapes, habits: Array) -> tuple[list[Names], Array]:
        """Those of each distinct reading of a word, and each token's number among them."""
        batch = shapes.batch
        before_object = batch.shift(shapes.shaped("D") | batch.among(OBJECT_PRONOUNS - {"you", "it"}), 1)
        verbal = shapes.verbal | before_object & batch.shift(shapes.shaped("IoT"), -1)
        # The 's of "he's gone" is no form of be.
        verbal = np.where(batch.among("'s"), ~batch.shift(shapes.shaped("E"), 1), verbal)
        titled = batch.capitalized & (batch.position > 0)
        readings = ((batch.word_ids * 64 + batch.tags) * 128 + shapes.codes) * 4 + 2 * verbal + titled
        marks = batch.compounded + 2 * (batch.word_ids == batch.shift(batch.word_ids, -1, -1))
        marks += 4 * batch.among("? ?? ??? ?!")[np.arange(len(batch)) + batch.remaining]
        _, firsts, numbers = np.unique(8 * readings + marks, return_index=True, return_inverse=True)
        words = map(batch.words.__getitem__, batch.word_ids[firsts].tolist())
        marks += 8 * habits[batch.word_ids]
        facts = (values[firsts].tolist() for values in (batch.tags, shapes.codes, verbal, titled, marks))
        return list(map(self._names, words, *facts)), numbers

    def _names_of(self, word: str, tag_number: int, code: int, verbal: bool, titled: bool, marks: int) -> Names:
        return self._unmarked(word, tag_number, code, verbal, titled).union(self._marked(marks))

    def _unmarked_names(self, word: str, tag_number: int, code: int, verbal: bool, titled: bool) -> Names:
        tag, letter = TAGS[tag_number], chr(code)
        names = {"ANY", word, f"{word}*", *self._lemma_names(word, letter, verbal)}
        if letter in "VE":
            names.update(f"{verb}*{role}" for verb in self._verbs_of_past.get(word, ()) for role in ("", " verb"))
        if word in _WHOLE_WORD and (word != "'s" or "be*" in names):
            names |= {_WHOLE_WORD[word], f"{_WHOLE_WORD[word]}*"}
        listed = {name for member in names for name in self._classes_of.get(member, ())}
        if letter != "m":
            listed.discard("MODAL")
        if letter not in "MN" and word in ("may", "march"):
            listed -= {"MONTH", "TIME_WORD"}
        names |= listed | {*_CLASSES_OF_LETTER.get(letter, "").split(), *_CLASSES_OF_TAG.get(tag, "").split()}
        names.update(self._verb_classes(word, tag, letter, verbal and word != "'s"))
        if word in NAMED_DAYS:
            names -= {"NOUN", "SINGULAR"}
        names.update(self._of_word(word))
        is_name = letter == "M" and names.isdisjoint(("DAY", "MONTH"))
        facts = {
            "NAME": is_name or (titled and letter in "NS" and "TIME_WORD" not in names),
            "POSS": word in POSSESSIVES and (word != "her" or letter == "D"),
            "OBJ": word in OBJECT_PRONOUNS and letter != "D",
            "PREP": word == "to" and letter != "T",
            "YEAR": word.isascii() and word.isdigit() and len(word) == 4 and _FIRST_YEAR <= int(word) <= _LAST_YEAR,
            "ADJ": letter in "EGN" and self._lexicon.word_can_be(word, "JJ") and not self._is_noun(word),
            "CAPITAL": titled and word != "i",
            OPENS_PHRASE: letter in "DJCNSMPQRt",
        }
        return frozenset(names | {name for name, holds in facts.items() if holds})

    @cached_property
    def _verbs_of_past(self) -> dict[str, list[str]]:
        """For a past form that the lexicon files under another verb, as "found" is under itself: whose past it is."""
        lexicon, verbs = self._lexicon, defaultdict(list)
        for forms in lexicon.forms[[SLOT["VBD"], SLOT["VBN"]]]:
            for lemma in np.flatnonzero((forms > 0) & (lexicon.lemmas[VERB, forms] != np.arange(len(forms)))).tolist():
                verbs[lexicon.words[forms[lemma]]].append(lexicon.words[lemma])
        return dict(verbs)

    def _mark_names(self, marks: int) -> list[str]:
        return [name for bit, name in enumerate(self._marks) if marks >> bit & 1]

    def _word_names(self, word: str) -> list[str]:
        """The classes that do not hang on how the word is used here."""
        lexicon, own = self._lexicon, self._lexicon.id(word)
        if word[0].isdigit() or _DATE.fullmatch(word):
            return ["DATE"] * bool(_DATE.fullmatch(word)) + ["SMALL_NUMBER"] * bool(_SMALL_NUMBER.fullmatch(word))
        is_known = lexicon.plain.item(own) or (lexicon.slot_bits.item(own) and len(word) > _LONGEST_NOISE)
        compared = lexicon.id(lexicon.inflect(word, "JJR") or "")
        facts = {
            "UNCOUNTED": lexicon.mass.item(own),
            "PROPER": lexicon.proper.item(own),
            "SHORT_ADJ": compared and lexicon.count.item(compared) > _COMPARED_SHARE * lexicon.count.item(own),
            "ENDS-ly": word.endswith("ly"),
            "ENDS-ed": word.endswith("ed"),
            "WORD": word.isalpha() and (word in ("a", "i") or (len(word) > 1 and is_known)),
        }
        return [name for name, holds in facts.items() if holds] + _forms(lexicon.slot_bits.item(own))

    def _is_noun(self, word: str) -> bool:
        return self._lexicon.word_can_be(word, "NN")

    def _lemma_names(self, word: str, letter: str, verbal: bool) -> list[str]:
        """ "go*" for any reading of "goes", and "go* verb" where it is read as one."""
        lexicon = self._lexicon
        if word in BE or (word == "'s" and letter == "V" and verbal):
            return ["be*", "be* verb", f"{word} verb"]
        own = lexicon.id(word)
        lemmas = {category: lemma for category in _LETTERS_OF_CATEGORY if (lemma := lexicon.lemmas.item(category, own))}
        names = [f"{lexicon.words[lemma]}*" for lemma in lemmas.values()]
        for category, letters in _LETTERS_OF_CATEGORY.items():
            only_reading = lemmas.keys() == {category} and letter != "M"
            if letter in letters or only_reading or not lemmas or (category == VERB and verbal):
                base = lexicon.words[lemmas[category]] if category in lemmas else word
                names += [f"{name} {CATEGORY_NAMES[category]}" for name in (word, f"{word}*", f"{base}*")]
        return names

    def _verb_classes(self, word: str, tag: str, letter: str, verbal: bool) -> list[str]:
        """An error misleads the tagger, so a word's forms count for more than its tag."""
        if word in BE and word not in ("be", "been", "being"):
            return ["VERB-s"] * (word == "is")
        if letter in _NEVER_VERBS:
            return []
        can_be, is_verb = self._lexicon.word_can_be, letter in "VBGE" or verbal
        is_time = "TIME_WORD" in self._classes_of.get(f"{word}*", ())
        facts = {
            "VERB": is_verb and can_be(word, "VB") and (tag != "VBD" or can_be(word, "VBD")),
            "VERB-s": is_verb and can_be(word, "VBZ"),
            "VERB-ed": can_be(word, "VBD VBN") and (tag in ("VBD", "VBN") or not can_be(word, "VB NN")),
            "VERB-ing": tag == "VBG" or (can_be(word, "VBG") and not is_time),
        }
        return [name for name, holds in facts.items() if holds] + ["ANYVERB"] * is_verb
