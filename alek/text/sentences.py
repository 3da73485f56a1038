"""Sentence splitting that survives missing spaces, missing capitals and hard-wrapped lines."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from alek.base.arrays import Array, bounds_of
from alek.text.batch import Batch
from alek.text.tokens import PICTURES, intern, normal_form, straighten, tokenize

LONGEST_SENTENCE = 160
_NARROWEST_WRAP, _NARROW_WRAP, _USUAL_WRAP, _WIDEST_WRAP = 16, 36, 72, 200
_CARRIED_SHARE = 0.3
"""A text is taken for a narrow column only if this share of its lines begin with a small letter."""
_FILE_TYPES = "doc docx odt rtf txt pdf xls xlsx csv ppt pptx jpg jpeg png gif heic mp3 mp4 wav mov zip html htm py exe"
_OPENERS = "the a an this that these it he she we they i you there but however in if when so my"
_SHORTENINGS = """
    al approx appt assn assoc asst ave blvd bros cf chs cit corp dept eds eg eq esp et excl ext govt hrs ibid ie incl
    intl mgr mins misc pp resp sq tbsp tel tsp univ viz vols yrs
"""
"""Abbreviations that are too rare for the splitter to have learned."""
_BEFORE_NUMBERS = """
    p ch chap no nos fig figs vol para sec art ed ex min max ca c tab jan feb mar apr jun jul aug sep sept oct nov dec
"""
_AFTER_NUMBERS = "min sec hr lb lbs oz ft yd mi km kg cm mm ml mg"
"""These are abbreviations only beside a number, and a sentence may end with the second kind."""
_WITH_CAPITAL = (
    "mon tue tues wed thu thur thurs fri sat sun jan feb mar apr aug sep sept oct nov dec rd ln mt ltd inc co"
)
"""These are abbreviations where they have a capital and the next word has none."""
_SEPARATOR = "\n\n"


@dataclass(eq=False)
class Passage:
    """Several texts as one batch, with each token's place in its own text."""

    batch: Batch
    text_ids: Array
    starts: Array
    ends: Array
    shouted: Array
    """The token's sentence was written in capitals; the batch holds it in lower case."""
    cut: Array
    """The token stands beside a break that was forced into an endless sentence."""
    opens_line: Array
    """The token opens both a line and a sentence."""
    shortened: Array
    """The token is an abbreviation, and its span takes in its stop."""
    opens_paragraph: Array
    """The line break before the token is no mere wrapping."""


def split(texts: Sequence[str], abbreviations: frozenset[str]) -> Passage:
    joined = straighten(_SEPARATOR.join([*texts, ""]))
    text_starts = bounds_of(np.array([len(text) + len(_SEPARATOR) for text in texts], np.int64))
    tokens, starts, ends = tokenize(joined)
    types, type_ids = intern(tokens)
    flat = _one_sentence([normal_form(name) for name in types], type_ids, starts, ends)

    own_stop = flat.among(".") & flat.glued & flat.shift(_shortened(flat, abbreviations), -1)
    dotted = flat.shift(own_stop, 1) | flat.by_type(lambda name: name[-1] == "." and name[0].isalpha(), bool)
    keep = ~own_stop
    shortened = flat.shift(own_stop, 1)[keep]
    starts, ends = starts[keep], ends[keep] + shortened
    flat = _one_sentence(flat.types, type_ids[keep], starts, ends)

    begins = _after_stop(flat) | (flat.shift(dotted[keep], -1) & flat.capitalized & flat.among(_OPENERS))
    newlines = np.flatnonzero(np.frombuffer(joined.encode("utf-32-le", "surrogatepass"), np.uint32) == 10)
    opens_paragraph = _after_line_break(flat, newlines, starts, ends, text_starts)
    begins |= opens_paragraph
    begins |= _after_picture(joined, starts) & flat.capitalized & flat.among(_OPENERS)
    begins[:1] = True
    opens_line = begins & (np.diff(np.searchsorted(newlines, starts), prepend=-1) > 0)
    forced = _forced_breaks(flat, np.flatnonzero(begins))
    begins |= forced
    batch = Batch(flat.types, flat.type_ids, np.append(np.flatnonzero(begins), len(flat)), flat.glued)
    shouted = _shouted(batch)
    text_ids = np.searchsorted(text_starts, starts, side="right") - 1
    origin = text_starts[text_ids]
    cut = forced | flat.shift(forced, 1) | flat.shift(forced, -1) | flat.shift(forced, 2)
    starts, ends = starts - origin, ends - origin
    return Passage(
        _calmed(batch, shouted), text_ids, starts, ends, shouted, cut, opens_line, shortened, opens_paragraph
    )


def _one_sentence(types: list[str], type_ids: Array, starts: Array, ends: Array) -> Batch:
    return Batch(types, type_ids, np.array([0, len(type_ids)]), starts == np.append(-1, ends)[:-1])


def _is_initial(name: str) -> bool:
    return len(name) == 1 and name.isupper() and name != "I"


def _shortened(flat: Batch, abbreviations: frozenset[str]) -> Array:
    """Tokens whose stop, if one follows, belongs to them."""
    number = flat.by_type(lambda name: name[0].isdigit(), bool)
    shortened = flat.among(abbreviations) | flat.among(_SHORTENINGS) | flat.by_type(_is_initial, bool)
    shortened |= flat.among(_BEFORE_NUMBERS) & flat.shift(number, 2)
    shortened |= flat.among(_WITH_CAPITAL) & flat.capitalized & flat.shift(flat.alphabetic & ~flat.capitalized, 2)
    return np.asarray(
        shortened | flat.among(_AFTER_NUMBERS) & flat.shift(number, -1) & ~flat.shift(flat.capitalized, 2)
    )


