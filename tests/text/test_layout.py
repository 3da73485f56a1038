import numpy as np
import pytest

from alek.text.layout import zones
from alek.text.sentences import split


def marked(analyzer, text, zone):
    passage = split([text], analyzer.abbreviations)
    return " ".join(passage.batch.tokens[at] for at in np.flatnonzero(getattr(zones(passage), zone)))


@pytest.mark.parametrize(
    ("text", "asides"),
    [
        ("Sleep helps (see Walker, 2017) a lot.", "( see Walker , 2017 )"),
        ("It is known [3, 4] that sleep helps.", "[ 3 , 4 ]"),
        ("Bring your child(ren) along.", "( ren )"),
        ("We need (i) time and (ii) money.", "( i ) ( ii )"),
        ("a) Come early.\nb) Bring food.", "a ) b )"),
        ("Act I has five scenes.", "I"),
        ("See my_essay.v2.docx, please.", ". v2 . docx"),
        ("It is at doi:10.1234/ab.cd.", ": 10.1234 / ab . cd"),
        ("In London I has a flat (I bought it in 2010).", ""),
    ],
)
def test_asides(analyzer, text, asides):
    assert marked(analyzer, text, "asides") == asides


@pytest.mark.parametrize(
    ("text", "fragments"),
    [
        ("Effect of noise\n\nNoise is bad.", "Effect of noise"),
        ("Dear Tom,\nI am well.\nBest wishes,\nAnna", "Dear Tom , Best wishes , Anna"),
        ("3 May 2025\n\nIt rained.", "3 May 2025"),
        ('We read "Lord of Flies" in class.', "Lord of Flies"),
        ("Why we should walk\n\nCars are loud.", "Why we should walk"),
        ("Bring these.\n- a warm hat\n- we has maps", "- a warm hat"),
        ("The sun is low,\nThe day is done,\nAnd we go home.", "The sun is low , The day is done , And we go home ."),
        ("Snow on hills\nLight on water\nBirds in flight", "Snow on hills Light on water Birds in flight"),
        ("My sister like football", ""),
        ("He go home\nShe like cats\nIt rained.", ""),
    ],
)
def test_fragments(analyzer, text, fragments):
    assert marked(analyzer, text, "fragments") == fragments


def test_zones_do_not_depend_on_other_texts(analyzer):
    texts = ["Causes of noise", "Cars are loud (Lee", "2019) and big.", "", "Best wishes,", "Anna"]
    together = zones(split(texts, analyzer.abbreviations))
    apart = [zones(split([text], analyzer.abbreviations)) for text in texts]
    assert [mask.tolist() for mask in together] == [
        np.concatenate(masks).tolist() for masks in zip(*apart, strict=True)
    ]


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("It costs ten, incl. tax. See fig. 3 too.", 2),
        ("It grew (p < .05) a lot.", 1),
        ("I said no. Then I left.", 2),
        ("It is 5 km. Cars go there.", 2),
    ],
)
def test_abbreviations_end_no_sentence(analyzer, text, sentences):
    assert len(split([text], analyzer.abbreviations).batch.lengths) == sentences
