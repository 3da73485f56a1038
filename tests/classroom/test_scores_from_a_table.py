import io
import json

import openpyxl
import pytest

import alek
from alek.classroom import Classroom, score_page

HEADER = ["name", "score", "text"]
ROWS = [[name, at, "We went to the library and read all day. " * at] for at, name in enumerate(["Ana", "Bo", "Cy"], 1)]


def table(ending):
    if ending == "csv":
        return "\n".join(",".join(map(str, row)) for row in [HEADER, *ROWS]).encode()
    if ending == "jsonl":
        return "\n".join(json.dumps(dict(zip(HEADER, row, strict=True))) for row in ROWS).encode()
    book = openpyxl.Workbook()
    for row in [HEADER, *ROWS]:
        book.active.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize("ending", ["csv", "xlsx", "jsonl"])
def test_essays_that_came_as_a_table_have_a_score_report(tmp_path, ending):
    task = Classroom(tmp_path / "classes.db", alek.load()).assignment("9B", "My town")
    task.add_files([(f"essays.{ending}", table(ending))])
    task.check()
    assert "3 scored essays" in score_page(task)
