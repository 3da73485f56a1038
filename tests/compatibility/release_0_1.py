"""A program written against release 0.1. It must run unchanged against every later release. Argument: a database."""

import json
import subprocess
import sys

import alek

TEXT = "My sister have a new car."
FIELDS = {"start", "end", "line", "column", "text", "kind", "message", "confidence", "suggestions", "evidence"}
SHARED = "method sensitivity only ignore allow word check without l1 examples threshold encoder adapter db config"
READING = "text-column id-column score-column l1-column skip-quotes prompt"
OPTIONS = {
    "scan": f"format output hints evidence jobs scheduler {READING} {SHARED}",
    "report": f"scores file-column format output seed {READING} {SHARED}",
    "evaluate": f"judged key annotator format output seed {SHARED}",
    "sample": f"size output seed {READING} {SHARED}",
    "serve": f"host port allow-host allow-origin {SHARED}",
    "explain": SHARED,
    "info": SHARED,
    "examples": "context limit format db",
    "build": "corpus word words top like method index-only memory db jobs scheduler",
    "adapt": "l1 db",
    "train": "corpus minutes output checkpoints encoder seed jobs",
}


def command(*arguments, text=None):
    return subprocess.check_output([sys.executable, "-m", "alek", *arguments], input=text, text=True)


checker = alek.load(db=None, method="standard")
assert isinstance(checker, alek.Checker)
[flag] = checker.check(TEXT)
assert isinstance(flag, alek.Flag)
assert (flag.start, flag.end, flag.line, flag.column, flag.text) == (10, 14, 1, 11, "have")
assert (flag.kind, flag.suggestions[0]) == ("agreement", "has")
assert flag.message and flag.evidence and 0 < flag.confidence <= 1
assert set(flag.to_dict()) >= FIELDS
assert list(checker.pipe([TEXT, ""])) == [[flag], []]
assert checker.refined(ignore=["agreement"]).check(TEXT) == []
assert checker.signature.startswith("alek:")

settings = {"only": ["usage"], "ignore": [], "allow": ["car"], "words": ["desk"], "checks": [], "without": []}
own = alek.load(sys.argv[1], "paper", sensitivity="thorough", l1="es", thresholds={"general": -3}, **settings)
[wording] = own.compare(["knowledge of"], context="history", limit=1)
assert (wording.phrase, wording.count > 0, len(wording.sentences)) == ("knowledge of", True, 1)
try:
    alek.load(method="unknown")
    sys.exit("an unknown method was accepted")
except alek.AlekError:
    pass

printed = json.loads(command("scan", "-", "--format", "jsonl", "--jobs", "1", text=TEXT))
assert printed.items() >= ({"file": "-"} | flag.to_dict()).items() and "essay" in printed
for name, options in OPTIONS.items():
    listed = command(name, "--help").replace(",", " ").split()
    assert [option for option in options.split() if f"--{option}" not in listed] == [], name
