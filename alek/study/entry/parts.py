"""What one corpus shows of a word in each of its parts of speech."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from alek.counts import collocations
from alek.counts.general import GeneralCounts
from alek.counts.profiles import COLUMN
from alek.counts.specific import WordModel
from alek.store.model import bundled
from alek.study.entry.patterns import DETERMINER_TAGS, NOUN_TAGS, Pattern, Shares, Spelling, patterns_of
from alek.study.entry.samples import Sample
from alek.study.entry.templates import templates
from alek.study.habits import Corpus, Habits
from alek.text.cues import CATEGORY_OF_CUE, CUE
from alek.text.lexicon import ADJECTIVE, ADVERB, CATEGORY_NAMES, NOUN, VERB
from alek.text.syntax.classes import NAMED_TIMES

Part = dict[str, Any]
_MOST_PATTERNS, _MOST_COLLOCATES = 10, 7
_MINOR_SHARE = 0.05
"""A part of speech with fewer of the uses is often the tagger's error."""
_HARDLY, _SELDOM, _USUALLY_PLURAL, _MOSTLY_PLURAL = 0.02, 0.1, 0.75, 0.9
_FEWEST_FOR_A_RULE, _FEWEST_TOGETHER = 30, 4
_COLLOCATE_LIFT = 1.5
_FORMS = {
    NOUN: ("NN", "NNS"),
    VERB: ("VB", "VBZ", "VBD", "VBN", "VBG"),
    ADJECTIVE: ("JJ", "JJR", "JJS"),
    ADVERB: ("RB",),
}
_ROLES = {NOUN: "singular", ADJECTIVE: "adjective"}
_STAND_INS = {
    "a/an": ["a", "an"],
    "my, your ...": ["my", "your", "his", "their"],
    "be": ["is", "was"],
    "an object": ["it", "this"],
    "me, him, them": ["me", "him", "them"],
    "to do": ["to be", "to do", "to see", "to make", "to go"],
    "doing": ["being", "having", "using", "going", "doing", "making", "taking"],
    "that + a clause": ["that the", "that it"],
}
"""Words that show a pattern."""


@dataclass(frozen=True)
class Evidence:
    """One corpus, and the examples to show beside its counts."""

    corpus: Corpus
    general: GeneralCounts
    phrases: Sample
    sentences: Sample
    is_bundled: bool

    def shown(self, shares: Shares, category: int, forms: list[str], spelling: Spelling) -> list[dict[str, Any]]:
        taken: set[str] = set()

        def row(pattern: Pattern) -> dict[str, Any]:
            phrase, sentence = (one.example(category, pattern, forms, taken) for one in (self.phrases, self.sentences))
            return {
                "pattern": pattern.written(spelling),
                "share": round(shares[pattern], 4),
                "phrase": phrase.text if phrase else self._shortest_phrase(pattern, forms),
                "sentence": sentence and sentence.text,
            }

        # A rare pattern that no phrase bears out is mostly chance, or the tagger's error.
        rows = [one for one in map(row, shares) if one["phrase"] or one["share"] >= _MINOR_SHARE or not self.is_bundled]
        return rows[:_MOST_PATTERNS]

    def _shortest_phrase(self, pattern: Pattern, forms: list[str]) -> str | None:
        """Where the phrase table has none, the n-grams may have the word with a small one."""
        ngrams = self.corpus.ngrams
        if not (self.is_bundled and ngrams) or pattern.passive:
            return None
        befores = _STAND_INS.get(pattern.before, [pattern.before]) if pattern.before else [""]
        afters = _STAND_INS.get(pattern.after, [pattern.after]) if pattern.after else [""]
        phrases = [f"{before} {form} {after}".split() for before in befores for form in forms for after in afters]
        count, phrase = max(((ngrams.count(*words), words) for words in phrases if 1 < len(words) < 5), default=(0, []))
        return " ".join(phrase) if count >= _FEWEST_TOGETHER else None


