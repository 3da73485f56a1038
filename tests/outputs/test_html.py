import gzip
import json
import re
from base64 import b64decode, b64encode
from dataclasses import replace
from hashlib import sha256
from html import unescape

from alek.documents.document import Student, Unread
from alek.outputs.html import render


def words(markup):
    return " ".join(unescape(re.sub(r"<sup>.*?</sup>|<[^>]*>", "", markup)).split())


def paragraphs(page):
    return [words(found) for found in re.findall(r'<p class="text">(.*?)</p>', page, re.S)]


def test_an_essay_has_its_marks_messages_fixes_and_evidence(marked):
    result = marked("He go.", ("go", "goes"), evidence={"general": {"ngram": "PPS VB", "mi": -4.5}})
    page = render([result])
    assert re.search("<mark[^>]*>go</mark>", page)
    assert all(part in page for part in ("A message.", "<ins>goes</ins>", "general: mi -4.5"))
    assert "PPS" not in page
    assert "PPS VB" in render([result], evidence=True)
    assert "Class overview" not in page


def test_paragraphs_are_kept_and_wrapped_lines_rejoined(marked):
    wrapped = "This line was wrapped by an editor just before the name\r\nAnna, who go\r\nhome."
    page = render([marked(f"Dear Sir,\r\nHello.\r\n\r\n{wrapped}\n\nThe end", ("go\r\nhome", "goes home"))])
    assert paragraphs(page) == ["Dear Sir,", "Hello.", " ".join(wrapped.split()), "The end"]


def test_a_flag_across_a_paragraph_break_loses_no_text(marked):
    assert paragraphs(render([marked("One.\n\nTwo three.", (".\n\nTwo",))])) == ["One. Two three."]


def test_the_overview_counts_kinds_words_and_rates(marked):
    results = [
        marked("He go and she go.", ("go", "goes"), ("go", "goes"), essay="a"),
        marked("It go far.", ("go", "goes"), essay="b"),
        marked("A wrod.", ("wrod", "word"), essay="c", kind="spelling"),
    ]
    overview = words(render(results).split("<article")[0].replace("><", "> <"))
    for part in ("agreement 3 75%", "spelling 1 25%", "go goes agreement 2 3", "a 400.0 b 333.3 c 500.0"):
        assert part in overview


def test_essays_of_one_name_are_told_apart(marked):
    page = render([marked("Fine.", file=f"{folder}/essay.txt") for folder in "ab"])
    assert re.findall('<h2 class="own">(.*)</h2>', page) == ["a/essay.txt", "b/essay.txt"]


def test_a_students_text_stays_text(marked):
    odd = '"><script>{{ 7 * 7 }}\u202e\x1b</script>'
    evidence = {odd: {odd: odd}, "examples": {"wordings": [{"phrase": odd, "count": 1, "sentences": [odd]}]}}
    result = marked(f"{odd} {odd}", (odd, odd), file=odd + "x", essay=odd, message=odd, evidence=evidence)
    for page in (render([result]), render([result, result])):
        assert not re.search("<script|\u202e|\x1b", page)
        assert "&lt;script&gt;{{ 7 * 7 }}" in page


def test_the_page_needs_no_other_file(marked):
    page = render([marked("He go.", ("go", "goes"))] * 2)
    assert not re.search(r'src=|url\(|@import|href="[^#]', page)
    assert all(f'id="{target}"' in page for target in re.findall('href="#(.*?)"', page))


def test_render_hides_fixes_itself(marked):
    assert "goes" not in render([marked("He go.", ("go", "goes"), message="Write goes.")], hints=True)


def test_students_are_named_and_namesakes_told_apart(marked):
    owners = [
        ("Ana", "1", "a.txt"),
        ("Ana", "2", "a.txt"),
        ("Bo", "3", "a.txt"),
        ("Bo", "3", "b.txt"),
        ("Cy", "4", "c"),
    ]
    results = [
        (replace(marked("Fine.")[0], essay=f"x/{file}", student=Student(name, id)), []) for name, id, file in owners
    ]
    names = re.findall('<h2 class="own">(.*)</h2>', render(results))
    assert names == ["Ana (1)", "Ana (2)", "Bo (a.txt)", "Bo (b.txt)", "Cy"]


def test_what_was_not_read_is_named(marked):
    document = replace(marked("Fine.")[0], unread_parts=("page 2 is a picture",))
    assert "Only part of this file was checked: page 2 is a picture." in render([(document, [])])
    page = render([marked("Fine.")], unread=[Unread("a.jpg", "a", "a.jpg", Student("<i>Bo"), "a.jpg is a picture.")])
    assert "1 hand-in not checked" in page and "<b>&lt;i&gt;Bo</b> a.jpg is a picture." in page


def test_a_large_class_keeps_its_text_plain_and_packs_its_notes(marked):
    result = marked("He go.\n\nFine.\n\nShe go </script>.", ("go", "goes"), ("go", "<b>goes"))
    small, large = render([result]), render([result] * 101)
    assert paragraphs(large) == paragraphs(small) * 101 and "A message." not in large
    notes = json.loads(gzip.decompress(b64decode(re.search('id="packed">(.*?)<', large)[1])))
    assert len(notes) == 101 and notes[0] == re.findall("<ol.*?</ol>\n", small, re.S)
    script = re.search("<script>(.*?)</script>", large, re.S)[1]
    assert f"script-src 'sha256-{b64encode(sha256(script.encode()).digest()).decode()}'" in unescape(large)


def test_a_repeat_carries_the_number_of_the_note_that_explains_it(marked):
    page = render([marked("He go. It do.\n\nShe go. Tom go.", ("go", "goes"), ("do", "does"), *[("go", "goes")] * 2)])
    assert re.findall(r"<sup>(\d)", page) == ["1", "2", "1", "1"]
    assert (page.count("<li id="), page.count("Marked 3 times"), page.count("<b>Main points")) == (2, 1, 1)


def test_a_guess_looks_different_from_a_sure_fix(marked):
    guess, sure = (render([marked("He go.", ("go", "goes"), fix_confidence=chance)]) for chance in (0.5, 0.9))
    assert re.search(r'<ins class="guess"[^>]*>goes\?</ins>', guess)
    assert "→ <ins>goes" in sure
