"""One link of a chain, under every honest reading of its two sides."""

import math
import re
from itertools import product

from msgspec.structs import replace

from derive.expr.evaluate import compare as is_ordered
from derive.expr.text import SIGNS
from derive.expr.tree import Num, Relation, Sum, Sym, equal, free_names, has_calculus, substitute
from derive.numeric import is_close
from derive.numeric.equivalence import sample_points, value_at
from derive.working import measures, rules
from derive.working.judge import algebra, equations, vectors
from derive.working.judge.arithmetic import compare_leniently
from derive.working.judge.conversions import ways
from derive.working.judge.findings import OK, Finding, Scope, unchecked, unread
from derive.working.judge.memory import Known, latest, wrong_lines
from derive.working.judge.substitution import by_shape, by_value, substitution
from derive.working.model import IMAGINARY, Reading, Side
from derive.working.rules import SLIP, TIE, cost_of

_MOST_PAIRS = 24
_ARC_MARK = re.compile(r"""\d['"]""")
EQUALS = ("=", "≈", "")
AN_IDENTITY = Finding("ok", "It holds for all values.")
_BY_ALGEBRA = unchecked("It does not follow by algebra alone, so it may rest on something not written here.")
AN_EQUATION = unchecked("An equation, with nothing before it to follow from.")


def is_numeric(side: Side) -> bool:
    return bool(side.readings) and not free_names(side.expr)


def is_symbolic(side: Side) -> bool:
    return bool(side.readings) and bool(free_names(side.expr))


def link(left: Side, right: Side, scope: Scope) -> Finding:
    """The cheapest explanation that makes it true. It is wrong only if every likely reading fails."""
    for side in (right, left):
        if not side.readings:
            return unread(side)
    pairs = sorted(product(left.readings, right.readings), key=lambda pair: pair[0].cost + pair[1].cost)
    cheapest = pairs[0][0].cost + pairs[0][1].cost
    likely: list[Finding] = []
    excused: list[Finding] = []
    for one, other in pairs[:_MOST_PAIRS]:
        found = replace(
            _pair(one, other, right.sign, scope, bool(left.nouns or right.nouns)), readings=(one, other)
        )
        if found.holds or found.is_excused:
            found = found.using((*one.rules, *other.rules))
            if found.holds:
                return found
            excused += [found] * (cost_of(found.rules) < SLIP + cheapest)
        elif one.cost + other.cost <= cheapest + TIE:
            likely.append(found)
    found = min(
        [*excused, *likely],
        key=lambda found: found.verdict == "wrong",
        default=unchecked("It could not be decided."),
    )
    return _with_doubts(found, left, right, scope) if found.verdict == "wrong" else found


def _with_doubts(found: Finding, left: Side, right: Side, scope: Scope) -> Finding:
    """A link that fails as it was read, unless something beside it leaves its meaning open."""
    if left.doubtful or right.doubtful or (scope.statement.denied and right.sign not in EQUALS):
        return unchecked("The sides differ as they were read, but the writer may mean something else.")
    if _may_be_in_other_units(left, right):
        return unchecked("The sides differ as they were read, but may be in units that were not understood.")
    if _may_be_a_name(found, left, right, scope):
        return unchecked("The first side may only be a name or a size.")
    nouns = [*left.nouns, *right.nouns]
    if any(nouns.count(noun) == 1 for noun in nouns if noun) and _may_be_converted(found, left, right):
        return OK.using([rules.UNKNOWN_FACTOR])
    return (_as_label(left, right, scope) if right.sign in EQUALS and is_numeric(right) else None) or found


def _may_be_in_other_units(left: Side, right: Side) -> bool:
    """Among angles ' and " are not feet and inches; and a value may be restated on a scale such as dB."""
    units = {unit.text for side in (left, right) for unit in (side.unit, *measures.units_within(side.expr))}
    if "°" in left.text + right.text and units & {"ft", "in"} and _ARC_MARK.search(left.text + right.text):
        return True
    is_odd = (
        side.unit.text == "dB" or (side.text[-1:].isalpha() and not side.unit.parts) for side in (left, right)
    )
    return bool(left.number and right.number) and sum(is_odd) == 1


