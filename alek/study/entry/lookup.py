"""An entry as plain data: a word or phrase in, a JSON-able result out."""

from collections import Counter
from typing import Any, NamedTuple

from alek.counts.general import GeneralCounts
from alek.counts.ngrams import ORDER
from alek.counts.profiles import COLUMN, PREPOSITIONS, Profiles
from alek.counts.specific import WordModel
from alek.engine.examples import HOW_TO_INDEX
from alek.errors import AlekError
from alek.store.model import Model, bundled
from alek.study.entry import mistakes, patterns
from alek.study.entry.parts import Evidence, Part, parts_of
from alek.study.entry.patterns import Pattern, Spelling
from alek.study.entry.samples import ANY_ROLE, NOUN_OR_PRONOUN, Sample, phrases_with, sentences_with, wordings
from alek.study.habits import Corpus, is_function_word
from alek.text.terms import Term
from alek.text.tokens import split_words

Entry = dict[str, Any]
OWN, BUNDLED = "your corpus", "the bundled corpus"
_EXAMPLES, _FEW_PHRASES, _COMMON_PHRASES, _LEAST_SHARE = 3, 2, 6, 0.02
_NEXT = {
    "object": NOUN_OR_PRONOUN,
    "gerund": patterns.DOING,
    "infinitive": patterns.TO_DO,
    "verb": patterns.DO,
    "that": patterns.THAT,
    **{word: word for word in (*PREPOSITIONS, "than")},
}
"""The columns of a profile, as patterns."""
_ROLES = {"IN": "preposition", "CS": "conjunction", "CC": "conjunction", "MD": "modal verb", "NNP": "name"}
_ROLES |= dict.fromkeys(["AT", "ATD", "DT", "DTS", "DTP", "PRP$"], "determiner")


class Modelled(NamedTuple):
    """A word's model, with the general counts of the corpus that it came from."""

    model: WordModel
    general: GeneralCounts


def headword_of(text: str, known: Model) -> str:
    term = known.term(text)
    is_listed = term.is_phrase or is_function_word(term.name) or term.name in bundled().word_counts[0].numbers
    return term.name if is_listed else known.lexicon.headword(term.name)


def look_up(text: str, known: Model | None = None, own: Modelled | None = None) -> Entry:
    """docs/words.md describes the result. `own` stands in for the model of the word that the user's corpus gave."""
    known = known or bundled()
    word = headword_of(text, known)
    term = known.term(word)
    with known.index() as index:
        sentences, sentence_count = sentences_with(term, known, index)
    phrases = phrases_with(term)
    corpora = [_in_own_corpus(term, known, own, sentences, sentence_count)]
    corpora.append(_in_bundled_corpus(term, known, phrases, Sample([]) if corpora[0] else sentences))
    found = [one for one in corpora if one]
    forms = [part["word"] for one in found for part in one["parts"]]
    related = mistakes.headwords_with(word) if term.is_phrase or not is_function_word(word) else []
    listed = mistakes.entries_of([word, *forms, *_listed_as(term), *(related if term.is_phrase else ())])
    if not (found or listed):
        raise AlekError(known.doubt_about(word) or _why_none(term))
    rows = [row for one in found for part in one["parts"] for row in part["patterns"]]
    shown, is_thin = {row["sentence"] for row in rows}, sum(bool(row["phrase"]) for row in rows) < _FEW_PHRASES
    further = [text for text in dict.fromkeys(use.text for use in sentences.uses) if text not in shown]
    return {
        "word": word,
        "corpora": found,
        "phrases": _common_phrases(phrases) if is_thin or term.is_phrase or is_function_word(word) else [],
        "mistakes": sorted(map(mistakes.described, listed), key=lambda one: -(one["right_uses"] or 0)),
        "examples": further[:_EXAMPLES],
        "indexed": index is not None,
        "how_to_index": None if index else HOW_TO_INDEX,
        "see_also": [*_relatives(term, known), *related],
    }


def _why_none(term: Term) -> str:
    if all(term.forms) and len(term.forms) <= ORDER:
        return f'edited text has too few uses of "{term.name}" for an entry; try one of its words, or index more text.'
    reason = f"the bundled counts hold no phrase with a gap or with over {ORDER} words"
    return f'"{term.name}" has no entry, as {reason}; give a part of it, or index a corpus.'


def _relatives(term: Term, known: Model) -> list[str]:
    """The words of a phrase, or the verb whose form has an entry of its own, as "marry" is for "married"."""
    if term.is_phrase:
        words = [word for word in split_words(term.name) if word.isalpha() and not is_function_word(word)]
        return [word for word in dict.fromkeys(words) if known.lexicon.id(word) and word not in ("sb", "sth")]
    verb = known.lexicon.inflect(term.name, "VB")
    return [verb] if verb and verb != term.name else []


