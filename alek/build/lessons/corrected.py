"""Corrected texts, from the practice material or from a user's file, and the exercises that they give."""

import re
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from alek.base.arrays import Array
from alek.build.lessons.alignment import Error, errors_in
from alek.build.lessons.exercises import Exercise
from alek.checker import batched
from alek.documents.config import read_text
from alek.engine.pipeline import tidied_texts
from alek.errors import AlekError
from alek.models.context.time_frame import time_frames
from alek.settings import Settings
from alek.store.model import bundled
from alek.study.evaluation.edits import Edit as Correction
from alek.study.evaluation.edits import GoldEssay
from alek.study.evaluation.gold import read_gold
from alek.text.edits import Edit
from alek.text.markup import corrections, is_broken, sides

_KEPT_OUT_EVERY = 10
_SLICE_CHARACTERS = 100_000
_M2_OR_JSON = re.compile(r'\s*(?:S |\{\s*"[^"|{}]*"\s*:)')


def marked_essay(name: str, marked: str) -> GoldEssay:
    return GoldEssay(name, sides(marked).written, tuple(Correction(*one, "other") for one in corrections(marked)))


def read_marked(path: Path) -> Iterator[GoldEssay]:
    """Texts with corrections as {wrong|right}. A blank line ends a text, and a line that begins with # heads one."""
    lines: list[str] = []
    for number, line in enumerate([*read_text(path).splitlines(), ""], 1):
        if is_broken(line):
            raise AlekError(f"{path}, line {number}: a brace or a bar stands outside a whole {{wrong|right}}.")
        if line.strip() and not line.startswith("#"):
            lines.append(line.strip())
        elif lines:
            yield marked_essay(f"{path.stem}-{number - len(lines)}", "\n\n".join(lines))
            lines = []


def read_corrected(path: Path) -> list[GoldEssay]:
    """M2, JSON Lines or the markup, told apart by their contents. A folder stands for its .txt files."""
    if path.is_dir():
        return [essay for file in sorted(path.rglob("*.txt")) for essay in read_marked(file)]
    return read_gold(path) if _M2_OR_JSON.match(read_text(path)) else list(read_marked(path))


def is_kept_out(essay: GoldEssay) -> bool:
    """True of a tenth of all texts. It goes by the opening, so that mending a correction does not move a text."""
    return zlib.crc32(essay.text[:80].encode(errors="replace")) % _KEPT_OUT_EVERY == 0


def corrected_text(essay: GoldEssay) -> str:
    pieces, done = [], 0
    for start, end, correction, _ in sorted(essay.edits, key=lambda edit: edit[:2]):
        if correction is not None and start >= done:
            new_word = start == end or not essay.text[start].isalnum()
            pieces += [
                essay.text[done:start],
                f" {correction} " if new_word and correction[:1].isalnum() else correction,
            ]
            done = end
    return "".join([*pieces, essay.text[done:]])


def _uncorrected(essay: GoldEssay, starts: Array, first: int) -> Iterator[Error]:
    """The places that a corrector marked and gave no fix for. Their edits change nothing."""
    for start, _, correction, _ in essay.edits:
        if correction is None and (at := int(np.searchsorted(starts, start))) < len(starts):
            yield Error(Edit(first + at, 0, ()), "replace")


def _exercises(essays: Sequence[GoldEssay]) -> Iterator[Exercise]:
    model, settings = bundled(), Settings()
    written = tidied_texts([essay.text for essay in essays], model, settings)
    right = tidied_texts(list(map(corrected_text, essays)), model, settings)
    batch, frames = written.batch, time_frames(written.batch, written.text_ids, model.lexicon)
    errors: list[list[Error]] = [[] for _ in batch.lengths]
    for number, essay in enumerate(essays):
        (first, end), (right_first, right_end) = (
            np.searchsorted(side.text_ids, [number, number + 1]).tolist() for side in (written, right)
        )
        found = errors_in(batch, model.lexicon, first, end, right.batch.tokens[right_first:right_end])
        for edit, label in [*found, *_uncorrected(essay, written.starts[first:end], first)]:
            errors[batch.sentence_ids[edit.at]].append(Error(edit._replace(at=batch.position.item(edit.at)), label))
    glued = batch.glued.tolist()
    for sentence, own in enumerate(errors):
        tokens = slice(*batch.bounds[sentence : sentence + 2].tolist())
        in_order = sorted(own, key=lambda error: error.edit[:2])
        yield Exercise(batch.tokens[tokens], glued[tokens], in_order, frames[sentence])


def exercises_in(essays: Sequence[GoldEssay]) -> list[Exercise]:
    """One for each sentence, as the networks get it in a scan: with its spelling and capitals put right."""
    groups = batched(essays, lambda essay: len(essay.text), _SLICE_CHARACTERS)
    return [exercise for group in groups for exercise in _exercises(group)]
