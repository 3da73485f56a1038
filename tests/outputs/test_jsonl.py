import json

from alek.outputs import jsonl


def test_a_line_holds_the_fields_of_the_contract(marked, written):
    result = marked("😀\x9b He go.", ("go", "goes"), essay="Zoë\x7f", evidence={"rule": {"count": 3}})
    [line] = written(jsonl, result).splitlines()
    assert line.isprintable()
    assert json.loads(line) == {
        "file": "essay.txt",
        "essay": "Zoë\x7f",
        "start": 6,
        "end": 8,
        "line": 1,
        "column": 7,
        "text": "go",
        "kind": "agreement",
        "message": "A message.",
        "confidence": 0.9,
        "suggestions": ["goes"],
        "evidence": {"rule": {"count": 3}},
        "fix_confidence": None,
    }


def test_an_essay_is_flushed_before_the_next_is_asked_for(marked, tmp_path):
    path, seen = tmp_path / "flags", []

    def results():
        yield marked("He go.", ("go",))
        seen.append(path.read_text())

    with path.open("w") as out:
        jsonl.write(results(), out)
    assert json.loads(seen[0])["text"] == "go"
