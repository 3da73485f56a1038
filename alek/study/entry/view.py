"""An entry for people, as text or as a page."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import TextIO

from alek.outputs.results import counted
from alek.study import display
from alek.study.entry.lookup import BUNDLED, Entry
from alek.text.printable import printable

_WIDTH, _LABEL_WIDTH = 100, 24
NOTES = {
    "mistakes": "The sentences are made up. The counts are of each wrong and right pattern in the bundled corpus, "
    "where the words of a mistake sometimes stand together rightly.",
    "templates": "ALEK's templates. These are no advice: each is a longer pattern that excuses a pair of words that is "
    "otherwise rare here, so that the method `paper` does not flag it.",
}


def percent(share: float) -> str:
    return f"{share:.0%}" if share >= 0.01 else f"{share:.1%}"


def sizes(section: Entry) -> str:
    sentences = "" if section["sentences"] is None else f"{counted(section['sentences'], 'sentence')}, "
    return f"{sentences}{counted(section['uses'], 'use')} counted in {section['corpus']}"


def part_title(part: Entry, word: str) -> str:
    name = "" if part["word"] == word else f" {part['word']}"
    share = "" if not part["forms"] else f" ({part['share']:.0%} of the uses)"
    return f"{part['part_of_speech']}{name}{share}"


def collocates(group: Entry) -> str:
    return ", ".join(f"{one['word']} ({one['count']:,})" for one in group["words"])


def mistake_counts(mistake: Entry) -> str:
    if mistake["right_uses"] is None:
        return ""
    return f"wrong pattern {mistake['wrong_uses']:,}, right pattern {mistake['right_uses']:,}"


def excuse(one: Entry) -> str:
    return f'"{one["pair"]}" is excused in "{one["template"]}" ({one["share"]:.0%} of its uses)'


def sentence_source(section: Entry) -> str:
    """Sentences always come from the user's corpus, which needs saying only beside the bundled one's counts."""
    return "in your corpus: " if section["corpus"] == BUNDLED else ""


def _wrapped(text: str, indent: int, label: str = "") -> list[str]:
    first = " " * indent + (f"{label:<{_LABEL_WIDTH - 1}} " if label else "")
    # Lines break between the items of a list, not inside one.
    glued = text.replace(" (", "\0(")
    lines = textwrap.wrap(
        glued, _WIDTH, initial_indent=first, subsequent_indent=" " * len(first), break_on_hyphens=False
    )
    return [line.replace("\0", " ") for line in lines]


def _part_lines(part: Entry, section: Entry, word: str, templates: bool) -> Iterator[str]:
    forms = f": {', '.join(part['forms'])}" if len(part["forms"]) > 1 else ""
    yield from ["", f"  {part_title(part, word)}{forms}", *_wrapped(part["note"], 4)]
    width = max([_LABEL_WIDTH, *(len(row["pattern"]) for row in part["patterns"])])
    for row in part["patterns"]:
        phrase = f'"{row["phrase"]}"' if row["phrase"] else ""
        yield f"    {row['pattern']:<{width}} {percent(row['share']):>5}  {phrase}".rstrip()
        yield from _wrapped(sentence_source(section) + row["sentence"], 8) if row["sentence"] else ()
    yield from ["    Goes with"] if part["collocates"] else ()
    for group in part["collocates"]:
        yield from _wrapped(collocates(group), 6, group["relation"])
    if templates and part["templates"]:
        yield from [*_wrapped(NOTES["templates"], 4), *(f"      {excuse(one)}" for one in part["templates"])]


def _mistake_lines(mistakes: Sequence[Entry]) -> Iterator[str]:
    yield from ["", "  Common mistakes", *_wrapped(NOTES["mistakes"], 4)]
    for one in mistakes:
        remarks = " ".join(filter(None, [one["why"], mistake_counts(one) and f"({mistake_counts(one)})"]))
        yield from ["", f"    Wrong: {one['wrong']}", f"    Right: {one['right']}", *_wrapped(remarks, 11)]


def lines(entry: Entry, templates: bool = False) -> Iterator[str]:
    yield from [] if entry["corpora"] else [entry["word"]]
    for at, section in enumerate(entry["corpora"]):
        yield from [""] * bool(at) + [f"{entry['word']}: {sizes(section)}", *_wrapped(section["note"], 2)]
        for part in section["parts"]:
            yield from _part_lines(part, section, entry["word"], templates)
    if entry["phrases"]:
        yield from ["", f"  Common phrases in {BUNDLED}"]
        yield from (f"    {one['phrase']} ({one['count']:,})" for one in entry["phrases"])
    if entry["mistakes"]:
        yield from _mistake_lines(entry["mistakes"])
    if entry["examples"]:
        yield from ["", "  More sentences from your corpus"]
        yield from (line for sentence in entry["examples"] for line in _wrapped(sentence, 4))
    if entry["see_also"]:
        yield from ["", *_wrapped("See also: " + ", ".join(entry["see_also"]), 2)]
    yield ""


def html(entries: Sequence[Entry], templates: bool = False, query: str | None = None, problem: str = "") -> str:
    """One page that holds all that it needs, and no script. With a `query`, it is the server's, and can search."""
    from alek.outputs.parts.pages import page

    used = (percent, sizes, part_title, collocates, mistake_counts, excuse, sentence_source)
    helpers = {helper.__name__: helper for helper in used}
    return page(
        "entries.html", entries=entries, templates=templates, query=query, problem=problem, notes=NOTES, **helpers
    )


def write(entries: Sequence[Entry], out: TextIO, form: str = "terminal", templates: bool = False) -> None:
    if form == "json":
        display.write_json({"entries": entries}, out)
    elif form == "html":
        out.write(html(entries, templates))
    else:
        shown = [line for entry in entries for line in lines(entry, templates)]
        out.writelines(f"{printable(line)}\n" for line in [*shown, *filter(None, [entries[0]["how_to_index"]])])
