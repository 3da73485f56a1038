"""The names by which a pattern can ask for a token: its word, its lemmas and its classes."""

from collections import defaultdict
from functools import lru_cache

import numpy as np

from alek.text.lexicon import ADJECTIVE, CATEGORY_NAMES, NOUN, VERB, Lexicon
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
    "D": "DET", "Q": "DET", "J": "ADJ", "C": "NUM", "N": "NOUN", "S": "NOUN NOUNS", "R": "ADV", "I": "PREP",
    "o": "PREP", "V": "ANYVERB FINITE", "m": "FINITE", "B": "ANYVERB", "G": "ANYVERB", "E": "ANYVERB",
}  # fmt: skip
_CLASSES_OF_TAG = {"JJR": "ADJ-er", "RBR": "ADJ-er", "JJS": "ADJ-est", "RBS": "ADJ-est"}
_LETTERS_OF_CATEGORY = {NOUN: "NSM", VERB: "VBGE", ADJECTIVE: "JGER"}
_NEVER_VERBS = "MDPIoTCRcm"
_FIRST_YEAR, _LAST_YEAR = 1500, 2100


class Namer:
    def __init__(self, lexicon: Lexicon, classes: WordClasses) -> None:
        self._lexicon = lexicon
        self._classes_of: dict[str, list[str]] = defaultdict(list)
        for name, members in classes.items():
            for member in members:
                self._classes_of[member].append(name)
        self._names = lru_cache(1 << 16)(self._names_of)

    def names(self, shapes: Shapes) -> list[Names]:
        """For each token. They are worked out once for each distinct reading of a word."""
        batch = shapes.batch
        before_object = batch.shift(shapes.shaped("D") | batch.among(OBJECT_PRONOUNS - {"you", "it"}), 1)
        verbal = shapes.verbal | before_object & batch.shift(shapes.shaped("IoT"), -1)
        # The 's of "he's gone" is no form of be.
        verbal = np.where(batch.among("'s"), ~batch.shift(shapes.shaped("E"), 1), verbal)
        titled = batch.capitalized & (batch.position > 0)
        readings = ((batch.word_ids * 64 + batch.tags) * 128 + shapes.codes) * 4 + 2 * verbal + titled
        _, firsts, numbers = np.unique(readings, return_index=True, return_inverse=True)
        words = map(batch.words.__getitem__, batch.word_ids[firsts].tolist())
        facts = (values[firsts].tolist() for values in (batch.tags, shapes.codes, verbal, titled))
        distinct = list(map(self._names, words, *facts))
        return list(map(distinct.__getitem__, numbers.tolist()))

    def _names_of(self, word: str, tag_number: int, code: int, verbal: bool, titled: bool) -> Names:
        tag, letter = TAGS[tag_number], chr(code)
        names = {"ANY", word, f"{word}*", *self._lemma_names(word, letter, verbal)}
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
            names.discard("NOUN")
        is_name = letter == "M" and names.isdisjoint(("DAY", "MONTH"))
        facts = {
            "NAME": is_name or (titled and letter in "NS" and "TIME_WORD" not in names),
            "POSS": word in POSSESSIVES and (word != "her" or letter == "D"),
            "OBJ": word in OBJECT_PRONOUNS and letter != "D",
            "PREP": word == "to" and letter != "T",
            "YEAR": word.isascii() and word.isdigit() and len(word) == 4 and _FIRST_YEAR <= int(word) <= _LAST_YEAR,
            "ADJ": letter in "EGN" and self._lexicon.word_can_be(word, "JJ") and not self._is_noun(word),
            OPENS_PHRASE: letter in "DJCNSMPQRt",
        }
        return frozenset(names | {name for name, holds in facts.items() if holds})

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
