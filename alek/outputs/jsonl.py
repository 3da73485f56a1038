"""One flag a line, for programs."""

import json
from collections.abc import Iterable
from typing import TextIO

from alek.outputs.results import Result


def write(results: Iterable[Result], out: TextIO) -> None:
    # ASCII escapes keep control codes off the terminal and suit every locale.
    encode = json.JSONEncoder(check_circular=False).encode
    for document, flags in results:
        place = {"file": document.file, "essay": document.essay}
        out.write("".join([encode(place | flag.to_dict()) + "\n" for flag in flags]))
        out.flush()