def _may_be_a_name(found: Finding, left: Side, right: Side, scope: Scope) -> bool:
    """Whether two whole numbers after a word, or before one, are far from the rest: `Member 2-3 = 15 kN`."""
    statement, numbers = scope.statement, measures.operands(left.expr)
    is_pair = len(numbers) == 2 and all(each.digits.isdigit() for each in numbers)
    if statement.name or left.text != statement.sides[0].text or not (is_pair and found.values):
        return False
    is_described = statement.label or ((numbers[1].unit or left.unit.parts) and not numbers[0].unit)
    ratio = found.values[0] / (scope.calculator.value(measures.bare(right.expr)) or math.nan)
    power = math.log10(abs(ratio) or 1)
    return bool(is_described) and abs(power) > 0.5 and abs(power - round(power)) > 0.01


def _as_label(left: Side, right: Side, scope: Scope) -> Finding | None:
    """A lone number on the left may only name a case, or stand in proportion to the right."""
    if not left.number or "e" in left.number.digits:
        return None
    sides = scope.statement.sides
    is_alone = (
        not scope.statement.name and left.text == sides[0].text and (len(sides) == 2 or not right.number)
    )
    measured = [any(side.unit.dimension) or bool(measures.units_within(side.expr)) for side in (left, right)]
    has_units = bool(left.unit.parts and right.unit.parts)
    if is_alone and not right.number and any(free_names(each.expr) for each in right.readings):
        return AN_EQUATION
    if is_alone and not has_units and (right.number or measured == [True, False]):
        return unchecked("One side has no unit, so it may be a label, or in another unit.")
    if right.number and has_units and measured[0] != measured[1]:
        return unchecked("One side is a pure number and the other is not, so it may be a proportion.")
    return None


def _may_be_converted(found: Finding, left: Side, right: Side) -> bool:
    """Whether a unit that is not known may account for the difference."""
    if not (found.values and right.number and float(right.number.digits)) or left.number:
        return True
    power = math.log10(abs(found.values[0] / float(right.number.digits)) or 2)
    has_units = all(
        side.nouns or side.unit.parts or measures.units_within(side.expr) for side in (left, right)
    )
    return abs(power - round(power)) < 0.01 or has_units


def _pair(left: Reading, right: Reading, sign: str, scope: Scope, is_loose: bool) -> Finding:
    if vectors.is_directed(Sum((left.expr, right.expr)), scope):
        return (
            vectors.directed_link(left, right, scope)
            if sign in EQUALS
            else unchecked("A condition on a vector.")
        )
    if sign not in EQUALS:
        return comparison(left, right, sign, scope)
    match bool(free_names(left.expr)), bool(free_names(right.expr)):
        case False, False:
            return compare_leniently(left, right, scope, sign=sign or "=", is_loose=is_loose)
        case True, True:
            return _symbols(left, right, sign, scope)
        case False, True:
            found = by_value(right, left, scope)
            return (
                replace(found, values=())
                if found and found.holds
                else _identity(left, right, scope) or unchecked("It gives the value a name or a formula.")
            )
    found = substitution(left, right, scope, sign or "=")
    if found.verdict == "unchecked" and not found.is_excused:
        return _identity(left, right, scope) or found
    is_condition = scope.statement.lead == "assumes" or (
        not scope.statement.name and found.culprit and not scope.memory.knows(free_names(left.expr))
    )
    return (
        unchecked("It is read as an equation to be met, not as a calculation.")
        if is_condition and not found.holds
        else found
    )


def _identity(left: Reading, right: Reading, scope: Scope) -> Finding | None:
    """For a side whose symbols may cancel, against one in numbers. It is wrong if they do, and it differs."""
    formula, stated = (left, right) if free_names(left.expr) else (right, left)
    points = list(sample_points(free_names(formula.expr), 3))
    values = [scope.calculator.value(formula.expr, point) for point in points]
    if not all(is_close(value, values[0], 1e-6) for value in values) or isinstance(formula.expr, Sym):
        return None
    # A slow decay shows only far out.
    far = math.nan if has_calculus(formula.expr) else value_at(formula.expr, dict.fromkeys(points[0], 1e4))
    if math.isfinite(far) and not is_close(far, values[0], 1e-6):
        return None
    constant = Reading(Num(f"{values[0]:.9g}"), formula.unit)
    found = compare_leniently(constant, stated, scope, is_loose=True)
    return found if found.holds or values[0] else None  # A factor of nought may be a misreading.


