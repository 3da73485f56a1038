"""A concordance line in words."""

from typing import Any

_REACH = 36
_MARKS = tuple(".,;:!?")


def fix(line: dict[str, Any]) -> str:
    """What the line's flag suggests, if it has one."""
    if line["suggestion"] is None:
        return f"check {line['flagged']}" if line["flagged"] else ""
    suggestion = line["suggestion"] or "(delete)"
    # Beside other punctuation, a question mark would read as part of the fix.
    ends_in_mark = suggestion.endswith(_MARKS) or line["flagged"].endswith(_MARKS)
    doubt = "" if line["sure"] else " (a guess)" if ends_in_mark else "?"
    return f"{line['flagged']} -> {suggestion}{doubt}"


def short_line(line: dict[str, Any]) -> str:
    before, after = line["before"], line["after"]
    if len(before) > _REACH:
        before = "... " + before[-_REACH:].split(" ", 1)[-1]
    if len(after) > _REACH:
        after = after[:_REACH].rsplit(" ", 1)[0] + " ..."
    return f"{line['title']}: {before}[{line['text']}]{after}" + (f"  ({fix(line)})" if fix(line) else "")
