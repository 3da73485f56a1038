"""Words out of context: how likely each is to be right as it stands, and what else it may be meant for."""

import math
from functools import cached_property, lru_cache
from typing import NamedTuple

from rapidfuzz.distance import OSA

from alek.text.dictionary import EVERYDAY, HUGE, LARGE, UNLISTED, USUAL
from alek.text.lexicon import Lexicon
from alek.text.spelling import forms
from alek.text.spelling.costs import confusion_cost, letters_cost, slip_cost, sounds_of, voicings
from alek.text.spelling.shelves import Shelves
from alek.text.tokens import split_words

SLIP_COST = 1.2
"""Nats that any misspelling costs, beside what its own letters do."""
_LISTED_USES, _UNLISTED_USES, _NAME_USES = 40, 100, 150
"""With this many uses a word is beyond doubt: if a large list has it, if none has, and if it is a name."""
_CHANCE_BY_SIZE = ((USUAL, -17.0), (LARGE, -19.0), (HUGE, -21.0), (UNLISTED - 1, -23.0))
_NEW_WORD, _NEW_LETTER, _RAREST = -16.0, -1.1, -27.0
"""The log chance of a right word that nothing vouches for falls with its length, down to a floor."""
_DERIVED_COST, _COMPOUND_COST, _INFLECTED_COST, _COMMONEST_DERIVED = 8.0, 4.0, 2.0, -20.0
_RAREST_STEM, _LISTED_AND_DERIVED = -15.0, -15.5
_UNLISTED_COST, _SMALL_NAME_COST, _SINGLE_USE_COST = 2.0, 4.0, 4.0
_SMALLEST_CORPUS = 2_000_000
"""A smaller corpus counts as this large, so that two uses in it never outweigh a near slip for a common word."""
_FORM_COST, _NEGATIVE_COST, _SPLIT_COST = 1.5, 2.5, 2.5
_RARE_WORD_COST, _NAME_COST = 1.0, 1.5
_NEAR_SLIP = 8.0
"""A word of the large list is only ever taken for a slip that costs less than this."""
_GUESSED_LETTER, _GUESSED_SOUND = 3.0, 3.0
_WEIGHED, _KEPT, _HOPELESS, _POOR_CHANCE = 6, 4, 6.0, -21.0


class Correction(NamedTuple):
    tokens: tuple[str, ...]
    cost: float
    """In nats: how unlikely it is that someone who meant this wrote the misspelling."""
    chance: float
    """The log chance of the tokens themselves."""


