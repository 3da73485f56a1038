"""Messages on an ending that is wrongly joined to its word: "writting", "realy", "hobbys".

The writer knows the word and has misapplied a rule, so the message gives the rule, and the kind is that of the form.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from alek.engine.messages.change import Change, Description
from alek.text.lexicon import Lexicon

_INFLECTIONS = [
    ("ing", "VBG", "VB", "verb-form"),
    ("ed", "VBD VBN", "VB", "verb-form"),
    ("es", "NNS", "NN", "noun-number"),
    ("es", "VBZ", "VB", "verb-form"),
    ("er", "JJR", "JJ", "word-form"),
    ("est", "JJS", "JJ", "word-form"),
]
"""An ending, the forms that have it, the form that it is added to, and the kind of error."""
_SUFFIXES = [
    ("ly", "JJ NN", "word-form"),
    ("ful", "NN VB", "word-form"),
    ("ness", "JJ", "word-form"),
    # Words with these are learned whole.
    ("able", "VB NN", "spelling"),
    ("ment", "VB", "spelling"),
]
_SHORTEST_STEM = 2


class _Parts(NamedTuple):
    stem: str
    ending: str
    kind: str


def _parts(word: str, lexicon: Lexicon) -> Iterator[_Parts]:
    for ending, slots, plain, kind in _INFLECTIONS:
        stem = lexicon.inflect(word, plain) if word.endswith(ending) and lexicon.word_can_be(word, slots) else None
        if stem and word not in (stem, stem + "s"):  # in "houses" the "e" belongs to the stem
            yield _Parts(stem, ending, kind)
    for suffix, slots, kind in _SUFFIXES:
        if word.endswith(suffix):
            front = word.removesuffix(suffix)
            for stem in (front, front + "e", re.sub("i$", "y", front), re.sub(r"(.)\1$", r"\1", front)):
                if lexicon.word_can_be(stem, slots):
                    yield _Parts(stem, suffix, kind)


def _root(stem: str) -> str:
    """The part that no ending changes."""
    return stem[:-1] if stem.endswith(("e", "y")) else stem


def _fails_at_joint(written: str, stem: str, ending: str) -> bool:
    """Whether all is right but for what the rules of joining touch: a last "e" or "y", and doubled letters."""
    root = _root(stem)
    if len(root) < _SHORTEST_STEM or not written.startswith(root):
        return False
    joint = f"{re.escape(root[-1])}?[eiy]{{0,2}}{ending[0]}{{0,2}}"
    return bool(re.fullmatch(f"{joint}{ending[1:]}l?", written.removeprefix(root)))


def _rule(written: str, right: str, stem: str, ending: str) -> str:
    front, last, root = right.removesuffix(ending), stem[-1], _root(stem)
    if ending in ("ly", "ful") and "ll" in written[-3:] and "ll" not in right[-3:]:
        return f'The ending -{ending} has only one "l"'
    if front == stem + last:
        return f'Double the "{last}" of "{stem}" before -{ending}'
    if written.startswith(root + root[-1]) and not right.startswith(root + root[-1]):
        return f'Do not double the "{root[-1]}" of "{stem}" before -{ending}'
    if last == "y" and front == root + "i":
        return f'The "y" of "{stem}" becomes "i" before -{ending}'
    if last == "e" and front == root and ending[0] != "e":
        return f'"{stem}" loses its "e" before -{ending}'
    if front == stem and not written.startswith(stem):
        return f'"{stem}" keeps its "{last}" before -{ending}'
    return f'Add -{right.removeprefix(stem)} to "{stem}"' if right.startswith(stem) else f'"{stem}" has a special form'


def _irregular(change: Change) -> Description | None:
    """The plain form shows through, as in "teached", "choosen" and "gooder"."""
    old, new = change.old, change.new
    regular = re.fullmatch(r"(\w+?(\w))\2?(?:er|est)", old)
    adjective = regular[1] if regular and change.lexicon.word_can_be(regular[1], "JJ") else None
    if adjective and change.new_can_be("JJR JJS") and not new.startswith(_root(adjective)):
        return "word-form", f"This adjective compares with an irregular form: {change.instead}."
    plain = change.lexicon.inflect(new, "VB")
    if not plain or new.endswith("ed") or not change.new_can_be("VBD VBN"):
        return None
    shows = old.startswith(plain) and re.fullmatch(r".?(e?[dn]|t)", old.removeprefix(plain))
    return ("verb-form", f"This verb is irregular: {change.instead}.") if shows else None


def _misjoined_parts(written: str, right: str, lexicon: Lexicon) -> _Parts | None:
    return next((one for one in _parts(right, lexicon) if _fails_at_joint(written, one.stem, one.ending)), None)


def is_misjoined(written: str, right: str, lexicon: Lexicon) -> bool:
    return right.isalpha() and _misjoined_parts(written, right, lexicon) is not None


def explain(change: Change) -> Description | None:
    """For a change from something that is no word."""
    if not (change.new.isalpha() and change.new.isascii()):
        return None
    if parts := _misjoined_parts(change.old, change.new, change.lexicon):
        return parts.kind, f"{_rule(change.old, change.new, parts.stem, parts.ending)}: {change.fix}."
    return _irregular(change)
