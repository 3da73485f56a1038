"""The subject of a verb, where the shape of the sentence leaves little doubt."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array
from alek.text.syntax import classes
from alek.text.syntax.shapes import NOUN_PHRASE, PREPOSITION_PHRASE, Shapes
from alek.text.syntax.verbs import PERSON_OF_PRONOUN, Person

_NP, _PP = NOUN_PHRASE, PREPOSITION_PHRASE
_VERB_GROUP = r"(?:R?(?:mR?B|V)R{0,2}(?:[EGB]R?){0,2}(?:TB)?)"
_COMPLEMENT = rf"(?:P?(?:{_NP}|J)?R{{0,2}}{_PP}{{0,2}})"
_RELATIVE = rf"(?:(?:[Wtw](?:{_NP}|P)?|P){_VERB_GROUP}{_COMPLEMENT}I?|[EG]{_PP}{{1,2}}|(?<=[DJ]S)E(?=V))"
_ASIDE = r"(?:\([^()]*\)|,e,?[^,Vm]+,|,W[^,]+,|,(?:R|IN|RRI[^,Vm]+),)"
_HEAD = rf"(?P<head>{_NP}|Q(?=o)|P(?=&)|G{_NP}?)(?P<joined>&(?:{_NP}|P))?"
_STATEMENT = re.compile(rf"{_HEAD}(?P<tail>{_PP}{{0,3}}{_RELATIVE}?{_ASIDE}?)R{{0,2}}(?P<verb>[VB])")
_INVERTED = re.compile(rf"R?(?P<head>{_NP}|Q(?=o)|P)(?P<joined>&(?:{_NP}|P))?(?P<tail>{_PP}{{0,2}})")
_AFTER_THERE = re.compile(rf"R{{0,2}}(?P<head>{_NP})(?P<joined>(?!))?(?P<tail>)")
_OF_PHRASE = re.compile(rf"o(?:{_NP}|P)")
_INTRODUCTION = re.compile(r"(?:[IRcwT][^,]*|[DJ][NS]),")
_QUESTION_OPENING = re.compile(r"(?:[&cR],?|I[^,Vm]+,)?(?:w[JR]?|W)?")
_GERUND = re.compile(r"G(?:[DJ]*[NSM])?")
_ONE_THING = re.compile(r"Q|DR?J*N+(?![NS])")
_SECOND_VERB = re.compile(r"R*[EG]?R*J?[Vm]")
_LONGEST_TIME, _UNCOUNTED_SHARE = 4, 0.04
"""Tokens in an opening such as "two years ago"; and the share of a noun's uses with "a" below which it needs none."""
_ALSO_CONJUNCTIONS = frozenset("until till since before after as than once".split())


class Subject(NamedTuple):
    start: int
    head: int
    end: int
    """Past the head, or past what "and" joins to it."""
    person: Person
    sure: bool
    """Else it is only the likeliest reading."""


class Statement(NamedTuple):
    found: re.Match[str]
    """A noun phrase with all that belongs to it, and a verb."""
    opens: bool
    """A clause surely begins with it."""


