"""A word or phrase that a user names, and where a batch has it."""

from collections.abc import Iterator
from typing import NamedTuple

from alek.errors import AlekError
from alek.text.batch import Batch
from alek.text.lexicon import Lexicon
from alek.text.syntax import classes
from alek.text.tokens import split_words

Places = tuple[int, ...]
"""The tokens of one use, without any words that stand between its own."""

LONGEST = 8
_FAMILIES = (
    "a an",
    "be am is are was were been being 'm 're",
    "have has had having 've",
    "can ca cannot",
    "will wo 'll",
    "shall sha",
    "not n't",
    *"could would should may might must".split(),
)
FUNCTION_FORMS = {word: family.split() for family in _FAMILIES for word in family.split()}
"""The forms that the lexicon lacks, or joins wrongly: "could" is a word of its own."""
_ANY_WORDS = frozenset("... sb sth someone somebody something one's".split())
_MOST_ANY_WORDS, _MOST_BETWEEN = 4, 2
_PARTICLES = frozenset("up out off down away back on over".split())
_DEGREE_WORDS = classes.NOT | {"very", "so", "much", "quite", "too", "also", "still"} | classes.FREQUENCY_ADVERBS


def words_of(text: str) -> list[str | None]:
    """The tokens of a word or phrase. None stands for any few words, as in "take sth into account"."""
    parts = text.lower().replace("…", " ... ").replace("’", "'").split()
    words: list[str | None] = []
    for at, part in enumerate(parts):
        words += [None] if part in _ANY_WORDS and 0 < at < len(parts) - 1 else split_words(part)
    if fault := _fault([word for word in words if word]):
        raise AlekError(f"cannot look for {text.strip()!r}: {fault}.")
    return words


def _fault(words: list[str]) -> str | None:
    if not any(char.isalpha() for word in words for char in word):
        return "it has no letters; give a word or a phrase"
    if any(char.isalpha() and char > "\u02ff" for word in words for char in word):
        return "alek reads only English; give an English word or phrase"
    if mark := next((word for word in words if not word[-1].isalnum() and word[0] not in ",-&" and len(word) < 4), ""):
        return f'"{mark}" is no part of a word; write the words alone, and every form of them is found'
    if len(words) > LONGEST:
        return f"a phrase may have {LONGEST} words at most; give the part that matters"
    return None


class Term(NamedTuple):
    name: str
    forms: tuple[frozenset[str], ...]
    """Of each of its words. An empty set stands for any few words."""

    @property
    def is_phrase(self) -> bool:
        return len(self.forms) > 1

    def uses(self, batch: Batch, lexicon: Lexicon) -> list[Places]:
        """In order, and never overlapping."""
        found: list[Places] = []
        for at in batch.among(self.forms[0]).nonzero()[0].tolist():
            if (not found or found[-1][-1] < at) and (use := next(self._continued((at,), 1, batch, lexicon), None)):
                found.append(use)
        return found

    def _continued(self, places: Places, step: int, batch: Batch, lexicon: Lexicon) -> Iterator[Places]:
        if step == len(self.forms):
            yield places
            return
        is_open = not self.forms[step]
        while not self.forms[step]:
            step += 1
        last, forms = places[-1], self.forms[step]
        reach = min(batch.remaining.item(last), 1 + (_MOST_ANY_WORDS if is_open else _MOST_BETWEEN))
        for at in range(last + 1, last + 1 + reach):
            word = batch.word(at)
            if word in forms:
                yield from self._continued((*places, at), step + 1, batch, lexicon)
            if not (word[-1].isalnum() if is_open else _may_interrupt(word, batch.word(last), forms, lexicon)):
                return


def _may_interrupt(word: str, before: str, following: frozenset[str], lexicon: Lexicon) -> bool:
    """As in "look very much forward to", "pick it up" and "make a big mistake"."""
    if before in FUNCTION_FORMS["a"]:
        return word in _DEGREE_WORDS or lexicon.word_can_be(word, "JJ JJR")
    if not lexicon.word_can_be(before, "VB VBZ VBD VBN VBG") and before not in classes.BE:
        return False
    is_adverb = word in _DEGREE_WORDS or (word.endswith("ly") and lexicon.word_can_be(word, "RB"))
    return is_adverb or (word in classes.OBJECT_PRONOUNS and following <= _PARTICLES)