class Speller:
    """Words are lower case. Chances are natural logarithms of a share of running text."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._tokens = int(lexicon.count.sum())
        self._own_tokens = max(int(lexicon.own.sum()), _SMALLEST_CORPUS)
        self.is_sure = lru_cache(1 << 16)(self._is_sure)
        self.chance_as_written = lru_cache(1 << 15)(self._chance_as_written)
        self.corrections = lru_cache(1 << 15)(self._corrections)
        self.near_words = lru_cache(1 << 14)(self._near_words)
        self._chance_as_meant = lru_cache(1 << 15)(self._chance_of_meaning)

    @cached_property
    def shelves(self) -> Shelves:
        return Shelves(self._lexicon)

    def _is_sure(self, word: str) -> bool:
        """Too well attested to be called a misspelling. It may still be the wrong word."""
        lexicon = self._lexicon
        own = lexicon.id(word)
        if not own or forms.with_apostrophe(word):
            return False
        if lexicon.small.item(own) >= _UNLISTED_USES or lexicon.count.item(own) >= _NAME_USES:
            return True
        # The forms of a word that the user's corpus taught are right, even those that it never shows.
        if any(lexicon.taught[lemma] for lemma in lexicon.lemmas[:, own].tolist() if lemma not in (0, own)):
            return True
        size = lexicon.dictionary.size(word)
        if size <= USUAL or (size <= HUGE and lexicon.small.item(own) >= _LISTED_USES):
            return True
        # "informations" is a matter of grammar, which has checks of its own.
        return bool(size <= HUGE and lexicon.can_be(own, "NNS") and lexicon.mass[lexicon.inflected(own, "NN")])

    def _attested_chance(self, word: str) -> float:
        """By the dictionary, the general corpus and the user's corpus."""
        lexicon = self._lexicon
        own, size = lexicon.id(word), lexicon.dictionary.size(word)
        chance = next((chance for largest, chance in _CHANCE_BY_SIZE if size <= largest), -math.inf)
        if uses := lexicon.small.item(own):
            chance = max(chance, math.log(uses / self._tokens) - _UNLISTED_COST * (size > HUGE))
        if uses := lexicon.own.item(own):
            chance = max(chance, math.log(uses / self._own_tokens) - _SINGLE_USE_COST * (uses == 1))
        return chance

    def lacks_apostrophe(self, token: str) -> bool:
        return bool(forms.with_apostrophe(token.lower()))

    def chance_in_corpus(self, word: str) -> float:
        return math.log(max(self._lexicon.count.item(self._lexicon.id(word)), 1) / self._tokens)

    def chance_as_name(self, word: str) -> float:
        lexicon = self._lexicon
        own, size = lexicon.id(word), lexicon.dictionary.name_size(word)
        listed = next((chance for largest, chance in _CHANCE_BY_SIZE if size <= largest), -math.inf)
        uses = lexicon.capital.item(own) + lexicon.upper.item(own)
        return max(listed, math.log(uses / self._tokens)) if uses else listed

    def _derived_chance(self, word: str) -> float:
        lexicon = self._lexicon
        chances = [self._attested_chance(word)]
        for stem in forms.stems(word, lexicon):
            if lexicon.dictionary.size(stem) <= HUGE or self.is_sure(stem):
                by_stem = min(max(self._attested_chance(stem), _RAREST_STEM) - _DERIVED_COST, _COMMONEST_DERIVED)
                # The large list also has negatives that have gone out of use, such as "unpolite".
                listed = lexicon.dictionary.size(word) <= LARGE and not word.startswith("un")
                chances.append(_LISTED_AND_DERIVED if listed else by_stem)
        for first, second in forms.halves(word, lexicon):
            if min(len(first), len(second)) > 2 and lexicon.can_be(lexicon.id(second), "NN NNS VBG VBN"):
                chances.append(_COMMONEST_DERIVED - _COMPOUND_COST)
        return max(chances)

    def _chance_as_written(self, word: str) -> float:
        """That a text holds this word and means it: a rare word, a new one of known parts, or a quite new one."""
        chances = [new_word_chance(word), self._derived_chance(word), self.chance_as_name(word) - _SMALL_NAME_COST]
        # The dictionary has all forms of the words that it has, so only other words can take new endings.
        bases = [base for base in forms.uninflected(word) if self._lexicon.dictionary.size(base) > LARGE]
        return max(chances + [self._derived_chance(base) - _INFLECTED_COST for base in bases if len(base) > 4])

    def _chance_of_meaning(self, word: str) -> tuple[float, float]:
        """A word's chance in edited text, and what it costs that learners are slower than editors to reach for it."""
        lexicon = self._lexicon
        own = lexicon.id(word)
        share = max(max(lexicon.count.item(own), 1) / self._tokens, lexicon.own.item(own) / self._own_tokens)
        if lexicon.proper[own]:
            return math.log(share), _NAME_COST
        return math.log(share), _RARE_WORD_COST * (lexicon.dictionary.size(word) > EVERYDAY)

    def _correction(self, tokens: tuple[str, ...], cost: float) -> Correction:
        total = 0.0
        for chance, unfamiliar in map(self._chance_as_meant, tokens):
            total, cost = total + chance, cost + unfamiliar
        return Correction(tokens, SLIP_COST + cost, total)

    def _weighed(self, word: str, sound: str, others: set[str]) -> list[Correction]:
        """A quick guess at each word's merit picks the few that are worth an exact cost."""
        guesses = []
        for other in others:
            other_sound, (chance, unfamiliar) = self.shelves.sounds[other], self._chance_as_meant(other)
            apart = _GUESSED_LETTER * OSA.distance(word, other) + _GUESSED_SOUND * OSA.distance(sound, other_sound)
            guess = apart + unfamiliar - chance
            guesses.append((guess, other, other_sound))
        guesses.sort()
        return [
            self._correction((other,), slip_cost(word, other, sound, other_sound))
            for guess, other, other_sound in guesses[:_WEIGHED]
            if guess < guesses[0][0] + _HOPELESS
        ]

    def _contractions(self, word: str) -> tuple[Correction, ...]:
        letters = word.replace("'", "")
        costs = {one: letters_cost(letters, one.replace("'", "")) for one in forms.near_contractions(word)}
        found = [self._correction(tuple(split_words(one)), cost) for one, cost in costs.items()]
        first, _, second = word.partition("'")
        whole_words = second in ("am", "are", "have", "will", "is", "has")  # "I'am"
        return (self._correction((first, second), 0.0),) if whole_words and found else tuple(found)

    def negated_verbs(self, word: str) -> tuple[Correction, ...]:
        """The corrections of what stands before "n't"."""
        costs = {verb: letters_cost(word + "n", verb + "n") for verb in forms.NEGATED if OSA.distance(word, verb) <= 2}
        return tuple(self._correction((verb,), cost) for verb, cost in costs.items())

    def _corrections(self, word: str, widely: bool = True) -> tuple[Correction, ...]:
        """The likeliest out of context, best first."""
        if tokens := forms.with_apostrophe(word):
            return (self._correction(tokens, -SLIP_COST),)
        if pronouns := forms.reflexives(word):
            return tuple(self._correction((one,), 0.0) for one in pronouns)
        if "'" in word:
            return self._contractions(word)
        lexicon, shelves, sound = self._lexicon, self.shelves, sounds_of(word)
        near = shelves.near(word, sound, 1 + (len(word) > 3))
        found = self._weighed(word, sound, near)
        true_forms = [one for one in forms.true_forms(word, lexicon) if one in shelves.sounds]
        found += [self._correction((one,), _FORM_COST) for one in true_forms]
        negatives = (shelves.sounds.keys() & forms.other_negatives(word)) - {word}
        found += [self._correction((one,), _NEGATIVE_COST) for one in negatives]
        # Any other reading of "havnt" or "isent" would lose the negation.
        contractions = self._contractions(word) if forms.ends_like_negation(word) else ()
        unvouched = widely and self.chance_as_written(word) <= _POOR_CHANCE
        if unvouched and all(one.chance - one.cost < _POOR_CHANCE for one in found):
            found += self._weighed(word, sound, shelves.far(word, sound) - near)
        if lexicon.dictionary.size(word) <= LARGE:
            found = [one for one in found if one.cost <= _NEAR_SLIP]
        found.sort(key=lambda one: (one.cost - one.chance, one.tokens))
        best: dict[tuple[str, ...], Correction] = {}
        for one in found:
            best.setdefault(one.tokens, one)
        # "houseworks" is a wrong form of a word that is rightly written as one.
        halves = [] if true_forms else forms.halves(word, lexicon)
        splits = [self._correction(tokens, _SPLIT_COST) for tokens in halves]
        return (*list(best.values())[:_KEPT], *splits, *contractions)

    def lookalikes(self, word: str) -> list[Correction]:
        """The words that a real word may be a slip for, the likeliest first."""
        sound, sounds = sounds_of(word), self.shelves.sounds
        others = set[str]().union(*[self.shelves.near(word, one, 1) for one in voicings(sound)])
        found = [self._correction((one,), confusion_cost(word, one, sound, sounds[one])) for one in others]
        return sorted(found, key=lambda one: (one.cost - one.chance, one.tokens))

    def _near_words(self, word: str) -> tuple[str, ...]:
        others = self.shelves.near(word, "", 1) if word.isalpha() else set()
        found = sorted(self._weighed(word, sounds_of(word), others), key=lambda one: one.cost - one.chance)
        return tuple(one.tokens[0] for one in found)


def new_word_chance(word: str) -> float:
    return max(_NEW_WORD + _NEW_LETTER * len(word), _RAREST)


@lru_cache(4)
def speller_of(lexicon: Lexicon) -> Speller:
    """A server that loads many users' lexicons keeps only the last few."""
    return Speller(lexicon)


@lru_cache(1 << 15)
def is_word(word: str, lexicon: Lexicon) -> bool:
    """Whether a lower-case word is well spelled, in British or American English, as far as shows out of context."""
    speller = speller_of(lexicon)
    if speller.is_sure(word):
        return True
    chance = speller.chance_as_written(word)
    vouched = chance > new_word_chance(word) and not forms.with_apostrophe(word)
    return vouched and all(one.chance - one.cost < chance for one in speller.corrections(word))


def near_words(word: str, lexicon: Lexicon) -> tuple[str, ...]:
    """Common words, one letter away, that a real word may be a slip for."""
    return speller_of(lexicon).near_words(word)
