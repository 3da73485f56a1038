import gc
import weakref

from alek.documents import garbage
from alek.documents.formats.word import open_word


def test_opened_word_files_are_freed_though_the_collector_never_runs_by_itself(make, monkeypatch):
    monkeypatch.setattr(garbage, "_MOST_BYTES", 20_000_000)
    data = make.docx(["He go home."])
    gc.disable()
    try:
        opened = [weakref.ref(open_word(data).part) for _ in range(10)]
        assert sum(one() is not None for one in opened) <= 4
    finally:
        gc.enable()