def in_file_name(batch: Batch) -> Array:
    """The ending of a name such as "essay.docx"."""
    return np.asarray(batch.among(_FILE_TYPES) & batch.glued & batch.shift(batch.among(".") & batch.glued, -1))


def _in_doi(flat: Batch) -> Array:
    """From the prefix of a DOI, such as "10.1000/", to the next space."""
    prefix = flat.by_type(lambda name: name.startswith("10.") and len(name) > 6, bool) & flat.shift(flat.among("/"), 1)
    return np.asarray(flat.previous(prefix) >= np.maximum(flat.previous(~flat.glued), 0)) & flat.glued


def _after_stop(flat: Batch) -> Array:
    stop = flat.among(".") | flat.by_type(lambda name: name[0] in "!?", bool)
    before_digits = flat.shift(flat.by_type(lambda name: name[0].isdigit(), bool) & flat.glued, 1)
    stop &= ~(before_digits & ~(flat.glued & flat.shift(flat.alphabetic, -1)))  # "p < .05"
    stop &= ~flat.shift(in_file_name(flat) | _in_doi(flat), 1)
    trailing = flat.by_type(lambda name: name[:2] in ("..", "…"), bool)
    closer = flat.among("\" ' ) ] »") & flat.glued
    closed = closer & flat.shift(stop, -1)
    closed |= closer & flat.shift(closed, -1)
    plain = flat.shift(stop, -1) & ~closed & ~stop & ~trailing & ~flat.among(", ; :")
    # After a quoted question or three dots, a small letter carries the sentence on.
    hesitant = flat.shift(closed | trailing, -1) & ~closed & (flat.capitalized | (flat.among('"') & ~flat.glued))
    return np.asarray(plain | hesitant)


def _is_column(flat: Batch, starts: Array, text_starts: Array, owner: Array, small: Array) -> Array:
    """For each text, whether it has sentences that run on over its lines. `owner` and `small` describe its lines."""
    size = len(text_starts)
    stops = np.bincount(np.searchsorted(text_starts, starts[flat.among(". ? !")], side="right") - 1, minlength=size)
    return np.asarray((stops > 0) & (np.bincount(owner, small, size) > _CARRIED_SHARE * np.bincount(owner, None, size)))


def _after_line_break(flat: Batch, newlines: Array, starts: Array, ends: Array, text_starts: Array) -> Array:
    """A line break ends a sentence unless the next word would not have fitted on the line."""
    line = np.searchsorted(newlines, starts)
    skipped = np.diff(line, prepend=0)
    first = np.flatnonzero(skipped > 0)
    first = first[first > 0]
    width = ends[first - 1] - np.append(-1, newlines)[line[first - 1]] - 1
    owner = np.searchsorted(text_starts, starts[first - 1], side="right") - 1
    small = flat.by_type(lambda name: name[0].islower(), bool)[first]
    margin = np.where(_is_column(flat, starts, text_starts, owner, small), _NARROWEST_WRAP, _NARROW_WRAP)
    np.maximum.at(margin, owner, np.minimum(width, _USUAL_WRAP))
    spaced = np.append(np.flatnonzero(~flat.glued), len(flat))
    next_word = ends[spaced[np.searchsorted(spaced, first, side="right")] - 1] - starts[first]
    full = (width + 1 + next_word > 0.85 * margin[owner]) & (width <= _WIDEST_WRAP)
    carried = small & (2 * width > margin[owner])
    begins = np.zeros(len(flat), bool)
    begins[first] = (skipped[first] > 1) | ~(full | carried)
    return begins


def _after_picture(text: str, starts: Array) -> Array:
    """An emoji often stands for a full stop."""
    after = np.zeros(len(starts) + 1, bool)
    after[np.searchsorted(starts, [] if text.isascii() else [found.start() for found in PICTURES.finditer(text)])] = (
        True
    )
    return after[:-1]


def _forced_breaks(flat: Batch, firsts: Array) -> Array:
    forced = np.zeros(len(flat), bool)
    lasts = np.append(firsts[1:], len(flat))[: len(firsts)]
    endless = lasts - firsts > LONGEST_SENTENCE
    if endless.any():
        joints = flat.shift(flat.among(", ; :"), -1) * 4 + flat.among("and but because so") * 2 + ~flat.glued
        for first, last in zip(firsts[endless].tolist(), lasts[endless].tolist(), strict=True):
            while last - first > LONGEST_SENTENCE:
                first += LONGEST_SENTENCE // 3
                first += int(joints[first : first + LONGEST_SENTENCE // 3].argmax())
                forced[first] = True
    return forced


def _shouted(batch: Batch) -> Array:
    def per_sentence(mask: Array) -> Array:
        return np.bincount(batch.sentence_ids[mask], minlength=len(batch.lengths))

    loud = per_sentence(batch.by_type(lambda name: len(name) > 1 and name.isupper(), bool))
    quiet = per_sentence(batch.by_type(lambda name: name != name.upper(), bool))
    return np.asarray(((loud >= 2) & (loud > 2 * quiet))[batch.sentence_ids])


def _calmed(batch: Batch, shouted: Array) -> Batch:
    places = np.flatnonzero(shouted)
    if not len(places):
        return batch
    words = [batch.word(at) for at in places.tolist()]
    opening = (batch.position[places] == 0).tolist()
    calm = [word.capitalize() if first or word == "i" else word for word, first in zip(words, opening, strict=True)]
    types, renamed = intern(batch.types + calm)
    type_ids = renamed[batch.type_ids]
    type_ids[places] = renamed[len(batch.types) :]
    return Batch(types, type_ids, batch.bounds, batch.glued)
