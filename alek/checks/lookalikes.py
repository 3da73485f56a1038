"""A real word in the place of one that looks or sounds like it: "loose" for "lose", "setup" for "set up".

The other word must fit so much better, by the n-gram counts, the networks' doubt and the part of speech that the place
needs, that it pays for the slip.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Array
from alek.checks.base import Finding, Page, places
from alek.counts.fluency import Changes, gains
from alek.text.edits import Edit
from alek.text.lexicon import NOUN, Lexicon
from alek.text.spelling import forms
from alek.text.syntax.meanings import differ_only_in_grammar
from alek.text.tags import ADJECTIVES, NOUNS

_LOWEST_ODDS, _HIGHEST_ODDS = -7.0, 2.0
_RARE_USES, _RARE_ODDS, _VERB_SHARE = 500, -1.5, 0.03
_FREQUENCY_WEIGHT, _ROLE_WEIGHT = 0.3, 3.5
"""The n-gram model overrates the commoner word by this share of its lead. The right part of speech adds these nats."""
_HOPELESS_LEAD = -6.5
"""Where the other word is this far behind before the n-gram model is asked, it hardly ever catches up."""
_SPLIT_COST, _SPLIT_USES = 0.5, 3
_FIRST_HALVES, _PARTICLES = ("every", "some", "may"), ("up", "out", "in", "off", "down", "over", "back")
_DEGREES = "very too so quite more less"
_LEAST_SCORE, _PLAIN_SCORE = -1.0, 2.5
"""From the first score a fix is offered to the other checks, and from the second the word is flagged."""
_LEAST_ODDS, _SCORE_SLOPE, _SUREST = 1.4, 0.2, 3.0
_SURE_PREFERENCE, _EVEN_SCORE = 3.0, 3.5
"""A sure fix outvotes the networks' own. At this score it has half that weight."""
_SMALL_WORDS, _SMALL_WORD_PREFERENCE = 500, 0.7
"""The networks know the commonest words well, and more ways to mend them: "they phone" wants "their", not "the"."""


class _Rival(NamedTuple):
    at: int
    tokens: tuple[str, ...]
    score: float
    """In nats, all that speaks for it but the n-gram model's gain."""
    gain: float


class _Needs(NamedTuple):
    """For each token, whether the words around it call for a verb, or for a noun."""

    verb: Array
    noun: Array


def _needs(page: Page) -> _Needs:
    batch = page.batch
    helper = batch.tagged("MD") | batch.among("do does did") & page.before(batch.among("not n't"))
    verb = page.after(
        batch.tagged("MD") | batch.among("i he she we they") | batch.among("not n't") & page.after(helper)
    )
    verb |= page.after(batch.among("to then")) & page.before(batch.tagged("PRP$") | batch.among("a an the"))
    noun = page.after(batch.tagged("PRP$ JJ") | batch.among("a an the no"))
    return _Needs(verb, noun & ~page.before(batch.tagged(f"{NOUNS} {ADJECTIVES} VBG VBN HYPH")))


def _doubt(page: Page) -> Array:
    """The networks' odds. They know too little of a rare word to vouch for it, but an essay that repeats it does."""
    doubt = page.odds.clip(_LOWEST_ODDS, _HIGHEST_ODDS)
    rare = (page.lexicon.count[page.ids] + page.lexicon.own[page.ids] < _RARE_USES) & (page.vocabulary.repeats < 2)
    return np.where(rare, np.maximum(doubt, _RARE_ODDS), doubt)


def _is_verb(lexicon: Lexicon, ids: Array) -> Array:
    """In fair use as one. A dictionary has "to proof", but edited text hardly has "proofed"."""
    inflected = lexicon.count[lexicon.inflected(ids, "VBD")] + lexicon.count[lexicon.inflected(ids, "VBG")]
    return np.asarray(inflected > _VERB_SHARE * lexicon.count[ids])


def _role_fit(lexicon: Lexicon, needs: _Needs, at: Array, ids: Array) -> Array:
    """1 where the place needs a noun or a verb and the word can be one."""
    verb = _is_verb(lexicon, ids) | lexicon.can_be(ids, "RB")
    return np.asarray(needs.verb[at] & verb | needs.noun[at] & (lexicon.lemmas[NOUN, ids] > 0), float)


def _pays(scores: Array, gained: Array) -> Array:
    return np.asarray((scores + gained > _LEAST_SCORE) & (gained > 0))


def _singular_fits_better(page: Page, at: Array, gained: Array) -> Array:
    """The plural of an uncountable noun is seldom another word: "my stuffs" means "my stuff", and not "my staffs"."""
    singulars, one = page.singulars[at], np.ones(len(at), np.int64)
    own_gain = gains(page.model.ngrams, page.batch, Changes(at, one, one, page.lexicon.hashes(singulars)))
    return np.asarray(page.lexicon.mass[singulars] & (own_gain > gained))


