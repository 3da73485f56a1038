"""From a match to the edits that the right side of its pattern stands for."""

from itertools import islice, product

from alek.text.edits import Edit, mid_sentence
from alek.text.lexicon import ADJECTIVE, NOUN, SLOTS, VERB
from alek.text.patterns.matching import Bounds
from alek.text.patterns.notation import Change, Element, Pattern
from alek.text.patterns.reading import Reading
from alek.text.syntax.classes import AUXILIARIES, BE, HAVE, NOT
from alek.text.syntax.verbs import PERSON_OF_PRONOUN, Person, agreeing
from alek.text.tags import TAGS
from alek.text.tokens import CLINGING, split_words

_MOST_FIXES, _STEM = 3, 2
_SLOT_OF_CLASS = {
    "VERB": "VB", "VERB-s": "VBZ", "VERB-ing": "VBG", "VERB-ed": "VBN", "NOUN": "NN", "NOUNS": "NNS", "ADJ": "JJ",
    "ADJ-er": "JJR", "ADJ-est": "JJS", "ADV": "RB",
}  # fmt: skip
_DERIVED_SLOTS = ("JJ", "JJR", "JJS", "RB", "VB", "NN")
"""A word that has no such form gives way to its relative, as "easy" does to "easily"."""
_PRONOUN_CLASSES = ("SUBJ", "OBJ", "POSS", "SELF")
_PRONOUNS = [
    row.split()
    for row in (
        "I me my myself", "you you your yourself", "he him his himself", "she her her herself", "it it its itself",
        "we us our ourselves", "they them their themselves",
    )
]  # fmt: skip
_PRONOUN_ROW = {word.lower(): row for row in _PRONOUNS for word in row}
_FAMILIES = {name: name.partition("-")[0].removesuffix("S") for name in _SLOT_OF_CLASS} | {"ANYVERB": "VERB"}
_FAMILIES |= {"ADV": "ADJ", "FINITE": "VERB"} | dict.fromkeys([*_PRONOUN_CLASSES, "PERSON", "NP"], "PERSON")
_SLOT_OF_BE = {"be": "VB", "been": "VBN", "being": "VBG", "was": "VBD", "were": "VBD", "is": "VBZ", "'s": "VBZ"}
Words = tuple[str, ...]


