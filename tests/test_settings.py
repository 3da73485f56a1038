import json

import pytest

import alek
from alek.outputs.corrected import corrected

TEXT = "My sister have a new car. It depends of the wether. We recieved informations."


@pytest.fixture
def scan(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "essay.txt").write_text(TEXT)

    def flagged(*options):
        done = run("scan", "essay.txt", "--format", "jsonl", *options)
        assert done.exit_code == 0, done.stderr
        return [json.loads(line)["text"] for line in done.stdout.splitlines()]

    return flagged


def test_only_and_ignore(scan):
    assert scan() == ["have", "of", "wether", "recieved", "informations"]
    assert scan("--only", "preposition,agreement") == ["have", "of"]
    assert scan("--ignore", "spelling", "--ignore", "noun-number") == ["have", "of"]


def test_the_allow_list_takes_words_and_phrases(scan, tmp_path):
    (tmp_path / "allow.txt").write_bytes("# ours\r\nRecieved\r\ndepends  of\r\nhave an old car\r\n".encode("utf-16"))
    assert scan("--allow", "allow.txt") == ["have", "wether", "informations"]


def test_word_limits_the_standard_method(scan):
    assert scan("--word", "depend") == ["of"]


def test_the_settings_file_and_options_over_it(scan, tmp_path):
    (tmp_path / "alek.toml").write_text('only = ["spelling"]\nallow = ["wether"]\nsensitivity = "strict"\n')
    assert scan() == ["recieved"]
    assert scan("--only", "agreement") == ["have"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("metod = 'paper'", "unknown setting"),
        ("only = 3", "must be a list"),
        ("only =", "not valid TOML"),
        ("only = 'grammar'", "unknown kind"),
    ],
)
def test_a_bad_settings_file_is_a_wrong_call(scan, run, tmp_path, content, cause):
    (tmp_path / "alek.toml").write_text(content)
    done = run("scan", "essay.txt")
    assert done.exit_code == 2
    assert cause in done.stderr


def test_an_unknown_check_is_a_wrong_call(scan, run):
    done = run("scan", "essay.txt", "--check", "oracle")
    assert (done.exit_code, "unknown check 'oracle'" in done.stderr) == (2, True)


def test_sensitivity_orders_the_number_of_flags(checker, sample_essays):
    counts = [
        sum(map(len, checker.refined(sensitivity=one).pipe(sample_essays)))
        for one in ("strict", "balanced", "thorough")
    ]
    assert 0 < counts[0] < counts[1] < counts[2]


def test_suggestions_are_not_flagged_when_applied(checker, sample_essays):
    applied = [
        (text, flag)
        for text in sample_essays
        for flag in checker.check(text)
        if flag.suggestions and flag.suggestions[0]
    ]
    again = checker.pipe(corrected(text, [flag]) for text, flag in applied)
    failed = [
        flag
        for (_, flag), flags in zip(applied, again, strict=True)
        if any(other.start < flag.start + len(flag.suggestions[0]) and other.end > flag.start for other in flags)
    ]
    assert len(applied) > 40
    # A fix may uncover a second error in the same words, as in "instead car".
    assert len(failed) <= len(applied) // 25, failed


def test_clear_errors_from_the_library(tmp_path, checker):
    with pytest.raises(alek.AlekError, match="unknown method 'fast'"):
        alek.load(method="fast")
    with pytest.raises(alek.AlekError, match="no such database"):
        alek.load(tmp_path / "typo.db")
    with pytest.raises(TypeError, match="not bytes"):
        checker.check(b"text")


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ({}, {"beautifull": "spelling", "teached": "verb-form"}),
        ({"only": "spelling"}, {"beautifull": "spelling"}),
        ({"only": "word-form"}, {}),
        ({"ignore": "spelling"}, {"teached": "verb-form"}),
    ],
)
def test_a_wrongly_joined_ending_is_a_misspelling(checker, filters, expected):
    flags = checker.refined(**filters).check("It was a beautifull day. She teached us a song.")
    assert {flag.text: flag.kind for flag in flags} == expected
