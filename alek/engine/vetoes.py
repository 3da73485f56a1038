"""Findings that must not become flags or fixes, whatever the counts say.

A check cannot tell a rare but right construction from an error, nor a likelier sentence from the writer's own.
"""

from collections.abc import Sequence
from functools import lru_cache

from alek.checks.base import Finding, Page
from alek.checks.rules.rule import PERSON_SHARE, is_said_of_people, uses
from alek.text.lexicon import Lexicon
from alek.text.syntax import classes, meanings
from alek.text.syntax.shapes import NOUN_OR_PRONOUN
from alek.text.syntax.verbs import Person, agreeing, are_past_variants, base_form, differ_in_person

_LEADING_SHARE = 0.5
"""A fix with this share of the best preference at its token is why the token is suspected."""
_AS_GOOD = {("also", "and"), ("outside", "out"), ("inside", "in")}
"""The second is only the commoner word."""
_ARTICLES = ("a", "an", "the")
_PLACING = ("in", "on", "at")
_IDIOM_USES, _IDIOM_SHARE = 15, 0.15
"""A set phrase ends this many clauses of edited text, and this share of those that its rival ends."""
_NAMING_SHARE, _NAMING_PRIOR = 0.1, 10
"""After "the problem is", a clause is this common, out of the uses and so many more. After "the food is" it is not."""


def _is_set_phrase(page: Page, at: int, old: str, new: str) -> bool:
    """As "in hospital" and "at the weekend" are. The corpus is mostly American, so it has their rivals more often."""
    syntax, first = page.syntax, at - (not old)
    noun = at + bool(old) + (bool(old) and syntax.word(at, 1) == "the")
    if syntax.letter(at, first - at) != "I" or syntax.letter(at, noun - at) not in "NS":
        return False
    if syntax.letter(noun, 1) in "NSo'":
        return False
    written, fixed = (
        syntax.words(first, noun + 1),
        [*syntax.words(first, at), new, *syntax.words(at + bool(old), noun + 1)],
    )
    own, rival = (uses(page, *phrase, ".") + uses(page, *phrase, ",") for phrase in (written, fixed))
    return own >= max(_IDIOM_USES, _IDIOM_SHARE * rival)


def _is_wished(page: Page, verb: int, subject_size: int) -> bool:
    """After "I wish", "I would rather" and "if only", the past tense speaks of the present."""
    before = [page.syntax.word(verb, step - subject_size) for step in (-2, -1)]
    return before[1] in ("wish", "wishes", "rather") or before in (["if", "only"], ["high", "time"])


def _verb_is_right(page: Page, at: int, old: str, new: str) -> bool:
    syntax, lexicon = page.syntax, page.lexicon
    if base_form(lexicon, old) != base_form(lexicon, new):
        return False
    if old.endswith("ing") and new.endswith("ed") and syntax.word(at, -1) in ("very", "so", "quite", "really"):
        return not is_said_of_people(page, at)  # news is worrying, and cannot be worried
    if syntax.letters[at] not in "VBE":
        return False
    if (
        syntax.word(at, -1) in classes.NOT | classes.AUXILIARIES
        and old != base_form(lexicon, old)
        and syntax.ends_short_clause(at)
    ):
        return True
    subject = syntax.subject(at)
    wished = _is_wished(page, at, at - subject.start if subject else 1)
    if wished and lexicon.word_can_be(old, "VBD") and lexicon.word_can_be(new, "VB VBZ"):
        return True
    if not differ_in_person(lexicon, old, new):
        return subject is not None and syntax.may_be_subjunctive(at)
    if syntax.may_be_subjunctive(at):
        return True
    if subject is None or subject.person is Person.UNKNOWN:
        return False
    return subject.person is Person.EITHER or (subject.sure and agreeing(lexicon, old, subject.person) == old)


def _is_optional(page: Page, at: int, old: str, new: str) -> bool:
    """British English has "which" where American prefers "that", and both have "help someone to"."""
    syntax = page.syntax
    if (old, new) in _AS_GOOD:
        return True
    if old.endswith(("self", "selves")) and syntax.word(at, -1) in classes.SUBJECT_PRONOUNS:  # "you yourself"
        return True
    if (old, new) == ("which", "that"):
        return syntax.letter(at, -1) in "NS"
    return (
        (old, new) == ("to", "")
        and syntax.letter(at, 1) == "B"
        and any(syntax.word(at, -step).startswith("help") for step in (1, 2, 3))
    )


def _names_the_subject(page: Page, at: int, old: str, new: str) -> bool:
    """In "our concern is safety", the noun says what the concern is, and "safe" would describe it."""
    syntax, count = page.syntax, page.model.ngrams.count
    if syntax.word(at, -1) not in ("is", "was") or syntax.letters[at] != "N":
        return False
    if not page.lexicon.word_can_be(new, "JJ") or not (statement := syntax.statements.get(at - 1)):
        return False
    openings = [(syntax.word(statement.found.end("head") - 1), be) for be in ("is", "was")]
    naming = sum(count(*opening, link) for opening in openings for link in ("that", "to", "whether", "how", "what"))
    return naming >= _NAMING_SHARE * (sum(count(*opening) for opening in openings) + _NAMING_PRIOR)


