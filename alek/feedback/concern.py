"""Which words a flag is about. In "she depends of a good job" it is about "depends", and not about "job"."""

from collections.abc import Callable

from alek.counts.profiles import COLUMN, PREPOSITIONS
from alek.feedback.repairs import Repair, Repairs
from alek.text.syntax import classes
from alek.text.tags import ADJECTIVES, ADVERBS, NOUNS, TAGS, VERBS

_TABLE_REACH = 6
_BOUND_SHARE = 0.04
"""A word that edited text gives a preposition less often than this does not choose it."""
_OBJECT_SHARE = 0.4
_SKIPPED_ADVERBS = 2
_CONTENT = f"{NOUNS} {VERBS} {ADJECTIVES} RB RP"


class Surroundings:
    """One repair among its corrected neighbours. Every place is a token of the corrected batch, or None."""

    def __init__(self, repairs: Repairs, repair: Repair) -> None:
        self.repairs, self.repair, self.batch = repairs, repair, repairs.corrected
        self.old, self.new = ([token.lower() for token in side] for side in (repair.old, repair.new))

    def word(self, at: int | None) -> str:
        return self.batch.word(at) if at is not None and at in self.repair.sentence else ""

    def tag(self, at: int | None) -> str:
        return TAGS[self.batch.tags.item(at)] if at is not None and at in self.repair.sentence else ""

    def tagged(self, at: int | None, tags: str) -> bool:
        return self.tag(at) in tags.split()

    def lemma(self, at: int) -> str:
        lexicon, word = self.repairs.model.lexicon, self.word(at)
        lemma = lexicon.lemma_ids(lexicon.ids_of([word]), self.batch.tags[at : at + 1]).item(0)
        return lexicon.words[lemma] if lemma else word

    def past_adverbs(self, at: int, step: int) -> int:
        for _ in range(_SKIPPED_ADVERBS):
            at += step * self.tagged(at, ADVERBS)
        return at

    @property
    def before(self) -> int:
        return self.past_adverbs(self.repair.at - 1, -1)

    @property
    def head(self) -> int | None:
        """Of the noun phrase that follows the changed words."""
        end = self.repair.end
        head = self.repairs.heads.item(end) if end in self.repair.sentence else -1
        return head if head >= 0 else None

    def share(self, at: int | None, column: str) -> float:
        """Of the word's uses in edited text, those that a column of its profile counts."""
        if at is None or column not in COLUMN or not self.word(at):
            return 0.0
        # A past form is often a passive, so a verb's base form may show more.
        counts = self.repairs.model.profiles.of([self.word(at), self.lemma(at)][: 1 + self.tagged(at, VERBS)])
        return float((counts[:, COLUMN[column]] / counts[:, COLUMN["uses"]].clip(1)).max())

    @property
    def listed(self) -> list[int]:
        """The word under which the table of mistakes lists this one."""
        headword = self.repair.flag.evidence.get("mistakes", {}).get("word")
        if not headword:
            return []
        at, end, model = self.repair.at, self.repair.end, self.repairs.model
        near = sorted(range(at - _TABLE_REACH, end + _TABLE_REACH), key=lambda one: max(at - one, one - end + 1, 0))
        families = [model.forms_of(word) for word in headword.split()]
        found = (next((one for one in near if self.word(one) in forms), None) for forms in families)
        return sorted({one for one in found if one is not None})

    @property
    def governor(self) -> list[int]:
        """The word, or the phrasal verb, that chose the wrong preposition or the wrong form of the verb after it."""
        kind, at = self.repair.flag.kind, self.repair.at - 1
        if kind == "verb-form":
            if self.word(at) == "to" and self.tag(at + 1) == "VBG":  # look forward to hearing
                return [*leader, at] if (leader := self._with_verb(at - 1)) else []
            is_pattern = "to" in self.old + self.new or self.tag(at + 1) == "VBG"
            at -= self.word(at) in classes.OBJECT_PRONOUNS
            is_auxiliary = self.word(at) in classes.AUXILIARIES
            return self._with_verb(at) if is_pattern and not is_auxiliary and self.takes_the_fix(at) else []
        if kind != "preposition":
            return []
        if not self.new and self.tag(at) == "IN":  # despite of
            return [at]
        if not self.new:
            return self._with_verb(at) if self.tagged(at, VERBS) and self.word(at) not in classes.BE else []
        # Where the right preposition is in doubt, it is enough that the word takes one.
        options = self.new[:1] if self.repair.flag.has_sure_fix or self.tagged(at, NOUNS) else PREPOSITIONS
        following = max(self.share(at, f"next:{word}") for word in options)
        is_bound = following >= max(_BOUND_SHARE, self.share(self.head, f"governor:{self.new[0]}"))
        return self._with_verb(at) if is_bound and self.word(at) not in classes.BE and not self.names_time else []

    def takes_the_fix(self, at: int) -> bool:
        """Whether edited text often follows this word with what the fix puts after it."""
        following = self.repair.at
        # Few verbs take -ing often, and nothing else explains it there.
        if self.word(at) == "to" or (self.tagged(at, VERBS) and self.tag(following) == "VBG"):
            return True
        if self.tag(following) == "TO" and self.tag(following + 1) == "VB":
            column = "infinitive"
        elif self.word(following) in (*PREPOSITIONS, "that"):
            column = self.word(following)
        else:
            column = "gerund" if self.tag(following) == "VBG" else "object"
        least = _OBJECT_SHARE if column == "object" else _BOUND_SHARE * (1 + 2 * self.tagged(at, NOUNS))
        return self.share(at, f"next:{column}") >= least

    @property
    def names_time(self) -> bool:
        """A time chooses its own preposition, whatever stands before it."""
        is_time = self.word(self.head) in classes.NAMED_TIMES | classes.PERIODS - {"time"}
        return (is_time or self.word(self.repair.end)[:1].isdigit()) and self.new[:1] in (["in"], ["on"], ["at"])

    def _with_verb(self, at: int) -> list[int]:
        if self.tagged(at, "RB RP") and self.tagged(at - 1, VERBS):
            return [at - 1, at]
        return [at] if self.tagged(at, _CONTENT) else []


