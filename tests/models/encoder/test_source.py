"""Downloads, from a stand-in for the hub on this machine."""

import hashlib
import re
import shutil
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from huggingface_hub import constants

from alek.engine import deep
from alek.errors import AlekError
from alek.models.encoder.source import Source
from alek.settings import Settings

PINNED, LATEST = "a" * 40, "b" * 40


class Handler(BaseHTTPRequestHandler):
    def do_HEAD(self):
        hub = self.server
        hub.asked.append(self.path)
        found = re.fullmatch("/someone/tiny/resolve/(.*)/(.*)", self.path)
        commit = found and hub.revisions.get(found[1])
        there = commit and (hub.folder / found[2]).exists()
        self.content = (hub.folder / found[2]).read_bytes() if there else b""
        self.send_response((self.path.endswith(hub.failing) and hub.failure) or (200 if there else 404))
        self.send_header("X-Repo-Commit", commit or LATEST)
        self.send_header("ETag", hashlib.sha1(self.content).hexdigest())
        self.send_header("Content-Length", str(len(self.content)))
        self.end_headers()

    def do_GET(self):
        self.do_HEAD()
        self.wfile.write(self.server.spoil(self.content) if self.path.endswith("safetensors") else self.content)

    def log_message(self, *_):
        pass


@pytest.fixture
def hub(folder, tmp_path, monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.folder, server.asked, server.failure, server.spoil = folder, [], None, bytes
        server.failing = ""
        server.revisions = {PINNED: PINNED, LATEST: LATEST, "main": LATEST}
        address = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setattr(constants, "ENDPOINT", address)
        monkeypatch.setattr(
            constants, "HUGGINGFACE_CO_URL_TEMPLATE", address + "/{repo_id}/resolve/{revision}/{filename}"
        )
        monkeypatch.setattr(constants, "HF_HUB_CACHE", str(tmp_path / "hub"))
        monkeypatch.setattr(constants, "HF_HUB_OFFLINE", False)
        monkeypatch.setattr("time.sleep", lambda _: None)  # the client waits between its tries
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def settings(make_adapter, folder, tmp_path):
    return Settings(adapter=str(make_adapter(tmp_path / "own.safetensors", folder, "someone/tiny", PINNED)))


def test_the_pinned_revision_is_downloaded_once_with_progress(hub, settings, folder):
    assert "will download someone/tiny from Hugging Face" in deep.state(settings).message
    assert hub.asked == []
    steps, size = [], (folder / "model.safetensors").stat().st_size
    deep.prepare(settings, lambda *step: steps.append(step))
    assert ("Downloading someone/tiny", size, size) in steps
    assert all(PINNED in path for path in hub.asked)
    hub.asked.clear()
    deep.prepare(settings)
    assert deep.state(settings).ready and hub.asked == []


def test_a_hub_with_the_main_branch_alone_serves(hub, settings, capsys):
    del hub.revisions[PINNED]
    deep.prepare(settings)
    assert deep.state(settings).ready
    assert "Downloading someone/tiny from Hugging Face" in capsys.readouterr().err


@pytest.mark.parametrize("spoil", [lambda whole: whole[:-64] + bytes(64), lambda whole: bytes(len(whole))])
def test_a_damaged_download_is_named_and_its_remedy_works(spoil, hub, settings):
    hub.spoil = spoil
    with pytest.raises(AlekError, match="damaged") as caught:
        deep.prepare(settings)
    shutil.rmtree(re.search("delete (.*) to download it afresh", str(caught.value))[1])
    hub.spoil = bytes
    deep.prepare(settings)


def test_a_download_that_breaks_off_can_be_run_again(hub, settings):
    hub.spoil = lambda _: b""
    with pytest.raises(AlekError, match="connect to the network once and run this again"):
        deep.prepare(settings)
    assert not deep.state(settings).ready
    hub.spoil = bytes
    deep.prepare(settings)
    assert deep.state(settings).ready


def test_a_hub_that_is_down_is_named(hub, settings):
    hub.failure = 503
    with pytest.raises(AlekError, match="cannot download someone/tiny"):
        deep.prepare(settings)


@pytest.mark.parametrize(("name", "message"), [("someone/else", "no such model"), ("my encoder", "no.* folder")])
def test_a_wrong_name_is_named(name, message, hub, settings):
    wrong = Settings(adapter=settings.adapter, encoder=name)
    with pytest.raises(AlekError, match=message):
        deep.prepare(wrong)
    assert not deep.state(wrong).ready


def test_a_model_without_safetensors_is_named(hub, settings, folder):
    (folder / "model.safetensors").unlink()
    with pytest.raises(AlekError, match=r"has no model\.safetensors on Hugging Face"):
        deep.prepare(settings)


@pytest.mark.parametrize("blocked", ["", "safetensors"])
def test_a_filters_refusal_is_not_called_a_missing_model(hub, settings, blocked):
    hub.failure, hub.failing = 403, blocked
    with pytest.raises(AlekError, match="was refused: a filter"):
        deep.prepare(settings)


def test_a_mirror_may_refuse_the_pinned_revision(hub, settings):
    hub.failure, hub.failing = 403, f"{PINNED}/config.json"
    deep.prepare(settings)
    assert deep.state(settings).ready


def test_a_damaged_file_that_the_hub_kept_elsewhere_is_not_used_again(hub, settings, folder):
    hub.spoil = lambda whole: bytes(len(whole))
    source = Source("someone/tiny", PINNED)
    shutil.rmtree(source.fetch())  # the links go, and the stored files stay
    hub.spoil = bytes
    assert (source.fetch() / "model.safetensors").read_bytes() == (folder / "model.safetensors").read_bytes()


def test_two_bars_of_the_hub_make_one_progress_that_only_rises(tmp_path, monkeypatch):
    def download(name, file, tqdm_class, **_):
        written, received = tqdm_class(total=100), tqdm_class(total=100)
        for bar, size in [(received, 60), (written, 20), (received, -60), (received, 110), (written, 80)]:
            bar.update(size)
        return tmp_path / file

    monkeypatch.setattr("huggingface_hub.hf_hub_download", download)
    steps = []
    Source("someone/tiny").fetch(lambda _, done, total: steps.append((done, total)))
    assert steps == [(60, 100)] * 3 + [(100, 100)] * 2


def test_the_size_of_the_large_encoder_is_announced():
    assert "about 1,420 MB" in Source("FacebookAI/roberta-large").described
