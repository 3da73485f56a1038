"""The functions that db/classes/2.sql calls. They say how format 1 compared things, so they never change."""

import json
import re
import unicodedata


def in_any_case(name: str) -> str:
    return name.casefold()


def likeness_of(stored_flag: str) -> str:
    flag = json.loads(stored_flag)
    wordings = (" ".join(text.casefold().split()) for text in (flag["text"], *flag["suggestions"][:1]))
    return json.dumps([flag["kind"], *wordings])


def holds_words(stored_flag: str, words: str) -> bool:
    text = unicodedata.normalize("NFC", json.loads(stored_flag)["text"]).casefold().replace("’", "'")
    return f" {words} " in " {} ".format(" ".join(re.findall(r"\w+(?:'\w+)*", text)))


FUNCTIONS = (in_any_case, likeness_of, holds_words)
