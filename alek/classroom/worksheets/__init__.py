"""A printable sheet on the errors that a class repeats."""

from alek.classroom.worksheets.exercises import Exercise
from alek.classroom.worksheets.sheet import Topic, Worksheet, save_worksheet, worksheet

__all__ = ["Exercise", "Topic", "Worksheet", "save_worksheet", "worksheet"]
