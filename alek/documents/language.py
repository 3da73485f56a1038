"""Telling English, however poor, from other languages.

Learners misspell long words but not "the" and "and", so the commonest words decide, and doubt counts as English.
"""

import re
import unicodedata

_ENGLISH = frozenset(
    """the and that it you they with this have are not but because can would should there their what when if be of
    my your our she his him them from about some more very like think people school good go get know want make has
    had were which who why how been does did many much time one other than then these those could at by or hello
    thank thanks dear please friend students things don't it's i'm""".split()
)
# These are as common in some other language, so they count for neither side.
_SHARED = frozenset("a i to is in on me no so do we he was will an as for am her us all also".split())
_FOREIGN = frozenset(
    """el la los las de del que y en un una es por con para se su al lo como más pero muy mi porque está
    le les des du et est une je il elle nous vous dans pour pas sur avec ce qui au sont mais très suis
    der die das und ist nicht ein eine ich zu den mit sich auf für von dem auch wir sie es sind aber habe im sehr
    di che è non per sono della gli ma più molto anche ho mio nel e o os um uma não com em da na eu muito são meu
    het een van ik niet dat op te zijn voor met ook maar naar och att det som är jag inte på av og er jeg ikke til
    w z nie się jest że jak ale bardzo je jsem jsou ve sa su od za și în cu nu pe este să
    ve bir bu için çok ile daha ben ama az és hogy egy nem ja ei että oli se
    yang dan ini itu dengan untuk tidak saya dari ke ang ng mga ay ako ya wa kwa ni katika
    và của là không có tôi những được waa iyo oo ku ka ut ad cum sed quod lorem ipsum""".split()
)
_WORD = re.compile(r"[^\W\d_]+(?:'[a-z]+)?")
_OTHER_SCRIPT = re.compile(r"[^\W\d_a-z\u00aa-\u02ff\u1e00-\u1eff\ufb00-\ufb06\uff21-\uff5a]")
_GLANCE, _SAMPLE = 300, 10_000


def is_english(text: str) -> bool:
    """False only on clear evidence of another language."""
    middle = len(text) // 2
    if len(_ENGLISH.intersection(text[max(middle - _GLANCE, 0) : middle + _GLANCE].lower().split())) >= 10:
        return True
    sample = unicodedata.normalize("NFC", text[max(middle - _SAMPLE, 0) : middle + _SAMPLE].lower().replace("’", "'"))
    words = _WORD.findall(sample)
    english = sum(word in _ENGLISH for word in words)
    alien = len(_OTHER_SCRIPT.findall(sample))
    if alien > max(0.5 * sum(map(len, words)), 25 * english):
        return False
    if english >= 0.1 * len(words):
        return True
    foreign = [word for word in words if word in _FOREIGN]
    if len(set(foreign)) >= 3 and len(foreign) > max(2 * english, 0.1 * len(words)):
        return False
    # A language that is not listed above shows in having next to none of our small words.
    familiar = english + sum(word in _SHARED for word in words)
    accented = sum(not word.isascii() for word in words)
    if len(words) >= 10 and accented > 0.15 * len(words) and english < 0.03 * len(words):
        return False
    return len(set(words)) < 40 or (english >= 0.02 * len(words) or familiar >= 0.1 * len(words))
