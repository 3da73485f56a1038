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
from alek.errors import AlekError
from alek.store import bundle, english, parts
from alek.text.batch import Batch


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
