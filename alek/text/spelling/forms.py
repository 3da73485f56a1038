"""How words are made from others: rightly, by affixes and compounding, and wrongly, by a rule that does not apply."""

import re
from collections.abc import Iterator

from rapidfuzz.distance import OSA

from alek.text.dictionary import EVERYDAY
from alek.text.lexicon import ADJECTIVE, NOUN, SLOTS, VERB, Lexicon
from alek.text.tokens import split_words

_PREFIXES = """
    un non re de co pre post anti pro sub super over under out mis inter intra trans extra ultra semi multi mono poly bi
    tri micro macro mini mega nano hyper hypo auto bio eco geo neo neuro photo electro hydro thermo psycho socio techno
    tele cyber meta pseudo counter mid up down
""".split()
_PREFIXED = re.compile("|".join(sorted(_PREFIXES, key=len, reverse=True)))
# A suffix, what it takes the place of, and the forms that it is added to.
_SUFFIXES = [
    (suffix, replaced, slots)
    for suffixes, replaced, slots in [
        ("ness ly ish ity ism ist ize ise", "", "JJ"), ("iness ily", "y", "JJ"), ("ity", "e", "JJ"), ("ally", "", "JJ"),
        ("bility", "ble", "JJ"), ("ly ness", "", "VBG VBN"), ("able er ee or", "", "VB"),
        ("less like ish wise ism ist ize ise ship hood al ic", "", "NN"), ("ic ical ist", "y", "NN"),
        ("able er ee or ion ation", "e", "VB"),
    ]
    for suffix in suffixes.split()
]  # fmt: skip
_ANY_SUFFIX = tuple(suffix for suffix, _, _ in _SUFFIXES)
_ENDINGS = (("ed", "VBD VBN"), ("s", "NNS VBZ"), ("er", "JJR"), ("est", "JJS"), ("ing", "VBG"))
_PLAIN_SLOTS = {NOUN: "NN", VERB: "VB", ADJECTIVE: "JJ"}
_NEGATIVES = ("un", "in", "im", "il", "ir", "dis")
_CONTRACTION = re.compile(
    r"((?:do|does|did|is|are|was|were|has|have|had|ca|wo|could|would|should|must|need|ai)n)(t)|(i)(m|ve)|(you|they)(re|ve|ll|d)"
    r"|(we|could|would|should)(ve)|(that|there|here|what|who|where|he|she)(s)|(it|that)(ll)"
)
NEGATED = "do does did is are was were has have had ca wo could would should must need might sha ai dare ought".split()
"""What the tokenizer leaves before "n't"."""
_CONTRACTIONS = [
    *(f"{stem}n't" for stem in NEGATED[:-5]),
    *"i'm i've i'll i'd you're you've you'll we're we've we'll they're they've they'll it's that's there's".split(),
]
_REFLEXIVES = {
    "my": "myself", "your": "yourself yourselves", "his": "himself", "him": "himself", "her": "herself", "it": "itself",
    "our": "ourselves", "their": "themselves", "them": "themselves",
}  # fmt: skip
_REFLEXIVE = re.compile(f"({'|'.join(_REFLEXIVES)})s?sel(?:fs?|ves?)")
_SHORTEST_STEM, _COMMON_RANK = 4, 15000
_TELLING_USES, _COUNTED_SHARE = 50, 0.02


def with_apostrophe(word: str) -> tuple[str, ...]:
    """The tokens of the contraction that a word is but for its apostrophe, if there is one."""
    found = _CONTRACTION.fullmatch(word)
    return tuple(split_words("'".join(filter(None, found.groups())))) if found else ()


def ends_like_negation(word: str) -> bool:
    return word.endswith(("nt", "tn", "sn", "dn"))


def near_contractions(word: str) -> list[str]:
    """For a word such as "did'nt" or "didint", the contractions that are at most a letter away."""
    letters = word.replace("'", "")
    return [one for one in _CONTRACTIONS if OSA.distance(letters, one.replace("'", "")) <= 1]


def stems(word: str, lexicon: Lexicon) -> Iterator[str]:
    """What is left when one productive prefix or suffix is taken off."""
    if prefix := _PREFIXED.match(word):
        for size in range(2, prefix.end() + 1):
            if word[:size] in _PREFIXES and len(word) - size >= _SHORTEST_STEM:
                yield word[size:]
    if word.endswith(_ANY_SUFFIX):
        for suffix, replaced, slots in _SUFFIXES:
            stem = word.removesuffix(suffix) + replaced if word.endswith(suffix) else ""
            if len(stem) >= _SHORTEST_STEM and lexicon.can_be(lexicon.id(stem), slots):
                yield stem


