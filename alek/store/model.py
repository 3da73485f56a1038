"""The model in use: the bundled parts together with a user's, each loaded when first needed."""

from contextlib import AbstractContextManager, nullcontext
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Literal

from alek.base.arrays import Part
from alek.counts.collocations import Collocations
from alek.counts.general import GeneralCounts, merge_counts
from alek.counts.ngrams import NgramModel
from alek.counts.phrases import Phrases
from alek.counts.pooled import Ngrams, PooledNgrams
from alek.counts.profiles import COLUMN, Profiles
from alek.counts.specific import WordCounts, WordModel
from alek.counts.vocabulary import extended_lexicon
from alek.errors import AlekError
from alek.models import ranking
from alek.models.choices import Classifiers, MixedClassifiers
from alek.models.network import NETWORK_FORMAT, Network
from alek.models.strengths import Strengths
from alek.store import bundle, parts
from alek.store.index import Index, searching
from alek.store.overlay import Overlay
from alek.text.analyzer import Analyzer
from alek.text.dictionary import UNLISTED
from alek.text.lexicon import Lexicon
from alek.text.syntax.classes import BE
from alek.text.terms import FUNCTION_FORMS, Term, words_of

View = Literal["pooled", "alone", "paper"]
"""A user's counts add to the bundle's, or stand alone. For "paper" they stand alone, with the bundled lexicon."""
_MOST_OWN_SHARE = 0.5


@cache
def bundled() -> "Model":
    return Model(Overlay(Path()))


def analyzer_with(vocabulary: Part | None) -> Analyzer:
    plain = bundle.analyzer()
    if not vocabulary:
        return plain
    return plain.with_lexicon(extended_lexicon(bundle.load_part("lexicon"), plain.lexicon, vocabulary))


def outweighs_bundle(own: WordModel) -> bool:
    known = bundled().word_counts[0]
    return own.word not in known.numbers or own.sentences >= known.model(own.word).sentences


