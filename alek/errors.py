"""The one exception that users see."""


class AlekError(Exception):
    """A problem that the user can mend. The message is one line: the cause, then the remedy."""
