def test_the_page_and_the_api_give_an_entry(serve, checker):
    client = serve(checker)
    page = client.get("/word", params={"q": "Suggested,"})
    assert "suggest + that + a clause" in page.text
    assert "form-action 'self'" in page.headers["content-security-policy"]
    assert client.get("/api/word", params={"q": "look forward to"}).json()["mistakes"]
    assert "<form" in client.get("/word").text


def test_what_has_no_entry_is_told_why_and_stays_text(serve, checker):
    client = serve(checker)
    page = client.get("/word", params={"q": '"><b>x'})
    assert (page.status_code, "<b>x" in page.text, "is no part of a word" in page.text) == (404, False, True)
    assert "check its spelling" in client.get("/api/word", params={"q": "zorblet"}).json()["detail"]
