"""The ways to set two sides made of numbers against each other, allowing for their units."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from derive.expr.tree import Expr, Num, Quotient, Sum, replace, walk
from derive.units import (
    ACCELERATION,
    DEGREE,
    DIMENSIONLESS,
    NAMED,
    ONE,
    SCALE_ZEROS,
    STANDARD_GRAVITY,
    US,
    Dimension,
    System,
    Unit,
    system_of,
    unit_in,
)
from derive.working import measures, rules
from derive.working.judge.findings import Scope
from derive.working.model import Reading
from derive.working.rules import Rule

_GRAVITIES = (9.81, 9.8, 10.0)
_TONS = (0.90718474, 1.0160469088)
"""Short and long, in tonnes."""
_OTHER_SIZES = {"year": (365.25 / 365,), "month": (30 * 12 / 365,), "gal": (4.54609 / 3.785411784,)}
_WEIGHTS = frozenset({"t", "kg", "g", "Mg", "kgf", "tf"})
_ABSOLUTE_ZEROS = {scale: repr(zero) for scale, zero in SCALE_ZEROS.items()}
_HUNDRED = Num("100")

NEWTONS, KILONEWTONS = System("N", "m", "s", "kg"), System("kN", "m", "s", "t")
_ALWAYS_LIKELY = (NEWTONS, System("N", "mm", "s", "t"))
"""People work in these and give the result in any multiple, without a word."""
METRIC = (*_ALWAYS_LIKELY, KILONEWTONS, System("N", "cm", "s", "g"))
_AMERICAN = tuple(System(force, length, "s", "lbm") for force in ("lb", "kip") for length in ("ft", "in"))
_RARE = (
    System("MN", "m", "s", "t"),
    System("kN", "mm", "s", "t"),
    System("tf", "m", "s", "t"),
    System("kgf", "cm", "s", "kg"),
    System("kN", "km", "s", "t"),
)
_TIMES = ("s", "min", "h", "day", "year")


class Way(NamedTuple):
    """By `rules`, `left × scale` should be `right`."""

    left: Expr
    right: Expr
    scale: float = 1
    rules: tuple[Rule, ...] = ()


class Measure(NamedTuple):
    """An expression, and the unit that its value comes out in."""

    expr: Expr
    unit: Unit


def measure_of(side: Reading) -> Measure:
    """With the units inside it counted in SI. If they do not fit together, it has no dimension."""
    if not measures.units_within(side.expr):
        return Measure(side.expr, side.unit)
    inner = measures.dimension_of(side.expr)
    if inner is None:
        return Measure(side.expr, ONE)
    if inner in (DIMENSIONLESS, side.unit.dimension):
        return Measure(side.expr, side.unit if inner == DIMENSIONLESS else Unit("", 1.0, inner))
    whole = tuple(map(sum, zip(inner, side.unit.dimension, strict=True)))
    return Measure(side.expr, Unit("", side.unit.factor, whole))


def ways(left: Reading, right: Reading, scope: Scope, *, is_loose: bool = False) -> Iterator[Way]:
    """The most literal first. None if every number has its unit, and the sides are of different kinds.

    `is_loose`: the units may be incomplete, as where stated values were put into a formula.
    """
    one, other = measure_of(left), measure_of(right)
    named = [*_units_of(left), *_units_of(right)]
    loose = _bare_numbers(left, right)
    converts = any(map(measures.is_converter, loose))
    if any(one.unit.dimension) and any(other.unit.dimension):
        literal = list(_converted(one, other, named))
        yield from (*literal, *(_from_absolute_zero(left, right) if literal else ()))
        if not (literal or loose or is_loose):
            yield from _for_unit_length(one, other, scope)
        # Units are only labels where a bare number may convert them, or may have a unit of its own.
        if not (converts if literal else loose or is_loose) or (left.number and right.number):
            return
    if not any(any(unit.dimension) for unit in named):
        yield from _without_dimensions(left, right, scope)
    else:
        yield from _as_ratio_or_labels(left, right, scope, are_labels=is_loose or converts)
        yield from _in_systems(left, right, scope)
        yield from _on_other_scale(left, right)


def _as_ratio_or_labels(left: Reading, right: Reading, scope: Scope, *, are_labels: bool) -> Iterator[Way]:
    """Units that cancel count, unless they `are_labels` too. Those that do not cancel are left out."""
    cancel = (
        measures.dimension_of(left.expr) == measure_of(right).unit.dimension == DIMENSIONLESS
        and not left.unit.parts
    )
    if cancel:
        yield from _as_fraction_or_angle(left, right, scope, left.expr)
    if are_labels or not cancel:
        yield from (
            way._replace(rules=way.rules + (rules.UNITS_AS_LABELS,) * cancel)
            for way in _without_dimensions(left, right, scope)
        )


def _bare_numbers(*sides: Reading) -> list[float]:
    return [number for side in sides if not side.number for number in measures.bare_operands(side.expr)]


def _units_of(side: Reading) -> tuple[Unit, ...]:
    return measures.units_within(side.expr) + ((side.unit,) if side.unit.parts else ())


def _converted(one: Measure, other: Measure, units: list[Unit]) -> Iterator[Way]:
    """By the sizes of their units, with a mass as its weight if need be; then by each other usual size."""
    factor = one.unit.factor / other.unit.factor
    gap = tuple(to - start for start, to in zip(one.unit.dimension, other.unit.dimension, strict=True))
    weights = [unit for unit in units if any(name in _WEIGHTS for name, _ in unit.parts)]
    if weights and one.unit.dimension[0] and gap in (ACCELERATION, tuple(-power for power in ACCELERATION)):
        factor *= STANDARD_GRAVITY ** gap[1]
    elif any(gap):
        return
    yield Way(one.expr, other.expr, factor)
    is_weighed = any(gap) or any(unit.dimension[2] for unit in weights)
    sizes = _other_sizes(units, is_weighed) if len(set(units)) > 1 else []
    # In a plain conversion to radians, a turn is not counted as 1.
    if isinstance(one.expr, Num) and any("rad" in dict(unit.parts) for unit in units):
        sizes = [size for size in sizes if size != math.tau]
    for size, power in product(sizes, (1, -1)):
        yield Way(one.expr, other.expr, factor * size**power, (rules.ROUND_CONSTANT,))


def _other_sizes(units: list[Unit], is_weighed: bool) -> list[float]:
    """Each other value that is usual for g, a ton, a year, a gallon or a turn, as a multiple of ours."""
    names = {name for unit in units for name, _ in unit.parts}
    sizes = [g / STANDARD_GRAVITY for g in _GRAVITIES] * is_weighed + [math.tau] * any(
        unit.turns for unit in units
    )
    is_american = any(NAMED[name].is_us for name in names & NAMED.keys())
    sizes += _TONS if names & {"t", "tf"} and is_american else ()
    return sizes + [size for name in sorted(names) for size in _OTHER_SIZES.get(name, ())]


def _on_other_scale(left: Reading, right: Reading) -> Iterator[Way]:
    """A number of °C with no unit, and then the same in kelvin; or the other way about."""
    other, sign = {"K": ("°C", ""), "°C": ("K", "-")}.get(right.unit.text, ("", ""))
    if other and left.number and not left.unit.parts:
        rule = rules.CONVERTED._replace(note=rules.CONVERTED.note.format(other))
        yield Way(Sum((left.expr, Num(sign + _ABSOLUTE_ZEROS["°C"]))), right.expr, 1, (rule,))


def _from_absolute_zero(left: Reading, right: Reading) -> Iterator[Way]:
    """With each temperature as a point of its scale, and not as a rise."""

    def absolute(expr: Expr) -> Expr:
        scaled = [node for node in walk(expr) if isinstance(node, Num) and node.unit in _ABSOLUTE_ZEROS]
        return replace(
            expr, {node: Sum((node, Num(_ABSOLUTE_ZEROS[node.unit], node.unit))) for node in scaled}
        )

    if (one := absolute(left.whole)) != left.whole or right.unit.text in _ABSOLUTE_ZEROS:
        zero = _ABSOLUTE_ZEROS.get(right.unit.text)
        yield Way(
            Sum((one, Num(f"-{zero}", right.unit.text))) if zero else one, right.expr, 1 / right.unit.factor
        )


def _for_unit_length(one: Measure, other: Measure, scope: Scope) -> Iterator[Way]:
    """A force, a moment or a flow is often given for a unit length without saying so."""
    kinds = {one.unit.dimension[:3], other.unit.dimension[:3]}
    if kinds in ({(1, 1, -2), (1, 0, -2)}, {(1, 2, -2), (1, 1, -2)}, {(0, 3, -1), (0, 2, -1)}):
        for length in (1, 0.3048, 1 / 0.3048):
            scale = one.unit.factor / other.unit.factor * length
            yield Way(one.expr, other.expr, scale, (rules.PER_LENGTH.priced(scope.evidence),))


def _without_dimensions(left: Reading, right: Reading, scope: Scope) -> Iterator[Way]:
    """With the numbers as they stand. Only % and ° may count."""
    has_percent = any(unit.text == "%" for unit in measures.units_within(left.expr))
    yield from _as_fraction_or_angle(left, right, scope, measures.in_fractions(left.expr))
    is_counted = right.unit.text == "%" or any(isinstance(n, Sum) or n == _HUNDRED for n in walk(left.expr))
    if has_percent and is_counted:
        yield Way(measures.bare(left.expr), measures.bare(right.expr), 1, (rules.PERCENT_AS_NUMBER,))


def _as_fraction_or_angle(left: Reading, right: Reading, scope: Scope, start: Expr) -> Iterator[Way]:
    """`start` is the left side's expression, with its units dealt with."""
    end, percents = measures.in_fractions(right.expr), (left.unit.text == "%", right.unit.text == "%")
    is_counted = all(each.unit.parts and each.unit.dimension == DIMENSIONLESS for each in (left, right))
    if angles := _as_angle(left, right, start, end):
        yield from angles
    elif is_counted and any(percents):
        yield Way(start, end, left.unit.factor / right.unit.factor)
    elif percents == (False, True):
        yield from _as_percentage(left, start, end, scope)
    elif percents == (True, False):
        yield Way(start, end, 0.01)
        yield from [Way(start, end, 1, (rules.PERCENT_AS_NUMBER,))] * (not right.unit.parts)
    else:
        yield Way(start, end, left.unit.factor / right.unit.factor if is_counted else 1)
        if right.unit.text == "°" and not left.number:
            yield Way(start, end, 1 / DEGREE.factor, (rules.RADIANS,))
        if "με" in (left.unit.text, right.unit.text):
            yield Way(start, end, left.unit.factor / right.unit.factor)