def _noun_determined(around: Surroundings) -> int | None:
    """The choice of "a" or "an" is a matter of the next sound, and shows nothing of the noun."""
    return None if {*around.old, *around.new} == {"a", "an"} else around.head


def _noun_counted(around: Surroundings) -> int | None:
    is_own_number = around.tagged(around.repair.end - 1, NOUNS) or around.old == [f"{word}s" for word in around.new]
    return None if is_own_number else _noun_determined(around)


def _noun_governed(around: Surroundings) -> int | None:
    is_bound = any(around.share(around.head, f"governor:{word}") >= _BOUND_SHARE for word in around.new[:1])
    return around.head if is_bound or around.names_time else None


def _word_modified(around: Surroundings) -> int | None:
    """The noun that a verb or an adjective does not go with, as in "make homework" and "environment pollution"."""
    last, end = around.repair.end - 1, around.repair.end
    if not around.new or "spelling" in around.repair.flag.evidence:
        return None
    takes_object = around.repair.flag.kind == "word-choice" and around.tagged(last, VERBS) and around.old != around.new
    return around.head if takes_object or (around.tagged(last, f"{ADJECTIVES} NN") and around.head == end) else None


def _verb_helped(around: Surroundings) -> int | None:
    verb = around.past_adverbs(around.repair.end, 1)
    return verb if around.tagged(verb, f"{VERBS} JJ") else None


def _small_word_before(around: Surroundings) -> int | None:
    return around.before if around.tagged(around.before, "IN MD TO") else None


def _agreeing_noun(around: Surroundings) -> int | None:
    """The noun of a determiner, or a singular subject right before a verb: "the pollution are" miscounts the noun."""
    if not around.tagged(around.repair.at, VERBS):
        return around.head
    return around.before if around.tag(around.before) == "NN" else None


_PARTNERS: dict[str, Callable[[Surroundings], int | None]] = {
    "determiner": _noun_determined,
    "noun-number": _noun_counted,
    "preposition": _noun_governed,
    "word-choice": _word_modified,
    "word-form": _word_modified,
    "auxiliary": _verb_helped,
    "verb-form": _small_word_before,
    "agreement": _agreeing_noun,
}
"""By kind of flag, the unchanged word that the changed ones had to suit."""


def concerned(around: Surroundings) -> set[int]:
    """The written tokens whose use is at fault, if the flag is one of usage."""
    repair, repairs, kind = around.repair, around.repairs, around.repair.flag.kind
    owners = around.listed or around.governor
    partner = _PARTNERS[kind](around) if kind in _PARTNERS else None
    others = owners or ([] if partner is None else [partner])
    changed = set(repair.written)
    if owners and kind == "verb-form" and repair.at not in owners:  # "enjoy to swim" shows nothing of "swim"
        changed = {at for at in changed if repairs.written.word(at) in PREPOSITIONS}
    return changed | {repairs.sources.item(at) for at in others if repair.old or not repair.at <= at < repair.end}
