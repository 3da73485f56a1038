import click
import pytest
from click.testing import CliRunner

from alek.cli.inputs import input_options
from alek.documents.masking import without_borrowings
from alek.documents.options import ReadOptions


def shown(text, **options):
    return without_borrowings(text, ReadOptions(**options)).replace("\ufffc", "#")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('He said "me go." Then "no" again.', 'He said "## ##." Then "##" again.'),
        ("He said “me\r\ngo” and ‘I don’t’ too.", "He said “##\r\n##” and ‘# #####’ too."),
        ('He said " me go " to us and " no " too.', 'He said " ## ## " to us and " ## " too.'),
        ('He said,"me go".', 'He said,"## ##".'),
        ('A "stray mark and "this" one.', 'A "stray mark and "####" one.'),
        ('It "never closes.\n\nA 5" nail.', 'It "never closes.\n\nA 5" nail.'),
        ("It's the boys' ball, and the girls' too.", "It's the boys' ball, and the girls' too."),
        ("> me go\nI agree.", "> ## ##\nI agree."),
    ],
)
def test_quotations_are_veiled_in_place(text, expected):
    assert shown(text, skip_quotes=True) == expected


def test_markdown_block_quotes_count_as_quotations(opened):
    [document] = opened("a.md", "> me go\n\nI agree.", skip_quotes=True).documents
    assert document.checked.replace("\ufffc", "#").split() == ["##", "##", "I", "agree."]


def test_runs_copied_from_the_prompt_are_veiled():
    prompt = "Life in cities\n\nSome say that it’s best to live in a city. Do you?"
    text = "LIFE IN CITIES\nI say it's best to\nlive in a town. Some say that too."
    assert shown(text, prompt=prompt) == "#### ## ######\nI say #### #### ##\n#### ## # town. Some say that too."


def test_options_reach_a_command(tmp_path, make):
    seen = []
    command = click.command("x")(input_options(lambda reading: seen.append(reading)))
    (tmp_path / "task.docx").write_bytes(make.docx(["Write about it."]))
    CliRunner().invoke(command, ["--prompt", str(tmp_path / "task.docx"), "--skip-quotes", "--l1-column", "L"])
    assert seen == [ReadOptions(l1_column="L", skip_quotes=True, prompt="Write about it.")]
    missing = CliRunner().invoke(command, ["--prompt", str(tmp_path / "none.txt")])
    assert missing.exit_code == 2 and "check the path" in missing.output
