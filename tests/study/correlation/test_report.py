import json
import re

import numpy as np
import pytest
from scipy import stats

from alek.study.correlation.coefficients import beyond_chance, ranks, spearman
from alek.study.correlation.labels import placed
from alek.study.correlation.report import report
from tests.study.correlation.samples import essay, figures_of, views

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module")
def essays():
    generator = np.random.default_rng(1)
    scores = np.repeat([1.0, 2, 3, 4, 5], 20)
    words = generator.integers(100, 200, 100) + 30 * scores.astype(int)
    flags = generator.poisson(words * (0.09 - 0.012 * scores))
    return [essay(*row) for row in zip(scores.tolist(), flags.tolist(), words.tolist(), strict=True)]


def test_a_bands_rate_is_pooled_and_not_a_mean_of_rates():
    [band] = report([essay(1, 10, 100), essay(1, 10, 900)])["bands"]
    assert (band["flag_rate"], band["rare_bigram_rate"], band["rare_trigram_rate"]) == (20, 2, None)


def test_the_papers_table_gives_the_papers_correlation():
    rates = dict(enumerate([36, 34, 26, 19, 13, 15], 1))
    figures = report([essay(score, rare, 1000) for score, rare in rates.items()] * 10)
    assert [band["rare_bigram_rate"] for band in figures["bands"]] == [3.6, 3.4, 2.6, 1.9, 1.3, 1.5]
    assert round(figures["measures"]["rare_bigram_rate"]["band_spearman"], 2) == -0.94


def test_correlations_equal_scipys(essays):
    rate, score, words = np.array([(one.counts["flags"], one.document.score, one.counts["words"]) for one in essays]).T
    rate = 1000 * rate / words

    def partial(x, y, control):
        return stats.pearsonr(*(one - np.polyval(np.polyfit(control, one, 1), control) for one in (x, y)))[0]

    found = report(essays)["measures"]["flag_rate"]
    expected = {
        "spearman": stats.spearmanr(rate, score)[0],
        "pearson": stats.pearsonr(rate, score)[0],
        "partial_pearson": partial(rate, score, words),
        "partial_spearman": partial(*map(stats.rankdata, (rate, score, words))),
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=1e-4)
    assert found["spearman_p"] == pytest.approx(stats.spearmanr(rate, score)[1], rel=1e-6)
    method = stats.BootstrapMethod(method="percentile", n_resamples=2000, random_state=np.random.default_rng(5))
    edges = stats.pearsonr(rate, score).confidence_interval(method=method)
    assert found["pearson_interval"] == pytest.approx(list(edges), abs=0.03)


def test_the_seed_decides_the_intervals(essays):
    assert report(essays) == report(essays)
    assert report(essays)["measures"] != report(essays, seed=1)["measures"]


@pytest.mark.parametrize(
    ("few", "note"),
    [
        ([essay(1, 3)], "at least 3 essays"),
        ([essay(1, 3), essay(2, 1)], "at least 3 essays"),
        ([essay(3, flags) for flags in range(12)], "same score"),
        ([essay(score, 0) for score in range(12)], "only 12 essays"),
    ],
)
def test_what_cannot_be_correlated_is_null_and_explained(few, note):
    figures = json.loads(json.dumps(report(few), allow_nan=False))
    found = figures["measures"]["flag_rate"]
    assert [found[name] for name in ("spearman", "spearman_interval", "partial_pearson", "band_spearman")] == [None] * 4
    for view in views(few):
        assert note in view
        assert not re.search(r"\b(nan|None)\b", view)


def test_breakdowns_by_kind_and_language():
    figures = report([essay(1, 6, l1="es"), essay(2, 2, l1="ES"), essay(3, 1)])
    assert figures["by_kind"] == {"determiner": {"flags": 9, "flag_rate": 30, "spearman": -1}}
    assert {name: one["flag_rate"] for name, one in figures["by_l1"].items()} == {"es": 40, "unknown": 10}


