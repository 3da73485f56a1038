from types import SimpleNamespace

import pytest

from alek.study.evaluation.gold import Edit, GoldEssay
from alek.study.evaluation.scoring import evaluate

TEXT = "He go to shop and buy a informations evry day."
ESSAY = GoldEssay(
    "a",
    TEXT,
    (
        Edit(3, 5, "goes", "agreement"),
        Edit(9, 9, "the", "determiner"),
        Edit(22, 23, "", "determiner"),
        Edit(24, 36, "information", "noun-number"),
        Edit(37, 41, "every", "spelling"),
    ),
)


def flag(wrong, *suggestions, kind="usage"):
    start = TEXT.index(wrong)
    return SimpleNamespace(start=start, end=start + len(wrong), kind=kind, suggestions=suggestions)


def test_figures_equal_those_worked_out_by_hand():
    flags = [
        flag("He go", "He goes", kind="agreement"),
        flag("shop", "a shop", kind="determiner"),
        flag("evry", "every", kind="spelling"),
        flag("day", "days"),
    ]
    assert evaluate([ESSAY], [flags]) == {
        "correction": {"precision": 0.5, "recall": 0.4, "f0.5": 0.476},
        "words": 10,
        "flags_per_1000_words": 400.0,
        "usage_flags_per_1000_words": 300.0,
        "detection": {"precision": 0.75, "recall": 0.6, "f0.5": 0.714},
        "usage": {"precision": 0.667, "recall": 0.5, "f0.5": 0.625},
        "flag_precision": 0.75,
        "fix_precision": 0.5,
        "recall_by_kind": {"agreement": 1.0, "determiner": 0.5, "noun-number": 0.0, "spelling": 1.0},
        "by_flag_kind": {
            "agreement": {"flags": 1, "flag_precision": 1.0, "fix_precision": 1.0},
            "determiner": {"flags": 1, "flag_precision": 1.0, "fix_precision": 0.0},
            "spelling": {"flags": 1, "flag_precision": 1.0, "fix_precision": 1.0},
            "usage": {"flags": 1, "flag_precision": 0.0, "fix_precision": 0.0},
        },
    }


@pytest.mark.parametrize(
    ("flags", "flag_precision", "fix_precision"),
    [
        ([flag("shop", "the shop")], 1, 1),
        ([flag("to", "to the")], 1, 1),
        ([flag("a informations", "information")], 1, 1),
        ([flag("He go to")], 1, 0),
        ([flag("He go to shop")], 0, 0),
        ([flag("go", "goes"), flag("He go")], 0.5, 1),
        ([], 0, 0),
    ],
)
def test_what_counts_as_right(flags, flag_precision, fix_precision):
    figures = evaluate([ESSAY], [flags])
    assert (figures["flag_precision"], figures["fix_precision"]) == (flag_precision, fix_precision)


def test_a_usage_flag_on_a_misspelling_is_left_out_of_usage():
    figures = evaluate([ESSAY], [[flag("go"), flag("evry")]])
    assert figures["usage"] == {"precision": 1.0, "recall": 0.25, "f0.5": 0.625}


def test_word_recall_is_over_uses_with_an_error_beside_them():
    assert evaluate([ESSAY], [[flag("go")]], forms=["He", "buy", "missing"])["word_recall"] == 0.5


def test_clean_text_gives_rates_alone():
    essays = [GoldEssay("a", TEXT), GoldEssay("empty", "")]
    figures = evaluate(essays, [[flag("go"), flag("evry", kind="spelling")], []])
    assert figures == {"words": 10, "flags_per_1000_words": 200.0, "usage_flags_per_1000_words": 100.0}


@pytest.mark.parametrize(("scores", "expected"), [([3, 2, 1], -1.0), ([2, 2, 2], None)])
def test_flag_rates_are_correlated_with_scores(scores, expected):
    essays = [GoldEssay("a", TEXT, score=score) for score in scores]
    assert evaluate(essays, [[flag("go")] * count for count in range(3)])["score_spearman"] == expected


def test_intervals_are_seeded_and_as_wide_as_the_binomial():
    flags = [[flag("go", "goes")], [flag("day", "days")]] * 50
    figures = evaluate([ESSAY] * 100, flags, intervals=True)
    assert figures["intervals"]["flag_precision"] == pytest.approx([0.4, 0.6], abs=0.02)
    assert figures["intervals"]["recall_by_kind"]["spelling"] == [0, 0]
    assert figures == evaluate([ESSAY] * 100, flags, intervals=True)


def test_a_few_essays_get_no_intervals():
    assert evaluate([ESSAY], [[]], intervals=True)["intervals"] == {}
