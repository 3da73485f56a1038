"""What a user can choose about reading."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ReadOptions:
    """A column is given by its name, in any case, or by its number from 1. None leaves it to be guessed."""

    text_column: str | tuple[str, ...] | None = None
    """With several, each cell is an essay."""
    id_column: str | None = None
    score_column: str | None = None
    l1_column: str | None = None
    skip_quotes: bool = False
    prompt: str = ""
    """The text of the task. What an essay copies from it is not checked."""
    task_column: str | None = None
    score_order: tuple[str, ...] = ()
    """The labels of a scale of the user's own, lowest first."""
    needs_scores: bool = False
    """Whether to tell of a table's scores that cannot be used."""
    hand_ins: bool = True
    """False for a corpus, where a picture or a recording in a folder is nobody's lost work."""
    keeps_extras: bool = False
    """Whether each essay keeps the other cells of its row."""
    other_columns: tuple[str, ...] = ()
    """Columns that the user named for another purpose, so that none is taken for the score."""

    @property
    def text_columns(self) -> tuple[str, ...]:
        return (self.text_column,) if isinstance(self.text_column, str) else self.text_column or ()
