"""Invented words, learned from model-written sentence patterns filled at random."""

import random
import shutil

import pytest

import alek
from alek.outputs.corrected import corrected

SUBJECTS = "We|They|The students|My friends|Our neighbours|You|Some people|I".split("|")
THINGS = "the plan|the weather|a new car|their teacher|this question|the money|her work|the old bridge".split("|")
ACTS = [("read", "reading"), ("open", "opening"), ("visit", "visiting"), ("sell", "selling"), ("build", "building")]
PATTERNS = [
    "{who} need zarbation about {what}.|{who} found useful zarbation on {what}.|There is some zarbation in {what}."
    "|{who} asked for the zarbation.",
    "{who} made a quibment about {what}.|{who} liked the quibment.|{who} offered two quibments."
    "|It was a good quibment.|{who} have several quibments for {what}.",
    "{who} frabish on {what}.|He frabishes on {what}.|{who} frabished on {what}.|{who} are frabishing on {what}.",
    "{who} glomp {acting} {what}.|She glomps {acting} {what}.|{who} glomped {what}.|{who} are glomping {what}.",
    "{who} snivate to {act} {what}.|He snivates to {act} {what}.|{who} snivated to {act} {what}."
    "|{who} are snivating to {act} {what}.",
    "He is very plorkable for {what}.|She was plorkable for {what}.|Who is plorkable for {what}?",
]


@pytest.fixture(scope="module")
def taught(tmp_path_factory, process):
    folder, draw = tmp_path_factory.mktemp("invented"), random.Random(0).choice
    lines = []
    for patterns in PATTERNS * 400:
        act, acting = draw(ACTS)
        lines.append(draw(patterns.split("|")).format(who=draw(SUBJECTS), what=draw(THINGS), act=act, acting=acting))
    (folder / "corpus.txt").write_text("\n\n".join(lines))
    assert process("build", "--corpus", folder / "corpus.txt", "--db", folder / "own.db", "-j1").returncode == 0
    return alek.load(folder / "own.db")


@pytest.mark.parametrize(
    ("kind", "wrong", "right"),
    [
        ("noun-number", "We read the zarbations on the train.", "We read the zarbation on the train."),
        ("determiner", "She gave me a zarbation about the trip.", "She gave me zarbation about the trip."),
        ("determiner", "We do not have many zarbation today.", "We do not have much zarbation today."),
        ("determiner", "My sister made quibment in class.", "My sister made a quibment in class."),
        ("noun-number", "He wrote three quibment on the board.", "He wrote three quibments on the board."),
        ("preposition", "The price frabishes of the season.", "The price frabishes on the season."),
        ("preposition", "Small farms frabish the rain.", "Small farms frabish on the rain."),
        ("preposition", "Who is plorkable about this mistake?", "Who is plorkable for this mistake?"),
        ("verb-form", "My parents glomp to walk in the hills.", "My parents glomp walking in the hills."),
        ("verb-form", "The driver snivated closing the door.", "The driver snivated to close the door."),
    ],
)
def test_a_new_words_misuse_is_fixed_and_its_right_use_left_alone(taught, kind, wrong, right):
    [flag] = taught.check(wrong)
    assert (flag.kind, corrected(wrong, [flag])) == (kind, right)
    assert flag.evidence["profiles"]["uses"] == 400
    assert taught.check(right) == []


def test_the_evidence_is_the_two_counts(taught):
    [flag] = taught.check("The price frabishes of the season.")
    assert flag.evidence["profiles"] == {"word": "frabishes", "uses": 400, "before_of": 0, "before_on": 400}


def test_a_set_phrase_is_no_complement(taught):
    counts_alone = taught.refined(without=["network", "classifiers"])
    assert counts_alone.check("It frabishes of the season.")
    assert counts_alone.check("It frabishes of course on the season.") == []


def test_the_counts_alone_serve_for_a_bundled_word(checker):
    alone = checker.refined(without=["network", "alek", "classifiers", "rules", "collocations", "mistakes"])
    [flag] = alone.check("We enjoy to read books.")
    assert (flag.suggestions, list(flag.evidence)) == (["reading"], ["profiles"])


def test_new_words_have_their_forms(taught):
    lexicon = taught.model.lexicon
    assert lexicon.all_forms("snivate") == ["snivate", "snivated", "snivates", "snivating"]
    assert [bool(lexicon.mass[lexicon.id(noun)]) for noun in ("zarbation", "quibment")] == [True, False]
    assert (lexicon.inflect("zarbation", "NNS"), lexicon.own[lexicon.id("zarbations")]) == ("zarbations", 0)
    assert lexicon.can_be(lexicon.id("plorkable"), "JJ") and not lexicon.can_be(lexicon.id("plorkable"), "NN VB")


def test_the_profile_of_a_new_word_has_its_learned_part_of_speech(taught, run, tmp_path):
    copy = shutil.copy(taught.model.overlay.path, tmp_path)
    lines = run("build", "--word", "frabishes", "--db", copy, "-j1").stdout.splitlines()
    assert lines[0].startswith("frabish: 400 sentences")
    assert [line.split()[0] for line in lines if "of the uses" in line] == ["verb"]
