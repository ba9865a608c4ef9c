"""A formula against the numbers, or the result, that follow it."""

import re
from itertools import islice, product

from msgspec.structs import replace

from derive.errors import listed
from derive.expr.names import parts
from derive.expr.text import name_text, to_text
from derive.expr.tree import (
    Expr,
    Num,
    Power,
    Quotient,
    Sum,
    Sym,
    equal,
    free_names,
    has_calculus,
    substitute,
    walk,
)
from derive.library import habits
from derive.numeric import (
    COARSEST_COPY,
    is_close,
    looks_miscopied,
    rounds_to,
    significant_figures,
)
from derive.units import LENGTH, parse_unit
from derive.working import measures, rules
from derive.working.judge.algebra import balances
from derive.working.judge.alignment import Match, align, is_copy, usual_values
from derive.working.judge.arithmetic import compare, compare_leniently
from derive.working.judge.current_values import (
    are_before_prose,
    formulas_for,
    is_current,
    is_found_again,
    is_stale,
)
from derive.working.judge.findings import OK, Finding, Scope, unchecked
from derive.working.judge.memory import Amount, Known, latest, wrong_lines
from derive.working.measures import filled, operands, shown
from derive.working.model import Reading, symbol_key

_MOST_TRIED = 12
_ROUGH = 0.25
"""How far a result may be off, if it uses a value that was only implied by a rounded one."""
_ANOTHER_CASE = "It does not use the values stated earlier, but it may be another case."


