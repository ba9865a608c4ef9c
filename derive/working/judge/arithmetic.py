"""Whether one side made of numbers equals the next, and by which allowances."""

import math
import re
from collections.abc import Iterator
from itertools import chain, combinations, islice, product

from derive.errors import listed
from derive.expr.numbers import last_place
from derive.expr.text import to_text
from derive.expr.tree import (
    Call,
    Expr,
    Neg,
    Num,
    Power,
    Quotient,
    Sum,
    calls_to,
    free_names,
    replace,
    terms_of,
    unsigned,
    walk,
)
from derive.numeric import (
    COARSEST_COPY,
    is_close,
    is_rounded_down,
    is_rounded_up,
    rounds_to,
    significant_figures,
)
from derive.working import measures, rules
from derive.working.judge.conversions import Way, measure_of, ways
from derive.working.judge.diagnosis import explain, explain_dimensions
from derive.working.judge.findings import Finding, Scope, unchecked
from derive.working.measures import is_whole_arithmetic, operands
from derive.working.model import Reading
from derive.working.rules import SLIP, Rule, cost_of

_MOST_MIXTURES = 32
_NEARLY = 0.01
_PERIODS = frozenset({"h", "day", "week", "month", "year"})
_COUNTS = re.compile(r"[nN]$|(?i:nos?\b|number\b|#)")
"""The start of the label of a count."""


def compare(
    left: Reading, right: Reading, scope: Scope, *, sign: str = "=", is_loose: bool = False
) -> Finding:
    """The cheapest way in which the sides agree, or else what the left side comes to and the likely slip."""
    tried: list[Way] = []
    excused: list[Finding] = []
    for way in ways(left, right, scope, is_loose=is_loose):
        if math.isnan(scope.calculator.value(way.left) + scope.calculator.value(way.right)):
            continue
        if any(
            way[:2] == other[:2]
            and is_close(way.scale, other.scale)
            and cost_of(way.rules) >= cost_of(other.rules)
            for other in tried
        ):
            continue
        tried.append(way)
        if values := _agreement(way, left, right, scope, sign):
            found = Finding("ok", values=values).using(way.rules)
            if found.holds:
                return found
            excused.append(found)
    if excused:
        return excused[0]
    if tried:
        return explain(tried[0], left, right, scope)
    if math.isnan(scope.calculator.value(left.expr) + scope.calculator.value(right.expr)):
        return unchecked("As it was read it has no real value: it divides by zero, or the like.")
    return explain_dimensions(left, right, measure_of(left).unit, measure_of(right).unit)


def _agreement(way: Way, left: Reading, right: Reading, scope: Scope, sign: str) -> tuple[float, ...]:
    """The left side's values, the least rounded first, if the right side is a fair statement of any."""
    value = scope.calculator.value
    printed, target = value(way.left) * way.scale, value(way.right)
    unrounded = (value(expr) * way.scale for expr in _unrounded(way.left, scope))
    finest = list(islice(unrounded, 1))
    if is_close(printed, target):
        return (*finest, printed)
    is_exact = sign == "=" and _is_whole(way, printed)
    if not right.number:
        candidates = [*[printed] * (not (is_exact and is_close(target, round(target)))), *finest, *unrounded]
        leeway = spread(way.right, way.left, scope) + scope.slack * abs(target) if candidates else 0
        return (*finest, printed) if any(abs(x - target) <= leeway for x in candidates) else ()
    # A change of unit is no occasion for dropping all but one figure: 13 mm is not 0.01 m.
    is_cut = left.number and sign == "=" and way.scale != 1 and significant_figures(right.number.digits) == 1
    slack = min(scope.slack, _slack_of_sum(way.left, printed))
    for x in chain(finest, unrounded, [printed]):
        is_near = not is_cut or is_close(x, target, 2 * COARSEST_COPY)
        if is_near and _states(right, x, slack, sign, is_exact=is_exact and x == printed):
            return tuple(dict.fromkeys([x, *finest, printed]))
    return ()


def _is_whole(way: Way, value: float) -> bool:
    return (
        way.scale == 1
        and all(map(is_whole_arithmetic, way[:2]))
        and math.isfinite(value)
        and is_close(value, round(value))
    )


def _slack_of_sum(expr: Expr, value: float) -> float:
    """A plain sum of decimals, as of levels, can be off only by the last place of each."""
    terms = [unsigned(each) for each in expr.terms] if isinstance(expr, Sum) else []
    digits = [each.digits for each in terms if isinstance(each, Num) and not each.unit and "." in each.digits]
    return sum(map(last_place, digits)) / abs(value) if value and len(digits) == len(terms) > 0 else math.inf


