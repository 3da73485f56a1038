"""The parts of a text that are no running prose: headings, greetings, citations, list marks and the like.

Each token gets a letter for its class, and each kind of layout is a pattern of those letters.
"""

import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array
from alek.text.batch import Batch
from alek.text.sentences import Passage, in_file_name

_ANY_CASE = {
    "c": "et al ibid cf op cit p pp ch chap vol ed eds para fig n.d.",  # citing
    "s": """i you he she it we they am is are was were has have had do does did can could will would should must n't 'm
        're 've 'll""",  # the sign of a clause
}
_SMALL = {
    "j": "and or of the an in on at to for from with by vs & see also e.g. i.e. de van von",  # joining
    "u": "mm cm km ft yd mi mg kg lb lbs oz ml mph kph kmh hr hrs mins secs sq kcal rpm ppm tsp tbsp pm",  # units
}
_CAPITAL = {
    "M": "january february march april may june july august september october november december",
    "D": "monday tuesday wednesday thursday friday saturday sunday",
    "L": """act part chapter war book volume scene section article appendix table figure phase stage level grade type
        class unit title""",  # labels that a numeral follows
    "K": "king queen pope emperor empress tsar sultan",
    "G": "dear hi hello",
    "Q": "why how what where when who",
}
_ANY_CASE_CLASS, _SMALL_CLASS, _CAPITAL_CLASS = (
    {word: letter for letter, words in table.items() for word in words.split()}
    for table in (_ANY_CASE, _SMALL, _CAPITAL)
)
_MARKS = {**{mark: mark for mark in '()[],;:"'}, "'": '"', ".": ".", "!": ".", "?": ".", "…": "."}
_YEAR = re.compile(r"(?:1[5-9]|20)\d\d[a-z]?")
_DOI = re.compile(r"10\.\d{4,5}$")
_ROMAN = re.compile(r"X{0,3}(?:IX|IV|V?I{0,3})")

# Beside those above: Y a year, 9 another number, I "I", R and r other Roman numerals, A and a single letters,
# N a word with a capital, w any other word, { a bracket that touches the word before it, and - any other mark.
_NAME = "[NMDLKGQAR]"
_MARK = r"(?:\(?[9arRAI]\)|[9rR]\.|a\.|-)"
_UNSTOPPED = r"(?=[^\n.]*$)"
_NO_CLAUSE = r"(?=[^\nsI]*$)"


def _patterns(*patterns: str) -> list[re.Pattern[str]]:
    """Where a pattern has a group, only that is meant."""
    return [re.compile(pattern, re.MULTILINE) for pattern in patterns]


_ASIDES = _patterns(
    rf"[({{](?=[^)\n]{{0,40}}[Yc])(?:{_NAME}|[Y9cjar,;:.-]){{1,40}}\)",  # (Marlow et al., 2020), (ibid., p. 31)
    r"\[[9Y][9Y,-]{0,20}\]",  # [3, 4]
    r"\{[wa]\)",  # child(ren)
    r"\([9ar]\)",  # (ii)
    rf"^{_MARK}(?=[^\n])",
    r"(?:L|KN)(I)",  # Act I
)
_CLOSED = _patterns(
    r"(?<=N)cc",  # et al.
    r"[Rr]|L(?=[IR])",
    r"[wNQ](?=\{[wa]\))",
    r"(?<=[9Y])u",
    r"(?:D,?)(9M,?Y?|M9,?Y?)",  # the rest of a date, after its first word
    r"9(M,?Y?)",
    r"M(9,?Y)",
    rf"(?<=\n)[^\n.]{{1,4}}\.?\n({_NAME}{{1,4}}\.?)\n\n",  # a signature
)
_FRAGMENTS = _patterns(
    rf"^(?:{_MARK})?{_UNSTOPPED}(?=.*[NMDLQY])(?:{_NAME}|[Y9Icja,;:()\"-]){{2,20}}$",  # in title case, or a date
    rf"^(?:{_MARK})?{_UNSTOPPED}{_NO_CLAUSE}.{{1,12}}(?=\n.*\.[\")]?$)",  # a heading over running text
    rf"(?<=\n\n){_UNSTOPPED}{_NO_CLAUSE}.{{1,12}}(?=\n.)",  # a title
    rf"(?<=\n\n)Q{_UNSTOPPED}.{{1,11}}(?=\n.)",  # a title such as "Why we should walk"
    rf"^Q{_UNSTOPPED}.{{1,7}}(?=\n.*\.[\")]?$)",  # and such a heading
    rf"^{_MARK}{_UNSTOPPED}{_NO_CLAUSE}.+",  # an item of a list
    r"^(?:[^\n.]{3,12}[,;]\n){2,}.{3,13}$",  # verse
    r"^(?:[^\n.]{3,10}\n){0,12}(?:[^\n.sI]{3,10}\n){2}(?:[^\n.]{3,10}\n)+",  # verse with no marks
    rf"(?<=.\n){_UNSTOPPED}{_NO_CLAUSE}.{{1,3}}$",  # a closing
    rf"^{_UNSTOPPED}(?:{_NO_CLAUSE}.{{1,8}},|.{{1,6}}:)(?=\n.)",
    rf"^G(?:{_NAME}|[j-]){{1,6}},",
    rf"(?<=\"){_NAME}(?:{_NAME}|[9Yja,:-]){{0,10}}{_NAME}(?=[,.]?\")",  # a quoted title
    r"^N{1,3},A[^\n(]{0,40}\(Y\).*",  # an entry in a list of references
)


