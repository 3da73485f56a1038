"""Parting a run or a paragraph in two that are formatted alike."""

from copy import deepcopy
from typing import Any

from docx.oxml.ns import qn

_PROPERTIES = (qn("w:rPr"), qn("w:pPr"))
_SECTION, _ID = qn("w:sectPr"), qn("w:id")
_OF_THE_MARK = [qn(f"w:{name}") for name in ("ins", "del", "moveFrom", "moveTo")]


class Splitter:
    """For one file, in which every tracked change needs a number of its own."""

    def __init__(self, body: Any) -> None:
        numbers = body.xpath(".//@w:id")
        self._last_id = max((int(number) for number in numbers if number.isdecimal()), default=0)

    def split_before(self, element: Any) -> None:
        """What precedes the element in its run or paragraph moves to a new one."""
        holder = element.getparent()
        head = holder.makeelement(holder.tag)
        head.extend(self._copied(one) for one in holder if one.tag in _PROPERTIES)
        head.extend(reversed(preceding(element)))
        holder.addprevious(head)

    def _copied(self, properties: Any) -> Any:
        """The end of a section, and a tracked paragraph mark, belong to the paragraph's last part alone."""
        copy = deepcopy(properties)
        for one in list(copy.iter(_SECTION, *_OF_THE_MARK)):
            one.getparent().remove(one)
        for change in (one for one in copy.iter() if one.get(_ID) is not None):
            self._last_id += 1
            change.set(_ID, str(self._last_id))
        return copy


def preceding(element: Any) -> list[Any]:
    return [one for one in element.itersiblings(preceding=True) if one.tag not in _PROPERTIES]
