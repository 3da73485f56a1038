"""The JSON API's requests and answers."""

import re
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import Base64Bytes, BaseModel, BeforeValidator, ConfigDict, Field, TypeAdapter, field_validator

from alek.errors import AlekError
from alek.flag import KINDS, Flag
from alek.settings import METHODS, SENSITIVITIES, require_known
from alek.web.limits import require_short

_SURROGATE = re.compile("[\ud800-\udfff]")


def encodable(value: Any) -> Any:
    """JSON can carry half an emoji, which UTF-8 cannot. Its stand-in has the same length."""
    return _SURROGATE.sub("\ufffd", value) if isinstance(value, str) else value


Text = Annotated[str, BeforeValidator(encodable)]


class Strict(BaseModel):
    """A misspelled field is an error, never a setting silently left out."""

    model_config = ConfigDict(extra="forbid")


class Phrase(BaseModel):
    phrase: Text
    count: int


class Wording(BaseModel):
    phrase: Text
    count: int | None = Field(description="Uses in edited text. Null if too rare to have been kept.")
    sentences: list[Text]
    phrases: list[Phrase] = Field([], description="Where there are no sentences, the commonest phrases around it.")
    frequency: Text = Field("", description="The count in words. Empty if the counts cannot be compared.")


_WORDINGS = TypeAdapter(list[Wording])


class Mark(BaseModel):
    """A flag, as `alek scan --format jsonl` prints it. Offsets are code points, and `end` is exclusive."""

    model_config = ConfigDict(from_attributes=True)

    start: int = Field(ge=0)
    end: int
    line: int
    column: int
    text: Text
    kind: str = Field(json_schema_extra={"enum": [*KINDS]})
    message: Text
    confidence: float = Field(ge=0, le=1)
    suggestions: list[Text] = Field(description="Best first. Each replaces `text`; an empty string deletes it.")
    evidence: dict[str, dict[str, Any]]
    sentence: tuple[int, int] = Field(description="The offsets of the sentence around the flag.")
    fix_confidence: float | None = Field(
        None, ge=0, le=1, description="The chance that the first suggestion is the corrector's. From 0.7 it is sure."
    )

    @field_validator("evidence")
    @classmethod
    def _examples_are_wordings(cls, evidence: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
        if "examples" in evidence:
            _WORDINGS.validate_python(evidence["examples"].get("wordings"))
        return evidence


def marks(flags: list[Flag]) -> list[Mark]:
    return [Mark.model_validate(flag) for flag in flags]


def flags_in(text: str, sent: list[Mark]) -> list[Flag]:
    """Flags that a client sent back, in order, once they are known to fit the text."""
    require_short(text)
    require_known("kind", [mark.kind for mark in sent], KINDS)
    flags = sorted((Flag(**dict(mark)) for mark in sent), key=lambda flag: flag.start)
    for flag in flags:
        inside = 0 <= flag.sentence[0] <= flag.start <= flag.end <= flag.sentence[1] <= len(text)
        if not inside or text[flag.start : flag.end] != flag.text:
            raise AlekError(f"the flag at {flag.start} does not fit the text; check the text again.")
    if any(one.end > following.start for one, following in pairwise(flags)):
        raise AlekError("two flags overlap; send the flags of one check.")
    return flags


class Choices(Strict):
    """Settings for one request. Those left out are the server's."""

    method: str | None = Field(None, json_schema_extra={"enum": [*METHODS]})
    sensitivity: str | None = Field(None, json_schema_extra={"enum": [*SENSITIVITIES]})
    only: list[Text] | None = Field(None, description="Flag only these kinds.")
    ignore: list[Text] | None = Field(None, description="Never flag these kinds.")
    l1: Text | None = Field(None, description="The writer's first language: one of `languages` in /api/info.")
    examples: bool | None = Field(None, description="Attach counts and corpus sentences to each flag's evidence.")

    def changes(self) -> dict[str, Any]:
        return self.model_dump(include=set(Choices.model_fields), exclude_none=True)


class CheckRequest(Choices):
    model_config = ConfigDict(json_schema_extra={"examples": [{"text": "He go to school every day."}]})

    text: Text


class Checked(BaseModel):
    flags: list[Mark]
    notices: list[str]


class Upload(Choices):
    name: str = Field(description="The file's name. Its ending gives the format.", examples=["essay.txt"])


class Essay(BaseModel):
    essay: Text
    text: Text
    flags: list[Mark]
    original: str | None = Field(description="A Word file in base 64, to send back to /api/marked.")


class CheckedFile(BaseModel):
    essays: list[Essay]
    failures: list[Text]
    notices: list[Text]


class WordingsRequest(Strict):
    text: Text
    flag: Mark


class MarkedRequest(Strict):
    essay: Text = "essay"
    text: Text
    flags: list[Mark]
    format: Literal["html", "docx", "corrected"] = "html"
    hints: bool = Field(False, description="Show each flag's place and kind, and hide its fix.")
    original: Base64Bytes | None = Field(None, description="From /api/files: keeps a Word file's formatting.")


class RevisedRequest(Strict):
    original: Base64Bytes = Field(description="From /api/files.")
    text: Text = Field(description="Its text, after editing.")


class Revised(BaseModel):
    original: str | None = Field(description="The Word file with the new text. Null if the edits do not fit into it.")


class Info(BaseModel):
    signature: str
    method: str
    sensitivity: str
    l1: str | None
    languages: list[str] = Field(description="First languages learned by `alek adapt`.")
    kinds: list[str]
    mechanical_kinds: list[str]
    how_to_index: str | None = Field(description="Set when no corpus is indexed, so that wordings have no sentences.")
    max_characters: int
    max_file_bytes: int


class Problem(BaseModel):
    detail: str = Field(description="The cause and the remedy, in one line.")
