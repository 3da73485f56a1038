"""What edited text does with one word, as counts under plain names. Entries and audits are made of these."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from alek.base.arrays import Array
from alek.counts import collocations
from alek.counts.collocations import Collocations
from alek.counts.pooled import Ngrams
from alek.counts.profiles import COLUMN, GROUPS, Profiles, columns_of
from alek.counts.specific import WordModel
from alek.store.model import Model, bundled
from alek.text.cues import CATEGORY_OF_CUE, CUE, NAMES, TAG_CUES
from alek.text.lexicon import NOUN, SLOT, SLOTS, VERB, Lexicon
from alek.text.terms import FUNCTION_FORMS

OTHER = ""
"""The name of every choice that has none of its own."""
INFINITIVE, GERUND, BARE_VERB, OBJECT, PRONOUN = "to do", "doing", "a verb without to", "an object", "me/him/them"
PREPOSITIONS = """of in to for on with at by from as about into like through after over between against during without
    before under around among since until than up out off down""".split()
DETERMINERS = {
    "none": "no article",
    "a": "a/an",
    "the": "the",
    "each": "each/every/one",
    "this": "this/that",
    "many": "many/these/two",
    "much": "much/less",
    "some": "some/any/no",
    "other": "my/our/other",
}


def _by_cue(names: dict[str, str]) -> dict[int, str]:
    return {CUE[cue]: name for name, cues in names.items() for cue in cues.split()}


COMPLEMENTS = _by_cue(
    {word: word for word in [*PREPOSITIONS, "that"]}
    | {INFINITIVE: "TO", GERUND: "VBG", BARE_VERB: "VB VBP", PRONOUN: "PPO"}
    | {OBJECT: "AT ATD DTS DTP PRP PRP$ PN NN NNS NNP CD"}
)
LEADERS = _by_cue(
    {word: word for word in "to for of in by without after before very too so more most much".split()}
    | {"be": "BE BEZ BER BED BEN BEG", "have": "HV HVZ HVD", "do": "DO", "can/will/must": "MD"}
)
_ENDINGS = {"NNS": "s", "VBZ": "s", "VBD": "ed", "VBN": "ed", "VBG": "ing"}
ADVERB_CUES = (CUE["RB"], CUE["RP"])
_DETERMINER_TAGS = _by_cue({"a": "AT", "the": "ATD", "this": "DTS", "many": "DTP APP", "much": "APS", "some": "DT"})
_DETERMINER_TAGS |= _by_cue({"other": "PRP$ POS CD"})


def naming_cues(names: dict[int, str], tags: Array, words: Array) -> Array:
    """Of each token's two cues, the one that `names` knows. A word goes before a tag, but for the infinitive's "to"."""
    known = list(names)
    infinitive = (tags == CUE["TO"]) & (CUE["TO"] in known)
    return np.where(np.isin(words, known) & ~infinitive, words, tags)


@dataclass(frozen=True)
class Corpus:
    """The counts of one corpus alone, where a `Model` may pool two. A part that was not built is empty, or None."""

    lexicon: Lexicon
    profiles: Profiles
    collocations: Collocations | None
    ngrams: Ngrams | None


@dataclass(frozen=True)
class Habits:
    """Of a word as a noun, verb, adjective or adverb, in all its forms or in one."""

    model: WordModel
    known: "Model | Corpus"
    """For the profiles and collocations, which see a whole noun phrase where the word's model sees two tokens."""
    category: int
    form: str | None = None

    def _tags(self) -> set[int]:
        own = {tag for tag in range(TAG_CUES) if CATEGORY_OF_CUE[tag] == self.category}
        if self.form is None:
            return own
        lexicon = self.known.lexicon
        if self.category == NOUN and not lexicon.can_be(lexicon.id(self.form), "NN NNS"):
            return {CUE["NN" if self.form == self.model.word else "NNS"]}
        slots = [slot for slot in SLOTS if lexicon.can_be(lexicon.id(self.form), slot)]
        return {CUE[tag] for tag in slots + ["VBP"] * ("VB" in slots)} or own

    def tags(self) -> Counter[str]:
        wanted = self._tags()
        return Counter({NAMES[tag]: count for tag, _, _, count in self.model.entries(()) if tag in wanted})

    def spelled(self, slot: str) -> str:
        """The word's form in a slot, guessed from its endings if no dictionary has it."""
        lexicon, word = self.known.lexicon, self.model.word
        listed = lexicon.forms[SLOT[slot], lexicon.id(word)] if slot in SLOT else 0
        ending = _ENDINGS.get(slot)
        guessed = (form for form in self.model.forms if ending and form != word and form.endswith(ending))
        return str(lexicon.words[listed]) if listed else next(guessed, word)

    def _beside(self, place: int, names: dict[int, str]) -> Counter[str]:
        wanted, found = self._tags(), Counter[str]()
        for tag, cue, _, count in self.model.entries((place,)):
            if tag in wanted and cue in names:
                found[names[cue]] += count
        return found

    def _with_other(self, found: Counter[str]) -> Counter[str]:
        found[OTHER] = self.tags().total() - found.total()
        return +found

    def _profiled(self, group: str) -> Counter[str]:
        rows = self.known.profiles.of([self.form] if self.form else self.model.forms)
        return +Counter(dict(zip(GROUPS[group], rows[:, columns_of(group)].sum(axis=0).tolist(), strict=True)))

    def number(self) -> Counter[str]:
        tags = self.tags()
        return +Counter(singular=tags["NN"], plural=tags["NNS"])

    def determiners(self) -> Counter[str]:
        found = self._profiled("determiner") or self._nearby_determiners()
        return Counter({DETERMINERS[name]: count for name, count in found.items()})

    def _nearby_determiners(self) -> Counter[str]:
        """For a word with no profile: the determiner right before it, or before its adjective."""
        found, wanted = self._beside(-1, _DETERMINER_TAGS), self._tags()
        for tag, nearer, farther, count in self.model.entries((-1, -2)):
            if tag in wanted and nearer == CUE["JJ"] and farther in _DETERMINER_TAGS:
                found[_DETERMINER_TAGS[farther]] += count
        found["none"] = self.tags().total() - found.total()
        return +found

    def governors(self) -> Counter[str]:
        """The preposition before the noun's phrase."""
        found = self._profiled("governor")
        found[OTHER] = self._profiled("determiner").total() - found.total()
        return +found

    def complements(self) -> Counter[str]:
        found = self._beside(1, COMPLEMENTS)
        found["to"] = max(found["to"] - found[INFINITIVE], 0)
        return self._with_other(found)

    def complements_after_adverb(self) -> Counter[str]:
        """As in "look forward to doing". The model knows the two places by their tags alone."""
        wanted, found = self._tags(), Counter[str]()
        for tag, adverb, cue, count in self.model.entries((1, 2)):
            if tag in wanted and adverb in ADVERB_CUES and cue < TAG_CUES:
                found[COMPLEMENTS.get(cue, OTHER)] += count
        return found

    def leaders(self) -> Counter[str]:
        """The small word that stands before a verb, adjective or adverb."""
        return self._with_other(self._beside(-1, LEADERS))

    def partners(self, relation: int = VERB) -> Counter[str]:
        """For a noun, the verbs that take it as their object, or its adjectives. For those, their nouns."""
        pairs, lexicon, size = self.known.collocations, self.known.lexicon, collocations.WORDS
        word, number = lexicon.id(self.model.word), collocations.RELATIONS.index(relation)
        if pairs is None or not 0 < word < size:
            return Counter()
        if self.category == NOUN:
            others, counts = pairs.partners(int(collocations.key_of(number, word, 0)))
        else:
            others = np.arange(size)
            counts = pairs.count(collocations.key_of(number, others, word))
        found = zip(others[counts > 0].tolist(), counts[counts > 0].tolist(), strict=True)
        return Counter({lexicon.words[other]: count for other, count in found})


def is_function_word(word: str) -> bool:
    """It is mostly no noun, verb, adjective or adverb, or else it is a helping verb."""
    counts = bundled().profiles.of([word])[0]
    return word in FUNCTION_FORMS or bool(2 * counts[columns_of("role")].sum() < counts[COLUMN["uses"]])


def model_of(known: Model, word: str) -> WordModel | None:
    return next((counts.model(word) for counts in known.word_counts if word in counts.owners(word)), None)
