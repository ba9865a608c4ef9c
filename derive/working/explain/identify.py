"""What each line is, given what the lines before it are, and with no slip in its method."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count, product
from typing import NamedTuple

from derive.expr.tree import Num, Sum
from derive.numeric import relative_gap
from derive.working import slips
from derive.working.explain import costs
from derive.working.explain.binding import NEAR, Binding, Calculation, calculation, choices
from derive.working.explain.findings import Fault, Finding, Role
from derive.working.explain.forms import Form, forms_of
from derive.working.explain.key import Quantity
from derive.working.explain.keyed import KeyedPool
from derive.working.explain.lines import Line, Stated
from derive.working.explain.names import Likeness, likeness, naming, unit_fit
from derive.working.explain.points import decade, moves_alike, scaled
from derive.working.explain.results import (
    Standards,
    agrees,
    arithmetic_fault,
    as_mixed_units,
    check_results,
    knowns_of,
    scale_of,
    shown,
)
from derive.working.explain.sources import Source, own_knowns
from derive.working.explain.values import by_value

_MOST_FORMS, _MOST_SEARCHES = 12, 4
_EXACT, _PUT_IN = 1e-4, 0.006


class Match(NamedTuple):
    """A form that is one of the key's steps."""

    cost: float
    quantity: Quantity
    calculation: Calculation
    binding: Binding
    size: float
    """What the form's value is worth in SI. Negative in the other sign convention."""


