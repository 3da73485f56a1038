import numpy as np
import pytest

from alek.base.arrays import pack_strings
from alek.store import bundle
from alek.text.spelling import is_word, near_words
from alek.text.spelling.costs import letters_cost, sounds_of
from alek.text.spelling.speller import speller_of


@pytest.mark.parametrize(
    "words",
    [
        "colour color organise organize travelled traveled centre center neighbourly apologised fulfil fulfill",
        "selfie animalistic uncatalogued microplastics recode assignee timbrels",
        "unrecyclable ecotourists overwatered nanosensors",
    ],
    ids=["dialects", "rare", "derived"],
)
def test_right_words(analyzer, words):
    assert [word for word in words.split() if not is_word(word, analyzer.lexicon)] == []


@pytest.mark.parametrize(
    "pair",
    """recieve>receive goverment>government occured>occurred controled>controlled untill>until millenium>millennium
    hobies>hobbies nessesary>necessary buyed>bought womans>women unpolite>impolite hisself>himself
    hobbys>hobbies shoppings>shopping electronical>electronic successed>succeeded""".split(),
)
def test_misspellings(analyzer, pair):
    word, right = pair.split(">")
    assert not is_word(word, analyzer.lexicon)
    assert speller_of(analyzer.lexicon).corrections(word)[0].tokens == (right,)


def test_near_words_are_one_letter_away(analyzer):
    near = near_words("form", analyzer.lexicon)
    assert "from" in near and "form" not in near


def test_usual_slips_cost_less():
    doubling, vowel, other = (letters_cost(word, "letter") for word in ("leter", "litter", "lekter"))
    assert letters_cost("letter", "letter") == 0 < doubling < vowel < other


def test_sounds():
    assert sounds_of("physics\npassed\nwhole\nwrite") == sounds_of("fisiks\npast\nhole\nright")


def test_the_users_corpus_teaches_words_but_not_near_slips(analyzer):
    part, lexicon = bundle.load_part("lexicon"), analyzer.lexicon
    new = ["zorblet", "becuase"]
    for name in ("count", "small", "capital", "upper", "after_article"):
        part[name] = np.append(part[name], [0] * len(new))
    part["words"] = pack_strings(lexicon.words + new)
    part["own"] = np.append(np.zeros(len(lexicon.words), int), [3, 2])
    extended = lexicon.extended(part)
    assert (is_word("zorblet", lexicon), is_word("zorblet", extended)) == (False, True)
    assert not is_word("becuase", extended)
    large = lexicon.extended(part | {"own": part["count"]})
    assert not is_word("occured", large) and not large.taught[large.id("loose")]
    assert speller_of(extended).corrections("zorblett")[0].tokens == ("zorblet",)