def written_out(formula: Expr, scope: Scope, depth: int = 3) -> Expr:
    """With each symbol that has a formula but no value replaced by that formula."""
    formulas = {
        name: side.readings[0].whole
        for name in free_names(formula)
        if name in scope.memory.unfinished and not scope.memory.lookup(name)
        for side in scope.memory.unfinished[name].sides[-1:]
        if side.readings and name not in free_names(side.expr)
    }
    if not formulas or not depth:
        return formula
    scope.calculator.spend(len(repr(formula)) * len(repr(formulas)) // 2000)
    return written_out(substitute(formula, formulas), scope, depth - 1)


def by_value(formula: Reading, stated: Reading, scope: Scope, sign: str = "=") -> Finding | None:
    """With the stated values put in, or the usual ones of a constant. None if a value is missing."""
    expr = written_out(formula.expr, scope)
    options = {name: _amounts_of(name, scope) for name in free_names(expr)}
    findings = []
    for amounts in islice(product(*options.values()), 12):
        numbers = {name: amount.number for name, amount in zip(options, amounts, strict=True)}
        found = compare_leniently(
            Reading(filled(expr, numbers), formula.unit), stated, scope, sign=sign, is_loose=True
        )
        if found.holds:
            return found.after(amount.wrong_line for amount in amounts)
        is_excused = found.verdict == "wrong" and _holds_as_numbers(expr, numbers, stated, scope)
        findings.append(OK.using([rules.BUILT_IN_UNITS]) if is_excused else found)
    return min(findings, key=lambda found: found.verdict == "wrong", default=None)


def _holds_as_numbers(formula: Expr, numbers: dict[str, Num], stated: Reading, scope: Scope) -> bool:
    """Whether a formula with an odd constant, as 120 f/p has, gives the result with no regard to units."""
    if all(each <= 12 and (2 * each).is_integer() for each in measures.bare_operands(formula)):
        return False
    worked = filled(formula, {name: Num(each.digits) for name, each in numbers.items()})
    return compare(Reading(worked), Reading(stated.expr), scope).holds


def _amounts_of(name: str, scope: Scope) -> tuple[Amount, ...]:
    if known := scope.memory.lookup(name):
        return known.amounts
    return tuple(Amount(Num(value.digits, value.unit.text), 0) for value in habits().constants.get(name, ()))


def _by_prose(formula: Reading, stated: Reading, scope: Scope) -> Finding | None:
    """Ok, if quantities from the prose, put for the symbols with no value, give the result in its unit."""
    values = {name: own[0] for name in free_names(formula.expr) if (own := _amounts_of(name, scope))}
    missing = [name for name in free_names(formula.expr) if name not in values]
    figures = significant_figures(stated.number.digits) if stated.number and any(stated.unit.dimension) else 0
    # With more unknowns, fewer figures or other readings, a match would be met by chance.
    if not 0 < len(missing) < min(figures, 3) or formula.cost or stated.cost or isinstance(formula.expr, Sym):
        return None
    for chosen in product(*(_unnamed(name, scope) for name in missing)):
        bound = dict(zip(missing, chosen, strict=True))
        worked = filled(formula.whole, {name: amount.number for name, amount in (values | bound).items()})
        scope.calculator.spend(len(values | bound))
        if (
            measures.dimension_of(worked) == stated.unit.dimension
            and (found := compare(Reading(worked), stated, scope)).holds
        ):
            taken = listed(f"{name_text(name)} = {to_text(amount.number)}" for name, amount in bound.items())
            found = replace(
                found, message=f"Right, with {taken} as stated earlier.", bound=tuple(bound.items())
            )
            return found.after(amount.wrong_line for amount in (values | bound).values())
    return None


def _unnamed(name: str, scope: Scope) -> list[Amount]:
    """The latest quantities with units that this symbol may stand for."""
    stated = (*scope.memory.amounts, *scope.memory.mentioned)
    return list({a.number: a for a in stated if a.number.unit and is_kin(name, a.name)}.values())[
        -_MOST_TRIED:
    ]


def by_shape(formula: Expr, numbers: Expr, scope: Scope) -> Finding | None:
    """Symbol by symbol. None if the numbers are not laid out like the formula."""
    if not (match := align(formula, numbers, scope)):
        return None
    for part, written in match.faults:
        if _is_plain_slip(part, written, match, scope):
            return _miscopied(part, written, scope)
    if match.faults:
        return replace(unchecked(_ANOTHER_CASE), culprit=_first_number(match.faults[0][1]))
    strays = [
        part for part, written in match.unknown if not all(_is_stated(n, scope) for n in operands(written))
    ]
    if strays or not (match.confirmed or match.unknown):
        return no_value_for(Sum(tuple(strays or [formula])), scope)
    return OK.after(amount.wrong_line for amount in match.confirmed)


def _is_stated(number: Num, scope: Scope) -> bool:
    """Whether the question has this number somewhere, or it is a usual value of a constant."""
    if number.digits in ("0", "1") or any(float(number.digits) in values for values in usual_values()):
        return True
    size, unit = float(number.digits), parse_unit(number.unit)
    converted = (
        any(unit.dimension)
        and amount.unit.dimension == unit.dimension
        and is_close(abs(amount.value) * amount.unit.factor, size * unit.factor)
        for amount in (*scope.memory.amounts, *scope.memory.mentioned)
    )
    return bool(scope.memory.sources(number)) or any(converted)


def _is_plain_slip(part: Expr, written: Expr, match: Match, scope: Scope) -> bool:
    """Whether a number that is not the stated value can only be a slip, and no other case or convention."""
    values, lone = scope.memory.values_of(free_names(part)), Reading(written).number
    if not lone or not float(lone.digits) or len(match.faults) > max(len(match.confirmed), 1):
        return False
    if _may_be_cancelled(filled(part, latest(values)), lone, scope):
        return False
    if not values:
        return (
            len(match.faults) == 1
            and bool(Reading(part).number)
            and (bool(scope.statement.name) or not match.unknown)
        )
    if any(
        _explains(part, name, other, written, values, scope)
        for name in values
        for other in _rivals(name, values[name], scope)
    ):
        return False
    return not any(is_stale(known, scope) for known in values.values()) and _is_meant(
        part, lone, values, match, scope
    )


def _is_meant(part: Expr, written: Num, values: dict[str, Known], match: Match, scope: Scope) -> bool:
    """Whether `written` is plainly meant for the value of `part`."""
    if isinstance(part, Sym):
        meant = values[part.name].amounts[0].number
        if scope.statement.words > 3 and len(meant.digits) == len(written.digits) == 1 and not meant.unit:
            return False  # A count or an order, which the words may have changed.
        is_long = len(match.faults) == 1 and significant_figures(written.digits) > 2
        if is_long and looks_miscopied(written.digits, meant.digits):
            return True
    return _are_held(values, match, scope) and not is_found_again(values, scope)


def _are_held(values: dict[str, Known], match: Match, scope: Scope) -> bool:
    """Whether the values are sure, or the line's other numbers show them to be still in use."""
    is_sure = not any(known.unsure or known.is_implied for known in values.values())
    is_sure &= bool(match.confirmed) or not are_before_prose(values, scope)
    return is_sure or (len(match.faults) == 1 and len(match.confirmed) > 1)


def _may_be_cancelled(part: Expr, written: Num, scope: Scope) -> bool:
    """Whether a power in a fraction may have been partly cancelled, as R² to 0.5 m."""
    has_fraction = any(
        isinstance(n, Quotient)
        for formula in formulas_for(scope)
        if free_names(formula)
        for n in walk(formula)
    )
    return (
        has_fraction
        and isinstance(part, Power)
        and bool(written.unit)
        and parse_unit(written.unit).dimension != measures.dimension_of(part)
    )


def _rivals(name: str, known: Known, scope: Scope) -> list[Amount]:
    """What else a symbol may fairly stand for: a quantity in the prose, a namesake, half a length, or
    a measure in the other sense."""
    own = known.amounts[0]
    alike = [
        a
        for a in scope.memory.mentioned
        if not (a.unit.parts and own.unit.parts) or a.unit.dimension == own.unit.dimension
    ]
    kin = [
        amount for amount in scope.memory.amounts if amount not in known.amounts and is_kin(name, amount.name)
    ]
    scales = (-1, 0.5) if own.unit.dimension == LENGTH else (-1,) if own.unit.parts else ()
    return [
        *(Amount(Num(repr(own.value * scale), own.number.unit), 0) for scale in scales),
        *kin[-20:],
        *alike[-30:],
        *(Amount(Num(repr(-a.value), a.number.unit), 0) for a in alike[-6:] if a.number.unit),
    ]


def _explains(
    part: Expr, name: str, other: Amount, written: Expr, values: dict[str, Known], scope: Scope
) -> bool:
    """Whether `written` is `part`, with `other` for the symbol `name`."""
    if isinstance(part, Sym):
        lone = Reading(written).number
        is_sharp = lone and (
            significant_figures(lone.digits) > 1 or is_close(other.value, float(lone.digits), COARSEST_COPY)
        )
        return bool(is_sharp or other.name) and is_copy(other, written, scope)
    worked = filled(part, latest(values) | {name: other.number})
    return compare(Reading(worked), Reading(written), scope, is_loose=True).holds


def is_kin(name: str, other: str) -> bool:
    """A formula's plain `H` may stand for `H_2`, and any symbol for a value that was given no symbol."""
    own, others = (symbol_key(each).lower() for each in (name, other))
    is_plain = bool(other) and not parts(name).subscripts and parts(name).base == parts(other).base
    return not other or is_plain or own in (others, re.sub(r"\d+(?='*$)", "", others))


def _first_number(expr: Expr) -> Num | None:
    return next((node for node in walk(expr) if isinstance(node, Num)), None)


def _miscopied(part: Expr, written: Expr, scope: Scope) -> Finding:
    if isinstance(part, Sym) and (known := scope.memory.lookup(part.name)):
        amount = known.amounts[0]
        stated = shown(amount.value, amount.number.unit, amount.number.digits)
        message = f"{to_text(written)} is put in for {to_text(part)}, but line {amount.line} has {stated}."
    else:
        message = f"{to_text(written)} stands where the formula has {to_text(part)}, and is not its value."
    return Finding("wrong", message, "wrong-value", culprit=_first_number(written))


def no_value_for(formula: Expr, scope: Scope) -> Finding:
    missing = [name_text(name) for name in sorted(free_names(formula)) if not scope.memory.lookup(name)]
    return unchecked(f"No value was stated for {listed(missing[:6])}." if missing else _ANOTHER_CASE)


def substitution(formula: Reading, stated: Reading, scope: Scope, sign: str = "=") -> Finding:
    """The finding on a side in symbols and the side in numbers that it is said to equal."""
    shape = None
    if not stated.number and not isinstance(formula.expr, Sym):
        with scope.calculator.search():
            shape = by_shape(formula.expr, stated.expr, scope)
    if shape and shape.holds:
        return shape
    value = by_value(formula, stated, scope, sign)
    if value and (value.holds or value.is_excused):
        return shape if shape and shape.verdict == "wrong" and _is_moved(value, stated, scope) else value
    if value and value.verdict == "wrong" and not shape:
        return _against_values(formula, stated, value, scope)
    return shape or value or _by_prose(formula, stated, scope) or no_value_for(formula.expr, scope)


def _is_moved(value: Finding, stated: Reading, scope: Scope) -> bool:
    """Whether the result moved at all, as it does with a miscopied number and not with a rearrangement."""
    is_same = value.values and is_close(value.values[-1], scope.calculator.value(stated.expr))
    has_nought = any(not float(number.digits) for number in operands(stated.expr))  # which hides any move
    return (has_nought or not is_same) and not measures.units_within(stated.expr)


def _against_values(formula: Reading, stated: Reading, failed: Finding, scope: Scope) -> Finding:
    """The stated values do not give the side. That convicts it only if they are plainly the ones meant."""
    whole = written_out(formula.whole, scope)
    values = scope.memory.values_of(free_names(whole))
    is_plain = values and len(values) == len(free_names(whole)) and not has_calculus(whole)
    if is_plain and isinstance(formula.expr, Sym) and len(values) == 1:
        is_plain = _is_misquoted(values, stated, scope)
    else:
        is_plain = (
            is_plain
            and is_current(values, scope)
            and not _is_another_route(formula, stated, failed, values, scope)
        )
    if not is_plain:
        return unchecked(_ANOTHER_CASE)
    truth = balances(equal(filled(whole, latest(values)), stated.whole), scope)
    if truth == "true" and isinstance(formula.expr, Sum) and not scope.statement.name:
        return OK.after(wrong_lines(values))
    is_implied = any(known.is_implied for known in values.values())
    if (is_implied and is_close(failed.values[0], scope.calculator.value(stated.expr), _ROUGH)) or (
        truth != "false" and failed.diagnosis == "arithmetic"
    ):
        return OK.using([rules.HIDDEN_DIGITS])
    return _with_sources(failed, values, is_copied=not stated.number or isinstance(formula.expr, Sym))


def _with_sources(failed: Finding, values: dict[str, Known], *, is_copied: bool) -> Finding:
    lines = sorted({known.amounts[0].line for known in values.values()})
    source = f"With the values from line{'s' * (len(lines) > 1)} {listed(map(str, lines))},"
    is_miscopied = is_copied and failed.diagnosis == "arithmetic"
    return replace(failed.introduced(source), diagnosis="wrong-value" if is_miscopied else failed.diagnosis)


def _is_misquoted(values: dict[str, Known], stated: Reading, scope: Scope) -> bool:
    """Whether a number is plainly meant for the one stated value of a lone symbol, and is no new value."""
    (known,) = values.values()
    digits = stated.number.digits if stated.number else ""
    if not (digits and known.computed and looks_miscopied(digits, known.amounts[0].number.digits)):
        return False
    return not is_stale(known, scope) if significant_figures(digits) > 3 else is_current(values, scope)


def _is_another_route(
    formula: Reading, stated: Reading, found: Finding, values: dict[str, Known], scope: Scope
) -> bool:
    """Whether the side may be made of other numbers, or be in another convention."""
    if any(set(free_names(formula.expr)) < set(free_names(other)) for other in formulas_for(scope)):
        return True  # The symbols that were left without numbers are those to be found.
    if not found.values:
        return True  # The formula may be an empirical one, with units of its own.
    if stated.number:
        return rounds_to(-found.values[0], stated.number.digits, COARSEST_COPY) and any(
            known.amounts[0].value < 0 for known in values.values()
        )
    before = {abs(amount.value) for known in values.values() for amount in known.amounts}
    extra = [
        float(n.digits)
        for n in operands(stated.expr)
        if abs(float(n.digits)) not in before and n not in operands(formula.expr)
    ]
    return len(extra) != 1 or measures.is_converter(extra[0])
