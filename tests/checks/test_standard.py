"""Sentence in, sentence out. The sentences are model-written."""

import csv
import re

import pytest

from alek.engine.methods import METHODS
from alek.outputs.corrected import corrected


def alone(checker, *names):
    return checker.refined(checks=names, without=set(METHODS["standard"].checks) - set(names), sensitivity="thorough")


@pytest.mark.parametrize(
    ("kind", "wrong", "right"),
    [
        ("determiner", "My father is doctor in a big hospital.", "My father is a doctor in a big hospital."),
        ("determiner", "She ate a orange after lunch.", "She ate an orange after lunch."),
        ("preposition", "It depends of the weather.", "It depends on the weather."),
        ("preposition", "They discussed about the plan.", "They discussed the plan."),
        ("noun-number", "He gave me good advices.", "He gave me good advice."),
        ("noun-number", "We learned many new thing.", "We learned many new things."),
        ("agreement", "My sister have a new car.", "My sister has a new car."),
        ("agreement", "He don't like coffee.", "He doesn't like coffee."),
        ("verb-form", "We can went there tomorrow.", "We can go there tomorrow."),
        ("verb-form", "Yesterday she buyed a coat.", "Yesterday she bought a coat."),
        ("word-form", "We can easy solve this problem.", "We can easily solve this problem."),
        ("word-order", "We go always to the park.", "We always go to the park."),
        ("word-choice", "She did a mistake in her letter.", "She made a mistake in her letter."),
        ("spelling", "Tomorow we will leave early.", "Tomorrow we will leave early."),
        ("spelling", "I LIKE MY NEW NEIGHBOURHOD VERY MUCH.", "I LIKE MY NEW NEIGHBOURHOOD VERY MUCH."),
        ("punctuation", "I dont know the answer.", "I don't know the answer."),
        ("capitalization", "Last year i visited my aunt.", "Last year I visited my aunt."),
        ("capitalization", "We have a test on monday.", "We have a test on Monday."),
    ],
)
def test_an_error_is_named_and_fixed(checker, kind, wrong, right):
    [flag] = checker.check(wrong)
    assert (flag.kind, corrected(wrong, [flag])) == (kind, right)
    assert checker.check(right) == []


@pytest.mark.parametrize(
    ("check", "wrong", "fix"),
    [
        ("classifiers", "It was one of best days of my life.", "the best"),
        ("classifiers", "She is interested on history.", "in"),
        ("classifiers", "They decided going home.", "to go"),
        ("classifiers", "They been working all day.", "have been"),
        ("collocations", "She did a mistake.", "made"),
        ("queries", "We met at end of the week.", "the end"),
        ("network", "There is many people in the street.", "are"),
    ],
)
def test_each_check_works_alone(checker, check, wrong, fix):
    [flag] = alone(checker, check).check(wrong)
    assert check in flag.evidence
    assert fix in flag.suggestions


def test_a_fix_keeps_an_abbreviations_stop(checker):
    assert checker.check("We met mr. Lee at the school.")[0].suggestions == ["Mr."]


def test_spelling_is_ranked_in_context(checker):
    first, second = checker.pipe(["I drink a glas of milk.", "I am glat to see you."])
    assert [first[0].suggestions[0], second[0].suggestions[0]] == ["glass", "glad"]


def test_a_misspelling_does_not_mislead_the_other_checks(checker):
    assert [flag.text for flag in checker.check("The goverment has a new plan.")] == ["goverment"]


def test_one_error_gets_one_flag_with_the_evidence_of_each_check(checker):
    [flag] = checker.check("There is a desks in my room.")
    assert {"network", "rules", "alek", "ngrams"} <= set(flag.evidence)


@pytest.mark.parametrize(
    "text",
    [
        "My friend Adaeze Nwosu lives near Ibadan.",
        "I have learnt a lot, and I had never dreamt of it.",
        "We say 谢谢 to thank someone.",
        "Write to help@example.org or see www.example.org/helpp for details.",
        '"I will come tomorrow," she said. (She never did.)',
        "The theatre's programme was colourful, and the theater's program was colorful.",
    ],
)
def test_sound_text_is_left_alone(checker, text):
    assert checker.check(text) == []


@pytest.mark.parametrize(
    ("table", "method", "floor"), [("target-words", "paper", 14), ("kinds", "standard", 19), ("traps", "standard", 12)]
)
def test_the_tables_of_cases(checker, root, table, method, floor):
    with open(root / "tests" / "data" / f"{table}.tsv", encoding="utf-8") as lines:
        cases = list(csv.DictReader(lines, delimiter="\t"))
    wrong = []
    for case in cases:
        flags = checker.refined(method=method).check(case["sentence"])
        start, end = re.search(rf"\b{case['word']}\b", case["sentence"]).span()
        touched = any(flag.start <= end + 1 and flag.end >= start - 1 for flag in flags)
        if not (touched if case["expect"] == "flag" else not flags):
            wrong.append(case["sentence"])
    assert len(cases) - len(wrong) >= floor, wrong
