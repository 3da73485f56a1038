"""A flag's suggestions, evidence and examples in words."""

from typing import Any

from alek.flag import Flag

_EXAMPLES, _TAG_NAMES = "examples", "ngram"


def fixes(flag: Flag) -> list[str]:
    return [suggestion or "(delete)" for suggestion in flag.suggestions]


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}"
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
    if isinstance(value, dict):
        return f"({_pairs(value)})"
    if isinstance(value, list | tuple):
        return " ".join(map(_shown, value))
    return str(value)


def _pairs(named: dict[str, Any]) -> str:
    return ", ".join(f"{name.replace('_', ' ')} {_shown(value)}" for name, value in named.items() if value is not None)


def figures(flag: Flag, tags: bool = False) -> list[str]:
    """One line for each check that fired."""
    kept = {
        check: _pairs({name: value for name, value in found.items() if tags or name != _TAG_NAMES})
        for check, found in flag.evidence.items()
        if check != _EXAMPLES
    }
    return [f"{check}: {pairs}" if pairs else check for check, pairs in kept.items()]


def wordings(flag: Flag) -> list[tuple[str, list[str]]]:
    """Each wording with its count, and its corpus sentences."""
    return [
        (f'"{wording["phrase"]}": {_times(wording["count"])}', wording["sentences"])
        for wording in flag.evidence.get(_EXAMPLES, {}).get("wordings", ())
    ]


def _times(count: int | None) -> str:
    if count is None:
        return "rare or unseen in edited text"
    return f"{count:,} time{'' if count == 1 else 's'} in edited text"
