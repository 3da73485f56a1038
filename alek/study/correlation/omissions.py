"""Who is left out of a report's figures, and why."""

from collections.abc import Sequence

from alek.documents.document import Unread
from alek.documents.tables.grades import is_missing
from alek.documents.tables.scores import ScoreSheet
from alek.study.correlation.design import cell_under
from alek.study.correlation.measures import Measured


def left_out(
    essays: Sequence[Measured], unread: Sequence[Unread], unused: Sequence[str], sheet: ScoreSheet | None
) -> list[dict[str, str]]:
    """`unused` names the scores that went to no essay."""
    found = [(one.title, f"Not checked: {one.reason}") for one in unread]
    for essay in essays:
        if essay.document.score is None:
            found.append((essay.title, _why_unscored(essay, sheet)))
        found += [(essay.title, f"Only partly checked: {part}.") for part in essay.document.unread_parts]
    explained = {one.title for one in unread}
    found += [(name, "A score, but no essay.") for name in unused if name not in explained]
    return [{"student": student, "reason": reason} for student, reason in dict.fromkeys(found)]


def _why_unscored(essay: Measured, sheet: ScoreSheet | None) -> str:
    columns = sheet.columns if sheet else essay.document.columns
    written = cell_under(essay.document, columns.score) if columns and columns.score else None
    if written is None or is_missing(written):
        return "An essay, but no score."
    return f"The score “{written[:40]}” is not on the others' scale."
