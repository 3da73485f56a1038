"""Essays whose flags are written into them, as in "It depends {of|on|preposition} you"."""

import re

from alek.documents.document import Document
from alek.flag import Flag

_MARK = re.compile(r"\{([^{}|]*)\|([^{}|]*)\|([^{}|]*)\}")
NO_FIX = "?"


def marked(source, name="essay", **fields):
    """The document and its flags."""
    text, flags, done = "", [], 0
    for found in _MARK.finditer(source):
        written, fix, kind = found.groups()
        text, done = text + source[done : found.start()], found.end()
        fixes, message = [] if fix == NO_FIX else [fix], f'Write "{fix}", not "{written}".'
        place = len(text), len(text) + len(written), text.count("\n") + 1, len(text) - text.rfind("\n")
        flags.append(Flag(*place, written, kind, message, 0.9, fixes, {"script": {}}))
        text += written
    return Document(f"{name}.txt", name, text + source[done:], **fields), flags
