"""Whether a line's stated results come from its working, in the unit that they claim."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from derive.expr.numbers import to_figures
from derive.numeric import relative_gap, rounds_to
from derive.units import DEGREE, describe
from derive.working import slips
from derive.working.explain import costs
from derive.working.explain.findings import Fault
from derive.working.explain.forms import Form, function
from derive.working.explain.key import Key, Quantity
from derive.working.explain.lines import Line, Stated
from derive.working.explain.points import decade, scaled, unit_error
from derive.working.explain.sources import Kind, Known, Source
from derive.working.model import Entry

_COARSEST = 0.2
"""A result may be rounded this far, as 0.28 is to 0.3."""
_UNQUESTIONED = 0.02
"""A result this near stands, unless the checker has found its arithmetic wrong."""
_BY_DIAGNOSIS = {each.diagnosis: each for each in (slips.RADIANS, slips.LOG_BASE, slips.ALGEBRA)}


class Standards(NamedTuple):
    """How near a value must be, as fractions."""

    tolerance: float
    """To the right one, where there is no working."""
    slack: float
    """To its own working."""
    accused: Mapping[int, Entry]
    """The checker's verdict on each statement that it found wrong, by the statement's `id`."""

    def accusation(self, line: Line) -> Entry | None:
        return next(filter(None, (self.accused.get(id(each)) for each in line.statements)), None)

    def for_working(self, line: Line) -> float:
        return self.slack if self.accusation(line) else max(self.slack, _UNQUESTIONED)


def agrees(stated: Stated, number: float, within: float) -> bool:
    apart = relative_gap(stated.number, number)
    return apart <= within + 1e-9 or (
        (apart < _COARSEST or not stated.number) and rounds_to(number, stated.digits)
    )


def scale_of(stated: Stated, value: float, within: float) -> float:
    """The factor by which a result has been converted from its working's `value`. 0 if it is not that."""
    ratio = decade(stated.number / value) if value else 1
    factors = (1.0, ratio if stated.unit.parts else math.copysign(1, ratio), DEGREE.factor, 1 / DEGREE.factor)
    return next(
        (each for each in factors if math.isfinite(value) and agrees(stated, value * each, within)), 0
    )


def in_si(stated: Stated, size: float) -> tuple[float, ...]:
    """A temperature may be a difference, or a reading from its scale's zero."""
    value = stated.number * size
    return (value, value + stated.unit.zero * size) if stated.unit.is_temperature else (value,)


def knowns_of(
    key: Key, line: Line, index: int, quantity: Quantity, value: float, size: float, *, is_shown: bool = True
) -> tuple[Known, ...]:
    """What a line leaves known, if taken for `quantity`. Its working's `value` is worth `size`."""
    found, expected = [], abs(value * size)
    # A formula gives its symbol a meaning, but the step is still to be worked.
    kind: Kind = "step" if line.is_formula and not quantity.is_symbolic else "result"
    for stated in line.results or [Stated(line.number, repr(value))]:
        sizes = sizes_of(key, quantity, stated, expected) if line.results else []
        near = [each for each in sizes if relative_gap(abs(stated.number * each), expected) < 0.05]
        is_told = stated.unit.parts or not any(quantity.unit.dimension)
        own = (near or sizes[: bool(is_told)] or [abs(size)])[0]
        is_turned = (
            size < 0
            if stated.number * value >= 0
            else size > 0 and relative_gap(stated.number, -value) < 0.05
        )
        said = min(in_si(stated, own), key=lambda each: relative_gap(abs(each), expected) > 0.05)
        points, unit = scaled(quantity.points, -1 if is_turned else 1), quantity.units[0]
        others = (own, *quantity.sizes) if quantity.is_angle else key.sizes.of(unit, (own, *quantity.sizes))
        known = Known(
            quantity.name, kind, said, points, others, unit.dimension, quantity, index, costs.RESULT
        )
        known.is_shown = is_shown and kind == "result"
        found.append(known)
        # A wrong temperature may have the key's number on the student's scale, and be used on that scale.
        shift = (stated.unit.zero - unit.zero) * own if stated.unit.is_temperature else 0
        if shift and said == stated.number * own:
            found.append(replace(known, points=tuple(each - shift for each in points)))
    return tuple(found)


def shown(number: float) -> str:
    return to_figures(number, 4).rstrip("0").rstrip(".") if 1e-3 < abs(number) < 100 else f"{number:.5g}"