def uninflected(word: str) -> list[str]:
    """The words that regular endings would turn into this one."""
    if word.endswith("ies"):
        return [word[:-3] + "y"]
    if word.endswith("s"):
        return [word[:-2]] if word.endswith(("ses", "xes", "ches", "shes")) else [word[:-1]]
    stem = word.removesuffix("ed") if word.endswith("ed") else word.removesuffix("ing")
    return [stem, stem + "e"] if stem != word else []


def reflexives(word: str) -> list[str]:
    """What "hisself" or "ourself" stands for."""
    found = _REFLEXIVE.fullmatch(word)
    return _REFLEXIVES[found[1]].split() if found else []


def _is_uncounted(word: str, lexicon: Lexicon) -> bool:
    """An everyday noun that edited text hardly ever puts after "a"."""
    own = lexicon.id(word)
    uses = lexicon.small[own]
    seldom_counted = uses >= _TELLING_USES and lexicon.after_article[own] < _COUNTED_SHARE * uses
    seldom_counted = seldom_counted and len(word) > _SHORTEST_STEM and not lexicon.can_be(own, "VB VBG VBN JJ RB")
    return bool(lexicon.mass[own] or (seldom_counted and lexicon.dictionary.size(word) <= EVERYDAY))


def _takes_no_s(word: str, lexicon: Lexicon) -> bool:
    """A common adjective, or a verb that has an ending already."""
    common = 0 < lexicon.id(word) < _COMMON_RANK and len(word) >= _SHORTEST_STEM
    return common and lexicon.word_can_be(word, "JJ VBG VBD VBN") and not lexicon.word_can_be(word, "VB")


def _with_ending(base: str, slot: str, lexicon: Lexicon) -> list[str | None]:
    """What a writer means by a regular ending on this word."""
    category = SLOTS[slot]
    plain = lexicon.inflect(base, _PLAIN_SLOTS[category])
    if plain == base or (plain and slot not in ("NNS", "VBZ")):
        return [lexicon.inflect(base, slot)]
    if category == VERB and slot != "VBZ":  # "successed"
        return [lexicon.inflect(verb, slot) for verb in lexicon.relatives(base, VERB)[:1]]
    return []


def true_forms(word: str, lexicon: Lexicon) -> list[str]:
    """The form that a regular ending stands for: "teached", "childs", "gooder", "homeworks"."""
    found: list[str | None] = []
    for ending, slots in _ENDINGS:
        if word.endswith(ending):
            stem = word.removesuffix(ending)
            undoubled = stem[:-1] if stem[-2:-1] == stem[-1:] else stem
            bases = [stem, stem.removesuffix("e")] if ending == "s" else [stem, stem + "e", undoubled]
            for base in dict.fromkeys(bases):
                own = lexicon.id(base)
                if 0 < own < _COMMON_RANK and len(base) > 1:
                    found += [form for slot in slots.split() for form in _with_ending(base, slot, lexicon)]
    if word.endswith("s"):
        found += [base for base in uninflected(word) if _is_uncounted(base, lexicon) or _takes_no_s(base, lexicon)]
    if word.endswith("ical") and lexicon.word_can_be(word[:-2], "JJ"):
        found.append(word[:-2])
    return [form for form in found if form and form != word]


def other_negatives(word: str) -> list[str]:
    """ "unpolite" for "impolite"."""
    stems = [word.removeprefix(prefix) for prefix in _NEGATIVES if word.startswith(prefix)]
    return [prefix + stem for stem in stems for prefix in _NEGATIVES if len(stem) >= _SHORTEST_STEM]


def halves(word: str, lexicon: Lexicon) -> Iterator[tuple[str, str]]:
    """The ways to cut a word into two words. The shorter a half, the commoner it must be."""
    for cut in range(1, len(word) - 1):
        if word[cut:] in lexicon.index and _stands_alone(word[cut:], lexicon) and _stands_alone(word[:cut], lexicon):
            yield word[:cut], word[cut:]


def _stands_alone(word: str, lexicon: Lexicon) -> bool:
    return 0 < lexicon.id(word) < (100 if len(word) < 3 else 8000 if len(word) == 3 else 15000)
