import os
import subprocess
import sys

from alek.text.tags import TAGS


def test_a_rebuilt_bundle_scans(process, analyzer, corpus, tmp_path):
    batch = analyzer.analyze([corpus.read_text()]).batch
    rows = zip(batch.position, batch.tokens, batch.tags, batch.remaining, strict=True)
    lines = (f"{at + 1}\t{token}\t_\t_\t{TAGS[tag]}\n" + "\n" * int(left == 0) for at, token, tag, left in rows)
    (tmp_path / "treebank").mkdir()
    (tmp_path / "treebank" / "toy-train.conllu").write_text("".join(lines))
    arguments = [corpus, tmp_path / "treebank", "--output", tmp_path / "db", "--work", tmp_path / "work", "--top", "10"]
    subprocess.run(
        [sys.executable, "-m", "alek.build.rebuild", *arguments, "--step", "text", "--step", "counts"], check=True
    )
    assert len(list((tmp_path / "db").glob("*.npz"))) == 8
    rebuilt = os.environ | {"ALEK_BUNDLE": str(tmp_path / "db")}
    done = process("scan", "-", "--method", "paper", input="The teacher likes the jobs.", env=rebuilt)
    assert done.returncode == 0
    assert '"likes the"' in done.stdout
