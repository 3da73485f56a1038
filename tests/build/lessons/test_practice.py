"""The practice material itself."""

import re
from collections import Counter

import pytest

from alek.build.lessons.corrected import is_kept_out, read_corrected
from alek.build.lessons.practice import PRACTICE
from alek.text.markup import CORRECTION


@pytest.fixture(scope="module")
def essays():
    return read_corrected(PRACTICE / "essays")


def test_the_markup_is_whole_and_every_correction_changes_something():
    for file in sorted(PRACTICE.rglob("*.txt")):
        text = file.read_text("utf-8")
        assert [found[0] for found in CORRECTION.finditer(text) if found[1] == found[2]] == [], file
        if file.parent.name == "essays":
            headers = [block.partition("\n")[0] for block in re.split(r"\n\s*\n", text.strip())]
            assert [one for one in headers if not re.fullmatch(r"# l1=\S+ level=[ABC][12] genre=\S+", one)] == [], file


def test_there_is_enough_and_a_tenth_is_free_of_errors(essays):
    words = Counter()
    for essay in essays:
        size = len(essay.text.split())
        words.update(all=size, clean=size * (not essay.edits), kept_out=size * is_kept_out(essay))
    assert words["all"] >= 350_000
    assert words["clean"] >= 0.1 * words["all"]
    assert 0.08 < words["kept_out"] / words["all"] < 0.12


def test_a_pair_is_an_error_and_a_correct_sentence():
    texts = [file.read_text("utf-8").strip() for file in sorted((PRACTICE / "pairs").glob("*.txt"))]
    pairs = [block.split("\n") for text in texts for block in re.split(r"\n\s*\n", text)]
    assert len(pairs) >= 4000
    assert [pair for pair in pairs if len(pair) != 2 or "{" not in pair[0] or "{" in pair[1]] == []


def test_few_runs_of_eight_words_recur():
    runs = Counter()
    for text in read_corrected(PRACTICE):
        words = text.text.lower().split()
        runs.update(zip(*(words[start:] for start in range(8)), strict=False))
    assert sum(count for count in runs.values() if count > 1) < 0.02 * runs.total()
