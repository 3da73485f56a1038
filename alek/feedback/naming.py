"""The name that a teacher would put on the board for a flag. The names are in names.txt."""

import re
from collections.abc import Iterator
from functools import cache, cached_property
from importlib.resources import files
from typing import NamedTuple

from alek.feedback.concern import Surroundings
from alek.store import english
from alek.text.dictionary import UNLISTED
from alek.text.edits import join
from alek.text.syntax import classes
from alek.text.tags import NOUNS
from alek.text.terms import FUNCTION_FORMS
from alek.text.tokens import straighten

_NOTHING = "-"
_PLACEHOLDER = re.compile(r"\{(\w+)(\*?)\}")
_YEAR, _CLOCK = re.compile(r"(19|20)\d\d"), re.compile(r"\d\d?([:.]\d\d)?[ap]m|\d\d?[:.]\d\d|noon|midnight")
_DOUBLED, _LETTERS = re.compile(r"(.)\1"), re.compile(r"(?<![\w'])\w+")
_OPENING_WORDS = _CLAUSE_REACH = 4
_NOUN_CHOOSES, _USUALLY, _SELDOM = 0.1, 0.55, 0.05


class Name(NamedTuple):
    text: str
    needs_company: bool
    """It is so narrow that the next name serves better, unless several writers share it."""
    word: str
    """The word whose pattern it gives, as "suggest" in "suggest + -ing"; else empty."""


class _Line(NamedTuple):
    kinds: frozenset[str]
    conditions: list[tuple[str, bool, frozenset[str]]]
    """Each is a field, whether it must have one of the values or none of them, and the values."""
    name: str


@cache
def _lines() -> list[_Line]:
    text = files("alek.feedback").joinpath("names.txt").read_text("utf-8")
    rows = [[cell.strip() for cell in line.split("|")] for line in text.splitlines() if line and line[0] != "#"]
    return [_Line(frozenset(kinds.split()), list(map(_condition, tests.split())), name) for kinds, tests, name in rows]


def _condition(text: str) -> tuple[str, bool, frozenset[str]]:
    field, _, values = text.partition("=")
    known = english.notation().classes
    spelled_out = (word for value in values.split("/") for word in known.get(value, [value]))
    return field.rstrip("!"), not field.endswith("!"), frozenset(spelled_out)


def names_of(around: Surroundings) -> list[Name]:
    """The narrowest first. Only the last can stand without company. A flag without a fix has none."""
    flag, error, found = around.repair.flag, _Error(around), []
    for kinds, conditions, name in _lines() if flag.suggestions else ():
        if kinds.isdisjoint((flag.kind, "*")):
            continue
        if all(values.isdisjoint(error.values(field)) != wanted for field, wanted, values in conditions):
            text = _PLACEHOLDER.sub(lambda field: error.shown(field[1], bool(field[2])), name.lstrip("?"))
            found.append(Name(text, name.startswith("?"), error.word if name.startswith("{word} +") else ""))
            if not found[-1].needs_company:
                break
    return found