class Zones(NamedTuple):
    """One entry a token."""

    closed: Array
    """Never flagged."""
    asides: Array
    """Closed, and no part of the sentence around them, which reads on as if they were not there."""
    fragments: Array
    """They need not be sentences, so only plain errors are flagged, such as misspellings."""

    def take(self, tokens: Array) -> "Zones":
        return Zones(*(mask[tokens] for mask in self))


@lru_cache(1 << 16)
def _class_of(token: str) -> int:
    word, capital = token.lower(), token[0].isupper()
    if token[0].isdigit():
        letter = "Y" if _YEAR.fullmatch(token) else "9"
    elif token == "I":
        letter = "I"
    elif _ROMAN.fullmatch(token.upper()) and (token.isupper() or (token.islower() and token != "i")):
        letter = "R" if capital else "r"
    elif len(token) == 1 and token.isalpha() and word != "p":
        letter = "A" if capital else "a"
    elif listed := _ANY_CASE_CLASS.get(word) or (_CAPITAL_CLASS if capital else _SMALL_CLASS).get(word):
        letter = listed
    elif token[0].isalpha() or (token[0] == "'" and len(token) > 1):
        letter = "N" if capital else "w"
    else:
        letter = _MARKS.get(token[0], "-")
    return ord(letter)


def _outline(passage: Passage) -> tuple[str, Array]:
    """The tokens' classes, with a line end between lines and two around each text, and each token's place in that."""
    batch = passage.batch
    classes = batch.by_type(_class_of, np.uint8)
    classes[(classes == ord("(")) & batch.glued] = ord("{")
    opens_text = np.diff(passage.text_ids, prepend=-1) != 0
    places = np.arange(len(batch)) + np.cumsum(np.where(opens_text, 2, passage.opens_line))
    outline = np.full(places.max(initial=0) + 3, ord("\n"), np.uint8)
    outline[places] = classes
    return outline.tobytes().decode(), places


def _matched(patterns: list[re.Pattern[str]], outline: str, places: Array) -> Array:
    matched = np.zeros(len(outline), bool)
    for pattern in patterns:
        for match in pattern.finditer(outline):
            matched[slice(*match.span(pattern.groups))] = True
    return np.asarray(matched[places])


def _technical(batch: Batch) -> tuple[Array, Array]:
    """Of file names and DOIs: the first token, which stands for the whole, and the others."""
    signs = in_file_name(batch) | batch.by_word(lambda word: "_" in word.strip("_") or bool(_DOI.match(word)), bool)
    if not signs.any():
        return signs, signs
    wordlike = batch.by_type(lambda name: name[0].isalnum(), bool)
    inner = wordlike | batch.glued & np.roll(batch.glued & wordlike, -1)
    opens = ~(batch.glued & inner & np.roll(inner, 1))
    runs = np.cumsum(opens)
    inside = np.isin(runs, runs[signs])
    labels = inside & opens | batch.among("doi")
    return labels, inside & ~opens


def zones(passage: Passage) -> Zones:
    outline, places = _outline(passage)
    asides, closed, fragments = (_matched(patterns, outline, places) for patterns in (_ASIDES, _CLOSED, _FRAGMENTS))
    batch = passage.batch
    shortened = passage.shortened & ~batch.capitalized & ~batch.among("mr mrs ms dr")
    labels, tails = _technical(batch)
    closed, asides = closed | labels, asides | tails
    return Zones(closed | asides | shortened, asides, fragments)
