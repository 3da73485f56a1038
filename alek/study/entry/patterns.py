"""A word's patterns, counted in its model."""

import math
from collections import Counter
from typing import NamedTuple

import numpy as np

from alek.counts.general import GeneralCounts
from alek.counts.profiles import COLUMN, GROUPS, columns_of
from alek.study import habits
from alek.study.habits import Corpus, Habits
from alek.text.cues import CATEGORY_OF_CUE, CUE, NAMES, TAG_CUES
from alek.text.lexicon import ADJECTIVE, ADVERB, NOUN, VERB

THING, PERSON, TO_DO, DOING, DO = "an object", "me, him, them", "to do", "doing", "the base form"
THAT, CLAUSE, QUESTION = "that + a clause", "a clause", "what, how, whether ..."
ADJECTIVE_AFTER, NOUN_AFTER, VERB_AFTER, NOTHING = "an adjective", "a noun", "a verb", "nothing more"
PERSON_TO_DO, PERSON_DO, PERSON_THING = f"somebody + {TO_DO}", f"somebody + {DO}", "somebody + something"
NO_ARTICLE, PLURAL, OPENING = "no article", "plural", "opening"
PARTICLES = "forward back away ahead together apart aside along across behind upon towards".split()
"""Those that a word's model cannot tell apart, so that the n-grams must."""
QUESTION_WORDS = ("what", "how", "why", "whether")
DETERMINER_TAGS = "AT ATD DT DTS DTP PRP$ CD APP APS"
NOUN_TAGS, BE_TAGS, HAVE_TAGS = "NN NNS NNP NNPS", "BE BEZ BER BED BEN BEG", "HV HVZ HVD"
_VERB_TAGS = f"VB VBP VBZ VBD VBN VBG {BE_TAGS} {HAVE_TAGS}"


def _by_tag(names: dict[str, str]) -> dict[str, str]:
    return {tag: name for name, tags in names.items() for tag in tags.split()}


AFTER = {
    VERB: _by_tag(
        {THING: f"{DETERMINER_TAGS} {NOUN_TAGS} PRP PN", PERSON: "PPO", TO_DO: "TO", DOING: "VBG BEG", DO: "VB BE"}
        | {CLAUSE: "PPS PPSS EX", ADJECTIVE_AFTER: "JJ JJR", NOTHING: "."}
    ),
    NOUN: _by_tag({TO_DO: "TO", NOUN_AFTER: "NN NNS"}),
    ADJECTIVE: _by_tag({TO_DO: "TO", NOUN_AFTER: "NN NNS"}),
    ADVERB: _by_tag({ADJECTIVE_AFTER: "JJ JJR", VERB_AFTER: _VERB_TAGS, NOTHING: "."}),
}
"""By part of speech, what the next word's tag makes of a use."""
AFTER_TWO = {
    **{("PPO", tag): name for tag, name in _by_tag({PERSON_TO_DO: "TO", PERSON_DO: "VB BE"}).items()},
    **{("PPO", tag): PERSON_THING for tag in "AT ATD DT PRP$ PN".split()},
    ("PRP", "TO"): PERSON_TO_DO,
    **{(adjective, tag): THING for adjective in ("JJ", "JJR") for tag in f"{NOUN_TAGS} JJ HYPH".split()},
}
"""After a verb, the pairs of tags that say more than their first."""
BEFORE = {ADJECTIVE: _by_tag({"be": BE_TAGS}), ADVERB: {"<edge>": OPENING}}
ARTICLES = {"a": "a/an", "the": "the", "other": "my, your ...", "some": "some, any, no", "none": NO_ARTICLE}