def _as_angle(left: Reading, right: Reading, start: Expr, end: Expr) -> list[Way]:
    """In degrees and in radians. Empty if no side works out an angle."""
    if measures.gives_angle(left.expr) or measures.gives_angle(right.expr):
        in_degrees = Way(measures.inverses_in_degrees(start), measures.inverses_in_degrees(end))
        return [in_degrees] * (right.unit.text != "rad") + [Way(left.expr, right.expr)] * (
            right.unit.text != "°"
        )
    if right.unit.text == "%" or not any(unit.is_angle or unit.text == "rev" for unit in _units_of(left)):
        return []
    direct = Way(left.whole, right.expr, 1 / right.unit.factor)
    return [direct] if left.number and right.unit.parts else [Way(start, end), direct]


def _as_percentage(left: Reading, start: Expr, end: Expr, scope: Scope) -> Iterator[Way]:
    as_fraction, as_written = Way(start, end, 100), Way(start, end, 1, (rules.PERCENT_AS_NUMBER,))
    numbers = measures.operands(start)
    if _HUNDRED in numbers:
        yield from (as_written, as_fraction)
        return
    yield as_fraction
    # 0.375 and 12/80 are plainly fractions.
    is_fraction = isinstance(start, Num | Quotient) and abs(scope.calculator.value(start)) <= 1
    is_traced = any(
        source.number.unit == "%" for number in numbers for source in scope.memory.sources(number)
    )
    if not is_fraction or is_traced or _HUNDRED in measures.operands(end) or measures.units_within(left.expr):
        yield as_written


