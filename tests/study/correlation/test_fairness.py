import numpy as np
import pytest
from scipy import stats

from alek.study.correlation.design import Design
from alek.study.correlation.fairness import compare_groups
from alek.study.correlation.prediction import predict
from alek.study.correlation.study import analysed
from tests.study.correlation.samples import SOURCES, cohort, essay, figures_of, views

pytestmark = pytest.mark.filterwarnings("error")
BY_SET = Design(group_columns=("set",))


def test_a_group_with_more_flags_at_equal_score_is_named():
    essays = cohort(400, extra_flags=8)
    done = analysed(essays, SOURCES, design=BY_SET)
    group = done.figures["groups"]["set"]["b"]
    scores, estimates = stats.zscore([(one.document.score, done.estimates[one].value) for one in essays], ddof=1).T
    assert group["difference"] == pytest.approx((estimates - scores)[::4].mean(), abs=1e-4)
    assert group["pearson"] == pytest.approx(np.corrcoef(scores[::4], estimates[::4])[0, 1], abs=1e-4)
    assert group["essays"] == 100 and group["difference_interval"][1] < 0
    # Eight more flags in 400 words, against a whole of which the group is a quarter.
    assert group["flag_rate_gap_interval"][0] < 15 < group["flag_rate_gap_interval"][1]
    assert f"“b” is estimated {-group['difference']:.2f} standard deviations too low" in done.figures["summary"][-1]
    assert all("Estimates by set" in view for view in views(essays, BY_SET))


def test_without_a_model_the_flags_are_still_compared():
    figures = figures_of(cohort(48, extra_flags=15), BY_SET)
    assert figures["groups"]["set"]["b"]["difference"] is None
    assert "more flags per 1,000 words" in figures["summary"][-1]


def test_like_groups_are_seldom_named():
    def is_named(seed):
        essays = cohort(60, seed)
        groups = compare_groups(essays, predict(essays, [], BY_SET, 0).estimates, BY_SET, 0)
        return any(group["beyond_chance"] for group in groups["set"].values())

    assert sum(map(is_named, range(60))) <= 6


def test_the_first_language_is_the_default_and_small_groups_get_no_verdict():
    figures = figures_of([essay(at, at, l1=l1) for at, l1 in enumerate(["es", "ES", "fr", None])])
    groups = figures["groups"]["l1"]
    assert {name: one["essays"] for name, one in groups.items()} == {"es": 2, "fr": 1}
    assert groups["es"]["flag_rate_gap_interval"] is None and "too small to compare" in figures["summary"][-1]
    assert figures_of(cohort(5))["groups"] == {}
