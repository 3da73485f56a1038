"""What edited text has shown of each entry in the table of word mistakes."""

import json
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from alek.base.arrays import Part, pack_strings, unpack_strings
from alek.text.patterns.entries import Entry


def exception_name(filling: str, context: str) -> str:
    return f"{filling}|{context}"


class Strength(NamedTuple):
    wrong_uses: int
    right_uses: int
    """Of the two patterns in edited text. Large figures are estimated from a part of it."""
    needed_odds: dict[str, float]
    """For each wrong filling that edited text has, the networks' odds that a flag must exceed."""
    exceptions: list[str]
    """The contexts in which the wrong pattern is right, as `exception_name` writes them."""


class Strengths:
    def __init__(self, part: Part) -> None:
        # A scan needs few of them, so each is unpacked when it is asked for.
        self._packed = dict(zip(unpack_strings(part["keys"]), unpack_strings(part["strengths"]), strict=True))
        self.tokens = int(part["tokens"])
        """Of the edited text."""

    @staticmethod
    def pack(strengths: Mapping[Entry, Strength], tokens: int) -> Part:
        return {
            "keys": pack_strings([entry.key for entry in strengths]),
            "strengths": pack_strings([json.dumps(strength) for strength in strengths.values()]),
            "tokens": np.array(tokens),
        }

    def of(self, entry: Entry) -> Strength | None:
        """None for an entry that the last rebuild did not have, such as a user's."""
        packed = self._packed.get(entry.key)
        return Strength(*json.loads(packed)) if packed else None
