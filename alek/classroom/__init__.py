"""Saved classes: hand-ins, decisions, copies to hand back, worksheets and progress. May use all but `web` and `cli`."""

from alek.classroom.assignment import Assignment, read_drop
from alek.classroom.grades import add_grades, change_grades, remove_grades
from alek.classroom.intake import Answer
from alek.classroom.marks import Conflict, Decision, Mark
from alek.classroom.packing import apart, export, hand_back, write_hand_back
from alek.classroom.reports import audit_page, score_page, words_page
from alek.classroom.room import Classroom
from alek.classroom.trends import progress
from alek.classroom.worksheets import save_worksheet, worksheet

__all__ = [
    "Answer",
    "Assignment",
    "Classroom",
    "Conflict",
    "Decision",
    "Mark",
    "add_grades",
    "apart",
    "audit_page",
    "change_grades",
    "export",
    "hand_back",
    "progress",
    "read_drop",
    "remove_grades",
    "save_worksheet",
    "score_page",
    "words_page",
    "worksheet",
    "write_hand_back",
]
