import numpy as np
import pytest

from alek.checks.base import Page
from alek.errors import AlekError
from alek.store import english
from alek.text.edits import apply, join
from alek.text.markup import sides
from alek.text.patterns.entries import read_entries
from alek.text.patterns.table import Table


@pytest.fixture
def repaired(checker):
    def first_fix(pattern, sentence, heading="x (phrase)", more=""):
        batch = checker.model.analyzer.analyze([sentence]).batch
        page = Page(batch, checker.model, checker.settings, np.zeros(len(batch), bool))
        entries = list(read_entries(f"{heading}\n  object: {pattern}\n{more}", "mine.txt", english.notation()))
        hit = next(Table(entries, page.lexicon).hits(page.reading), None)
        return hit and join(apply(batch, hit.fixes(page.reading)[0])[0].tokens)

    return first_fix


@pytest.mark.parametrize(
    ("pattern", "marked"),
    [
        ("rely* ADV? {of/in|on}", "She relied heavily {in|on} luck."),
        ("{make*|take*} MOD photo*", "He {made|took} some lovely photos."),
        ("{make*|take*} MOD photo*", "He has {made|taken} a photo."),
        ("finish* {to VERB|VERB-ing}", "I finished {to paint|painting} the door."),
        ("want* {that SUBJ|OBJ to} VERB", "They want {that we|us to} leave."),
        ("{be* agree|agree*}", "She {is agree|agrees} with us."),
        ("{have*|be*} NUM years old", "My cousin and I {have|are} ten years old."),
        ("SUBJ {|be*} born", "I {|was} born in May."),
        ("enjoy* {|SELF} END", "We enjoyed {|ourselves}."),
        ("describe* {OBJ|} THING {|to OBJ}", "He described {her|} the house {|to her}."),
        ("pair of {shoe/boot|shoes/boots}", "I need a pair of {boot|boots}."),
        ("PERSON be* ADV? {boring|bored} in", "My little brother was very {boring|bored} in class."),
        ("although ... , {but|}", "Although it was late, {but|} we stayed."),
        ("{your|you're} welcome", "I said {your|you're} welcome."),
        ("don't {never|ever}", "I don't {never|ever} smoke."),
    ],
)
def test_a_pattern_gives_the_correction(repaired, pattern, marked):
    written, corrected = sides(marked)
    assert repaired(pattern, written) == corrected


@pytest.mark.parametrize(
    ("pattern", "sentence"),
    [
        ("wait* {|for} NP", "Please wait a minute."),
        ("{an|some} ADJ? advice !NOUN", "She writes an advice column."),
        ("!be* ADV? married {with|to}", "He is happily married with two children."),
        ("PERSON be* ADV? {boring|bored}", "The film was very boring."),
        ("{be* died|die*}", "He's died."),
        ("rely* {of|on}", "On whom can we rely. Of course I know."),
    ],
)
def test_a_pattern_leaves_other_text_alone(repaired, pattern, sentence):
    assert repaired(pattern, sentence) is None


def test_the_headword_must_be_its_part_of_speech(repaired):
    assert repaired("contact* {with|}", "You can contact with us.", "contact (verb)") == "You can contact us."
    assert repaired("contact* {with|}", "I lost all contact with her.", "contact (verb)") is None


def test_unless_excuses_only_where_it_overlaps(repaired):
    more = "    unless: of course"
    assert repaired("depend* {of|on}", "It depends of course on you.", more=more) is None
    assert repaired("depend* {of|on}", "It depends of you, of course.", more=more) == "It depends on you, of course."


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("depend\n", 1, "expected a headword"),
        ("  object: a {b|c}\n", 1, "needs a headword above"),
        ("a (noun)\n\n  objects: a {b|c}\n", 3, "cannot open an entry"),
        ("a (noun)\n  object: a b\n", 2, "marks no mistake"),
        ("a (noun)\n  object: a {b|c\n", 2, "not part of a whole"),
        ("a (noun)\n  object: a {b|b}\n", 2, "are the same"),
        ("a (noun)\n  object: NOUM {b|c}\n", 2, "no class NOUM"),
        ("a (noun)\n  object: NP {|to} NP\n", 2, "at least one word"),
        ("a (noun)\n  object: a {b|c}\n    wrong: A b.\n", 3, "mark its correction"),
    ],
)
def test_a_faulty_entry_is_refused_with_its_line(text, line, cause):
    with pytest.raises(AlekError, match=rf"mine.txt, line {line}: .*{cause}"):
        list(read_entries(text, "mine.txt", english.notation()))
