"""Hiding the names in a student's sentence. A word is hidden where it is used as a name, and nowhere else."""

import re
from collections.abc import Collection, Sequence
from itertools import groupby

from alek.documents.directory import unaccented
from alek.store import bundle, english
from alek.text.tags import TAG

NAME = "[name]"
_TAG_NAMES = {number: name for name, number in TAG.items()}
_NO_NAMES = frozenset("i tv ok internet mr mrs ms dr".split())
_NAMING = frozenset("dear called named hello hi thanks mr mrs ms miss dr".split())
_SUBJECTS = frozenset("i you he she it we they".split())
_CONTACT = re.compile(r"@|www\.|://|\d[\d ()-]{4,}\d")


def has_contact(text: str) -> bool:
    """An address or a phone number."""
    return bool(_CONTACT.search(text))


def _members(*classes: str) -> frozenset[str]:
    return frozenset(word.rstrip("*") for name in classes for word in english.notation().classes[name])


def name_spans(sentences: Sequence[str], students: Collection[str]) -> list[list[tuple[int, int]]]:
    """Where each sentence has names. `students` are the words of the class's names, without accents."""
    passage = bundle.analyzer().analyze(sentences)
    tokens, tags = passage.batch.tokens, [_TAG_NAMES[tag] for tag in passage.batch.tags.tolist()]
    spans: list[list[tuple[int, int]]] = [[] for _ in sentences]
    for _, found in groupby(range(len(tokens)), passage.batch.sentence_ids.tolist().__getitem__):
        own = list(found)
        sentence = _Sentence([tokens[at] for at in own], [tags[at] for at in own], students)
        for at in (at for place, at in enumerate(own) if sentence.is_name(place)):
            spans[passage.text_ids[at]].append((int(passage.starts[at]), int(passage.ends[at])))
    return spans


def hidden(text: str, spans: Sequence[tuple[int, int]], offset: int = 0) -> str:
    """`text` begins at `offset` in its sentence."""
    for start, end in reversed([span for span in spans if offset <= span[0] < offset + len(text)]):
        text = text[: start - offset] + NAME + text[end - offset :]
    return re.sub(rf"{re.escape(NAME)}(?:[ -]{re.escape(NAME)})+", NAME, text)


class _Sentence:
    def __init__(self, tokens: list[str], tags: list[str], students: Collection[str]) -> None:
        self._tokens, self._students = tokens, students
        self._words, self._tags = [token.lower() for token in tokens] + [""], [*tags, ""]
        self._first = next((at for at, token in enumerate(tokens) if token[0].isalnum()), 0)

    def is_name(self, at: int) -> bool:
        token, word = self._tokens[at], self._words[at]
        if not token[0].isalpha() or word in _NO_NAMES or (word in _members("DAY", "LANGUAGE")):
            return False
        lexicon = bundle.analyzer().lexicon
        known = lexicon.id(word)
        is_ordinary = bool(known and lexicon.small[known] >= lexicon.capital[known])
        is_students = len(word) > 1 and unaccented(word) in self._students
        if word in _members("MONTH") and (not is_students or self._words[at - 1] in ("in", "of", "last", "next")):
            return False
        if token[0].isupper() and at > self._first:
            return True
        if is_students:
            return not is_ordinary or not self._is_plain_word(at)
        if is_ordinary:
            return False
        return self._tags[at].startswith("NNP") if token[0].isupper() else bool(known) and self._follows_person(at)

    def _follows_person(self, at: int) -> bool:
        """As in "my friend rose"."""
        before = self._words[at - 1]
        is_person = before.removesuffix("s") in _members("PERSON_WORD") and self._tags[at - 1].startswith("NN")
        return is_person or before in _NAMING or self._words[max(at - 2, 0) : at] == ["name", "is"]

    def _is_plain_word(self, at: int) -> bool:
        """Students are called Will, Rose and Hope. Such a word stays only where its neighbours show its plain use."""
        before, after = self._tags[at - 1], self._tags[at + 1]
        if self._words[at] in _members("MODAL"):
            following = bundle.analyzer().lexicon.word_can_be(self._words[at + 1], "VB")
            if after in ("PRP", "PRP$", "DT", "EX") if at == self._first else following or after == "RB":
                return True
        if at == self._first:
            return after in ("PRP", "PRP$", "DT")
        if self._follows_person(at):
            return False
        is_placed = before in ("DT", "PRP$", "JJ", "MD", "NN", "NNS", "RB") or self._words[at - 1] in _SUBJECTS
        return is_placed or self._tags[at] == "JJ" or (before == "TO" and self._tags[at] == "VB")
