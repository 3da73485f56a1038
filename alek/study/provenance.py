"""The bundle's record of how it was made, as tables."""

from typing import Any

from alek.study.display import Table

_SHOWN_DIGITS = 12


def _described(notes: dict[str, Any]) -> str:
    said = [f"{notes[name]:,} {name}" for name in ("tokens", "entries", "texts") if name in notes]
    if "start" in notes:
        said.append(f"from the weights {notes['start'][:_SHOWN_DIGITS]}, which had seen {notes['start tokens']:,}")
    return ", ".join(said)


def record_tables(record: dict[str, Any]) -> list[Table]:
    inputs = [[name, about["sha256"][:_SHOWN_DIGITS], about["origin"]] for name, about in record["inputs"].items()]
    steps = [[step, _described(notes)] for step, notes in record["steps"].items()]
    measures = list(next(iter(record["scores"].values()), ()))
    scores = [[method, *(f"{own[name]:.3f}" for name in measures)] for method, own in record["scores"].items()]
    tables = [
        Table("Inputs of the bundled model", ["input", "SHA-256", "origin"], inputs, prose=True),
        Table("Recorded steps (the other parts were carried over)", ["step", "made with"], steps, prose=True),
        Table("Scores on the model-written essays kept out of training", ["method", *measures], scores),
    ]
    return [table for table in tables if table.rows]
