"""Flags that show the place and the kind, and leave the fix to the student."""

from dataclasses import replace

from alek.flag import HINTS, Flag


def hinted(flags: list[Flag]) -> list[Flag]:
    """Messages, evidence and examples all name the fix, so none of them reaches a writer."""
    return [replace(flag, message=HINTS[flag.kind], suggestions=[], evidence={}, fix_confidence=None) for flag in flags]
