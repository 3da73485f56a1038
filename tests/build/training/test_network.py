import numpy as np
import pytest

torch = pytest.importorskip("torch", reason="the train extra is not installed; run bin/test --deep")
pytest.importorskip("onnx", reason="the train extra is not installed; run bin/test --deep")

from alek.base.arrays import unpack_strings  # noqa: E402
from alek.build.lessons.syllabus import Syllabus  # noqa: E402
from alek.build.training import course, network, pool  # noqa: E402
from alek.build.training.pruning import pruned  # noqa: E402
from alek.models.network import Network  # noqa: E402
from alek.store import bundle  # noqa: E402


@pytest.fixture(autouse=True)
def _exact_arithmetic(monkeypatch):
    monkeypatch.setenv("ALEK_FLOAT32", "1")


def short_course(analyzer, text, folder, tokens):
    sentences = pool.Pool.of(analyzer.analyze([text]).batch, analyzer.lexicon)
    return course.Course(Syllabus(sentences, 0), folder / "checkpoint.pt", course.Budget(tokens))


def loaded(part, model):
    return Network(part, model.lexicon, model.ngrams, model.profiles)


def test_the_exported_network_gives_what_pytorch_gives(analyzer, checker, edited_text, sample_essays, tmp_path):
    lessons = short_course(analyzer, edited_text(400), tmp_path, 20_000)
    exported = loaded(network.train_network(lessons), checker.model)
    assert lessons.done["steps"] > 0

    saved, layers = torch.load(tmp_path / "checkpoint.pt")["weights"], network.Layers()
    layers.load_state_dict(saved, strict=False)
    batch, sentence = analyzer.analyze([sample_essays[0]]).batch, np.array([1])
    states = layers.reader(batch, exported.knowledge.clues(batch, None), np.zeros(len(batch), bool))(sentence)
    expected = states @ saved["heads.wrong.weight"][0] + saved["heads.wrong.bias"]
    found = exported.judge(batch, 0).odds[batch.token_indexes(sentence)]
    assert np.abs(found - expected.detach().numpy()).max() < 0.25 * found.std()


def test_training_can_start_from_the_bundled_network(analyzer, checker, edited_text, tmp_path):
    start = bundle.load_part("network")
    part = network.train_network(short_course(analyzer, edited_text(400), tmp_path, 0), start)
    batch = analyzer.analyze(["My sister have a new car."]).batch
    before, after = checker.model.network.judge(batch, 0), loaded(part, checker.model).judge(batch, 0)
    assert np.abs(after.odds - before.odds).max() < 0.2
    assert unpack_strings(part["labels"])[after.edits[after.suspects.tolist().index(2)].argmax()] == "replace:has"
    assert part["tokens"] == start["tokens"]


def test_a_larger_start_is_cut_down_and_teaches_the_rest(analyzer, checker, edited_text, tmp_path, monkeypatch):
    monkeypatch.setattr(network, "_UNITS", (94, 30))
    start, lessons = bundle.load_part("network"), short_course(analyzer, edited_text(400), tmp_path, 1)
    taught, imitate = [], course.Heads.imitate
    monkeypatch.setattr(course.Heads, "imitate", lambda *given: taught.append(imitate(*given)) or taught[-1])
    part = network.train_network(lessons, start)
    assert len(part["graph"]) < 0.8 * len(start["graph"])
    assert len(taught) == lessons.done["steps"] == 1 and torch.isfinite(taught[0])
    batch = analyzer.analyze([edited_text(50)]).batch
    odds = [one.judge(batch, 0).odds for one in (checker.model.network, loaded(part, checker.model))]
    assert np.corrcoef(odds)[0, 1] > 0.5


def test_pruning_drops_the_units_that_nothing_reads():
    layers = network.Layers()
    weights = {name: weight.detach().numpy() for name, weight in layers.named_parameters()}
    weights |= {name: weight.detach().numpy() for name, weight in course.Heads(192, 3).named_parameters()}
    unread = [5, 62 + 9]  # one in each direction
    weights["top.weight"][:, unread] = 0
    cut = pruned(weights, (126, 61), 192)
    assert (cut["top.weight"] == np.delete(weights["top.weight"], unread, axis=1)).all()
    rows = np.arange(4) * 62 + 9
    name = "context.1.weight_hh_l0_reverse"
    assert (cut[name] == np.delete(np.delete(weights[name], rows, axis=0), 9, axis=1)).all()
