import json

import pytest

import alek

WRONG, RIGHT = (
    "We stayed at the city for a week. I like the park.",
    "We stayed in the city for a week. I like the park.",
)
DOUBTFUL = "My cousin works at the garden."


def essays(path, count=30, l1="es"):
    edit = {"start": 10, "end": 12, "correction": "in", "kind": "preposition"}
    path.write_text(
        "\n".join(json.dumps({"id": f"{l1}{n}", "text": WRONG, "l1": l1, "edits": [edit]}) for n in range(count))
    )
    return path


def test_priors_shift_the_odds_of_a_learned_confusion(run, tmp_path):
    db = tmp_path / "own.db"
    assert "30  at -> in" in run("adapt", essays(tmp_path / "es.jsonl"), "--l1", "ES", "--db", db).stdout
    plain, adapted = (alek.load(db, l1=l1, sensitivity="thorough").check(DOUBTFUL) for l1 in (None, "es"))
    assert adapted[0].suggestions[0] == "in"
    assert adapted[0].evidence["l1"]["shift"] > 0
    assert adapted[0].confidence > max([flag.confidence for flag in plain], default=0)


def test_the_three_forms_teach_the_same(run, tmp_path, tables):
    for name, text in (("originals", WRONG), ("corrected", RIGHT)):
        (tmp_path / name).mkdir()
        (tmp_path / name / "one.txt").write_text(text)
    (tmp_path / "one.m2").write_text(f"S {WRONG.replace('.', ' .')}\nA 2 3|||R:PREP|||in|||REQUIRED|||-NONE-|||0\n")
    sources = [
        [essays(tmp_path / "one.jsonl", 1)],
        [tmp_path / "one.m2"],
        [tmp_path / "originals", tmp_path / "corrected"],
    ]
    for number, source in enumerate(sources):
        assert run("adapt", *source, "--l1", "es", "--db", tmp_path / f"{number}.db").exit_code == 0
    first, *others = (tables(tmp_path / f"{number}.db")["priors"] for number in range(3))
    assert ("es", "at", "in", 1) in [row[:4] for row in first]
    assert others == [first, first]


def test_essays_add_up_but_are_never_learned_twice(run, tmp_path):
    db = tmp_path / "own.db"
    for count in (5, 8):
        run("adapt", essays(tmp_path / "es.jsonl", count), "--l1", "es", "--db", db)
    assert "already learned" in run("adapt", tmp_path / "es.jsonl", "--l1", "es", "--db", db).stderr
    assert alek.load(db).model.overlay.priors["es"]["at", "in"][0] == 8


def test_an_unknown_language_says_how_to_learn_it(run, tmp_path):
    with pytest.raises(alek.AlekError, match="alek adapt CORRECTED --l1 fr"):
        alek.load(l1="fr")
    assert (
        "choose from es"
        in run("adapt", essays(tmp_path / "es.jsonl"), "--l1", "fr", "--db", tmp_path / "own.db").stderr
    )
