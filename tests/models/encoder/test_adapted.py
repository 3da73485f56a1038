import json
import shutil
import subprocess
import sys

import numpy as np
import pytest
from safetensors.numpy import load_file, save_file
from tokenizers import Tokenizer

from alek.errors import AlekError
from alek.models.encoder.adapted import AdaptedEncoder
from alek.models.encoder.gap import Gap
from alek.models.encoder.graph import export_product, whole_numbers
from alek.models.encoder.pieces import WINDOW, windows
from alek.models.encoder.sessions import open_session


def odds(adapter, cache, batch, encoder=None):
    return AdaptedEncoder(adapter, encoder and str(encoder), cache).judge(batch, 0, 1).odds


@pytest.mark.parametrize("length", [1, 94, 95, 164, 165, 1000])
def test_windows_cover_every_piece_once(length):
    found = windows(length)
    assert [piece for _, low, high in found for piece in range(low, high)] == list(range(length))
    assert all(start <= low and high <= start + WINDOW for start, low, high in found)


@pytest.mark.parametrize("family", ["roberta", "bert"])
def test_whole_numbers_stay_near_32_bits(family, make_encoder, make_adapter, tmp_path, cache, batch, monkeypatch):
    adapter = make_adapter(tmp_path / "own.safetensors", make_encoder(tmp_path / family, family))
    rounded = odds(adapter, cache, batch)
    monkeypatch.setenv("ALEK_FLOAT32", "1")
    exact = odds(adapter, cache, batch)
    assert 0 < np.std(rounded - exact) < 0.08 * exact.std()


def test_the_largest_products_do_not_overflow():
    weight, rows = np.ones((16, 3072), np.float32), np.ones((3, 3072), np.float32)
    assert 2 * 255 * int(whole_numbers(weight)[0].max()) < 2**15
    [result] = open_session(export_product(weight)).run(None, {"rows": rows})
    assert np.allclose(result, 3072, rtol=1e-4)


def test_no_bit_depends_on_the_batch_or_the_threads(adapter, cache, batch):
    encoder = AdaptedEncoder(adapter, None, cache)
    together = encoder.judge(batch, -np.inf, 2)
    alone = [encoder.judge(batch.take(np.array([one])), -np.inf, 1) for one in range(len(batch.lengths))]
    assert np.array_equal(together.odds, np.concatenate([one.odds for one in alone]))
    assert np.array_equal(together.edits, np.concatenate([one.edits for one in alone]))
    gaps = [Gap(at, at % 2, ("the",)) for at in range(0, len(batch), 9)]
    assert encoder.guess(batch, gaps, 2) == [encoder.guess(batch, [gap], 1)[0] for gap in gaps]


def test_guesses_do_not_depend_on_the_adapter(adapter, make_adapter, folder, tmp_path, cache, batch):
    other = make_adapter(tmp_path / "other.safetensors", folder, seed=1)
    first, second = (
        AdaptedEncoder(one, None, cache).guess(batch, [Gap(2, 1, ("glad",))], 1) for one in (adapter, other)
    )
    assert first == second and "glad" in first[0]
    assert not np.allclose(odds(adapter, cache, batch), odds(other, cache, batch), atol=0.1)


@pytest.mark.parametrize("family", ["roberta", "bert"])
def test_a_copy_in_shards_with_older_names_and_files_serves(family, make_encoder, make_adapter, tmp_path, cache, batch):
    folder = make_encoder(tmp_path / family, family)
    adapter, copy = make_adapter(tmp_path / "own.safetensors", folder), tmp_path / "copy"
    copy.mkdir()
    shutil.copy(folder / "config.json", copy)
    Tokenizer.from_file(str(folder / "tokenizer.json")).model.save(str(copy))
    weights = list(load_file(folder / "model.safetensors").items())
    for shard in (0, 1):
        renamed = {name.replace("LayerNorm.weight", "LayerNorm.gamma"): weight for name, weight in weights[shard::2]}
        save_file(renamed, copy / f"model-0000{shard + 1}-of-00002.safetensors")
    assert np.array_equal(odds(adapter, cache, batch, copy), odds(adapter, cache, batch))


