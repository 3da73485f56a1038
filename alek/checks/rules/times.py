"""Rules for tenses, dates, lengths of time and ages."""

import re

from alek.checks.base import LIKELY, SURE, Page, places
from alek.checks.rules.rule import Proposal, Proposals, Rule, follows, share
from alek.text.syntax import times
from alek.text.syntax.classes import NAMED_TIMES, NOT, NUMBERS, PERIODS, WEEKDAYS
from alek.text.syntax.verbs import Person, agreeing, base_form, past

_REST_OF_CLAUSE = re.compile(r"(?:[DJCNSMP'RIoGE]|TB)*")
_LASTING_VERBS = frozenset("be live work know study have play teach learn wait stay own like love want use".split())
"""With "for" and a year, only these must mean "since": one can also plan or vote for 2030."""
_POLITE_AFTER_WOULD = frozenset("like love prefer appreciate recommend suggest say rather".split())
_LOOKING_AHEAD = frozenset(
    "plan book prepare make set pay decide apply register publish release receive do finish".split()
)
_UP_TO_NOW = frozenset("since far already yet times until compared".split())


def _rest_of_clause(page: Page, verb: int) -> range:
    found = page.syntax.match(_REST_OF_CLAUSE, verb, 1)
    return range(verb + 1, found.end() if found else verb + 1)


def _person(page: Page, verb: int) -> Person:
    """Of a verb's subject, judged from the verb itself where the subject is not plain to see."""
    person = page.syntax.person(verb)
    if person in (Person.EITHER, Person.UNKNOWN):
        return Person.SINGULAR if page.batch.word(verb).endswith("s") else Person.PLURAL
    return person


def _finished_time(page: Page, have: int, participle: int) -> tuple[int, int] | None:
    """One that stands right before the subject, or after the verb in its clause."""
    syntax, subject = page.syntax, page.syntax.subject(have)
    rest = _rest_of_clause(page, participle)
    if not _UP_TO_NOW.isdisjoint(syntax.words(have, rest.stop)):
        return None
    for at in range(syntax.first(have), subject.start if subject else 0):
        span = times.past_time(syntax, at)
        leads = span and syntax.letter(span[0], -1) in ".c," and "V" not in syntax.letters[syntax.first(at) : at]
        if span and subject and leads and syntax.letters[span[1] : subject.start] in ("", ","):
            return span
    for at in range(rest.start, min(rest.stop + 1, syntax.end(have))):
        if syntax.letters[at] in "EGT" or syntax.word(at) in ("as", "than", "from", "of", "about"):
            break  # the time may belong to what these bring in
        if span := times.past_time(syntax, at):
            return span
    return None


