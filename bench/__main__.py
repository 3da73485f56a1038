"""bin/bench"""

import os
import tempfile
from pathlib import Path

import click

import alek
from bench import building, choices, classroom, field, hand_back, patterns, quality, scores, speed, training, words
from bench.common import Bench

SECTIONS = {
    "methods": quality.methods,
    "paper": quality.paper,
    "scores": scores.scores,
    "report-speed": scores.report_speed,
    "words": words.words,
    "ablation": quality.ablation,
    "patterns": patterns.patterns,
    "choices": choices.choices,
    "l1": choices.first_language,
    "deep": quality.deep,
    "material": training.material,
    "own-essays": training.own_essays,
    "speed": speed.speed,
    "scaling": speed.scaling,
    "field": field.field,
    "classroom": classroom.classroom,
    "hand-back": hand_back.hand_back,
    "building": building.building,
}


@click.command()
@click.argument("sections", nargs=-1, type=click.Choice(list(SECTIONS)))
@click.option(
    "--data",
    type=click.Path(path_type=Path),
    default=Path(__file__).parents[2] / "shared",
    help="The folder that holds data/, cases/ and tools/. Default: ../shared.",
)
@click.option("--deep/--no-deep", default=True, help="Measure the deep method too.")
def command(sections: tuple[str, ...], data: Path, deep: bool) -> None:
    """Print the figures of docs/figures.md as Markdown tables. With no SECTIONS, all of them."""
    if not (data / "data" / "learner").is_dir():
        raise click.UsageError(f"{data} holds no data/learner; docs/figures.md says what --data must hold.")
    with tempfile.TemporaryDirectory() as work:
        # The figures are those of the bundled model alone, at the default settings.
        os.environ["ALEK_DB"] = str(Path(work) / "none.db")
        data = data.resolve()
        os.chdir(work)
        print(alek.load().signature)
        for name in sections or SECTIONS:
            SECTIONS[name](Bench(data, Path(work), deep))


command(prog_name="bin/bench")
