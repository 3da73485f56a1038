import numpy as np

from alek.base import rows


def lengths_and_zeros(asked):
    def compute(strings):
        asked.extend(strings)
        return np.array([[len(string), 0] for string in strings])

    return rows.Rows(compute, np.int16, 2)


def test_each_string_is_worked_out_once():
    asked = []
    table = lengths_and_zeros(asked)
    assert table(["a", "bcd"]).tolist() == [[1, 0], [3, 0]]
    assert table(["", "bcd", "a"]).tolist() == [[0, 0], [3, 0], [1, 0]]
    assert asked == ["a", "bcd", ""]
    assert table([]).shape == (0, 2)


def test_too_many_strings_are_answered_and_then_forgotten(monkeypatch):
    monkeypatch.setattr(rows, "_MOST_STRINGS", 2)
    asked = []
    table = lengths_and_zeros(asked)
    assert table(["a", "bb", "ccc"])[:, 0].tolist() == [1, 2, 3]
    assert table(["a"]).tolist() == [[1, 0]]
    assert asked.count("a") == 2
