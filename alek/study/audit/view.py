"""An audit for people, as text or as a page, and as a table for a spreadsheet."""

from collections.abc import Iterator
from typing import Any, TextIO

from alek.outputs.parts.cells import row_writer
from alek.outputs.parts.lines import fix, short_line
from alek.outputs.results import counted
from alek.study import display
from alek.study.display import Table
from alek.text.printable import printable

Entry = dict[str, Any]
SHOWN = 20
NOTES = {
    "repeated": "Flagged errors that two writers or more share, those of the most writers first. "
    "Some flags are wrong, and a question mark after the word of a fix marks a guess.",
    "misused": "Patterns that more writers use than edited English would explain, and that the scan flags too. "
    "The strongest evidence comes first.",
    "trends": "Flagged patterns that are rare in edited English, pooled over all words. Each may be one writer's slip, "
    "and some flags are wrong.",
    "overused": "Words that the class leans on. This is a matter of style and of the kind of text, and no error.",
}
_WORD_COLUMNS = "word part_of_speech uses writers rate edited_uses edited_rate log_likelihood log_ratio".split()
_PATTERN_COLUMNS = """slot uses out_of writers flagged share edited_uses edited_out_of edited_share log_ratio chi_square
    effect_size evidence""".split()
_TOPIC_WORDS, _TEXT_LINES, _TEXT_PATTERNS, _REPEATED_LINES = 25, 2, 4, 5


def percent(share: float) -> str:
    return "never" if not share else "under 0.1%" if share < 0.001 else f"{share:.{1 if share < 0.1 else 0}%}"


def times(log_ratio: float) -> str:
    ratio = 2**log_ratio
    return f"{ratio:,.{0 if ratio >= 10 else 1 if ratio >= 0.1 else 2}f} times"


def summary(result: Entry) -> str:
    writers = "" if result["writers"] == result["essays"] else f" by {counted(result['writers'], 'writer')}"
    sizes = f"{counted(result['essays'], 'essay')}{writers}, {counted(result['words'], 'word')}"
    compared = f" {counted(result['comparisons'], 'pattern')} compared with edited English."
    return f"{sizes}.{compared if result['comparisons'] else ''}"


def nothing_misused(result: Entry) -> str:
    if result["writers"] < 2:
        return "An audit looks for what several writers share, and these essays have one. A scan shows each error."
    return "No word is misused in the same way by enough writers to rule out chance."


def nothing_repeated(result: Entry) -> str:
    return "An error needs two writers to be listed." if result["writers"] < 2 else "No two writers share an error."


def repeated_facts(entry: Entry) -> str:
    return f"{counted(entry['writers'], 'writer')}, {counted(len(entry['lines']), 'time')} [{entry['kind']}]"


def word_facts(entry: Entry) -> str:
    if not entry["uses"]:
        return "not used in these essays"
    facts = f"{counted(entry['uses'], 'use')} by {counted(entry['writers'], 'writer')}"
    if "misuses" in entry:
        return f"{facts}; {entry['misuses']:,} flagged"
    if not entry["edited_uses"]:
        return f"{facts}; the corpus has too few to compare"
    return f"{facts}; {times(entry['log_ratio'])} the edited rate (log-likelihood {entry['log_likelihood']:,.0f})"


def instead(pattern: Entry) -> str:
    return ", ".join(f"{other['pattern']} {percent(other['share'])}" for other in pattern["instead"])


def _pattern_lines(pattern: Entry, lines: int) -> Iterator[str]:
    own = f"{pattern['uses']:,} of {pattern['out_of']:,} ({percent(pattern['share'])})"
    writers = f"flagged in {counted(pattern['flagged_writers'], 'writer')}"
    yield f"    {pattern['pattern']}: {own}, {writers}; edited English: {percent(pattern['edited_share'])}"
    if pattern["instead"]:
        yield f"      edited English has: {instead(pattern)}"
    yield from (f"      {short_line(line)}" for line in pattern["lines"][:lines])


def _more(entries: list[Entry], top: int) -> list[str]:
    return [f"{len(entries) - top:,} more are not shown; raise --top."] if len(entries) > top else []


def _repeated_parts(result: Entry, top: int) -> Iterator[str | list[str]]:
    entries = result["repeated"]
    if entries or not result["chosen"]:
        yield f"What to teach next. {NOTES['repeated'] if entries else nothing_repeated(result)}"
    lines = []
    for rank, entry in enumerate(entries[:top], 1):
        lines.append(f"{rank:2}. {entry['name']}: {repeated_facts(entry)}")
        lines += [f"      {short_line(line)}" for line in entry["lines"][:_REPEATED_LINES]]
    if any(len(entry["lines"]) > _REPEATED_LINES for entry in entries[:top]):
        lines.append("The formats html and json have every line.")
    if entries:
        yield [*lines, *_more(entries, top)]


def _misused_lines(result: Entry, top: int) -> Iterator[str]:
    for rank, entry in enumerate(result["misused"][:top], 1):
        yield f"{rank:2}. {entry['word']}: {word_facts(entry)}"
        for pattern in entry["patterns"]:
            yield from _pattern_lines(pattern, _TEXT_LINES)
    yield from _more(result["misused"], top)


