import socket

import pytest

from alek.web.access import Access
from alek.web.limits import body_limit

EXTENSION = "moz-extension://0a1b2c3d-0000-4000-8000-000000000000"
SITE = "https://school.example"


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST:8081", "127.0.0.1:8081", "[::1]:8081"])
def test_loopback_names_are_answered(client, host):
    assert client.get("/api/info", headers={"host": host}).status_code == 200


@pytest.mark.parametrize("host", ["other.example", "localhost.other.example", "127.0.0.1.example:8081", "[", ""])
@pytest.mark.parametrize("path", ["/", "/api/info", "/v2/languages"])
def test_other_host_headers_are_refused(client, host, path):
    answer = client.get(path, headers={"host": host})
    assert answer.status_code == 400
    assert "--allow-host" in answer.text


def test_a_shared_server_answers_to_numbers_its_machine_and_allowed_names():
    shared = Access("0.0.0.0", hosts=("Alek.School.example:443",))
    assert all(map(shared.answers_to, ["192.0.2.7:8081", socket.gethostname(), "alek.school.example"]))
    assert not shared.answers_to("other.example")
    assert not Access().answers_to("192.0.2.7:8081")


@pytest.mark.parametrize("path", ["/api/check", "/api/files", "/v2/check"])
@pytest.mark.parametrize("chunked", [False, True])
def test_a_body_over_the_limit_is_refused(client, path, chunked):
    half = b" " * (body_limit(path) // 2 + 1)
    answer = client.post(path, content=iter([half, half]) if chunked else half * 2)
    assert ("content-length" not in answer.request.headers) == chunked
    assert answer.status_code == 413
    assert "alek scan" in answer.text


def test_a_chunked_body_within_the_limit_is_read(client):
    assert len(client.post("/v2/check", content=iter([b"text=He+g", b"o+home."])).json()["matches"]) == 1


@pytest.mark.parametrize("path", ["/", "/docs", "/api/info", "/missing"])
def test_answers_forbid_outside_assets_and_caching(client, path):
    headers = client.get(path).headers
    assert headers["content-security-policy"].startswith("default-src 'none'")
    assert "unsafe" not in headers["content-security-policy"]
    assert headers["cache-control"] == "no-store"


def allowed_origin(client, path, origin):
    return client.get(path, headers={"origin": origin}).headers.get("access-control-allow-origin")


def test_extensions_may_read_v2_and_its_errors_but_sites_may_not(client):
    assert allowed_origin(client, "/v2/languages", EXTENSION) == EXTENSION
    assert allowed_origin(client, "/v2/check", EXTENSION) == EXTENSION
    assert allowed_origin(client, "/api/info", EXTENSION) is None
    assert allowed_origin(client, "/v2/languages", SITE) is None


def test_an_allowed_site_passes_the_preflight_for_v2_alone(serve, scripted):
    client = serve(scripted, Access(origins=(f"{SITE}/",)))
    asked = {"origin": SITE, "access-control-request-method": "POST", "access-control-request-private-network": "true"}
    preflight = client.options("/v2/check", headers=asked).raise_for_status()
    assert preflight.headers["access-control-allow-origin"] == SITE
    assert preflight.headers["access-control-allow-private-network"] == "true"
    assert allowed_origin(client, "/api/info", SITE) is None


def test_a_fault_is_reported_without_the_text(serve, scripted, capfd, caplog):
    scripted.refined = lambda **_: scripted
    scripted.check = lambda text: {}[text]
    client = serve(scripted)
    answer = client.post("/api/check", json={"text": "This is my secret."})
    logged = "".join(capfd.readouterr()) + caplog.text
    assert answer.status_code == 500
    assert "KeyError" in logged
    assert "secret" not in logged + answer.text
    assert client.get("/api/info").status_code == 200
