"""An assessment as plain data: essays with their flags in, a JSON-able result out."""

from collections.abc import Iterable, Sequence
from typing import Any

from alek.errors import AlekError
from alek.outputs.results import Result, distinct_titles
from alek.store.model import Model, bundled
from alek.study.assessment.figures import figures
from alek.study.assessment.grid import grid_of


def assess(
    results: Iterable[Result], words: Sequence[str], model: Model | None = None, seed: int = 0
) -> dict[str, Any]:
    """Whether each essay uses each word rightly. docs/words.md describes the result."""
    results, model = list(results), model or bundled()
    if not words:
        raise AlekError("there is no word to assess; name one, such as knowledge.")
    if not results:
        raise AlekError("there are no essays to assess; give essays in English.")
    grid = grid_of(results, words, model)
    found = figures(grid, seed)
    unused = [one["word"] for one in found["words"] if not one["uses"]]
    found["notes"] += [note for word in unused if (note := model.doubt_about(word))]
    titles = distinct_titles([document for document, _ in results])
    cells = [cell.to_dict() | {"title": title} for title, row in zip(titles, grid.rows, strict=True) for cell in row]
    return found | {"cells": cells}
