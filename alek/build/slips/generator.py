"""Put slips into edited text, and label each token with the edit that repairs it."""

from dataclasses import dataclass

import numpy as np

from alek.base.arrays import Array, bounds_of
from alek.build.slips import mechanics, nouns, prepositions, verbs, words
from alek.build.slips.scene import Scene, Slip
from alek.counts.fluency import gains
from alek.counts.pooled import Ngrams
from alek.models.context import time_frame
from alek.text.batch import Batch
from alek.text.edits import Edit
from alek.text.lexicon import Lexicon
from alek.text.tokens import CLINGING, intern

MAKERS = [*nouns.MAKERS, *prepositions.MAKERS, *verbs.MAKERS, *words.MAKERS, *mechanics.MAKERS]
KEEP = ""
_CARELESSNESS, _CARELESSNESS_ODDS = (0, 0.6, 1.1, 1.9), (0.14, 0.3, 0.36, 0.2)
_HIGHEST_CHANCE = 0.25
_JOINED_SHARE, _LONGEST_JOINED, _UNFINISHED_SHARE, _RENAMED_SHARE = 0.16, 42, 0.02, 0.5
_FRAMED_SHARE, _ALONE_SHARE, _CLOCK_SHARE = 0.04, 0.12, 0.7
_WORD_COST = 2.0
"""In nats. The n-gram model likes any text better for being shorter."""
_FRAMES = ['"_"', '"_"', '"_', '_"', "'_'", "'_", "_'", "(_)", "(_", "_)", "-_", "1 )_", "2_", "*_", "..._"]
# What stands between two sentences that become one, and the repair if that is an error.
_JOINTS = [
    *[((",",), "stop")] * 5,
    *[((), "insert:.")] * 2,
    *[(joint, KEEP) for joint in [("and",)] * 4 + [(",", "and"), ("but",), (",", "but"), ("because",), ("because",)]],
    *[(joint, KEEP) for joint in [("so",), (",", "so"), (";",)]],
]


@dataclass(eq=False)
class Lesson:
    """Text with slips in it."""

    batch: Batch
    labels: list[str]
    sound: Batch
    """The edited text that it was made from."""
    time_frames: Array


def corrupt(
    sound: Batch, lexicon: Lexicon, seed: int, time_frames: Array | None = None, judge: Ngrams | None = None
) -> Lesson:
    """`sound` is tagged, and holds neighbouring sentences side by side where it can.

    With a `judge`, a change that reads better than the original is not made.
    """
    if time_frames is None:
        time_frames = np.zeros((len(sound.lengths), time_frame.WIDTH), np.uint8)
    scene = Scene(sound, time_frames, lexicon, seed)
    free = ~sound.compounded
    slips, joined = _join_sentences(scene, free)
    carelessness = scene.arrays.choice(_CARELESSNESS, len(sound.lengths), p=_CARELESSNESS_ODDS)[sound.sentence_ids]
    doubtful: list[Edit] = []
    for number in scene.arrays.permutation(len(MAKERS)):
        maker = MAKERS[number]
        weights = maker.sites(scene) * 1.0
        chances = np.minimum(weights * (maker.rate * len(sound) / 1000 / max(weights.sum(), 1e-9)), _HIGHEST_CHANCE)
        for at in np.flatnonzero((scene.arrays.random(len(sound)) < chances * carelessness) & free).tolist():
            slip = maker.make(scene, at) if free[at] else None
            # The token after a gap carries its label, so it must stay as it is.
            reach = 0 if slip is None else max(slip.size + (not slip.tokens), 1)
            if slip and reach <= sound.remaining[at] + 1 and free[at : at + reach].all():
                free[at : at + reach] = False
                slips[at] = slip
                if maker.may_stay_right:
                    doubtful.append(Edit(at, slip.size, tuple(slip.tokens)))
    for at in _still_right(sound, doubtful, judge) if judge and doubtful else ():
        del slips[at]
    _vary(scene, free, slips)
    return _apply(scene, slips, joined)


def fair_gains(judge: Ngrams, sound: Batch, changes: list[Edit]) -> Array:
    """How much better each change reads than the edited text, with no credit for being shorter."""
    growth = np.array([len(change.tokens) - change.size for change in changes])
    return np.asarray(gains(judge, sound, changes) + _WORD_COST * growth.clip(max=0))


def _still_right(sound: Batch, changes: list[Edit], judge: Ngrams) -> list[int]:
    judged = zip(changes, fair_gains(judge, sound, changes).tolist(), strict=True)
    return [change.at for change, gain in judged if gain > 0]


def _uncapitalized(scene: Scene, at: int) -> str:
    keeps_capital = scene.word(at) == "i" or scene.lexicon.proper[scene.ids[at]] or scene.tag(at).startswith("NNP")
    return scene.tokens[at] if keeps_capital else scene.word(at)


def _join_sentences(scene: Scene, free: Array) -> tuple[dict[int, Slip], Array]:
    """Learners run sentences together, rightly and wrongly, more than editors do."""
    batch = scene.batch
    stops = batch.bounds[1:-1] - 1
    fits = (batch.lengths[:-1] + batch.lengths[1:] <= _LONGEST_JOINED) & (batch.lengths[1:] > 2)
    plain = scene.among(".")[stops] & (batch.alphabetic & ~scene.tagged("CC") & ~scene.among("so"))[stops + 1]
    joined = fits & plain & (scene.arrays.random(len(stops)) < _JOINED_SHARE)
    joined[1:] &= ~joined[:-1]
    slips = {}
    for at in stops[joined].tolist():
        joint, label = scene.random.choice(_JOINTS)
        capital = label and scene.random.random() < 0.15
        slips[at] = Slip(2, [*joint, scene.tokens[at + 1] if capital else _uncapitalized(scene, at + 1)], label)
        free[at : at + 2] = False
    return slips, joined