_LEAST_SHARE, _LEAST_ARTICLE_SHARE, _FEWEST_USES = 0.02, 0.1, 2
_LEAST_SHARES = {THING: 0.1, NOTHING: 0.1, ADJECTIVE_AFTER: 0.04, DO: 0.04, DOING: 0.015, CLAUSE: 0.025}
"""Any verb has a few of these by chance, as in "look the other way"."""
_LEAST_SHARES |= dict.fromkeys([PERSON_TO_DO, PERSON_DO, PERSON_THING], 0.007)
_LEAST_SHARES |= dict.fromkeys("before during since until without under".split(), 0.1)
_LIFT, _TYPICAL_ANYWAY = 1.5, 0.15
"""A preposition belongs to a word if it is this much commoner there than beside other words, or this common."""
_BOUND_TO_PARTICLE = 0.35


class Spelling(NamedTuple):
    """The forms in which a word's patterns are written."""

    word: str
    participle: str = ""
    plural: str = ""
    comparative: str = ""
    usual: str = ""
    """The plural, for a noun such as "goods" that is seldom anything else."""


class Pattern(NamedTuple):
    """A word with what stands before it, or after it."""

    before: str = ""
    after: str = ""
    passive: bool = False

    def written(self, spelling: Spelling) -> str:
        if self.before == PLURAL:
            return f"{spelling.plural} (plural)"
        if self.before in (NO_ARTICLE, OPENING):
            return f"{spelling.word}, " + ("with no article" if self.before == NO_ARTICLE else "opening a sentence")
        head = spelling.word if self.before in ARTICLES.values() else spelling.usual or spelling.word
        if self.passive:
            head = f"be {spelling.participle}"
        elif self.after == "than":
            head = spelling.comparative or head
        if self.after == NOTHING:
            return f"{head}, with nothing after it"
        is_literal = self.after.partition(" ")[0] in (*habits.PREPOSITIONS, *PARTICLES) and self.after != TO_DO
        after = (f" {self.after}" if is_literal else f" + {self.after}") if self.after else ""
        return (f"{self.before} + " if self.before else "") + head + after


Shares = dict[Pattern, float]


def patterns_of(own: Habits, general: GeneralCounts) -> Shares:
    """Each as a share of the word's uses in its part of speech, the commonest first. One use may have two."""
    uses = own.tags().total()
    found = _after(own, general)
    for tag, cue, _, count in own.model.entries((-1,)):
        if CATEGORY_OF_CUE[tag] == own.category and (name := BEFORE.get(own.category, {}).get(NAMES[cue])):
            found[Pattern(before=name)] += count
    shares = {pattern: count / uses for pattern, count in found.items() if count >= min(_FEWEST_USES, uses)}
    if own.category == NOUN:
        shares |= _before_noun(own)
    elif own.category == VERB and isinstance(own.known, Corpus):
        shares = _with_particles(shares, own, own.known)
    kept = [one for one in shares if shares[one] >= _LEAST_SHARES.get(one.after, _LEAST_SHARE)]
    return {pattern: shares[pattern] for pattern in sorted(kept, key=lambda one: -shares[one])}


def _after(own: Habits, general: GeneralCounts) -> Counter[Pattern]:
    found, expected = Counter[Pattern](), Counter[Pattern]()
    for tag, _, _, uses in own.model.entries(()):
        if CATEGORY_OF_CUE[tag] != own.category:
            continue
        next_cues = Counter({NAMES[cue]: count for one, cue, _, count in own.model.entries((1,)) if one == tag})
        for (name, next_tag), count in _complements(own, tag, next_cues).items():
            passive = _passive_share(own, next_tag) if NAMES[tag] == "VBN" else 0.0
            for pattern, part in ((Pattern(after=name), 1 - passive), (Pattern(after=name, passive=True), passive)):
                found[pattern] += round(count * part)
                if name in (*habits.PREPOSITIONS, NOUN_AFTER) and own.category != ADJECTIVE:
                    usual = general.beside(np.array(tag), np.array(CUE.get(name, CUE[next_tag])), left=False)
                    expected[pattern] += round(float(usual) * uses * part)
    total = own.tags().total()
    for pattern in list(found):
        lift = math.inf if own.category == ADVERB and expected[pattern] else _LIFT
        is_chance = found[pattern] < min(lift * expected[pattern], _TYPICAL_ANYWAY * total)
        if is_chance or (pattern.passive and pattern.after in (THING, PERSON, NOTHING, DOING, CLAUSE)):
            del found[pattern]
    return found


