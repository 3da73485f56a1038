import hashlib
import json
import os
import shutil
import subprocess
import sys

import pytest
from click.testing import CliRunner

from alek.build import rebuild as rebuilding
from alek.build.rebuild import COUNTING_STEPS, STEPS
from alek.build.record import checksum
from alek.errors import AlekError
from alek.store import bundle
from alek.text.tags import TAGS


def test_a_rebuilt_bundle_scans(process, analyzer, corpus, tmp_path):
    batch = analyzer.analyze([corpus.read_text()]).batch
    rows = zip(batch.position, batch.tokens, batch.tags, batch.remaining, strict=True)
    lines = (f"{at + 1}\t{token}\t_\t_\t{TAGS[tag]}\n" + "\n" * int(left == 0) for at, token, tag, left in rows)
    (tmp_path / "treebank").mkdir()
    (tmp_path / "treebank" / "toy-train.conllu").write_text("".join(lines))
    (tmp_path / "english-words.10").write_text("teacher\njob\njobs\n")
    arguments = [
        corpus,
        tmp_path / "treebank",
        "--output",
        tmp_path / "db",
        "--work",
        tmp_path / "work",
        "--uses",
        "20",
    ]

    def rebuild(*steps):
        command = [sys.executable, "-m", "alek.build.rebuild", *arguments, "--scowl", tmp_path, "--jobs", "1"]
        return subprocess.run([*command, *(f"--step={step}" for step in steps)], capture_output=True, text=True)

    assert "run the step `counts` first" in rebuild("words").stderr
    done = rebuild(*COUNTING_STEPS)
    assert done.returncode == 0, done.stderr
    made = {path.name: path.read_bytes() for path in (tmp_path / "db").glob("*.npz")}
    assert {*made, "network.npz", "strengths.npz", "ranker.npz"} == {path.name for path in bundle.SHIPPED.glob("*.npz")}
    (tmp_path / "db" / "words.npz").unlink()
    assert rebuild("words", "phrases").returncode == 0
    assert {path.name: path.read_bytes() for path in (tmp_path / "db").glob("*.npz")} == made
    record = json.loads((tmp_path / "db" / "record.json").read_text())
    assert (list(record["steps"]), set(record["parts"])) == (list(COUNTING_STEPS), set(made))
    assert record["inputs"]["corpus.txt"]["sha256"] == hashlib.sha256(corpus.read_bytes()).hexdigest()
    assert "not those of model-inputs.toml" in done.stderr
    shutil.copy(bundle.SHIPPED / "ranker.npz", tmp_path / "db")
    rebuilt = os.environ | {"ALEK_BUNDLE": str(tmp_path / "db")}
    done = process("scan", "-", "--method", "paper", input="The teacher likes the jobs.", env=rebuilt)
    assert done.returncode == 0
    assert '"likes the"' in done.stdout
    assert "a knowledge of history" in process("examples", "knowledge of", env=rebuilt).stdout


def test_a_stopped_rebuild_goes_on_where_it_left_off(corpus, tmp_path, monkeypatch):
    monkeypatch.setenv("ALEK_BUNDLE", "")  # the command sets it, and this puts it back
    ran, failing = [], ["strengths"]

    def step(name, *_):
        if name in failing:
            raise AlekError("the disk is full.")
        ran.append(name)
        return {}

    monkeypatch.setattr(rebuilding, "_count", step)
    monkeypatch.setattr(rebuilding, "_train", step)
    (tmp_path / "db").mkdir()
    arguments = list(map(str, [corpus, tmp_path, "--output", tmp_path / "db", "--work", tmp_path / "work"]))
    assert "the disk is full" in CliRunner().invoke(rebuilding.command, arguments).stderr
    failing.clear()
    assert CliRunner().invoke(rebuilding.command, arguments).exit_code == 0
    assert ran == list(STEPS)


@pytest.mark.parametrize("step", ["network", "adapter", "strengths", "ranker"])
def test_the_record_is_that_of_the_bundled_files(step):
    record = bundle.record()
    [file] = bundle.SHIPPED.glob(f"{step}.*")
    assert record["parts"][file.name] == checksum(file) and record["steps"][step]
    assert [name for name, about in record["inputs"].items() if about["origin"] == "not in the manifest"] == []


def test_info_shows_the_record(run):
    shown, record = run("info").stdout, bundle.record()
    assert record["steps"]["network"]["start"][:12] in shown and "tatoeba.txt.xz" in shown
    assert f"{record['scores']['standard']['detection F0.5']:.3f}" in shown
