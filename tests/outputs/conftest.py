import io

import pytest

from alek.documents.document import Document
from alek.flag import Flag


@pytest.fixture
def marked():
    """An essay with flags, each given as (its text, its suggestions...)."""

    def build(text, *marks, file="essay.txt", essay="essay", **fields):
        flags, end = [], 0
        for wrong, *suggestions in marks:
            start = text.index(wrong, end)
            end = start + len(wrong)
            place = start, end, text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start), wrong
            usual = {"kind": "agreement", "message": "A message.", "confidence": 0.9, "evidence": {}}
            flags.append(Flag(*place, suggestions=suggestions, **usual | fields))
        return Document(file, essay, text), flags

    return build


@pytest.fixture
def written():
    def run(writer, *results, **options):
        out = io.StringIO(newline="")
        writer.write(results, out, **options)
        return out.getvalue()

    return run