def size_in(system: System, unit: Unit) -> float:
    """What a number in `unit` is multiplied by to be in `system`. Angles stay as they are."""
    return 1 if unit.is_angle else unit.factor / unit_in(system, unit.dimension).factor


def in_system(expr: Expr, system: System) -> Expr:
    """With bare numbers, each converted to `system`."""
    return measures.rescaled(expr, lambda unit: size_in(system, unit))


def _in_systems(left: Reading, right: Reading, scope: Scope) -> Iterator[Way]:
    """The bare numbers are in one system of units, and those with units are converted to it."""
    # A unit after a sum in bare numbers names the result, which the other side may name otherwise.
    is_label = left.unit.parts and right.unit.parts and left.unit.dimension != right.unit.dimension
    wholes = [left.expr, left.whole] if is_label else [left.whole]
    kind = next(
        (u.dimension for u in (measure_of(right).unit, measure_of(left).unit) if any(u.dimension)),
        DIMENSIONLESS,
    )
    for (system, rule), whole in product(_systems(kind, left, right, scope), wholes):
        note = rule._replace(
            note=rule.note.format(unit_in(system, kind).text or f"{system.force} and {system.length}")
        )
        yield Way(
            in_system(whole, system), in_system(right.expr, system), 1 / size_in(system, right.unit), (note,)
        )


