"""Which changes of a word change what a sentence says. The lists are model-written, from general knowledge."""

from functools import lru_cache

from alek.text.lexicon import CATEGORY_NAMES, Lexicon
from alek.text.syntax.classes import POSSESSIVES

NEGATIVES = frozenset("not n't no never nobody nothing none nowhere neither nor cannot without".split())
_PERSONS = (
    "i me my mine myself", "we us our ours ourselves", "you your yours yourself yourselves", "he him his himself",
    "she her hers herself", "it its itself they them their theirs themselves",
)  # fmt: skip
"""A choice between "it" and "they" is one of grammar, so they count as one."""
_PERSON_OF = {word: person for person, words in enumerate(_PERSONS) for word in words.split()}
_OPPOSITES = """
    win gain find keep save : lose miss waste; buy : sell; give offer : refuse; accept agree allow : refuse reject deny
    forbid; open start begin : close shut stop end finish; love like enjoy : hate; remember : forget; pass succeed :
    fail; increase rise raise grow improve : decrease fall reduce lower drop; arrive enter : depart exit; push : pull;
    send : receive; ask : answer; create build : destroy; include : exclude; import : export; live : die;
    big large great high long tall huge wide : small little low short tiny narrow; good best better positive right :
    bad worst worse negative wrong poor; rich : poor; old : new young modern; hot warm : cold cool; easy simple :
    difficult hard; fast quick : slow; early : late; strong heavy : weak light; cheap : expensive; happy : sad;
    true : false; full : empty; safe : dangerous; clean : dirty; same similar : different; first : last; public :
    private; more most many much : less least few fewer; before : after; above over : below under; up : down; inside :
    outside; always often : rarely seldom; for : against; man boy father son brother husband male : woman girl mother
    daughter sister wife female
"""
_SIDES = [[frozenset(side.split()) for side in group.split(":")] for group in _OPPOSITES.split(";")]
_OPPOSITES_OF: dict[str, frozenset[str]] = {}
for _one, _other in (*_SIDES, *(sides[::-1] for sides in _SIDES)):
    for _word in _one:
        _OPPOSITES_OF[_word] = _OPPOSITES_OF.get(_word, frozenset()) | _other
_NEGATIVE_PREFIXES = ("un", "in", "im", "il", "ir", "dis", "non")


def family(lexicon: Lexicon, word: str) -> set[str]:
    """The word, its plain forms, and its relatives in other parts of speech."""
    lemmas = {word, *(lexicon.words[lemma] for lemma in lexicon.lemmas[:, lexicon.id(word)].tolist() if lemma)}
    return lemmas.union(*(lexicon.relatives(word, category) for category in range(len(CATEGORY_NAMES))))


@lru_cache(1 << 12)
def differ_only_in_grammar(lexicon: Lexicon, one: str, other: str) -> bool:
    """As "a" and "an" do, "you" and "your", or "live" and "life"."""
    if one in _PERSON_OF and other in _PERSON_OF:
        return _PERSON_OF[one] == _PERSON_OF[other]
    return {one, other} in ({"a", "an"}, {"this", "these"}) or bool(family(lexicon, one) & family(lexicon, other))


def changes_person(old: str, new: str) -> bool:
    """Whether the new word speaks of someone else, or no longer says whose a thing is."""
    if old in POSSESSIVES and new in ("", "the", "a", "an"):
        return True
    return old in _PERSON_OF and new in _PERSON_OF and _PERSON_OF[old] != _PERSON_OF[new]


def are_opposites(lexicon: Lexicon, old: str, new: str) -> bool:
    short, long = sorted((old, new), key=len)
    if len(short) > 3 and long.endswith(short) and long.removesuffix(short) in _NEGATIVE_PREFIXES:
        return True
    old_lemma, new_lemma = (lexicon.inflect(word, "VB") or word for word in (old, new))
    return new in _OPPOSITES_OF.get(old, ()) or new_lemma in _OPPOSITES_OF.get(old_lemma, ())
