import re
import socket

import pytest

from sprengel.ui.guards import LARGEST_UPLOAD
from sprengel.ui.server import Workbench, _listen
from structures.errors import InputError


def test_the_page_itself_is_served_under_a_strict_policy(client):
    for host in ("127.0.0.1:8000", "localhost:8000"):
        page = client.get("/secret/", headers={"Host": host, "Origin": f"http://{host}"})
        assert page.status_code == 200
    assert "script-src 'self';" in page.headers["Content-Security-Policy"]
    assert "frame-ancestors 'none'" in page.headers["Content-Security-Policy"]
    assert "Access-Control-Allow-Origin" not in page.headers


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example:8000"},
        {"Host": "127.0.0.1.example:8000"},
        {"Host": "127.0.0.1:8001"},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:8001"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Mode": "no-cors"},
    ],
)
def test_other_hosts_and_origins_are_refused_even_with_the_token(client, headers):
    assert client.get("/secret/start", headers=headers).status_code == 403
    assert client.post("/secret/preview", json={"text": ""}, headers=headers).status_code == 403


@pytest.mark.parametrize("prefix", ["", "/wrong", "/secre", "/secrets", "/тайна", "/"])
def test_every_route_needs_the_token(client, prefix):
    for rule in client.application.url_map.iter_rules():
        path = prefix + re.sub("<.*?>", "x", rule.rule.removeprefix("/secret"))
        for method in rule.methods:
            refusal = client.open(path, method=method)
            assert refusal.status_code == 403, (method, path)
            assert "secret" not in refusal.text + str(refusal.headers)


@pytest.mark.parametrize("route", ["open", "preview", "jobs"])
def test_uploads_are_capped(client, route):
    refusal = client.post(f"/secret/{route}", data=b"#" * (LARGEST_UPLOAD + 1))
    assert (refusal.status_code, refusal.json) == (413, {"error": "larger than the limit of 16 MB"})


@pytest.mark.parametrize("path", ["static/../app.py", "static/..%2Fapp.py", "static/..%5Capp.py", "jobs/x/files/a"])
def test_only_the_shipped_files_are_served(client, path):
    assert client.get(f"/secret/{path}").status_code == 404


def test_the_name_of_an_upload_is_only_a_name(client, tmp_path):
    (own := tmp_path / "own.toml").write_text("title = 'on disk'")
    opened = client.post("/secret/open", query_string={"name": str(own)}, data="title = 'sent'").json
    assert opened == {"name": "own.toml", "text": "title = 'sent'"}
    assert own.read_text() == "title = 'on disk'"


@pytest.mark.parametrize("body", ["", "[]", '{"text": 1}', '{"text": "", "edits": [{"place": []}]}'])
def test_a_malformed_request_is_refused_plainly(client, body):
    assert client.post("/secret/preview", data=body).status_code == 400


def test_it_listens_on_loopback_and_says_when_the_port_is_taken():
    with _listen(0) as taken:
        assert (taken.family, taken.getsockname()[0]) == (socket.AF_INET, "127.0.0.1")
        with pytest.raises(InputError, match="is in use"):
            Workbench(taken.getsockname()[1])


def test_the_page_asks_nothing_of_the_network(client):
    page = client.get("/secret/").text
    texts = [page, *(client.get(f"/secret/{path}").text for path in re.findall(r'"(static/.*?)"', page))]
    assert [text for text in texts if re.search(r"https?://(?!www\.w3\.org/2000/svg)", text)] == []
