import textwrap

import pytest

from alek.build.training.tagger import accuracy, read_treebank, train_tagger
from alek.text.sentences import LONGEST_SENTENCE
from alek.text.tagger import Tagger
from alek.text.tags import TAGS


def sentences(analyzer, text):
    batch = analyzer.analyze([text]).batch
    return [batch.tokens[low:high] for low, high in zip(batch.bounds, batch.bounds[1:], strict=False)]


def test_tokens_keep_their_offsets(analyzer):
    text = "  She didn’t pay £3.50 —\r\nit’s Tom's 😀 café."
    passage = analyzer.analyze(["First text.", text])
    own = passage.text_ids == 1
    written = [text[start:end] for start, end in zip(passage.starts[own], passage.ends[own], strict=True)]
    assert written == ["She", "did", "n’t", "pay", "£", "3.50", "—", "it", "’s", "Tom", "'s", "café", "."]


def test_curly_and_straight_quotes_are_alike(analyzer):
    assert sentences(analyzer, "“I don’t know,” he said.") == sentences(analyzer, '"I don\'t know," he said.')


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("I like it.It is good.", 2),
        ("I like it. it is good", 2),
        ("Mr. Smith met Dr. Lee at 3.30 p.m. on Monday.", 1),
        ("It is open Mon. to Fri. on Park Rd. near the church.", 1),
        ("We lay in the sun. it was hot.", 2),
        ("Dear Sir,\n\nI am writing to you.", 2),
        ('"Why?" she asked. Nobody knew.', 2),
        ("All my friends\nare coming.", 1),
        ("red apples\ngreen pears\nfresh bread", 3),
        ("Open notes.txt or doi:10.1234/ab.cd now.", 1),
        ("We won 🎉 It was great.", 2),
        ("", 0),
    ],
)
def test_sentence_ends(analyzer, text, count):
    assert len(sentences(analyzer, text)) == count


@pytest.mark.parametrize("width", [25, 40, 60])
def test_hard_wrapping_changes_nothing(analyzer, sample_essays, width):
    for essay in sample_essays:
        wrapped = "\n\n".join(textwrap.fill(part, width, break_on_hyphens=False) for part in essay.split("\n\n"))
        assert sentences(analyzer, wrapped) == sentences(analyzer, essay)


def test_an_endless_sentence_is_split(analyzer):
    found = sentences(analyzer, "we went to the shop and " * 500)
    assert sum(map(len, found)) == 3000
    assert max(map(len, found)) <= LONGEST_SENTENCE


def test_the_tagger_reads_context(analyzer):
    tags = analyzer.analyze(["They book a room. The book is old."]).batch.tags
    assert [TAGS[tag] for tag in tags] == "PRP VBP DT NN . DT NN VBZ JJ .".split()


def test_a_tagger_learns_from_a_treebank(analyzer, tmp_path):
    rows = ["They/PRP book/VBP rooms/NNS", "The/DT book/NN fell/VBD"] * 30
    blocks = (
        "\n".join(
            f"{at}\t{word}\t_\t_\t{tag}" for at, (word, tag) in enumerate((one.split("/") for one in row.split()), 1)
        )
        for row in rows
    )
    (tmp_path / "toy.conllu").write_text("\n\n".join(blocks))
    gold = read_treebank([tmp_path / "toy.conllu"])
    assert accuracy(Tagger(train_tagger(gold, analyzer.lexicon, 30), analyzer.lexicon), gold) == 1
