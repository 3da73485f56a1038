"""Messages on verbs: agreement, the form after another word, tense, and helping verbs."""

import re

from alek.engine.messages.change import Change, Description
from alek.text.lexicon import VERB
from alek.text.syntax import times
from alek.text.syntax.classes import AMOUNTS, AUXILIARIES, BE, DO, HAVE, IN_FULL, MODALS, NOT
from alek.text.syntax.shapes import PREPOSITION_PHRASE
from alek.text.syntax.verbs import Person, agreeing, differ_in_person

_PAST_MODALS = {"would": "will", "could": "can", "might": "may"}
_SELDOM_A_VERB = 0.03
_OF_WHOLE = re.compile(PREPOSITION_PHRASE)
_STEMS = {"ca": "can", "wo": "will", "'ll": "will", "'d": "would", "cannot": "can"}


def _governor(change: Change) -> int | None:
    """The word that decides the verb's form: the one before it, past adverbs and the subject of a question."""
    syntax = change.page.syntax
    at = syntax.back_over_adverbs(change.at)
    if at > 0 and syntax.letters[at] == "P" and syntax.is_question(at):
        inverted = syntax.back_over_adverbs(at)
        at = inverted if inverted >= 0 and syntax.word(inverted) in AUXILIARIES else at
    return at if at >= 0 else None


def _wanted_form(change: Change) -> str | None:
    if change.new_words[0] == "to":
        return '"to" and the base form'
    if len(change.new_words) == 1 and change.new.endswith("ing") and change.new_can_be("VBG"):
        return "the -ing form"
    return None


def _governed(change: Change) -> Description | None:
    if (at := _governor(change)) is None:
        return None
    syntax, single = change.page.syntax, len(change.new_words) == 1
    word, letter, wanted = syntax.word(at), syntax.letters[at], _wanted_form(change)
    if single and (word in MODALS | {"to", "'d"} or word in DO) and change.new_can_be("VB"):
        wanted = "the base form of the verb"
    elif single and word in HAVE | BE | {"'s", "having"} and change.new_can_be("VBN"):
        wanted = "the past participle"
    elif letter not in "VBGEIoTJ":
        return None
    return (wanted and ("verb-form", f"After {change.quoted(at)}, use {wanted}: {change.instead}.")) or None


def _agreement(change: Change) -> Description:
    syntax, lexicon = change.page.syntax, change.lexicon
    singular = agreeing(lexicon, change.new, Person.SINGULAR) == change.new
    number = "singular" if singular else "plural"
    subject = syntax.subject(change.at)
    if (
        subject
        and subject.person.value <= Person.PLURAL.value
        and agreeing(lexicon, change.new, subject.person) == change.new
    ):
        if syntax.letters[subject.head] == "P" and subject.end - subject.start == 1:
            return "agreement", f"With {change.quoted(subject.head)}, use {change.instead}."
        if change.page.quote(subject.head).lower() != syntax.word(subject.head):
            return (
                "agreement",
                f"When you correct {change.quoted(subject.head)}, it is {number}, so use {change.instead}.",
            )
        if syntax.word(subject.head) in AMOUNTS | {"one", "each"} and (
            whole := syntax.match(_OF_WHOLE, subject.head, 1)
        ):
            return "agreement", f"{change.quoted(subject.start, whole.end())} is {number}, so use {change.instead}."
        if subject.end > subject.head + 1:
            return "agreement", f"{change.quoted(subject.start, subject.end)} is plural, so use {change.instead}."
        return "agreement", f"The subject {change.quoted(subject.head)} is {number}, so use {change.instead}."
    if syntax.word(change.at, -1) in ("i", "you"):
        return "agreement", f"With {change.quoted(change.at - 1)}, use {change.instead}."
    if syntax.word(change.at, -1) == "there":
        return "agreement", f'What follows "there" is {number}, so use {change.instead}.'
    return "agreement", f"The subject of this verb is {number}, so use {change.instead}."


def _why_past(change: Change) -> str:
    syntax = change.page.syntax
    for at in range(syntax.first(change.at), syntax.end(change.at)):
        if end := times.past_time_end(syntax, at):
            return f"{change.quoted(at, end)} is in the past"
    unreal = {"if", "wish"} & set(syntax.words(syntax.clause_start(change.at) - 1, change.at)) if change.at else None
    return "This seems to be past or not real" if unreal else "This seems to be about the past"


def _modal(change: Change) -> Description:
    old, new = (_STEMS.get(word, word) for word in (change.old, change.new))
    if _PAST_MODALS.get(new) == old:
        return "tense", f"For the past, or for something polite or only imagined, use {change.instead}."
    if _PAST_MODALS.get(old) == new:
        return "tense", f"For something real in the present or the future, use {change.instead}."
    return "auxiliary", f"The helping verb {change.fix} fits here better than {change.written}."


def _one_word(change: Change) -> Description:
    syntax, at = change.page.syntax, change.at
    if differ_in_person(change.lexicon, change.old, change.new):
        return _agreement(change)
    if _wanted_form(change):
        if syntax.letter(at, -1) in "&r":
            return "verb-form", f"Use the same form as the verb before {change.quoted(at - 1)}: {change.instead}."
        role = "as the subject of a sentence" if at == syntax.first(at) else "here"
        return "verb-form", f"Use the -ing form of the verb {role}: {change.instead}."
    finite = change.old_can_be("VB VBZ VBD") or change.old in ("am", "are", "were", "'m", "'re", "'s", "'ve")
    if change.old == "be" or not finite:
        main = change.new not in ("be", "been") and syntax.subject(at)
        return "verb-form", f"{'The subject needs a main verb' if main else 'Use another form'} here: {change.instead}."
    was_past = change.old == "were" or (change.old_can_be("VBD") and not change.old_can_be("VB"))
    if not was_past and (change.new == "were" or change.new_can_be("VBD")) and syntax.letter(at, -1) not in "DJIoV":
        return "tense", f"{_why_past(change)}, so use the past tense: {change.instead}."
    if was_past and change.new != "be" and (change.new_can_be("VB VBZ") or change.new in ("am", "are")):
        return "tense", f"This seems to be true now or in general, so use the present tense: {change.instead}."
    form = (
        "the past participle"
        if change.new_can_be("VBN")
        else "the base form"
        if change.new_can_be("VB")
        else "this form"
    )
    return "verb-form", f"Use {form} of the verb here: {change.instead}."