class Identifier:
    """Takes the lines of a working in order, and keeps the pool of what they leave known."""

    def __init__(self, pool: KeyedPool, standards: Standards) -> None:
        self.pool, self.key, self.standards = pool, pool.key, standards
        self.findings: list[Finding] = []

    def keep(self, finding: Finding) -> None:
        self.findings.append(finding)
        for known in finding.knowns:
            self.pool.add(known, finding.line.name)

    def finding(self, line: Line) -> Finding:
        """For the next line."""
        index, tolerance = len(self.findings), self.standards.tolerance
        value = by_value(line, self.findings, self.pool, tolerance) if line.is_bare else None
        if value and (value.role != "stated" or not line.forms):
            return value
        # Most lines are settled by their numbers, and their symbols need not be looked up.
        found = self._best(line, index, self._ranked(line, index, line.numeric), False)
        if found and not found.faults:
            return found
        forms = self.forms(line, index)
        formula = self._best(line, index, [each for each in forms if each.has_symbols], False)
        found = formula if formula and not formula.faults else found or formula
        if found := found or self._best(line, index, forms, True) or value:
            return found
        if line.is_formula and (found := self._following(line, index, forms)):
            return found
        own = self._own(line, index, forms)
        value = None if line.is_bare else by_value(line, self.findings, self.pool, tolerance)
        return _untraced(value, own) if value and value.role == "stated" else own

    def forms(self, line: Line, index: int) -> list[Form]:
        """Those that have a value: in numbers before in symbols, and first those that give the result."""
        return self._ranked(line, index, line.forms)

    def _ranked(self, line: Line, index: int, forms: list[Form]) -> list[Form]:
        pool = self.pool

        def rank(form: Form) -> tuple[bool, bool, int]:
            is_met = not line.results or scale_of(line.results[0], pool.said(form, index), 0.02)
            return form.has_symbols, not is_met, pool.guesses(form, index)

        usable = [form for form in dict.fromkeys(forms) if all(pool.direct(s, index) for s in form.slots)]
        return sorted(usable, key=rank)[:_MOST_FORMS] if len(usable) > 1 else usable

    def calculations(self, form: Form, index: int) -> Iterator[Calculation]:
        """With the own steps that it uses written in; and without, if they might be something else."""

        def written_in(*roles: Role) -> Calculation:
            own = {
                each.index: (each.form, each.size)
                for each in self.findings
                if each.form and each.role in roles
            }
            return calculation(form, index, self.pool, own)

        whole = written_in("own", "untraced")
        yield whole
        if any(self.findings[each.line].role == "untraced" for each in whole.stages[:-1]):
            yield written_in("own")
        inner = (slot for slot, (at, _) in zip(form.slots, whole.stages[-1].inputs, strict=True) if at < 0)
        if any(source.kind != "unknown" for slot in inner for source in self.pool.direct(slot, index)[1:]):
            yield written_in()

    def options(self, whole: Calculation, with_sums: bool = True) -> list[list[Source]]:
        find = self.pool.sources if with_sums else self.pool.direct
        return [find(leaf.slot, leaf.line) for leaf in whole.leaves]

    def match(self, line: Line, form: Form, index: int, with_sums: bool = True) -> Match | None:
        """The step that one form of a line is, whatever the line's results."""
        for whole in self.calculations(form, index):
            found: list[Match] = []
            for match, is_named in self._matches(line, whole, self.options(whole, with_sums)):
                # A number with no source may yet be a sum, which would give the line another meaning.
                if not with_sums and any(each.kind == "unknown" for each in match.binding.sources):
                    continue
                found.append(match)
                if is_named:
                    break
            if found:
                return min(found, key=lambda match: match.cost)
        return None

    def _matches(
        self, line: Line, whole: Calculation, options: list[list[Source]]
    ) -> Iterator[tuple[Match, bool]]:
        index, form, _ = whole.stages[-1]
        is_unproved = form.has_symbols and not line.results
        floor = sum(min(each[0].cost, costs.SYMBOL[Likeness.LETTER]) for each in options)
        searches = count()
        for choice in choices(whole, options):
            targets = self._targets(line, choice.value)
            # Searches are few, so they go to the best named, and then to the nearest in value.
            for like, quantity, size in sorted(
                targets, key=lambda row: (-row[0], round(relative_gap(choice.value * row[2], row[1].si), 6))
            ):
                target, search = scaled(quantity.points, 1 / size), next(searches) < _MOST_SEARCHES
                binding = choice.bind(target, not_circular(quantity, options), search=search)
                # A result is not repeated by way of sums done in the head.
                if (
                    binding
                    and _repeats(binding, quantity)
                    and any(each.kind == "sum" for each in binding.sources)
                ):
                    continue
                if binding and not (
                    is_unproved and binding.cost - floor > costs.MOST_FOR_A_FORMULA[bool(like)]
                ):
                    cost = binding.cost + costs.NAME[like] / 4 + costs.CONSTANT * _repeats(binding, quantity)
                    cost += costs.GIVEN * bool(self.pool.found(quantity, index))
                    yield (
                        Match(cost, quantity, whole, binding, size),
                        like == Likeness.SAME and not quantity.item,
                    )

    def _targets(self, line: Line, value: float) -> Iterator[tuple[Likeness, Quantity, float]]:
        """The steps that have this value in some unit, each with that unit's size."""
        near = self.pool.tables.true.steps.near(value, NEAR)
        steps = [(known.quantity, size * decade(filed / value)) for filed, (known, size) in near]
        for step, size in steps if value else [(each, 1.0) for each in self.key.steps if not each.si]:
            assert step
            like = likeness(line.name, line.label, step)
            usual = (1, 0.01) if step.is_pure else step.sizes if step.is_angle else (abs(size),)
            is_usual = (
                any(relative_gap(abs(size), each) < 1e-6 for each in usual)
                and unit_fit(self.key, line, step) is not False
            )
            if (
                (is_usual or like >= Likeness.MEANING)
                and 1e-15 < abs(size) < 1e15
                and (size > 0 or not step.is_pure)
            ):
                yield like, step, size

    def _best(self, line: Line, index: int, forms: list[Form], with_sums: bool) -> Finding | None:
        """By the first form that is a step and gives the result; or else by the first that is a step."""
        faulty = None
        for form in (each for each in forms if not each.is_lone):
            match = self.match(line, form, index, with_sums)
            found = self._worked(line, index, match) if match else None
            if found and not found.faults:
                return found
            faulty = faulty or found
        return faulty

    def _worked(self, line: Line, index: int, match: Match) -> Finding | None:
        """None where a right formula is followed by numbers that do not fit it."""
        _, step, whole, binding, size = match
        form, numbers = whole.stages[-1].form, self.numbers(whole, binding.sources)
        value = form.value(numbers)
        faults = tuple(check_results(self.key, line, step, form, numbers, size, self.standards))
        if step.is_symbolic:
            faults = self._tidying_faults(line, index, step, value)
        if (form.has_symbols and line.numeric and not _is_put_in(line, value)) or self._is_rebound(match):
            return None
        is_guessed = line.is_bare or self.pool.guesses(form, index)
        if faults and is_guessed and likeness(line.name, line.label, step) < Likeness.MEANING:
            return None
        faults = tuple(as_mixed_units(each, line, binding.sources, value, size) for each in faults)
        if faults and faults[0].slip is slips.UNCONVERTED:
            faults = (self._unconverted_earlier(whole, binding.sources) or faults[0],)
        found = self.as_step(line, step, whole, binding.sources, size, faults)
        found.is_rough = (
            len(whole.stages) > 1 and relative_gap(whole.points(binding.sources)[0] * size, step.si) > _EXACT
        )
        gain = 0 if found.role == "repeated" else naming(self.key, line, step)
        found.cost = gain + (costs.WORKED if found.role == "worked" else costs.STATED)
        found.cost += sum(each.slip.cost for each in faults)
        return found

    def _is_rebound(self, match: Match) -> bool:
        """Whether an earlier formula's symbols have been taken for other values than gave its number."""
        values = match.calculation.values([each.number for each in match.binding.sources])
        pairs = zip(match.calculation.stages[:-1], values, strict=False)
        return any(
            form.has_symbols and relative_gap(value, self.pool.said(form, at)) > NEAR
            for (at, form, _), value in pairs
        )

    def _tidying_faults(self, line: Line, index: int, step: Quantity, value: float) -> tuple[Fault, ...]:
        """Of a step in symbols, whose last side must equal the side that is right."""
        last = [form for form in line.last_side if all(self.pool.direct(slot, index) for slot in form.slots)]
        if not last or any(_is_multiple(self.pool.said(form, index), value) for form in last):
            return ()
        return (
            Fault(
                slips.ALGEBRA,
                last[0].line,
                f"The formula for {step.symbol} is right, but its last form is not.",
            ),
        )

    def _following(self, line: Line, index: int, forms: list[Form]) -> Finding | None:
        """The step in symbols that a line is, with the student's own wrong results put into it."""
        own = self.pool.own(index)
        for step, form in product((each for each in self.key.steps if each.is_symbolic), forms):
            if relative_gap(value := self.pool.said(form, index), own.si(step.key)) < 1e-9:
                knowns, uses = (
                    knowns_of(self.key, line, index, step, value, 1),
                    self.pool.lines_behind(step, index),
                )
                return Finding(
                    index,
                    line,
                    "worked",
                    step,
                    knowns,
                    cost=costs.WORKED + naming(self.key, line, step),
                    also_uses=frozenset(uses),
                )
        return None

    def as_step(
        self,
        line: Line,
        step: Quantity,
        whole: Calculation,
        sources: tuple[Source, ...],
        size: float,
        faults: tuple[Fault, ...],
    ) -> Finding:
        """The finding that a line is `step`, by a calculation so bound, whose value is worth `size`."""
        index, form, _ = whole.stages[-1]
        role: Role = "formula" if line.is_formula and not step.is_symbolic else "worked"
        role = "repeated" if _repeats(Binding(0, sources), step) else role
        knowns = knowns_of(self.key, line, index, step, form.value(self.numbers(whole, sources)), size)
        bound = tuple(pair for pair in zip(whole.leaves, sources, strict=True) if pair[0].place >= 0)
        unwritten = (k.quantity for each in sources for k in each.uses if k.kind == "step" and k.quantity)
        uses = frozenset(at for each in unwritten for at in self.pool.lines_behind(each, index))
        uses |= {each.line for each in whole.stages[:-1]}
        return Finding(index, line, role, step, knowns, form, size, bound, faults, also_uses=uses)

    def numbers(self, whole: Calculation, sources: Sequence[Source]) -> list[float]:
        """For the slots of the line itself, as the student has them."""
        index, form, inputs = whole.stages[-1]
        pairs = zip(form.slots, inputs, strict=False)
        return [
            (sources[at] if at >= 0 and slot.symbol else self.pool.direct(slot, index)[0]).number
            for slot, (at, _) in pairs
        ]

    def _unconverted_earlier(self, whole: Calculation, sources: tuple[Source, ...]) -> Fault | None:
        """The first own step, if it is not in the unit that it claims when it is worked in SI."""
        results = self.findings[whole.stages[0].line].line.results if len(whole.stages) > 1 else []
        is_plain = all(each.shape is None and not each.uses[0].is_angle for each in sources if each.uses)
        if not results or not results[0].unit.parts or not is_plain:
            return None
        row, unit = results[0].line, results[0].unit
        right = whole.values([1 if each.kind == "unit" else each.number / each.factor for each in sources])[0]
        message = (
            f"The values went in with mixed units. They should give {shown(right / unit.factor)} {unit.text}."
        )
        return (
            Fault(slips.UNCONVERTED, row, message)
            if relative_gap(abs(results[0].number * unit.factor), abs(right)) > 0.5
            else None
        )

    def _own(self, line: Line, index: int, forms: list[Form]) -> Finding:
        """A step of the student's own route, or a line that is wrong."""
        form = self._own_form(line, index, forms)
        if form is None or (
            form.has_symbols and not line.results and not self._is_defined(line, form, index)
        ):
            return Finding(index, line, "own")
        whole = calculation(form, index, self.pool, {})
        sources = tuple(each[0] for each in self.options(whole))
        numbers = self.numbers(whole, sources)
        results = line.results or [Stated(line.number, repr(form.value(numbers)))]
        scale = scale_of(results[0], form.value(numbers), self.standards.for_working(line))
        is_slip = not (scale or form.has_symbols or form.is_inferred) and line.results
        faults = (arithmetic_fault(line, form, numbers, self.standards),) if is_slip else ()
        size = (scale or 1) * results[0].unit.factor
        knowns = own_knowns(line, index, results, scaled(whole.points(sources), size), self.key.sizes)
        return Finding(
            index,
            line,
            "own",
            None,
            knowns,
            form,
            size,
            tuple(zip(whole.leaves, sources, strict=True)),
            faults,
        )

    def _is_defined(self, line: Line, form: Form, index: int) -> bool:
        """Whether a formula with no result surely gives its name a value."""
        symbols = (self.pool.direct(slot, index)[0] for slot in form.slots if slot.symbol)
        most = costs.SYMBOL[Likeness.LETTER]
        return bool(line.name) and not form.is_solved and all(each.cost < most for each in symbols)

    def _own_form(self, line: Line, index: int, forms: list[Form]) -> Form | None:
        """The side that gives the result and is easiest to trace; or, after a slip, the first."""
        pool, within = self.pool, self.standards.for_working(line)
        fair = [
            form
            for form in forms
            if not line.results or scale_of(line.results[0], pool.said(form, index), within)
        ]
        if line.results and not (fair or line.numeric):
            row, digits, unit, *_ = line.results[0]
            return None if line.place in ("prose", "table") else forms_of(Num(digits, unit.text), row)[-1]
        first = next((form for form in line.numeric if form in forms), None)
        if (
            first
            and self.standards.accusation(line)
            and not any(len(f.slots) == len(first.slots) for f in fair)
        ):
            return first

        def doubt(form: Form) -> tuple[float, int, int]:
            worst = max((pool.direct(slot, index)[0].cost for slot in form.slots), default=0)
            cost = round(worst / costs.SUM_OF_ONE) + form.cost + form.is_solved / 2
            # Of equations that are alike, the latest is the one that has just been solved.
            return cost, -len(form.slots) * form.is_solved, -form.line * form.is_solved

        return min(fair or forms[:1], key=doubt, default=None)


