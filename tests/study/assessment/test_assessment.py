import csv
import io
import json

import pytest
from click.testing import CliRunner

from alek.cli.main import cli
from alek.study.assessment import view
from alek.study.assessment.report import assess
from tests.marked import marked


@pytest.mark.parametrize(
    ("source", "word", "uses", "misuses"),
    [
        ("It is nothing.", "job", 0, 0),
        ("My job is good, and jobs are few.", "job", 2, 0),
        ("I have {a||determiner} good knowledge of it.", "knowledge", 1, 1),
        ("He found {new|a new|determiner} job.", "job", 1, 1),
        ("He found {new|a new|determiner} job.", "new", 1, 0),
        ("He had {job|a job|determiner} interview.", "job", 1, 0),
        ("It is {a|an|determiner} interesting job.", "job", 1, 0),
        ("We depend {of|on|preposition} technology.", "depend", 1, 1),
        ("We depend {of|on|preposition} technology.", "technology", 1, 0),
        ("We depend {of|on|preposition} technology.", "depend on", 1, 1),
        ("We depend {of|on|preposition} technology.", "on", 0, 0),
        ("We arrived {in|on|preposition} Monday.", "arrive", 1, 0),
        ("We discussed {about||preposition} the economy.", "discuss", 1, 1),
        ("I enjoy {to communicate|communicating|verb-form} with them.", "enjoy", 1, 1),
        ("I enjoy {to communicate|communicating|verb-form} with them.", "communicate", 1, 0),
        ("I look forward to {hear|hearing|verb-form} from you.", "look forward to", 1, 1),
        ("I look forward to {you|your|pronoun} letter.", "look forward to", 1, 0),
        ("Despite {of||preposition} the rain, we went.", "despite", 1, 1),
        ("She {made|did|word-choice} a good job.", "job", 1, 1),
        ("I {interested|am interested|auxiliary} in it.", "interest", 1, 1),
        ("They have {knowledges|?|usage}.", "knowledge", 1, 1),
        ("His {knowlege|knowledge|spelling} is wide.", "knowledge", 1, 0),
        ("The job {realy|really|spelling} helps.", "job", 1, 0),
        ("He lost his job {and|?|word-choice} left.", "job", 1, 0),
    ],
)
def test_a_misuse_is_a_usage_flag_that_concerns_the_word(source, word, uses, misuses):
    (cell,) = assess([marked(source)], [word])["cells"]
    verdict = "misused" if misuses else "right" if uses else "unused"
    assert (cell["uses"], cell["misuses"], cell["verdict"]) == (uses, misuses, verdict)


def test_a_teachers_marks_may_hold_part_of_a_word_a_space_or_everything():
    sources = ["Two job{|s|noun-number}.", "Good jo{bs|b|noun-number}.", "A{ ||usage}job.", "{A job. No.||usage}", ""]
    cells = assess(map(marked, sources), ["job"])["cells"]
    assert [cell["verdict"] for cell in cells] == ["right", "misused", "right", "misused", "unused"]


def graded():
    wrong, right = "It needs {a||determiner} knowledge.", "It needs knowledge."
    counts = {1: 8, 2: 4, 3: 0}
    return [
        marked(wrong if at < bad else right, f"{score}-{at}", score=score)
        for score, bad in counts.items()
        for at in range(10)
    ]


def test_misuses_per_use_fall_with_the_band():
    result = assess(graded(), ["knowledge", "job", "Knowledge"])
    knowledge, job = result["words"]
    assert [band["misuse_rate"] for band in knowledge["bands"]] == [0.8, 0.4, 0]
    assert knowledge["bands"][2]["misuse_rate_interval"] == [0, 0.2775]  # Wilson's, for 0 of 10
    assert knowledge["band_spearman"] == -1
    assert knowledge["spearman_interval"][1] < 0
    assert job["misuse_rate"] is job["spearman"] is None
    assert result["all"]["verdicts"] == {"unused": 30, "right": 18, "misused": 12}


def test_one_writers_many_uses_do_not_narrow_the_interval():
    habit = [marked("It needs {a||determiner} knowledge. " * 20), marked("It needs knowledge. " * 20)]
    low, high = assess(habit, ["knowledge"])["all"]["misuse_rate_interval"]
    assert low < 0.1 < 0.9 < high


def test_scores_on_two_scales_are_not_pooled():
    essays = [marked("A job.", score=1, score_scale="numbers"), marked("A job.", score=2, score_scale="CEFR levels")]
    result = assess(essays, ["job"])
    assert result["all"]["bands"] == []
    assert "different scales" in result["notes"][0]


def test_a_cell_of_the_page_opens_its_lines_as_text():
    page = view.html(assess([marked("It needs {a||determiner} knowledge <b>now.", "<i>")], ["knowledge"]))
    assert "<details><summary>misused 1/1</summary>" in page
    assert "<mark>knowledge</mark> &lt;b&gt;now" in page
    assert "<i>" not in page


def test_the_command_writes_a_row_for_each_essay_and_word(tmp_path):
    (tmp_path / "ana.txt").write_text("The price depends of the size. I have a job.")
    (tmp_path / "list").write_text("# mine\njob\nknowlej\n")
    call = ["assess", str(tmp_path / "ana.txt"), "--word", "depend on", "--words", str(tmp_path / "list"), "-j1"]
    result = CliRunner().invoke(cli, [*call, "--format", "csv"])
    rows = [(row["essay"], row["word"], row["verdict"]) for row in csv.DictReader(io.StringIO(result.stdout))]
    assert rows == [("ana", "depend on", "misused"), ("ana", "job", "right"), ("ana", "knowlej", "unused")]
    assert "check its spelling" in result.stderr
    assert json.loads(CliRunner().invoke(cli, [*call, "--format", "json"]).stdout)["all"]["misuses"] == 1
    assert "[depends of]" in CliRunner().invoke(cli, call).stdout
    assert CliRunner().invoke(cli, call[:2]).exit_code == 2
