"""The memory of a server that takes a large class in, and hands it back twice."""

import io
import json
import random
import re
import subprocess
import threading
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from urllib.request import ProxyHandler, Request, build_opener

import psutil

from bench.common import ALEK, Bench, heading, row

_ESSAYS, _AT_ONCE, _WORDS = 300, 30, 400


def _word(text: str) -> bytes:
    import docx

    file = docx.Document()
    for paragraph in text.split("\n"):
        file.add_paragraph(paragraph)
    file.save(saved := io.BytesIO())
    return saved.getvalue()


def _pdf(text: str) -> bytes:
    """With a small picture of 1 MB that cannot be packed, as a photograph cannot."""
    from fpdf import FPDF
    from PIL import Image

    file = FPDF()
    file.add_page()
    file.set_font("Times", size=12)
    file.image(Image.frombytes("L", (1000, 1000), random.Random(text).randbytes(1000 * 1000)), w=40)
    file.multi_cell(0, 6, text.encode("latin-1", "ignore").decode("latin-1"))
    return bytes(file.output())


@contextmanager
def _server(classes: str) -> Iterator[tuple[Callable, psutil.Process]]:
    command = [*ALEK, "serve", "--port", "0", "--classes", classes]
    with psutil.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            url, opener = re.search(r"http://[\d.:]+", server.stderr.readline())[0], build_opener(ProxyHandler({}))

            def call(method, path, body=None):
                request = Request(f"{url}/api/classes{path}", body, {"Content-Type": "application/json"}, method=method)
                with opener.open(request) as answer:
                    return json.load(answer) if answer.headers.get_content_subtype() == "json" else answer.read()

            yield call, server
        finally:
            server.kill()


@contextmanager
def _measured(step: str, server: psutil.Process) -> Iterator[None]:
    peak, ended, before = 0, threading.Event(), sum(server.cpu_times()[:2])

    def watch() -> None:
        nonlocal peak
        while not ended.wait(0.05):
            peak = max(peak, server.memory_info().rss)

    threading.Thread(target=watch, daemon=True).start()
    yield
    ended.set()
    row(step, round(peak / 1e6), round(sum(server.cpu_times()[:2]) - before))


def hand_back(bench: Bench) -> None:
    essays = sorted(bench.essays("ellipse-dev"), key=lambda essay: abs(len(essay.text.split()) - _WORDS))[:_ESSAYS]
    heading(f"A server with {_ESSAYS} essays of about {_WORDS} words", "Step", "peak MB", "CPU seconds")
    for title, ending, make in (("Word files", "docx", _word), ("PDFs of 1 MB", "pdf", _pdf)):
        with _server(str(bench.work / f"{ending}.db")) as (call, server):
            made = call("POST", "/assignments", json.dumps({"class_name": "Class", "name": "Essay"}).encode())
            task = f"/assignments/{made['id']}"
            with _measured(f"{title}: add, {_AT_ONCE} at a time, and check", server):
                for first in range(0, _ESSAYS, _AT_ONCE):
                    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
                        for at, essay in enumerate(essays[first : first + _AT_ONCE], 100 + first):
                            archive.writestr(f"Student {at}_{at}_assignsubmission_file/a.{ending}", make(essay.text))
                    call("POST", f"{task}/files?name=course.zip", packed.getvalue())
                while call("POST", f"{task}/check")["waiting"]:
                    pass
            for step in ("hand back", "hand back again"):
                with _measured(f"{title}: {step}", server):
                    names = zipfile.ZipFile(io.BytesIO(call("GET", f"{task}/hand-back"))).namelist()
                if sum(name.endswith(f".marked.{ending}") for name in names) != _ESSAYS:
                    raise SystemExit("not every essay came back in its own type")
