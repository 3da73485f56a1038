import csv
import io
import json
from pathlib import Path

import pytest

GOOD, BAD = "We went to the library and read all day. ", "He go to school with a informations. "
TEXTS = {f"essay{score}": GOOD * score + BAD * (6 - score) for score in range(1, 7)}


@pytest.fixture(autouse=True)
def essays(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("essays").mkdir()
    for name, text in TEXTS.items():
        Path("essays", f"{name}.txt").write_text(text)
    rows = [f"essay{score}.txt,{score},es" for score in range(1, 6)]
    Path("scores.csv").write_text("\n".join(["file,score,l1", *rows, "absent.txt,3,fr"]))


def test_rates_fall_as_scores_rise_and_strays_are_listed(run):
    result = run("report", "essays", "--scores", "scores.csv", "--format", "json")
    figures = json.loads(result.stdout)
    assert result.exit_code == 0
    assert [figures["measures"][name]["spearman"] for name in ("flag_rate", "rare_bigram_rate")] == [-1, -1]
    assert figures["essays_without_score"] == ["essays/essay6.txt"]
    assert figures["scores_without_essay"] == ["absent.txt"]
    assert figures["by_l1"]["es"]["essays"] == figures["essays"] == 5


@pytest.mark.parametrize("options", [[], ["--only", "agreement"], ["--method", "paper"]])
def test_the_flags_are_those_of_a_scan(run, options):
    flags = [json.loads(line) for line in run("scan", "essays", "-f", "jsonl", *options).stdout.splitlines()]
    rows = list(csv.DictReader(io.StringIO(run("report", "essays", "-f", "csv", *options).stdout)))
    expected = {
        name: 1000 * sum(flag["essay"] == name for flag in flags) / len(text.split()) for name, text in TEXTS.items()
    }
    assert {row["essay"]: float(row["flag_rate"]) for row in rows} == pytest.approx(expected)


def test_scores_come_from_the_essays_own_table(run):
    rows = [
        f"{name},{grade},{text}" for (name, text), grade in zip(TEXTS.items(), "A1 A2 B1 B2 C1 C2".split(), strict=True)
    ]
    Path("class.csv").write_text("\n".join(["id,level,text", *rows]))
    assert "A1 to C2" in run("report", "class.csv").stdout
    assert run("report", "class.csv", "-o", "report.html").exit_code == 0
    assert "<svg" in Path("report.html").read_text(encoding="utf-8")


def test_columns_can_be_named(run):
    Path("odd.csv").write_text("who,what,p,q\nAna,essay1,1,9\nBo,essay2,2,7\n")
    result = run(
        "report", "essays", "--scores", "odd.csv", "--file-column", "what", "--score-column", "q", "-f", "json"
    )
    assert json.loads(result.stdout)["mean_score"] == 8


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ("essays", 1, "give --scores"),
        ("essays/essay6.txt --scores scores.csv", 1, "no name in scores.csv matches"),
        ("essays --scores missing.csv", 1, "cannot read missing.csv"),
        ("essays --scores scores.csv -o scores.csv", 2, "never written to"),
    ],
)
def test_what_goes_wrong_is_named(run, arguments, status, cause):
    result = run("report", *arguments.split())
    assert (result.exit_code, cause in result.stderr, result.stdout) == (status, True, "")


def test_a_bad_essay_does_not_stop_the_report(run):
    result = run("report", "essays", "missing.txt", "--scores", "scores.csv")
    assert (result.exit_code, "5 scored essays" in result.stdout) == (1, True)
