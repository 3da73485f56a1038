"""Flags as the protocol's matches."""

from collections.abc import Iterable, Iterator
from typing import Any

from alek.flag import Flag
from alek.web.languagetool.annotated import Annotated
from alek.web.languagetool.rules import rule

_CONTEXT = 40
_ONE_LINE = str.maketrans("\r\n\t", "   ")


def matches(text: Annotated, flags: Iterable[Flag]) -> Iterator[dict[str, Any]]:
    for flag in flags:
        markup = [piece.is_markup for piece in text.pieces(flag.start, flag.end) if piece.sent]
        # What a client has markup read as is not the writer's wording.
        if all(markup):
            continue
        start, end = text.span(flag.start, flag.end)
        left = max(start - _CONTEXT, 0)
        offset, length = text.units(start), text.units(end) - text.units(start)
        broken = rule(flag.kind)
        yield {
            "message": flag.message,
            "shortMessage": broken["description"],
            "offset": offset,
            "length": length,
            # A replacement across markup would delete the markup.
            "replacements": [] if any(markup) else [{"value": fix} for fix in flag.suggestions],
            "context": {
                "text": text.sent[left : end + _CONTEXT].translate(_ONE_LINE),
                "offset": offset - text.units(left),
                "length": length,
            },
            "sentence": text.plain[slice(*flag.sentence)].strip(),
            "type": {"typeName": "UnknownWord" if flag.kind == "spelling" else "Other"},
            "rule": broken,
            # Add-ons hold such a match back while its sentence is still being typed.
            "ignoreForIncompleteSentence": flag.kind != "spelling",
            "contextForSureMatch": 0 if flag.kind == "spelling" else -1,
        }
