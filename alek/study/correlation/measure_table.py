"""The table of measures, as CSV for the user's own analysis."""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, TextIO

from alek.flag import KINDS
from alek.outputs.parts.cells import inert, row_writer
from alek.study.correlation.design import Design
from alek.study.correlation.measures import (
    FLAG_RATE,
    KIND_RATES,
    KIND_WEIGHTS,
    RARE_RATES,
    TEXT_MEASURES,
    WEIGHTED_RATE,
    Measure,
    Measured,
)
from alek.study.correlation.prediction import Estimate

Columns = dict[str, list[Any]]
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]{1,6})?")
_COUNTS = ("words", "flags", "bigrams", "rare_bigrams", "trigrams", "rare_trigrams")


def write_csv(
    essays: Sequence[Measured],
    out: TextIO,
    estimates: dict[Measured, Estimate] | None = None,
    design: Design | None = None,
    assessment: dict[str, Any] | None = None,
) -> None:
    """alek's column names are valid in R and SPSS, and a missing value is an empty cell."""
    columns = _measures(essays, design or Design())
    own = [(estimates or {}).get(essay) or [None] * len(Estimate._fields) for essay in essays]
    for at, name in enumerate(["estimate", "estimate_low", "estimate_high", "fold"]):
        columns[name] = [_rounded(one[at]) for one in own]
    columns |= _word_columns(assessment) if assessment else {}
    _add_users_columns(columns, essays)
    write_row = row_writer(out, [str(inert(name)) for name in columns])
    for row in zip(*columns.values(), strict=True):
        write_row(row)


def _rounded(value: float | None) -> float | None:
    return None if value is None or value != value else round(value, 6)


def _measures(essays: Sequence[Measured], design: Design) -> Columns:
    documents = [essay.document for essay in essays]

    def fields(*names: str) -> Columns:
        return {name: [getattr(document, name) for document in documents] for name in names}

    def counts(*names: str) -> Columns:
        return {name: [_rounded(essay.counts.get(name, 0)) for essay in essays] for name in names}

    def rates(*measures: Measure) -> Columns:
        return {one.name: list(map(_rounded, one.each(essays).tolist())) for one in measures}

    # Programs may count on a column's place, so new ones go last.
    return {
        **fields("file", "essay", "score"),
        **counts(*_COUNTS),
        **rates(FLAG_RATE, *RARE_RATES),
        **fields("score_label", "l1"),
        **counts(*(KIND_RATES[kind].part for kind in KINDS), WEIGHTED_RATE.part),
        **rates(WEIGHTED_RATE),
        "student": list(map(design.student, documents)),
        "task": [" / ".join(task for _, task in document.tasks) or None for document in documents],
        **rates(*KIND_RATES.values(), *KIND_WEIGHTS.values(), *TEXT_MEASURES),
    }


def _word_columns(assessment: dict[str, Any]) -> Columns:
    size, cells = len(assessment["words"]), assessment["cells"]
    rows = [cells[at : at + size] for at in range(0, len(cells), size)]
    columns: Columns = {name: [sum(cell[name] for cell in row) for row in rows] for name in ("uses", "misuses")}
    pairs = zip(columns["uses"], columns["misuses"], strict=True)
    return columns | {"misuse_rate": [_rounded(misuses / uses) if uses else None for uses, misuses in pairs]}


def _add_users_columns(columns: Columns, essays: Sequence[Measured]) -> None:
    """A heading that is taken gets a number, unless its column only repeats the one that has it."""
    users: dict[tuple[str, int], list[str]] = {}
    for at, essay in enumerate(essays):
        seen: Counter[str] = Counter()
        for heading, cell in essay.document.extras:
            seen[heading] += 1
            if (key := (heading, seen[heading])) not in users:
                users[key] = [""] * len(essays)
            users[key][at] = cell
    for (heading, _), cells in users.items():
        values = [Decimal(cell) if _NUMBER.fullmatch(cell) else cell or None for cell in cells]
        taken, name, number = {one.casefold(): one for one in columns}, heading, 1
        if heading.casefold() in taken and all(map(_is_same, values, columns[taken[heading.casefold()]])):
            continue
        while name.casefold() in taken:
            name = f"{heading}_{(number := number + 1)}"
        columns[name] = values


def _is_same(users: Decimal | str | None, own: object) -> bool:
    return str(users) == str(own) or (isinstance(users, Decimal) and float(users) == own)
