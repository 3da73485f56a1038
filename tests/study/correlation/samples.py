"""Essays with set counts, for the tests of the score report."""

import io
from collections import Counter

import numpy as np

from alek.documents.document import Document
from alek.study.correlation import report_view
from alek.study.correlation.measures import Measured
from alek.study.correlation.study import analysed

SOURCES = {"signature": "", "assessment": None, "columns": [], "left_out": [], "notes": []}


def essay(score, flags, words=100, name="essay", **fields):
    counts = {"words": words, "flags": flags, "flags_determiner": flags, "weighted_flags": flags / 2}
    counts |= {"bigrams": words, "rare_bigrams": flags, "trigrams": 0, "rare_trigrams": 0}
    return Measured(Document("a.csv", name, "", score=score, **fields), counts, +Counter(determiner=flags))


def cohort(size, seed=0, extra_flags=0):
    """Scores from 1 to 6 and flags that both follow ability. Every fourth writer is in the group "b"."""
    generator, essays = np.random.default_rng(seed), []
    for at in range(size):
        is_b = at % 4 == 0
        ability = generator.normal()
        score, second = np.clip(np.round(3.5 + ability + generator.normal(0, 0.5, 2)), 1, 6).tolist()
        flags = max(round(40 - 8 * ability + generator.normal(0, 5) + extra_flags * is_b), 0)
        extras = (("rater2", f"{second:g}"), ("Set", "b" if is_b else "a"))
        essays.append(essay(score, flags, int(generator.integers(390, 410)), f"e{at}", extras=extras))
    return essays


def figures_of(essays, design=None):
    return analysed(essays, SOURCES, design=design).figures


def views(essays, design=None, title="", **sources):
    done = analysed(essays, SOURCES | sources, title=title, design=design)
    report_view.write_text(done, text := io.StringIO())
    report_view.write_html(done, page := io.StringIO())
    return text.getvalue(), page.getvalue()
