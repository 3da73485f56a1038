"""Training the tagger on a treebank."""

import lzma
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from alek.base.arrays import Part, places_among
from alek.models.linear import fit_maximum_entropy, quantize
from alek.text.batch import Batch
from alek.text.lexicon import Lexicon
from alek.text.tagger import CLASS_FEATURE, WINDOW, Tagger, type_features
from alek.text.tags import EDGE, TAG, TAGS
from alek.text.tokens import straighten

_WEIGHT_STEP = 0.05
_FEWEST_USES = 2


def read_treebank(paths: Iterable[Path]) -> Batch:
    """CoNLL-U files, plain or .xz, with Penn tags in column 5."""
    sentences: list[list[str]] = []
    tags: list[int] = []
    for path in paths:
        data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
        for block in data.decode().split("\n\n"):
            rows = [row for line in block.splitlines() if (row := line.split("\t"))[0].isdigit()]
            if rows:
                sentences.append([straighten(row[1]) for row in rows])
                tags += [TAG.get(row[4], TAG["SYM"]) for row in rows]
    batch = Batch.of(sentences)
    batch.tags = np.array(tags, np.uint8)
    return batch


def train_tagger(gold: Batch, lexicon: Lexicon, epochs: int = 10) -> Part:
    hashed = type_features(gold.types, lexicon)
    uses = np.append(np.bincount(gold.type_ids), len(gold))
    keys, inverse = np.unique(hashed, return_inverse=True)
    features = keys[np.bincount(inverse.ravel(), np.repeat(uses, hashed.shape[1])) >= _FEWEST_USES]
    rows = places_among(features, hashed)
    classes, class_of_type = np.unique(hashed[:, CLASS_FEATURE], return_inverse=True)

    shapes = [(len(features) + 1, len(WINDOW)), (EDGE + 1, EDGE + 1), (EDGE + 1, len(classes) + 1)]
    pairs_at, tags_at, absent = np.cumsum([height * width for height, width in shapes])
    second_last, last = (gold.shift(gold.tags, offset, EDGE).astype(np.int32) for offset in (-2, -1))
    columns = []
    for place, offset in enumerate(WINDOW):
        around = rows[gold.shift(gold.type_ids, offset, -1)]
        # Far from the word, long suffixes and prefixes add size and no accuracy.
        around = around[:, : {0: None, 1: 6, 2: 2}[abs(offset)]]
        columns.append(np.where(around < 0, absent, around * len(WINDOW) + place))
    columns.append((pairs_at + second_last * (EDGE + 1) + last)[:, None])
    columns.append((tags_at + last * (len(classes) + 1) + class_of_type[gold.type_ids])[:, None])
    examples = np.hstack(columns).astype(np.int32)
    fitted = fit_maximum_entropy(examples, gold.tags, (absent + 1, len(TAGS)), epochs=epochs, rate=0.2, dropout=0.15)
    tables = np.split(quantize(fitted[:-1], _WEIGHT_STEP), [pairs_at, tags_at])
    weights, after_pair, after_tag = (table.reshape(*shape, -1) for table, shape in zip(tables, shapes, strict=True))
    return {
        "features": features,
        "classes": classes,
        "weights": weights,
        "after_pair": after_pair,
        "after_tag": after_tag,
    }


def accuracy(tagger: Tagger, gold: Batch) -> float:
    guessed = tagger.tag(Batch(gold.types, gold.type_ids, gold.bounds, gold.glued))
    return float((guessed.tags == gold.tags).mean())