def _listed_as(term: Term) -> list[str]:
    """The table has "looking forward to" under "look forward to"."""
    closed = term._replace(forms=tuple(filter(None, term.forms)))
    return [" ".join(words) for words in wordings(closed, bundled().lexicon)] if term.is_phrase else []


def _stored(known: Model, corpus: str, word: str) -> WordModel | None:
    return next((one for one in known.overlay.words.get(corpus, ()) if one.word == word), None)


def _section(name: str, sentences: int | None, uses: int | None, parts: list[Part], note: str = "") -> Entry:
    return {"corpus": name, "sentences": sentences, "uses": uses, "note": note, "parts": parts}


def _modelled(name: str, model: WordModel, evidence: Evidence, known: Model) -> Entry:
    is_matched = model.word in known.overlay.matched and (name == OWN or _stored(known, "bundled", model.word))
    note = "Its parts of speech are matched to your essays." if is_matched else ""
    uses = sum(count for _, _, _, count in model.entries(()))
    return _section(name, model.sentences, uses, parts_of(model, evidence), note)


def _unmodelled(term: Term, counts: Counter[Pattern], total: int, evidence: Evidence) -> list[Part]:
    """A phrase or a function word has one part: what follows it."""
    shares = {one: count / total for one, count in counts.most_common() if count >= _LEAST_SHARE * total}
    tag = (evidence.phrases if evidence.is_bundled else evidence.sentences).usual_tag
    role = "phrase" if term.is_phrase else _ROLES.get(tag, "word")
    rows = [] if role == "name" else evidence.shown(shares, ANY_ROLE, [term.name], Spelling(term.name))
    for row in rows if role == "conjunction" else ():  # its noun is the subject of a clause
        row["pattern"] = row["pattern"].replace(NOUN_OR_PRONOUN, patterns.CLAUSE)
    empty: Part = {"forms": [], "note": "", "collocates": [], "templates": []}
    return [{"part_of_speech": role, "word": term.name, "share": 1.0, "patterns": rows, **empty}] if rows else []


def _in_own_corpus(term: Term, known: Model, own: Modelled | None, sentences: Sample, count: int) -> Entry | None:
    overlay, alone = known.overlay, known.viewed("alone")
    if not overlay.general:
        return None
    corpus = Corpus(
        known.lexicon,
        alone.profiles if "profiles" in overlay.parts else Profiles([]),
        alone.collocations if "collocations" in overlay.parts else None,
        alone.ngrams if "ngrams" in overlay.parts else None,
    )
    evidence = Evidence(corpus, GeneralCounts(overlay.general), Sample([]), sentences, is_bundled=False)
    model = own.model if own else _stored(known, "own", term.name)
    if model and not is_function_word(term.name):
        return _modelled(OWN, model, evidence, known)
    has_bundled_model = term.name in bundled().word_counts[0].numbers and not is_function_word(term.name)
    if not count or has_bundled_model:
        return None
    uses = len(sentences.uses)
    return _section(OWN, count, uses, _unmodelled(term, sentences.continuations(), uses, evidence))


def _in_bundled_corpus(term: Term, known: Model, phrases: Sample, sentences: Sample) -> Entry | None:
    plain, models = bundled(), bundled().word_counts[0]
    corpus = Corpus(plain.lexicon, plain.profiles, plain.collocations, plain.ngrams)
    evidence = Evidence(corpus, plain.general, phrases, sentences, is_bundled=True)
    if term.name in models.numbers and not is_function_word(term.name):
        return _modelled(BUNDLED, _stored(known, "bundled", term.name) or models.model(term.name), evidence, known)
    spelled = wordings(term, plain.lexicon)
    if not term.is_phrase:
        counts = plain.profiles.of(term.forms[0]).sum(axis=0).tolist()
        following = Counter({Pattern(after=name): counts[COLUMN[f"next:{column}"]] for column, name in _NEXT.items()})
        uses = counts[COLUMN["uses"]]
        return _section(BUNDLED, None, uses, _unmodelled(term, following, uses, evidence)) if uses else None
    uses = sum(plain.ngrams.count(*words) for words in spelled) if len(term.forms) <= ORDER else 0
    note = "Only wordings with five uses or more were kept, so each share is the least that it can be."
    return (
        _section(BUNDLED, None, uses, _unmodelled(term, phrases.continuations(1), uses, evidence), note)
        if uses
        else None
    )


def _common_phrases(phrases: Sample) -> list[dict[str, Any]]:
    """The best as examples, and no two that share a neighbouring word."""
    chosen: list[dict[str, Any]] = []
    seen: set[tuple[str, ...]] = set()
    for use in phrases.uses:
        neighbours = {("before", *use.before[-1:]), ("after", *use.after[:2])} - {("before",), ("after",)}
        if seen.isdisjoint(neighbours) and len(chosen) < _COMMON_PHRASES:
            chosen.append({"phrase": use.text, "count": use.count})
            seen |= neighbours
    return sorted(chosen, key=lambda one: -one["count"])
