"""What is known of single words: frequency, case, first sound, inflections and relatives."""

from collections.abc import Callable, Sequence
from functools import cache, cached_property, lru_cache
from itertools import repeat
from weakref import WeakKeyDictionary

import numpy as np

from alek.base.arrays import Array, Part, unpack_strings
from alek.text import articles
from alek.text.batch import Batch, hash_words
from alek.text.dictionary import Dictionary
from alek.text.tags import EDGE, TAG

NOUN, VERB, ADJECTIVE, ADVERB = range(4)
CATEGORY_NAMES = ("noun", "verb", "adjective", "adverb")
SLOTS = {
    **dict.fromkeys(["NN", "NNS"], NOUN),
    **dict.fromkeys(["VB", "VBZ", "VBD", "VBN", "VBG"], VERB),
    **dict.fromkeys(["JJ", "JJR", "JJS"], ADJECTIVE),
    "RB": ADVERB,
}
SLOT = {name: index for index, name in enumerate(SLOTS)}
CATEGORY_OF_TAG = np.full(EDGE + 1, -1, np.int8)
for _name, _category in (SLOTS | {"VBP": VERB}).items():
    CATEGORY_OF_TAG[TAG[_name]] = _category
SOUND_PREFIX = 4
_HEARD_USES = 5
"""After this many uses with an article, edited text shows whether an initialism is said as a word."""
_PLAIN_WORDS, _PLAIN_NAMES = 9000, 600
_MASS_MIN_COUNT, _MASS_PLURAL_SHARE, _MASS_ARTICLE_SHARE = 100, 0.02, 0.05


@cache
def _bits(slots: str) -> int:
    return sum(1 << SLOT[name] for name in slots.split())


