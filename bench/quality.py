"""Accuracy on essays that people corrected or scored."""

import csv
import json
import re
import sys
from itertools import pairwise
from pathlib import Path
from statistics import mean
from types import SimpleNamespace

import alek
from alek.build.rebuild import PAPER_WORDS
from alek.build.training.tagger import accuracy, read_treebank
from alek.documents.config import read_list
from alek.engine.methods import METHODS
from alek.flag import SURE_FIX
from alek.outputs.corrected import corrected
from alek.settings import CHECKS
from alek.store import bundle
from alek.study.evaluation.scoring import evaluate
from bench.common import ALEK, Bench, heading, row, run

_COLUMNS = ["detection F0.5", "usage F0.5", "flag precision", "fix precision", "with a fix", "flags"]
_CLEAN_COLUMNS = ["false alarms", "all flags on clean text"]
_FIX_EDGES = [0, 0.3, 0.5, 0.7, 0.85, 1.01]
_CONFIDENCE_EDGES = [0, 0.45, 0.55, 0.65, 0.75, 0.85, 0.95, 1.01]


def _evaluated(essays, flags, forms=()):
    with_fix = [bool(flag.suggestions) for own in flags for flag in own]
    return evaluate(essays, flags, forms) | {"fix_share": sum(with_fix) / max(len(with_fix), 1)}


def figures(checker, essays, forms=()):
    return _evaluated(essays, list(checker.pipe(essay.text for essay in essays)), forms)


def _cells(found, clean=None):
    cells = [found["detection"]["f0.5"], found["usage"]["f0.5"], found["flag_precision"]]
    cells += [found["fix_precision"] or "-", found["fix_share"] or "-"]
    rates = [
        found["flags_per_1000_words"],
        *([clean["usage_flags_per_1000_words"], clean["flags_per_1000_words"]] if clean else []),
    ]
    return cells + [f"{rate:.1f}" for rate in rates]


def _measured(bench, checker):
    return _cells(*(figures(checker, bench.essays(name)) for name in ("fce-dev", "clean-dev")))


def _harper(bench, name):
    essays = bench.essays(name)
    flags = [[] for _ in essays]
    folder = bench.folder(name, [essay.text for essay in essays])
    for line in run(bench.harper(folder, "british" if name.startswith("fce") else "american")).output.splitlines():
        flag = json.loads(line)
        flags[int(Path(flag["file"]).stem)].append(SimpleNamespace(**flag))
    return _evaluated(essays, flags)


def _cases(bench, checker, name):
    with open(bench.shared / "cases" / f"{name}.tsv", encoding="utf-8") as lines:
        cases = list(csv.DictReader(lines, delimiter="\t"))
    right = 0
    for case, flags in zip(cases, checker.pipe(case["sentence"] for case in cases), strict=True):
        start, end = re.search(rf"\b{re.escape(case['word'])}\b", case["sentence"]).span()
        touched = any(flag.start <= end + 1 and flag.end >= start - 1 for flag in flags)
        right += touched if case["expect"] == "flag" else not flags
    return f"{right} of {len(cases)}"


def _reports(bench, method):
    """These cases pass only if the first suggestions give the corrected sentence."""
    tool = [sys.executable, str(bench.shared / "tools" / "cases.py"), str(bench.shared / "cases" / "reports.tsv")]
    printed = run([*tool, *ALEK, "scan", "--format", "jsonl", "--method", method]).output.decode()
    return printed.splitlines()[-1].removesuffix(" cases right")


def _calibration(title, checker, essays):
    flags = list(checker.pipe(essay.text for essay in essays))
    _fix_calibration(title, essays, flags)
    heading(title, "Confidence", "flags", "mean confidence", "share that touch an error")
    for low, high in pairwise(_CONFIDENCE_EDGES):
        within = [[flag for flag in own if low <= flag.confidence < high] for own in flags]
        if confidences := [flag.confidence for own in within for flag in own]:
            right = evaluate(essays, within)["flag_precision"]
            row(f"{low:.2f} to {high - 0.01:.2f}", len(confidences), f"{mean(confidences):.2f}", f"{right:.2f}")


def _word_usage(bench, checker):
    """Errors that the first suggestions repair, and correct sentences that get no flag."""
    with open(bench.shared / "cases" / "word-usage.tsv", encoding="utf-8") as lines:
        cases = list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
    passed = {"flag": [], "clean": []}
    for case, flags in zip(cases, checker.pipe(case["sentence"] for case in cases), strict=True):
        repaired = corrected(case["sentence"], flags) in case["corrected"].split(" | ")
        passed[case["expect"]].append(repaired if case["expect"] == "flag" else not flags)
    return [f"{sum(own)} of {len(own)}" for own in passed.values()]