class Syntax(Shapes):
    def subject(self, verb: int) -> Subject | None:
        if verb in self.statements and not self._is_misread(self.statements[verb].found):
            found, opens = self.statements[verb]
            subject = self._subject(found)
            return subject if opens else subject._replace(sure=False)
        if verb in self.other_subjects:
            return self.other_subjects[verb]
        at = self.pronoun_subjects.item(verb)
        return Subject(at, at, at + 1, PERSON_OF_PRONOUN[self.word(at)], True) if at >= 0 else None

    def person(self, verb: int) -> Person:
        subject = self.subject(verb)
        return subject.person if subject else Person.UNKNOWN

    @cached_property
    def pronoun_subjects(self) -> Array:
        """For each token, the subject pronoun that stands before it with at most an adverb between, or -1."""
        batch = self.batch
        # After an auxiliary it is the subject of that, and after "and" it may be one of two.
        free = ~batch.shift(batch.among(classes.AUXILIARIES | classes.NOT | {"dare", "and", "or", "nor"}), -1)
        free |= batch.shift(batch.among("and"), -1) & ~batch.shift(self.shaped("NSMP"), -2)
        numeral = batch.among("i") & batch.shift(
            batch.capitalized & self.shaped("MN") & ~batch.among(classes.NAMED_TIMES), -1
        )
        symbol = batch.among("i") & ~batch.capitalized
        opening = (batch.position == 0) | batch.shift(self.shaped("ctw"), -1)
        pronoun = batch.among("i he she we they") & free & ~numeral & ~symbol | batch.among("it you") & opening
        pronoun &= ~batch.compounded
        index = np.arange(len(batch))
        over_adverb = batch.shift(pronoun, -2) & batch.shift(self.shaped("R"), -1)
        return np.select([batch.shift(pronoun, -1), over_adverb], [index - 1, index - 2], -1)

    @cached_property
    def statements(self) -> dict[int, Statement]:
        """By verb. They are many, so their subjects are worked out only when asked for."""
        matches = ((self.match(_STATEMENT, at), opens) for at, opens in self._openings())
        return {found.start("verb"): Statement(found, opens) for found, opens in matches if found}

    @cached_property
    def other_subjects(self) -> dict[int, Subject]:
        """By verb: the nouns before "who", and the subjects that stand after their verb."""
        return dict([*self._of_relatives(), *self._after_there(), *self._of_questions()])

    def may_be_subjunctive(self, verb: int) -> bool:
        """As in "if he were" and "we ask that he stay"."""
        subject, word = self.subject(verb), self.word(verb)
        start = subject.start if subject and subject.start < verb else self._likely_subject_start(verb)
        earlier = range(max(self.first(verb), start - 5), start)
        if word == "were":
            unreal = {"if", "wish", "though", "suppose", "imagine", "unless", "rather", "whether"}
            return any(self.verb_lemma(at) in unreal for at in earlier) or self.word(verb, -2) == "as"
        if word != self.verb_lemma(verb):
            return False
        reach = earlier if self.word(start, -1) == "that" else earlier[-1:]
        return any(self.verb_lemma(at) in classes.DEMANDS for at in reach)

    def _likely_subject_start(self, verb: int) -> int:
        start = self.clause_start(verb)
        return start if self.word(start, -1) == "that" else max(verb - 1, self.first(verb))

    def _places(self, mask: Array) -> list[int]:
        return list(np.flatnonzero(mask).tolist())

    def _openings(self) -> Iterator[tuple[int, bool]]:
        """Where a clause may begin with a noun phrase, and whether one surely begins there."""
        batch = self.batch
        nominal = self.shaped("DJCNSMQG") | self.shaped("P") & batch.shift(self.shaped("&"), 1)
        linking = self.shaped("c") | batch.among("when") | self.shaped("t") & batch.shift(self.shaped("VBJEG"), -1)
        linking |= batch.among("and so") & batch.shift(self.shaped(","), -1) & batch.shift(self.shaped("D"), 1)
        for at in self._places(nominal & ((batch.position == 0) | batch.shift(linking, -1))):
            yield at, self.word(at, -1) != "and"
        for at in self._places(nominal & batch.shift(self.shaped(","), -1)):
            if (found := self.match(_INTRODUCTION, self.first(at))) and found.end() == at:
                yield at, True
        time = batch.among(classes.NAMED_TIMES | classes.PERIODS) | self.shaped("C") & batch.shift(
            batch.among("in"), -1
        )
        timed = batch.shift(time, -1) & (batch.position <= _LONGEST_TIME)
        yield from (
            (at, False) for at in self._places(self.shaped("D") & timed & (batch.previous(self.shaped("VBGEm")) < 0))
        )
        thinking = batch.among("think believe hope guess") & batch.shift(batch.among("i we"), -1)
        yield from ((at, True) for at in self._places(nominal & batch.shift(thinking, -1)))

    def _is_misread(self, found: re.Match[str]) -> bool:
        """Whether the verb may have another subject, inside what was taken for one."""
        at, verb, tail = found.start(), found.start("verb"), found["tail"]
        if self.letters[at] == "G" and (at > self.first(at) or "V" in tail or not _GERUND.fullmatch(found["head"])):
            return True
        if not self.word(verb).isalpha() or self.word(verb, -1) in classes.NOT or self.match(_SECOND_VERB, verb, 1):
            return True
        if not tail:
            return False
        opens_with_time = tail[0] == "P" and self.word(found.end("head") - 1) in classes.PERIODS
        opens_with_time &= self.word(at) != "the"
        linked = not _ALSO_CONJUNCTIONS.isdisjoint(self.words(*found.span("tail"))) and tail[-1] not in ",)"
        return opens_with_time or linked or self._reports(*found.span("tail"))

    def _reports(self, first: int, end: int) -> bool:
        return any(
            self.letters[at] in "VBEG"
            and self.letters[at + 1] in "DJNSMP"
            and self.verb_lemma(at) in classes.REPORTING_VERBS
            for at in range(first, end)
        )

    def _of_relatives(self) -> Iterator[tuple[int, Subject]]:
        """The noun before "who", unless an earlier noun could be meant."""
        batch = self.batch
        relative = batch.among("who which that") & self.shaped("Wt") & batch.shift(self.shaped("NS"), -1)
        for at in self._places(relative & batch.shift(self.shaped("V"), 1)):
            start = head = at - 1
            while self.letter(start, -1) in "DJCNSM'":
                start -= 1
            if self.letter(start, -1) not in "oI&r,EG":
                yield at + 1, Subject(start, head, at, self._number(start, head), self.word(at) == "who")

    def _after_there(self) -> Iterator[tuple[int, Subject]]:
        batch = self.batch
        there = batch.among("there")
        asking = batch.shift(there, 1) & (batch.position == 0)
        for verb in self._places(batch.among("is are was were") & (batch.shift(self.shaped("X"), -1) | asking)):
            if found := self.match(_AFTER_THERE, verb, 1 + int(asking[verb])):
                subject = self._subject(found)
                # A list takes either: "there are a bed and a desk".
                listed = any(letter in "&," for letter in self.letters[subject.end : self.end(verb)])
                unclear = listed and subject.person is Person.SINGULAR
                yield verb, subject._replace(person=Person.UNKNOWN) if unclear else subject

    def _of_questions(self) -> Iterator[tuple[int, Subject]]:
        for mark in self._places(self.batch.among("?") & (self.batch.remaining == 0)):
            opening = self.match(_QUESTION_OPENING, self.first(mark))
            verb = opening.end() if opening else mark
            if self.word(verb) in classes.AUXILIARIES and (found := self._inverted_subject(verb, mark)):
                yield verb, self._subject(found)

    def _inverted_subject(self, verb: int, mark: int) -> re.Match[str] | None:
        found = self.match(_INVERTED, verb, 1)
        if not found or self.word(verb) in classes.FINITE_BE or found["head"] == "P":
            return found
        end, ids = found.end("head"), self.lexicon.ids(self.batch)
        if self.lexicon.can_be(ids[end:mark], "VB VBN").any():
            return found
        # In "does the ticket cost?", the main verb passes for a noun.
        return _INVERTED.match(self.letters, verb + 1, end - 1) if self.lexicon.can_be(ids[end - 1], "VB") else None

    def _names_one_thing(self, found: re.Match[str]) -> bool:
        """Two bare nouns that are said to be one thing, as in "fish and chips is a dish"."""
        verb, bare = found.end() - 1, not {"D", "P"} & set(found["head"] + found["joined"])
        return bare and self.word(verb) in ("is", "was") and self.match(_ONE_THING, verb, 1) is not None

    def _subject(self, found: re.Match[str]) -> Subject:
        start, end = found.span("head")
        if found["joined"]:
            # "Fish and chips" may be one thing, but two people or two phrases with determiners are not.
            joined = found["joined"][1:]
            names = found["head"] == joined == "M" and self.word(end) in ("and", "et")
            relatives = classes.RELATIVES.issuperset([self.word(end - 1), self.word(found.end("joined") - 1)])
            apart = names or relatives or found["head"] == "P" or joined[-1] == found["head"][-1] == "S"
            apart = apart or (joined[0] in "DP" and joined[-1] != "M")
            person = Person.PLURAL if apart and self.word(start) not in ("each", "every") else Person.UNKNOWN
            if self._names_one_thing(found):
                person = Person.EITHER
            return Subject(start, end - 1, found.end("joined"), person, self.letters[start] != "G")
        head = start if self.letters[start] == "G" else end - 1
        person = self._number(start, head)
        if person is Person.SINGULAR and "&" in re.split(r"[,(]", found["tail"])[0]:
            person = Person.UNKNOWN
        ambiguous = found["head"] == "GS"  # "growing children" may be a noun phrase
        return Subject(start, head, end, person, self.letters[head] != "M" and not ambiguous)

    def _number(self, start: int, head: int) -> Person:
        word, letter = self.word(head), self.letters[head]
        if letter == "P":
            return PERSON_OF_PRONOUN.get(word, Person.UNKNOWN)
        counts_itself = word in classes.FIGURES and self.word(start) in ("the", "this", "that")
        if word in classes.AMOUNTS and self.word(head, 1) == "of" and not counts_itself:
            return self._number_of_whole(head)
        if letter in "QG":
            return Person.SINGULAR if letter == "G" or word in ("one", "each") else Person.PLURAL
        if word in classes.COLLECTIVES:
            return Person.EITHER
        if counts_itself:
            return Person.SINGULAR
        if word in classes.OF_EITHER_NUMBER or not word.isalpha():
            return Person.UNKNOWN
        if word.endswith("ics") and word not in classes.SINGULAR_IN_S and not self._is_counted(word[:-1]):
            return Person.UNKNOWN  # "kinetics", but not "topics"
        if letter == "N" and (
            self.letter(head, -1) == "S" or (self.batch.capitalized[head] and head > self.first(head))
        ):
            return Person.UNKNOWN  # it may be a verb, or a title
        leading = set(self.words(start, head)) if "'" not in self.letters[start:head] else set()
        if letter == "S" and word not in classes.SINGULAR_IN_S:
            one_amount = word in classes.MEASURES and head > start
            titled = self.batch.capitalized[head] and (head > self.first(head) or self.batch.tokens[head].isupper())
            return Person.UNKNOWN if one_amount or titled or leading & classes.FOR_ONE else Person.PLURAL
        if letter == "M":
            return Person.UNKNOWN if word.endswith("s") or self.letters[start] == "D" else Person.SINGULAR
        # With "many student" or a bare "student", it is the noun that is wrong.
        uncounted = self.lexicon.mass[self.lexicon.id(word)] or not self._is_counted(word)
        determined = self.letters[start] == "D" and self.word(start) not in ("some", "all", "no", "any")
        alone = word.endswith(("one", "body", "thing")) and word.startswith(("every", "some", "any", "no"))
        if leading & classes.FOR_SEVERAL or "C" in self.letters[start:head] or not self.lexicon.id(word):
            return Person.UNKNOWN
        return Person.SINGULAR if uncounted or determined or alone or word in classes.SINGULAR_IN_S else Person.UNKNOWN

    def _is_counted(self, noun: str) -> bool:
        own = self.lexicon.id(noun)
        nominal = self.lexicon.can_be(own, "NN")
        return bool(nominal and self.lexicon.after_article[own] >= _UNCOUNTED_SHARE * self.lexicon.count[own])

    def _number_of_whole(self, amount: int) -> Person:
        whole = self.match(_OF_PHRASE, amount, 1)
        if not whole or self.word(amount) == "majority":
            return Person.UNKNOWN
        if whole[0] == "oP":
            return Person.PLURAL if self.word(amount, 2) in ("us", "them", "you") else Person.UNKNOWN
        person = self._number(amount + 2, whole.end() - 1)
        return Person.UNKNOWN if person is Person.SINGULAR and self.letter(whole.end() - 1, 1) in "&,o" else person