class _Repair:
    def __init__(self, reading: Reading, pattern: Pattern, bounds: Bounds, change: Change) -> None:
        self.reading, self.pattern, self.bounds, self.change = reading, pattern, bounds, change
        self.lexicon, self.words = reading.lexicon, reading.batch.lowered
        self.at, self.end = bounds[change.first], bounds[change.end]
        self._inside = min(self.at, len(self.words) - 1) - (self.at == bounds[-1] > bounds[0])

    def edits(self) -> list[Edit]:
        options = [self._options(place, element) for place, element in enumerate(self.change.right)]
        wordings = (sum(parts, ()) for parts in islice(product(*options), _MOST_FIXES))
        return [Edit(self.at, self.end - self.at, tokens) for tokens in dict.fromkeys(wordings) if self._alters(tokens)]

    def _alters(self, tokens: Words) -> bool:
        """Another case counts only where the pattern asks for nothing else, as {polish|Polish} does."""
        if [token.lower() for token in tokens] != self.words[self.at : self.end]:
            return True
        wrong = self.pattern.elements[self.change.first : self.change.end]
        recases = [one.names for one in wrong] == [one.names for one in self.change.right]
        return recases and tokens[0][0].isupper() and not self.reading.batch.capitalized[self.at]

    def _options(self, place: int, element: Element) -> list[Words]:
        options = [self._wording(place, choice) for choice in self._counterpart(element) or element.choices]
        return [words for words in options if words is not None]

    def _counterpart(self, element: Element) -> list[str]:
        """In {shoe/boot|shoes/boots}, each choice on the left has its own on the right."""
        for index in range(self.change.first, self.change.end):
            wrong, right = self.pattern.elements[index].choices, element.choices
            if len(wrong) == len(right) > 1 and self.bounds[index] < self.bounds[index + 1]:
                pairs = list(zip(wrong, right, strict=True))
                if 2 * sum(old[:_STEM] == new[:_STEM] for old, new in pairs) > len(pairs):
                    return [new for old, new in pairs if old in self.reading.names[self.bounds[index]]]
        return []

    def _wording(self, place: int, choice: str) -> Words | None:
        if choice.endswith("*"):
            form = self._inflected(place, choice[:-1])
            return (form,) if form else None
        if (choice[:2].isupper() and len(choice) > 1) or choice == "...":
            return self._repeated(place, choice)
        words = [choice] if choice in CLINGING else split_words(choice)
        return tuple(self.lexicon.usual_case(word) if word.isalpha() and word.islower() else word for word in words)

    def _source(self, name: str) -> range | None:
        """The tokens that a class on the right side stands for: those of the same class, or else of a like one."""
        own = range(self.change.first, self.change.end)
        others = [index for change in self.pattern.changes for index in range(change.first, change.end)]
        family, elements = _FAMILIES.get(name, name), self.pattern.elements
        same = [index for index in (*own, *others) if name in elements[index].choices]
        like = [index for index in own if any(_FAMILIES.get(one) == family for one in elements[index].choices)]
        return next((range(self.bounds[index], self.bounds[index + 1]) for index in same + like), None)

    def _repeated(self, place: int, name: str) -> Words | None:
        source = self._source(name)
        if name in _PRONOUN_CLASSES:
            return self._pronoun(name, source)
        if source is None:
            source = range(max(self.at, self.end - 1), self.end)
        if name not in _SLOT_OF_CLASS or len(source) != 1 or (name == "ADV" and "ADV" in self.reading.names[source[0]]):
            copied = tuple(mid_sentence(self.reading.batch, at, self.lexicon) for at in source)
            return copied if copied or self._source(name) is not None else None
        form = self._in_slot(source[0], self._slot_of_class(place, name))
        return (form,) if form else None

    def _slot_of_class(self, place: int, name: str) -> str:
        if name != "VERB-ed":
            return _SLOT_OF_CLASS[name]
        before = self.change.right[place - 1].choices[0].rstrip("*") if place else self._word_before()
        return "VBN" if before in AUXILIARIES | {"having", "get", "got"} else "VBD"

    def _word_before(self) -> str:
        shapes = self.reading.shapes
        at = shapes.back_over_adverbs(self._inside)
        return self.words[at] if at >= 0 else ""

    def _in_slot(self, at: int, slot: str) -> str | None:
        word, lexicon = "be" if "be*" in self.reading.names[at] else self.words[at], self.lexicon
        if form := lexicon.inflect(word, slot):
            return self._be(slot) if word == "be" and slot == "VBD" else form
        relatives = lexicon.relatives(word, SLOTS[slot]) if slot in _DERIVED_SLOTS else []
        return next(map(lexicon.usual_case, relatives), None)

    def _pronoun(self, name: str, source: range | None) -> Words | None:
        if source is not None and len(source) != 1:
            return tuple(self.reading.batch.tokens[at] for at in source)
        word = self.words[source[0]] if source else self._subject_word()
        row = _PRONOUN_ROW.get(word) or (_PRONOUN_ROW["they"] if not source and self._person() is Person.PLURAL else [])
        if not row:
            return (self.reading.batch.tokens[source[0]],) if source else None
        return (row[_PRONOUN_CLASSES.index(name)],)

    def _subject(self) -> int | None:
        """The head of the nearest noun phrase before the verb."""
        letters, first = self.reading.letters, self.reading.shapes.first(self._inside)
        earlier = range(self.at - 1, first - 1, -1)
        return next((at for at in earlier if letters[at] in "PNSM"), None)

    def _subject_word(self) -> str:
        subject = self._subject()
        return "" if subject is None else self.words[subject]

    def _person(self) -> Person:
        subject = self._subject()
        if subject is None:
            return Person.SINGULAR
        if self.reading.shapes.word(subject, -1) == "and" and self.reading.shapes.letter(subject, -2) in "NM":
            return Person.PLURAL
        by_number = Person.PLURAL if self.reading.letters[subject] == "S" else Person.SINGULAR
        return PERSON_OF_PRONOUN.get(self.words[subject], by_number)

    def _be(self, slot: str) -> str | None:
        if slot in ("VBP", "VBZ", "VBD"):
            return "is" if slot == "VBZ" else agreeing(self.lexicon, "was" if slot == "VBD" else "is", self._person())
        return self.lexicon.inflect("be", slot)

    def _slot_at(self, at: int, category: int) -> str | None:
        """The form that a token has, if it can be a word of this category."""
        word, tag = self.words[at], TAGS[self.reading.batch.tags[at]]
        if word in BE or (word == "'s" and tag == "VBZ"):
            return _SLOT_OF_BE.get(word, "VBP") if category == VERB else None
        slots = [slot for slot in SLOTS if SLOTS[slot] == category and self.lexicon.word_can_be(word, slot)]
        if "VBD" in slots and "VBN" in slots and tag != "VB":
            if self._word_before() in BE | HAVE | {"'s", "'d"}:
                return "VBN"
            return "VBP" if tag == "VBP" and "VB" in slots else "VBD"
        return tag if tag in slots or (tag == "VBP" and "VB" in slots) else next(iter(slots), None)

    def _inflected(self, place: int, lemma: str) -> str | None:
        """In the form of the word that it replaces, or of the verb that it comes to stand before."""
        wrong = list(range(self.at, self.end))
        if not wrong and self.at < self.bounds[-1] and self.reading.letters[self.at] in "VE":
            is_past = self.lexicon.word_can_be(self.words[self.at], "VBD VBN")
            finite = self._word_before() not in AUXILIARIES | {"to"}
            if is_past and finite:
                return self._be("VBD") if lemma == "be" else self.lexicon.inflect(lemma, "VBD")
        # The last of several words on the right stands for the last on the left: "{make* a photo|take* photo*}".
        later = any(element.choices[0].endswith("*") for element in self.change.right[:place])
        for at in wrong[::-1] if later else wrong:
            read_as = {"N": NOUN, "S": NOUN, "J": ADJECTIVE}.get(self.reading.letters[at], VERB)
            for category in dict.fromkeys([read_as, VERB, NOUN, ADJECTIVE]):
                slot = self._slot_at(at, category) if self.words[at] not in NOT else None
                if slot and lemma == "be" and category == VERB:
                    return self._be(slot)
                if slot and (form := self.lexicon.inflect(lemma, slot.replace("VBP", "VB"))):
                    return lemma if slot in ("VB", "VBP", "NN", "JJ") else form
        if lemma != "be":
            # "Believes" for "beliefs" is of another part of speech, and has the ending all the same.
            with_s = bool(wrong) and self.lexicon.word_can_be(self.words[wrong[-1]], "VBZ NNS")
            return (with_s and (self.lexicon.inflect(lemma, "NNS") or self.lexicon.inflect(lemma, "VBZ"))) or lemma
        return "be" if self._word_before() in AUXILIARIES | {"to"} else self._be("VBP")


def repairs(reading: Reading, pattern: Pattern, bounds: Bounds) -> list[list[Edit]]:
    """The fixes of a match, best first. Each is one edit, or several where words move."""
    by_change = [_Repair(reading, pattern, bounds, change).edits() for change in pattern.changes]
    return [list(edits) for edits in islice(product(*by_change), _MOST_FIXES)]
