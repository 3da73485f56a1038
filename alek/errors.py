"""The one exception that alek raises for bad input."""

from collections.abc import Iterator
from contextlib import contextmanager


class AlekError(Exception):
    """Its message is one line, with the cause and the remedy."""


@contextmanager
def requiring(extra: str, purpose: str) -> Iterator[None]:
    """Around the imports that only an extra provides."""
    try:
        yield
    except ImportError as error:
        raise AlekError(
            f'{purpose} needs the {extra} extra; run `pip install ".[{extra}]"` in alek\'s folder.'
        ) from error
