"""A line that is meant for a quantity, and is wrong in a way that no one slip explains."""

import math
from collections.abc import Iterator
from dataclasses import replace

from derive.expr.tree import Call, Expr, Product, Quotient, children, factors_by_level, names
from derive.numeric import is_rounded_up
from derive.working import slips
from derive.working.explain import costs
from derive.working.explain.findings import Fault, Role
from derive.working.explain.forms import without_degrees
from derive.working.explain.key import Quantity
from derive.working.explain.names import unit_fit
from derive.working.explain.points import decade
from derive.working.explain.results import (
    agrees,
    is_on_its_scale,
    shown,
)
from derive.working.explain.soundness import is_sound
from derive.working.explain.suspect import Repair, Suspect


def unnamed_mistakes(suspect: Suspect, quantity: Quantity) -> Iterator[Repair]:
    """The line as the quantity: with wrong working, a wrong bare value, or a bad copy. At most one."""
    line, own = suspect.line, suspect.pool.own(suspect.index).si(quantity.key)
    own = own if math.isfinite(own) else quantity.si
    right = f"{shown(own / quantity.usual_sizes[0])} {quantity.unit.text}".strip()
    size = suspect.sizes(quantity, line.results[0].number if line.results else 1)[0]
    is_worked = suspect.forms and not all(form.is_inferred for form in line.forms)
    if (line.is_vague and not is_worked) or (line.is_formula and not quantity.is_symbolic):
        return
    if is_worked and quantity.result:
        yield _wrong_working(suspect, quantity, size, right)
    elif line.results and quantity.result and not suspect.pool.found(quantity, suspect.index):
        message = f"{quantity.symbol} is {right}, not {line.results[0].text}, and no working is shown."
        yield suspect.stated(
            quantity, size, Fault(slips.UNWORKED, line.last_row, message), slips.UNWORKED.cost
        )
    elif (
        line.results
        and not suspect.forms
        and not quantity.item
        and (suspect.targets.is_used or quantity.answer)
    ):
        yield from _miscopied(suspect, quantity, size, own, right)


def _miscopied(suspect: Suspect, quantity: Quantity, size: float, own: float, right: str) -> Iterator[Repair]:
    """A bare value that is not the given, or the earlier result, whose name it has."""
    stated, earlier = suspect.line.results[0], suspect.pool.found(quantity, suspect.index)
    is_chosen = suspect.line.is_chosen or (
        is_rounded_up(own / size, stated.digits)
        and unit_fit(suspect.key, suspect.line, quantity) is not False
    )
    if (earlier and is_chosen) or is_on_its_scale(quantity, stated):
        return
    is_unit = agrees(stated, own / size * decade(stated.number * size / (own or 1)), 0.01)
    slip = slips.MISREAD if not quantity.result else slips.WRONG_UNIT if is_unit else slips.ARITHMETIC
    where = (
        f"Line {suspect.identifier.findings[earlier.index].line.last_row} has"
        if earlier
        else "The question gives"
    )
    fault = Fault(
        slip, stated.line, f"{where} {quantity.symbol} = {right}, not {stated.text}.", needed=quantity
    )
    repair = suspect.stated(quantity, size, fault, slips.MISREAD.cost + costs.UNSEEN_SLIP * bool(earlier))
    repair.finding.role = "repeated" if quantity.result else "given"
    repair.finding.also_uses = frozenset([earlier.index] if earlier else [])
    yield repair


def _wrong_working(suspect: Suspect, step: Quantity, size: float, right: str) -> Repair:
    form, role = suspect.forms[0], _role(suspect, step)
    row = suspect.first_row(suspect.pool.said(form, suspect.index), form.line)
    whole = next(suspect.identifier.calculations(form, suspect.index))
    lines = (suspect.identifier.findings[each.line].line for each in whole.stages)
    has_formula = any(len(names(each.expr)) > 1 for line in lines for each in line.forms if each.has_symbols)
    fault = Fault(slips.UNKNOWN, row, f"This working does not give {step.symbol}, which is {right}.")
    if step.is_symbolic:
        fault = Fault(slips.UNKNOWN, row, f"This is not {step.symbol}.")
    elif suspect.line.numeric and _has_formula(suspect, step):
        fault = Fault(
            slips.VALUES,
            form.line,
            f"The formula is right, but these are not its values. They give {right}.",
        )
    elif is_sound(step, whole, suspect.identifier.options(whole), has_formula=has_formula):
        fault = replace(fault, slip=slips.METHOD)
    repair = suspect.stated(step, size, fault, fault.slip.cost)
    repair.finding.role, repair.finding.form, repair.finding.bound = role, form, suspect.finding.bound
    return repair


def _role(suspect: Suspect, step: Quantity) -> Role:
    return "formula" if suspect.line.is_formula and not step.is_symbolic else "worked"


def _has_formula(suspect: Suspect, step: Quantity) -> bool:
    """Whether the line has the step's formula in symbols, or a long one's whole outline in numbers."""
    matches = (
        suspect.identifier.match(suspect.line, form, suspect.index)
        for form in suspect.formulas
        if not form.is_solved
    )
    earlier = (each for each in suspect.identifier.findings[: suspect.index] if each.role == "formula")
    if any(match and match.quantity is step for match in matches):
        return True
    if any(each.quantity is step and not each.faults for each in earlier) and _has_outline(suspect, step):
        return True
    outline = _outline(step.rule.explicit) if step.rule and step.rule.explicit else ""
    return outline.count("x") > 4 and outline.count("(") > 2 and _has_outline(suspect, step)


def _has_outline(suspect: Suspect, step: Quantity) -> bool:
    """Whether the line's numbers are put together as the step's symbols are."""
    outlines = (_outline(without_degrees(form.expr)) for form in suspect.line.numeric if not form.is_inferred)
    formula = step.rule.explicit if step.rule else None
    return formula is not None and _outline(formula) in outlines


def _outline(expr: Expr) -> str:
    """Its operations, whatever their order and their operands."""
    if isinstance(expr, Product | Quotient):
        factors = (("/" if is_below else "*") + _outline(each) for each, is_below in factors_by_level(expr))
        return f"({''.join(sorted(factors))})"
    name = expr.function if isinstance(expr, Call) else type(expr).__name__
    return f"{name}({','.join(sorted(map(_outline, children(expr))))})" if children(expr) else "x"
