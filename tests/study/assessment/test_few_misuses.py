import numpy as np
import pytest

from alek.outputs.parts.lines import fix
from alek.study.assessment.figures import _correlations


@pytest.mark.parametrize(("misusing", "has_interval"), [(1, False), (4, False), (5, True)])
def test_a_correlation_that_rests_on_few_misuses_has_no_interval(misusing, has_interval):
    observed = np.array([(2, at < misusing) for at in range(40)], int)
    found = _correlations(observed, np.arange(40.0), [], 0)
    assert found["spearman"] < 0
    assert (found["spearman_interval"] is not None) == has_interval


@pytest.mark.parametrize(("old", "new", "shown"), [(".", "?", ". -> ? (a guess)"), ("of", "to", "of -> to?")])
def test_a_guess_is_not_mistaken_for_punctuation(old, new, shown):
    assert fix({"flagged": old, "suggestion": new, "sure": False}) == shown
