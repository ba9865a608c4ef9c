"""A line that may be wrong, and the finding that it gets if it is taken for a step with a fault."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from derive.numeric import relative_gap
from derive.working import slips
from derive.working.explain import costs
from derive.working.explain.binding import Calculation
from derive.working.explain.findings import Fault, Finding
from derive.working.explain.forms import Form
from derive.working.explain.identify import Identifier
from derive.working.explain.key import Quantity
from derive.working.explain.lines import Line
from derive.working.explain.points import decade, moves_alike, scaled
from derive.working.explain.results import (
    check_results,
    knowns_of,
)
from derive.working.explain.sources import Source
from derive.working.explain.targets import Targets


class Repair(NamedTuple):
    cost: float
    quantity: Quantity
    """What the line is then taken for."""
    finding: Finding
    """What takes the place of the line's own finding, or of that of the earlier line that has the slip."""
    evidence: int = 0
    """See `costs.EVIDENCE`."""

    @property
    def size(self) -> slips.Size:
        return self.finding.faults[0].slip.size if self.finding.faults else "unit"


class Suspect:
    """One line of a working whose lines have all been identified once."""

    def __init__(self, identifier: Identifier, finding: Finding) -> None:
        self.identifier, self.pool, self.key = identifier, identifier.pool, identifier.key
        self.finding, self.line, self.index = finding, finding.line, finding.index
        self.targets = Targets(identifier.findings, finding, self.key)
        forms = [form for form in identifier.forms(self.line, self.index) if not form.is_lone]
        self.formulas = [
            form for form in forms if form.has_symbols and not self.pool.guesses(form, self.index)
        ]
        self.forms = self._judged(forms)

    def _judged(self, forms: list[Form]) -> list[Form]:
        """Those of the line's forms in which a slip is looked for."""
        if self.line.is_formula:
            return [form for form in self.formulas if not form.is_solved][:1]
        own = [form for form in forms if form == self.finding.form]
        if self.line.is_bare:
            solved = [form for form in self.formulas if form.is_solved and self.line.is_named]
            return own or sorted(solved, key=lambda form: -form.line)[:1]
        numeric = [form for form in (*own, *self.line.numeric) if form in forms and not form.has_symbols]
        return list(dict.fromkeys(numeric))[:2] or own or forms[:1]

    def sizes(self, step: Quantity, value: float) -> list[float]:
        """What the value of the line's working would be worth, as a value of `step`."""
        stated = self.line.results[0] if self.line.results else None
        if stated and stated.unit.parts and (size := self.key.written_size(step, stated.unit)):
            return [size * abs(decade(stated.number / value)) if value else size]
        return list(dict.fromkeys([*step.usual_sizes, *[1.0] * (not step.is_angle)]))

    def stated(self, quantity: Quantity, size: float, fault: Fault | None, cost: float) -> Repair:
        """The line gives the quantity's value, worth `size` in SI, and its working is not relied on."""
        value = (
            self.line.results[0].number if self.line.results else self.pool.said(self.forms[0], self.index)
        )
        knowns = knowns_of(self.key, self.line, self.index, quantity, value, size, is_shown=False)
        return Repair(
            cost,
            quantity,
            Finding(self.index, self.line, "stated", quantity, knowns, faults=(fault,) if fault else ()),
        )

    def taken(
        self,
        step: Quantity,
        whole: Calculation,
        sources: tuple[Source, ...],
        size: float,
        fault: Fault | None,
        cost: float,
    ) -> Repair:
        """The line is the step, with `fault` in it. `whole` is as written; `sources` are as needed."""
        sources, form = sources[: len(whole.leaves)], whole.stages[-1].form
        numbers = [self.pool.direct(slot, self.index)[0].number for slot in form.slots]
        numbers = numbers if fault else self.identifier.numbers(whole, sources)
        later = tuple(
            check_results(self.key, self.line, step, form, numbers, size, self.identifier.standards)
        )
        finding = self.identifier.as_step(self.line, step, whole, sources, size, later)
        is_shown = not fault or fault.slip is not slips.SKIPPED
        finding.knowns = knowns_of(
            self.key, self.line, self.index, step, form.value(numbers), size, is_shown=is_shown
        )
        if self.finding.knowns and moves_alike(self.finding.knowns[0].points, step.points):
            # A constant factor may cancel later, and leave a line that is right as it stands.
            finding.knowns += (replace(self.finding.knowns[0], cost=costs.CONSTANT, is_open=False),)
        if fault and finding.role == "repeated":
            cost += 0 if set(self.finding.quantities) == {step} else math.inf
            message = f"{step.symbol} was right, but this is not its conversion. {fault.message}"
            finding.faults = (Fault(slips.WRONG_UNIT, fault.row, message),)
        elif fault:
            row = (
                self.first_row(form.value(numbers), fault.row)
                if fault.slip.diagnosis == "wrong-formula"
                else fault.row
            )
            finding.faults = (replace(fault, row=row), *later)
        return Repair(
            cost + sum(each.slip.cost for each in later) * bool(fault), step, finding, _evidence(sources)
        )

    def first_row(self, value: float, row: int) -> int:
        """Where a wrong formula is first written, which may be in symbols before it is in numbers."""
        ratios = (
            (form.line, self.pool.said(form, self.index) / (value or math.inf)) for form in self.formulas
        )
        return min([row, *(at for at, ratio in ratios if relative_gap(ratio, decade(ratio)) < 0.02)])

    def mended(
        self,
        step: Quantity,
        whole: Calculation,
        sources: tuple[Source, ...],
        size: float,
        at: int,
        fault: Fault,
        cost: float,
        mended: Calculation,
    ) -> Repair:
        """`mended` is the step. It is `whole` with `fault` undone in the stage `at`."""
        if at == len(whole.stages) - 1:
            return self.taken(step, whole, sources, size, fault, cost + fault.slip.cost)
        old = self.identifier.findings[whole.stages[at].line]
        points = scaled(mended.points(sources, at), old.size)
        knowns = tuple(replace(each, points=points, is_open=False) for each in old.knowns)
        bound = tuple(
            pair
            for pair in zip(whole.leaves, sources, strict=False)
            if pair[0].line in {old.index, *old.uses}
        )
        if _is_conversion(old.line, [source for _, source in bound]):
            fault = replace(fault, slip=fault.slip._replace(size="substitution"))
        is_part = any(self.pool.tables.true.parts.near(points[0], 5e-3)) and not moves_alike(
            points, step.points
        )
        cost += fault.slip.cost + (costs.KEYS_PART if is_part else costs.RESULT)
        return Repair(
            cost,
            step,
            replace(old, knowns=knowns, bound=bound, faults=(fault, *old.faults)),
            _evidence(sources),
        )


def _is_conversion(line: Line, sources: Sequence[Source]) -> bool:
    """Whether a line works on one given alone, and its result is in another unit of the same kind."""
    used = [known.quantity for each in sources for known in each.uses if known.quantity]
    if len(used) != 1 or used[0].result or not line.results:
        return False
    unit = line.results[0].unit
    return any(each.dimension == unit.dimension and not each.same_size(unit) for each in used[0].units)


def _evidence(sources: Sequence[Source]) -> int:
    placed = {each.uses[0].name for each in sources if each.uses and each.cost < costs.SUM_OF_TWO}
    return max(0, min(5, len(placed) - 2))
