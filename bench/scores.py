"""The score report: how well it predicts scores, whom it misjudges, and what it costs."""

import json
import resource

from bench.common import ALEK, Bench, heading, row, run

_SETS = ("ellipse-dev", "fce-train")
_AGREEMENT = ("qwk", "qwk_rounded", "pearson", "exact_agreement", "adjacent_agreement")


def _path(bench: Bench, name: str) -> str:
    return str(bench.shared / "data" / "learner" / f"{name}.jsonl")


def _timed(*arguments: str) -> tuple[float, float]:
    """Seconds on the clock and on the processors, the best of three."""
    times = []
    for _ in range(3):
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        seconds = run([*ALEK, *arguments]).seconds
        times.append((seconds, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before))
    return min(clock for clock, _ in times), min(processor for _, processor in times)


def scores(bench: Bench) -> None:
    reports = {name: json.loads(run([*ALEK, "report", _path(bench, name), "-f", "json"]).output) for name in _SETS}
    heading("Predicting scores", "Essays", "kappa", "rounded", "Pearson", "exact", "adjacent", "kappa of length alone")
    for name, report in reports.items():
        found = report["prediction"]
        row(name, *(found[figure] for figure in _AGREEMENT), found["length_alone"]["qwk"])
    heading("First languages of fce-train with a gap beyond chance", "Language", "essays", "difference", "95% interval")
    for language, group in reports["fce-train"]["groups"]["l1"].items():
        if "difference" in group["beyond_chance"]:
            row(language, group["essays"], group["difference"], "{} to {}".format(*group["difference_interval"]))


def report_speed(bench: Bench) -> None:
    heading("The report on fce-train, against its scan", "Command", "seconds", "processor seconds", "times the scan")
    essays = _path(bench, "fce-train")
    scan = _timed("scan", essays, "-f", "jsonl")
    row("`scan`", *scan, 1.0)
    for form in ("html", "csv"):
        seconds, processor = _timed("report", essays, "-f", form)
        row(f"`report --format {form}`", seconds, processor, seconds / scan[0])
