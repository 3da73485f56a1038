import bz2
import gzip
import json
import lzma
import os
import re
import sqlite3

import numpy as np
import pytest
import sqlite_utils

import alek
from alek.build.counting import words
from alek.build.counting.corpus import Source

COUNTS = ("unigrams", "bigrams", "trigrams")


@pytest.fixture
def db(tmp_path):
    return tmp_path / "own.db"


@pytest.fixture
def build(run, db):
    return lambda *arguments, into=db: run("build", "--db", into, "--jobs", 1, *arguments)


def query(db, sql):
    return list(sqlite_utils.Database(db).query(sql))


def test_the_views_hold_the_counts(build, corpus, db):
    assert build("--corpus", corpus, "--method", "paper", "--word", "knowledge").exit_code == 0
    text = corpus.read_text()
    assert query(db, "SELECT count FROM unigram_counts WHERE cue = 'of'") == [{"count": text.count(" of ")}]
    [pair] = query(db, "SELECT count FROM bigram_counts WHERE first = 'in' AND second = 'the'")
    assert pair["count"] == text.count(" in the ")
    assert query(db, "SELECT count FROM trigram_counts WHERE first = 'TO' AND second = 'VB' AND third = 'AT'")
    [pattern] = query(
        db,
        "SELECT count FROM word_patterns WHERE before = 'a' AND after IS NULL AND second_before IS NULL",
    )
    assert pattern["count"] == text.count("a knowledge")
    assert query(db, "SELECT count(*) AS n FROM sentences_fts('zorblet')") == [{"n": text.count("zorblet")}]
    assert not query(db, "SELECT name FROM parts")


def test_compressed_files_and_folders_count_like_plain_text(build, corpus, db, tmp_path, tables):
    build("--corpus", corpus, "--method", "paper")
    paragraphs = corpus.read_text().split("\n\n")
    (tmp_path / "many" / "deeper").mkdir(parents=True)
    for at, (name, pack) in enumerate({"a.txt.gz": gzip, "b.bz2": bz2, "deeper/c.txt.XZ": lzma}.items()):
        (tmp_path / "many" / name).write_bytes(pack.compress("\n\n".join(paragraphs[at::3]).encode()))
    build("--corpus", tmp_path / "many", "--method", "paper", into=tmp_path / "other.db")
    assert [tables(tmp_path / "other.db")[name] for name in COUNTS] == [tables(db)[name] for name in COUNTS]


def test_an_installed_nltk_corpus(process, corpus, db, tmp_path):
    folder = tmp_path / "nltk" / "corpora" / "webtext"
    folder.mkdir(parents=True)
    (folder / "one.txt").write_text(corpus.read_text())
    options = {"env": os.environ | {"NLTK_DATA": str(tmp_path / "nltk")}}
    assert (
        "600 sentences"
        in process("build", "--corpus", "nltk:webtext", "--method", "paper", "-j1", "--db", db, **options).stderr
    )
    assert "nltk.downloader" in process("build", "--corpus", "nltk:genesis", "-j1", "--db", db, **options).stderr


def test_a_second_corpus_adds_to_the_first(build, corpus, db, tmp_path, edited_text, tables):
    more = tmp_path / "more.txt"
    more.write_text(edited_text(300, seed=1))
    build("--corpus", corpus, "--word", "job")
    added = build("--corpus", corpus, more)
    assert "corpus.txt was already counted" in added.stderr
    build("--corpus", corpus, more, "--word", "job", into=tmp_path / "at-once.db")
    skip = ("meta", "sentences_fts_data", "sentences_fts_idx")
    assert tables(db, skip) == tables(tmp_path / "at-once.db", skip)


def test_a_renamed_file_is_not_counted_twice(build, corpus, db, tables):
    build("--corpus", corpus, "--method", "paper")
    before = tables(db)
    assert (
        "already counted as"
        in build("--corpus", corpus.rename(corpus.with_name("new.txt")), "--method", "paper").stderr
    )
    assert tables(db) == before


def test_a_huge_file_is_read_in_pieces(corpus):
    pieces = list(Source(str(corpus)).pieces(size=2000))
    assert "".join(pieces) == corpus.read_text()
    assert max(map(len, pieces)) < 4000


def test_a_word_is_built_over_all_its_inflections(build, corpus):
    output = build("--corpus", corpus, "--method", "paper", "--word", "Jobs", "--word", "zorblet").stdout
    text = corpus.read_text()
    assert f"job: {text.count(' job')} sentences" in output
    assert f"zorblet: {text.count('zorblet')} sentences" in output
    assert f"plural {text.count('jobs') / text.count(' job'):.1%}" in output


def test_the_index_and_the_shards_give_one_sample(build, corpus, db, tmp_path, monkeypatch):
    monkeypatch.setattr(words, "SENTENCES", 40)
    build("--corpus", corpus, "--method", "paper", "--word", "knowledge")
    [alone] = query(db, "SELECT * FROM words")
    build("--top", 25)
    assert alone["sentences"] == 40
    assert query(db, "SELECT * FROM words WHERE word = 'knowledge'") == [alone]
    assert len(query(db, "SELECT word FROM words")) == 25


@pytest.mark.parametrize("own_corpus", [True, False])
def test_like_matches_the_essays_parts_of_speech(build, corpus, tmp_path, own_corpus):
    (tmp_path / "essay.txt").write_text("I cannot concentrate. We must concentrate on it.")
    source = ["--corpus", corpus, "--method", "paper"] if own_corpus else []
    assert "verb (100% of the uses)" not in build(*source, "--word", "concentrate").stdout
    assert "verb (100% of the uses)" in build("--word", "concentrate", "--like", tmp_path / "essay.txt").stdout


