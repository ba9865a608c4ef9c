"""The ways in which a line that is not right may be a step with one slip in it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from derive.expr.tree import Call, Expr, Product, Quotient, Sym, children, factors_by_level, names
from derive.numeric import is_rounded_up, relative_gap, significant_figures
from derive.working import slips
from derive.working.explain import costs
from derive.working.explain.binding import NEAR, Calculation, Choice, choices
from derive.working.explain.findings import Fault, Finding, Role
from derive.working.explain.forms import Form, without_degrees
from derive.working.explain.identify import Identifier, not_circular
from derive.working.explain.key import Quantity
from derive.working.explain.keyed import known_of
from derive.working.explain.lines import Line
from derive.working.explain.mistakes import Mistake
from derive.working.explain.names import Likeness, naming, unit_fit
from derive.working.explain.numbers import fillings, openings
from derive.working.explain.points import decade, moves_alike, scaled
from derive.working.explain.results import (
    agrees,
    check_results,
    is_on_its_scale,
    knowns_of,
    shown,
    size_if_right,
)
from derive.working.explain.soundness import is_sound
from derive.working.explain.sources import Known, Source
from derive.working.explain.targets import Targets

_MOST_MERGED, _MOST_VALUES, _MOST_LEAVES = 6, 3, 24
_UNFINISHED = ("omission", "term", "factor", "skipped", "sibling")
"""A line with one of these slips may only be a true step on the way."""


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


class Repairer:
    """For one line of a working whose lines have all been identified once."""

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

    def repairs(self) -> Iterator[Repair]:
        for named, quantity, like in self.targets.best():
            found = list(self._slips(quantity)) if quantity.result else []
            if quantity is self.finding.quantity:
                found = [each for each in found if not each.finding.faults]
            elif self.finding.role != "worked" and (
                like >= Likeness.MEANING or not self._is_right_later(quantity)
            ):
                found += self._unnamed(quantity)
            for repair in found:
                cost = repair.cost + named + costs.WORKED
                is_unfinished = any(each.slip.name in _UNFINISHED for each in repair.finding.faults)
                cost += costs.UNFINISHED * (is_unfinished and like == Likeness.NONE)
                # Where an earlier line has the slip, this one will gain for itself once it is identified.
                rest = cost - costs.WORKED - naming(self.key, self.line, quantity)
                own = cost if repair.finding.index == self.index else max(rest, costs.UNWRITTEN_STEP)
                repair.finding.cost = own + costs.EVIDENCE * repair.evidence
                yield repair._replace(cost=cost + costs.EVIDENCE * repair.evidence)
            # It has this step's name, and one slip makes it this step.
            if like == Likeness.SAME and not quantity.item and any(each.evidence for each in found):
                return

    def _is_right_later(self, quantity: Quantity) -> bool:
        later = self.identifier.findings[self.index + 1 :]
        return any(each.quantity is quantity and each.has_true_value for each in later)

    def _slips(self, step: Quantity) -> Iterator[Repair]:
        if not self.forms:
            yield from self._by_value(step)
        for form in self.forms:
            whole = next(self.identifier.calculations(form, self.index))
            options = self.identifier.options(whole)
            own = list(choices(whole, options, 2 * _MOST_VALUES))
            sizes = (
                self._sizes(step, self.pool.said(form, self.index)) if len(options) <= _MOST_LEAVES else []
            )
            # Up for the student may be down for the key.
            sizes += [
                -each for each in sizes if self.pool.said(form, self.index) * step.si < 0 and not step.is_pure
            ]
            ways = list(product(sizes, own[:_MOST_VALUES] or [Choice(whole, options)]))
            edited = [repair for way in ways for repair in self._edited(step, *way)]
            # Slips in the key's formula may come to the same, but the written form shows which was made.
            seen = {
                "formula",
                "unit",
                *(each.size for each in sorted(edited, key=lambda each: each.cost)[:1]),
            }
            found = [
                r for choice in own for r in self._in_the_key(step, choice) if not edited or r.size in seen
            ]
            found += (*edited, *(repair for way in ways for repair in self._other_number(step, *way)))
            if found:
                yield from found
                return

    def _sizes(self, step: Quantity, value: float) -> list[float]:
        """What the value of the line's working would be worth, as a value of `step`."""
        stated = self.line.results[0] if self.line.results else None
        if stated and stated.unit.parts and (size := self.key.written_size(step, stated.unit)):
            return [size * abs(decade(stated.number / value)) if value else size]
        return list(dict.fromkeys([*step.usual_sizes, *[1.0] * (not step.is_angle)]))

    def _mistakes(self, step: Quantity) -> Iterator[tuple[Quantity, Mistake, float]]:
        """Those in the step, and in the unwritten steps merged into it: each with what it makes the step."""
        merged = [step]
        for each in merged:
            merged += (
                q for q in each.inputs if q.result and q not in merged and not self.pool.found(q, self.index)
            )
        for where in merged[:_MOST_MERGED]:
            for mistake, value in self.pool.tables.mistakes(where, step):
                # Another value in place of an unwritten step is that step skipped.
                if mistake.slip is not slips.SWAPPED or mistake.omitted(step).isdisjoint(merged):
                    yield where, mistake, value

    def _in_the_key(self, step: Quantity, choice: Choice) -> Iterator[Repair]:
        """The line moves as the step does, in another unit or with a slip in its formula."""
        whole, usual, is_allowed = (
            choice.calculation,
            self._sizes(step, choice.value),
            not_circular(step, choice.groups),
        )
        for size in usual:
            if binding := choice.bind(scaled(step.points, 1 / size), is_allowed):
                yield self._taken(step, whole, binding.sources, size, None, slips.WRONG_UNIT.cost)
        for where, mistake, value in self._mistakes(step) if choice.value else ():
            ratio = value / choice.value
            is_unconverted = mistake.slip is slips.UNCONVERTED
            # A slip and an odd power of ten of an odd unit would fit almost any value.
            others = (
                [1.0]
                if is_unconverted
                else [size * decade(ratio / size) for size in (*usual, 1)] + [*step.sizes]
            )
            size = next((each for each in (*usual, *others) if relative_gap(each, ratio) < NEAR), 0)
            if size > 0 or (size and not step.is_pure):
                binding = choice.bind(scaled(mistake.points(self.key, where, step), 1 / size), is_allowed)
                if binding and (where is step or self._shows(where, mistake, binding.sources)):
                    fault = self._key_fault(where, mistake, whole.stages[-1].form.line)
                    cost = mistake.slip.cost + _excess(binding.sources, choice) - costs.RESULT
                    cost += costs.MERGED * (where is not step) + costs.RESCALED * (size not in usual)
                    if mistake.slip is slips.SKIPPED:
                        cost += sum(each.cost for each in binding.sources if each.shape is not None)
                    repair = self._taken(step, whole, binding.sources, size, fault, cost)
                    yield repair if where is step else _with_value(repair, known_of(where, mistake.value))

    def _shows(self, where: Quantity, mistake: Mistake, sources: Sequence[Source]) -> bool:
        """Whether the line has the givens that go into a step's wrong formula."""
        knowns = [known for source in sources for known in source.uses]
        behind = (
            q
            for known in knowns
            if known.index >= 0
            for q in self.identifier.findings[known.index].quantities
        )
        roots = {
            root for each in (*(known.quantity for known in knowns), *behind) if each for root in each.roots
        }
        return all(each.roots <= roots for each in set(where.inputs) - mistake.omitted(where))

    def _key_fault(self, where: Quantity, mistake: Mistake, row: int) -> Fault | None:
        """None where the student's own wrong value calls for the other branch of a formula."""
        slip, own, omitted = mistake.slip, self.pool.own(self.index).si, mistake.omitted(where)
        if slip is slips.BRANCH and relative_gap(mistake.rule.value(own), self.key.redone(where, own)) < 1e-9:
            return None
        unwritten = [each for each in omitted if each.result and not self.pool.found(each, self.index)]
        is_part = slip is slips.TERM and len(unwritten) == 1
        feedback = f"{unwritten[0].called} was left out." if is_part else mistake.feedback
        return Fault(slip, row, feedback, where, None, omitted, mistake.sameness)

    def _by_value(self, step: Quantity) -> Iterator[Repair]:
        """A bare value is the step's, with a slip in its formula."""
        own = self.pool.own(self.index)
        for stated in self.line.results[:1]:
            size = self._sizes(step, stated.number)[0]
            ratio = stated.number * size / (own.si(step.key) or 1)
            within = 0.05 if significant_figures(stated.digits) > 1 else 2e-3
            is_same = agrees(stated, stated.number * decade(ratio) / (ratio or 1), 2e-3)
            if (
                is_same
                and relative_gap(ratio, decade(ratio)) < within
                and not self.pool.found(step, self.index)
            ):
                right = f"{shown(own.si(step.key) / step.usual_sizes[0])} {step.unit.text}".strip()
                fault = Fault(
                    slips.WRONG_UNIT,
                    stated.line,
                    f"{step.symbol} is {right}, not {stated.text}.",
                    changes_value=True,
                )
                yield self._stated(step, size, fault, slips.WRONG_UNIT.cost + costs.UNSEEN_SLIP)
            for where, mistake, value in self._mistakes(step):
                value = mistake.rule.value(own.si) if where is step else value
                size = size_if_right(self.key, step, stated, [value], 2e-3)
                is_telling = (
                    significant_figures(stated.digits) > 2 or self.targets.likes[step] == Likeness.SAME
                )
                if size and (stated.unit.parts or (is_telling and size in step.usual_sizes)):
                    fault = Fault(mistake.slip, stated.line, mistake.feedback, step)
                    yield self._stated(
                        step,
                        size,
                        fault,
                        mistake.slip.cost + costs.UNSEEN_SLIP + costs.MERGED * (where is not step),
                    )

    def _edited(self, step: Quantity, size: float, choice: Choice) -> Iterator[Repair]:
        """One edit to the line, or to an own step behind it, makes it move as the step does."""
        whole, target = choice.calculation, scaled(step.points, 1 / size)
        for at, edit, value in choice.edits:
            if relative_gap(value, target[0]) > NEAR:
                continue
            stage = whole.stages[at]
            edited = whole.with_stage(at, stage._replace(form=stage.form._replace(expr=edit.whole)))
            if binding := Choice(edited, choice.groups).bind(target, not_circular(step, choice.groups)):
                inputs = (stage.inputs[int(name[1:])][0] for name in names(edit.before) if name[0] == "#")
                is_constant = all(each >= 0 and not binding.sources[each].uses for each in inputs)
                slip = slips.FACTOR if edit.slip is slips.OMISSION and is_constant else edit.slip
                written = {
                    **stage.form.written,
                    "?1": Sym(self.line.name or "x"),
                    "?2": Sym("y"),
                    "?3": Sym("z"),
                }
                message = edit._replace(before=without_degrees(edit.before)).needed(written)
                fault = Fault(slip, stage.form.line, message, sameness=slip.name * slip.is_habit)
                yield self._mended(
                    step, whole, binding.sources, size, at, fault, _excess(binding.sources, choice), edited
                )

    def _other_number(self, step: Quantity, size: float, choice: Choice) -> Iterator[Repair]:
        """Another number in one place, or one more factor or term, makes it move as the step does."""
        whole, target = choice.calculation, scaled(step.points, 1 / size)
        for opening in openings(choice):
            digits = opening.calculation.leaves[opening.places[0]].slot.digits
            for source, fault in fillings(opening, target[0], self.pool):
                if not (
                    binding := opening.with_source(source).bind(target, not_circular(step, choice.groups))
                ):
                    continue
                if digits and fault.needed and relative_gap(source.number, float(digits)) < 5e-3:
                    yield self._taken(step, whole, binding.sources, size, None, source.cost)
                    break
                cost = _excess(binding.sources, choice, opening.places)
                cost += costs.RESULT * (source.kind == "step") + source.cost * (source.shape is not None)
                repair = self._mended(
                    step, whole, binding.sources, size, opening.stage, fault, cost, opening.calculation
                )
                is_kept = digits and fault.needed and (fault.slip is slips.MISREAD or fault.step)
                yield (
                    _with_value(repair, replace(source.uses[0], value=float(digits) / source.factor))
                    if is_kept
                    else repair
                )
                break

    def _unnamed(self, quantity: Quantity) -> Iterator[Repair]:
        """The line is meant for the quantity, and is wrong in some other way."""
        line, own = self.line, self.pool.own(self.index).si(quantity.key)
        own = own if math.isfinite(own) else quantity.si
        right = f"{shown(own / quantity.usual_sizes[0])} {quantity.unit.text}".strip()
        size = self._sizes(quantity, line.results[0].number if line.results else 1)[0]
        is_worked = self.forms and not all(form.is_inferred for form in line.forms)
        if (line.is_vague and not is_worked) or (line.is_formula and not quantity.is_symbolic):
            return
        if is_worked and quantity.result:
            yield self._wrong_working(quantity, size, right)
        elif line.results and quantity.result and not self.pool.found(quantity, self.index):
            message = f"{quantity.symbol} is {right}, not {line.results[0].text}, and no working is shown."
            yield self._stated(
                quantity, size, Fault(slips.UNWORKED, line.last_row, message), slips.UNWORKED.cost
            )
        elif (
            line.results
            and not self.forms
            and not quantity.item
            and (self.targets.is_used or quantity.answer)
        ):
            yield from self._miscopied(quantity, size, own, right)

    def _miscopied(self, quantity: Quantity, size: float, own: float, right: str) -> Iterator[Repair]:
        """A bare value that is not the given, or the earlier result, whose name it has."""
        stated, earlier = self.line.results[0], self.pool.found(quantity, self.index)
        is_chosen = self.line.is_chosen or (
            is_rounded_up(own / size, stated.digits) and unit_fit(self.key, self.line, quantity) is not False
        )
        if (earlier and is_chosen) or is_on_its_scale(quantity, stated):
            return
        is_unit = agrees(stated, own / size * decade(stated.number * size / (own or 1)), 0.01)
        slip = slips.MISREAD if not quantity.result else slips.WRONG_UNIT if is_unit else slips.ARITHMETIC
        where = (
            f"Line {self.identifier.findings[earlier.index].line.last_row} has"
            if earlier
            else "The question gives"
        )
        fault = Fault(
            slip, stated.line, f"{where} {quantity.symbol} = {right}, not {stated.text}.", needed=quantity
        )
        repair = self._stated(quantity, size, fault, slips.MISREAD.cost + costs.UNSEEN_SLIP * bool(earlier))
        repair.finding.role = "repeated" if quantity.result else "given"
        repair.finding.also_uses = frozenset([earlier.index] if earlier else [])
        yield repair

    def _wrong_working(self, step: Quantity, size: float, right: str) -> Repair:
        form, role = self.forms[0], self._role(step)
        row = self._first_row(self.pool.said(form, self.index), form.line)
        whole = next(self.identifier.calculations(form, self.index))
        lines = (self.identifier.findings[each.line].line for each in whole.stages)
        has_formula = any(
            len(names(each.expr)) > 1 for line in lines for each in line.forms if each.has_symbols
        )
        fault = Fault(slips.UNKNOWN, row, f"This working does not give {step.symbol}, which is {right}.")
        if step.is_symbolic:
            fault = Fault(slips.UNKNOWN, row, f"This is not {step.symbol}.")
        elif self.line.numeric and self._has_formula(step):
            fault = Fault(
                slips.VALUES,
                form.line,
                f"The formula is right, but these are not its values. They give {right}.",
            )
        elif is_sound(step, whole, self.identifier.options(whole), has_formula=has_formula):
            fault = replace(fault, slip=slips.METHOD)
        repair = self._stated(step, size, fault, fault.slip.cost)
        repair.finding.role, repair.finding.form, repair.finding.bound = role, form, self.finding.bound
        return repair

    def _role(self, step: Quantity) -> Role:
        return "formula" if self.line.is_formula and not step.is_symbolic else "worked"

    def _has_formula(self, step: Quantity) -> bool:
        """Whether the line has the step's formula in symbols, or a long one's whole outline in numbers."""
        matches = (
            self.identifier.match(self.line, form, self.index) for form in self.formulas if not form.is_solved
        )
        earlier = (each for each in self.identifier.findings[: self.index] if each.role == "formula")
        if any(match and match.quantity is step for match in matches):
            return True
        if any(each.quantity is step and not each.faults for each in earlier) and self._has_outline(step):
            return True
        outline = _outline(step.rule.explicit) if step.rule and step.rule.explicit else ""
        return outline.count("x") > 4 and outline.count("(") > 2 and self._has_outline(step)

    def _has_outline(self, step: Quantity) -> bool:
        """Whether the line's numbers are put together as the step's symbols are."""
        outlines = (
            _outline(without_degrees(form.expr)) for form in self.line.numeric if not form.is_inferred
        )
        formula = step.rule.explicit if step.rule else None
        return formula is not None and _outline(formula) in outlines

    def _stated(self, quantity: Quantity, size: float, fault: Fault | None, cost: float) -> Repair:
        value = (
            self.line.results[0].number if self.line.results else self.pool.said(self.forms[0], self.index)
        )
        knowns = knowns_of(self.key, self.line, self.index, quantity, value, size, is_shown=False)
        return Repair(
            cost,
            quantity,
            Finding(self.index, self.line, "stated", quantity, knowns, faults=(fault,) if fault else ()),
        )

    def _taken(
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
                self._first_row(form.value(numbers), fault.row)
                if fault.slip.diagnosis == "wrong-formula"
                else fault.row
            )
            finding.faults = (replace(fault, row=row), *later)
        return Repair(
            cost + sum(each.slip.cost for each in later) * bool(fault), step, finding, _evidence(sources)
        )

    def _first_row(self, value: float, row: int) -> int:
        """Where a wrong formula is first written, which may be in symbols before it is in numbers."""
        ratios = (
            (form.line, self.pool.said(form, self.index) / (value or math.inf)) for form in self.formulas
        )
        return min([row, *(at for at, ratio in ratios if relative_gap(ratio, decade(ratio)) < 0.02)])

    def _mended(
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
            return self._taken(step, whole, sources, size, fault, cost + fault.slip.cost)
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


def _excess(sources: Sequence[Source], choice: Choice, but: Sequence[int] = ()) -> float:
    """What a repair pays for numbers that it leaves with far-fetched sources, or with none."""
    pairs = (pair for at, pair in enumerate(zip(sources, choice.groups, strict=False)) if at not in but)
    return sum(
        max(0, own.cost - costs.PART) / 2 + max(0, own.cost - group[0].cost) / 4 for own, group in pairs
    )


def _outline(expr: Expr) -> str:
    """Its operations, whatever their order and their operands."""
    if isinstance(expr, Product | Quotient):
        factors = (("/" if is_below else "*") + _outline(each) for each, is_below in factors_by_level(expr))
        return f"({''.join(sorted(factors))})"
    name = expr.function if isinstance(expr, Call) else type(expr).__name__
    return f"{name}({','.join(sorted(map(_outline, children(expr))))})" if children(expr) else "x"


def _with_value(repair: Repair, wrong: Known) -> Repair:
    """A wrong value within a line stays at hand, so that using it again is carried."""
    repair.finding.knowns += (replace(wrong, kind="result", index=repair.finding.index, cost=costs.CONSTANT),)
    return repair
