import json
import re

import pytest

from alek.errors import AlekError
from alek.models.strengths import Strength, Strengths
from alek.study.entry import view
from alek.study.entry.lookup import look_up
from alek.text.cues import NAMES, TAG_CUES


def shown(word, **options):
    return "\n".join(view.lines(look_up(word), **options))


def patterns(entry):
    return {row["pattern"]: row for one in entry["corpora"] for part in one["parts"] for row in part["patterns"]}


@pytest.mark.parametrize(
    ("word", "has", "lacks"),
    [
        ("suggest", ["suggest + that + a clause", "suggest + doing"], ["suggest + to do", "suggest to"]),
        ("enjoy", ["enjoy + doing", "enjoy + an object"], ["enjoy + to do"]),
        ("decided", ["decide + to do"], ["decide + doing"]),
        ("discuss", ["discuss + an object"], ["discuss about"]),
        ("look", ["look at", "look forward to"], ["look + an object"]),
        ("interest", ["interested in", "interest in"], ["interesting in"]),
        ("tell", ["tell + somebody + to do"], []),
        ("afraid", ["afraid of"], []),
        ("good", ["better than", "of + goods"], ["good than"]),
        ("although", ["although + a clause"], ["although + a noun or pronoun"]),
        ("knowledge", ["knowledge of", "knowledge, with no article"], ["knowledges (plural)"]),
        ("despite", ["despite + a noun or pronoun", "despite + doing"], ["despite of"]),
        ("Look forward to", ["look forward to + doing"], ["look forward to + the base form"]),
    ],
)
def test_an_entry_has_the_words_patterns_and_not_its_mistakes(word, has, lacks):
    found = patterns(look_up(word))
    assert [one for one in has if not found.get(one, {}).get("phrase")] == []
    assert found.keys().isdisjoint(lacks)


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("homework", ["not counted", "verb + homework", "do ("]),
        ("hobby", ["  counted (", "a/an + hobby", "hobbies (plural)"]),
        ("interest", ["adjective interested", "adjective interesting"]),
        ("married", ["See also: marry"]),
        ("suggest", ["Wrong: I suggest to go", "Right: I suggest going"]),
        ("take sth into account", ["Common mistakes"]),
    ],
)
def test_an_entry_reads_as_a_dictionarys(word, parts):
    text = shown(word)
    assert [part for part in parts if part not in text] == []
    assert set(re.findall(r"\b[A-Z]{3,}\b", text)).isdisjoint(NAMES[:TAG_CUES])


def test_patterns_come_commonest_first():
    for part in look_up("look")["corpora"][0]["parts"]:
        shares = [row["share"] for row in part["patterns"]]
        assert shares == sorted(shares, reverse=True)


def test_templates_appear_only_on_request_and_say_what_they_are():
    assert "a/an knowledge of" not in shown("knowledge")
    assert "a/an knowledge of" in shown("knowledge", templates=True).partition("no advice")[2]


@pytest.mark.parametrize(
    ("word", "reason"),
    [("zorblet", "check its spelling"), ("purple despite", "too few uses"), ("put sth near the fire", "with a gap")],
)
def test_no_entry_has_its_true_reason(word, reason):
    with pytest.raises(AlekError, match=reason):
        look_up(word)


def test_a_function_word_and_a_phrase_are_built_and_told_how_to_get_sentences(run, tmp_path):
    done = run("build", "--word", "despite", "--word", "look forward", "--db", tmp_path / "own.db", "-j1")
    assert (done.exit_code, "too few" in done.output) == (0, False)
    assert "despite + doing" in done.stdout
    assert "look forward to" in done.stdout
    assert done.stdout.count("For example sentences") == 1


def test_two_corpora_are_shown_apart_and_an_index_gives_sentences(run, tmp_path):
    lines = [
        f"The {who} suggested that we stay {at} days, despite the rain."
        for who in ("cook", "guide")
        for at in range(2, 60)
    ]
    (tmp_path / "text.txt").write_text("\n\n".join(lines))
    words = ["--word", "suggest", "--word", "despite", "--db", tmp_path / "own.db", "-j1"]
    done = run("build", "--corpus", tmp_path / "text.txt", "--index-only", *words, "--format", "json")
    for entry in json.loads(done.stdout)["entries"]:
        own, bundled = entry["corpora"]
        assert (own["corpus"], own["uses"], own["parts"][0]["patterns"][0]["share"]) == ("your corpus", len(lines), 1)
        assert own["parts"][0]["patterns"][0]["sentence"] in lines
        assert bundled == look_up(entry["word"])["corpora"][0]
        assert entry["how_to_index"] is None
    assert run("build", *words, "--output", tmp_path / "page.html").exit_code == 0
    assert "counted in your corpus" in (tmp_path / "page.html").read_text("utf-8")


def test_a_mistake_has_the_counts_of_both_its_sides(monkeypatch):
    monkeypatch.setattr(Strengths, "of", lambda _, entry: Strength(2, 1200 * ("to VERB" in entry.text), {}, []))
    entry = look_up("suggest")
    assert entry["mistakes"][0]["changes"] == [{"wrong": "to go", "right": "going"}]
    assert "(wrong pattern 2, right pattern 1,200)" in "\n".join(view.lines(entry))
    assert "wrong pattern 2, right pattern 1,200" in view.html([entry])


def test_a_correction_that_drops_the_first_word_keeps_the_capital():
    assert all(one["right"][0].isupper() for one in look_up("despite")["mistakes"])
