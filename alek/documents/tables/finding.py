"""Finding the sheet of a workbook that has the scores of some essays."""

from collections.abc import Sequence
from typing import Any

from alek.documents.document import Document
from alek.documents.tables.columns import Doubt
from alek.documents.tables.matching import match
from alek.documents.tables.scores import ScoreSheet, parse_scores, scores_in, tables_in
from alek.documents.tables.table import Fail, Table, refuse
from alek.errors import AlekError


def find_scores(
    documents: Sequence[Document], file: str, data: bytes, fail: Fail = refuse, sheet: str | None = None, **choices: Any
) -> ScoreSheet:
    """As `parse_scores`, from the sheet that names these essays or their writers. If several do, `Doubt` asks."""
    tables = tables_in(file, data, lambda _: None) if sheet is None else []
    if len(tables) > 1:
        fits = {table.sheet or "": _essays_scored(documents, table, choices) for table in tables}
        best = [title for title, fit in fits.items() if 2 * fit > max(fits.values())]
        if len(best) > 1:
            message = f"{file} names these essays on the sheets {', '.join(map(repr, best))}; choose with --sheet."
            raise Doubt(message, best, "--sheet", f"Which sheet of {file} holds the scores for these essays?")
        sheet = best[0] if best else None
    return parse_scores(file, data, fail=fail, sheet=sheet, **choices)


def _essays_scored(documents: Sequence[Document], table: Table, choices: dict[str, Any]) -> int:
    """At best, over all the answers to a question that the sheet raises."""
    try:
        found = scores_in(table, fail=lambda _: None, **choices)
    except Doubt as doubt:
        name = "order" if doubt.option == "--score-order" else doubt.option.strip("-").replace("-", "_")
        answers = [] if choices.get(name) else [doubt.choices] if name == "order" else doubt.choices
        return max((_essays_scored(documents, table, choices | {name: one}) for one in answers), default=0)
    except AlekError:
        return 0
    return sum(document.score is not None for document in match(documents, found).documents)
