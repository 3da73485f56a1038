"""Saving a check's flags without losing a decision."""

from alek.classroom.marks import Decision, Mark, decided, likeness, overlap, save, stored
from alek.flag import Flag
from alek.store.classes import Row, Tables


def merge(tables: Tables, row: Row, marks: list[Mark], flags: list[Flag], signature: str) -> None:
    """Undecided marks give way to the new flags, and a new flag gives way to a decided one on the same words."""
    settled = {mark.id: mark for mark in decided(marks)}
    fresh = list(flags)
    for mark in (settled.get(mark.id, mark) for mark in marks if mark.origin != "teacher"):
        rivals = [flag for flag in flags if overlap(flag, mark.flag)]
        again = next((flag for flag in rivals if _same(flag, mark.flag)), None)
        if mark.id in settled:
            state = {} if again else {"state": mark.decision.state}
            tables.update("marks", mark.id, origin="check" if rivals else "earlier", **state)
            fresh = [flag for flag in fresh if flag not in rivals]
        elif again:
            tables.update("marks", mark.id, origin="check", flag=stored(again))
            fresh = [flag for flag in fresh if flag is not again]
        else:
            tables.delete("marks", mark.id)
    for flag in fresh:
        save(tables, row["id"], "check", flag, Decision())
    if fresh:
        # The essay needs another look, but only at its new flags.
        for mark in settled.values():
            tables.update("marks", mark.id, state=mark.decision.state)
    tables.update("hand_ins", row["id"], signature=signature, reviewed=row["reviewed"] and not fresh)


def _same(one: Flag, other: Flag) -> bool:
    return one.start == other.start and likeness(one) == likeness(other)
