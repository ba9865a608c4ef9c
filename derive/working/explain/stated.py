"""The number and the unit that a side gives as a result."""

import re

from derive.expr.tree import Num
from derive.units import ONE, Unit, parse_unit
from derive.working.explain.forms import with_powers_of_ten
from derive.working.explain.lines import Line, Stated
from derive.working.explain.results import scale_of
from derive.working.model import Side
from derive.working.read.units import whole_unit

_MEASURE = re.compile(
    r"(?P<digits>-?\d*\.?\d+(?:e-?\d+)?) ?(?P<phase>∠ ?\(?-?[\d.]+°?\)? ?)?"
    r"(?P<unit>(?:1?/)?[A-Za-zμΩ](?:[-A-Za-z/\\.·* ()^²³']|[1-4])*|)"
)


def result_in(side: Side) -> Stated | None:
    """None unless it is plainly one number."""
    if not side.readings:
        return None
    reading = side.readings[0]
    expr = with_powers_of_ten(reading.expr)
    number = reading.number or (expr if isinstance(expr, Num) else None)
    if number is None:
        return None
    unit = reading.unit if reading.unit.parts else parse_unit(number.unit)
    found = None if unit.parts else _measure(side)
    typed = found["unit"] if found else ""
    return Stated(side.line, number.digits, _unit_typed(typed) if typed else unit, side.sign == "≈", typed)


def oddly_written_result(side: Side, line: Line) -> Stated | None:
    """The size of a phasor; or the value of the line's working, with a unit that was read as symbols."""
    found = _measure(side)
    if not found or line.results:
        return None
    typed = found["unit"]
    unit = whole_unit(typed) if found["phase"] else None
    result = Stated(side.line, found["digits"], unit or _unit_typed(typed), odd_unit="" if unit else typed)
    is_met = any(scale_of(result, form.value(), 0.02) for form in line.numeric)
    return result if is_met or found["phase"] else None


def is_another_quantity(before: Stated, after: Stated) -> bool:
    """Whether a result is no conversion of the one before it, as in `105 W/m² = 1575 W`."""
    if after.odd_unit:
        return True
    if before.unit.parts:
        return bool(after.unit.parts) and before.unit.dimension != after.unit.dimension
    is_odd = after.unit.is_angle or after.unit.is_temperature or after.unit.text == "dB"
    return is_odd and not scale_of(after, before.number, 0.002)


def _measure(side: Side) -> re.Match[str] | None:
    return _MEASURE.fullmatch(side.text.strip().replace("−", "-"))


def _unit_typed(text: str) -> Unit:
    """The unit that may be meant by one in the wrong case or with odd spaces. `ONE` if there is none."""
    tight = re.sub(" ?- ?", "-", text).lower()
    cases = (tight, tight.capitalize(), tight[:-1] + tight[-1:].upper()) if len(text) > 1 else ()
    return next(filter(None, map(whole_unit, cases)), ONE)
