"""Each check of the release can still be added and left out by its name."""

import json

import pytest

from alek.engine.methods import method_for
from alek.settings import Settings

SLIPS = {
    "spelling": "My freind is here.",
    "capitals": "We live in london now.",
    "network": "There is many people in the street.",
    "lookalikes": "We do not want to loose the match.",
    "articles": "She ate a orange.",
    "alek": "She can rides a horse.",
    "classifiers": "It was one of best days of my life.",
    "rules": "She can rides a horse.",
    "collocations": "She did a mistake.",
    "profiles": "We enjoy to read books.",
    "queries": "We met at end of the week.",
}


@pytest.mark.parametrize("name", SLIPS)
def test_a_released_check_is_added_and_left_out(run, tmp_path, name):
    (tmp_path / "essay.txt").write_text(SLIPS[name])

    def checks(*options):
        done = run("scan", tmp_path / "essay.txt", "--format", "jsonl", "--sensitivity", "thorough", "-j1", *options)
        assert done.exit_code == 0
        return {check for line in done.stdout.splitlines() for check in json.loads(line)["evidence"]}

    assert name in checks("--method", "paper", "--check", name)
    assert name not in checks("--without", name)


def test_the_encoder_is_added_and_left_out():
    assert "encoder" in method_for(Settings(checks=("encoder",))).checks
    assert "encoder" not in method_for(Settings(method="deep", without=("encoder",))).checks