def _trend_lines(result: Entry) -> Iterator[str]:
    for trend in result["trends"]:
        yield f"  {trend['title']}: {counted(trend['writers'], 'writer')}, {counted(trend['words'], 'different word')}"
        for pattern in trend["patterns"][:_TEXT_PATTERNS]:
            yield f"    {pattern['pattern']} ({counted(pattern['writers'], 'writer')})"
            yield f"      {short_line(pattern['lines'][0])}"


def _overuse_table(result: Entry, top: int) -> Table:
    rows = [
        [
            *(entry["word"], f"{entry['uses']:,}", f"{entry['writers']:,}", f"{entry['rate']:.1f}"),
            *(f"{entry['edited_rate']:.1f}", f"{entry['log_likelihood']:,.0f}", f"{entry['log_ratio']:.1f}"),
        ]
        for entry in result["overused"][:top]
    ]
    header = ["Word", "Uses", "Writers", "Per 10,000", "Edited", "Log-likelihood", "Log ratio"]
    return Table("Over-used words", header, rows, " ".join([NOTES["overused"], *_more(result["overused"], top)]))


def topic(result: Entry) -> str:
    words, hidden = result["topic"][:_TOPIC_WORDS], len(result["topic"]) - _TOPIC_WORDS
    return f"Set aside as the topic: {', '.join(words)}" + (f" and {hidden:,} more." if hidden > 0 else ".")


def _chosen_parts(entry: Entry, top: int) -> Iterator[Table | str | list[str]]:
    yield f"{entry['word']}: {word_facts(entry)}"
    patterns = entry["patterns"][:top]
    if patterns:
        rows = [
            [
                *(one["pattern"], f"{one['uses']:,} of {one['out_of']:,}", f"{one['writers']:,}"),
                *(percent(one["share"]), percent(one["edited_share"]), f"{one['flagged']:,}"),
                "misuse" if one["misuse"] else "",
            ]
            for one in patterns
        ]
        header = ["Pattern", "Uses", "Writers", "Class", "Edited", "Flagged", ""]
        yield Table("Patterns", header, rows, " ".join(_more(entry["patterns"], top)), prose=True)
    elif entry.get("part_of_speech"):
        yield "Edited text has too few uses of it to compare patterns."
    yield from (list(_pattern_lines(one, len(one["lines"]))) for one in patterns if one["lines"])
    if entry["lines"]:
        yield ["In the essays", *(f"    {short_line(line)}" for line in entry["lines"])]


def _list_parts(result: Entry, top: int) -> Iterator[Table | str | list[str]]:
    yield f"Misused words. {NOTES['misused'] if result['misused'] else nothing_misused(result)}"
    if result["misused"]:
        yield list(_misused_lines(result, top))
    if result["trends"]:
        yield f"Kinds of trouble. {NOTES['trends']}"
        yield list(_trend_lines(result))
    if result["overused"]:
        yield _overuse_table(result, top)
    if result["topic"]:
        yield topic(result)


def write_text(result: Entry, out: TextIO, top: int = SHOWN) -> None:
    chosen = [part for entry in result["chosen"] for part in _chosen_parts(entry, top)]
    for part in [summary(result), *_repeated_parts(result, top), *(chosen or _list_parts(result, top))]:
        if isinstance(part, list):
            out.writelines(f"{printable(line)}\n" for line in part)
        else:
            display.write_text([part], out)
        out.write("\n")
    display.write_text([result["signature"]], out)


def write_csv(result: Entry, out: TextIO) -> None:
    """A row for each pattern of the misused or chosen words, and then one for each other word."""
    header = [
        "list",
        *_WORD_COLUMNS,
        "pattern",
        *(f"pattern_{name}" for name in _PATTERN_COLUMNS),
        "instead",
        "example",
    ]
    write = row_writer(out, header)
    lists = dict.fromkeys(result["topic"], "topic") | {entry["word"]: "overused" for entry in result["overused"]}
    detailed = {entry["word"]: entry for entry in result["chosen"] or result["misused"] if entry["patterns"]}
    for word, entry in detailed.items():
        for pattern in entry["patterns"]:
            example = "".join(f"{one['before']}{one['text']}{one['after']}" for one in pattern["lines"][:1])
            figures = [pattern["pattern"], *(pattern[name] for name in _PATTERN_COLUMNS), instead(pattern), example]
            listed = "misused" if pattern["misuse"] else lists.get(word, "")
            write([listed, *(entry[name] for name in _WORD_COLUMNS), *figures])
    for entry in result["vocabulary"]:
        if entry["word"] not in detailed:
            cells = [lists.get(entry["word"], ""), *(entry[name] for name in _WORD_COLUMNS)]
            write(cells + [""] * (len(header) - len(cells)))
    for entry in result["chosen"]:
        if "misuses" in entry:
            write(entry.get(name, "") for name in header)


def html(result: Entry, top: int = SHOWN) -> str:
    """One page that holds all that it needs, and no script."""
    from alek.outputs.parts.pages import page

    helpers = (percent, times, word_facts, repeated_facts, instead, fix)
    return page(
        "audit.html",
        **{helper.__name__: helper for helper in helpers},
        result=result,
        top=top,
        notes=NOTES,
        summary=summary(result),
        nothing_repeated=nothing_repeated(result),
        nothing_misused=nothing_misused(result),
        topic=topic(result),
    )