def _complements(own: Habits, tag: int, next_cues: Counter[str]) -> Counter[tuple[str, str]]:
    """Of the uses with one tag: each complement, with the tag that it begins with."""
    names = AFTER[own.category]
    found = Counter({(names[cue], cue): count for cue, count in next_cues.items() if cue in names})
    if own.category == VERB:
        found[QUESTION, "WRB"] = sum(next_cues[word] for word in QUESTION_WORDS)
        for one, first, second, count in own.model.entries((1, 2)):
            if one == tag and (name := AFTER_TWO.get((NAMES[first], NAMES[second]))):
                found[names[NAMES[first]], NAMES[first]] -= count
                found[name, NAMES[first]] += count
    if own.category != ADVERB:
        found[THAT, "CS"] = min(next_cues["that"], next_cues["CS"])
    found.update({(word, "IN"): next_cues[word] for word in habits.PREPOSITIONS})
    found["to", "IN"] -= next_cues["TO"]
    return +found


def _passive_share(own: Habits, next_tag: str) -> float:
    """Of the participles before this tag, as far as "be" or "have" right before them shows."""
    helpers = Counter[bool]()
    for tag, before, after, count in own.model.entries((-1, 1)):
        if tag == CUE["VBN"] and before < TAG_CUES and NAMES[after] == next_tag:
            helpers[True] += count * (NAMES[before] in BE_TAGS.split())
            helpers[False] += count * (NAMES[before] in HAVE_TAGS.split())
    return helpers[True] / helpers.total() if helpers.total() else 1.0


def _before_noun(own: Habits) -> Shares:
    number, singular = own.number(), Habits(own.model, own.known, NOUN, own.model.word).determiners()
    plural = number["plural"] / number.total()
    shares = {Pattern(before=PLURAL): plural}
    for group, name in ARTICLES.items():
        share = (1 - plural) * singular[habits.DETERMINERS[group]] / max(singular.total(), 1)
        shares |= {Pattern(before=name): share} if share >= _LEAST_ARTICLE_SHARE else {}
    governors = own.governors()
    for part in own.known.profiles.parts[:1] if governors else ():
        usual = (
            part["counts"][:, columns_of("governor")].sum(axis=0) / part["counts"][:, columns_of("determiner")].sum()
        )
        for word, usual_share in zip(GROUPS["governor"], usual.tolist(), strict=True):
            if (share := governors[word] / governors.total()) >= max(2 * usual_share, 2 * _LEAST_SHARE):
                shares[Pattern(before=word)] = share
    return shares


def _with_particles(shares: Shares, own: Habits, corpus: Corpus) -> Shares:
    """Adds "look back", and makes "look forward" "look forward to"."""
    ngrams, forms = corpus.ngrams, own.model.forms
    uses = int(corpus.profiles.of(forms)[:, COLUMN["role:verb"]].sum())
    if ngrams is None or not uses:
        return shares

    def count(*words: str) -> int:
        return sum(ngrams.count(form, *words) for form in forms)

    found = shares | {Pattern(after=word): min(count(word) / uses, 1.0) for word in PARTICLES}
    for word in ("forward", "up", "out", "away", "along", "back", "down", "ahead", "rid"):
        total, preposition = count(word), max(("to", "with", "of", "from", "on"), key=lambda one: count(word, one))
        if total and (part := count(word, preposition) / total) >= _BOUND_TO_PARTICLE:
            share = found.pop(Pattern(after=word), total / uses)
            found |= {Pattern(after=f"{word} {preposition}"): share * part, Pattern(after=word): share * (1 - part)}
    return found