def parts_of(model: WordModel, evidence: Evidence) -> list[Part]:
    """The commonest first."""
    total = sum(count for _, _, _, count in model.entries(()))
    found = []
    for category in range(len(CATEGORY_NAMES)):
        own = Habits(model, evidence.corpus, category)
        if (share := own.tags().total() / max(total, 1)) >= _MINOR_SHARE:
            found += [_part(one, name, share * part, evidence) for one, name, part in _readings(own, evidence)]
    return sorted((part for part in found if part["share"] >= _MINOR_SHARE / 2), key=lambda part: -part["share"])


def _readings(own: Habits, evidence: Evidence) -> Iterator[tuple[Habits, str, float]]:
    """Under "interest", the adjectives are "interested" and "interesting". Each has its share of the category."""
    lexicon, word, category = evidence.corpus.lexicon, own.model.word, own.category
    lemma = lexicon.lemmas[category, lexicon.id(word)]
    if category not in _ROLES:
        if lemma in (0, lexicon.id(word)):  # as a verb, "meeting" belongs to the entry of "meet"
            yield own, word, 1.0
        return
    profiles = evidence.corpus.profiles if evidence.corpus.profiles.parts else bundled().profiles
    forms = [word, *(form for form in own.model.forms if form != word and form.endswith(("ed", "ing", "en")))]
    uses = dict(zip(forms, profiles.of(forms)[:, COLUMN[f"role:{_ROLES[category]}"]].tolist(), strict=True))
    total, known = sum(uses.values()), bundled().word_counts[0]
    main = [form for form in forms if uses[form] >= _SELDOM * total] if total else [word]
    if main == [word] or not evidence.is_bundled:
        yield own, "/".join(main), 1.0
        return
    for form in main:
        if form == word or len(main) == 1 or form in known.numbers:
            apart = replace(own, model=known.model(form)) if form != word and form in known.numbers else own
            if apart.tags().total():
                yield apart, form, uses[form] / total


def _part(own: Habits, name: str, share: float, evidence: Evidence) -> Part:
    category, is_headword = own.category, name == own.model.word
    forms = list(dict.fromkeys(map(own.spelled, _FORMS[category]))) if is_headword else name.split("/")
    note, is_counted = _countability(own) if category == NOUN and is_headword else ("", True)
    return {
        "part_of_speech": CATEGORY_NAMES[category],
        "word": name,
        "share": round(share, 4),
        "forms": _attested(forms if is_counted else forms[:1], evidence),
        "note": note,
        "patterns": evidence.shown(patterns_of(own, evidence.general), category, forms, _spelling(own, name)),
        "collocates": [
            {"relation": relation.format(name), "words": words}
            for relation, words in (_collocates(own, forms, evidence) if is_headword else ())
            if words
        ],
        "templates": templates(own, evidence.general),
    }


def _spelling(own: Habits, name: str) -> Spelling:
    if own.category == ADJECTIVE:
        comparative = own.spelled("JJR") if name == own.model.word else name
        return Spelling(name, comparative=f"(more) {name}" if comparative == name else comparative)
    plural = own.spelled("NNS") if name == own.model.word else f"{name}s"
    is_plural = own.category == NOUN and own.number()["plural"] >= _USUALLY_PLURAL * own.number().total()
    return Spelling(name, own.spelled("VBN"), plural, usual=plural if is_plural else "")


def _attested(forms: list[str], evidence: Evidence) -> list[str]:
    """A dictionary lists forms, such as "afraider", that nobody writes."""
    lexicon = evidence.corpus.lexicon
    counts = lexicon.count[lexicon.ids_of(forms)]
    return [form for form, count in zip(forms, counts, strict=True) if count >= 0.002 * counts[0]]


def _countability(own: Habits) -> tuple[str, bool]:
    number, singular = own.number(), replace(own, form=own.model.word).determiners()
    plural, with_a = number["plural"] / number.total(), singular["a/an"] / max(singular.total(), 1)
    figures = f"plural {plural:.1%}, with a/an {with_a:.1%}"
    if number.total() < _FEWEST_FOR_A_RULE:
        verdict = "too few uses to tell whether it is counted"
    elif plural >= _MOSTLY_PLURAL:
        verdict = "nearly always plural"
    elif plural < _HARDLY:
        verdict = "not counted" if with_a < _SELDOM / 2 else "singular, hardly ever plural"
    else:
        verdict = "mostly not counted" if plural < _SELDOM and with_a < _SELDOM else "counted"
    return f"{verdict} ({figures})", plural >= _HARDLY


