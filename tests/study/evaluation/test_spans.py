import pytest

from alek.flag import Flag
from alek.study.evaluation.gold import Edit, GoldEssay, read_gold
from alek.study.evaluation.scoring import evaluate
from alek.study.evaluation.words import evaluate_words

SENTENCE = "S She have a informations about it ."
TEXT = "She have a informations about it."


def flag(old, new, kind="agreement", text=TEXT):
    start = text.index(old)
    return Flag(start, start + len(old), 1, 1, old, kind, "", 0.9, [] if new is None else [new], {})


@pytest.fixture
def figures(tmp_path):
    def of(edits, flags, annotator=None):
        lines = [f"A {span}|||{kind}|||{new}|||REQUIRED|||-NONE-|||{by}" for span, kind, new, by in edits]
        (tmp_path / "gold.m2").write_text("\n".join([SENTENCE, *lines]))
        return evaluate(read_gold(tmp_path / "gold.m2", annotator), [flags])

    return of


@pytest.mark.parametrize(("fix", "share"), [("had", 1), ("has", 1), ("having", 0)])
def test_any_alternative_is_right_and_counts_once(figures, fix, share):
    found = figures([("1 2", "SVA", "had||has", 0)], [flag("have", fix)])
    assert [found["fix_precision"], *found["correction"].values()] == [share] * 4


def test_the_span_and_the_words_must_both_match(figures):
    edits = [("1 2", "SVA", "has", 0), ("2 4", "Nn", "information", 0), ("4 5", "Prep", "-NONE-", 0)]
    flags = [flag("have", "has"), flag("informations", "information"), flag("about", ""), flag("She", None)]
    found = figures([*edits, ("5 6", "UNK", "it", 0), ("6 7", "Mec", "!", 0)], flags)["correction"]
    assert found == {"precision": 0.667, "recall": 0.5, "f0.5": 0.625}


def test_the_most_favourable_annotator_counts_unless_one_is_named(figures):
    edits, flags = [("1 2", "SVA", "had", 0), ("1 2", "SVA", "has", 1)], [flag("have", "has")]
    assert [figures(edits, flags, by)["correction"]["f0.5"] for by in (None, 0, 1)] == [1, 0, 1]


def test_an_essays_edits_are_narrowed_first():
    essay = GoldEssay("a", TEXT, (Edit(0, 8, "She has", "agreement"), Edit(9, 10, "", "determiner")))
    assert evaluate([essay], [[flag("have", "has")]])["correction"] == {"precision": 1, "recall": 0.5, "f0.5": 0.833}


def test_a_word_is_measured_against_its_own_errors(checker):
    text = "He go home. It depends of you. It depends the weather. I look forward to see you. It depends on me."

    def edit(old, new, kind):
        return Edit(text.index(old), text.index(old) + len(old), new, kind)

    gap = text.index("the weather")
    edits = edit("go", "goes", "agreement"), edit("of", "on", "preposition"), Edit(gap, gap, "on", "preposition")
    essay = GoldEssay("a", text, (*edits, edit("see", "seeing", "verb-form")))
    flags = [flag("go", "goes", text=text), flag("of", "on", "preposition", text)]
    found = evaluate_words([essay], [flags], ["depend"], checker.model)
    assert (found["uses"], found["edits_by_kind"], found["flag_precision"]) == (3, {"preposition": 2}, 1)
    assert [found[scope]["recall"] for scope in ("by_use", "detection", "correction", "by_verdict")] == [0.5] * 3 + [1]
    phrase = evaluate_words([essay], [flags], ["look forward to"], checker.model)
    assert (phrase["edits_by_kind"], phrase["by_use"]["recall"], phrase["word_recall"]) == ({"verb-form": 1}, 0, 0)
