import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from alek.engine import deep
from alek.errors import AlekError
from alek.models.encoder import cache as cache_module
from alek.models.encoder.adapted import prepared
from alek.settings import Settings


def builds(adapter, cache):
    steps = []
    prepared(adapter, None, cache, lambda *step: steps.append(step))
    return bool(steps)


def entries(cache):
    return [path for path in (cache / "encoders").iterdir() if path.is_dir()]


def test_two_first_runs_at_once_build_once(adapter, cache):
    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(builds, [adapter] * 2, [cache] * 2)) == [False, True]


def test_an_interrupted_build_leaves_nothing_and_a_killed_one_does_no_harm(adapter, cache):
    def interrupt(step, done, total):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        prepared(adapter, None, cache, interrupt)
    assert entries(cache) == []
    (cache / "encoders" / "draft").mkdir()
    (cache / "encoders" / "draft" / "plain-099.onnx").write_text("half")
    assert builds(adapter, cache)
    assert not list(cache.rglob("plain-099.onnx"))


@pytest.mark.parametrize("name", ["head.onnx", "words.npy", "checksums.json"])
def test_a_damaged_cache_is_built_again(name, adapter, cache):
    path = prepared(adapter, None, cache).folder / name
    whole = path.read_bytes()
    path.write_bytes(whole[:-9] + bytes(9))
    assert builds(adapter, cache) and not builds(adapter, cache)
    assert len(path.read_bytes()) == len(whole) and not path.read_bytes().endswith(bytes(9))


def test_a_new_adapter_or_graph_builds_anew_and_old_entries_go(make_adapter, adapter, folder, cache, monkeypatch):
    for seed in range(4):
        assert builds(make_adapter(adapter, folder, seed=seed), cache)
    monkeypatch.setattr(cache_module, "GRAPH_VERSION", -1)
    assert builds(adapter, cache)
    assert len(entries(cache)) == 3


def test_a_cache_that_cannot_be_written_is_named(adapter):
    with pytest.raises(AlekError, match=r"cannot write .*ALEK_CACHE"):
        prepared(adapter, None, adapter / "cache")


def test_the_state_follows_the_preparation(adapter):
    settings, steps = Settings(adapter=str(adapter)), []
    assert deep.state(settings)[:3] == (False, True, 0)
    deep.prepare(settings, lambda *step: steps.append(step))
    assert deep.state(settings).ready
    assert steps[-1] == ("Preparing the encoder", 5, 5)
    found = deep.state(Settings(adapter=str(adapter), encoder="./nowhere"))
    assert not found.possible and "no such folder" in found.message


_PRODUCT = """
import zlib, numpy as np
from alek.models.encoder.graph import export_product
draw = np.random.default_rng(0).standard_normal
print(zlib.crc32(export_product(*(draw(shape, np.float32) for shape in [(771, 3075), 771, (200, 3075)]))))
"""


def test_a_graph_is_the_same_with_any_number_of_blas_threads():
    def checksum(threads):
        environment = os.environ | {"OPENBLAS_NUM_THREADS": threads}
        return subprocess.check_output([sys.executable, "-c", _PRODUCT], env=environment)

    assert checksum("1") == checksum("2")
