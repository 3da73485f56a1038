import pytest

from alek.documents.decoding import decode
from alek.errors import AlekError


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("I don’t like the café.", "gbk"),
        ("My name is 王小明, and I study.", "gbk"),
        ("I live in Москва now.", "cp1251"),
        ("He said “no” to me.", "cp932"),
    ],
)
def test_another_code_page_is_named_not_misread(text, encoding):
    with pytest.raises(AlekError, match="neither Unicode nor Windows-1252"):
        decode(text.encode(encoding), "essay.txt")
    assert decode(text.encode(encoding), "essay.html", declared=encoding) == text


@pytest.mark.parametrize("text", ["São João’s “café”… costs £3½.", "The word is informações.", "¡Hola! ····· ±5°"])
def test_western_text_is_read(text):
    assert decode(text.encode("cp1252"), "essay.txt") == text
