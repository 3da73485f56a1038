"""From a pattern's text to its elements."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from alek.flag import WIDEST
from alek.text.markup import CORRECTION
from alek.text.tokens import split_words

GRAMMATICAL_CLASSES = frozenset(
    "VERB VERB-ing VERB-ed VERB-s ANYVERB FINITE NOUN NOUNS NAME ADJ ADJ-er ADJ-est ADV DET POSS OBJ NUM YEAR PREP"
    " ANY SINGULAR INFINITIVE GERUND PARTICIPLE PAST PRESENT LINKING_THAT CAPITAL HYPHENATED REPEATED UNCOUNTED PROPER"
    " DATE SMALL_NUMBER SHORT_ADJ ENDS-ly FORM-base FORM-s FORM-past FORM-participle FORM-ing FORM-noun FORM-adj"
    " FORM-er ENDS-ed WORD QUESTION".split()
)
"""A token's tag and forms decide these. Other classes of one word are lists."""
POINTS = frozenset("START END FIRST LAST AFTER_CLAUSE".split())
"""They say something of a place between two words, and match no word."""
PHRASES = POINTS | frozenset("NP PERSON THING PLACE TIME MOD CLAUSE DURATION PAST_TIME ... ANYTHING".split())
WordClasses = Mapping[str, frozenset[str]]


class NotationError(ValueError):
    """Says what is wrong. Whoever read the text adds where."""


class Element(NamedTuple):
    """One step of a pattern."""

    choices: tuple[str, ...]
    """As they were written."""
    names: frozenset[str]
    """A token that has one of these names fits."""
    phrases: tuple[str, ...]
    optional: bool = False
    negated: bool = False
    conditions: tuple["Element", ...] = ()
    """What the same token must be as well, or must not be."""

    def fits(self, names: frozenset[str]) -> bool:
        if self.names.isdisjoint(names):
            return False
        return not self.conditions or all(one.names.isdisjoint(names) == one.negated for one in self.conditions)

    @property
    def is_one_token(self) -> bool:
        return not (self.phrases or self.optional or self.negated)


class Change(NamedTuple):
    """The elements `first:end` are the mistake, and `right` stands for its repair."""

    first: int
    end: int
    right: tuple[Element, ...]


class Pattern(NamedTuple):
    elements: tuple[Element, ...]
    changes: tuple[Change, ...]

    def corrected(self) -> "Pattern":
        """The pattern of the right usage. Its changes lead back to the wrong one."""
        elements: list[Element] = []
        changes, done = [], 0
        for first, end, right in self.changes:
            elements += self.elements[done:first]
            changes.append(Change(len(elements), len(elements) + len(right), self.elements[first:end]))
            elements += right
            done = end
        return Pattern((*elements, *self.elements[done:]), tuple(changes))


class Notation:
    """Reads patterns that may name the given classes of words."""

    def __init__(self, classes: WordClasses) -> None:
        self.classes = classes
        self._elements_of = lru_cache(None)(self._read_word)  # a table repeats a few thousand words

    def pattern(self, text: str) -> Pattern:
        plain, *rest = CORRECTION.split(text)
        elements, changes = list(self._elements(plain)), []
        for wrong, right, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            if wrong.split() == right.split():
                raise NotationError(f"both sides of {{{wrong}|{right}}} are the same")
            first = len(elements)
            elements += self._elements(wrong)
            if sum(one.is_one_token for one in elements[first:]) > WIDEST:
                raise NotationError(f'"{wrong}" is too long; a flag spans at most three words, so move some outside')
            changes.append(Change(first, len(elements), self._elements(right)))
            elements += self._elements(after)
        if not any(element.is_one_token for element in elements):
            raise NotationError("a pattern needs at least one word, or class of words, that must be there")
        return Pattern(tuple(elements), tuple(changes))

    def _elements(self, text: str) -> tuple[Element, ...]:
        return tuple([element for word in text.split() for element in self._elements_of(word)])

    def _read_word(self, word: str) -> tuple[Element, ...]:
        if not frozenset("{|}").isdisjoint(word):
            raise NotationError(f'"{word}" is not part of a whole {{wrong|right}}')
        if "+" in (meaning := min(self.classes.get(word, ()), default="")):
            return self._elements_of(meaning)  # a name for a long chain of conditions
        if len(parts := word.split("+")) > 1 and all(parts):
            return (self._with_conditions(parts),)
        negated, optional = word.startswith("!") and len(word) > 1, word.endswith("?") and word[-2:] not in ("?", "/?")
        choices = word[negated : len(word) - optional].split("/")
        if word.startswith("#"):
            raise NotationError("a comment needs a line of its own")
        if not all(choices):
            raise NotationError(f'"{word}" has an empty choice')
        if len(choices) == 1 and not negated and _is_word(choices[0]):
            # A text has "don't" and "well-known" as several tokens.
            return tuple(self._element([token], optional, False) for token in split_words(choices[0]))
        return (self._element(choices, optional, negated),)

    def _with_conditions(self, parts: list[str]) -> Element:
        first, *rest = elements = [element for part in parts for element in self._elements_of(part)]
        if len(elements) > len(parts) or any(element.phrases for element in elements):
            raise NotationError(f'"{"+".join(parts)}" joins phrases; + joins only what is said of one word')
        return first._replace(optional=rest[-1].optional, conditions=tuple(rest))

    def _element(self, choices: list[str], optional: bool, negated: bool) -> Element:
        names: set[str] = set()
        for choice in choices:
            if choice in self.classes or choice in GRAMMATICAL_CLASSES:
                names.add(choice)
            elif _is_class_name(choice) and choice not in PHRASES:
                raise NotationError(f"there is no class {choice}; write a word in small letters")
            elif choice not in PHRASES:
                names.add(choice.lower())
        phrases = tuple(choice for choice in choices if choice in PHRASES)
        return Element(tuple(choices), frozenset(names), phrases, optional, negated)


def _is_class_name(choice: str) -> bool:
    return len(choice) > 1 and choice[:2].isalpha() and choice[:2].isupper()


def _is_word(choice: str) -> bool:
    return choice[0].isalpha() and not choice.endswith("*") and not _is_class_name(choice) and choice != "n't"


def read_classes(text: str, known: WordClasses | None = None) -> dict[str, frozenset[str]]:
    """Lines of the form NAME = WORD WORD ..."""
    classes = dict(known or {})
    for line in text.replace("\n ", " ").splitlines():
        if line.strip() and not line.startswith("#"):
            name, _, words = line.partition("=")
            classes[name.strip()] = frozenset().union(*(classes.get(word, [word]) for word in words.split()))
    return classes
