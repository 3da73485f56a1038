import zipfile

import pytest

from alek.errors import AlekError
from alek.flag import HINTS, KINDS
from alek.outputs import formats
from alek.outputs.destination import Destination


def content(path):
    if not zipfile.is_zipfile(path):
        return path.read_text(encoding="utf-8")
    with zipfile.ZipFile(path) as archive:
        return "".join(archive.read(name).decode(errors="replace") for name in archive.namelist())


@pytest.mark.parametrize("name", sorted(set(formats.FORMATS) - {"corrected"}))
@pytest.mark.parametrize("hints", [True, False])
def test_hints_keep_the_fix_out_of_every_format(marked, tmp_path, name, hints):
    evidence = {"rule": {"fix": "swims"}, "examples": {"wordings": [{"phrase": "swims", "count": 1, "sentences": []}]}}
    result = marked("He swim.", ("swim", "swims"), message="Write swims.", evidence=evidence)
    path = tmp_path / f"out.{name}"
    formats.write(name, [result], Destination(str(path), []), hints=hints, evidence=True)
    assert ("swims" in content(path)) != hints
    assert "swim" in content(path)


def test_every_kind_has_a_hint():
    assert set(HINTS) == set(KINDS)


def test_several_essays_do_not_go_into_one_copy(marked, tmp_path):
    with pytest.raises(AlekError, match="give --output a folder"):
        formats.write("corrected", [marked("A."), marked("B.")], Destination(str(tmp_path / "one.txt"), []))
    assert not list(tmp_path.iterdir())


def test_a_csv_file_is_marked_as_utf8_for_excel(marked, tmp_path):
    formats.write("csv", [marked("Zoë go.", ("go",))], Destination(str(path := tmp_path / "flags.csv"), []))
    assert path.read_bytes().startswith(b"\xef\xbb\xbffile,essay,")
