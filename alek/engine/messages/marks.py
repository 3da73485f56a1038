"""Messages on punctuation, apostrophes and capitals."""

from alek.engine.messages.change import Change, Description
from alek.text.edits import join

_MARKS = {",": "comma", ".": "full stop", "?": "question mark", ";": "semicolon", "!": "exclamation mark", ":": "colon"}
_SHORT_FORMS = {
    "you're": "you are", "they're": "they are", "it's": "it is", "who's": "who is", "he's": "he is", "let's": "let us",
}  # fmt: skip
_OWNING = frozenset(["your", "their", "its", "whose", "his"])


def _comma(change: Change) -> str:
    at, syntax = change.at, change.page.syntax
    first = syntax.first(at)
    if 0 < at - first <= 4 and "V" not in syntax.letters[first:at] and syntax.letters[first] != "M":
        return f"Put a comma after the opening {change.quoted(first, at)}."
    if syntax.letters[first] in "cw" and syntax.letters[at] in "PDX":
        return f"Put a comma at the end of the part that begins with {change.quoted(first)}."
    return f"Put a comma before {change.quoted(at)} to separate the parts of the sentence."


def _apostrophe(change: Change) -> Description | None:
    before, after = join(change.old_words), join(change.new_words)
    if before in _OWNING and after in _SHORT_FORMS:
        return "spelling", f'You mean "{_SHORT_FORMS[after]}" here, so write {change.instead}.'
    if after in _OWNING and before in _SHORT_FORMS:
        return "spelling", f'{change.written} means "{_SHORT_FORMS[before]}"; to say whose it is, write {change.fix}.'
    if "'" in after and "'" not in before and before in (after.replace("'", ""), after.removesuffix("'s")):
        owner = after.endswith(("'s", "s'")) and after[:-2] not in ("it", "that", "he", "she", "what", "there", "let")
        if owner:
            return "punctuation", f"To show whose it is, use an apostrophe: {change.fix}."
        return "punctuation", f"This short form needs an apostrophe: {change.fix}."
    if "'" in before and before.replace("'", "") == after:
        return "punctuation", f"This word needs no apostrophe here: {change.fix}."
    return None


def explain(change: Change) -> Description | None:
    if change.old == change.new:
        needed = change.edit.tokens[0][0].isupper()
        return "capitalization", f"{change.written} needs {'a' if needed else 'no'} capital letter here."
    if (change.old + change.new).isalpha():
        return None
    added, lost = ([_MARKS[word] for word in side if word in _MARKS] for side in (change.new_words, change.old_words))
    if added == ["full stop"] and len(change.new_words) == 2:
        opening = change.quoted(change.edit.end - 1)
        return "punctuation", f"A new sentence starts at {opening}, so end the one before it with a full stop."
    if added and lost:
        return "punctuation", f"Use a {added[0]} here, not a {lost[0]}."
    if added and not change.old:
        return "punctuation", _comma(change) if added == ["comma"] else f"A {added[0]} is missing here."
    if lost and not change.new:
        return "punctuation", f"This {lost[0]} is not needed."
    return _apostrophe(change)
