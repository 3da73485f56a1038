"""The model-written practice material: what the networks learn from, and the tenth that is kept from them."""

from pathlib import Path
from typing import NamedTuple

from alek.build.lessons.corrected import is_kept_out, marked_essay, read_corrected
from alek.store import english
from alek.store.bundle import CORPORA
from alek.study.evaluation.edits import GoldEssay

PRACTICE = CORPORA / "practice"


class Material(NamedTuple):
    taught: list[GoldEssay]
    kept_out: list[GoldEssay]


def practice_material(folder: Path = PRACTICE) -> Material:
    """The examples of the word mistakes are taught too."""
    material = Material([], [])
    for essay in read_corrected(folder):
        (material.kept_out if is_kept_out(essay) else material.taught).append(essay)
    for entry in english.mistakes():
        material.taught.extend(marked_essay(entry.origin, example) for example in (*entry.wrong, *entry.right))
    return material
