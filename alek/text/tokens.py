"""Tokens with exact offsets."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from alek.base.arrays import Array

# Each stands for one character, so offsets survive.
_LOOKALIKES = dict(zip("‘’‚ʼ´`“”„‐‑\u2028\u2029\x0b\x0c\x85", "''''''\"\"\"--\n\n\n\n\n", strict=True))
_INVISIBLE = "\u00ad\u200b-\u200f\u2060\ufeff"
_PICTURES = "\u2600-\u27bf\u2b00-\u2bff\ufe00-\ufe0f\U0001f000-\U0001faff"
_WORD = rf"\w[\w\u0300-\u036f{_INVISIBLE}]"
_CLITIC = r"'(?i:s|re|ve|ll|d|m)\b"
_TOKEN = re.compile(
    rf"""(
      [A-Za-z]++(?=[ ,])
    | (?:https?://|www\.)\S*[^\s.,;:!?)"']
    | \w[\w.+-]{{0,63}}+@[\w-]++(?:\.[\w-]++)+
    | (?:[A-Za-z]\.){{2,}}(?!\w\w)
    | \d++(?:[.,:]\d++)+
    | [A-Za-z]{{2,6}}(?=(?i:n't)\b) | (?i:n't)\b | (?<=\w){_CLITIC}
    | {_WORD}*+(?:(?!{_CLITIC})'{_WORD}*+)*
    | \.{{2,}} | [!?]++ | -{{2,}}
    | [^\s\x00-\x1f{_INVISIBLE}{_PICTURES}]
    )""",
    re.VERBOSE,
)
CLINGING = frozenset([",", ".", "?", "!", ";", ":", "n't", "'s", "'re", "'m", "'ve", "'ll", "'d"])
"""Tokens that are written with no space before them."""
OPAQUE = "\ufffc"
"""Stands for text that is not to be checked, such as code or a quotation."""
PICTURES = re.compile(f"[{_PICTURES}][{_PICTURES}\u200d]*")
"""Emoji and the like. They are no tokens."""
_HIDDEN = re.compile(f"[{_INVISIBLE}]")


def straighten(text: str) -> str:
    """The same text, of the same length, with plain quotes, hyphens and line ends."""
    text = text.replace("\r\n", " \n").replace("\r", "\n")
    for odd, plain in _LOOKALIKES.items():
        text = text.replace(odd, plain)
    return text


def normal_form(token: str) -> str:
    return token if token.isascii() else unicodedata.normalize("NFC", _HIDDEN.sub("", token))


def split_words(text: str) -> list[str]:
    """The tokens of a short phrase, without offsets."""
    return [normal_form(token) for token in _TOKEN.findall(straighten(text))]


def tokenize(straight_text: str) -> tuple[list[str], Array, Array]:
    """Tokens, with their start and end offsets."""
    pieces = _TOKEN.split(straight_text)
    edges = np.cumsum(np.fromiter(map(len, pieces), np.int64, len(pieces)))
    return pieces[1::2], edges[:-1:2].copy(), edges[1::2].copy()


def intern(tokens: Sequence[str]) -> tuple[list[str], Array]:
    """The distinct strings, and each token's index among them."""
    types = list(dict.fromkeys(tokens))
    index = dict(zip(types, range(len(types)), strict=True))
    return types, np.fromiter(map(index.__getitem__, tokens), np.int32, len(tokens))


def match_case(model: str, word: str) -> str:
    """Write a word the way that the writer wrote the one it replaces."""
    if len(model) > 1 and model.isupper():
        return word.upper()
    return word[:1].upper() + word[1:] if model[:1].isupper() else word
