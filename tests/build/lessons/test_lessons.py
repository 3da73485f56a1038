import json
from random import Random

import pytest

from alek.build.lessons.corrected import corrected_text, exercises_in, marked_essay, read_corrected
from alek.build.lessons.exercises import lesson_of
from alek.build.lessons.planting import plant
from alek.build.lessons.syllabus import Mix, Syllabus
from alek.build.training.pool import Pool
from alek.errors import AlekError
from alek.models.labels import fixes
from alek.store import english
from alek.text.batch import Batch
from alek.text.markup import sides
from alek.text.patterns.entries import read_entries
from alek.text.tokens import split_words


def exercise(marked):
    [only] = exercises_in([marked_essay("one", marked)])
    return only


@pytest.mark.parametrize(
    ("marked", "labels"),
    [
        ("Yesterday I {walk|walked} {in|to} {|the} park.", ["form:VBD", "replace:to", "insert:the"]),
        ("I enjoy {to swim|swimming} {very|} much.", ["merge:VBG", "delete"]),
        ("She {said|told} me that they {is|are} late.", ["lemma:tell", "replace:are"]),
        ("I {go always|always go} by bus.", ["swap"]),
        ("{Weather|The weather} was cold.", ["insert:the"]),
        ("It was late{, we|. We} went home.", ["stop"]),
        ("He drives very {careful|carefully}.", ["derive:adverb"]),
        ("I {recieved|received} it and {i|I} was glad.", []),
    ],
)
def test_each_edit_gets_the_most_general_label_that_gives_it(marked, labels, analyzer):
    own = exercise(marked)
    assert [error.label for error in own.errors] == labels
    batch = analyzer.tagger.tag(Batch.of([own.tokens]))
    for (at, size, tokens), label in own.errors:
        found = [(taken, " ".join(given).lower()) for taken, given in fixes(batch, analyzer.lexicon, at, label)]
        assert (size, " ".join(tokens).lower()) in found
    assert own.mended([False] * len(labels))[0] == split_words(sides(marked).corrected)


def test_a_label_stays_on_its_token_when_an_earlier_error_is_mended():
    tokens, _, labels = exercise("I have {|a} dog and two {cat|cats}.").mended([False, True])
    assert [(token, label) for token, label in zip(tokens, labels, strict=True) if label] == [("cat", "form:NNS")]


def test_the_three_forms_of_file_give_the_same_lesson(tmp_path):
    edits = [{"start": 3, "end": 5, "correction": "goes"}, {"start": 6, "end": 6, "correction": "to"}]
    files = {
        "marked.txt": "# l1=es\nHe {go|goes} {|to} school .\n",
        "gold.jsonl": json.dumps({"id": "1", "text": "He go school .", "edits": edits}),
        "gold.m2": "S He go school .\nA 1 2|||R|||goes|||REQUIRED|||-NONE-|||0\n"
        "A 2 2|||M|||to|||REQUIRED|||-NONE-|||0\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
        [essay] = read_corrected(tmp_path / name)
        assert split_words(corrected_text(essay)) == ["He", "goes", "to", "school", "."], name
        assert [error.label for error in exercises_in([essay])[0].errors] == ["form:VBZ", "insert:to"], name


def test_broken_markup_is_refused_with_its_line(tmp_path):
    (tmp_path / "marked.txt").write_text("Fine.\n\nHe {go|goes to school.\n")
    with pytest.raises(AlekError, match=r"marked\.txt, line 3"):
        read_corrected(tmp_path / "marked.txt")


@pytest.fixture(scope="module")
def pool(analyzer, edited_text):
    return Pool.of(analyzer.analyze([edited_text(600)]).batch, analyzer.lexicon)


def test_an_entry_and_an_edit_are_planted_where_their_right_words_stand(pool):
    entry = "concentrate (verb)\n  preposition after: concentrate* {in|on}"
    entries = list(read_entries(entry, "mine.txt", english.notation()))
    planted = plant(pool, entries, [exercise("She wants {|to} learn French.")], 0)
    spoiled = [one for one in planted if one.errors]
    assert {one.errors[0].label for one in spoiled} == {"replace:on", "insert:to"}
    for one in spoiled:
        assert one.mended([False])[0] == pool.batch.take(one.source + pool.batch.bounds[:1]).tokens != one.tokens


def test_a_lesson_mixes_its_parts_and_is_the_same_each_time(pool):
    own = [exercise("My zebra {like|likes} apples.")]
    syllabus = Syllabus(pool, 3, own, mix=Mix(0.05, 0, 0.05))
    first, again = syllabus.lesson(2), syllabus.lesson(2)
    assert (first.batch.tokens, first.labels) == (again.batch.tokens, again.labels)
    assert len(first.labels) == len(first.batch) and len(first.time_frames) == len(first.batch.lengths)
    assert "zebra" in first.batch.tokens and "zebra" not in first.sound.tokens
    assert lesson_of(own, Batch.of([]), Random(0), (0.0,)).batch.tokens[2] == "likes"