def _untraced(value: Finding, own: Finding) -> Finding:
    """A step's value, from working that does not move as the step does."""
    assert value.quantity
    if not value.quantity.rule and not own.faults:
        return replace(value, role="worked", cost=value.cost - costs.STATED + costs.WORKED, bound=own.bound)
    if not value.line.results or not value.line.has_numbers_put_in:
        return value
    knowns = (*own.knowns, *(replace(each, cost=costs.UNWRITTEN_STEP) for each in value.knowns))
    cost = value.cost - costs.STATED + costs.UNTRACED
    return replace(
        own, role="untraced", quantity=value.quantity, knowns=knowns, also_uses=value.also_uses, cost=cost
    )


def _repeats(binding: Binding, step: Quantity) -> bool:
    return any(known.quantity is step for source in binding.sources for known in source.uses)


def _is_put_in(line: Line, value: float) -> bool:
    """Whether a line's working in numbers, or else its result, is the `value` of its formula."""
    if any(_is_multiple(abs(each.value()), abs(value), _PUT_IN) for each in line.numeric):
        return True
    return any(agrees(each, value * decade(each.number / (value or 1)), _PUT_IN) for each in line.results)


def _is_multiple(one: float, other: float, within: float = 0.02) -> bool:
    """Whether they differ only by a power of ten, as in other units."""
    return bool(other) and relative_gap(one / other, abs(decade(one / other))) < within