def _fix_calibration(title, essays, flags):
    heading(title, "`fix_confidence`", "share of all flags", "mean", "share that are the corrector's")
    for low, high in [*pairwise(_FIX_EDGES), (SURE_FIX, _FIX_EDGES[-1])]:
        within = [[one for one in own if one.suggestions and low <= one.fix_confidence < high] for own in flags]
        if chances := [flag.fix_confidence for own in within for flag in own]:
            shares = len(chances) / sum(map(len, flags)), mean(chances), evaluate(essays, within)["fix_precision"]
            row(f"{low:.2f} to {high - 0.01:.2f}", *(f"{share:.2f}" for share in shares))


def methods(bench: Bench) -> None:
    heading("On fce-dev and clean-dev", "Checker", *_COLUMNS, *_CLEAN_COLUMNS)
    row("Harper", *_cells(_harper(bench, "fce-dev"), _harper(bench, "clean-dev")))
    row("`paper`", *_measured(bench, alek.load(method="paper")))
    for sensitivity in ("strict", "balanced", "thorough"):
        row(f"`standard`, {sensitivity}", *_measured(bench, alek.load(sensitivity=sensitivity)))
    heading("Cross-check on fce-train", "Checker", *_COLUMNS)
    for method in ("paper", "standard"):
        row(f"`{method}`", *_cells(figures(alek.load(method=method), bench.essays("fce-train"))))
    heading("One-sentence cases", "Table", "`paper`", "`standard`")
    for name in ("target-words", "kinds", "traps"):
        row(name, *(_cases(bench, alek.load(method=method), name) for method in ("paper", "standard")))
    row("reports", "-", _reports(bench, "standard"))
    heading("word-usage", "Method", "errors repaired", "correct sentences left alone")
    row("`standard`", *_word_usage(bench, alek.load()))
    _calibration("`standard` on fce-dev", alek.load(), bench.essays("fce-dev"))
    _calibration("`standard` on fce-train", alek.load(), bench.essays("fce-train"))


def paper(bench: Bench) -> None:
    heading("ALEK and the tagger", "Figure", "Value")
    treebank = read_treebank((bench.shared / "data" / "treebank").glob("ewt-dev.*"))
    row("tagger accuracy on ewt-dev", accuracy(bundle.analyzer().tagger, treebank))
    checker = alek.load(method="paper", words=read_list(PAPER_WORDS))
    forms = [form for word in checker.settings.words for form in checker.model.forms_of(word)]
    found = figures(checker, bench.essays("fce-train"), forms)
    row("the paper's 22 words on fce-train: flag precision", found["flag_precision"])
    row("the paper's 22 words on fce-train: word recall", found["word_recall"])
    heading("Spearman with the ellipse-dev grammar score", "Measure", "by band", "by essay")
    essays = str(bench.shared / "data" / "learner" / "ellipse-dev.jsonl")
    measures = json.loads(run([*ALEK, "report", essays, "--format", "json"]).output)["measures"]
    for name, own in measures.items():
        row(name.replace("_", " ").replace("flag", "`standard` flag"), own["band_spearman"], own["spearman"])


def ablation(bench: Bench) -> None:
    heading("Checks of `standard`, on every fourth essay of fce-train", "Checks", *_COLUMNS[:4], "false alarms")
    own, essays = METHODS["standard"].checks, bench.essays("fce-train")[::4]
    variants = {"all": {}} | {f"without `{name}`": {"without": [name]} for name in own}
    variants |= {f"with `{name}`": {"checks": [name]} for name in CHECKS if name not in (*own, "encoder")}
    for name in ("classifiers", "rules", "collocations", "queries"):
        variants[f"`spelling` and `{name}` alone"] = {"checks": [name], "without": {*own} - {name, "spelling"}}
    for title, settings in variants.items():
        checker = alek.load(**settings)
        cells = _cells(figures(checker, essays), figures(checker, bench.essays("clean-dev")))
        row(title, *cells[:4], cells[6])


def deep(bench: Bench) -> None:
    if not bench.deep:
        return
    checker = alek.load(method="deep")
    heading("`deep`", "Essays", *_COLUMNS, *_CLEAN_COLUMNS)
    row("fce-dev and clean-dev", *_measured(bench, checker))
    row("every tenth of fce-train", *_cells(figures(checker, bench.essays("fce-train")[::10])), "", "")
    heading("One-sentence cases", "Table", "`deep`")
    row("reports", _reports(bench, "deep"))
    row("word-usage: repaired, and left alone", ", ".join(_word_usage(bench, checker)))
    _calibration("`deep` on fce-dev", checker, bench.essays("fce-dev"))
    heading("`deep` against scores", "Essays", "Spearman")
    row("every fourth of ellipse-dev", figures(checker, bench.essays("ellipse-dev")[::4])["score_spearman"])
