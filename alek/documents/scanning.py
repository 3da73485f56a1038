"""Checking a stream of documents in batches, on one core or many."""

import sys
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice

from alek.base import workers
from alek.checker import Checker, batched
from alek.documents.document import Document
from alek.documents.gaps import as_checked, as_written
from alek.engine.methods import chosen_names
from alek.flag import Flag
from alek.settings import Settings

_BATCHES_WORTH_A_PROCESS = 4
_DEEP_BATCH_CHARACTERS, _BATCH_CHARACTERS = 80_000, 200_000
"""Larger batches take more memory, and are no faster."""


def _check(checker: Checker, texts: list[str], languages: list[str | None]) -> list[list[Flag]]:
    flags: dict[int, list[Flag]] = {}
    for l1 in dict.fromkeys(languages):
        own = [number for number, language in enumerate(languages) if language == l1]
        # The texts are a batch already. Parting them again would pay a batch's fixed costs several times.
        checked = checker.refined(l1=l1).pipe([texts[number] for number in own], batch_size=sys.maxsize)
        flags.update(zip(own, checked, strict=True))
    return [flags[number] for number in range(len(texts))]


def first_language(document: Document, checker: Checker) -> str | None:
    own = (document.l1 or "").strip().lower()
    return checker.settings.l1 or (own if own in checker.languages else None)


def _finished(document: Document, flags: list[Flag], checker: Checker, examples: bool) -> tuple[Document, list[Flag]]:
    flags = as_written(flags, document)
    return document, checker.with_examples(document.text, flags) if examples else flags


def _arguments(batch: list[Document], checker: Checker) -> tuple[list[str], list[str | None]]:
    return [as_checked(one) for one in batch], [first_language(one, checker) for one in batch]


def scan_with(checker: Checker, documents: Iterable[Document]) -> Iterator[tuple[Document, list[Flag]]]:
    """As `scan`, in this process and with a checker that is already loaded."""
    plain = checker.refined(examples=False)
    for batch in batched(documents, lambda one: len(one.text)):
        for document, flags in zip(batch, _check(plain, *_arguments(batch, plain)), strict=True):
            yield _finished(document, flags, plain, checker.settings.examples)


def scan(
    documents: Iterable[Document], settings: Settings, jobs: int | None = None, scheduler: str | None = None
) -> Iterator[tuple[Document, list[Flag]]]:
    """Each document with its flags, in order, as they finish."""
    deep = "encoder" in chosen_names(settings)
    if deep and not scheduler:  # one copy of the encoder, on several threads
        settings, jobs = replace(settings, threads=jobs or workers.all_cores()), 1
    checker = Checker(replace(settings, examples=False))
    size = _DEEP_BATCH_CHARACTERS if deep else _BATCH_CHARACTERS
    batches = batched(documents, lambda one: len(one.text), size)
    if jobs != 1 and not scheduler:
        first = list(islice(batches, _BATCHES_WORTH_A_PROCESS))
        jobs, batches = 1 if len(first) < _BATCHES_WORTH_A_PROCESS else jobs, chain(first, batches)
    waiting: deque[list[Document]] = deque()
    with workers.start(jobs, scheduler, checker) as pool:

        def calls() -> Iterator[tuple[object, ...]]:
            for batch in batches:
                waiting.append(batch)
                yield pool.shared, *_arguments(batch, checker)

        for results in pool.map(_check, calls()):
            for document, flags in zip(waiting.popleft(), results, strict=True):
                yield _finished(document, flags, checker, settings.examples)
