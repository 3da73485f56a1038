"""The form that a verb takes with a subject."""

from enum import Enum
from functools import lru_cache

from alek.text.lexicon import Lexicon
from alek.text.syntax.classes import BE, IN_FULL


class Person(Enum):
    """What a subject asks of its verb. "You" counts as plural."""

    FIRST = 0
    SINGULAR = 1
    PLURAL = 2
    EITHER = 3
    """Both a singular and a plural verb are right, as with "the team"."""
    UNKNOWN = 4


PERSON_OF_PRONOUN = {
    "i": Person.FIRST,
    **dict.fromkeys(["he", "she", "it"], Person.SINGULAR),
    **dict.fromkeys(["we", "you", "they"], Person.PLURAL),
}
_PRESENT_BE, _PAST_BE, _HAVE = ("am", "is", "are"), ("was", "was", "were"), ("have", "has", "have")
_IRREGULAR = {form: row for row in (_PRESENT_BE, _PAST_BE, _HAVE) for form in row}
_IRREGULAR |= {"'m": _PRESENT_BE, "'re": _PRESENT_BE, "'ve": _HAVE}


@lru_cache(1 << 14)
def base_form(lexicon: Lexicon, verb: str) -> str:
    """A word that is no verb stays as it is."""
    return "be" if verb in BE else "have" if verb == "'ve" else lexicon.inflect(verb, "VB") or verb


def agreeing(lexicon: Lexicon, verb: str, person: Person) -> str:
    """A finite verb as it goes with the subject. A form that shows no person, such as "put" or "went", stays."""
    if person in (Person.EITHER, Person.UNKNOWN):
        return verb
    if verb in _IRREGULAR:
        form = _IRREGULAR[verb][person.value]
        return verb if form == IN_FULL.get(verb) else form
    if lexicon.word_can_be(verb, "VBD") or not lexicon.word_can_be(verb, "VB VBZ") or verb == "be":
        return verb
    return present(lexicon, verb, person)


def present(lexicon: Lexicon, verb: str, person: Person) -> str:
    plain = base_form(lexicon, verb)
    if plain == "be":
        return agreeing(lexicon, "is", person)
    return (lexicon.inflect(plain, "VBZ") or verb) if person is Person.SINGULAR else plain


def past(lexicon: Lexicon, verb: str, person: Person) -> str | None:
    return agreeing(lexicon, "was", person) if verb in BE else lexicon.inflect(verb, "VBD")


@lru_cache(1 << 14)
def differ_in_person(lexicon: Lexicon, verb: str, other: str) -> bool:
    """Whether two forms are one verb in one tense, for different subjects."""
    persons = (Person.FIRST, Person.SINGULAR, Person.PLURAL)
    return verb != other and any(agreeing(lexicon, verb, person) == other for person in persons)


def are_past_variants(lexicon: Lexicon, one: str, other: str) -> bool:
    """As "learnt" and "learned" are. Both serve as participles, though the lexicon may list only one."""
    spelled_so = any(short.endswith("t") and long.endswith("ed") for short, long in ((one, other), (other, one)))
    if not (spelled_so and all(lexicon.can_be(lexicon.id(word), "VBD") for word in (one, other))):
        return False
    return base_form(lexicon, one) == base_form(lexicon, other)
