"""An assessment for people, as text or as a page, and as a table for a spreadsheet."""

from collections.abc import Iterator
from typing import Any, TextIO

from alek.outputs.parts.cells import row_writer
from alek.outputs.parts.lines import fix, short_line
from alek.outputs.results import counted
from alek.study import display
from alek.study.assessment.figures import FEWEST_MISUSING
from alek.study.assessment.grid import MISUSED, RIGHT
from alek.study.display import Table
from alek.text.printable import printable

Entry = dict[str, Any]
CAUTION = (
    '"Right" means that no flag concerns the word. A word that was left out, such as a missing "the", is not counted. '
    "alek misses more misuses than it finds, and some flags are wrong, so read the lines before you judge a writer."
)
_COLUMNS = "file essay title score word uses misuses verdict".split()
_WIDTH = 100
_ALL = "all words"


def rows_of(result: Entry) -> list[list[Entry]]:
    size = len(result["words"])
    return [result["cells"][at : at + size] for at in range(0, len(result["cells"]), size)]


def summary(result: Entry) -> str:
    total = result["all"]
    sizes = f"{counted(result['essays'], 'essay')}, {counted(len(result['words']), 'word')}"
    return f"{sizes}: {counted(total['uses'], 'use')}, {total['misuses']:,} of them misused."


def cell_label(cell: Entry) -> str:
    if cell["verdict"] == MISUSED:
        return f"misused {cell['misuses']}/{cell['uses']}"
    return f"right {cell['uses']}" if cell["verdict"] == RIGHT else "-"


def _rate(own: Entry) -> str:
    return display.shown(own["misuse_rate"], own["misuse_rate_interval"], 2)


def tables(result: Entry) -> Iterator[Table]:
    """The figures alone: for each word and for all, and by band where there are scores."""
    named = [(one["word"], one) for one in result["words"]]
    named += [(_ALL, result["all"])] * (len(named) > 1)
    sizes = [(name, [*own["verdicts"].values(), own["uses"], own["misuses"]], own) for name, own in named]
    yield Table(
        "By word",
        ["Word", "Unused", "Right", "Misused", "Uses", "Misuses", "Misuses per use"],
        [[name, *(f"{size:,}" for size in counts), _rate(own)] for name, counts, own in sizes],
        "The first three columns count essays. Intervals are 95%.",
    )
    if not result["scored"]:
        return
    used = [(name, own) for name, own in named if own["uses"]]
    if not used:
        return
    # A single band would only repeat the table above.
    if len(result["all"]["bands"]) > 1:
        yield _band_table(used)
    yield _correlation_table(used)


def _band_table(used: list[tuple[str, Entry]]) -> Table:
    return Table(
        "Misuses per use, by score band",
        ["Word", "Band", "Essays", "Using it", "Uses", "Misuses", "Misuses per use"],
        [
            [
                *("" if at else name, band["band"]),
                *(f"{band[size]:,}" for size in ("essays", "essays_using", "uses", "misuses")),
                _rate(band),
            ]
            for name, own in used
            for at, band in enumerate(own["bands"])
        ],
    )


def _correlation_table(used: list[tuple[str, Entry]]) -> Table:
    return Table(
        "Spearman's correlation of misuses per use with the score",
        ["Word", "By essay", "By band"],
        [
            [
                name,
                display.shown(own["spearman"], own["spearman_interval"], 2),
                display.shown(own["band_spearman"], digits=2),
            ]
            for name, own in used
        ],
        "It is negative where better writers misuse the word less. Essays and bands without a use are left out. "
        "It needs three of them, and a misuse. A figure by essay without an interval may well be chance: too few "
        f"essays use the word, or fewer than {FEWEST_MISUSING} misuse it. Trust the figure by band no further.",
    )


def _grids(result: Entry) -> Iterator[Table]:
    """As many words side by side as a terminal has room for."""
    rows, words = rows_of(result), [one["word"] for one in result["words"]]
    room = _WIDTH - max(len(row[0]["title"]) for row in rows)
    at_once = max(room // (max(len("misused 1/1"), *map(len, words)) + 3), 1)
    for first in range(0, len(words), at_once):
        shown = slice(first, first + at_once)
        cells = [[row[0]["title"], *map(cell_label, row[shown])] for row in rows]
        key = '"misused 1/3" is one misuse in three uses, "right 2" is two uses, and "-" is none.'
        yield Table("Verdicts", ["Essay", *words[shown]], cells, key if shown.stop >= len(words) else "")


def _misuse_lines(result: Entry) -> Iterator[str]:
    for at, word in enumerate(result["words"]):
        if word["misuses"]:
            yield ""
            yield f'Misuses of "{word["word"]}"'
        for cell in result["cells"][at :: len(result["words"])]:
            yield from (
                f"    {short_line(line | {'title': cell['title']})}" for line in cell["lines"] if line["misuse"]
            )


def write_text(result: Entry, out: TextIO) -> None:
    display.write_text([summary(result), *_grids(result)], out)
    out.writelines(f"{printable(line)}\n" for line in [*_misuse_lines(result), ""])
    signature = [result["signature"]] if "signature" in result else []
    display.write_text([*tables(result), CAUTION, *result["notes"], *signature], out)


def write_csv(result: Entry, out: TextIO) -> None:
    """A row for each essay and word."""
    write = row_writer(out, [*_COLUMNS, "lines"])
    for cell in result["cells"]:
        lines = (
            f"{line['before']}[{line['text']}]{line['after']}" + (f" ({fix(line)})" if line["misuse"] else "")
            for line in cell["lines"]
        )
        write([*(cell[name] for name in _COLUMNS), " | ".join(lines)])


def _values(result: Entry) -> Entry:
    helpers = {"cell_label": cell_label, "fix": fix, "caution": CAUTION, "summary": summary(result)}
    return {"result": result, "rows": rows_of(result), "tables": list(tables(result)), **helpers}


def html(result: Entry, title: str = "Word assessment") -> str:
    """One page that holds all that it needs, and no script."""
    from alek.outputs.parts.pages import page

    return page("assessment.html", title=title, **_values(result))