def _other_words(page: Page, open_tokens: Array, doubt: Array, needs: _Needs) -> Iterator[_Rival]:
    lexicon, tokens = page.lexicon, np.flatnonzero(open_tokens)
    rows, meant, costs = lexicon.dictionary.lookalikes(page.ids[tokens])
    at = tokens[rows]
    lead = np.log((lexicon.count[meant] + 1) / (lexicon.count[page.ids[at]] + 1))
    role = _role_fit(lexicon, needs, at, meant) - _role_fit(lexicon, needs, at, page.ids[at])
    scores = doubt[at] - costs - _FREQUENCY_WEIGHT * lead + _ROLE_WEIGHT * role
    hopeful = scores + (1 + _FREQUENCY_WEIGHT) * lead > _HOPELESS_LEAD
    hopeful |= doubt[at] > 0
    at, meant, scores = at[hopeful], meant[hopeful], scores[hopeful]
    one = np.ones(len(at), np.int64)
    gained = gains(page.model.ngrams, page.batch, Changes(at, one, one, lexicon.hashes(meant)))
    paying = np.flatnonzero(_pays(scores, gained))
    for row in paying[~_singular_fits_better(page, at[paying], gained[paying])].tolist():
        yield _Rival(at.item(row), (lexicon.words[meant[row]],), scores.item(row), gained.item(row))


def _partings(page: Page, word: str) -> Iterator[tuple[str, str]]:
    for halves in forms.halves(word, page.lexicon):
        parted = halves[0] in _FIRST_HALVES or (halves[1] in _PARTICLES and page.lexicon.inflect(halves[0], "VB"))
        if parted and page.model.ngrams.count(*halves) >= _SPLIT_USES:
            yield halves


def _two_words(page: Page, open_tokens: Array, doubt: Array, needs: _Needs) -> Iterator[_Rival]:
    """ "setup", "everyday", "maybe": compounds that are as usual written apart, with another part of speech."""
    batch = page.batch
    compound = batch.by_word(lambda word: word.startswith(_FIRST_HALVES) or word.endswith(_PARTICLES), bool)
    no_verb = needs.verb & ~_is_verb(page.lexicon, page.ids)
    only_adjective = page.lexicon.can_be(page.ids, "JJ") & ~page.lexicon.can_be(page.ids, "NN RB")
    misplaced = no_verb | only_adjective & ~page.before(batch.tagged(f"{NOUNS} {ADJECTIVES} VBG CC ,"))
    # "May be" is a verb, so it stands between a subject and what is said of it.
    predicate = page.syntax.shaped("JEGDQ")
    linking = page.after(page.syntax.shaped("PNSMXWtD")) & (page.before(predicate) | page.before(batch.among(_DEGREES)))
    candidates = places(open_tokens & compound & (page.ids > 0) & (linking | ~batch.among("maybe")))
    partings = {word: list(_partings(page, word)) for word in set(map(batch.word, candidates))}
    edits = [Edit(at, 1, halves) for at in candidates for halves in partings[batch.word(at)]]
    scores = (doubt - _SPLIT_COST + _ROLE_WEIGHT * misplaced)[[edit.at for edit in edits]]
    gained = gains(page.model.ngrams, batch, edits)
    for row in places(_pays(scores, gained)):
        yield _Rival(edits[row].at, edits[row].tokens, scores.item(row), gained.item(row))


def _finding(page: Page, rival: _Rival) -> Finding:
    score, written, meant = rival.score + rival.gain, page.batch.tokens[rival.at], " ".join(rival.tokens)
    odds = min(_SCORE_SLOPE * (score - _PLAIN_SCORE) + _LEAST_ODDS, _SUREST) if score > _PLAIN_SCORE else -math.inf
    weight = _SMALL_WORD_PREFERENCE if page.judged and 0 < page.ids[rival.at] < _SMALL_WORDS else _SURE_PREFERENCE
    preference = round(weight / (1 + math.exp(_EVEN_SCORE - score)), 3)
    evidence = {"gain": round(rival.gain, 2), "score": round(score, 2)}
    finding = Finding(rival.at, 1, rival.tokens, evidence, 0.0, preference, round(odds, 3))
    if len(rival.tokens) > 1:
        finding.kind, finding.message = "spelling", f'Here "{meant}" is written as two words.'
    elif not differ_only_in_grammar(page.lexicon, written.lower(), meant):  # else the message names the grammar
        alike = f'"{written}" and "{meant}" are different words that look or sound alike.'
        finding.kind, finding.message = "spelling", f'{alike} Here you need "{meant}".'
    return finding


def check(page: Page) -> Iterator[Finding]:
    batch = page.batch
    open_tokens = ~page.titled & ~batch.compounded & ~page.before(batch.among("n't"))
    # A field's own word, such as "statin", is no slip for a commoner one.
    open_tokens &= ~page.lexicon.taught[page.ids] & ~page.recent
    doubt, needs = _doubt(page), _needs(page)
    for rival in [*_other_words(page, open_tokens, doubt, needs), *_two_words(page, open_tokens, doubt, needs)]:
        yield _finding(page, rival)
