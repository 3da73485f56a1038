"""What every writer takes: essays with their flags."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

from alek.documents.document import Document, Unread
from alek.flag import Flag
from alek.text.printable import printable

Result = tuple[Document, list[Flag]]
_REACH, _LINE_REACH = 200, 70
_MOST_NAMED = 10


def word_count(text: str) -> int:
    return len(text.split())


def per_thousand(flags: int, words: int) -> float:
    return 1000 * flags / max(words, 1)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def label(document: Document) -> str:
    """The file, and the essay's id too where a file holds several."""
    if document.essay in (PurePath(document.file).stem, document.file):
        return document.file
    return f"{document.file}[{document.essay}]"


def distinct_titles(documents: list[Document]) -> list[str]:
    """The student's name or the essay's id, and more where two would be alike."""
    titles = Counter(document.title for document in documents)
    owners = Counter(document.student for document in documents)

    def name(document: Document) -> str:
        if titles[document.title] == 1:
            return document.title
        if document.student is None:
            return label(document)
        isdistinct_titlesake = document.student.id and owners[document.student] == 1
        return (
            f"{document.title} ({document.student.id if isdistinct_titlesake else document.essay.rpartition('/')[2]})"
        )

    return list(map(name, documents))


def surroundings(text: str, start: int, end: int, sentence: tuple[int, int], reach: int = _REACH) -> tuple[str, str]:
    """The sentence before and after a span, on one line, cut at a space where it runs past `reach` characters."""
    low, high = sentence if sentence[1] else (0, len(text))
    before, after = text[max(low, start - reach) : start], text[end : min(high, end + reach)]
    if start - low > reach:
        before = "... " + before.split(" ", 1)[-1]
    if high - end > reach:
        after = after.rsplit(" ", 1)[0] + " ..."
    # The added dots keep the spaces that touch the span.
    return " ".join(f"{before}.".split())[:-1], " ".join(f".{after}".split())[1:]


def concordance_line(
    document: Document, start: int, end: int, sentence: tuple[int, int], flag: Flag | None = None
) -> dict[str, Any]:
    """A span in its sentence, with the flag that bears on it, as the JSON of an audit or an assessment has it."""
    before, after = surroundings(document.text, start, end, sentence, _LINE_REACH)
    return {
        "file": document.file,
        "essay": document.essay,
        "title": document.title,
        "start": start,
        "end": end,
        "before": before,
        "text": " ".join(document.text[start:end].split()),
        "after": after,
        "flagged": flag.text if flag else None,
        "suggestion": flag.suggestions[0] if flag and flag.suggestions else None,
        "sure": bool(flag and flag.suggestions and not flag.fix_is_guess),
    }


@dataclass
class Tally:
    essays: int = 0
    words: int = 0
    kinds: Counter[str] = field(default_factory=Counter)
    unread: Sequence[Unread] = ()
    """The reader's own list, which grows as the results come."""
    partly_read: list[str] = field(default_factory=list)

    def watch(self, results: Iterable[Result]) -> Iterator[Result]:
        """Pass results on, counting them."""
        for document, flags in results:
            self.essays += 1
            self.words += word_count(document.text)
            self.kinds.update([flag.kind for flag in flags])
            if document.unread_parts:
                self.partly_read.append(document.title)
            yield document, flags

    def __str__(self) -> str:
        flags = self.kinds.total()
        scanned = f"in {counted(self.essays, 'essay')} of {counted(self.words, 'word')}"
        gaps = {"Not checked": [one.title for one in self.unread], "Only partly checked": self.partly_read}
        missed = "".join(f" {heading}: {_listed(names)}." for heading, names in gaps.items() if names)
        if not flags:
            # "No flags" would be taken for praise of what was never read.
            return f"Nothing was flagged {scanned}.{missed}" if missed else f"No flags {scanned}."
        kinds = ", ".join(f"{kind} {count:,}" for kind, count in self.kinds.most_common())
        rate = f"{per_thousand(flags, self.words):.1f} per 1,000"
        return f"{counted(flags, 'flag')} {scanned} ({rate}): {kinds}.{missed}"


def _listed(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return printable(", ".join(names[:_MOST_NAMED])) + more