def _symbols(left: Reading, right: Reading, sign: str, scope: Scope) -> Finding:
    """Two sides in symbols: an identity, one with some values put in, or an equation."""
    claim, statement = equal(left.whole, right.whole), scope.statement
    one, other = set(free_names(left.expr)), set(free_names(right.expr))
    truth = algebra.implies([], claim, scope) if one & other or has_calculus(claim) else "undecided"
    if truth == "true":
        return AN_IDENTITY
    for put_in in dict.fromkeys(map(frozenset, (one ^ other, one | other))):
        values = scope.memory.values_of(put_in - scope.sought)
        if values and len(values) == len(put_in) and _holds_with(claim, values, scope):
            return OK.after(wrong_lines(values))
    if not statement.name and len(statement.sides) == 2 and not has_calculus(left.expr):
        return AN_EQUATION
    found = equations.from_several(claim, scope)
    found = found or (_as_false_identity(left, right, scope) if truth == "false" and sign != "≈" else None)
    return found or (by_shape(left.expr, right.expr, scope) if other < one else None) or _BY_ALGEBRA


def _as_false_identity(left: Reading, right: Reading, scope: Scope) -> Finding | None:
    """The sides differ for real values of their symbols."""
    claim = equal(left.whole, right.whole)
    if "i" in free_names(claim) and not scope.memory.lookup("i"):
        one, other = (Reading(substitute(side.expr, {"i": IMAGINARY}), side.unit) for side in (left, right))
        return found if (found := vectors.directed_link(one, other, scope)).holds else None
    if not _is_offered_as_identity(left, right, scope):
        return None
    return Finding(
        "wrong", f"The two sides are not equal. {algebra.counter_example(claim, scope)}".strip(), "algebra"
    )


def _holds_with(claim: Relation, values: dict[str, Known], scope: Scope) -> bool:
    filled = equations.with_values(claim, values)
    if free_names(filled):
        return algebra.implies([], filled, scope, to_refute=False) == "true"
    return compare_leniently(Reading(filled.left), Reading(filled.right), scope, is_loose=True).holds


def _is_offered_as_identity(left: Reading, right: Reading, scope: Scope) -> bool:
    """Whether the second side is plainly the first worked on, and no equation between them."""
    one, other = set(free_names(left.expr)), set(free_names(right.expr))
    is_calculus = has_calculus(left.expr)
    if scope.statement.lead == "assumes" or not (one == other or (is_calculus and other - {"C", "c"} <= one)):
        return False
    if any(name.endswith(("_vec", "_hat")) for name in one) or measures.units_within(
        right.expr
    ) != measures.units_within(left.expr):
        return False
    # A symbol inside an integral may depend on its variable.
    is_dependent = is_calculus and any(name in scope.memory.unfinished for name in one)
    is_being_solved = len(one) == 1 and one <= scope.sought and not is_calculus
    return not (is_dependent or is_being_solved) and (
        bool(scope.statement.name) or is_calculus or left not in scope.statement.sides[0].readings
    )


def comparison(left: Reading, right: Reading, sign: str, scope: Scope) -> Finding:
    """A < or >, with the stated values put in. Only one between written numbers can be wrong."""
    names = free_names(Sum((left.expr, right.expr)))
    values = scope.memory.values_of(names)
    if len(values) < len(names):
        return unchecked("A condition on a symbol with no stated value.")
    one, other = (Reading(measures.filled(side.expr, latest(values)), side.unit) for side in (left, right))
    outcomes = []
    for way in ways(one, other, scope, is_loose=bool(names)):
        start, end = scope.calculator.value(way.left) * way.scale, scope.calculator.value(way.right)
        if math.isfinite(start - end) and cost_of(way.rules) < rules.CONVERTED.cost:
            outcomes.append(is_ordered(start, sign, end) or (sign != "!=" and is_close(start, end)))
    if outcomes and (outcomes[0] or (any(outcomes) and bool(one.unit.parts) != bool(other.unit.parts))):
        return OK.after(wrong_lines(values))
    if outcomes and not any(outcomes) and not names and scope.statement.lead != "assumes":
        return Finding("wrong", f"The {SIGNS[sign]} does not hold between these numbers.", "comparison")
    return unchecked("A condition, which the values stated so far do not meet.")
