"""Every example in corpora/rules/."""

from collections import defaultdict

import numpy as np
import pytest

from alek.checks import rules
from alek.checks.base import Page
from alek.store import english
from alek.text.edits import apply
from alek.text.markup import sides
from alek.text.tokens import split_words

RULES = defaultdict(list)
for _entry in english.rules():
    RULES[_entry.headword].append(_entry)


def found_in(checker, text):
    batch = checker.model.analyzer.analyze([text]).batch
    follows_stop = (batch.position == 0) & (batch.sentence_ids > 0)
    page = Page(batch, checker.model, checker.settings, follows_stop, essay_ids=np.zeros(len(batch), int))
    return batch, list(rules.check(page))


def letters(tokens):
    return " ".join(split_words(" ".join(tokens)))[1:].replace(" i ", " I ")


def faults(checker, entry):
    for example in entry.wrong:
        written, corrected = sides(example)
        batch, findings = found_in(checker, written)
        own = [one for one in findings if one.evidence["rule"] == entry.headword]
        if entry.is_plain and not any(one.is_plain for one in own):
            yield f"{written} is no plain error"
        best = {one.at: one.edit for one in reversed(own)}
        repaired = apply(batch, sorted(best.values()))[0].tokens
        if letters(repaired) != letters(split_words(corrected)):
            yield f"{written} became {' '.join(repaired)}"
        yield from (f"{written} says {one.message}" for one in own if one.message and '""' in one.message)
    for text in [*entry.right, *(sides(example).corrected for example in entry.wrong)]:
        for one in found_in(checker, text)[1]:
            if one.is_plain or (one.evidence["rule"] == entry.headword and not entry.is_plain):
                yield f"{text} drew {one.evidence['rule']}"


@pytest.mark.parametrize("name", RULES)
def test_a_rule_repairs_its_wrong_examples_and_leaves_the_right_ones(checker, name):
    entries = RULES[name]
    assert all(entry.why and entry.wrong for entry in entries)
    assert sum(len(entry.wrong) for entry in entries) >= 3
    assert sum(len(entry.right) for entry in entries) >= 3
    assert [fault for entry in entries for fault in faults(checker, entry)] == []


def test_each_function_has_its_entry():
    assert sorted(entry.headword for entry in english.rules() if not entry.patterns) == sorted(rules.IN_CODE)


def test_the_sieve_loses_no_hit(checker):
    text = " ".join(sides(example).written for entry in english.rules() for example in entry.wrong + entry.right)
    batch = checker.model.analyzer.analyze([text]).batch
    page = Page(batch, checker.model, checker.settings, np.zeros(len(batch), bool))
    table = english.table_of_rules(page.lexicon)
    assert list(table.sifted_hits(page.reading)) == list(table.hits(page.reading)) != []
