"""What a user can choose about a scan."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields

from alek.errors import AlekError
from alek.flag import KINDS

METHODS = ("paper", "standard", "deep")
SENSITIVITIES = ("strict", "balanced", "thorough")
# Each is a module of `checks`. Where two propose one fix, the earlier words the message.
CHECKS = {
    "spelling": "misspelled words",
    "capitals": "missing capital letters",
    "network": "the small context network",
    "encoder": "the pretrained encoder (needs the deep extra)",
    "lookalikes": "real words mistaken for others that look or sound like them",
    "articles": "a or an, by the next sound",
    "alek": "mutual information, chi-square and templates",
    "classifiers": "articles, prepositions, gerund or infinitive, auxiliaries",
    "rules": "verb groups, agreement, noun number, word form and word order",
    "mistakes": "the known mistakes of single words and phrases",
    "collocations": "verb-noun and adjective-noun pairs",
    "profiles": "a word's number, article, preposition and complement, against its own counts",
    "queries": "determiners, by length-weighted phrase counts",
}


@dataclass(frozen=True)
class Thresholds:
    """ALEK's cut-offs. The first five defaults are the paper's."""

    general: float = -3.60
    specific: float = -5.00
    chi_square: float = 12.82
    effect_size: float = 0.30
    seen: float = 2
    template: float = 0.005


@dataclass(frozen=True)
class Settings:
    db: str | None = None
    method: str = "standard"
    sensitivity: str = "balanced"
    only: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    allow: tuple[str, ...] = ()
    """Words and phrases that are never flagged."""
    words: tuple[str, ...] = ()
    checks: tuple[str, ...] = ()
    """Checks to run beside the method's own."""
    without: tuple[str, ...] = ()
    l1: str | None = None
    examples: bool = False
    encoder: str | None = None
    adapter: str | None = None
    threads: int | None = None
    thresholds: Mapping[str, float] = field(default_factory=dict)
    corpus_alone: bool = False
    """The counts of the user's corpus take the place of the bundled ones, and do not add to them."""
    rules: tuple[str, ...] = ()
    """Files with the user's own word mistakes and rules."""
    network: str | None = None
    """A small network from `alek train`, in place of the bundled one."""

    def __post_init__(self) -> None:
        for name in ("only", "ignore", "allow", "words", "checks", "without"):
            value = getattr(self, name)
            object.__setattr__(self, name, (value,) if isinstance(value, str) else tuple(value))
        files = [self.rules] if isinstance(self.rules, str | os.PathLike) else self.rules
        object.__setattr__(self, "rules", tuple(map(os.fspath, files)))
        object.__setattr__(self, "network", self.network and os.fspath(self.network))
        require_known("method", [self.method], METHODS)
        require_known("sensitivity", [self.sensitivity], SENSITIVITIES)
        require_known("kind", self.only + self.ignore, KINDS)
        require_known("check", self.checks + self.without, CHECKS)
        require_known("threshold", self.thresholds, [one.name for one in fields(Thresholds)])

    def __hash__(self) -> int:
        return hash(repr(self))


def require_known(what: str, given: Iterable[str], known: Iterable[str]) -> None:
    known = list(known)
    for name in given:
        if name not in known:
            raise AlekError(f"unknown {what} {name!r}; choose from {', '.join(known)}.")