def _several_words(change: Change) -> Description:
    old, new = change.old_words, change.new_words
    if wanted := _wanted_form(change):
        return "verb-form", f"Use {wanted} here: {change.instead}."
    if old[0] == "to" and len(new) == 2 and new[1].endswith("ing") and change.page.batch.position[change.at]:
        return "verb-form", f'After {change.quoted(change.at - 1)}, use "{new[0]}" and the -ing form: {change.instead}.'
    if old[0] in BE and len(old) > 1 and new[0] not in BE | HAVE:
        if old[-1].endswith("ing"):
            return "tense", f"Use the simple form here, not the continuous: {change.instead}."
        return "verb-form", f'{change.quoted(change.edit.end - 1)} is the main verb, so it needs no "be": {change.fix}.'
    if len(new) > 1 and new[0] in HAVE:
        return "tense", f"For something that began earlier and still matters, use the perfect: {change.instead}."
    if len(new) > 1 and new[0] in BE:
        if new[-1].endswith("ing"):
            return "tense", f"For an action in progress, use the continuous: {change.instead}."
        return "verb-form", f"The subject does not do this action, so use the passive: {change.instead}."
    if len(old) > 1 and old[0] in HAVE and change.new_can_be("VBD"):
        return "tense", f"For something finished in the past, use the past simple: {change.instead}."
    kind = "tense" if {old[0], new[0]} & AUXILIARIES else "verb-form"
    return kind, f"Use another {'tense' if kind == 'tense' else 'form of the verb'} here: {change.instead}."


def _helper(change: Change) -> Description:
    """A helping verb, or "be", is added, removed or swapped for another."""
    syntax, after = change.page.syntax, change.quoted(change.after)
    if not change.old:
        if syntax.word(change.at) in NOT and change.new in DO:
            return "auxiliary", f"A negative needs a helping verb: add {change.fix} before {after}."
        if syntax.letters[change.at] in "GEVB":
            verb = f'"{IN_FULL[change.new]}"' if change.new in IN_FULL else change.fix
            return "auxiliary", f"{after} needs the helping verb {verb} before it."
        return "auxiliary", f"A verb is missing: add {change.fix} before {after}."
    if not change.new:
        helps = syntax.letters[change.after] in "GEVBm"
        word = change.quoted(change.at)
        return "auxiliary", f"{after} does not need {word} before it." if helps else f"Leave out the verb {word} here."
    if syntax.letter(change.at, 1) in "GEB":
        return "auxiliary", f"Before {after}, use the helping verb {change.instead}."
    return "auxiliary", f"The verb needed here is {change.instead}."


def _to(change: Change) -> Description:
    syntax, at = change.page.syntax, change.at
    before = syntax.back_over_adverbs(at)
    governed = before >= 0 and syntax.letters[before] in "VBGEmJ"
    if change.old and governed:
        return "verb-form", f'After {change.quoted(before)}, use the verb without "to".'
    if change.old:
        return "verb-form", f'Leave out "to" before {change.quoted(change.after)}.'
    if governed:
        return "verb-form", f'After {change.quoted(before)}, put "to" before the next verb.'
    return "verb-form", f'Add "to" before the verb {change.quoted(at)}.'


def _verb_follows(change: Change) -> bool:
    """A wrong or missing "to" misleads the tagger, so the word's usual role counts too."""
    page, at = change.page, change.after
    as_verb, tagged_verb = page.profile_share("role:verb")[at], page.syntax.letters[at] in "BV"
    if not change.lexicon.can_be(page.ids[at], "VB"):
        return tagged_verb
    acts_as_verb = tagged_verb or page.syntax.letter(at, 1) in "RDP"
    return bool(as_verb > 0.5 or (acts_as_verb and as_verb > _SELDOM_A_VERB))


def explain(change: Change) -> Description | None:
    syntax = change.page.syntax
    if {change.old, change.new} == {"to", ""}:
        return _to(change) if _verb_follows(change) else None
    if change.old in MODALS | {"'d"} and change.new in MODALS:
        return _modal(change)
    contracted = any(change.old in group and change.new in group for group in (BE | {"'s"}, HAVE))
    if not (change.shares_lemma(VERB) or contracted):
        return _helper(change) if change.among(AUXILIARIES) and syntax.letters[change.at] != "'" else None
    if syntax.letters[change.at] in "JN" and not change.new_can_be("VBN VBG") and syntax.letter(change.at, -1) in "DJ":
        return None
    if feeling := _feeling(change):
        return feeling
    if len(change.old_words) == len(change.new_words) == 1:
        return _governed(change) or _one_word(change)
    return _governed(change) or _several_words(change)


def _feeling(change: Change) -> Description | None:
    if change.old.endswith("ing") == change.new.endswith("ing") or "ed" not in (change.old[-2:], change.new[-2:]):
        return None
    if any(change.page.model.ngrams.count("very", word) <= 2 for word in (change.old, change.new)):
        return None
    who = "the thing that causes the feeling" if change.new.endswith("ing") else "the person who has the feeling"
    return "word-form", f"Use {change.fix} for {who}, not {change.written}."