def not_circular(step: Quantity, options: Sequence[Sequence[Source]]) -> Callable[[Source], bool]:
    """A test that a source does not assume the step, and is not worked in the head from foreign values.

    `options` are those of the calculation's leaves. What they plainly use is not foreign.
    """
    plain = (known.quantity for sources in options for known in sources[0].uses if sources[0].shape is None)
    roots = step.roots.union(*(each.roots for each in plain if each))
    # Where a line has nothing but givens and constants, a given is not a disguise for steps never written.
    is_plain = all(sources[0].kind in ("given", "constant", "unit") for sources in options)
    givens = {sources[0].number for sources in options if is_plain and sources[0].kind == "given"}

    def is_allowed(source: Source) -> bool:
        is_far_fetched = source.kind in ("part", "step") or len(source.uses) > 1
        is_rescaled = source.kind == "step" and source.cost >= costs.UNWRITTEN_STEP + costs.RESCALED
        for known, used in ((each, each.quantity) for each in source.uses if each.quantity):
            if (used is step and known.kind == "step") or (step.key in used.ancestors and not known.is_shown):
                return False
            if known.kind == "step" and source.number in givens and (source.kind == "part" or is_rescaled):
                return False
            if is_far_fetched and known.index < 0 and not used.roots <= roots:
                return False
        is_of_one_given = (
            len(source.uses) == 1 and source.uses[0].kind == "given" and isinstance(source.shape, Sum)
        )
        return source.kind != "part" or is_of_one_given or not moves_alike(source.points, step.points)

    return is_allowed