class Lexicon:
    """Words are lower case and ordered by frequency. Id 0 is the unknown word."""

    def __init__(self, part: Part, load_dictionary: Callable[[], Part] = dict) -> None:
        self._part, self._load_dictionary = part, load_dictionary
        self._ids: WeakKeyDictionary[Batch, Array] = WeakKeyDictionary()
        self.words = unpack_strings(part["words"])
        self.index = dict(zip(self.words, range(len(self.words)), strict=True))
        self._hashes = np.zeros(len(self.words), np.uint32)  # filled as they are asked for
        self.count = part["count"]
        self.own = part["own"] if "own" in part else np.zeros(len(self.words), np.int32)
        """Each word's uses in the user's corpus."""
        # Counted inside sentences only, where a capital says something.
        self.small, self.capital, self.upper = part["small"], part["capital"], part["upper"]
        self.after_article = part["after_article"]
        self.starts_with_vowel = lru_cache(1 << 16)(self._starts_with_vowel)
        # A scan asks these of the same few words again and again.
        self.inflect, self.word_can_be = lru_cache(1 << 16)(self._inflect), lru_cache(1 << 16)(self._word_can_be)
        self.relatives, self.first_sound = lru_cache(1 << 14)(self._relatives), lru_cache(1 << 14)(self._first_sound)
        lemmas, slots, forms = part["paradigms"]
        self.slot_bits = np.zeros(len(self.words), np.uint16)
        np.bitwise_or.at(self.slot_bits, forms, (1 << slots).astype(np.uint16))
        # Rows run from the rarest reading to the commonest, so the commonest is written last.
        self.forms = np.zeros((len(SLOTS), len(self.words)), np.int32)
        self.forms[slots, lemmas] = forms
        self.lemmas = np.zeros((len(CATEGORY_NAMES), len(self.words)), np.int32)
        self.lemmas[np.array(list(SLOTS.values()))[slots], forms] = lemmas

    def extended(self, part: Part) -> "Lexicon":
        """A lexicon of `part`, which has this one's words first, with the same dictionary."""
        return Lexicon(part, self._load_dictionary)

    @cached_property
    def dictionary(self) -> Dictionary:
        return Dictionary(self._load_dictionary())

    def id(self, word: str) -> int:
        return self.index.get(word, 0)

    def ids_of(self, words: Sequence[str]) -> Array:
        return np.fromiter(map(self.index.get, words, repeat(0)), np.int32, len(words))

    def ids(self, batch: Batch) -> Array:
        if batch not in self._ids:
            self._ids[batch] = self.ids_of(batch.words)[batch.word_ids]
        return self._ids[batch]

    def hashes(self, ids: Array) -> Array:
        """What the n-grams and the profiles know these words by."""
        new = np.unique(ids[self._hashes[ids] == 0])
        self._hashes[new] = hash_words(map(self.words.__getitem__, new.tolist()))
        return np.asarray(self._hashes[ids])

    def can_be(self, ids: Array | int, slots: str) -> Array:
        return np.asarray(self.slot_bits.take(ids) & _bits(slots) > 0)

    def _word_can_be(self, word: str, slots: str) -> bool:
        """`can_be`, for one word."""
        return bool(self.slot_bits.item(self.id(word)) & _bits(slots))

    def inflected(self, ids: Array | int, slot: str) -> Array:
        """Each word's form in a slot, or 0 where it has none."""
        return np.asarray(self.forms[SLOT[slot], self.lemmas[SLOTS[slot], ids]])

    def _inflect(self, word: str, slot: str) -> str | None:
        form = self.forms.item(SLOT[slot], self.lemmas.item(SLOTS[slot], self.index.get(word, 0)))
        return self.words[form] if form else None

    def lemma_ids(self, ids: Array, tags: Array) -> Array:
        """The lemma of each noun, verb, adjective and adverb; any other word stands for itself."""
        category = CATEGORY_OF_TAG[tags]
        lemmas = np.where(category >= 0, self.lemmas[category, ids], 0)
        return np.where(lemmas > 0, lemmas, ids)

    def all_forms(self, lemma: str) -> list[str]:
        lemmas, _, forms = self._part["paradigms"]
        return sorted({lemma, *(self.words[form] for form in forms[lemmas == self.id(lemma)])})

    def headword(self, word: str) -> str:
        """The word itself if a dictionary would list it, else the commonest word that it is a form of."""
        lemmas = [lemma for lemma in self.lemmas[:, self.id(word)].tolist() if lemma]
        return word if not lemmas or self.id(word) in lemmas else self.words[min(lemmas)]

    @cached_property
    def derivations(self) -> dict[int, list[tuple[int, int]]]:
        """For a word, its relatives with their category, the commonest first."""
        table: dict[int, list[tuple[int, int]]] = {}
        for word, relative, category in self._part["derivations"].T.tolist():
            table.setdefault(word, []).append((relative, category))
        return table

    def _relatives(self, word: str, category: int) -> list[str]:
        """Words of the same family in another role: easy gives easily, Japan gives Japanese."""
        own = self.id(word)
        roots = dict.fromkeys([own, int(self.lemmas[NOUN, own]), int(self.lemmas[VERB, own])])
        found = [other for root in roots for other, role in self.derivations.get(root, ()) if role == category]
        return [self.words[other] for other in dict.fromkeys(found) if other != own]

    @cached_property
    def proper(self) -> Array:
        """Nearly always written with a capital."""
        return np.asarray((self.capital + self.upper >= 5) & (self.capital + self.upper > 12 * self.small))

    @cached_property
    def taught(self) -> Array:
        """No everyday word, and known mainly from the user's corpus."""
        return np.asarray((2 * self.own > np.maximum(self.count, 2)) & ~self.plain)

    @cached_property
    def plain(self) -> Array:
        """Everyday words: frequent, or a form of a frequent one, and no rare name."""
        ids = np.arange(len(self.words))
        rank = np.where(self.lemmas > 0, self.lemmas, ids).min(axis=0)
        return np.asarray((ids > 0) & (np.minimum(ids, rank * 2) < np.where(self.proper, _PLAIN_NAMES, _PLAIN_WORDS)))

    @cached_property
    def mass(self) -> Array:
        """Nouns that edited text hardly ever counts."""
        ids = np.arange(len(self.words))
        plural = self.inflected(ids, "NNS")
        plurals = np.where(plural == ids, 0, self.count[plural])
        uncounted = (plurals < _MASS_PLURAL_SHARE * self.count) & (
            self.after_article < _MASS_ARTICLE_SHARE * self.count
        )
        return np.asarray(uncounted & (self.lemmas[NOUN] == ids) & (self.count >= _MASS_MIN_COUNT))

    @cached_property
    def _sounds(self) -> dict[str, bool]:
        return dict(zip(unpack_strings(self._part["sound_keys"]), self._part["sound_is_vowel"].tolist(), strict=True))

    def _starts_with_vowel(self, word: str) -> bool:
        """Learned from where edited text writes "an": for the word itself, else for its first letters."""
        for key in sound_keys(word):
            if (vowel := self._sounds.get(key)) is not None:
                return vowel
        return False

    def _first_sound(self, token: str) -> articles.Sound:
        """Of a token as it is written: a word, a number or an initialism."""
        word = token.lower()
        own = self.id(word)
        if token[:1].isdigit():
            return articles.number_sound(token)
        mostly_upper = self.upper[own] > self.small[own] + self.capital[own]
        if not articles.is_initialism(token) and (self.slot_bits[own] or not mostly_upper):
            return articles.word_sound(word)
        if len(word) > 3 and token.isupper() and self.slot_bits[own] and not mostly_upper:  # in capitals for stress
            return articles.word_sound(word)
        by_rule = articles.letters_sound(word)
        if by_rule.sure or self.after_article[own] < _HEARD_USES:
            return by_rule
        return articles.Sound(self.starts_with_vowel(word), bool(mostly_upper))

    def article(self, token: str) -> str:
        return "an" if token and self.first_sound(token).vowel else "a"

    def usual_case(self, word: str) -> str:
        own = self.id(word)
        if not self.proper[own]:
            return word
        return word.upper() if self.upper[own] > self.capital[own] else word.capitalize()


def sound_keys(word: str) -> list[str]:
    return [word + "$", *(word[:size] for size in range(min(SOUND_PREFIX, len(word)), 0, -1))]