def _systems(kind: Dimension, left: Reading, right: Reading, scope: Scope) -> Iterator[tuple[System, Rule]]:
    """Those in which a quantity of this `kind` may have been worked, each with the rule that it takes.

    Where every bare number is a stated quantity, their units settle the matter. Failing that, the units
    in use in the question are evidence; and where there are none, a usual system cannot be ruled out.
    """
    needed = _axes(kind)
    at_hand, is_settled = _units_at_hand(needed, left, right, scope)
    if kind[0] and not _is_force(kind):
        at_hand = tuple(unit for unit in at_hand if not _is_force(unit.dimension))  # kN is no sign of tonnes.
    usual = _AMERICAN if system_of([*_units_of(left), *_units_of(right), *at_hand]) == US else METRIC
    times = _TIMES if 2 in needed else ("s",)
    for base, time in product((*METRIC, *_AMERICAN, *_RARE), times):
        system = base._replace(time=time)
        # A rare system must be shown by one unit, as kN and mm are both in use in most questions.
        shown = (
            [_shown_by(system, (unit,)) for unit in at_hand]
            if base in _RARE
            else [_shown_by(system, at_hand)]
        )
        if any(needed <= axes for axes in shown) and (needed or base in usual):
            yield system, rules.CONVERTED_UNSEEN if base.length == "mm" and base in _RARE else rules.CONVERTED
        elif base in usual and not is_settled:
            is_open = needed - _shown_by(system, at_hand) <= needed - _axes_of(at_hand)
            yield from [(system, rules.CONVERTED_UNSEEN)] * (is_open or system in _ALWAYS_LIKELY)


def _units_at_hand(
    needed: frozenset[int], left: Reading, right: Reading, scope: Scope
) -> tuple[tuple[Unit, ...], bool]:
    """The units of the line's own numbers and True, if they cover `needed`; or all in use and False."""
    bare = _bare_numbers(left, right)
    sources = [scope.memory.sources(Num(repr(number))) for number in bare if number not in (0, 0.5, 1, 2)]
    inner = [*measures.units_within(left.expr), *measures.units_within(right.expr)]
    traced = [*inner, *(amount.unit for found in sources for amount in found)]
    is_settled = (
        all(sources)
        and needed <= _axes_of(traced)
        and not any(measures.is_converter(n) and math.log10(n).is_integer() for n in bare)
    )
    return tuple(dict.fromkeys(traced if is_settled else (*inner, *scope.memory.units))), is_settled


@lru_cache(maxsize=256)
def _axes(dimension: Dimension) -> frozenset[int]:
    """Which of force (or mass), length and time a unit of this dimension is made from, as 0, 1 and 2."""
    mass, length, time, *_ = dimension
    powers = (mass, length - mass, time + 2 * mass) if _is_force(dimension) else (mass, length, time)
    return frozenset(axis for axis, power in enumerate(powers) if power)


def _is_force(dimension: Dimension) -> bool:
    """Whether it is more simply made from a force than from a mass."""
    return bool(dimension[0]) and abs(dimension[2]) >= abs(dimension[2] + 2 * dimension[0])


def _axes_of(units: Iterable[Unit]) -> frozenset[int]:
    return frozenset(axis for unit in units for axis in _axes(unit.dimension))


@lru_cache(maxsize=4096)
def _shown_by(system: System, units: tuple[Unit, ...]) -> frozenset[int]:
    """The axes on which some of `units` belong to `system`."""
    return _axes_of(unit for unit in units if unit_in(system, unit.dimension).same_size(unit))
