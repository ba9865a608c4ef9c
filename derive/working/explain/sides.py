"""What each side of a statement adds to its line: working, a result, or the start of another line."""

import math
from collections.abc import Sequence
from itertools import takewhile

from msgspec import structs

from derive.expr.tree import Call, Expr, Num, Power, children, has_calculus, names
from derive.numeric import is_fair_copy, relative_gap
from derive.units import parse_unit
from derive.working.explain import costs
from derive.working.explain.exact import with_exact_values
from derive.working.explain.forms import Form, forms_of, with_powers_of_ten
from derive.working.explain.lines import DIGITS, Line, Stated
from derive.working.explain.results import scale_of
from derive.working.explain.stated import is_another_quantity, oddly_written_result, result_in
from derive.working.model import Side, Statement
from derive.working.unknowns import sides_with_unknowns

READINGS = 4
"""How many of a side's readings are tried."""
_EQUALS = ("", "=", "≈")


def chains(statement: Statement, sought: frozenset[str]) -> list[Sequence[Side]]:
    """Its sides, with unknowns told from units. `0 = 9 − 20s, I get 0.45 m` is an equation and its root."""
    sides = statement.sides
    is_solved = len(sides) == 3 and not statement.name and sides[0].number and sides[2].number
    if not (sought or is_solved) or is_worked_out(sides):
        return [sides]
    if is_solved and (unknowns := frozenset(name for each in sides[1].readings for name in names(each.expr))):
        return [sides_with_unknowns(structs.replace(statement, sides=sides[:2]), unknowns), sides[2:]]
    return [sides_with_unknowns(statement, sought)]


def equal_sides(statement: Statement, written: Sequence[Side]) -> list[Side]:
    """Up to any inequality. `μ ≥ v²/gR = 0.475` works out a least value; `Δ = 7 mm ≤ L/360` compares one."""
    if is_bound(statement):
        return [structs.replace(side, sign="=" * bool(side.sign)) for side in written]
    first = written[: bool(statement.name) and len(written) > 1]
    sides = [*first, *takewhile(lambda side: side.sign in _EQUALS, written[len(first) :])]
    return [] if not statement.name and len(sides) == 1 < len(written) else sides


def is_bound(statement: Statement) -> bool:
    """Whether it limits an unknown, as `850/B² ≤ 180` and `B ≥ 2.17 m` do. The limit is then its value."""
    *others, last = statement.sides
    if last.sign not in ("<=", ">=") or not last.number:
        return False
    return (
        not others if statement.name else len(others) == 1 and any(names(r.expr) for r in others[0].readings)
    )


def is_worked_out(sides: Sequence[Side]) -> bool:
    """Whether the last side is a number, and an earlier one comes to it."""
    result = result_in(sides[-1]) if sides else None
    readings = (each for side in sides[:-1] for each in side.readings if not names(each.expr))
    forms = (form for each in readings for form in forms_of(each.expr))
    return result is not None and any(scale_of(result, form.value(), 0.02) for form in forms)


def _without_calculus(sides: list[Side]) -> list[Side]:
    """An integral that is then worked out has no value to trace. The checker judges those links."""
    plain = [side for side in sides if not (side.readings and has_calculus(side.expr))]
    return plain if sides[-1] in plain else sides


def as_meant(sides: list[Side]) -> list[Side]:
    """The last side is a number with its unit if it can be, and a side that gives it has no symbols."""
    sides = _without_calculus(sides)
    last = [each for each in sides[-1].readings if each.number][:1]
    if not last or not last[0].number:
        return sides
    result, found = Stated(0, last[0].number.digits, last[0].unit), []
    for side in sides[:-1]:
        numeric = tuple(each for each in side.readings if not names(each.expr))
        # Within 2%, the g of `12g` would pass for a gram and a power of ten.
        is_met = any(scale_of(result, form.value(), 0.01) for each in numeric for form in forms_of(each.expr))
        found.append(structs.replace(side, readings=numeric) if is_met else side)
    is_equation = len(sides) == 2 and not sides[-1].number and sides[0].number
    return sides if is_equation else [*found, structs.replace(sides[-1], readings=tuple(last))]


def add_side(side: Side, lines: list[Line]) -> None:
    """To the last line. A chain that is run on, as on a calculator, becomes several lines."""
    line = lines[-1]
    line.last_text = side.text.strip()
    if result := result_in(side) or oddly_written_result(side, line):
        if line.results and is_another_quantity(line.results[-1], result):
            lines.append(Line(side.line, place="prose", statements=line.statements[-1:], last_text=side.text))
        lines[-1].results += [result] * math.isfinite(result.number)
    elif side.readings:
        _add_working(side, lines)
    else:
        line.nearby += tuple(DIGITS.findall(side.text))[:20]


def _add_working(side: Side, lines: list[Line]) -> None:
    line, forms = lines[-1], _forms(side)
    before = [each.number for each in line.results[-1:]] or [form.value() for form in line.numeric[-1:]]
    if before and not names(side.expr) and all(relative_gap(f.value(), before[0]) > 0.02 for f in forms):
        if line.results and line.statements and side is line.statements[-1].sides[-1]:
            return  # It only says the result in another way, as `3 years 19 days` does.
        first = _leftmost(with_powers_of_ten(side.expr))
        if first and is_fair_copy(before[0], first.digits):
            line.results = line.results or [Stated(side.line, first.digits, parse_unit(first.unit))]
            lines.append(Line(side.line, line.name, line.label, statements=line.statements[-1:]))
            line.name = line.label = ""
        lines[-1].results.clear()
    lines[-1].forms += forms
    lines[-1].last_side = forms
    lines[-1].sides.append(side)


def _forms(side: Side) -> list[Form]:
    forms = [form for each in side.readings[:READINGS] for form in forms_of(each.expr, side.line, each.cost)]
    if (exact := with_exact_values(side.expr)) != side.expr:
        forms += (form for form in forms_of(exact, side.line, costs.EXACT_VALUE) if not form.is_lone)
    return [form for form in forms if not form.is_lone] or forms


def _leftmost(expr: Expr) -> Num | None:
    while children(expr) and not isinstance(expr, Call | Power):
        expr = children(expr)[0]
    return expr if isinstance(expr, Num) else None
