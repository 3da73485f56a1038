"""alek info"""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from alek.cli.options import checker_options
from alek.settings import CHECKS, Settings

if TYPE_CHECKING:
    from alek.store.model import Model
    from alek.text.lexicon import Lexicon


def _entries(lexicon: "Lexicon", settings: Settings) -> str:
    from alek.store import english

    own = sum(len(english.own_table(lexicon, Path(file)).entries) for file in settings.rules)
    return f"{len(english.table_of_mistakes(lexicon).entries) + own:,} entries, {own:,} of them yours"


def _word_models(model: "Model") -> str:
    """Except under "paper", the bundled model of a word is used where it saw more sentences than the user's."""
    own = {one.word for models in model.overlay.words.values() for one in models}
    unused = own.difference(*(counts.numbers for counts in model.word_counts[:-1]))
    held = f"{len(own.union(model.word_counts[-1].numbers)):,} words, {len(own):,} of them yours"
    return f"{held}; for {len(unused):,} of yours this method uses the larger bundled model" if unused else held


@click.command("info")
@checker_options
def command(settings: Settings) -> None:
    """Show the model, database and checks that a scan would use, and how the bundled model was made.

    Example: alek info --method paper
    """
    from alek.checker import Checker
    from alek.engine import deep
    from alek.engine.methods import chosen_names
    from alek.store import bundle
    from alek.study.display import Table, write_text
    from alek.study.provenance import record_tables

    checker = Checker(settings)
    model, overlay = checker.model, checker.model.overlay
    new_words = len(model.lexicon.words) - len(bundle.analyzer().lexicon.words)

    def origin(own: object) -> str:
        return "bundled" if not own else "both" if model.view == "pooled" else "yours"

    encoder = deep.state(settings)
    parts = [
        ["tagger", "bundled", "Penn tags"],
        [
            "lexicon",
            "both" if new_words else "bundled",
            f"{len(model.lexicon.words):,} words, {new_words:,} of them yours",
        ],
        [
            "general counts",
            origin(overlay.counts_in_use),
            f"{model.general.tokens:,} tokens in {model.general.sentences:,} sentences",
        ],
        ["word models", "both" if overlay.words else "bundled", _word_models(model)],
        ["word profiles", origin("profiles" in overlay.parts), "determiners, prepositions, complements"],
        ["n-gram model", origin("ngrams" in overlay.parts), f"from {model.ngrams.tokens:,} tokens"],
        ["classifiers", origin("classifiers" in overlay.parts), "articles, prepositions, complements, auxiliaries"],
        ["collocations", origin("collocations" in overlay.parts), f"{len(model.collocations.keys):,} pairs"],
        ["word mistakes", "both" if settings.rules else "bundled", _entries(model.lexicon, settings)],
        [
            "context network",
            "yours" if settings.network else "bundled",
            f"{len(model.network_in(settings.network).labels):,} kinds of edit",
        ],
        [
            "encoder's adapter",
            "yours" if settings.adapter else "bundled",
            "ready" if encoder.ready else encoder.message,
        ],
        [
            "sentence index",
            "yours" if checker.indexed else "none",
            f"{sum(row[1] for row in overlay.sources):,} sentences",
        ],
        ["first languages", "yours" if checker.languages else "none", ", ".join(checker.languages)],
    ]
    running = chosen_names(settings)
    checks = [[name, "on" if name in running else "off", about] for name, about in CHECKS.items()]
    size = sum(path.stat().st_size for path in bundle.folder().iterdir() if path.is_file()) / 1e6
    click.echo(checker.signature)
    click.echo(f"Bundled model: {bundle.folder()} ({size:.0f} MB)")
    click.echo(f"Your database: {overlay.path}{'' if overlay.revision else ' (nothing built yet)'}\n")
    tables = [
        Table("Model", ["part", "from", "holds"], parts, prose=True),
        Table(f"Checks of the {settings.method} method", ["check", "", "looks at"], checks, prose=True),
    ]
    if overlay.sources:
        rows = [[name, f"{sentences:,}", f"{tokens:,}"] for name, sentences, tokens in overlay.sources]
        tables.append(Table("Your corpus", ["file", "sentences", "tokens"], rows))
    write_text([*tables, *record_tables(bundle.record())], sys.stdout)