def _states(result: Reading, value: float, slack: float, sign: str, *, is_exact: bool) -> bool:
    """Arithmetic in whole numbers `is_exact`, unless it gives a measure that is plainly rounded."""
    assert result.number
    digits = result.number.digits
    if is_exact:
        return (
            bool(result.unit.parts)
            and digits.endswith("0")
            and significant_figures(digits) > 2
            and rounds_to(value, digits)
        )
    return rounds_to(value, digits, slack, coarse=sign == "≈")


def _unrounded(expr: Expr, scope: Scope) -> Iterator[Expr]:
    """With the values that its numbers stand for: all of them first, then mixtures."""
    options = {number: found for number in operands(expr)[:40] if (found := scope.memory.stands_for(number))}
    choices = [[*(Num(repr(x), number.unit) for x in found), number] for number, found in options.items()]
    for mixture in islice(product(*choices), _MOST_MIXTURES):
        if mixture != tuple(options):
            scope.calculator.spend(len(options))
            yield replace(expr, dict(zip(options, mixture, strict=True)))


def movement(
    expr: Expr, number: Num, step: float, scope: Scope, point: dict[str, float] | None = None
) -> float:
    """How far the value of `expr` moves when `number` is changed by `step`."""
    moved = replace(expr, {number: Num(repr(float(number.digits) + step), number.unit)})
    change = abs(scope.calculator.value(moved, point or {}) - scope.calculator.value(expr, point or {}))
    return change if math.isfinite(change) else 0.0


def spread(expr: Expr, source: Expr, scope: Scope) -> float:
    """How far `expr` can move with the rounding of those numbers that were worked out from `source`."""
    match expr:
        case Sum((Num(_, larger), Num(rest, smaller))) if larger and smaller and larger != smaller:
            return scope.calculator.value(Num(repr(0.99 * last_place(rest)), smaller))  # 3 h 30 min
        case Sum((Num(whole, ""), Quotient(Num(_, ""), Num(bottom, "")))) if (whole + bottom).isdigit():
            return 0.49 / float(bottom) if bottom in ("8", "16", "32") else 0  # Inches, to an eighth or less.
    exact = {float(number.digits) for number in operands(source)}
    exact |= {amount.value for amount in scope.memory.amounts if not amount.unrounded}
    fresh = [number for number in operands(expr) if float(number.digits) not in exact]
    nodes = islice(walk(source), 200 if fresh else 0)
    parts = [abs(scope.calculator.value(node)) for node in nodes if not free_names(node)]
    steps = {number: _rounding_of(number, parts, is_whole_arithmetic(source)) for number in fresh}
    return sum(1.02 * movement(expr, number, step, scope) for number, step in steps.items() if step)


def _rounding_of(number: Num, parts: list[float], is_whole: bool) -> float:
    """How far a number may be from what it stands for, given the `parts` that it may come from."""
    written = abs(float(number.digits))
    if any(is_close(part, written) for part in parts):
        return 0
    origins = [
        part
        for part in parts
        if rounds_to(part, number.digits) and not (part.is_integer() and written.is_integer())
    ]
    is_round = significant_figures(number.digits) < 2 or (is_whole and written.is_integer())
    return max(
        (abs(part - written) for part in origins), default=0 if is_round else last_place(number.digits)
    )


def compare_leniently(
    left: Reading, right: Reading, scope: Scope, *, sign: str = "=", is_loose: bool = False
) -> Finding:
    """As `compare`, with each allowance that may explain a difference between two written sides."""
    found = compare(left, right, scope, sign=sign, is_loose=is_loose)
    if found.verdict == "wrong" and sign == "≈" and found.values and _is_rough(found.values[0], right, scope):
        return _allowed(found, left, right, sign, scope) or Finding("ok").using([rules.ROUGH])
    if found.verdict != "wrong" or not right.number:
        return found
    for other, rule in _rewritten(left, right, scope):
        if rule.cost < SLIP and (again := compare(other, right, scope, sign=sign)).holds:
            return again.using([rule])
        if rule is rules.TIME_AS_COUNT and not found.values and again.values:
            found = again
    return _allowed(found, left, right, sign, scope) or found


def _allowed(failed: Finding, left: Reading, right: Reading, sign: str, scope: Scope) -> Finding | None:
    rule = _allowance(failed.values[0], left, right, sign, scope) if failed.values and right.number else None
    return Finding("ok").using([rule]) if rule else None


def _is_rough(value: float, stated: Reading, scope: Scope) -> bool:
    """Whether `stated` is nearly `value`, or is nought or a power of ten of its order."""
    written = scope.calculator.value(measures.bare(stated.expr))
    is_order = written > 0 and is_close(written, 10 ** round(math.log10(written))) and written not in (1, 10)
    return not written or is_close(value, written, _NEARLY) or (is_order and 0.3 < value / written < 3.3)