def _configure(**changes):
    def change(folder):
        path = folder / "config.json"
        path.write_text(json.dumps(json.loads(path.read_text()) | changes))

    return change


def _reweigh(change):
    return lambda folder: save_file(change(load_file(folder / "model.safetensors")), folder / "model.safetensors")


def _cut(name):
    return lambda folder: (folder / name).write_bytes((folder / name).read_bytes()[:-40])


FAULTS = {
    "no such folder": shutil.rmtree,
    "its config.json is missing": lambda folder: (folder / "config.json").unlink(),
    "config.json is missing or damaged": _cut("config.json"),
    "its tokenizer is missing": lambda folder: (folder / "tokenizer.json").unlink(),
    "tokenizer is missing or damaged": _cut("tokenizer.json"),
    "it has no model.safetensors": lambda folder: (folder / "model.safetensors").unlink(),
    "model.safetensors is missing or damaged": _cut("model.safetensors"),
    "model.safetensors is damaged": _reweigh(lambda weights: {name: one * np.nan for name, one in weights.items()}),
    r"a model \(gpt2\) that alek cannot run": _configure(model_type="gpt2"),
    "do not fit together": _configure(hidden_size=48),
    "no head for masked words": _reweigh(lambda weights: {n: one for n, one in weights.items() if "lm_head" not in n}),
    "is another encoder": _configure(num_attention_heads=4),
    "or a damaged copy": _reweigh(lambda weights: weights | {"lm_head.bias": weights["lm_head.bias"] * 0}),
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_bad_folder_is_named_with_a_remedy(message, adapter, folder, tmp_path, cache):
    copy = shutil.copytree(folder, tmp_path / "copy")
    AdaptedEncoder(adapter, str(copy), cache)  # what the cache holds must not hide the fault
    FAULTS[message](copy)
    with pytest.raises(AlekError, match=f"{message}.*; .*--encoder"):
        AdaptedEncoder(adapter, str(copy), cache)


def test_without_a_fingerprint_names_and_shapes_are_checked(make_encoder, make_adapter, folder, tmp_path, cache):
    adapter = make_adapter(tmp_path / "own.safetensors", folder, "someone/tiny", fingerprinted=False)
    deeper, bert = make_encoder(tmp_path / "deeper", depth=6), make_encoder(tmp_path / "bert", "bert")
    for wrong in (deeper, bert, "someone/else"):
        with pytest.raises(AlekError, match="was trained on someone/tiny"):
            AdaptedEncoder(adapter, str(wrong), cache)


def test_a_bad_adapter_is_named(adapter, folder, tmp_path, cache):
    newer = tmp_path / "newer.safetensors"
    save_file({}, newer, {"alek": '{"format": 99}'})
    with pytest.raises(AlekError, match="upgrade alek"):
        AdaptedEncoder(newer, None, cache)
    for path in (folder, folder / "config.json", folder / "model.safetensors", tmp_path / "none"):
        with pytest.raises(AlekError, match="no alek adapter"):
            AdaptedEncoder(path, None, cache)
    shutil.rmtree(folder)
    with pytest.raises(AlekError, match="name a copy of it with --encoder"):
        AdaptedEncoder(adapter, None, cache)


def test_a_scan_needs_no_pytorch(adapter):
    script = "import sys; sys.modules['torch'] = None; from alek.__main__ import run; run()"
    command = [sys.executable, "-c", script, "scan", "-", "--method", "deep", "--adapter", adapter, "-f", "jsonl"]
    done = subprocess.run(command, input="My sister have a new car.", capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert any("encoder" in json.loads(line)["evidence"] for line in done.stdout.splitlines())
