"""From a corpus to a syllabus, by way of a folder that lets an interrupted run go on."""

import hashlib
import pickle
from collections.abc import Sequence
from pathlib import Path

from tqdm import tqdm

from alek.base import workers
from alek.base.arrays import Part
from alek.base.files import replacing
from alek.build.counting.corpus import Source
from alek.build.lessons.exercises import Exercise
from alek.build.lessons.planting import plant
from alek.build.training import pool
from alek.build.training.strengths import Evidence, gather_evidence
from alek.errors import AlekError
from alek.store import bundle, english, parts
from alek.text.batch import Batch
from alek.text.patterns.entries import Entry

_PHRASE_HEADS = ("PERSON_WORD", "PLACE_WORD", "TIME_WORD", "AMOUNT_WORD")
"""The classes that the phrases of any pattern depend on."""


def digest(*things: object) -> str:
    """A short name for what a stored result was made from."""
    return hashlib.sha256(repr(things).encode()).hexdigest()[:16]


def _tagged(text: str, size: int) -> tuple[Part, int]:
    return bundle.analyzer().analyze([text]).batch.to_part(), size


def sentence_pool(
    sources: Sequence[Source], folder: Path, tokens: int, seed: int, jobs: int | None, *, any_sentence: bool = False
) -> pool.Pool:
    """The sentences to learn from. They are kept beside the checkpoint, which is of no use with others."""
    path = folder / f"pool-{digest(seed, sorted(source.fingerprint() for source in sources))}.npz"
    if not path.exists():
        if any(folder.glob("pool-*.npz")):
            raise AlekError(f"{folder} holds a run on another corpus or seed; delete it, or name another folder.")
        size = sum(source.size for source in sources)
        progress = tqdm(desc="Reading", total=size or None, unit="B", unit_scale=True, disable=None, leave=False)
        with progress, workers.start(jobs) as running:
            calls = ((text, source.size) for source in sources for text in source.pieces(progress.update))
            shards = ((Batch.from_part(part), weight) for part, weight in running.map(_tagged, calls))
            gathered = pool.gather_pool(shards, bundle.analyzer().lexicon, tokens, seed, any_sentence=any_sentence)
            parts.save(path, gathered.to_part(), 0)
    return pool.Pool.from_part(parts.decode(path, f"delete {folder} to start afresh"))


def planted_in(sentences: pool.Pool, corrected: Sequence[Exercise], folder: Path) -> list[Exercise]:
    """The word mistakes and the edits of corrected text, planted in the pool that lies in this folder."""
    entries = english.mistakes()
    path = folder / f"planted-{digest([one.key for one in entries], [one[:3] for one in corrected])}.pickle"
    if not path.exists():
        exercises = plant(sentences, entries, corrected, 0)
        with replacing(path) as draft:
            draft.write_bytes(pickle.dumps(exercises))
    return list(pickle.loads(path.read_bytes()))


def evidence_in(corpus: pool.Pool, entries: Sequence[Entry], folder: Path) -> dict[Entry, Evidence]:
    """What the pool that lies in this folder shows of each entry. Only those that are new are looked for."""
    classes = english.notation().classes
    by_class = {group: digest(sorted(words)) for group, words in classes.items()}

    def name(entry: Entry) -> str:
        written = [[one.choices for one in pattern.elements] for pattern in entry.patterns[1:] + entry.exceptions]
        named = {choice for pattern in entry.patterns for one in pattern.elements for choice in one.choices}
        used = [group for group in classes if group in named or group in _PHRASE_HEADS]
        return digest(entry.key, written, [by_class[group] for group in used])

    path = folder / "evidence.pickle"
    known: dict[str, Evidence] = pickle.loads(path.read_bytes()) if path.exists() else {}
    if new := [entry for entry in entries if name(entry) not in known]:
        known |= {name(entry): evidence for entry, evidence in gather_evidence(corpus, new).items()}
        with replacing(path) as draft:
            draft.write_bytes(pickle.dumps(known))
    return {entry: known[name(entry)] for entry in entries}