def test_grades_name_their_bands():
    graded = [essay(3, 5, score_label="B1")] * 10 + [essay(4, 3, score_label="B2"), essay(5, 1, score_label="C1")] * 5
    assert [band["band"] for band in report(graded)["bands"]] == ["B1", "B2 to C1"]


def test_ranks_and_the_correction_for_many_tests_equal_scipys():
    values = np.random.default_rng(0).integers(5, size=(4, 9)) / 3
    assert (ranks(values) == stats.rankdata(values, axis=-1)).all()
    p_values = [0.001, 0.03, 0.029, 0.2, 0.045]
    assert beyond_chance(p_values) == (stats.false_discovery_control(p_values) <= 0.05).tolist()


def test_a_rank_correlations_interval_is_that_of_ranking_each_resample(essays):
    rate, score = np.array([(one.counts["flags"] / one.counts["words"], one.document.score) for one in essays]).T
    drawn = np.random.default_rng(0).integers(100, size=(1000, 100))
    expected = np.percentile(spearman(rate[drawn], score[drawn]), [2.5, 97.5])
    assert report(essays)["measures"]["flag_rate"]["spearman_interval"] == pytest.approx(expected, abs=0.002)


def test_a_large_report_plots_every_band_and_essay(essays):
    text, page = views(essays)
    assert (page.count("<svg"), page.count("<rect"), page.count("<circle")) == (8, 20, 300)
    for view in (text, page):
        assert all(part in view for part in ("not a grade", "Rates by score band", "determiner"))


def test_every_view_opens_with_what_was_found_and_who_was_left_out(essays):
    left_out = [{"student": name, "reason": "An essay, but no score."} for name in ("Ana", "Bo")]
    for view in views(essays, left_out=left_out):
        marks = ["Higher scores go with fewer flags", "With 100", "determiner", "Ana, Bo", "100 scored essays"]
        places = [" ".join(view.split()).index(mark) for mark in marks]
        assert places == sorted(places)


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (range(12, 0, -1), "Higher scores go with fewer flags, and the link is very strong"),
        (range(12), "Higher scores go with more flags"),
        ([5, 9, 2, 7, 4, 8, 1, 6, 9, 3, 5, 4], "no clear link"),
        ([5, 4, 3, 2, 1], "too few to be sure"),
        ([4] * 12, "the rates do not differ"),
    ],
)
def test_the_opening_claims_no_more_than_the_essays_show(flags, said):
    figures = figures_of([essay(score, count) for score, count in enumerate(flags)])
    assert said in figures["summary"][0]
    assert figures["telling_kinds"] == ["determiner"] * ("fewer" in said)


def test_a_small_class_is_shown_by_name_with_the_essay_furthest_from_the_trend():
    small = [essay(at % 5, 30 if at == 4 else 20 - 4 * (at % 5), name=f"Pupil {at:02}") for at in range(25)]
    far = {one["title"]: one["off_trend"] for one in figures_of(small)["by_essay"] if one["off_trend"]}
    assert far == {"Pupil 04": "more"}
    text, page = views(small)
    assert (page.count("<svg"), page.count("<rect"), page.count(">Pupil 04</text>")) == (1, 0, 1)
    assert all(f"Pupil {at:02}" in text for at in range(25)) and "Rates by score band" not in text + page


def test_names_in_a_crowd_do_not_hide_each_other():
    labels = placed([(300, 200)] * 20, ["A long name"] * 20, (0, 700), (0, 400))
    for side in ("start", "end"):
        assert np.diff(sorted(one.y for one in labels if one.anchor == side)).min() >= 12


def test_names_and_languages_stay_text():
    odd = "<b>[bold]:smile:\x1b"
    essays = [essay(1, 1, name=odd, l1=odd), essay(2, 1, l1="es")]
    text, page = views(essays, title=odd, left_out=[{"student": odd, "reason": odd}])
    assert text.count("<b>[bold]:smile:\ufffd") == 6
    assert "<b>[" not in page and "\x1b" not in page
