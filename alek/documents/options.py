"""What a user can choose about reading."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ReadOptions:
    """A column is given by its name, in any case, or by its number from 1. None leaves it to be guessed."""

    text_column: str | None = None
    id_column: str | None = None
    score_column: str | None = None
    l1_column: str | None = None
    skip_quotes: bool = False
    prompt: str = ""
    """The text of the task. What an essay copies from it is not checked."""
