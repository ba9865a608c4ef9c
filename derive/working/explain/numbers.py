"""Slips that one other number would put right: a wrong value, or a factor or term that was left out."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from derive.expr.text import name_text, to_text
from derive.expr.tree import Call, Expr, Product, Quotient, Sum, Sym
from derive.numeric import looks_miscopied, relative_gap, solution_near
from derive.working import slips
from derive.working.explain import costs
from derive.working.explain.binding import Calculation, Choice, Leaf, Stage
from derive.working.explain.findings import Fault
from derive.working.explain.forms import Slot
from derive.working.explain.keyed import KeyedPool
from derive.working.explain.points import decade, fixed, scaled, unit_error
from derive.working.explain.results import shown
from derive.working.explain.sources import Source

_SMALL_CONSTANTS = (2, 3, 4, 6, 8, 12, 0.5, 1.5, 2.5, 0.25, 1 / 3, 2 / 3, math.pi)
_LACKING = {"factor": "The factor", "divisor": "The division by", "term": "The term"}
_MOST_STAGES, _MOST_SUMS, _NEAR = 6, 4, 0.01


class Opening(NamedTuple):
    """Where another number might go."""

    calculation: Calculation
    groups: list[Sequence[Source]]
    places: list[int]
    """Among the leaves: one, or all that have one number."""
    stage: int
    lacking: str = ""
    """What the leaf is, if it is a new one: a factor, a divisor or a term."""

    def with_source(self, source: Source) -> Choice:
        return Choice(
            self.calculation, [[source] if at in self.places else g for at, g in enumerate(self.groups)]
        )


def openings(choice: Choice) -> Iterator[Opening]:
    whole, groups = choice.calculation, list(choice.groups)
    stages = {stage.line: at for at, stage in enumerate(whole.stages)}
    for at, leaf in enumerate(whole.leaves):
        alike = [place for place, other in enumerate(whole.leaves) if other.slot == leaf.slot]
        for places in [[at], alike] if len(alike) > 1 and alike[0] == at else [[at]]:
            yield Opening(whole, groups, places, stages[leaf.line])
    for at, (line, form, inputs) in list(enumerate(whole.stages))[::-1][:_MOST_STAGES]:
        new = Sym(f"#{len(inputs)}")
        shapes: tuple[Expr, ...] = (
            Product((form.expr, new)),
            Quotient(form.expr, new),
            Sum((form.expr, new)),
        )
        for kind, shape in (
            zip(_LACKING, shapes, strict=True) if not form.is_lone and not isinstance(form.expr, Call) else ()
        ):
            longer = whole.with_stage(
                at, Stage(line, form._replace(expr=shape), (*inputs, (len(groups), 1.0)))
            )
            longer = longer._replace(leaves=(*whole.leaves, Leaf(line, -1, Slot())))
            yield Opening(longer, [*groups, [Source(0, "constant", 1, fixed(1))]], [len(groups)], at, kind)


def fillings(opening: Opening, target: float, pool: KeyedPool) -> Iterator[tuple[Source, Fault]]:
    """What would bring the calculation to `target` there, each with the fault of not having put it in."""
    needed, lacking = _needed(opening, target), opening.lacking
    if not needed or not math.isfinite(needed):
        return
    leaf, row = (
        opening.calculation.leaves[opening.places[0]],
        opening.calculation.stages[opening.stage].form.line,
    )
    old = None if lacking else pool.sources(leaf.slot, leaf.line)[0]
    written = leaf.slot.digits or name_text(leaf.slot.symbol) if old else ""
    values = list(_values(needed, leaf.line, pool, is_signed=lacking == "term"))
    if old and old.uses and old.points[0]:
        yield from _skipped(written, old, values, row)
        yield from _adjusted(old, needed, written, row)
    for new in values:
        yield new, _misplaced(written, old, new, row) if old else _lacking(lacking, new, row)
    if old and leaf.slot.digits and old.kind in ("given", "result", "step", "unknown"):
        yield from _sums(old, pool.worked_out(abs(needed), leaf.line), written, row)
    if lacking != "term" and not leaf.slot.symbol:
        plain = pool.givens.plain
        for new in _constants(needed, plain, but=old.number if old else 1):
            yield new, _constant(leaf.slot, new, row) if old else _lacking(lacking, new, row, plain)


def _constants(needed: float, plain: Iterable[float], but: float) -> Iterator[Source]:
    """The small constants, and the key's `plain` ones, that are `needed`."""
    for number in {*_SMALL_CONSTANTS, *plain} - {1, but}:
        if relative_gap(number, needed) < _NEAR:
            yield Source(costs.CONSTANT, "constant", number, fixed(number))