def _names_an_office(page: Page, at: int) -> bool:
    """As in "the post of secretary", and not in "the position of the sun"."""
    syntax, count = page.syntax, page.model.ngrams.count
    if syntax.word(at, -1) != "of" or syntax.word(at, -2) not in classes.OFFICES:
        return False
    phrase = syntax.match(NOUN_OR_PRONOUN, at)
    head = syntax.word(phrase.end() - 1 if phrase else at)
    return count(head, "who") + 1 > PERSON_SHARE * count(head)  # a rare noun gets the benefit of the doubt


def _is_right_as_written(page: Page, at: int, old: str, new: str) -> bool:
    """The fix of one word would only put one right thing for another."""
    if not old and new in _ARTICLES:
        return _names_an_office(page, at) or _is_set_phrase(page, at, old, new)
    if old in _PLACING and new in _PLACING:
        return _is_set_phrase(page, at, old, new)
    if not old:  # "we ask that it not be shown" lacks no verb
        return (
            new in classes.AUXILIARIES and page.syntax.word(at) in ("not", "be") and page.syntax.may_be_subjunctive(at)
        )
    if meanings.changes_person(old, new) or (old in classes.SINGULAR_IN_S and old.startswith(new or " ")):
        return True
    if _is_optional(page, at, old, new) or are_past_variants(page.lexicon, old, new):
        return True
    if _names_the_subject(page, at, old, new):
        return True
    if old in classes.COLLECTIVES and page.lexicon.inflect(old, "NNS") == new and page.batch.remaining[at]:
        return page.syntax.person(at + 1) is Person.EITHER and page.syntax.letter(at, -1) == "D"
    return _verb_is_right(page, at, old, new)


def _changes_meaning(page: Page, at: int, old: Sequence[str], new: Sequence[str]) -> bool:
    negations = [len(meanings.NEGATIVES.intersection(side)) for side in (old, new)]
    if negations[0] != negations[1] and "".join(old) != "".join(new):
        # Taking away one of two negatives keeps what the writer meant.
        earlier = page.syntax.words(page.syntax.clause_start(at), at)
        return negations[0] < negations[1] or (meanings.NEGATIVES | {"hardly"}).isdisjoint(earlier)
    return len(old) == len(new) == 1 and meanings.are_opposites(page.lexicon, old[0], new[0])


@lru_cache(1 << 14)
def _needs_context(lexicon: Lexicon, old: tuple[str, ...], tokens: tuple[str, ...]) -> bool:
    """A quick test on the words alone, which lets most fixes pass."""
    written, new = " ".join(old), " ".join(tokens).lower()
    if not meanings.NEGATIVES.isdisjoint([*old, *new.split()]):
        return True
    if not old:
        return new in classes.AUXILIARIES or new in _ARTICLES
    listed = written in classes.SINGULAR_IN_S or written in classes.COLLECTIVES or written in ("which", "to")
    listed = listed or (written, new) in _AS_GOOD or written.endswith(("self", "selves"))
    listed = listed or (written in _PLACING and new in _PLACING)
    same_verb = base_form(lexicon, written) == base_form(lexicon, new)
    if listed or same_verb or (lexicon.word_can_be(written, "NN") and lexicon.word_can_be(new, "JJ")):
        return True
    return meanings.changes_person(written, new) or meanings.are_opposites(lexicon, written, new)


def _under_plain_fixes(findings: list[Finding]) -> dict[int, int]:
    """For each token that the fix of a plain error spans, the first token of that fix."""
    plain = [one for one in findings if one.is_plain]
    return {at: one.at for one in plain for at in range(one.at, one.edit.end)}


def sift(page: Page, findings: list[Finding]) -> list[Finding]:
    """Drop suspicions of right English, fixes that change the meaning, and rivals of a plain error's fix."""
    words, lexicon, settled = page.batch.lowered, page.lexicon, _under_plain_fixes(findings)
    best_preference: dict[int, float] = {}
    excused: dict[int, float] = {}
    kept = []
    for one in findings:
        at = one.at
        if not one.is_plain and one.tokens is not None:
            if one.preference > best_preference.get(at, -1):
                best_preference[at] = one.preference
            old = tuple(words[at : at + one.size])
            if _needs_context(lexicon, old, one.tokens):
                new = [token.lower() for token in one.tokens]
                if len(old) <= 1 and len(new) <= 1 and _is_right_as_written(page, at, "".join(old), "".join(new)):
                    excused[at] = max(excused.get(at, 0), one.preference)
                    continue
                if _changes_meaning(page, at, old, new):
                    continue
            if one.size > 1 and settled.get(at + one.size - 1, at) != at:
                continue
        kept.append(one)
    vouched = {at for at, preference in excused.items() if preference >= _LEADING_SHARE * best_preference[at]}
    silenced = (vouched | settled.keys()) - set(settled.values())
    return [one for one in kept if one.at not in silenced or one.is_plain]
