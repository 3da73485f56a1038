"""Seeded properties that hold for any input."""

import re
import signal
import subprocess
import sys
from functools import reduce

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from alek.counts.general import count_cues, merge_counts
from alek.documents import scanning
from alek.documents.document import Document
from alek.flag import KINDS
from alek.text.cues import cues_of

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=120)
PIECES = (
    "a an the i I he go goes is are informations recieved dont n't 's ’s can't IT'S The to of school very"
    " , . ? ... \" ' ( ) - 5 Mr. e.g. \ufffc 😀 é e\u0301 İ ß \u00ad \u200b \ud800 \x00 \x1b www.a.org"
).split(" ")
learner_like = st.lists(
    st.tuples(st.sampled_from(PIECES), st.sampled_from([" "] * 6 + ["", "\n", "\r\n", "\u00a0"])), max_size=25
)
texts = st.text(max_size=80) | learner_like.map(lambda pairs: "".join(map("".join, pairs)))


@pytest.mark.parametrize("method", ["paper", "standard"])
@seeded
@given(text=texts)
def test_flags_keep_the_contract(checker, method, text):
    end = 0
    for flag in checker.refined(method=method, sensitivity="thorough").check(text):
        assert end <= flag.start < flag.end <= len(text)
        assert text[flag.start : flag.end] == flag.text
        lines = re.split(r"\r\n?|\n", text[: flag.start])
        assert (flag.line, flag.column) == (len(lines), len(lines[-1]) + 1)
        assert len(re.findall(r"\S*[a-zA-Z]\S*", flag.text)) <= 3
        assert flag.kind in KINDS and 0 <= flag.confidence <= 1 and flag.message and flag.evidence
        assert flag.text not in flag.suggestions
        end = flag.end


@settings(seeded, max_examples=40)
@given(some=st.lists(texts, max_size=5))
def test_neighbouring_texts_do_not_change_flags(checker, some):
    assert list(checker.pipe(some)) == list(map(checker.check, some))


@pytest.mark.parametrize("method", ["paper", "standard"])
def test_flags_do_not_depend_on_batch_size_or_order(checker, sample_essays, method):
    checker = checker.refined(method=method)
    expected = list(checker.pipe(sample_essays))
    assert any(expected)
    assert list(checker.pipe(sample_essays, batch_size=1)) == expected
    assert list(checker.pipe(sample_essays[::-1], batch_size=3000))[::-1] == expected


def test_flags_do_not_depend_on_the_job_count(checker, sample_essays, monkeypatch):
    monkeypatch.setattr(scanning, "_BATCH_CHARACTERS", 1500)
    documents = [Document("-", str(number), text) for number, text in enumerate(sample_essays * 2)]
    assert list(scanning.scan(documents, checker.settings, 2)) == list(scanning.scan(documents, checker.settings, 1))


def test_a_long_text_is_flagged_like_its_parts(checker, sample_essays, monkeypatch):
    text = "\n\n".join(sample_essays)
    expected = checker.check(text)
    monkeypatch.setattr("alek.engine.slices._SLICE_TOKENS", 200)
    assert checker.check(text) == expected


@settings(seeded, max_examples=15)
@given(cuts=st.lists(st.integers(0, 60), max_size=5))
def test_counts_merge_alike_however_the_corpus_is_split(analyzer, edited_text, cuts):
    def count(paragraphs):
        batch = analyzer.analyze(["\n\n".join(paragraphs)]).batch
        return count_cues(batch, cues_of(batch, analyzer.lexicon))

    paragraphs = np.array(edited_text(60).split("\n\n"))
    merged, whole = reduce(merge_counts, map(count, np.split(paragraphs, sorted(cuts)))), count(paragraphs)
    assert all(np.array_equal(merged[name], whole[name]) for name in whole)


@pytest.mark.parametrize(("stop", "status"), [("pipe", 141), ("interrupt", 130)])
def test_a_closed_pipe_and_ctrl_c_end_quietly(sample_essays, tmp_path, stop, status):
    for number in range(3000):
        (tmp_path / f"{number}.txt").write_text(sample_essays[number % len(sample_essays)], "utf-8")
    command = [sys.executable, "-m", "alek", "scan", tmp_path, "--format", "jsonl", "--jobs", "2"]

    def hear_interrupts():
        signal.signal(signal.SIGINT, signal.default_int_handler)

    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, preexec_fn=hear_interrupts) as scan:
        assert scan.stdout.readline().startswith(b"{")
        if stop == "pipe":
            scan.stdout.close()
        else:
            scan.send_signal(signal.SIGINT)
            scan.stdout.read()
        assert (scan.stderr.read(), scan.wait()) == (b"", status)
