"""Programs and databases from earlier releases keep working.

format-1.db.xz was built from 300 model-written sentences, with two word models and priors for "es".
format-2.db.xz holds the same, built anew.
"""

import lzma
import os
import subprocess
import sys
from pathlib import Path

import pytest

import alek
from alek.models.choices import TASKS, Features, predict
from alek.store import derived
from alek.store.database import FORMAT

HERE = Path(__file__).parent


def unpacked(version, folder):
    path = folder / f"format-{version}.db"
    path.write_bytes(lzma.decompress((HERE / f"format-{version}.db.xz").read_bytes()))
    return path


@pytest.mark.parametrize("program", sorted(HERE.glob("release_*.py")), ids=lambda path: path.stem)
def test_a_program_written_against_a_release_runs(program, tmp_path):
    subprocess.run([sys.executable, program, unpacked(1, tmp_path)], check=True)


@pytest.mark.parametrize("version", range(1, FORMAT + 1))
def test_a_database_of_each_format_opens_whole(version, tmp_path, run, corpus):
    path = unpacked(version, tmp_path)
    checker = alek.load(path, corpus_alone=True)
    model = checker.model
    assert model.general.sentences == 300
    assert model.word_counts[0].model("knowledge").sentences == pytest.approx(model.ngrams.count("knowledge"), rel=0.05)
    assert model.overlay.priors["es"]["at", "in"][0] == 1
    assert "zorblet" in checker.compare(["a zorblet"])[0].sentences[0]
    assert model.lexicon.id("make") in model.collocations.partners(model.lexicon.id("mistake") << 15)[0]

    batch = model.analyzer.analyze(["The doctor has a knowledge on history."]).batch
    features = Features(batch, model.lexicon)
    sites = TASKS["preposition"].sites(batch, features.phrases)
    best = predict(model.classifiers.log_probabilities("preposition", features.of("preposition", sites)))[-1]
    assert TASKS["preposition"].choices[best] == "of"

    assert run("build", "--corpus", corpus, "--db", path, "-j1").exit_code == 0
    grown = alek.load(path, corpus_alone=True).model
    assert grown.general.sentences == 900
    assert grown.word_counts[0].model("knowledge").sentences > model.word_counts[0].model("knowledge").sentences


TEXT = "My sister keeps two zorblet in the garden. She have a knowledge on history."


def test_format_1_adds_to_the_bundle_like_a_new_database_and_is_left_as_it_is(tmp_path, checker, monkeypatch):
    old, new = (unpacked(version, tmp_path) for version in (1, FORMAT))
    before = old.read_bytes()
    monkeypatch.setattr(os, "access", lambda *_: False)  # read-only, even for root
    pooled = alek.load(old)
    assert pooled.model.general.sentences == checker.model.general.sentences + 300
    assert pooled.check(TEXT) == alek.load(new).check(TEXT)
    assert pooled.check(TEXT)[0].suggestions == ["zorblets"]
    assert (old.read_bytes(), len(os.listdir(tmp_path))) == (before, 2)


def test_a_change_migrates_format_1_and_loses_nothing(tmp_path, run, tables):
    path = unpacked(1, tmp_path)
    before, read = tables(path), alek.load(path).model.overlay.parts
    assert run("build", "--word", "knowledge", "--db", path, "-j1").exit_code == 0
    after = tables(path)
    assert dict(after["parts"]) == read
    assert set(read) - set(dict(before["parts"])) == set(derived.DERIVED)
    for name in ("sources", "sentences", "shards", "unigrams", "bigrams", "trigrams", "priors", "cues"):
        assert after[name] == before[name]
    assert int.from_bytes(path.read_bytes()[60:64]) == FORMAT


def test_what_a_large_format_1_database_lacks_is_derived_once(tmp_path, monkeypatch):
    path = unpacked(1, tmp_path)
    monkeypatch.setenv("ALEK_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(derived, "_CACHED_TOKENS", 0)
    first = alek.load(path).model.overlay.parts
    [cached] = (tmp_path / "cache").iterdir()
    cached.write_bytes(b"cut short")
    assert alek.load(path).model.overlay.parts == first
    monkeypatch.delattr(derived, "derive")
    assert alek.load(path).model.overlay.parts == first


@pytest.mark.parametrize("method", ["standard", "paper"])
def test_info_counts_the_word_models_of_format_1_even_where_the_bundled_ones_are_used(method, tmp_path, run):
    said = " ".join(run("info", "--db", unpacked(1, tmp_path), "--method", method).stdout.split())
    assert "2 of them yours" in said.partition("word models")[2].partition("word profiles")[0]
    assert ("for 2 of yours" in said) == (method == "standard")
