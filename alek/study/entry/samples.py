"""Real phrases and sentences that hold a word, each with the patterns that it shows."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from alek.counts.phrases import LONGEST
from alek.counts.profiles import ABSENT, COLUMN, COLUMNS, company
from alek.store.index import Index
from alek.store.model import Model, bundled
from alek.study.entry import patterns
from alek.study.entry.patterns import Pattern
from alek.study.habits import PREPOSITIONS
from alek.text.batch import Batch
from alek.text.cues import CATEGORY_OF_CUE, CUE, NAMES, cues_of
from alek.text.edits import join
from alek.text.lexicon import NOUN, VERB, Lexicon
from alek.text.tags import TAG
from alek.text.terms import Places, Term

ANY_ROLE = -1
"""In the place of a part of speech, for a phrase or a function word."""
NOUN_OR_PRONOUN = "a noun or pronoun"
_PHRASES_OF_A_FORM, _MOST_WORDINGS, _MOST_SENTENCES = 700, 24, 1000
_IDEAL_SENTENCE = 10
_CLOSING = {"NN": 4, "NNS": 4, **dict.fromkeys(["VB", "VBG", "PN", "PPO"], 2.5)}
_CLOSING |= {"CS": 2, "NNP": 1.5, "RB": 1.5, "JJ": 1.5, "RP": 1.5}
_OPENING = {**dict.fromkeys("CC CS WDT POS NOT BEN".split(), -2.5), "IN": -1, "PPSS": 0.5, "PPS": 0.5}
_CUT_SHORT, _FOR_EACH_WORD = 2.5, 0.3
"""What its first and last tags and its length add to a phrase's merit, which starts as the log of its count."""
_AFTER_ANY = patterns.AFTER[VERB] | dict.fromkeys(
    f"{patterns.DETERMINER_TAGS} {patterns.NOUN_TAGS} PRP PN PPO PPS PPSS JJ JJR".split(), NOUN_OR_PRONOUN
)


class Shown(NamedTuple):
    """One use of the word."""

    text: str
    """Its whole phrase or sentence."""
    count: int  # type: ignore[assignment]
    form: str
    tag: str
    patterns: frozenset[tuple[int, Pattern]]
    """Each with the part of speech."""
    before: tuple[str, ...]
    after: tuple[str, ...]
    merit: float
    """As an example."""


class Sample:
    def __init__(self, uses: Sequence[Shown]) -> None:
        self.uses = sorted(uses, key=lambda use: -use.merit)
        self._by_pattern: defaultdict[tuple[int, Pattern], list[Shown]] = defaultdict(list)
        for use in self.uses:
            for pattern in use.patterns:
                self._by_pattern[pattern].append(use)

    @property
    def usual_tag(self) -> str:
        tags = Counter(use.tag for use in self.uses)
        return max(tags, key=tags.__getitem__, default="")

    def example(self, category: int, pattern: Pattern, forms: Sequence[str], taken: set[str]) -> Shown | None:
        """The best that shows the pattern. One that is `taken` serves only if there is no other."""
        fitting = [use for use in self._by_pattern[category, pattern] if use.form in forms or category == ANY_ROLE]
        best = min(fitting, key=lambda use: use.text in taken, default=None)
        taken.update([best.text] if best else [])
        return best

    def continuations(self, exactly: int | None = None) -> Counter[Pattern]:
        """What follows a phrase or a function word. `exactly` takes the phrases that go on by so many words."""
        found = Counter[Pattern]()
        for use in self.uses:
            if exactly is None or (len(use.after) == exactly and not use.before):
                found.update({pattern: use.count for category, pattern in use.patterns if category == ANY_ROLE})
        return found


def wordings(term: Term, lexicon: Lexicon) -> list[tuple[str, ...]]:
    """The term's commonest inflections, written out. With a gap in it, there are none."""
    ordered = [sorted(forms, key=lambda form: lexicon.id(form) or math.inf) for forms in term.forms]
    return list(islice(product(*ordered), _MOST_WORDINGS))


def phrases_with(term: Term) -> Sample:
    """From the bundled corpus."""
    model = bundled()
    found = {
        tuple(words): count
        for wording in wordings(term, model.lexicon)
        for words, count in model.phrases.around(wording, _PHRASES_OF_A_FORM)
    }
    if not found or len(term.forms) >= LONGEST:
        return Sample([])
    batch = Batch.of(list(found))
    model.analyzer.tagger.tag(batch)
    # In so few words the tagger takes "working" for a noun.
    verbs = model.profiles.counts(batch.word_hashes)[batch.word_ids]
    is_verbal = 2 * verbs[:, COLUMN["role:verb"]] > verbs[:, COLUMN["uses"]]
    is_gerund = model.lexicon.can_be(model.lexicon.ids(batch), "VBG") & is_verbal
    batch.tags[is_gerund & ~batch.shift(batch.tagged("DT PRP$ JJ"), -1)] = TAG["VBG"]
    reader, texts, counts = _Reader(batch, model.lexicon, whole=False), list(map(join, found)), list(found.values())
    uses = [reader.shown(places, texts, counts) for places in term.uses(batch, model.lexicon)]
    cut_short = _cut_short(found)
    return Sample([use._replace(merit=use.merit - _CUT_SHORT * cut_short[use.text]) for use in uses])


def _cut_short(counts: dict[tuple[str, ...], int]) -> Counter[str]:
    """At how many of its ends a phrase mostly goes on in one way, as "in the interests" does."""
    parts = ((part, count) for words, count in counts.items() for part in (words[1:], words[:-1]))
    return Counter(join(part) for part, count in parts if part in counts and 2 * count > counts[part])


