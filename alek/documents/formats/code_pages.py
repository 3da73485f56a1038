"""The code page of a zip's file names. Windows writes them in its own, and does not say which that is."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import cache

_ASCII, _UNLIKELY, _ODD_PAIR = math.log(26), 16.0, 6.0
"""Costs, as the logarithm of one chance in how many."""
_WESTERN, _HEAD_START = "cp850", 2.0
_ENOUGH_NAMES = 500
_LATIN = {
    _WESTERN: ("éáíóúñçãüöäèàêôõâøåæß", "ëïîìòùûýðþÿ"),
    "cp852": ("łáéíóšřěčžśżąęńćýőöü", "źůťďňľĺŕűúôäăâîşţđ"),
    "cp857": ("ışğüöçİ", "âîû"),
    "cp775": ("āēīūėšžčąęįųļņķģõäöü", "åø"),
}
_OTHERS = {
    "cp866": ("аеиноврлстмкдяйь", "бгёжзпуфхцчшщъыэюєїў"),
    "cp737": ("αοιεςνηρτκλμπάίόή", "βγδζθξσυφχψωέύώϊϋ"),
    "cp720": ("المحدعيرنبسةو", "ءآأؤإئتثجخذزشصضطظغفقكهى"),
    "cp862": ("יוהלארמנדבשן", "גזחטךכםסעףפץצקת"),
    "cp874": ("านรสวมิ์ัพชยทกงธุ", "ขคฆจฉซญฎฏฐฑฒณดตถบปผฝฟภฤลศษหฬอฮะำีึืูเแโใไ็่้๊๋"),
}
"""Each code page with its commonest letters, and the rest of its alphabet."""
_DOUBLE = {
    "gbk": ("王李张刘陈杨黄赵吴周徐孙马朱胡郭何林高罗小明文华作", 0xB0A1, 0xD7F9),
    "cp950": ("陳林黃張李王吳劉蔡楊許鄭謝洪郭邱曾廖小明文華作", 0xA440, 0xC67E),
    "cp949": ("김이박최정강조윤장임한오서신민지현수영준은", 0xB0A1, 0xC8FE),
    "cp932": ("田藤山中木本佐井川村野子郎太作文", 0x829F, 0x9872),
}
"""Each with the commonest characters of names, and the range of codes that its standard keeps for everyday ones."""
_EVERYDAY = math.log(3000)
_WORDS = re.compile(r"[^\x00-\x40\x5b-\x60\x7b-\x7f]+")


def code_page_of(names: Sequence[bytes]) -> str:
    """That in which the names read most like words. One name alone may well be misread."""
    parts = list(dict.fromkeys(part for name in names for part in name.split(b"/")))
    sample = b"/".join(parts[:_ENOUGH_NAMES])
    costs = {page: _cost(sample, page) for page in (*_LATIN, *_OTHERS, *_DOUBLE)}
    costs[_WESTERN] -= _HEAD_START
    return min(costs, key=costs.__getitem__)


def _cost(sample: bytes, page: str) -> float:
    try:
        text = sample.decode(page)
    except UnicodeError:
        return math.inf
    odd_pairs = sum(sum(_oddities(word, page)) for word in _WORDS.findall(text))
    return sum(_character_cost(character, page) for character in text) + _ODD_PAIR * odd_pairs


def _oddities(word: str, page: str) -> Iterator[bool]:
    """A capital inside a word; in Latin script three accents in a row, and in any other a Latin letter."""
    for at in range(1, len(word)):
        before, letter = word[at - 1], word[at]
        yield before.islower() and letter.isupper()
        if page in _LATIN:
            yield at > 1 and not any(one.isascii() for one in word[at - 2 : at + 1])
        else:
            yield before.isascii() != letter.isascii()


@cache
def _character_cost(character: str, page: str) -> float:
    if character.isascii():
        return _ASCII
    if page in _DOUBLE:
        commonest, low, high = _DOUBLE[page]
        code = character.encode(page, "replace")
        # GBK and its Korean twin fill the gaps between the everyday rows with rare characters.
        is_everyday = low <= int.from_bytes(code) <= high and (code[-1] > 0xA0 or low & 0xFF < 0xA1)
        return math.log(4 * len(commonest)) if character in commonest else _EVERYDAY if is_everyday else _UNLIKELY
    commonest, rest = (_LATIN | _OTHERS)[page]
    if character in commonest or character.lower() in commonest:
        return math.log(1.25 * len(commonest))
    return math.log(5 * max(len(rest), len(commonest))) if character.lower() in rest else _UNLIKELY