class Model:
    def __init__(self, overlay: Overlay, view: View = "pooled") -> None:
        self.overlay, self.view = overlay, view
        self._views = {view: self}
        self._own_network = lru_cache(2)(self._read_network)

    def viewed(self, view: View) -> "Model":
        """The same database, read in another way."""
        if self.overlay.general is None:
            return self
        if view not in self._views:
            other = Model(self.overlay, view)
            other._views, self._views[view] = self._views, other
        return self._views[view]

    @property
    def _pooled(self) -> bool:
        return self.view == "pooled" and self is not bundled()

    def _own(self, name: str) -> Part | None:
        if self is bundled():
            return bundle.load_part(name)
        data = self.overlay.parts.get(name)
        return parts.decode(data, self.overlay.remedy) if data else None

    def index(self) -> AbstractContextManager[Index | None]:
        """The sentences of the user's corpus, if there is one."""
        return searching(self.overlay.path) if self.overlay.sources else nullcontext()

    @cached_property
    def analyzer(self) -> Analyzer:
        return analyzer_with(None if self is bundled() or self.view == "paper" else self._own("vocabulary"))

    @property
    def lexicon(self) -> Lexicon:
        return self.analyzer.lexicon

    @cached_property
    def general(self) -> GeneralCounts:
        own = bundle.load_part("general") if self is bundled() else self.overlay.counts_in_use and self.overlay.general
        if not own:
            return bundled().general
        return GeneralCounts(merge_counts(own, bundle.load_part("general")) if self._pooled else own)

    @cached_property
    def word_counts(self) -> list[WordCounts]:
        """A word's model is the first that these hold. Each is compared with the general counts of its own corpus."""
        if self is bundled():
            return [WordCounts(bundle.load_part("words"), self.general)]
        found = []
        for corpus, models in self.overlay.words.items():
            general = bundled().general
            if corpus == "own" and self.overlay.general:
                general = GeneralCounts(self.overlay.general)
                if self._pooled:
                    models = [one for one in models if one.word in self.overlay.matched or outweighs_bundle(one)]
            if models:
                found.append(WordCounts(WordCounts.pack(models), general))
        return found + bundled().word_counts

    def forms_of(self, word: str) -> list[str]:
        """Every inflection of a word, whichever of them is given."""
        word = word.lower()
        if word in FUNCTION_FORMS:
            return FUNCTION_FORMS[word]
        for name in (word, self.lexicon.headword(word)):
            for counts in self.word_counts:
                if name in counts.forms:
                    return counts.forms[name]
        return self.lexicon.all_forms(self.lexicon.headword(word))

    def term(self, text: str) -> Term:
        """A word or phrase in all its inflections. What cannot be looked for is refused with the reason."""
        words = words_of(text)
        forms_of = self.forms_of if len(words) == 1 else self._forms_in_phrase
        return Term(" ".join(text.lower().split()), tuple(frozenset(forms_of(word) if word else ()) for word in words))

    def doubt_about(self, text: str) -> str | None:
        """A warning, if a word or phrase that the user named has a word that English seems to lack."""
        unseen = [word for word in words_of(text) if word and word.isalpha() and not self.lexicon.id(word)]
        odd = next((word for word in unseen if self.lexicon.dictionary.size(word) == UNLISTED), None)
        return odd and f'"{odd}" is in neither the corpus nor the dictionary; check its spelling.'

    def _forms_in_phrase(self, word: str) -> list[str]:
        """Only nouns and verbs change in a phrase: "at least" is never "at less"."""
        lexicon, counts = self.lexicon, self.profiles.of([word])[0]
        if word in FUNCTION_FORMS:
            return FUNCTION_FORMS[word] + ["'s"] * (word in BE)
        verbs, singulars, plurals = (counts[COLUMN[f"role:{role}"]] for role in ("verb", "singular", "plural"))
        if lexicon.id(word) and 4 * (verbs + singulars + plurals) < counts[COLUMN["uses"]]:
            return [word]
        slots = ["NN", "NNS", *(["VB", "VBZ", "VBD", "VBN", "VBG"] if 2 * verbs > counts[COLUMN["uses"]] else [])]
        return [word, *self.forms_of(word), *filter(None, (lexicon.inflect(word, slot) for slot in slots))]

    @cached_property
    def _own_ngrams(self) -> NgramModel | None:
        own, frequent = self._own("ngrams"), None if self is bundled() else self._own("frequent")
        return NgramModel(own, frequent["keys"] if frequent else None) if own else None

    @cached_property
    def ngrams(self) -> Ngrams:
        own = self._own_ngrams
        if own and self._pooled and (known := bundled()._own_ngrams):
            return PooledNgrams(known, own)
        return own or bundled().ngrams

    @cached_property
    def profiles(self) -> Profiles:
        own = self._own("profiles")
        if not own:
            return bundled().profiles
        return Profiles([*bundled().profiles.parts, own] if self._pooled else [own])

    @cached_property
    def classifiers(self) -> Classifiers:
        own = self._own("classifiers")
        if not own:
            return bundled().classifiers
        if not self._pooled:
            return Classifiers(own, self.lexicon)
        share = min(1 - bundled().ngrams.tokens / self.ngrams.tokens, _MOST_OWN_SHARE)
        return MixedClassifiers(bundle.load_part("classifiers"), self.lexicon, own, share)

    @cached_property
    def collocations(self) -> Collocations:
        own = self._own("collocations")
        if not own:
            return bundled().collocations
        return Collocations(bundle.load_part("collocations"), own) if self._pooled else Collocations(own)

    @cached_property
    def phrases(self) -> Phrases:
        return Phrases(bundle.load_part("phrases")) if self is bundled() else bundled().phrases

    @cached_property
    def network(self) -> Network:
        """It was taught on counts of the bundle's size, so it never reads a user's alone."""
        if self is not bundled() and not (self._pooled and "ngrams" in self.overlay.parts):
            return bundled().network
        return Network(bundle.load_part("network"), self.lexicon, self.ngrams, self.profiles)

    def network_in(self, file: str | None) -> Network:
        """The one in a file that `alek train` wrote, or without a file the bundled one."""
        if not file:
            return self.network
        return self._own_network(Path(file), Path(file).stat().st_mtime_ns if Path(file).is_file() else 0)

    def _read_network(self, file: Path, changed: int) -> Network:
        remedy = "name a network that `alek train --corrected` made"
        part = parts.decode(file, remedy)
        if "graph" not in part:
            raise AlekError(f"{file} is no alek network; {remedy}.")
        if (stored := int(part.get("format", 1))) > NETWORK_FORMAT:
            raise AlekError(f"{file} has format {stored}, and this alek reads up to {NETWORK_FORMAT}; upgrade alek.")
        counted = self if self._pooled and "ngrams" in self.overlay.parts else bundled()
        return Network(part, counted.lexicon, counted.ngrams, counted.profiles)

    @cached_property
    def strengths(self) -> Strengths:
        return Strengths(bundle.load_part("strengths")) if self is bundled() else bundled().strengths

    @cached_property
    def ranker(self) -> dict[str, ranking.Weights]:
        return ranking.unpack(bundle.load_part("ranker")) if self is bundled() else bundled().ranker