class _Error:
    """The fields that names.txt asks about."""

    def __init__(self, around: Surroundings) -> None:
        self.around, self.lexicon = around, around.repairs.model.lexicon
        repair = around.repair
        first, last = (repair.at, repair.end - 1) if repair.new else (None, None)
        self.places = {"first": first, "last": last, "before": around.before, "next": repair.end, "head": around.head}

    @cached_property
    def owners(self) -> list[int]:
        listed, governor = self.around.listed, self.around.governor
        return governor if set(listed) <= set(governor) else listed

    @cached_property
    def word(self) -> str:
        """An adjective keeps its form, as in "interested in"."""
        around = self.around
        is_adjective = bool(self.owners) and around.word(around.past_adverbs(self.owners[0] - 1, -1)) in classes.BE
        words = (
            around.word(at) if is_adjective and around.tag(at) == "VBN" else around.lemma(at) for at in self.owners
        )
        return " ".join(words)

    def values(self, field: str) -> set[str]:
        around = self.around
        if field == "sign":
            return self._signs
        if field == "word":
            return {self.word or _NOTHING}
        if field == "old":
            words = "+".join(around.old)
            return {words or _NOTHING, f"{self.lexicon.headword(words)}*", *_family(words)}
        if field == "new" and len(around.new) != 1:
            return {"+".join(around.new) or _NOTHING}
        at = self.places["first" if field == "new" else field]
        if at is None or not (word := around.word(at)):
            return {_NOTHING}
        shape = "YEAR" if _YEAR.fullmatch(word) else "CLOCK" if _CLOCK.fullmatch(word) else word
        return {word, around.tag(at), f"{around.lemma(at)}*", *_family(word), shape}

    def shown(self, field: str, as_headword: bool) -> str:
        around, lexicon = self.around, self.lexicon
        if field == "word":
            return self.word
        if field == "phrase":
            article = around.word(around.repair.end) in ("a", "an", "the")
            return f"{around.word(around.repair.end)} " * article + self.shown("head", False)
        if field in ("text", "fix"):
            whole = around.repair.flag.text if field == "text" else around.repair.flag.suggestions[0]
            return _LETTERS.sub(lambda word: lexicon.usual_case(word[0]), " ".join(straighten(whole).lower().split()))
        if field == "stem":
            lemma = around.lemma(around.repair.at)
            return lexicon.usual_case(lemma if around.new[0].startswith(lemma[:-1]) else around.new[0])
        if field in ("old", "new"):
            words = around.old if field == "old" else around.new
            if as_headword and len(words) == 1 and self._is_inflected_alike:
                words = [lexicon.inflect(words[0], "VB") or words[0]]
            return join([lexicon.usual_case(word) for word in words]) if words else ""
        at = self.places[field]
        return "" if at is None else lexicon.usual_case(around.lemma(at) if as_headword else around.word(at))

    @property
    def _is_inflected_alike(self) -> bool:
        """The slip "said" for "told" is "say" for "tell", but "where" for "were" is not "where" for "be"."""
        around, old = self.around, " ".join(self.around.old)
        slot = around.tag(around.repair.at)
        return slot in ("VBZ", "VBD", "VBN", "VBG") and (
            self.lexicon.word_can_be(old, slot) or "irregular" in self._signs
        )

    @cached_property
    def _signs(self) -> set[str]:
        signs = dict(self._signs_in_letters()) | dict(self._signs_in_sentence())
        return {sign for sign, holds in signs.items() if holds}

    def _signs_in_letters(self) -> Iterator[tuple[str, bool]]:
        around, lexicon = self.around, self.lexicon
        old, new = (join(words) if words else "" for words in (around.old, around.new))
        letters = _DOUBLED.sub(r"\1", old), _DOUBLED.sub(r"\1", new)
        is_unknown = len(around.old) == 1 and old.isalpha() and lexicon.dictionary.size(old) == UNLISTED
        is_past = around.tagged(around.repair.at, "VBD VBN") and not new.endswith("ed")
        yield "unknown", is_unknown and len(around.new) == 1
        yield "english", not is_unknown
        yield "irregular", is_unknown and is_past and old.endswith("ed")
        yield "double-letter", old != new and letters[0] == letters[1]
        yield "ie", old != new and old.replace("ei", "ie") == new.replace("ei", "ie")
        yield "spaces", old != new and re.sub("[ -]", "", old) == re.sub("[ -]", "", new)
        yield "apostrophe", "'" in new and old in (new.replace("'", ""), new.removesuffix("'s"))
        yield "capital", any(token[0].isupper() for token in around.repair.new)
        yield "uncounted", old in (f"{new}s", f"{new}es") and bool(lexicon.mass[lexicon.id(new)])
        yield "plural-adjective", old == f"{new}s" and around.tag(around.repair.at) == "JJ"
        is_swapped = new in (old.removesuffix("ing") + "ed", old.removesuffix("ed") + "ing")
        yield "ed-for-ing", is_swapped and around.tag(around.repair.at) == "JJ"

    def _signs_in_sentence(self) -> Iterator[tuple[str, bool]]:
        around, repair = self.around, self.around.repair
        earlier = [around.word(at) for at in range(repair.at - _CLAUSE_REACH, repair.at)]
        opener = repair.at - 1
        while around.tagged(opener, "JJ JJS RBS NN") and around.word(opener) not in classes.FOR_SEVERAL:
            opener -= 1
        preposition = "".join(around.new[:1])
        is_question = not classes.QUESTION_WORDS.isdisjoint(earlier)
        is_first = bool(self.owners) and self.owners[-1] < repair.at
        yield "sure", not repair.flag.fix_is_guess
        yield "bound", is_first and (bool(around.listed) or around.takes_the_fix(self.owners[-1]))
        yield "usually-the", around.share(around.head, "determiner:the") >= _USUALLY
        yield "seldom-a", around.tag(around.head) == "NN" and around.share(around.head, "determiner:a") < _SELDOM
        is_listed = around.head in around.listed
        yield "noun-chooses", is_listed or around.share(around.head, f"governor:{preposition}") >= _NOUN_CHOOSES
        yield "collocation", around.tagged(around.head, NOUNS) and len(around.old) == 1
        yield "opening", repair.at - repair.sentence.start <= _OPENING_WORDS
        yield "after-if", not {"if", "when", "until"}.isdisjoint(earlier)
        yield "after-one-of", "one of" in " ".join([*earlier, around.word(opener)])
        yield (
            "after-several",
            around.word(opener) in classes.FOR_SEVERAL | {"some", "all"} or around.tag(opener) == "CD",
        )
        yield "after-one", around.word(opener) in classes.FOR_ONE
        yield "question-order", is_question and bool(around.old) and around.old[0] in classes.AUXILIARIES
        yield "adverb-moved", any(around.tag(at) == "RB" for at in range(repair.at, repair.end))


def _family(word: str) -> list[str]:
    """The lexicon lacks some forms of "be" and "have"."""
    return [f"{form}*" for form in FUNCTION_FORMS.get(word, ())[:1]]
