from hypothesis import given, settings
from hypothesis import strategies as st

from alek.documents.document import Document
from alek.flag import KINDS, Flag
from alek.study.assessment.report import assess
from alek.study.audit.repeated import repeated_errors

PIECES = "a an the job jobs look forward to of I don't He , . ? \n\n 12 é 😀".split(" ")
TEXTS = st.lists(st.sampled_from([*PIECES, " ", " ", " "]), max_size=14).map("".join)
WORDS = st.lists(st.sampled_from(PIECES), max_size=14).map(" ".join)


@st.composite
def essays(draw):
    text = draw(TEXTS | WORDS)
    edges = sorted(draw(st.lists(st.integers(0, len(text)), max_size=8)))
    flags = [
        Flag(start, end, 1, 1, text[start:end], draw(st.sampled_from([*KINDS, "comment"])), "", 1.0, fixes, {})
        for start, end in zip(edges[::2], edges[1::2], strict=False)
        for fixes in [draw(st.lists(st.just("") | st.sampled_from(PIECES) | WORDS, max_size=1))]
    ]
    return Document("-", "essay", text), flags


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(essays(), min_size=1, max_size=3))
def test_any_marks_on_any_text_give_lines_that_are_in_the_text(results):
    words = ["job", "look forward to", "the"]
    for at, cell in enumerate(assess(results, words)["cells"]):
        text = results[at // len(words)][0].text
        assert 0 <= cell["misuses"] <= cell["uses"] == len(cell["lines"])
        assert all(line["text"] == " ".join(text[line["start"] : line["end"]].split()) != "" for line in cell["lines"])
    documents, flags = zip(*results * 2, strict=True)
    for entry in repeated_errors(documents, flags):
        assert all(one.flag in flags[one.essay] for one in entry.occurrences)