def sizes_of(key: Key, quantity: Quantity, stated: Stated, value: float) -> list[float]:
    """What the stated number may be worth in SI, where `value` is expected. None if its unit is unfit."""
    if stated.unit.parts:
        size = key.written_size(quantity, stated.unit)
        return [size] if size else []
    if quantity.is_pure or quantity.is_angle:
        return list(quantity.sizes) if quantity.is_angle else [1.0, 0.01]
    return [size * abs(decade(value / size / (stated.number or 1))) for size in quantity.sizes]


def size_if_right(
    key: Key, quantity: Quantity, stated: Stated, values: Sequence[float], within: float
) -> float:
    """What the number is worth if it is one of `values`, in SI, in either sign convention; or else 0."""
    zero = stated.unit.zero * stated.unit.factor if stated.unit.is_temperature else 0
    for value in (*values, *(value - zero for value in values if zero)):
        for size in sizes_of(key, quantity, stated, value):
            number = value / size
            if agrees(stated, number if quantity.is_pure else math.copysign(number, stated.number), within):
                return size
    return 0


def check_results(
    key: Key,
    line: Line,
    quantity: Quantity,
    form: Form,
    numbers: Sequence[float],
    size: float,
    standards: Standards,
) -> Iterator[Fault]:
    """The faults between a step's right working and its results.

    `numbers` fill the slots of `form`, whose value times `size` is the quantity in SI.
    """
    if not line.results:
        return
    first, value, within = line.results[0], form.value(numbers), standards.for_working(line)
    rounded = [each.value() * size for each in line.numeric if not standards.accusation(line)]
    values = [
        value * size,
        quantity.si,
        *(each for each in rounded if relative_gap(each, value * size) < 0.05),
    ]
    if not size_if_right(key, quantity, first, values, within):
        scale = decade(first.number / value) if value else 1
        converted = (
            value * size * decade(first.number / (value * size or 1)) if not quantity.is_angle else math.nan
        )
        if agrees(first, value * scale, within) or agrees(first, converted, within):
            yield _unit_fault(key, quantity, first, value * size, size / abs(scale))
        else:
            yield arithmetic_fault(line, form, numbers, standards)
    elif max(value, value * size, quantity.si) < 0 < first.number and standards.accusation(line):
        yield arithmetic_fault(line, form, numbers, standards)  # A minus sign is lost, with no word for it.
    elif fault := _scale_fault(quantity, first) or conversion_fault(key, line, quantity):
        yield fault


def _scale_fault(quantity: Quantity, stated: Stated) -> Fault | None:
    """Where a temperature has the number for the key's scale, and the unit of another."""
    own = quantity.units[0]
    if not (quantity.is_reading and stated.unit.is_temperature) or is_on_its_scale(quantity, stated):
        return None
    number = quantity.si / own.factor
    message = f"The number is not in {stated.unit.text}. It is {shown(number)} {own.text}."
    return Fault(slips.WRONG_UNIT, stated.line, message) if agrees(stated, number, _UNQUESTIONED) else None


def is_on_its_scale(quantity: Quantity, stated: Stated) -> bool:
    """Whether it is the quantity's temperature, on whichever scale it names."""
    own, unit = quantity.units[0], stated.unit
    absolute = quantity.si + own.zero * own.factor
    is_reading = quantity.is_reading and unit.is_temperature
    return is_reading and agrees(stated, absolute / unit.factor - unit.zero, _UNQUESTIONED)


def conversion_fault(key: Key, line: Line, quantity: Quantity) -> Fault | None:
    """Where the last of a line's results is not the first, converted or rounded."""
    if len(line.results) < 2:
        return None
    first, last = line.results[0], line.results[-1]
    sizes = sizes_of(key, quantity, first, quantity.si)
    values = [value for size in sizes for value in in_si(first, size)]
    if not sizes or size_if_right(key, quantity, last, values, _COARSEST if last.is_rough else _UNQUESTIONED):
        return None
    if (
        last.unit == first.unit
        and relative_gap(last.number, first.number * decade(last.number / (first.number or 1))) > 0.02
    ):
        return Fault(slips.ARITHMETIC, last.line, f"{first.text} was written again as {last.text}.")
    return Fault(
        slips.WRONG_UNIT,
        last.line,
        f"{first.text} is right, but {last.text} is not its conversion.",
        changes_value=True,
    )


