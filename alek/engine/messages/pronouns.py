"""Messages on pronouns."""

from alek.engine.messages.change import Change, Description
from alek.engine.messages.determiners import DETERMINERS
from alek.text.syntax.classes import IN_FULL, OBJECT_PRONOUNS, POSSESSIVES, SUBJECT_PRONOUNS

_RELATIVE = frozenset("who whom whose which what that".split())
_PRONOUNS = (SUBJECT_PRONOUNS | OBJECT_PRONOUNS | _RELATIVE) | frozenset(
    "there myself yourself himself herself itself ourselves themselves others one ones mine yours hers ours theirs"
    " something anything nothing everything someone anyone everyone somebody anybody nobody everybody".split()
)
_PRONOUNS_AND_DETERMINERS = _PRONOUNS | DETERMINERS


def _missing(change: Change) -> str:
    syntax, at = change.page.syntax, change.at
    if change.new in _RELATIVE:
        return f"Add {change.fix} to join the two parts of the sentence."
    if syntax.letters[at] in "VmB" and change.new in SUBJECT_PRONOUNS | {"there"}:
        return f"The verb {change.quoted(at)} needs a subject: add {change.fix}."
    if syntax.letter(at, -1) in "VBGEIo" and change.new in OBJECT_PRONOUNS:
        return f"{change.quoted(at - 1)} needs an object: add {change.fix}."
    return f"Add {change.fix} before {change.quoted(at)}."


def _needless(change: Change) -> str:
    syntax, at = change.page.syntax, change.at
    if change.old in SUBJECT_PRONOUNS and syntax.letter(at, 1) in "Vm" and syntax.letter(at, -1) in "NSMWPt":
        return f"The verb {change.quoted(at + 1)} already has a subject, so leave out {change.written}."
    if change.old in OBJECT_PRONOUNS and syntax.letter(at, -1) in "VBGE":
        return f"Leave out {change.written} after {change.quoted(at - 1)}: it is not needed here."
    return f"Leave out {change.written}: it is not needed here."


def _reason(change: Change) -> str:
    syntax, at, old, new = change.page.syntax, change.at, change.old, change.new
    if new in POSSESSIVES and syntax.letter(at, 1) not in ".,&DPIo":
        return "To say whose something is"
    if new in DETERMINERS - _RELATIVE and change.head is not None:
        return "Before a noun"
    if new in ("who", "whom") and old in ("which", "what"):
        return "For people"
    if new == "which" and old == "who":
        return "For things"
    if new == "what" and old in _RELATIVE:
        return 'To mean "the thing that"'
    if new in ("which", "that") and old == "what":
        return "To point back to something that you have just named"
    if new in ("that", "which") and syntax.letter(at, -1) in "NS" and syntax.letter(at, 1) in "Vm":
        return f"To say more about {change.quoted(at - 1)}"
    if old in POSSESSIVES and new not in POSSESSIVES and syntax.letter(at, 1) not in "VmRB":
        return "With no noun after it"
    if old in DETERMINERS - _RELATIVE - POSSESSIVES:
        return "With no noun after it"
    if new in SUBJECT_PRONOUNS and old not in SUBJECT_PRONOUNS and syntax.letter(at, 1) in "VmRB&":
        return "For the subject of a verb"
    if new in OBJECT_PRONOUNS and old not in OBJECT_PRONOUNS | {"there"} and syntax.letter(at, -1) in "VBGEIo":
        return f"After {change.quoted(at - 1)}"
    if old in ("it", "they", "them") and new in ("it", "they", "them"):
        return "For one thing" if new == "it" else "For more than one"
    return "To say that something exists" if new == "there" else "Here"


def explain(change: Change) -> Description | None:
    if len(change.old_words) == 2 and IN_FULL.get(change.old_words[1]) == change.new:
        return "pronoun", f"The verb already has a subject, so use {change.instead}."
    if not change.among(_PRONOUNS_AND_DETERMINERS) or not {change.old, change.new} & _PRONOUNS:
        return None
    if change.old and change.new:
        return "pronoun", f"{_reason(change)}, use {change.instead}."
    return "pronoun", _needless(change) if change.old else _missing(change)
