"""A flag's suggestions, evidence and examples in words."""

from typing import Any

from alek.flag import Flag
from alek.outputs.results import counted

_EXAMPLES, _TAG_NAMES = "examples", "ngram"


def fixes(flag: Flag) -> list[str]:
    return [suggestion or "(delete)" for suggestion in flag.suggestions]


def advice(flag: Flag) -> str:
    """The suggestions as a line, worded by how sure the first is. Empty without any."""
    return f"{'Perhaps' if flag.fix_is_guess else 'Try'}: {' | '.join(fixes(flag))}" if flag.suggestions else ""


def confidences(flag: Flag) -> str:
    of_fix = "" if flag.fix_confidence is None else f", of the fix {flag.fix_confidence:.2f}"
    return f"confidence {flag.confidence:.2f}{of_fix}"


def _known_mistake(found: dict[str, Any]) -> str:
    said = f'a known mistake of "{found["word"]}" ({found["slot"]})'
    if "wrong_uses" not in found or "right_uses" not in found:
        return said
    wrong, right = _shown(found["wrong_uses"]), _shown(found["right_uses"])
    return f"{said}; uses in edited text: {wrong} like this, {right} as corrected"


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
    kept = {check: _said(check, found, tags) for check, found in flag.evidence.items() if check != _EXAMPLES}
    return [f"{check}: {said}" if said else check for check, said in kept.items()]


def _said(check: str, found: dict[str, Any], tags: bool) -> str:
    if check == "mistakes" and found.keys() >= {"word", "slot"}:
        notation = {name: found.get(name) for name in ("pattern", "needed_odds") if tags}
        return "; ".join(filter(None, [_known_mistake(found), _pairs(notation)]))
    return _pairs({name: value for name, value in found.items() if tags or name != _TAG_NAMES})


def wordings(flag: Flag) -> list[tuple[str, list[str]]]:
    """Each wording with its count, and its corpus sentences or else the commonest phrases around it."""
    return [
        (
            f'"{wording["phrase"]}"' + (f": {frequency}" if (frequency := _frequency(wording)) else ""),
            wording["sentences"] or [f"{one['phrase']} ({one['count']:,})" for one in wording.get("phrases", ())],
        )
        for wording in flag.evidence.get(_EXAMPLES, {}).get("wordings", ())
    ]


def _frequency(wording: dict[str, Any]) -> str:
    """A program may send flags whose wordings have only a count."""
    if "frequency" in wording:
        return str(wording["frequency"])
    if wording["count"] is None:
        return "rare or unseen in edited text"
    return f"{counted(wording['count'], 'time')} in edited text"
