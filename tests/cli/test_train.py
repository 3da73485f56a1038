import pytest

pytest.importorskip("torch", reason="the train extra is not installed; run bin/test --deep")

_THINGS = "bus train boat tram ferry taxi coach plane van lorry cart sledge".split()


@pytest.fixture
def marked(tmp_path, monkeypatch):
    """A teacher who will not have "very"."""
    monkeypatch.setattr("alek.build.training.adapting._FEWEST_SENTENCES", {"standard": 0, "deep": 0})
    essays = [f"The {one} was {{very|}} slow. The {other} is {{very|}} old." for one in _THINGS for other in _THINGS]
    (tmp_path / "marked.txt").write_text("\n\n".join(essays))
    (tmp_path / "essay.txt").write_text("The car was very slow.")
    return tmp_path / "marked.txt"


def test_the_network_learns_a_users_corrections_and_says_how_well(run, marked, tmp_path):
    output = tmp_path / "mine.npz"
    done = run("train", "--corrected", marked, "--output", output, "--tokens", 60_000, "--jobs", 1)
    rows = {line.split()[0]: line.split()[1:] for line in done.stdout.splitlines() if line.strip()}
    assert float(rows["before"][0]) < 0.1 < 0.9 < float(rows["after"][0])
    assert f"--network {output}" in done.stderr
    scan = "scan", tmp_path / "essay.txt", "--format", "corrected"
    assert run(*scan).stdout == "The car was very slow."
    assert run(*scan, "--network", output).stdout == "The car was slow."


def test_an_adapter_learns_from_corrected_essays_too(run, marked, root, tmp_path, monkeypatch):
    monkeypatch.setenv("ALEK_CACHE", str(tmp_path / "cache"))
    stored, output = root / "tests" / "compatibility" / "adapter-1", tmp_path / "mine.safetensors"
    start = "--start", stored / "adapter.safetensors", "--encoder", stored / "encoder"
    done = run("train", "--corrected", marked, *start, "--output", output, "--jobs", 1)
    assert "before" in done.stdout and "after" in done.stdout and "--method deep --adapter" in done.stderr
    assert run("scan", tmp_path / "essay.txt", "--method", "deep", "--adapter", output).exit_code == 0


@pytest.mark.parametrize(
    ("text", "cause"), [("He {go|goes}.", "it takes 10"), ("\n\n".join(_THINGS), "no correction"), ("A {b", "line 1")]
)
def test_what_cannot_teach_is_refused(run, tmp_path, text, cause):
    (tmp_path / "marked.txt").write_text(text)
    done = run("train", "--corrected", tmp_path / "marked.txt", "--output", tmp_path / "mine.npz")
    assert done.exit_code and cause in done.stderr and not (tmp_path / "mine.npz").exists()


def test_a_file_that_is_no_network_is_refused(run, marked, root):
    for file, cause in ((marked, "missing or damaged"), (root / "db" / "tagger.npz", "is no alek network")):
        assert cause in run("scan", marked, "--network", file).stderr
