import csv
import io
import json
import subprocess
import sys
from pathlib import Path

import docx
import pytest

import alek
from alek.outputs.corrected import corrected

TEXT = "Dear Anna,\r\n\r\nHe go to school every day. I recieved a informations.\r\n"


@pytest.fixture
def essays(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder in ("essays/a", "essays/b"):
        Path(folder).mkdir(parents=True)
        Path(folder, "ana.txt").write_bytes(TEXT.encode())
    return "essays"


def flags_in(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_jsonl_gives_the_librarys_flags(run, essays):
    result = run("scan", essays, "--format", "jsonl")
    expected = [flag.to_dict() for flag in alek.load().check(TEXT)]
    assert expected and result.exit_code == 0
    assert flags_in(result) == [
        {"file": f"essays/{folder}/ana.txt", "essay": "ana", **flag} for folder in "ab" for flag in expected
    ]
    assert "in 2 essays" in result.stderr


def test_the_terminal_shows_places_and_a_tally(run, essays):
    lines = run("scan", essays).stdout.splitlines()
    assert any(line.startswith("essays/a/ana.txt:3:30: ") for line in lines)
    assert "in 2 essays of 24 words" in lines[-1]


def test_a_bad_file_costs_one_line_and_loses_no_other(run, essays):
    result = run("scan", "missing.txt", essays, "-f", "jsonl")
    assert result.exit_code == 1
    assert len({flag["file"] for flag in flags_in(result)}) == 2
    assert result.stderr.count("missing.txt") == 1


def test_a_photo_is_named_everywhere_and_never_reads_no_flags(run, essays):
    Path("class").mkdir()
    Path("class/Bo Li - My town.jpg").write_bytes(b"\xff\xd8\xff")
    assert "Bo Li" in run("scan", "class", "-f", "html").stdout
    Path("class/Ana Ruiz - My town.txt").write_text("We went to the library.")
    for form in ("terminal", "html"):
        result = run("scan", "class", "-f", form)
        assert (result.exit_code, "No flags" in result.output) == (1, False)
        assert "Not checked" in result.stdout and "Bo Li" in result.stdout and "OCR" in result.stderr


def test_an_earlier_output_survives_a_scan_of_nothing(run, essays):
    Path("out.html").write_text("Earlier.")
    assert run("scan", "missing.txt", "-o", "out.html").exit_code == 1
    assert Path("out.html").read_text() == "Earlier."


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "name the essays"),
        ("essays -f docx", "--output FOLDER"),
        ("essays -f corrected --hints", "shows every fix"),
        ("essays -o out.pdf", "give --format"),
        ("essays -f corrected -o essays/a/ana.txt", "never written to"),
        ("essays/a --prompt essays/b/ana.txt -o essays/b/ana.txt", "never written to"),
        ("essays -f docx -o essays", "new or empty folder"),
    ],
)
def test_a_wrong_call(run, essays, arguments, cause):
    result = run("scan", *arguments.split())
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert [path.read_bytes() for path in Path().rglob("*.txt")] == [TEXT.encode()] * 2


def test_essays_of_one_name_each_get_a_copy(run, essays):
    assert run("scan", essays, "-f", "corrected", "-o", "out").exit_code == 0
    assert run("scan", essays, "-f", "docx", "-o", "out").exit_code == 0
    for stem in ("ana", "ana-2"):
        copy = Path(f"out/{stem}.corrected.txt").read_bytes()
        assert copy.startswith(b"Dear Anna,\r\n\r\n") and b"received" in copy
        assert any("received" in comment.text for comment in docx.Document(f"out/{stem}.marked.docx").comments)


@pytest.mark.parametrize("name", ["marked.html", "flags.csv", "flags.jsonl"])
def test_a_second_run_does_not_scan_the_first_runs_output(run, essays, name):
    outputs = []
    for _ in range(2):
        assert run("scan", ".", "-o", name).exit_code == 0
        outputs.append(Path(name).read_bytes())
    assert outputs[0] == outputs[1]
    assert "in 2 essays" in run("scan", ".").stdout


def test_examples_are_shown_and_hints_hide_them(run, essays):
    assert "in edited text" in run("scan", essays, "--examples").stdout
    result = run("scan", essays, "--examples", "--evidence", "--hints", "-f", "csv")
    assert "received" not in result.output
    assert "recieved" in [row["text"] for row in csv.DictReader(io.StringIO(result.stdout))]


@pytest.mark.parametrize("form", ["terminal", "jsonl"])
def test_a_piped_text_is_scanned_without_the_slow_imports(essays, form):
    command = [sys.executable, "-X", "importtime", "-m", "alek", "scan", "--format", form]
    result = subprocess.run(command, input=TEXT, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip().split(".")[0] for line in result.stderr.splitlines()}
    assert "recieved" in result.stdout and "numpy" in imported
    assert not imported & {"scipy", "nltk", "rich", "jinja2", "fastapi", "docx", "lxml", "openpyxl", "tqdm", "torch"}


def test_a_focus_keeps_the_kinds_that_matter_most(essays, run):
    def kinds(*options):
        return {flag["kind"] for flag in flags_in(run("scan", "essays/a", "-f", "jsonl", *options))}

    assert len(kinds("--focus", 1)) == 1
    assert kinds("--focus", 1) < kinds("--focus", 2) < kinds()
    assert "spelling" not in kinds("--focus", 1)


def test_sure_fixes_are_the_only_ones_applied_on_request(essays, run):
    flags = alek.load().check(TEXT)
    expected = corrected(TEXT, [flag for flag in flags if flag.has_sure_fix])
    assert run("scan", "essays/a", "-f", "corrected", "--sure-fixes").stdout.split() == expected.split()
    assert run("scan", "essays/a", "--sure-fixes").exit_code == 2
