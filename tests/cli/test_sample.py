import csv
import json
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def essay(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("essay.txt").write_text("She has a informations. " * 4 + "We need more information about it. " * 12)


def test_from_essays_to_a_judged_sheet_to_figures(run):
    result = run("sample", "essay.txt", "--word", "information", "--size", "3")
    assert "3 of 4 flagged and 3 of 12 unflagged" in result.stderr
    with open("sheet.csv", encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    answers = [f"{row['id']};{'yes' if '[[informations]]' in row['sentence'] else 'no'}" for row in rows]
    Path("returned.csv").write_text("\n".join(["id;error", *answers]))
    figures = json.loads(run("evaluate", "--judged", "returned.csv", "-f", "json").stdout)
    assert [figures[name] for name in ("precision", "estimated_recall", "estimated_error_rate")] == [1, 1, 0.25]
    assert "Estimated recall" in run("evaluate", "--judged", "returned.csv", "--key", "sheet.key.json").stdout


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [("", 2, "--word knowledge"), ("--word job -o a.xlsx", 2, "ends in .csv"), ("--word job", 1, "never use job")],
)
def test_what_goes_wrong_is_named_and_writes_nothing(run, arguments, status, cause):
    result = run("sample", "essay.txt", *arguments.split())
    assert (result.exit_code, cause in result.stderr) == (status, True)
    assert not list(Path().glob("*.csv"))