def _skipped(written: str, old: Source, values: list[Source], row: int) -> Iterator[tuple[Source, Fault]]:
    """The unwritten steps among `values` that are worked from `old` alone, as a radius is from a diameter."""
    for new in values if old.shape is None else ():
        step = new.uses[0].quantity if new.kind == "step" else None
        if step and step.inputs == (old.uses[0].quantity,):
            yield new, _misplaced(written, old, new, row)


def _constant(slot: Slot, new: Source, row: int) -> Fault:
    slip, what = (slips.POWER, "The power is") if slot.is_exponent else (slips.FACTOR, "The formula has")
    return Fault(slip, row, f"{what} {shown(new.number)}, not {slot.digits}.")


def _sums(old: Source, sums: list[Source], written: str, row: int) -> Iterator[tuple[Source, Fault]]:
    """Those that could be mistaken for what was written, as a span may be for a distance."""
    added = (each for each in sums if isinstance(each.shape, Sum))
    alike = (new for new in added if all(each.dimension == new.uses[0].dimension for each in old.uses))
    for new in islice(alike, _MOST_SUMS):
        message = f"{written} was used where {to_text(new.expr)} = {shown(new.number)} is needed."
        yield new, Fault(slips.SWAPPED if old.uses else slips.MISREAD, row, message)


def _values(needed: float, index: int, pool: KeyedPool, *, is_signed: bool) -> Iterator[Source]:
    """The givens, steps and earlier results that are `needed`, in some unit."""
    for table in (pool.givens.index, pool.tables.true.steps, pool.index):
        for filed, (known, size) in table.near(needed, _NEAR):
            factor, known = decade(needed / filed) / size, pool.current(known, index)
            multiples = (known.sizes[0] * each for each in (1e3, 1e-3, 1e-6))
            usual = [known.sizes[0], *[size, 1, *multiples] * known.is_convertible]
            is_apt = any(relative_gap(abs(factor), 1 / each) < 1e-9 for each in usual)
            is_apt = is_apt and bool(known.quantity or known.is_shown)
            if is_apt and known.index < index and (factor > 0 or is_signed or known.value < 0):
                yield Source(
                    known.cost,
                    known.kind,
                    known.value * factor,
                    scaled(known.points, factor),
                    (known,),
                    factor,
                )


def _needed(opening: Opening, target: float) -> float:
    """The number that must stand there for the calculation to give `target`. NaN if none is found."""
    numbers = [group[0].points[0] for group in opening.groups]
    start = numbers[opening.places[0]] or 1.0

    def value(x: float) -> float:
        for at in opening.places:
            numbers[at] = x
        return opening.calculation.value(numbers)

    here, there = value(start), value(start * 1.001)
    if here == there or not math.isfinite(here + there):
        return math.nan
    # Most numbers enter in a sum or as a power, and one step then finds them.
    guesses = [start + (target - here) * start * 0.001 / (there - here)]
    if here * target > 0 and here * there > 0:
        power = math.log(target / here) * math.log(1.001) / (math.log(there / here) or 1)
        guesses.append(start * math.exp(max(-40, min(40, power))))
    miss, best = min((relative_gap(value(each), target), each) for each in guesses)
    return (
        best
        if miss < 1e-4
        else solution_near(lambda x: [value(x[0]) - target], [best if miss < 1 else start], 6)[0]
    )


