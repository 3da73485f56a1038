"""The real encoder with the shipped adapter. The first run downloads the encoder."""

import os
import subprocess
import sys
from importlib.util import find_spec

import pytest

from alek.checks.encoder import load_encoder
from alek.models.encoder.gap import Gap
from alek.outputs.corrected import corrected
from alek.store import bundle

needs_extra = pytest.mark.skipif(
    not find_spec("tokenizers"), reason="the deep extra is not installed; run bin/test --deep"
)


@pytest.fixture(scope="module")
def deep(checker):
    return checker.refined(method="deep", threads=1)


@needs_extra
@pytest.mark.parametrize(
    ("kind", "wrong", "right"),
    [
        (
            "agreement",
            "The people who live in my street is very friendly.",
            "The people who live in my street are very friendly.",
        ),
        ("preposition", "I have lived here since three years.", "I have lived here for three years."),
        ("verb-form", "I am looking forward to see you.", "I am looking forward to seeing you."),
    ],
)
def test_an_error_is_named_and_fixed(deep, kind, wrong, right):
    [flag] = deep.check(wrong)
    assert (flag.kind, corrected(wrong, [flag])) == (kind, right)
    assert flag.evidence["encoder"]["chance_wrong"] > 0.5
    assert deep.check(right) == []


@needs_extra
def test_a_sentence_longer_than_the_window_is_read_to_its_end(deep):
    text = "we visited the old town and we took many photographs and " * 12 + "my sister have a new camera."
    found = [flag for flag in deep.refined(without=["network", "rules"]).check(text) if flag.text == "have"]
    assert "encoder" in found[0].evidence


@needs_extra
def test_the_masked_word_head_fills_a_gap(deep, analyzer):
    batch = analyzer.analyze(["Please open the window and let some fresh in."]).batch
    [guesses] = load_encoder(deep.settings).guess(batch, [Gap(8, 0, ("milk", "zorblet"))])
    assert next(iter(guesses)) == "air"
    assert guesses["milk"] < guesses["air"] - 3
    assert "zorblet" not in guesses


@needs_extra
def test_without_the_model_and_the_network_one_line_says_what_to_do(process, tmp_path):
    offline = os.environ | {"HF_HOME": str(tmp_path), "HF_HUB_CACHE": str(tmp_path), "HF_HUB_OFFLINE": "1"}
    done = process("scan", "-", "--method", "deep", input="He go.", env=offline)
    assert done.returncode == 1
    assert "connect to the network once" in done.stderr.splitlines()[-1]


@needs_extra
def test_flags_do_not_depend_on_the_other_essays(deep, sample_essays):
    texts = [sample_essays[0][:600], "", "We are glad. " * 30, sample_essays[1][:600]]
    together = list(deep.refined(threads=2).pipe(texts))
    assert together[0] and together == [deep.check(text) for text in texts]


def test_without_the_extra_one_line_says_what_to_do():
    script = "import sys; sys.modules['tokenizers'] = None; from alek.__main__ import run; run()"
    done = subprocess.run(
        [sys.executable, "-c", script, "scan", "-", "--method", "deep"], input="He go.", capture_output=True, text=True
    )
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert 'pip install ".[deep]"' in done.stderr


def test_the_model_keeps_its_size_limits():
    assert (bundle.SHIPPED / "adapter.safetensors").stat().st_size <= 8e6
    assert sum(path.stat().st_size for path in bundle.SHIPPED.iterdir()) <= 68e6
