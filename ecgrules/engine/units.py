"""Numbers with units, as people type and read them."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from ecgrules.engine.problems import Mistake, quoted
from ecgrules.facts import Fact

TOLERANCE = 1e-9
"""Values this close are equal, so that 0.12 s measured as 0.12000000000000011 s is 120 ms."""

UNITS = {
    "s": ("ms", "s"),
    "/min": ("/min", "bpm"),
    "mV": ("mV", "µV"),
    "mV/s": ("mV/s",),
    "%": ("%",),
}
"""The usual spellings of each unit, for messages and completion."""

_SPELLINGS = {
    spelling: (unit, per_unit)
    for unit, per_unit, spellings in (
        ("s", 1, "s sec secs second seconds"),
        ("s", 1000, "ms msec msecs millisecond milliseconds"),
        ("/min", 1, "/min /minute bpm perminute permin beats/min beatsperminute aminute"),
        ("mV", 1, "mv millivolt millivolts"),
        ("mV", 1000, "µv μv uv microvolt microvolts"),
        ("mV/s", 1, "mv/s mv/sec µv/ms μv/ms uv/ms"),
        ("%", 1, "% percent"),
    )
    for spelling in spellings.split()
}
_QUANTITY = re.compile(r"([-+]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:[eE][-+]?\d+)?)\s*(\D*|[^\d\s.,].*)")
_MOST_DECIMALS = 10  # finer than TOLERANCE
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


@dataclass(frozen=True)
class Quantity:
    """A value in the facts' own `unit`, and the words that it was typed as."""

    value: float
    unit: str
    number: str
    spelling: str

    def __str__(self) -> str:
        return f"{self.number} {self.spelling}".strip()


def looks_numeric(text: str) -> bool:
    return bool(re.match(r"[-+−]?\.?\d", text))


def parse_quantity(text: str, spelling_if_none: str = "") -> Quantity:
    match = _QUANTITY.fullmatch(text.strip().replace("−", "-"))
    if not match:
        raise Mistake(f"{quoted(text)} is not a number with a unit, such as 120 ms or 60 /min.")
    number, spelling = match[1], match[2] or spelling_if_none
    if _THOUSANDS.fullmatch(number):
        raise Mistake(
            f"{number} could be {number.replace(',', '')} or {number.replace(',', '.')}. "
            "Write the one that you mean."
        )
    unit, per_unit = _SPELLINGS.get(spelling.lower().replace(" ", ""), (spelling, 1))
    value = float(number.replace(",", ".")) / per_unit
    if not math.isfinite(value):
        raise Mistake(f"{quoted(number)} is too large a number.")
    return Quantity(value, unit, number, spelling)


def value_for(fact: Fact, quantity: Quantity, *, threshold: bool) -> float:
    """The quantity in the fact's unit, if the unit fits and the size is plausible."""
    _check_unit(fact, quantity)
    low, high = (fact.low, fact.high) if threshold else possible_range(fact)
    if not low - TOLERANCE <= quantity.value <= high + TOLERANCE:
        raise Mistake(
            f"{quantity} is outside the plausible range of {fact.name}, "
            f"{show(fact.low, fact.unit)} to {show(fact.high, fact.unit)}. "
            + _other_scale(fact, quantity)
        )
    return quantity.value


def possible_range(fact: Fact) -> tuple[float, float]:
    """What a test may give: wider than any threshold, yet narrow enough to catch s for ms."""
    span = fact.high - fact.low
    return fact.low - span, fact.high + span


def _check_unit(fact: Fact, quantity: Quantity) -> None:
    if quantity.unit == fact.unit or (quantity.value == 0 and not quantity.unit):
        return
    if not fact.unit:
        raise Mistake(
            f"{fact.name} is a plain number with no unit, so {quoted(quantity.spelling)} "
            f"does not belong. Write {quantity.number}."
        )
    spellings = UNITS.get(fact.unit, (fact.unit,))
    if not quantity.unit:
        fitting = _plausible_spelling(fact, quantity) or spellings[0]
        raise Mistake(f"{quantity} has no unit. For {fact.name}, write {quantity} {fitting}.")
    raise Mistake(
        f"{quoted(quantity.spelling)} is the wrong unit for {fact.name}, "
        f"which is measured in {' or '.join(spellings)}."
    )


def _plausible_spelling(fact: Fact, quantity: Quantity) -> str | None:
    for spelling in UNITS.get(fact.unit, ()):
        if fact.low <= parse_quantity(quantity.number, spelling).value <= fact.high:
            return spelling
    return None


def _other_scale(fact: Fact, quantity: Quantity) -> str:
    spelling = _plausible_spelling(fact, quantity)
    return f"Did you mean {quantity.number} {spelling}?" if spelling else "Check the number."


def show(
    value: float, unit: str, apart_from: Iterable[float] = (), digits: int = 3, step: float = 0
) -> str:
    """A value for people: no finer than a tenth of `step`, yet told from each of `apart_from`."""
    scale, spelling = (1000, "ms") if unit == "s" and 0 < abs(value) < 1 else (1, unit)
    size = abs(value) * scale
    fewest = digits - 1 - math.floor(math.log10(size)) if size > TOLERANCE else 0
    if step > 0:
        fewest = min(fewest, 1 - math.floor(math.log10(step * scale)))
    others = [other for other in apart_from if abs(other - value) > TOLERANCE]
    for decimals in range(min(max(fewest, 0), _MOST_DECIMALS), _MOST_DECIMALS + 1):
        rounded = round(value * scale, decimals) + 0.0  # adding zero turns -0.0 into 0.0
        if all((rounded / scale - other) / (value - other) > 0.5 for other in others):
            break
    return f"{rounded:.15g} {spelling}".strip()
