import pytest

from alek.flag import KINDS
from alek.outputs import m2

END = "|||REQUIRED|||-NONE-|||0"


@pytest.mark.parametrize(
    ("mark", "kind", "edit"),
    [
        (("do", "does"), "agreement", "1 2|||R:VERB:SVA|||does"),
        (("don't", "doesn't"), "agreement", "1 2|||R:VERB:SVA|||does"),
        (("car", "a car"), "determiner", "5 5|||M:DET|||a"),
        (("to", ""), "preposition", "4 5|||U:PREP|||"),
        (("to car", "car"), "preposition", "4 5|||U:PREP|||"),
        (("drive", "drive,"), "punctuation", "4 4|||M:PUNCT|||,"),
        (("car red", "red car"), "word-order", "5 7|||R:WO|||red car"),
        (("drive to",), "usage", "3 5|||UNK|||drive to"),
        (("red", "a|||b"), "spelling", "6 7|||R:SPELL|||a ¦ ¦ ¦ b"),
    ],
)
def test_an_edit_is_the_least_change_of_tokens(marked, written, mark, kind, edit):
    result = marked("He don't drive to car red.", mark, kind=kind)
    assert written(m2, result) == f"S He do n't drive to car red .\nA {edit}{END}\n\n"


def test_each_sentence_is_a_block_and_counts_its_own_tokens(marked, written):
    assert written(m2, marked("I met Mr. Li.\r\nHe go.", ("go", "goes"))).split("\n\n") == [
        f"S I met Mr. Li .\nA -1 -1|||noop|||-NONE-{END}",
        f"S He go .\nA 1 2|||R:VERB:SVA|||goes{END}",
        "",
    ]


def test_tokenized_text_keeps_its_lines_and_tokens(marked, written):
    lines = ["Dear Sir", "A well-known man go . Really .", "I ca n't ."]
    blocks = written(m2, marked("\n".join(lines), ("go", "goes"))).strip().split("\n\n")
    assert [block.splitlines()[0][2:] for block in blocks] == lines
    assert "A 3 4|||" in blocks[1]


def test_a_text_without_tokens_gives_nothing(marked, written):
    assert written(m2, marked("😀")) == ""


def test_every_kind_has_a_category():
    assert set(m2.CATEGORIES) == set(KINDS)
