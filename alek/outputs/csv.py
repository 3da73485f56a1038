"""One flag a row, for spreadsheets."""

from collections.abc import Iterable
from typing import TextIO

from alek.outputs.parts import evidence as wording
from alek.outputs.parts.cells import row_writer
from alek.outputs.results import Result, surroundings

COLUMNS = """file essay start end line column text kind message confidence suggestions sentence evidence
    fix_confidence""".split()


def write(results: Iterable[Result], out: TextIO, evidence: bool = False) -> None:
    write_row = row_writer(out, COLUMNS)
    for document, flags in results:
        for flag in flags:
            before, after = surroundings(document.text, flag.start, flag.end, flag.sentence)
            examples = [" ".join([f"{heading}.", *sentences]) for heading, sentences in wording.wordings(flag)]
            cells = flag.to_dict() | {
                "file": document.file,
                "essay": document.essay,
                "suggestions": " | ".join(wording.fixes(flag)),
                "sentence": before + " ".join(flag.text.split()) + after,
                "evidence": "; ".join(wording.figures(flag, evidence) + examples),
            }
            write_row(cells[column] for column in COLUMNS)
        out.flush()