def sentences_with(term: Term, model: Model, index: Index | None) -> tuple[Sample, int]:
    """From the user's corpus; and how many sentences were read."""
    if index is None:
        return Sample([]), 0
    spelled = [" ".join(wording) for wording in wordings(term, model.lexicon)] or sorted(term.forms[0])
    texts = index.texts(index.matching(spelled, "OR", _MOST_SENTENCES).tolist())
    if not texts:
        return Sample([]), 0
    passage = model.analyzer.analyze(texts)
    batch, reader = passage.batch, _Reader(passage.batch, model.lexicon, whole=True)
    own_texts = [texts[at] for at in passage.text_ids[batch.bounds[:-1]].tolist()]
    uses = [reader.shown(places, own_texts, [1] * len(own_texts)) for places in term.uses(batch, model.lexicon)]
    return Sample(uses), len({use.text for use in uses})


class _Reader:
    def __init__(self, batch: Batch, lexicon: Lexicon, whole: bool) -> None:
        """Only in `whole` sentences does the lack of a word, such as an article, show anything."""
        self.batch, self.whole, self.company = batch, whole, company(batch)
        self.cues = cues_of(batch, lexicon)[0].tolist()

    def _tag(self, at: int, offset: int) -> str:
        inside = -self.batch.position.item(at) <= offset <= self.batch.remaining.item(at)
        return NAMES[self.cues[at + offset]] if inside else "<edge>" * self.whole

    def shown(self, places: Places, texts: Sequence[str], counts: Sequence[int]) -> Shown:
        batch, first, last = self.batch, places[0], places[-1]
        sentence, category = batch.sentence_ids.item(first), int(CATEGORY_OF_CUE[self.cues[first]])
        before = tuple(batch.lowered[first - batch.position.item(first) : first])
        after = tuple(batch.lowered[last + 1 : last + 1 + batch.remaining.item(last)])
        found = {(ANY_ROLE, Pattern(after=name)) for name in self._after(last, ANY_ROLE, after)}
        if category != ANY_ROLE and first == last:
            found |= {(category, pattern) for pattern in self._patterns(first, category, after)}
        text, count = texts[sentence], counts[sentence]
        merit = self._sentence_merit(text) if self.whole else math.log(count) + self._phrase_merit(first, last)
        return Shown(text, count, batch.word(first), self._tag(first, 0), frozenset(found), before, after, merit)

    def _after(self, at: int, category: int, words: Sequence[str]) -> Iterator[str]:
        first, second = self._tag(at, 1), self._tag(at, 2)
        if not words:
            return
        if first == "TO" and (self.whole or second):
            yield patterns.TO_DO
        elif words[0] in (*PREPOSITIONS, *patterns.PARTICLES, "rid"):
            if first != "TO" and (words[0] != "to" or second):
                yield words[0]
            yield " ".join(words[:2])
        elif words[0] == "that" and first != "DTS":
            yield patterns.THAT
        elif words[0] in patterns.QUESTION_WORDS:
            yield patterns.QUESTION
        elif category == VERB and (first, second) in patterns.AFTER_TWO:
            yield patterns.AFTER_TWO[first, second]
        elif (category, first) != (VERB, "PRP") and (name := patterns.AFTER.get(category, _AFTER_ANY).get(first)):
            yield name

    def _patterns(self, at: int, category: int, after: Sequence[str]) -> Iterator[Pattern]:
        helpers = {self._tag(at, -1), self._tag(at, -2)}
        is_participle = self._tag(at, 0) == "VBN" and helpers.isdisjoint(patterns.HAVE_TAGS.split())
        is_passive = self._tag(at, 0) in ("VBN", "VBD") and not helpers.isdisjoint(patterns.BE_TAGS.split())
        if is_passive or not is_participle:
            yield from (Pattern(after=name, passive=is_passive) for name in self._after(at, category, after))
        name = patterns.BEFORE.get(category, {}).get(self._tag(at, -1))
        if name and self._tag(at, 1) not in ("NN", "NNS"):
            yield Pattern(before=name)
        if category == NOUN:
            yield from self._before_noun(at)

    def _before_noun(self, at: int) -> Iterator[Pattern]:
        determiner, governor = self.company.determiner.item(at), self.company.governor.item(at)
        if governor != ABSENT:
            yield Pattern(before=COLUMNS[governor].partition(":")[2])
        if self.cues[at] == CUE["NNS"]:
            yield Pattern(before=patterns.PLURAL)
        elif determiner != ABSENT and (name := patterns.ARTICLES.get(COLUMNS[determiner].partition(":")[2])):
            is_cut = not self.batch.position[self.company.phrase_start[at]]
            if self.whole or name != patterns.NO_ARTICLE or not is_cut:
                yield Pattern(before=name)

    @staticmethod
    def _sentence_merit(text: str) -> float:
        is_whole = text[0].isupper() and text[-1] in ".?!"
        return 20 * is_whole - abs(len(text.split()) - _IDEAL_SENTENCE)

    def _phrase_merit(self, first: int, last: int) -> float:
        """A phrase that neither begins nor ends in the middle of another reads best."""
        batch = self.batch
        opening, closing = self._tag(first, -batch.position.item(first)), self._tag(last, batch.remaining.item(last))
        others = int(batch.position[first] + batch.remaining[last])
        return _OPENING.get(opening, 0) + _CLOSING.get(closing, 0) + _FOR_EACH_WORD * others
