"""A checker for the tests of what is built on one."""

import re
from dataclasses import replace

from alek.engine.examples import Wording
from alek.errors import AlekError
from alek.flag import Flag
from alek.settings import Settings

SLIPS = {
    r"(?<=He )go\b": ("agreement", ["goes", "went"]),
    r"recieved": ("spelling", ["received"]),
    r"an informations": ("noun-number", ["information"]),
    r"(?<=discuss )about": ("preposition", [""]),
    r"of of": ("usage", []),
}
THOROUGH_SLIPS = {r"big rain": ("word-choice", ["heavy rain"])}


class ScriptedChecker:
    """Flags a few fixed phrases, so that these tests do not move with the model."""

    languages = ("es", "ja")
    indexed = True

    def __init__(self, settings=None):
        self.settings = settings or Settings()

    @property
    def signature(self):
        return f"alek|scripted|{self.settings.method}|{self.settings.sensitivity}"

    def refined(self, **changes):
        if changes.get("l1") not in (None, *self.languages):
            raise AlekError("that first language has not been learned; run alek adapt.")
        return ScriptedChecker(replace(self.settings, **changes))

    def check(self, text):
        slips = SLIPS | (THOROUGH_SLIPS if self.settings.sensitivity == "thorough" else {})
        flags = [
            self._flag(text, *found.span(), kind, fixes)
            for pattern, (kind, fixes) in slips.items()
            for found in re.finditer(pattern, text)
            if kind in (self.settings.only or [kind]) and kind not in self.settings.ignore
        ]
        return sorted(flags, key=lambda flag: flag.start)

    def _flag(self, text, start, end, kind, fixes):
        sentence = (text.rfind(".", 0, start) + 1, text.find(".", end) + 1 or len(text))
        message = f"Write “{fixes[0]}”." if fixes else "This is unusual."
        if self.settings.l1:
            message += f" Common for {self.settings.l1}."
        line, column = text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start)
        evidence = {"script": {"score": 2.5}}
        return Flag(start, end, line, column, text[start:end], kind, message, 0.9, fixes, evidence, sentence)

    def pipe(self, texts, batch_size=None):
        return map(self.check, texts)

    def wordings(self, text, flag):
        suggested = [Wording(fix, 1234, [f"An <i>edited</i> sentence with {fix}."]) for fix in flag.suggestions[:1]]
        return [Wording(flag.text, None, []), *suggested]
