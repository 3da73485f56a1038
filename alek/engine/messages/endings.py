"""Messages on an ending that is wrongly joined to its word: "writting", "realy", "hobbys".

The writer knows the word and has misapplied a rule, so the message gives the rule. It sounds right, so it is spelling.
"""

import re
from collections.abc import Iterator

from alek.engine.messages.change import Change, Description
from alek.text.lexicon import Lexicon

_INFLECTIONS = [
    ("ing", "VBG", "VB"),
    ("ed", "VBD VBN", "VB"),
    ("es", "NNS", "NN"),
    ("es", "VBZ", "VB"),
    ("er", "JJR", "JJ"),
    ("est", "JJS", "JJ"),
]
"""An ending, the forms that have it, and the form that it is added to."""
_SUFFIXES = {"ly": "JJ NN", "ful": "NN VB", "ness": "JJ", "able": "VB NN", "ment": "VB"}
_SHORTEST_STEM = 2


def _parts(word: str, lexicon: Lexicon) -> Iterator[tuple[str, str]]:
    """Each stem and ending that the word may be made of."""
    for ending, slots, plain in _INFLECTIONS:
        stem = lexicon.inflect(word, plain) if word.endswith(ending) and lexicon.word_can_be(word, slots) else None
        if stem and word not in (stem, stem + "s"):  # in "houses" the "e" belongs to the stem
            yield stem, ending
    for suffix, slots in _SUFFIXES.items():
        if word.endswith(suffix):
            front = word.removesuffix(suffix)
            for stem in (front, front + "e", re.sub("i$", "y", front), re.sub(r"(.)\1$", r"\1", front)):
                if lexicon.word_can_be(stem, slots):
                    yield stem, suffix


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


def explain(change: Change) -> Description | None:
    """For a change from something that is no word."""
    if not (change.new.isalpha() and change.new.isascii()):
        return None
    for stem, ending in _parts(change.new, change.lexicon):
        if _fails_at_joint(change.old, stem, ending):
            return "spelling", f"{_rule(change.old, change.new, stem, ending)}: {change.fix}."
    return _irregular(change)
