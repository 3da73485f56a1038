from alek.outputs.parts.evidence import figures, wordings


def test_a_wording_shows_its_sentences_or_else_its_phrases(marked):
    common = [{"phrase": "he goes on", "count": 1200}]
    given = [
        {"phrase": "he go", "count": None, "sentences": [], "phrases": [], "frequency": ""},
        {"phrase": "he goes", "count": 9, "sentences": [], "phrases": common, "frequency": "9 times"},
        {"phrase": "he went", "count": 1, "sentences": ["He went home."]},
    ]
    _, [flag] = marked("He go.", ("go",), evidence={"examples": {"wordings": given}})
    assert wordings(flag) == [
        ('"he go"', []),
        ('"he goes": 9 times', ["he goes on (1,200)"]),
        ('"he went": 1 time in edited text', ["He went home."]),
    ]


def test_a_known_mistake_is_told_in_plain_words(marked):
    found = {"word": "depend", "slot": "preposition after", "pattern": "x", "wrong_uses": 2, "right_uses": 4100}
    _, [flag] = marked("It depends of it.", ("of", "on"), evidence={"mistakes": found})
    counts = "uses in edited text: 2 like this, 4,100 as corrected"
    assert figures(flag) == [f'mistakes: a known mistake of "depend" (preposition after); {counts}']
