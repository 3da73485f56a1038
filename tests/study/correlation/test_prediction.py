from dataclasses import replace

import numpy as np
import pytest

from alek.documents.document import Student
from alek.study.correlation.design import Design
from alek.study.correlation.study import analysed
from tests.study.correlation.samples import SOURCES, cohort, essay, figures_of, views

pytestmark = pytest.mark.filterwarnings("error")


def changed(one, **fields):
    return replace(one, document=replace(one.document, **fields))


def cohens_kappa(first, second):
    """The textbook's, with quadratic weights."""
    return 1 - np.mean((first - second) ** 2) / np.mean((first[:, None] - second) ** 2)


def test_the_figures_are_those_of_the_held_out_estimates():
    essays = cohort(300)
    done = analysed(essays, SOURCES)
    scores, estimates = np.array([(one.document.score, done.estimates[one].value) for one in essays]).T
    expected = {
        "qwk": cohens_kappa(scores, estimates),
        "qwk_rounded": cohens_kappa(scores, estimates.round()),
        "pearson": np.corrcoef(scores, estimates)[0, 1],
        "exact_agreement": np.mean(scores == estimates.round()),
        "adjacent_agreement": np.mean(abs(scores - estimates.round()) <= 1),
    }
    found = done.figures["prediction"]
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=1e-4)
    assert found["qwk_interval"][0] < found["qwk"] < found["qwk_interval"][1]
    assert found["qwk"] > 0.65 > 0.2 > found["length_alone"]["qwk"]
    assert next(iter(found["weights"].items())) == ("weighted_flag_rate", pytest.approx(-1, abs=0.05))
    assert estimates.std() == pytest.approx(scores.std(), rel=0.1)


@pytest.mark.parametrize(
    ("naming", "design"),
    [
        (lambda who: {"student": Student(who)}, None),
        (lambda who: {"extras": (("Writer ID", who),)}, None),
        (lambda who: {"extras": (("pid", who),)}, Design(student_column="PID")),
    ],
)
def test_no_score_of_a_students_own_reaches_their_estimates(naming, design):
    essays = [changed(one, **naming(f"s{at % 30}")) for at, one in enumerate(cohort(120))]
    altered = [changed(one, score=7 - one.document.score) if at % 30 == 0 else one for at, one in enumerate(essays)]
    first, second = (analysed(these, SOURCES, design=design) for these in (essays, altered))
    assert [first.estimates[one] for one in essays[::30]] == [second.estimates[one] for one in altered[::30]]
    assert first.estimates[essays[1]] != second.estimates[altered[1]]
    assert first.figures["prediction"]["writers"] == 30


def test_scores_that_the_measures_know_nothing_of_are_not_predicted():
    essays = cohort(200)
    shuffled = [changed(one, score=other.document.score) for one, other in zip(essays, cohort(200, 1), strict=True)]
    assert "no better than chance" in " ".join(figures_of(shuffled)["summary"])


@pytest.mark.parametrize(
    ("essays", "reason"),
    [
        (cohort(49), "at least 50 scored essays"),
        ([changed(one, student=Student("Ana")) for one in cohort(60)], "at least 5 students"),
        ([changed(one, score=3) for one in cohort(60)], "the same score"),
    ],
)
def test_nothing_is_fitted_on_too_little(essays, reason):
    figures = figures_of([*essays, essay(None, 5)])
    found = figures["prediction"]
    assert (found["fitted"], found["qwk"], found["pearson"], found["estimates"]) == (False, None, None, [])
    assert reason in " ".join(figures["summary"])


def test_unscored_essays_get_estimates_whose_intervals_hold_their_scores():
    new = cohort(400, seed=1)
    essays = cohort(200) + [changed(one, score=None) for one in new]
    found = figures_of(essays)["prediction"]["estimates"]
    lows, highs = np.array([one["estimate_interval"] for one in found]).T
    scores = np.array([one.document.score for one in new])
    assert 0.92 < np.mean((lows <= scores) & (scores <= highs)) < 0.995
    assert all("estimates, not scores" in view for view in views(essays))


@pytest.mark.parametrize("size", [20, 100])
def test_the_raters_own_agreement_stands_beside_the_models(size):
    essays = [changed(one, extras=()) if at < 5 else one for at, one in enumerate(cohort(size))]
    first, second = np.array([(one.document.score, float(one.document.extras[0][1])) for one in essays[5:]]).T
    raters = figures_of(essays, Design("Rater 2"))["prediction"]["raters"]
    assert (raters["essays"], raters["qwk"]) == (size - 5, pytest.approx(cohens_kappa(first, second), abs=1e-4))
    assert (raters["model"] is None) == (size == 20)
    assert all("Two raters" in view for view in views(essays, Design("rater2")))


def test_each_task_has_its_own_model():
    def on_task(essays, name, times):
        return [changed(one, tasks=(("task", name),), score=times and times * one.document.score) for one in essays]

    essays = on_task(cohort(60), "A", 1) + on_task(cohort(60, 1), "B", 10) + on_task(cohort(1, 2), "B", None)
    tasks = figures_of(essays)["by_task"]
    assert tasks["A"]["prediction"]["estimates"] == [] and tasks["B"]["prediction"]["estimates"][0]["estimate"] > 10
