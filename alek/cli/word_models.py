"""The words of `alek build`: building their models, and telling the user how well founded each is."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from alek.build.builder import Builder
from alek.build.counting.words import forms_of, mixes_in
from alek.cli.outcome import Failures, notice
from alek.counts.specific import WordModel
from alek.errors import AlekError
from alek.store.model import Model, bundled, outweighs_bundle
from alek.store.overlay import read_overlay
from alek.study.entry.lookup import Modelled, headword_of, look_up
from alek.study.habits import is_function_word

_MOST_PROFILES, _MOST_NAMED, _FEW_SENTENCES = 30, 5, 500
_MODELLED_FROM = 80
"""The bundle has a model of each content word with this many uses."""
_ADD_TEXT = "add edited text with `alek build --corpus PATH` (`alek corpus list` shows some)"


Built = dict[str, Modelled | None]
"""The words and phrases that have an entry, each with the model that the user's corpus gave it, if any."""


def _listed(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more:,} more" if more > 0 else "")


def _bundled_uses(word: str) -> int:
    lexicon = bundled().lexicon
    return sum(int(lexicon.count[lexicon.id(form)]) for form in forms_of(word))


def _too_rare(word: str, has_corpus: bool) -> str:
    uses = _bundled_uses(word)
    in_yours = " and none in yours" if has_corpus else ""
    if not uses:
        return f'"{word}" has no uses in the bundled corpus{in_yours}; check the spelling, or {_ADD_TEXT}.'
    return f'"{word}" has only {uses:,} uses in the bundled corpus{in_yours}, too few for a model; {_ADD_TEXT}.'


def _tell_of_foundations(own: list[WordModel], copied: list[WordModel], matched: set[str], has_corpus: bool) -> None:
    if copied and has_corpus:
        notice(
            f"your corpus lacks these, so they come from the bundled counts: {_listed([one.word for one in copied])}."
        )
    elif copied:
        notice("there is no corpus of your own, so the word models come from the bundled counts.")
    outweighed = [one for one in own if one.word not in matched and not outweighs_bundle(one)]
    if outweighed:
        words = _listed([one.word for one in outweighed])
        notice(f"`standard` and `deep` keep the bundled model, which has more sentences, of: {words}.")
    thin = [one for one in own + copied if one.sentences < _FEW_SENTENCES and one not in outweighed]
    if thin:
        words = _listed([f"{one.word} ({one.sentences})" for one in thin])
        notice(f"a reliable model needs {_FEW_SENTENCES} sentences, and these have fewer: {words}; {_ADD_TEXT}.")


def _headword(word: str, builder: Builder) -> str:
    """The builder's lexicon has the words of a corpus that is only now being added."""
    is_bundled = bundled().lexicon.id(word)
    return headword_of(word, bundled()) if is_bundled else builder.analyzer.lexicon.headword(word)


def build_words(builder: Builder, named: Sequence[str], top: int | None, like: Sequence[str], fail: Failures) -> Built:
    """Each from the user's corpus, or else from the bundled counts."""
    from alek.documents.reading import read

    general = builder.general
    terms = [bundled().term(word) for word in named]
    phrases = [term.name for term in terms if term.is_phrase]
    asked = [one.name if one.is_phrase else _headword(one.name, builder) for one in terms]
    asked = list(dict.fromkeys(asked + (builder.commonest_words(top) if top else [])))
    words = [word for word in asked if word not in phrases]
    mixes = mixes_in((one.text for one in read(like, fail, notice)), words) if like else dict.fromkeys(words)
    for word in words if like and len(words) <= _MOST_PROFILES else ():
        if not mixes[word]:
            notice(f'the essays do not use "{word}", so its sample is not matched to them.')

    # Earlier words are built again when the corpus has grown, so that they stay true to its general counts.
    earlier = builder.writer.own_words() if builder.added_tokens else {}
    own = [model for model in builder.build_words(earlier | mixes) if model.word in mixes]
    shown = map(builder.retagged, own) if len(words) <= _MOST_PROFILES and not like else own
    built: Built = {model.word: Modelled(model, general) for model in shown if general}
    lacking = {word: mix for word, mix in mixes.items() if word not in built}
    copied = list(builder.copy_bundled_words(lacking)) if lacking else []
    built |= dict.fromkeys(model.word for model in copied)

    unmodelled = [word for word in asked if word not in built]
    common = [
        one for one in unmodelled if one in phrases or is_function_word(one) or _bundled_uses(one) >= _MODELLED_FROM
    ]
    for word in sorted({*unmodelled} - {*common}):
        fail(_too_rare(word, general is not None))
    if common:
        reason = "the bundle models no phrase, function word or name, so these have an entry and no model"
        notice(f"{reason}: {_listed(common)}.")
    _tell_of_foundations(own, copied, {word for word, mix in mixes.items() if mix}, general is not None)
    return {word: built.get(word) for word in asked if word in built or word in common}


def entries(built: Built, database: Path, fail: Failures, all_of_them: bool) -> list[dict[str, Any]]:
    """To be called once the build has taken effect. A terminal gets none of a long list."""
    if len(built) > _MOST_PROFILES and not all_of_them:
        notice(f"built {len(built):,} words. `alek build --word WORD` shows the entry of one, and --output takes all.")
        return []
    known, found = Model(read_overlay(database)), []
    for word, own in built.items():
        try:
            found.append(look_up(word, known, own))
        except AlekError as error:
            fail(str(error))
    return found