def _collocates(own: Habits, forms: list[str], evidence: Evidence) -> Iterator[tuple[str, list[dict[str, Any]]]]:
    if own.category == NOUN:
        yield "verb + {}", _partners(own, VERB)
        yield "adjective + {}", _partners(own, ADJECTIVE)
    elif own.category == ADJECTIVE and _share_before(own, "NN NNS") >= _MINOR_SHARE:
        yield "{} + noun", _partners(own, ADJECTIVE)
    elif own.category == VERB and _share_before(own, f"{DETERMINER_TAGS} {NOUN_TAGS}") >= _SELDOM:
        yield "{} + object", _partners(own, VERB)
    if own.category in (VERB, ADJECTIVE) and evidence.is_bundled:
        yield "adverb + {}", _adverbs(forms, evidence, before=True)
    if own.category == VERB and evidence.is_bundled:
        yield "{} + adverb", _adverbs(forms, evidence, before=False)


def _share_before(own: Habits, tags: str) -> float:
    cues = {CUE[tag] for tag in tags.split()}
    rows = own.model.entries((1,))
    return (
        sum(n for tag, cue, _, n in rows if cue in cues and CATEGORY_OF_CUE[tag] == own.category) / own.tags().total()
    )


def _listed(counts: Counter[str]) -> list[dict[str, Any]]:
    common = counts.most_common(_MOST_COLLOCATES)
    least = max(_FEWEST_TOGETHER, common[0][1] / 100) if common else 0
    return [{"word": word, "count": count} for word, count in common if count >= least]


def _partners(own: Habits, relation: int) -> list[dict[str, Any]]:
    """Those that are both common and typical of the word: "have" goes with every noun."""
    pairs, lexicon = own.known.collocations, own.known.lexicon
    counts = {
        word: count for word, count in own.partners(relation).items() if word.isalpha() and word not in NAMED_TIMES
    }
    counts = {word: count for word, count in counts.items() if not (word[-1] == "s" and word[:-1] in counts)}
    if pairs is None or not counts:
        return []
    others, word = lexicon.ids_of(list(counts)), lexicon.id(own.model.word)
    nouns, partners = (word, others) if own.category == NOUN else (others, word)
    expected = pairs.expected(collocations.key_of(collocations.RELATIONS.index(relation), nouns, partners))
    lifts = dict(zip(counts, (np.array(list(counts.values())) / expected.clip(1e-9)).tolist(), strict=True))
    typical = [one for one in counts if lifts[one] >= _COLLOCATE_LIFT and (one == "do" or one not in CUE)]
    best = sorted(typical, key=lambda one: -counts[one] * math.log(lifts[one]))[:_MOST_COLLOCATES]
    return _listed(Counter({lexicon.usual_case(one): counts[one] for one in best}))


def _adverbs(forms: list[str], evidence: Evidence, before: bool) -> list[dict[str, Any]]:
    """An adverb before -ing often belongs to an earlier word, as in "vary widely depending on"."""
    lexicon, ngrams = evidence.corpus.lexicon, bundled().ngrams
    uses = [use for use in evidence.phrases.uses if use.form in forms and not (before and use.tag == "VBG")]
    beside = sorted({word for use in uses for word in (use.before[-1:] if before else use.after[:1])})
    adverbs = [word for word in beside if word.endswith("ly") and word not in CUE and lexicon.word_can_be(word, "RB")]
    adverbs += [word for word in beside if word == ("very" if before else "hard")]
    pairs = {word: [(word, form) if before else (form, word) for form in forms] for word in adverbs}
    return _listed(Counter({word: sum(ngrams.count(*pair) for pair in own) for word, own in pairs.items()}))
