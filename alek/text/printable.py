"""Keeping a writer's text from driving the terminal."""

import re

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\u2028\u2029\ud800-\udfff]")


def printable(text: str) -> str:
    """One line of the same length: line ends and tabs become spaces, other control codes a replacement mark."""
    return _CONTROLS.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)