def _rewritten(left: Reading, right: Reading, scope: Scope) -> Iterator[tuple[Reading, Rule]]:
    """What the left side may have been meant as."""
    numbers = operands(left.expr)[:20]
    for time in [number for number in numbers if number.unit in _PERIODS][:3]:
        if time.unit != "h" or not isinstance(left.expr, Quotient):
            yield Reading(replace(left.expr, {time: Num(time.digits)}), left.unit), rules.TIME_AS_COUNT
    periods = [
        {name for unit in units for name, power in unit.parts if power < 0} & _PERIODS
        for units in (measures.units_within(left.expr), (right.unit,))
    ]
    if all(periods) and periods[0] != periods[1] and any(measures.bare_operands(left.expr)):
        yield Reading(measures.bare(left.expr), right.unit), rules.TIME_AS_COUNT  # 5 km/week × 52
    if squares := _negative_squares(left.expr):
        yield Reading(replace(left.expr, squares), left.unit), rules.NEGATIVE_SQUARED
    rule = rules.LOST_POWER.priced(scope.evidence)
    powers = [
        (n, Power(Num(n.digits[:-1]), Num(n.digits[-1])))
        for n in numbers
        if re.fullmatch(r"[\d.]*\d[23]", n.digits) and not n.unit
    ]
    for chosen in (*combinations(powers[:5], 1), *combinations(powers[:5], 2)):
        changes = listed(f"{number.digits} was {to_text(meant)}" for number, meant in chosen)
        yield (
            Reading(replace(left.expr, dict(chosen)), left.unit),
            rule._replace(note=rule.note.format(changes)),
        )


def _negative_squares(expr: Expr) -> dict[Expr, Expr]:
    """Each power with a minus sign that starts a sum under a root, and the same without the sign."""
    firsts = (
        node.terms[0] for root in calls_to(expr, "sqrt") for node in walk(root) if isinstance(node, Sum)
    )
    return {
        each: each.operand for each in firsts if isinstance(each, Neg) and isinstance(each.operand, Power)
    }


def _allowance(value: float, left: Reading, right: Reading, sign: str, scope: Scope) -> Rule | None:
    """The rule, if any, by which the right side's number may stand for `value`."""
    assert right.number
    digits, written = right.number.digits, float(right.number.digits)
    is_count = (
        digits.isdigit()
        and not (right.unit.parts or left.unit.text == "%")
        and 0 < written - value < 1
        and not is_close(value, round(value))
    )
    is_size = is_rounded_up(value, digits) or (right.unit.parts and is_rounded_down(value, digits))
    applies = (
        (rules.PRACTICAL_SIZE, left.number and (is_count or (sign == "≈" and is_size))),
        (rules.PRACTICAL_SIZE, is_count and sign == "≈"),
        (rules.COUNT, is_count and _COUNTS.match(scope.statement.label)),
        (
            rules.WHOLE_TURNS,
            right.unit.text == "°" and not 0 <= value < 360 and rounds_to(value % 360, digits),
        ),
        (
            rules.OTHER_ANGLE,
            right.unit.text == "°" and any(rounds_to(x, digits) for x in _other_angles(value, left)),
        ),
        (rules.LEVELS, right.unit.text == "dB" and rounds_to(_combined_level(left.expr), digits)),
        (rules.HIDDEN_DIGITS, rounds_to(value, digits, _hidden_share(left.expr, scope))),
    )
    return next((rule for rule, does in applies if does), None)


def _other_angles(value: float, left: Reading) -> tuple[float, ...]:
    """In degrees: those of other quadrants, if `left` is an inverse function; or else that of a slope."""
    if isinstance(left.expr, Call):
        others = {"asin": (180 - value,), "acos": (360 - value,), "atan": (value + 180, value - 180)}
        return others.get(left.expr.function, ())
    slope = math.radians(value) if left.unit.text == "%" else value
    return () if measures.gives_angle(left.expr) or left.unit.is_angle else (math.degrees(math.atan(slope)),)


def _combined_level(expr: Expr) -> float:
    """The level in decibels of the powers together, if `expr` is a plain sum of their levels. Or else NaN."""
    terms = terms_of(expr)
    levels = [
        float(each.digits) for each in terms if isinstance(each, Num) and abs(float(each.digits)) < 1000
    ]
    if len(levels) == len(terms) > 1:
        return 10 * math.log10(sum(10 ** (level / 10) for level in levels))
    return math.nan


def _hidden_share(expr: Expr, scope: Scope) -> float:
    """The share by which `expr` may be off, if its longer decimals were rounded out of sight."""
    size = abs(scope.calculator.value(expr))
    rounded = [
        number
        for number in operands(expr)[:20]
        if "." in number.digits
        and significant_figures(number.digits) > 2
        and not scope.memory.sources(number)
    ]
    return sum(movement(expr, n, last_place(n.digits) / 2, scope) for n in rounded) / size if size else 0