def _unit_fault(key: Key, quantity: Quantity, stated: Stated, value: float, size: float) -> Fault:
    """The digits are right, for a unit of `size`."""
    right = f"{shown(value / (quantity.size_of(quantity.unit) or 1))} {quantity.unit.text}".strip()
    if quantity.is_angle and relative_gap(abs(size), 1) < 1e-9:
        return Fault(
            slips.RADIANS, stated.line, f"{stated.digits} is in radians. It is {right}.", sameness="radians"
        )
    if stated.unit.parts and not key.written_size(quantity, stated.unit):
        kind = "an angle" if quantity.is_angle else describe(quantity.unit.dimension)
        message = f"{quantity.symbol} is {kind}, so its unit cannot be {stated.unit.text}. It is {right}."
        return Fault(slips.WRONG_UNIT, stated.line, message)
    usual = [1.0, *(quantity.size_of(unit) or 1 for unit in quantity.units)]
    if any(relative_gap(abs(size), each) < 1e-3 for each in usual) and stated.unit.parts:
        return Fault(
            slips.WRONG_UNIT,
            stated.line,
            f"The number is not in {stated.unit.text}. It is {right}.",
            changes_value=True,
        )
    if stated.unit.parts and (own := key.written_size(quantity, stated.unit)):
        right = f"{shown(value / own)} {stated.unit.text}"
    return _mixed_units(
        stated, right, stated.number * sizes_of(key, quantity, stated, value)[0] / (value or 1)
    )


def as_mixed_units(fault: Fault, line: Line, sources: Sequence[Source], value: float, size: float) -> Fault:
    """`fault`; or, if it blames a unit that the like values went in with, the fault of mixing the others.

    The line's working has `sources`, and its `value` times `size` is the quantity in SI.
    """
    if fault.slip is not slips.WRONG_UNIT or not fault.changes_value or fault.row != line.results[0].line:
        return fault
    stated = line.results[0]
    plain = (each for each in sources if each.uses and each.shape is None)
    factors = [each.factor for each in plain if each.uses[0].dimension == stated.unit.dimension]
    is_in_its_unit = factors and all(relative_gap(each * stated.unit.factor, 1) < 1e-9 for each in factors)
    ratio = stated.unit.factor / abs(size)
    if is_in_its_unit and agrees(stated, value, _UNQUESTIONED) and relative_gap(ratio, 1) > _COARSEST:
        return _mixed_units(stated, f"{shown(value / ratio)} {stated.unit.text}", ratio)
    return fault


def _mixed_units(stated: Stated, right: str, ratio: float) -> Fault:
    """For a result that is `ratio` times the `right` one."""
    message = (
        f"The values went in with mixed units, and gave {stated.text}. Converted first, they give {right}."
    )
    return Fault(slips.UNCONVERTED, stated.line, message, sameness=unit_error(ratio))


def arithmetic_fault(line: Line, form: Form, numbers: Sequence[float], standards: Standards) -> Fault:
    """For a first result that its working does not give."""
    stated, entry = line.results[0], standards.accusation(line)
    row = entry.line if entry and entry.diagnosis != "unit" else stated.line
    for edit in slips.edits(form.expr):
        if edit.slip in (slips.RADIANS, slips.LOG_BASE):
            value = function(edit.whole)(numbers)
            if agrees(stated, value, _UNQUESTIONED / 2) or agrees(stated, value * 1000, _UNQUESTIONED / 2):
                return Fault(edit.slip, row, edit.done, sameness=edit.slip.name)
    value = form.value(numbers)
    if form.is_solved and value and stated.number and agrees(stated, 1 / value, _UNQUESTIONED):
        message = f"{stated.digits} is the reciprocal: the equation in line {form.line} gives {shown(value)}."
        return Fault(slips.ALGEBRA._replace(size="sign"), row, message)
    if entry and entry.diagnosis != "unit":
        otherwise = slips.ALGEBRA if form.is_solved else slips.ARITHMETIC
        slip = _BY_DIAGNOSIS.get(entry.diagnosis or "", otherwise)
        return Fault(slip, row, entry.message, sameness=slip.name * slip.is_habit)
    value *= abs(decade(stated.number / value)) if value and form.has_symbols else 1
    gives = f"gives {shown(value)}, not {stated.digits}" if math.isfinite(value) else "has no value"
    if form.is_solved:
        return Fault(slips.ALGEBRA, row, f"The equation in line {form.line} {gives}.")
    return Fault(slips.ARITHMETIC, row, f"The working {gives}.")
