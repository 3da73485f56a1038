import io
from dataclasses import replace

import pytest

import alek
from alek.study.audit import view
from alek.study.audit.repeated import repeated_errors
from alek.study.audit.report import audit
from tests.marked import marked


def repeated(*sources, **options):
    essays, flags = zip(*map(marked, sources), strict=True)
    return repeated_errors(essays, flags, **options)


@pytest.mark.parametrize(
    ("one", "other", "name"),
    [
        ("Take one {in|on|preposition} Monday.", "We met {at|on|preposition} Friday.", "on + a day"),
        ("I can go {on|in|preposition} July.", "She left {at|in|preposition} March.", "in + a month"),
        ("It depends {of|on|preposition} you.", "We depended {from|on|preposition} them.", "depend + on"),
        ("We discussed {about||preposition} it.", "Discuss {on||preposition} the plan.", "discuss + no preposition"),
        (
            "I look forward to {hear|hearing|verb-form} from you.",
            "We are looking forward to {see|seeing|verb-form} it.",
            "look forward to + -ing",
        ),
        (
            "I suggest {to go|going|verb-form} home.",
            "He suggested {me to|that I|verb-form} go home.",
            "suggest + -ing or + that + a clause",
        ),
        (
            "He {go|goes|agreement} out.",
            "It {make|makes|agreement} sense.",
            "he, she, it or one thing + a verb with -s",
        ),
        ("Then he {give|gave|tense} it.", "Last year I {visit|visited|tense} her.", "the past tense, for what is over"),
        ("I can {swimming|swim|verb-form}.", "We must {went|go|verb-form}.", "can, must, will + the base form"),
        (
            "The {accomodation|accommodation|spelling} is good.",
            "{ACOMMODATION|ACCOMMODATION|spelling} IS VERY DEAR IN THIS TOWN.",
            'the spelling of "accommodation"',
        ),
        ("It is {realy|really|spelling} so.", "A {suny|sunny|spelling} day.", "spelling: single or double letters"),
        ("Two {advices|advice|noun-number}.", "His {advices|advice|noun-number}.", '"advice" has no plural'),
        ("So {i|I|capitalization} went.", "Now {i|I|capitalization} know.", 'a capital for "I"'),
        ("Her {make up|make-up|punctuation}.", "My {make up|make-up|punctuation}.", '"make-up", not "make up"'),
    ],
)
def test_one_error_in_different_words_has_one_name(one, other, name):
    assert [(entry.name, entry.writers) for entry in repeated(one, other)] == [(name, 2)]


def test_writers_rank_the_errors_and_one_writers_habit_is_none():
    habit, day, verb = (
        "So {i|I|capitalization} go. " * 9,
        "Come {in|on|preposition} Monday. ",
        "He {go|goes|agreement}. ",
    )
    found = repeated(habit + day, day + verb * 5, day + verb)
    assert [(one.kind, one.writers, len(one.occurrences)) for one in found] == [
        ("preposition", 3, 3),
        ("agreement", 2, 6),
    ]
    assert repeated(day, day, writers=["ana", "ana"]) == []


def test_a_fix_that_is_most_likely_wrong_names_nothing():
    essay, (flag,) = marked("Come {in|on|preposition} Monday.")
    assert repeated_errors([essay] * 2, [[replace(flag, fix_confidence=0.2)]] * 2) == []


def audited(*sources, words=()):
    essays, flags = zip(*map(marked, sources), strict=True)
    result = audit(essays, alek.load(words=words), flags)
    view.write_text(result, out := io.StringIO())
    return result, out.getvalue()


def test_an_audit_leads_with_them_and_counts_only_flagged_uses():
    result, shown = audited(
        "Come {in|on|preposition} Monday.", "Go {in|on|preposition} Friday.", "I believe in Sunday."
    )
    (entry,) = result["repeated"]
    assert [(line["file"], line["start"], line["end"]) for line in entry["lines"]] == [
        ("essay.txt", 5, 7),
        ("essay.txt", 3, 5),
    ]
    assert shown.index("on + a day: 2 writers") < shown.index("Misused words")
    assert "on + a day" in view.html(result)


def test_an_audit_takes_function_words_and_phrases():
    sources = [
        "Despite {of||preposition} it, I look forward to it.",
        "He {go|goes|agreement} despite {of||preposition} me.",
    ]
    result, shown = audited(*sources, "He {go|goes|agreement}, despite you.", words=["despite", "look forward"])
    assert [(one["word"], one["uses"], one["misuses"]) for one in result["chosen"]] == [
        ("despite", 3, 2),
        ("look forward", 1, 0),
    ]
    assert [one["name"] for one in result["repeated"]] == ["despite + no preposition"]
    assert "despite: 3 uses by 3 writers; 2 flagged" in shown
