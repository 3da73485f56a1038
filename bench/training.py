"""What corrected text is worth: the practice material by amount, and a user's own essays."""

import subprocess
import time
from pathlib import Path
from random import Random

import alek
from alek.build.lessons.corrected import exercises_in, is_kept_out, read_corrected
from alek.build.lessons.practice import PRACTICE
from alek.build.lessons.syllabus import Mix, Syllabus
from alek.store import parts
from bench.common import ALEK, Bench, heading, row, run
from bench.quality import figures

_SLIPS_ONLY = "d8e906a:db/network.npz"
"""The last network that never saw the practice material."""
_SHARES, _PASSES = (1 / 8, 1 / 4, 1 / 2, 1), 3
_COLUMNS = ("detection F0.5", "usage F0.5", "flag precision", "fix precision")


def _cells(network, essays):
    found = figures(alek.load(network=network), essays)
    return found["detection"]["f0.5"], found["usage"]["f0.5"], found["flag_precision"], found["fix_precision"]


def material(bench: Bench) -> None:
    from alek.build.training.course import Budget, Course
    from alek.build.training.network import train_network

    start, measured = bench.work / "slips-only.npz", bench.essays("fce-train")[::4]
    start.write_bytes(subprocess.check_output(["git", "show", _SLIPS_ONLY], cwd=Path(__file__).parent))
    essays = [essay for essay in read_corrected(PRACTICE / "essays") if not is_kept_out(essay)]
    Random(0).shuffle(essays)
    heading("`standard` by the amount of practice essays, on every fourth essay of fce-train", "Words", *_COLUMNS)
    row(0, *_cells(start, measured))
    for share in _SHARES:
        own, output = essays[: round(share * len(essays))], bench.work / f"share-{share}.npz"
        syllabus = Syllabus(None, 0, exercises_in(own), mix=Mix(0, 0, 0.75, 0.25))
        tokens = round(_PASSES * sum(len(one.tokens) for one in syllabus.corrected) / syllabus.mix.corrected)
        course = Course(syllabus, output.with_suffix(".pt"), Budget(tokens))
        parts.save(output, train_network(course, parts.decode(start)))
        row(f"{sum(len(essay.text.split()) for essay in own):,}", *_cells(output, measured))


def own_essays(bench: Bench) -> None:
    """A user's result. Nothing that is trained here ships."""
    output, started = bench.work / "own.npz", time.perf_counter()
    run([*ALEK, "train", "--corrected", str(bench.shared / "data/learner/fce-train.jsonl"), "--output", str(output)])
    seconds = time.perf_counter() - started
    heading(f"`standard` on fce-dev, with {seconds:.0f} s of `alek train --corrected` on fce-train", "", *_COLUMNS)
    row("before", *_cells(None, bench.essays("fce-dev")))
    row("after", *_cells(output, bench.essays("fce-dev")))
