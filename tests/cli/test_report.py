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


def table(name, header, *tasks):
    """Each task is the cells before the score, and the six essays' scores."""
    rows = [
        f"{before}{score},{text}"
        for before, scores in tasks
        for score, text in zip(scores, TEXTS.values(), strict=True)
    ]
    Path(name).write_text("\n".join([f"{header},text", *rows]))
    return name


@pytest.mark.parametrize("form", ["terminal", "html", "json", "csv"])
def test_every_report_names_its_columns(run, form):
    assert "Overall" in run("report", table("a.csv", "Overall", ("", range(6))), "-f", form).output


def test_the_school_year_is_never_taken_for_the_score(run):
    result = run("report", table("a.csv", "grade,Overall", ("8,", range(6)), ("11,", range(6))))
    assert (result.exit_code, result.stdout) == (1, "")
    assert "'grade', 'Overall'; choose with --score-column" in result.stderr
    assert run("scan", "a.csv").stderr == ""


@pytest.mark.parametrize("second", [range(10, 70, 10), "A1 A2 B1 B2 C1 C2".split(), [f"{at}/7" for at in range(6)]])
def test_tasks_on_different_scales_are_reported_apart(run, second):
    name = table("a.csv", "essay_set,score", ("1,", range(6)), ("2,", second))
    result = run("report", name, "-f", "json")
    figures = json.loads(result.stdout)
    assert "'essay_set'" in result.stderr and (figures["bands"], figures["mean_score"]) == ([], None)
    assert [one["measures"]["flag_rate"]["spearman"] for one in (figures, *figures["by_task"].values())] == [-1] * 3
    assert all("Task 2" in run("report", name, "-f", form).stdout for form in ("terminal", "html"))


def test_tables_on_different_scales_are_reported_apart(run):
    names = table("a.csv", "score", ("", range(6))), table("b.csv", "score", ("", range(50, 100, 9)))
    assert list(json.loads(run("report", *names, "-f", "json").stdout)["by_task"]) == ["a.csv", "b.csv"]
    assert json.loads(run("report", *names, "--pool", "-f", "json").stdout)["by_task"] == {}


def test_tasks_on_one_scale_are_pooled_with_a_word_or_parted_on_request(run):
    name = table("a.csv", "prompt,score", ("Cars,", range(1, 7)), ("Pets,", [1, 2, 2, 3, 3, 4]))
    result = run("report", name, "-f", "json")
    assert json.loads(result.stdout)["by_task"] == {} and "'prompt'" in result.stderr
    parted = run("report", name, "--task-column", "prompt", "-f", "json")
    assert list(json.loads(parted.stdout)["by_task"]) == ["Cars", "Pets"]


def test_weighted_flags_sum_confidences_with_mechanics_at_a_quarter(run):
    Path("a.txt").write_text("It depends of you. I recieved a letter.")
    flags = {
        one["kind"]: one["confidence"]
        for one in map(json.loads, run("scan", "a.txt", "-f", "jsonl").stdout.splitlines())
    }
    [row] = csv.DictReader(io.StringIO(run("report", "a.txt", "-f", "csv").stdout))
    assert float(row["weighted_flag_rate"]) == pytest.approx(1000 * (flags["preposition"] + flags["spelling"] / 4) / 8)


