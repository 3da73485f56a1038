"""Rules for comparing."""

from alek.checks.base import SURE, Page, places
from alek.checks.rules.rule import Proposal, Proposals, Rule, share, uses
from alek.text.syntax.classes import BE, NOT

_TAKE_TO = "superior inferior senior junior prior preferable similar"
_LICENSE_THAN = "more less fewer rather other else different differently otherwise sooner than"


def _comparative(page: Page, adjective: str) -> str:
    short = page.lexicon.inflect(adjective, "JJR")
    return short if short and uses(page, short) > uses(page, "more", adjective) else f"more {adjective}"


def linking_word(page: Page) -> Proposals:
    """The word after a comparison: "better than", "the same as", "as good as", "superior to"."""
    batch, syntax = page.batch, page.syntax
    than = batch.among("than")
    comparing = batch.tagged("JJR RBR") | batch.among(_LICENSE_THAN) | page.lexicon.can_be(page.ids, "JJR")
    licensed = batch.previous(comparing) >= 0
    for at in places(than & ~licensed):
        earlier = syntax.words(max(syntax.first(at), at - 6), at)
        if syntax.word(at, -1) in _TAKE_TO.split():
            yield Proposal(at, 1, "to", f'After "{page.quote(at - 1)}", use "{{}}", not "than".')
        elif "same" in earlier[-3:]:
            yield Proposal(at, 1, "as", 'After "the same", use "{}", not "than".')
        elif "as" in earlier[-3:-1]:
            yield Proposal(at, 1, "as", 'A comparison that begins with "as" goes on with "{}", not "than".')
        elif any(word in ("prefer", "prefers", "preferred") for word in earlier[-4:]) and not {*"TBG"} & {
            *syntax.letters[at - 3 : at]
        }:
            yield Proposal(at, 1, "to", 'We prefer one thing "{}" another, not "than" another.')
    graded = batch.tagged("JJR") & ~batch.among("more less") | batch.tagged("JJ") & page.after(batch.among("more less"))
    wrong = (batch.among("then as") | syntax.shaped("t")) & page.after(graded) & page.before(syntax.shaped("DPMNS"))
    for at in places(wrong):
        rest = syntax.letters[at + 1 : syntax.end(at)]
        if not any(letter in "VmB" for letter in rest):  # else a clause follows: "it is better that we go"
            message = f'To compare two things, use "{{}}", not "{page.quote(at)}".'
            yield Proposal(at, 1, "than", message, plain=batch.word(at) != "as")


def missing_comparative(page: Page) -> Proposals:
    batch, syntax = page.batch, page.syntax
    comparing = batch.tagged("JJR RBR") | batch.among(f"{_LICENSE_THAN} as same prefer prefers")
    comparing |= page.lexicon.can_be(page.ids, "JJR") | batch.by_word(lambda word: word.endswith("ier"), bool)
    adjective = batch.tagged("JJ RB") & ~comparing & ~batch.among(_TAKE_TO) & (batch.previous(comparing) < 0)
    for at in places(adjective & page.before(batch.among("than"))):
        word, message = batch.word(at), 'With "than", use the comparative: "{}".'
        if share(page, word, "role:adjective") < 0.5 and not page.lexicon.inflect(word, "JJR"):
            continue
        if syntax.word(at, -1) in ("very", "so", "too"):
            yield Proposal(at - 1, 2, f"much {_comparative(page, word)}", message)
        else:
            yield Proposal(at, 1, _comparative(page, word), message)


def double_comparative(page: Page) -> Proposals:
    """The words "more" and "most" go with long adjectives, which take no ending."""
    batch, lexicon, syntax = page.batch, page.lexicon, page.syntax
    for degree, slot in (("more", "JJR"), ("most", "JJS")):
        for at in places(batch.among(degree) & page.before(batch.tagged("JJ JJR JJS RBR RB") & ~batch.compounded)):
            word, before_noun = batch.word(at + 1), syntax.letter(at, 2) in "NSJM,&"
            # In "more young people", it is the people that are more.
            before = syntax.word(at, -1)
            if (before_noun and before not in ("a", "the")) or before in ("no", "any", "once"):
                continue
            short = lexicon.inflect(word, slot)
            if short == word and word not in ("more", "most", "less", "least", "later", "further"):
                yield Proposal(at, 2, word, f'"{page.quote(at + 1)}" already compares, so leave out "{degree}".')
            elif short and uses(page, short) >= 40 * (uses(page, degree, word) + 0.5):
                sure = syntax.letters[at + 1] == "J" and (degree, syntax.word(at, -1)) != ("more", "the")
                sure &= syntax.word(at, -1) in BE | NOT | {"a", "the", "much"} or syntax.word(at, 2) == "than"
                message = f'"{page.quote(at + 1)}" has a form of its own for comparing, with no "{degree}": "{{}}".'
                yield Proposal(at, 2, short, message, sure)
    strengthened = batch.among("very") & page.before(batch.tagged("JJR RBR") & page.lexicon.can_be(page.ids, "JJR"))
    for at in places(strengthened & ~page.after(syntax.shaped("D"))):
        yield Proposal(at, 1, "much", f'Before a comparative such as "{page.quote(at + 1)}", use "{{}}", not "very".')


RULES = {
    "comparison-link": Rule(linking_word, "preposition", 2.0, SURE),
    "missing-comparative": Rule(missing_comparative, "word-form", 2.0, SURE),
    "double-comparative": Rule(double_comparative, "word-form", 2.0, SURE),
}
