"""Making the bundled model from a corpus and a treebank. `bin/rebuild-model` runs this."""

import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from typing import Any

import click
import numpy as np

from alek.base import workers
from alek.base.arrays import Part
from alek.build import record
from alek.build.builder import building
from alek.build.counting import lexicon as lexicons
from alek.build.counting import phrases, words
from alek.build.counting.corpus import Source, find_sources
from alek.build.counting.dictionary import SCOWL, build_dictionary, require_lists
from alek.build.counting.shards import open_batch
from alek.build.training import tagger as taggers
from alek.build.training.runs import digest
from alek.build.training.steps import RECIPES, Notes, Trainer
from alek.counts.general import GeneralCounts
from alek.counts.profiles import count_profiles, merge_profiles
from alek.counts.specific import WordCounts
from alek.documents.config import read_list
from alek.errors import AlekError
from alek.store import bundle, parts
from alek.store.overlay import read_overlay
from alek.store.writer import writing
from alek.text.lexicon import Lexicon

PAPER_WORDS = bundle.CORPORA / "target-words.txt"
_SPLITTER_SAMPLE = 400_000
COUNTING_STEPS = ("text", "counts", "words", "profiles", "phrases")
STEPS = (*COUNTING_STEPS, *RECIPES, "strengths", "ranker", "scores")
_FEWEST_PROFILE_USES = 30
Shards = Callable[[], Iterable[tuple[bytes, int, int]]]
"""Reads the tagged corpus from its start: each shard's data, its first sentence's id, and its source's size."""


def _text_parts(sources: list[Source], treebank: Path, scowl: Path, output: Path, jobs: int | None) -> None:
    require_lists(scowl)
    files = sorted(treebank.glob("*-train.conllu*"))
    if not files:
        raise AlekError(f"{treebank} holds no *-train.conllu files; name the treebank's folder.")
    splitter = lexicons.train_splitter("\n\n".join(next(source.pieces(), "")[:_SPLITTER_SAMPLE] for source in sources))
    parts.save(output / "splitter.npz", splitter)
    abbreviations = frozenset(splitter["abbreviations"].tobytes().decode().split())
    with workers.start(jobs) as pool:
        calls = ((text, abbreviations) for source in sources for text in source.pieces())
        lexicon = lexicons.build_lexicon(pool.map(lexicons.count_words, calls))
    parts.save(output / "lexicon.npz", lexicon)
    parts.save(output / "dictionary.npz", build_dictionary(scowl, lexicon))
    parts.save(output / "tagger.npz", taggers.train_tagger(taggers.read_treebank(files), Lexicon(lexicon)))


def _counted_parts(sources: list[Source], database: Path, output: Path, jobs: int | None) -> None:
    with workers.start(jobs) as pool, building(database, pool) as builder:
        builder.add_corpus(sources)
        builder.build_standard()
    overlay = read_overlay(database)
    parts.save(
        output / "general.npz", {name: counts.astype(np.int32) for name, counts in (overlay.general or {}).items()}
    )
    for name in ("ngrams", "collocations", "classifiers"):
        # The n-gram table is noise to a compressor, and loads faster as it is.
        parts.save(output / f"{name}.npz", parts.decode(overlay.parts[name]), 0 if name == "ngrams" else 9)


def word_models(shards: Shards, general: GeneralCounts, fewest_uses: int) -> Part:
    """A model for each content word with this many uses, the commonest first, and for the ALEK paper's words."""
    lexicon = bundle.analyzer().lexicon
    uses: Any = sum(words.count_content_words(open_batch(data)) for data, _, _ in shards())
    common = [lexicon.words[lemma] for lemma in np.argsort(-uses, kind="stable")[: (uses >= fewest_uses).sum()]]
    targets = words.Targets.of(dict.fromkeys(common + read_list(PAPER_WORDS)))
    batches = ((open_batch(data), first) for data, first, _ in shards())
    found = (targets.uses_in(batch, first + np.arange(len(batch.lengths))) for batch, first in batches)
    return WordCounts.pack(list(targets.models(found, general)))


def phrase_table(shards: Shards) -> Part:
    lexicon = bundle.analyzer().lexicon
    # The shards of one source follow each other, and all name its size.
    by_source = groupby(shards(), key=lambda shard: shard[2])
    streams = [
        np.concatenate([phrases.word_stream(open_batch(data), lexicon) for data, _, _ in own]) for _, own in by_source
    ]
    return phrases.build_phrases(streams, lexicon)


@contextmanager
def _counted_corpus(database: Path) -> Iterator[tuple[Shards, GeneralCounts]]:
    """The tagged corpus that the step `counts` left."""
    if not database.is_file():
        raise AlekError(f"{database} is missing; run the step `counts` first, with the same --work.")
    with writing(database) as writer:
        if (general := writer.general()) is None:
            raise AlekError(f"{database} holds no corpus; run the step `counts` first, with the same --work.")
        yield writer.shards, GeneralCounts(general)