def _vary(scene: Scene, free: Array, slips: dict[int, Slip]) -> None:
    """Changes that are no errors: unfamiliar names, lines that end without a stop, quotation marks and list marks."""
    batch = scene.batch
    name = scene.tagged("NNP") & scene.lexicon.proper[scene.ids]
    alone = name & ~scene.after(scene.tagged("NNP DT IN")) & ~scene.before(scene.tagged("NNP"))
    names = np.flatnonzero(scene.lexicon.proper)
    for at in np.flatnonzero(alone & free & (scene.arrays.random(len(batch)) < _RENAMED_SHARE)).tolist():
        slips[at] = Slip(1, [scene.lexicon.words[scene.random.choice(names)].capitalize()], KEEP)
    _write_clock_times(scene, free, slips)
    last = (batch.remaining == 0) & (batch.position > 1) & scene.among(".") & free
    for at in np.flatnonzero(last & (scene.arrays.random(len(batch)) < _UNFINISHED_SHARE)).tolist():
        slips[at] = Slip(1, (), KEEP)
        free[at] = False
    firsts, lasts = batch.bounds[:-1], batch.bounds[1:] - 1
    framed = free[firsts] & free[lasts] & (firsts < lasts) & (scene.arrays.random(len(firsts)) < _FRAMED_SHARE)
    for first, last in zip(firsts[framed].tolist(), lasts[framed].tolist(), strict=True):
        if first not in slips:
            opener, closer = scene.random.choice(_FRAMES).split("_")
            slips[first] = Slip(1, [*opener.split(), scene.tokens[first]], KEEP)
            slips[last] = Slip(1, [scene.tokens[last], *closer.split()], KEEP)


def _write_clock_times(scene: Scene, free: Array, slips: dict[int, Slip]) -> None:
    """Edited text mostly spells the time of day out, and learners write it in figures."""
    hour = scene.tagged("CD") & scene.before(scene.among("o'clock p.m. a.m."))
    moment = scene.among("noon midnight dawn dusk sunset sunrise") & scene.after(scene.among("at until by from to"))
    free_hours = hour & free & scene.before(free)
    for at in np.flatnonzero((free_hours | moment & free) & (scene.arrays.random(len(free)) < _CLOCK_SHARE)).tolist():
        size = 1 + int(hour[at])
        slips[at] = Slip(size, [scene.choose("7:30 10:15 19:00 8.45")], KEEP)
        free[at : at + size] = False


def _apply(scene: Scene, slips: dict[int, Slip], joined: Array) -> Lesson:
    batch = scene.batch
    tokens: list[str] = []
    origins: list[int] = []
    marks: dict[int, str] = {}
    growth = np.zeros(len(batch.lengths), np.int64)
    source = list(scene.tokens)
    done = 0
    for at in sorted(slips):
        size, written, label = slips[at]
        tokens += source[done:at]
        origins += range(done, at)
        if label:
            marks[len(tokens)] = label
            if batch.position[at] == 0 and not written:
                source[at + size] = source[at + size][0].upper() + source[at + size][1:]
            elif batch.position[at] == 0 and not size:
                written, source[at] = [written[0].capitalize()], _uncapitalized(scene, at)
        tokens += written
        origins += [-1] * len(written)
        growth[batch.sentence_ids[at]] += len(written) - size
        done = at + size
    tokens += source[done:]
    origins += range(done, len(source))
    origin = np.array(origins, np.int64)
    bounds = bounds_of(batch.lengths + growth)[np.concatenate([[True], ~joined, [True]])]
    spoiled = Batch(*intern(tokens), bounds, batch.glued[origin] & (origin >= 0))
    spoiled.glued |= spoiled.among(CLINGING)
    labels = [KEEP] * len(tokens)
    for at, label in marks.items():
        labels[at] = label
    _match_articles(scene, spoiled, origin, labels)
    return Lesson(Batch(*intern(spoiled.tokens), bounds, spoiled.glued), labels, batch, _time_frames(scene, joined))


def _time_frames(scene: Scene, joined: Array) -> Array:
    """Those of the lesson's sentences. Some get none, as when a user checks a single sentence."""
    before, after = np.hsplit(scene.time_frames, 2)
    frames = np.hstack([before[np.append(True, ~joined)], after[np.append(~joined, True)]])
    frames[scene.arrays.random(len(frames)) < _ALONE_SHARE] = 0
    return frames


def _match_articles(scene: Scene, spoiled: Batch, origin: Array, labels: list[str]) -> None:
    """A stray "an" would give away the slip after it."""
    changed_next = (origin >= 0) & (spoiled.shift(origin, 1) != origin + 1) & (spoiled.remaining > 0)
    indefinite_for_definite = np.array([label == "replace:the" for label in labels]) & (spoiled.remaining > 0)
    for at in np.flatnonzero(spoiled.among("a an") & (changed_next | indefinite_for_definite)).tolist():
        article = scene.lexicon.article(spoiled.tokens[at + 1])
        spoiled.tokens[at] = article.capitalize() if spoiled.tokens[at].istitle() else article
