"""The checks by name, and which of them each method runs. A check's module is imported when it is first used."""

from importlib import import_module

from alek.checks.base import Check
from alek.settings import Settings, require_known

# In running order: spelling corrects the text for the rest, and the networks tell the others where to look.
CHECKS = {
    "spelling": "misspelled words",
    "network": "the small context network",
    "encoder": "the pretrained encoder (needs the deep extra)",
    "alek": "mutual information, chi-square and templates",
    "classifiers": "articles, prepositions, gerund or infinitive, auxiliaries",
    "rules": "verb groups, agreement, noun number, word form and word order",
    "collocations": "verb-noun and adjective-noun pairs",
    "queries": "determiners, by length-weighted phrase counts",
    "capitals": "missing capital letters",
}
_STANDARD = ("spelling", "network", "alek", "classifiers", "rules", "collocations", "capitals")
METHOD_CHECKS = {"paper": ("alek",), "standard": _STANDARD, "deep": (*_STANDARD, "encoder")}


def chosen_names(settings: Settings) -> list[str]:
    require_known("check", settings.checks + settings.without, CHECKS)
    wanted = {*METHOD_CHECKS[settings.method], *settings.checks} - {*settings.without}
    return [name for name in CHECKS if name in wanted]


def load_check(name: str) -> Check:
    check: Check = import_module(f"alek.checks.{name}").check
    return check