def test_a_students_files_count_once_and_a_photo_is_named(run):
    for at, name in enumerate(["Ana Ruiz_1/a.txt", "Ana Ruiz_1/b.txt", "Bo Li_2/a.txt", "Cy Oh_3/a.jpg"], 1):
        path = Path("moodle", name.replace("/", "_assignsubmission_file/"))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(TEXTS[f"essay{at}"])
    Path("grades.csv").write_text("Name,Grade\nAna Ruiz,3\nBo Li,4\nCy Oh,5")
    result = run("report", "moodle", "--scores", "grades.csv", "-f", "json")
    figures = json.loads(result.stdout)
    assert (result.exit_code, figures["essays"], figures["mean_score"]) == (1, 2, 3.5)
    assert figures["words"] == sum(len(TEXTS[f"essay{at}"].split()) for at in (1, 2, 3))
    assert [one["essay"] for one in figures["unread"]] == figures["scores_without_essay"] == ["Cy Oh"]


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
        ("essays --scores scores.csv --group-column sex", 1, "no column 'sex'; choose from 'file'"),
        ("essays --scores scores.csv --rater-column l1", 1, "name a rater's column"),
        ("essays --scores scores.csv -o scores.csv", 2, "never written to"),
    ],
)
def test_what_goes_wrong_is_named(run, arguments, status, cause):
    result = run("report", *arguments.split())
    assert (result.exit_code, cause in result.stderr, result.stdout) == (status, True, "")


def test_a_bad_essay_does_not_stop_the_report(run):
    result = run("report", "essays", "missing.txt", "--scores", "scores.csv")
    assert (result.exit_code, "5 scored essays" in result.stdout) == (1, True)


def test_raters_groups_and_other_columns_come_from_a_sheet_or_the_essays_table(run):
    rows = [f"essay{at},{at},{max(at - 1, 1)},{'FM'[at % 2]}" for at in range(1, 7)]
    Path("both.csv").write_text("\n".join(["id,mark,second mark,gender", *rows]))
    own = (f"{row},{text}" for row, text in zip(rows, TEXTS.values(), strict=True))
    Path("own.csv").write_text("\n".join(["id,mark,second mark,gender,text", *own]))
    for source in (["essays", "--scores", "both.csv"], ["own.csv"]):
        call = ["report", *source, "--rater-column", "second mark", "--group-column", "gender"]
        figures = json.loads(run(*call, "-f", "json").stdout)
        assert figures["prediction"]["raters"]["adjacent_agreement"] == 1
        assert {name: one["mean_score"] for name, one in figures["groups"]["gender"].items()} == {"M": 3, "F": 4}
        result = run(*call, "-f", "csv")
        row = next(csv.DictReader(io.StringIO(result.stdout)))
        assert (row["gender"], row["second mark"]) == ("M", "1") and "fewer flags" in result.stderr


def test_those_left_out_are_named_with_the_reason(run):
    Path("late.csv").write_text("file,score\nessay1,1\nessay2,2\nessay3,3\nessay4,4\nessay5,\nnobody,4")
    left_out = json.loads(run("report", "essays", "--scores", "late.csv", "-f", "json").stdout)["left_out"]
    assert [tuple(one.values()) for one in left_out] == [
        ("essay5", "An essay, but no score."),
        ("essay6", "An essay, but no score."),
        ("nobody", "A score, but no essay."),
    ]


def test_the_page_names_the_class_and_the_assignment(run):
    Path("9B").mkdir()
    Path("essays").rename("9B/My town")
    call = ["report", "9B/My town", "--scores", "scores.csv", "-f", "html"]
    assert run(*call).stdout.count("9B, My town: usage and scores") == 2
    assert "Year 9: usage" in run(*call, "--title", "Year 9").stdout


def test_words_get_the_figures_that_assess_gives(run):
    call = ["essays", "--scores", "scores.csv", "--word", "information", "--word", "go to", "-f"]
    figures, assessed = (json.loads(run(command, *call, "json").stdout) for command in ("report", "assess"))
    assert assessed["all"]["misuses"] and all(figures["assessment"][key] == assessed[key] for key in ("words", "all"))
    assert figures["measures"] == json.loads(run("report", *call[:3], "-f", "json").stdout)["measures"]
    assert all("Misuses per use" in run("report", *call, form).stdout for form in ("terminal", "html"))
    rows = csv.DictReader(io.StringIO(run("report", *call, "csv").stdout))
    assert sum(int(row["misuses"]) for row in rows) == assessed["all"]["misuses"]
