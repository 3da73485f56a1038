"""The checker: load once, then `check` or `pipe`."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from alek.counts.rare import RareCounts, rare_counts
from alek.engine import examples
from alek.engine.pipeline import flag_texts
from alek.errors import AlekError
from alek.flag import Flag
from alek.settings import Settings, Thresholds
from alek.store import bundle, english
from alek.store.database import locate
from alek.store.model import Model, View
from alek.store.overlay import read_overlay
from alek.text.sentences import split
from alek.text.terms import words_of

BATCH_CHARACTERS = 400_000
_FIRST_BATCH_SHARE = 8
_MOST_IN_BATCH = 2000
Item = TypeVar("Item")


class Use(NamedTuple):
    start: int
    end: int
    sentence: tuple[int, int]


def batched(items: Iterable[Item], length: Callable[[Item], int], size: int = BATCH_CHARACTERS) -> Iterator[list[Item]]:
    """The first batches are small, so that results begin to come at once."""
    batch: list[Item] = []
    total, limit = 0, size // _FIRST_BATCH_SHARE
    for item in items:
        batch.append(item)
        total += length(item)
        if total >= limit or len(batch) >= _MOST_IN_BATCH:
            yield batch
            batch, total, limit = [], 0, min(2 * limit, size)
    if batch:
        yield batch


def _length(text: str) -> int:
    if not isinstance(text, str):
        raise TypeError(f"a text must be a str, not {type(text).__name__}; decode or convert it first.")
    return len(text)


class Checker:
    """Safe to share between threads. It keeps the model as it stood when the checker was made."""

    def __init__(self, settings: Settings | None = None, model: Model | None = None) -> None:
        settings = settings or Settings()
        for word in settings.words:
            words_of(word)  # refuses what cannot be looked for
        self.settings = replace(settings, l1=settings.l1.strip().lower()) if settings.l1 else settings
        view: View = "paper" if settings.method == "paper" else "alone" if settings.corpus_alone else "pooled"
        self.model = (model or Model(read_overlay(locate(settings.db)))).viewed(view)
        if model is None and settings.db and not os.path.exists(self.model.overlay.path):
            raise AlekError(f"{settings.db}: no such database; check the path, or make it with `alek build --db`.")
        if settings.corpus_alone and not self.model.overlay.counts_in_use:
            remedy = "count one with `alek build --corpus PATH`, or leave out --corpus-alone"
            raise AlekError(f"{self.model.overlay.path} holds no corpus to use alone; {remedy}.")
        if self.settings.l1 and self.settings.l1 not in self.languages:
            known = f" (learned so far: {', '.join(self.languages)})" if self.languages else ""
            remedy = f"learn them from corrected essays with `alek adapt CORRECTED --l1 {self.settings.l1}`"
            raise AlekError(f"there are no priors for the first language {settings.l1!r}{known}; {remedy}.")
        # A fault in one of the user's own files is named now, and not in the middle of a scan.
        for file in settings.rules:
            english.own_table(self.model.lexicon, Path(file))
        if settings.network:
            self.model.network_in(settings.network)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self.settings, self.model.overlay)

    def refined(self, **changes: Any) -> "Checker":
        """A checker with other settings and the same loaded model."""
        return Checker(replace(self.settings, **changes), None if "db" in changes else self.model)

    @property
    def languages(self) -> list[str]:
        """The first languages that `alek adapt` has learned."""
        return sorted(self.model.overlay.priors)

    @property
    def indexed(self) -> bool:
        """Whether there is a corpus to take example sentences from."""
        return bool(self.model.overlay.sources)

    @property
    def signature(self) -> str:
        """The version, model and settings behind a figure."""
        from importlib.metadata import PackageNotFoundError, version

        try:
            parts = [f"alek:{version('alek')}"]
        except PackageNotFoundError:
            parts = ["alek:source"]
        revision = self.model.overlay.revision
        parts.append(f"model:{bundle.fingerprint()}" + (f"+own.{revision}" if revision else ""))
        for one in fields(Settings):
            value = getattr(self.settings, one.name)
            if value is True and one.name != "examples":
                parts.append(one.name)
            elif value and one.name not in ("db", "examples", "threads"):
                listed = [f"{name}={value[name]}" for name in value] if one.name == "thresholds" else value
                shown = len(value) if one.name == "allow" else value if isinstance(value, str) else ",".join(listed)
                parts.append(f"{one.name}:{shown}")
        return "|".join(parts)

    def check(self, text: str) -> list[Flag]:
        return next(self.pipe([text]))

    def pipe(self, texts: Iterable[str], batch_size: int = BATCH_CHARACTERS) -> Iterator[list[Flag]]:
        """The flags of each text, in order. `batch_size` is in characters, and never changes the flags."""
        for batch in batched([texts] if isinstance(texts, str) else texts, _length, batch_size):
            for text, flags in zip(batch, flag_texts(batch, self.model, self.settings), strict=True):
                yield self.with_examples(text, flags) if self.settings.examples else flags

    def with_examples(self, text: str, flags: list[Flag]) -> list[Flag]:
        shown = ({"wordings": [wording._asdict() for wording in self.wordings(text, flag)]} for flag in flags)
        return [
            replace(flag, evidence=flag.evidence | {"examples": own}) for flag, own in zip(flags, shown, strict=True)
        ]

    def compare(self, phrases: Sequence[str], context: str = "", limit: int = 3) -> list[examples.Wording]:
        """Counts for each phrase and, if a corpus is indexed, sentences that suit the context."""
        with self.model.index() as index:
            return examples.compare(self.model, index, phrases, context, limit)

    def wordings(self, text: str, flag: Flag) -> list[examples.Wording]:
        """The writer's wording, then the suggested one."""
        with self.model.index() as index:
            return examples.wordings(self.model, index, text, flag)

    def rare_ngrams(self, texts: Iterable[str]) -> Iterator[RareCounts]:
        model, threshold = self.model, Thresholds(**self.settings.thresholds).general
        for batch in batched(texts, _length):
            yield from rare_counts(model.analyzer.analyze(batch), len(batch), model.general, model.lexicon, threshold)

    def uses(self, text: str, word: str) -> list[Use]:
        """Where the text has the word or phrase, in any inflection."""
        passage = split([text], self.model.analyzer.abbreviations)
        batch, starts, ends = passage.batch, passage.starts.tolist(), passage.ends.tolist()
        edges = [(use[0], use[-1]) for use in self.model.term(word).uses(batch, self.model.lexicon)]
        return [
            Use(starts[first], ends[last], (starts[first - batch.position[first]], ends[last + batch.remaining[last]]))
            for first, last in edges
        ]


def _restored(settings: Settings, overlay: Any) -> Checker:
    return Checker(settings, Model(overlay))


def load(db: str | os.PathLike[str] | None = None, method: str = "standard", **settings: Any) -> Checker:
    """A checker on the bundled model, with the user's database laid over it. `settings` are those of `Settings`."""
    return Checker(Settings(db=None if db is None else os.fspath(db), method=method, **settings))