def test_with_no_corpus_words_come_from_the_bundle(build, tmp_path):
    (tmp_path / "words.txt").write_text("knowledge\nzorblet\n")
    done = build("--words", tmp_path / "words.txt", "--templates")
    assert re.search(r"knowledge: \d+,\d+ sentences", done.stdout)
    assert "a/an knowledge of" in done.stdout.partition("templates")[2]
    assert "bundled counts" in done.stderr
    assert '"zorblet" has no uses in the bundled corpus' in done.stderr and "--corpus" in done.stderr
    assert done.exit_code == 1


def test_too_few_uses_are_stated_with_the_way_to_more(build, corpus, analyzer):
    uses = sum(
        analyzer.lexicon.count[analyzer.lexicon.id(form)] for form in ("ocarina", "ocarinas", "gazebo", "gazebos")
    )
    stated = re.findall(r"has only (\d+) uses", build("--word", "ocarina", "--word", "gazebo").stderr)
    assert sum(map(int, stated)) == uses > 0
    done = build("--corpus", corpus, "--method", "paper", "--word", "zorblet", "--word", "job", "--word", "music")
    assert f"zorblet ({corpus.read_text().count('zorblet')})" in done.stderr and "alek build --corpus" in done.stderr
    assert "keep the bundled model, which has more sentences, of: job" in done.stderr
    assert (done.exit_code, "music: " in done.stdout) == (0, True)


def test_a_first_build_says_what_it_read_and_never_that_it_resumed(build, corpus, tmp_path, monkeypatch):
    monkeypatch.setattr(Source.pieces, "__defaults__", (int, 2500))
    (tmp_path / "texts").mkdir()
    (tmp_path / "texts" / "same.txt").write_text("The same words.\n\n" * 2000)
    (tmp_path / "texts" / "picture.png").write_bytes(b"")
    said = build("--corpus", tmp_path / "texts", "--method", "paper").stderr
    assert "Resumed" not in said
    assert re.search(r"Read 1 file.*Passed over:.*picture.png.*Counted 8,000 new tokens", said, re.DOTALL)


def test_alone_a_corpus_overlays_the_bundle_part_by_part(build, corpus, db, checker):
    build("--corpus", corpus, "--method", "paper", "--word", "job")
    model = alek.load(db, corpus_alone=True).model
    own, bundled = model.word_counts
    assert (own.general.sentences, list(own.numbers)) == (600, ["job"])
    assert bundled.general is checker.model.general
    assert model.ngrams is checker.model.ngrams
    build("--corpus", corpus)
    model = alek.load(db, corpus_alone=True).model
    assert model.ngrams.tokens == model.general.tokens
    assert model.ngrams.count("zorblet") > 0
    assert not np.array_equal(model.collocations.keys, checker.model.collocations.keys)
    assert alek.load(db, corpus_alone=True).check("He go to school every day.")[0].suggestions[0] in ("goes", "went")


def test_examples_are_short_and_share_the_writers_words(build, run, corpus, db):
    assert "alek build --corpus" in run("examples", "knowledge of", "knowledge on").stderr
    build("--corpus", corpus, "--index-only")
    assert alek.load(db).model.general is alek.load().model.general
    arguments = "knowledge of", '" OR * NEAR(', "--context", "My doctor needs it every week.", "--db", db, "-f", "json"
    found, odd = json.loads(run("examples", *arguments).stdout)
    assert found["count"] > 10
    assert all("knowledge of" in sentence for sentence in found["sentences"])
    assert "doctor" in found["sentences"][0] or "every week" in found["sentences"][0]
    assert odd["sentences"] == []
    [flag] = alek.load(db, examples=True).check("I did a mistake in the letter.")
    assert "made a mistake" in flag.evidence["examples"]["wordings"][1]["sentences"][0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "no such file"), (b"", "too small"), (b"Too short.", "too small"), (b"\x00\x01\x02\xff" * 99, "text")],
)
def test_a_bad_corpus_ends_with_the_cause(build, tmp_path, content, cause):
    if content is not None:
        (tmp_path / "bad.txt").write_bytes(content)
    done = build("--corpus", tmp_path / "bad.txt")
    assert done.exit_code == 1
    assert cause in done.stderr.splitlines()[-1]
    assert not list(tmp_path.glob("*.shards"))


def test_a_failed_build_leaves_the_earlier_model(build, corpus, db, tmp_path, edited_text, tables):
    build("--corpus", corpus, "--method", "paper")
    before = tables(db)
    (tmp_path / "good.txt").write_text(edited_text(200, seed=2))
    (tmp_path / "cut.gz").write_bytes(gzip.compress(edited_text(200, seed=3).encode())[:-40])
    assert "cut short" in build("--corpus", tmp_path / "good.txt", tmp_path / "cut.gz").stderr
    assert tables(db) == before


def test_a_newer_foreign_or_broken_database_is_named_and_left_alone(build, run, corpus, db, tmp_path):
    build("--corpus", corpus, "--method", "paper")
    (tmp_path / "cut.db").write_bytes(db.read_bytes()[:40_000])
    (tmp_path / "text.db").write_text("Not a database. " * 50)
    for path, statement in ((db, "PRAGMA user_version = 99"), (tmp_path / "other.db", "CREATE TABLE pupils (name)")):
        connection = sqlite3.connect(path)
        connection.execute(statement)
        connection.close()
    causes = {"own": "upgrade alek", "other": "another program's", "text": "not an alek database", "cut": "damaged"}
    for name, cause in causes.items():
        path = tmp_path / f"{name}.db"
        before = path.read_bytes()
        for done in (run("info", "--db", path), build("--word", "job", into=path)):
            assert (done.exit_code, len(done.stderr.splitlines())) == (1, 1)
            assert cause in done.stderr
        assert path.read_bytes() == before