def perfect_with_past_time(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    have = batch.among("have has 've") & ~follows(page, syntax.shaped("mT") | batch.among("'d"))
    hinges = batch.among("yesterday last ago when") | batch.among("in") & page.before(syntax.shaped("C"))
    dated = (batch.previous(hinges) >= 0) | (batch.following(hinges) >= 0)
    for verb in places(follows(page, have) & page.lexicon.can_be(page.ids, "VBN") & syntax.shaped("EV") & dated):
        at = verb - 1 if have[verb - 1] else verb - 2
        main = verb + (batch.word(verb) == "been" and syntax.letter(verb, 1) in "EG")
        if batch.word(verb) == "got" or not (span := _finished_time(page, at, main)):
            continue
        between, word = batch.tokens[at + 1 : verb], batch.word(verb)
        form = past(page.lexicon, word, _person(page, at))
        if word == "been":
            wording = [form, *between] if syntax.word(verb, 1) != "to" else [*between, "went"]
        elif between and between[0] in NOT:
            wording = ["did", *between, page.lexicon.inflect(word, "VB")]
        else:
            wording = [*between, form]
        if all(wording):
            message = f'"{page.quote(*span)}" is a finished time, so use the past simple: "{{}}".'
            yield Proposal(at, verb - at + 1, " ".join(map(str, wording)), message)


def perfect_question_with_past_time(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    asking = batch.among("have has") & ((batch.position == 0) | page.after(syntax.shaped("wW")))
    for at in places(asking & page.before(syntax.shaped("P")) & page.before(syntax.shaped("E"), 2)):
        if syntax.word(at, 2) not in ("been", "got") and (span := _finished_time(page, at, at + 2)):
            wording = f"did {batch.tokens[at + 1]} {syntax.verb_lemma(at + 2)}"
            yield Proposal(at, 3, wording, f'"{page.quote(*span)}" is a finished time, so use the past simple: "{{}}".')


def _starting_point_follows(page: Page, at: int) -> bool:
    syntax = page.syntax
    last = syntax.word(at, 1) == "last" and syntax.word(at, 2) in PERIODS | NAMED_TIMES and syntax.letter(at, 3) != "'"
    named = times.is_month(syntax, at, 1) or syntax.word(at, 1) in WEEKDAYS | {"yesterday"}
    childhood = syntax.letter(at, 1) == "P" and syntax.word(at, 2) in ("was", "were") and syntax.letter(at, 3) == "C"
    return last or childhood or times.is_year(syntax, at, 1) or (named and syntax.letter(at, 2) not in "'NS")


def _last_verb(page: Page, at: int) -> int:
    """The verb in whose clause the token stands, or -1."""
    syntax = page.syntax
    return next((one for one in range(at - 1, syntax.clause_start(at) - 1, -1) if syntax.letters[one] in "VBEG"), -1)


def since_or_for(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    for at in places(batch.among("since during")):
        size = times.length_of_time(syntax, at)
        after, ends = syntax.word(at, size + 1), syntax.letter(at, size + 1) in ".,&cPI"
        if size and (ends or after == "now") and after not in ("before", "after"):
            message = (
                f'"{page.quote(at + 1, at + size + 1)}" is a length of time, so use "{{}}", not "{page.quote(at)}".'
            )
            yield Proposal(at, 1, "for", message, plain=batch.word(at) == "since" or syntax.letter(at, size + 1) != "I")
    perfect = batch.previous(batch.among("have has 've had")) >= 0
    for at in places(batch.among("for from") & perfect):
        if not _starting_point_follows(page, at) or (verb := _last_verb(page, at)) < 0:
            continue
        helper = syntax.word(max(syntax.back_over_adverbs(verb), 0))
        negated = syntax.word(verb, -1) in NOT and syntax.verb_lemma(verb) not in _LOOKING_AHEAD
        lasting = helper in ("have", "has", "'ve") and (negated or syntax.verb_lemma(verb) in _LASTING_VERBS)
        ranged = not {"to", "until", "till", "through", "-"}.isdisjoint(syntax.words(at, syntax.end(at)))
        if (lasting or (helper == "been" and syntax.letters[verb] == "G")) and not ranged:
            yield Proposal(at, 1, "since", f'To say when something began, use "{{}}", not "{page.quote(at)}".')


def present_with_since(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    for at in places(batch.among("since")):
        size = times.length_of_time(syntax, at)
        timed = _starting_point_follows(page, at) or (size and syntax.letter(at, size + 1) in ".,&")
        if not timed or (verb := _last_verb(page, at)) < 0:
            continue
        verb -= syntax.letters[verb] == "G" and syntax.word(verb, -1) in ("am", "is", "are", "'m", "'re")
        subject, word = syntax.subject(verb), batch.word(verb)
        if subject and batch.tagged("VBP VBZ")[verb] and syntax.word(subject.head) not in ("it", "this"):
            participle = page.lexicon.inflect(base_form(page.lexicon, word), "VBN")
            superlative = batch.tagged("JJS RBS")[verb:at].any() or "first" in syntax.words(verb, at)
            if participle and not superlative and syntax.letter(verb, 1) not in "E" and syntax.word(verb, 1) not in NOT:
                wording = f"{agreeing(page.lexicon, 'have', _person(page, verb))} {participle}"
                message = 'For something that began in the past and still goes on, use the present perfect: "{}".'
                yield Proposal(verb, 1, wording, message, plain=syntax.letters[subject.head] == "P")


def _wanted_preposition(page: Page, at: int) -> tuple[str, str] | None:
    """Of the time after this token: its preposition, and what to call it."""
    syntax = page.syntax
    if times.day_follows(syntax, at):
        return "on", "days and dates"
    if times.is_month(syntax, at, 1) and syntax.letter(at, 2) in ".,&IPc" and syntax.word(at, 2) != "the":
        return "in", "months"
    if times.is_year(syntax, at, 1) and syntax.letter(at, 2) in ".,&P":
        return "in", "years"
    if syntax.word(at, 2) in ("o'clock", "a.m.", "p.m.") and syntax.letter(at, 3) not in "NS":
        return "at", "times on the clock"
    part_of_day = syntax.word(at, 1) == "the" and syntax.word(at, 2) in ("morning", "afternoon", "evening")
    return ("in", f'"{page.quote(at + 1, at + 3)}"') if part_of_day and syntax.letter(at, 3) in ".,&" else None


def time_preposition(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    timely = (
        syntax.shaped("CM")
        | batch.among("morning afternoon evening")
        | batch.by_word(lambda word: word[0].isdigit(), bool)
    )
    for at in places(batch.among("in on at") & (page.before(timely) | page.before(timely, 2))):
        if (found := _wanted_preposition(page, at)) and found[0] != batch.word(at):
            before = syntax.word(at, -1)
            # "Depends on" and "check in" keep their word, whatever follows.
            bound = before == "as" or share(page, before, f"next:{batch.word(at)}") > (
                0.6 if batch.word(at) == "in" else 0.3
            )
            if not bound or before == "born":
                yield Proposal(at, 1, found[0], f'With {found[1]}, use "{{}}", not "{page.quote(at)}".')


def age(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    counted = batch.among("years year months") & page.after(syntax.shaped("C"))
    for unit in places(counted & page.before(batch.among("old of , . and"))):
        at = unit - 1
        while at > syntax.first(unit) and (syntax.letters[at] in "CR" or syntax.word(at) in NUMBERS | {"-", "about"}):
            at -= 1
        if (word := batch.word(at)) not in ("have", "has", "had"):
            continue
        plain_form = syntax.letter(at, -1) in "mT"
        form = "be" if plain_form else agreeing(page.lexicon, "was" if word == "had" else "is", _person(page, at))
        message, after = 'To give an age, English uses "be", not "have": write "{}".', syntax.word(unit, 1)
        if (after == "old" and syntax.letter(unit, 2) not in "NSJ") or (after, syntax.word(unit, 2)) == ("of", "age"):
            yield Proposal(at, 1, form, message)
        elif after not in ("old", "of") and unit - at == 2:  # one can also have two years for a task
            wording = " ".join([form, *batch.tokens[at + 1 : unit + 1], "old"])
            yield Proposal(at, 3, wording, message, plain=syntax.word(at, -2) == "when")


def unreal_condition(page: Page) -> Proposals:
    """With "would" in the main clause, the verb after "if" is past."""
    batch, syntax = page.batch, page.syntax
    for at in places(batch.among("am 'm was") & page.after(batch.among("if"), 2) & page.before(batch.among("you"))):
        if syntax.word(at, -1) == "i" and syntax.letter(at, 2) in ",P." and batch.word(at) != "was":
            yield Proposal(at, 1, "were", 'This situation is not real, so use "{}".')
    wished = page.after(batch.among("wish wishes"), 2) & page.after(batch.among("i he she we they"))
    for at in places(wished & batch.among("am is are can have has know knows")):
        word = batch.word(at)
        form = "could" if word == "can" else past(page.lexicon, word, Person.PLURAL)
        yield Proposal(at, 1, form, f'After "{page.quote(at - 2)}", use a past form for what is not real: "{{}}".')
    yield from _would_after_if(page)


def _would_after_if(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    supposed = page.after(batch.among("if"), 2) & page.after(syntax.shaped("P")) & (batch.position == 2)
    for at in places(supposed & batch.among("would am is are")):
        rest = syntax.words(at + 1, syntax.end(at))
        if "would" not in rest[:-1] or (main := rest[rest.index("would") + 1]) in _POLITE_AFTER_WOULD:
            continue
        if batch.word(at) != "would":
            message = 'With "would" in the other part of the sentence, use a past form after "if": "{}".'
            yield Proposal(at, 1, "were", message, plain=batch.word(at) == "am" and main != "be")
        elif syntax.letter(at, 1) == "B" and syntax.word(at, -1) != "you":  # "if you would" is a polite request
            form = past(page.lexicon, batch.word(at + 1), Person.PLURAL)
            yield Proposal(at, 2, form, 'After "if", use a past form, not "would": "{}".')


RULES = {
    "perfect-with-past-time": Rule(perfect_with_past_time, "tense", 1.5, LIKELY),
    "perfect-question": Rule(perfect_question_with_past_time, "tense", 1.5, LIKELY),
    "since-or-for": Rule(since_or_for, "preposition", 2.0, SURE),
    "present-with-since": Rule(present_with_since, "tense", 2.0, SURE),
    "time-preposition": Rule(time_preposition, "preposition", 2.0, SURE),
    "age": Rule(age, "word-choice", 3.0, SURE),
    "unreal-condition": Rule(unreal_condition, "tense", 1.5, SURE),
}
