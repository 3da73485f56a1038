"""From the label that a network gives a token to the edits that it stands for."""

from functools import lru_cache

from alek.text.batch import Batch
from alek.text.edits import mid_sentence
from alek.text.lexicon import CATEGORY_NAMES, CATEGORY_OF_TAG, NOUN, SLOT, SLOTS, VERB, Lexicon
from alek.text.spelling import near_words
from alek.text.syntax.classes import IN_FULL, POSSESSIVES, SUBJECT_PRONOUNS
from alek.text.tags import TAGS
from alek.text.tokens import split_words

Fix = tuple[int, tuple[str, ...]]
"""How many tokens go, and what takes their place."""
_MOVES = {"swap": (1, 0), "postpone": (1, 2, 0), "advance": (2, 0, 1)}
_FUSED = {"they": "their", "you": "your", "who": "whose"}
_CONTRACTED = {"their": "they're", "your": "you're", "its": "it's", "lets": "let's"}


def _inflected(
    batch: Batch, lexicon: Lexicon, at: int, slot: str, before: tuple[str, ...] = (), size: int = 1
) -> list[Fix]:
    word = batch.word(at + size - 1)
    form = lexicon.inflect(word, slot)
    if slot == "VB" and word in ("is", "was", "am") and not before:
        return [(size, (one,)) for one in ("be", "are")]
    return [(size, (*before, form))] if form else []


@lru_cache(1 << 14)
def _same_inflection(lexicon: Lexicon, word: int, tag: int, lemma: str) -> list[Fix]:
    name = TAGS[tag]
    slots = [slot for slot in SLOT if lexicon.can_be(word, slot) and lexicon.inflect(lemma, slot)]
    slots = [name] if name in slots else [slot for slot in slots if SLOTS[slot] == CATEGORY_OF_TAG[tag]] or slots
    forms = ["are", "am"] if (lemma, name) == ("be", "VBP") else [lexicon.inflect(lemma, slot) for slot in slots[:1]]
    return [(1, (form,)) for form in forms if form]


def _derived(batch: Batch, lexicon: Lexicon, at: int, category: str) -> list[Fix]:
    relatives = lexicon.relatives(batch.word(at), CATEGORY_NAMES.index(category))
    return [(1, (lexicon.usual_case(word),)) for word in relatives[:3]]


def _possessive(batch: Batch, lexicon: Lexicon, at: int) -> list[Fix]:
    token, own = batch.tokens[at], lexicon.id(batch.word(at))
    if not token.endswith("s"):
        return [(1, (token, "'s"))]
    plural = lexicon.lemmas[NOUN, own] not in (0, own)
    return [(1, (token[:-1], "'s")), *([(1, (token + "'",))] if plural else [])]


def fixes(batch: Batch, lexicon: Lexicon, at: int, label: str) -> list[Fix]:
    """What a label can mean at a place; nothing if it does not fit there, or leaves the word open."""
    action, _, argument = label.partition(":")
    word, left = batch.word(at), batch.remaining.item(at)
    clitic = batch.word(at + 1) if left and word in SUBJECT_PRONOUNS else ""
    match action:
        case "delete" if not argument and clitic in IN_FULL:  # in "my dad it's", the verb stays
            return [(2, (IN_FULL[clitic],))]
        case "delete" if left >= int(argument or 1) - 1:
            return [(int(argument or 1), ())]
        case "insert" if argument == "." and batch.position[at]:
            return [(1, (".", batch.tokens[at][0].upper() + batch.tokens[at][1:]))]
        case "insert" if argument:
            return [(0, tuple(argument.split()))]
        case "replace" if argument in POSSESSIVES and clitic in IN_FULL:  # all of "he's" gives way to "his"
            return [(2, (argument,))]
        case "replace" if argument:
            return [(1, (lexicon.usual_case(argument),))]
        case "reduce" if left:
            return [(2, (argument,))]
        case "rewrite" if left >= int(argument[0]) - 1:
            return [(int(argument[0]), tuple(map(lexicon.usual_case, argument[1:].split())))]
        case "form":
            return _inflected(batch, lexicon, at, argument)
        case "lemma":
            return _same_inflection(lexicon, lexicon.id(word), batch.tags.item(at), argument)
        case "derive":
            return _derived(batch, lexicon, at, argument)
        case "expand":
            return _inflected(batch, lexicon, at, argument.split()[1], (argument.split()[0],))
        case "merge" if left:
            return _inflected(batch, lexicon, at, argument, size=2)
        case "infinitive" if left and lexicon.lemmas[VERB, lexicon.id(batch.word(at + 1))]:
            return _inflected(batch, lexicon, at, "VB", ("to",), 2)
        case "gerund" if left:
            return _inflected(batch, lexicon, at, "VBG", (argument,), 2)
        case "swap" | "postpone" | "advance" if left >= len(_MOVES[action]) - 1:
            moved = tuple(mid_sentence(batch, at + step, lexicon) for step in _MOVES[action])
            return [(len(moved), moved)] if all(map(str.isalpha, moved)) else []
        case "compound" if left >= 2 and batch.word(at + 1) == "of":
            return [(3, (batch.tokens[at + 2], word))]
        case "spell":
            return [(1, (other,)) for other in near_words(word, lexicon)]
        case "join" if left and lexicon.count[lexicon.id(word + batch.word(at + 1))] >= 20:
            return [(2, (batch.tokens[at] + batch.word(at + 1),))]
        case "fuse" if left and batch.word(at + 1) in ("'s", "'re"):
            return [(2, (_FUSED.get(word) or lexicon.inflect(word, "NNS") or word + "s",))]
        case "contract" if word in _CONTRACTED:
            return [(1, tuple(split_words(_CONTRACTED[word])))]
        case "possessive" if word.isalpha():
            return _possessive(batch, lexicon, at)
        case "capital" | "lower":
            return [(1, (word.capitalize() if action == "capital" else word,))]
        case "stop" if word == "," and left:
            return [(2, (".", batch.tokens[at + 1][0].upper() + batch.tokens[at + 1][1:]))]
    return []