def _count(step: str, trainer: Trainer, treebank: Path, scowl: Path, uses: int) -> Notes:
    sources, output, database = list(trainer.sources), trainer.output, trainer.work / "alek.db"
    if step == "text":
        _text_parts(sources, treebank, scowl, output, trainer.jobs)
    elif step == "counts":
        _counted_parts(sources, database, output, trainer.jobs)
    else:
        with _counted_corpus(database) as (shards, general):
            if step == "words":
                # Each model is compressed by itself, and the whole loads faster as it is.
                parts.save(output / "words.npz", word_models(shards, general, uses), 0)
            elif step == "profiles":
                counted = (count_profiles(open_batch(data)) for data, _, _ in shards())
                parts.save(output / "profiles.npz", merge_profiles(counted, _FEWEST_PROFILE_USES))
            else:
                parts.save(output / "phrases.npz", phrase_table(shards))
    return {}


def _train(step: str, trainer: Trainer) -> Notes:
    if step in RECIPES:
        return trainer.train(step)
    if step == "strengths":
        notes = trainer.set_strengths()
        listed = trainer.work / "only-supporting.txt"
        click.echo(f"{notes['only supporting']} entries cannot be told from their right uses; see {listed}.", err=True)
        return notes
    deep = (trainer.output / RECIPES["adapter"].file).exists()
    return trainer.fit_ranker(deep=deep) if step == "ranker" else trainer.scores(deep=deep)


def _kept_copy(start: Path | None, work: Path, name: str) -> Path | None:
    """The rebuild may replace the very files that it starts from, and a resumed run needs them as they were."""
    if start is None:
        return None
    copy = work / f"start-{name}"
    if not copy.exists():
        draft = copy.with_suffix(".draft")
        draft.mkdir(parents=True, exist_ok=True)
        for file in [start] if start.is_file() else [start / recipe.file for recipe in RECIPES.values()]:
            if file.is_file():
                shutil.copy(file, draft)
        draft.rename(copy)
    return copy / start.name if start.is_file() else copy


@click.command()
@click.argument("corpus")
@click.argument("treebank", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--output", type=click.Path(path_type=Path), default=bundle.SHIPPED, help="Default: db/.")
@click.option(
    "--work", type=click.Path(path_type=Path), default="build/model", help="For the database and checkpoints."
)
@click.option("--scowl", type=click.Path(path_type=Path), default=SCOWL, show_default=True, help="SCOWL's word lists.")
@click.option("--step", "steps", type=click.Choice(STEPS), multiple=True, help="Default: all that are not done yet.")
@click.option("--uses", default=80, show_default=True, help="The fewest uses of a word that gets a model.")
@click.option("--tokens", type=click.IntRange(1), help="Train each network on so many. Default: its own recipe's.")
@click.option("--minutes", type=click.FloatRange(0), help="Train each network for so long instead.")
@click.option(
    "--start",
    type=click.Path(exists=True, path_type=Path),
    help="A folder of weights to train on from, such as db, or one such file. Default: none.",
)
@click.option("--jobs", type=click.IntRange(1), help="How many processes to use. Default: one for each core.")
def command(
    corpus: str,
    treebank: Path,
    output: Path,
    work: Path,
    scowl: Path,
    steps: tuple[str, ...],
    uses: int,
    tokens: int | None,
    minutes: float | None,
    start: Path | None,
    jobs: int | None,
) -> None:
    """Rebuild the bundled model from CORPUS, a folder of edited text, and TREEBANK, a folder of CoNLL-U files.

    After a stop, the same command goes on where it left off. Steps that --step names are always run.
    """
    os.environ["ALEK_BUNDLE"] = str(output)
    try:
        sources = find_sources([corpus])
        files = [Path(name) for name in dict.fromkeys(source.name for source in sources) if Path(name).is_file()]
        inputs = record.inputs([*files, *sorted(treebank.glob("*-train.conllu*"))])
        for line in record.departures(inputs):
            click.echo(line, err=True)
        run = digest(inputs, output.resolve(), uses, tokens, minutes, start)
        trainer = Trainer(sources, work, output, _kept_copy(start, work, run), tokens, minutes, jobs)
        for step in [step for step in STEPS if step in steps or not steps]:
            stamp = work / f"done-{run}" / step
            if steps or not stamp.exists():
                click.echo(f"Step {step}", err=True)
                notes = (
                    _count(step, trainer, treebank, scowl, uses) if step in COUNTING_STEPS else _train(step, trainer)
                )
                record.note_step(output, step, notes, inputs)
                stamp.parent.mkdir(parents=True, exist_ok=True)
                stamp.touch()
        # The next run starts from the weights as they then are.
        shutil.rmtree(work / f"start-{run}", ignore_errors=True)
    except AlekError as error:
        raise click.ClickException(str(error)) from error


if __name__ == "__main__":
    command(prog_name="bin/rebuild-model")