def _adjusted(old: Source, needed: float, written: str, row: int) -> Iterator[tuple[Source, Fault]]:
    """The value that was put in, but converted, halved, doubled or raised to a power."""
    known, ratio = old.uses[0], needed / old.points[0]
    for factor in (
        each for each in (abs(decade(ratio)), 2, 0.5) if each != 1 and relative_gap(ratio, each) < _NEAR
    ):
        new = old._replace(
            number=old.number * factor, points=scaled(old.points, factor), factor=old.factor * factor
        )
        if factor in (2, 0.5):
            message = f"{written} was used where {shown(new.number)} is needed."
            yield new, Fault(slips.FACTOR, row, message, sameness=f"{known.name} × {factor}")
        elif known.is_convertible and old.shape is None:
            how = "as a fraction" if known.is_pure else "in the same units as the other values"
            # Of two numbers that would do, the one to convert is the one that is not yet in SI.
            slip = slips.UNCONVERTED._replace(cost=slips.UNCONVERTED.cost + costs.GIVEN * (old.factor == 1))
            message = f"{written} must be put {how}: {shown(new.number)}."
            yield (
                new,
                Fault(slip, row, message, needed=known.quantity, sameness=unit_error(factor)),
            )
    for power, word in ((2, "squared"), (3, "cubed")):
        if abs(old.points[0]) < 1e50 and relative_gap(old.points[0] ** power, needed) < _NEAR:
            new = old._replace(number=needed, points=tuple(x**power for x in old.points))
            yield new, Fault(slips.POWER, row, f"{written} must be {word}.")


def _misplaced(written: str, old: Source, new: Source, row: int) -> Fault:
    """The fault of having `old` in a slot that needs `new`."""
    needed, taken = new.uses[0].quantity, old.uses[0].quantity if old.uses and old.shape is None else None
    is_copy = not old.uses or old.cost > costs.UNWRITTEN_STEP + costs.RESULT or old.kind == "constant"
    is_copy &= written not in ("1", "2") and not (
        isinstance(old.shape, Sum) and old.cost < costs.SUM_OF_THREE
    )
    is_copy |= written[0].isdigit() and looks_miscopied(written, shown(new.number))
    message = (
        f"{written} was used where {f'{needed.called} = ' if needed else ''}{shown(new.number)} is needed."
    )
    sameness = f"{taken.key if taken and not is_copy else written} for {needed.key}" if needed else ""
    if needed and needed is taken:
        slip, hint = _same_quantity(new.number / (old.number or 1))
        return Fault(slip, row, message + hint, None, needed, sameness=sameness)
    if needed and new.kind == "step":
        slip = slips.UNWORKED._replace(is_edit=True) if is_copy else slips.SKIPPED
        return Fault(slip, row, message, needed, needed, frozenset(needed.inputs), sameness)
    return Fault(slips.MISREAD if is_copy else slips.SWAPPED, row, message, None, needed, sameness=sameness)


def _same_quantity(ratio: float) -> tuple[slips.Slip, str]:
    """The slip, and more words for it, where the right quantity goes in too small by `ratio`."""
    if relative_gap(ratio, -1) < _NEAR:
        return slips.SIGN._replace(cost=slips.UNCONVERTED.cost), " Mind its sign."
    return slips.UNCONVERTED, " One turn is 2π radians." * (relative_gap(ratio, math.tau) < _NEAR)


def _lacking(kind: str, source: Source, row: int, plain: Iterable[float] = ()) -> Fault:
    needed = source.uses[0].quantity if source.uses else None
    slip = slips.TERM if kind == "term" else slips.OMISSION if source.uses else slips.FACTOR
    message = f"{_LACKING[kind]} {needed.called if needed else shown(abs(source.number))} was left out."
    omitted = frozenset([needed] if needed else [])
    is_odd = not source.uses and not any(
        relative_gap(source.number, each) < _NEAR for each in (2, 0.5, *plain)
    )
    return Fault(
        slip._replace(cost=slip.cost + (costs.CONSTANT if is_odd else costs.RESULT)),
        row,
        message,
        None,
        needed,
        omitted,
    )
