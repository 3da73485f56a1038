"""Scanning speed and memory, whole process, beside Harper."""

import re
from statistics import median

from bench.common import ALEK, Bench, heading, row, run

_COLD_RUNS = 7


def _scan(folder, *options, jobs=1):
    return run([*ALEK, "scan", folder, "--format", "jsonl", "--jobs", str(jobs), *options], one_core=jobs == 1)


def _words(texts):
    return sum(len(text.split()) for text in texts)


def speed(bench: Bench) -> None:
    texts = [essay.text for essay in bench.essays("ellipse-dev")]
    folder, words = bench.folder("ellipse", texts), _words(texts)
    peer = run(bench.harper(folder))
    heading("Scanning ellipse-dev", "Checker", "words a second", "times Harper", "peak MB")

    def report(title, done, count=words):
        row(
            title,
            f"{count / done.seconds:,.0f}",
            f"{count / done.seconds / (words / peer.seconds):.2f}",
            f"{done.megabytes:.0f}",
        )

    report("Harper", peer)
    report("`paper`, one core", _scan(folder, "--method", "paper"))
    report("`standard`, one core", _scan(folder))
    if bench.deep:
        few = texts[::6]
        report(
            "`deep`, two cores, every sixth essay",
            _scan(bench.folder("sixth", few), "--method", "deep", jobs=2),
            _words(few),
        )

    short = bench.folder("short", [min(texts, key=lambda text: abs(len(text.split()) - 300))])
    pairs = [(run(bench.harper(short)).seconds, run([*ALEK, "scan", short]).seconds) for _ in range(_COLD_RUNS)]
    harper, own = map(median, zip(*pairs, strict=True))
    heading(
        f"One 300-word essay from a cold process, median of {_COLD_RUNS}", "Checker", "seconds", "times Harper's time"
    )
    row("Harper", f"{harper:.2f}", "1.00")
    row("`standard`", f"{own:.2f}", f"{own / harper:.2f}")


def scaling(bench: Bench) -> None:
    texts = [essay.text for essay in bench.essays("ellipse-dev")]
    heading(
        "Ten times the input, `standard` on one core", "Input", "seconds", "at ten times", "peak MB", "at ten times"
    )
    tenth = " ".join(texts[::10])
    endless = re.sub(r"[.!?\s]+", " ", tenth)
    cases = {
        "1,200 essays": (texts, texts * 10),
        f"one essay of {_words([tenth]) // 1000}k words": ([tenth], [" ".join([tenth] * 10)]),
        "the same with no full stops": ([endless], [endless * 10]),
    }
    runs = []
    for number, (title, inputs) in enumerate(cases.items()):
        small, large = (_scan(bench.folder(f"scale-{number}-{size}", own)) for size, own in enumerate(inputs))
        row(title, f"{small.seconds:.1f}", f"{large.seconds:.1f}", f"{small.megabytes:.0f}", f"{large.megabytes:.0f}")
        runs.append(large)
    both = _scan(str(bench.work / "scale-0-1"), jobs=2)
    heading("`--jobs 2` on 12,000 essays", "Times one job", "same output")
    row(f"{runs[0].seconds / both.seconds:.2f}", "yes" if both.output == runs[0].output else "NO")
