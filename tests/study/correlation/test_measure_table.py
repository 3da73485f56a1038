import csv
import io
import random

import numpy as np
import pytest

from alek.documents.document import Document
from alek.study.correlation.measure_table import write_csv
from alek.study.correlation.study import measured
from tests.study.correlation.samples import essay


def rows_of(essays):
    write_csv(essays, out := io.StringIO())
    return list(csv.DictReader(io.StringIO(out.getvalue())))


def measures_of(checker, *texts):
    essays, _ = measured([(Document("a", str(at), text), []) for at, text in enumerate(texts)], checker)
    return rows_of(essays)


def test_there_is_a_row_for_each_essay():
    first, second = rows_of([essay(-1.5, 2, name="=1+1"), essay(None, 0)])
    names = ("essay", "score", "flag_rate", "flags_determiner", "rate_determiner")
    assert [first[name] for name in names] == ["'=1+1", "-1.5", "20.0", "2", "20.0"]
    assert (second["score"], second["flag_rate"], second["rare_trigram_rate"]) == ("", "0.0", "")
    assert list(first)[:6] == ["file", "essay", "score", "words", "flags", "bigrams"]


def test_the_users_columns_are_kept_whole_and_inert():
    extras = {"gender": "F", "z": "-1.50", "code": "007", "=cmd": "=1+1", "Score": "3", "Words": "many"}
    first, second = rows_of([essay(3.0, 1, extras=(*extras.items(), ("gender", "M"))), essay(None, 1)])
    kept = {"gender": "F", "z": "-1.50", "code": "007", "'=cmd": "'=1+1", "Words_2": "many", "gender_2": "M"}
    assert dict(list(first.items())[-6:]) == kept and second["gender"] == ""


def test_diversity_is_the_mean_over_windows_and_does_not_grow_with_length(checker):
    stock = "the a dog cat ran sat house tree green small by near happy bird sang old town road river man".split()
    words = random.Random(0).choices(stock, k=2000)
    rows = measures_of(checker, " ".join(words[:200]), " ".join(words), " ".join(words[:49]), "")
    expected = np.mean([len(set(words[at : at + 50])) / 50 for at in range(151)])
    assert float(rows[0]["lexical_diversity"]) == pytest.approx(expected, abs=1e-6)
    assert float(rows[1]["lexical_diversity"]) == pytest.approx(expected, abs=0.02)
    assert rows[2]["lexical_diversity"] == rows[3]["word_frequency"] == ""


def test_the_measures_of_wording_go_the_right_way(checker):
    plain, jumbled, rare, misspelled = measures_of(
        checker,
        "We went to the big house last night.",
        "Night the went last to we house big.",
        "We sauntered to the palatial domicile.",
        "We went to the big house last night xqzzt.",
    )
    for name in ("pair_association", "attested_pair_share", "predictability"):
        assert float(plain[name]) > float(jumbled[name])
    assert float(plain["word_frequency"]) > 5 > 4 > float(rare["word_frequency"])
    assert misspelled["word_frequency"] == plain["word_frequency"]
