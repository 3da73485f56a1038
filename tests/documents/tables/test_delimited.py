import csv
import io

import pytest

from alek.documents import limits
from alek.documents.tables.delimited import split_rows


@pytest.mark.parametrize(("lines", "kept"), [(50, ["id", "a", "c"]), (30_000, ["id", "a"])])
def test_a_cell_past_the_limit_is_named_once_for_what_it_is(monkeypatch, request, lines, kept):
    monkeypatch.setattr(limits, "TEXT_BYTES", 500)
    monkeypatch.setattr(limits, "DOCUMENT_BYTES", 500_000)
    before = csv.field_size_limit(500_000)
    request.addfinalizer(lambda: csv.field_size_limit(before))
    huge = 'He said, ""go"" now.\n' * lines
    source, failures = f'id,text\na,One.\nb,"{huge}"\nc,Three.\n', []
    rows = [row[0] for _, row in split_rows("a.csv", io.BytesIO(source.encode()), failures.append)]
    assert rows == kept
    assert len(failures) == 1 and "larger than the limit" in failures[0] and "line 3" in failures[0]
