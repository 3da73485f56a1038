"""Model-written sentences. [written|right] marks an error, and nothing else may be flagged."""

import re

import pytest

import alek

_ERROR = re.compile(r"\[([^]|]*)\|([^]]*)\]")
_SPELLING = r"""
[Unfortunatly|Unfortunately], it rained.
As a child, I [prefered|preferred] books to films.
We arrive on [Wenesday|Wednesday].
I study [alot|a lot] at night.
I [wont|won't] go there again.
She [dosen't|doesn't] like it.
We [did'nt|didn't] see it.
It [aint|ain't] fair.
They [havnt|haven't] come.
It [isent|isn't] true.
I [didint|didn't] go.
She [doesn|doesn't] like it.
We did it by [ourself|ourselves].
My friend Jolanta lives in Bydgoszcz.
We had to recode the answers.
We meet on [monday|Monday] and speak [english|English].
My birthday is in [march|March].
Dear Anna,\n\n[thank|Thank] you for your letter.
Then [i|I] watched [tv|TV] at home.
We do the [houseworks|housework] together.
They went on a long march through the hills.
"""
_LOOKALIKES = r"""
If you [loose|lose] your passport, go to the police.
These trousers are too loose for me.
Can you give me some [advise|advice] about hotels?
I put my [stuffs|stuff] in the bag.
There is no [prove|proof] of this theory.
I [past|passed] my driving test last week.
They helped us to [setup|set up] a small company.
I go to school by bus [everyday|every day].
They maybe might come, or maybe not.
The story [maybe|may be] true.
Phones are part of everyday life.
He [payed|paid] for the tickets.
Thanks for your help.\n\n[Your|Yours] faithfully,\nAnna Berg
That red bag is [my|mine].
"""
_ARTICLES = r"""
He is [a|an] FBI agent.
It is [an|a] NATO base.
He is [a|an] 11-year-old boy.
We won [a|an] $8 million prize.
Vitamin A is good for your eyes.
It was an historic day for us.
"""
_LAYOUT = r"""
Sleep improves memory (see Walker, 2017; Diekelmann & Born, 2010).
Several studies (Lee et al., 2020) [shows|show] that it helps.
The trip costs approx. fifty pounds, excl. meals.
Part I describes the problem, and Part II offers a solution.
See wonderfl.net or usflight.org.uk for [detales|details].
Write the name(s) of your teacher(s) below.
Effect of [polution|pollution]\n\nCars are the main cause.
Dear Mr Okonkwo,\n\nThank you for your reply.\n\nWith best regards\nZeynep Kaplanoglu
"""


@pytest.mark.parametrize(
    "case", [line for line in (_SPELLING + _LOOKALIKES + _ARTICLES + _LAYOUT).splitlines() if line]
)
def test_exactly_the_errors_are_repaired(checker, case):
    case = case.replace(r"\n", "\n")
    flags = checker.check(_ERROR.sub(r"\1", case))
    text = _ERROR.sub(r"\1", case)
    for flag in reversed(flags):
        text = text[: flag.start] + flag.suggestions[0] + text[flag.end :]
    assert text == _ERROR.sub(r"\2", case)


def test_an_index_is_no_pronoun():
    flags = alek.load(without=["network"]).check("The value of K i was high, so i stopped.")
    assert [flag.start for flag in flags if flag.kind == "capitalization"] == [30]


def misspelled(checker, text):
    return [flag.text for flag in checker.check(text) if flag.kind == "spelling"]


def test_a_repeated_word_is_respected_but_not_a_repeated_slip(checker):
    assert misspelled(checker, "We keep a zorblet at home.") == ["zorblet"]
    assert misspelled(checker, "We keep a zorblet at home. " * 3) == []
    assert misspelled(checker, "We stayed becouse it rained. " * 5) == ["becouse"] * 5


def test_another_essay_vouches_for_no_word(checker):
    texts = ["We keep a zorblet at home."] * 3
    assert [len(flags) for flags in checker.pipe(texts)] == [1, 1, 1]


@pytest.mark.parametrize("text", ["(Lee, 2020)", "1.", "- ", "a)\n\nb)", "n't", "a", "Your", "a $", "' a '"])
def test_scraps_get_no_flag(checker, text):
    assert [flag for flag in checker.check(text) if flag.confidence > 0.9] == []


@pytest.mark.parametrize(
    ("text", "kind"),
    [("It is an useful tool.", "determiner"), ("Follow you dreams.", "pronoun"), ("I can loss it.", "word-form")],
)
def test_a_lookalike_that_differs_only_in_grammar_is_explained_as_grammar(checker, text, kind):
    [flag] = checker.check(text)
    assert flag.kind == kind and "alike" not in flag.message
