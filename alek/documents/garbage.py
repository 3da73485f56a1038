"""Freeing the files that the libraries for Word and PDF have opened.

Their objects refer to each other in cycles, which only the collector frees. It counts objects and not bytes, so it
would let gigabytes of parsed XML and pictures pile up behind a few thousand objects.
"""

import gc
from itertools import cycle

from alek.documents.limits import MB

_MOST_BYTES = 20 * MB
_YOUNG, _ALL = 1, 2
_generations = cycle([_YOUNG] * 4 + [_ALL])
"""A closed file is nearly always among the young objects, and a look at all of them walks through the model too."""
_waiting = 0


def expect(size: int) -> None:
    """Call before opening a file that will leave about so many bytes in cycles."""
    global _waiting
    if _waiting and _waiting + size > _MOST_BYTES:
        _waiting = 0
        gc.collect(next(_generations))
    _waiting += size
