"""The key: a solution's quantities, how each rests on the others, and how each moves with the givens."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial

from msgspec import structs

from derive.errors import DeriveError
from derive.expr.evaluate import holds
from derive.expr.text import name_text
from derive.expr.tree import Expr, Num, Relation, Sym, names, walk
from derive.library import Case, Formula, habits
from derive.numeric import relative_gap
from derive.problem import Problem
from derive.solution import Result, Solution, Value
from derive.units import (
    DEGREE,
    DIMENSIONLESS,
    FORCE,
    ONE,
    PERCENT,
    STANDARD_GRAVITY,
    Unit,
    convert,
    parse_unit,
)
from derive.working.explain.points import COUNT, Points, fixed, moved
from derive.working.explain.rules import Lookup, Operand, Rule
from derive.working.explain.sizes import Sizes


@dataclass(eq=False)
class Quantity:
    key: str
    name: str
    meaning: str
    si: float
    units: list[Unit]
    """Those that the solution shows it in. The first is the one that `si` was measured from."""
    is_given: bool = False
    subject: str = ""
    """What it belongs to, where others have the same meaning: `triangle of water pressure`."""
    result: Result | None = None
    """None for what is not calculated: a given, an assumption, an adopted size."""
    rule: Rule | None = None
    formula: Formula | None = None
    answer: Value | None = None
    """As it is printed, if the problem asks for it."""
    inputs: tuple["Quantity", ...] = ()
    ancestors: dict[str, "Quantity"] = field(default_factory=dict)
    """All that it rests on, the nearest first."""
    is_symbolic: bool = False
    """It is found in symbols, and its value comes from arbitrary values of those."""
    points: Points = ()
    sizes: tuple[float, ...] = ()
    """What its number may be worth in SI, in any unit that a person might use, but for a power of ten."""

    @property
    def unit(self) -> Unit:
        """The one to speak of it in."""
        return self.answer.unit if self.answer else self.units[0]

    @property
    def symbol(self) -> str:
        return name_text(self.name)

    @property
    def item(self) -> str:
        """Its number, if it is an item of a list."""
        return self.key.partition("[")[2].rstrip("]")

    @property
    def label(self) -> str:
        """As a step of the marking scheme."""
        name = f"{self.symbol} (item {self.item})" if self.item else self.symbol
        return f"{name}: {self._described}" if self.meaning else name

    @property
    def called(self) -> str:
        return f"{self.symbol} ({self._described})" if self.meaning else self.symbol

    @property
    def _described(self) -> str:
        return f"{self.meaning}, {self.subject}" if self.subject else self.meaning

    @cached_property
    def usual_sizes(self) -> list[float]:
        """What its number is worth, where it is written with no unit."""
        if self.is_angle:
            return [DEGREE.factor]
        units = (self.unit, *self.units, *[ONE] * (PERCENT in self.units))
        return list(dict.fromkeys(self.size_of(unit) or 1 for unit in units))

    @cached_property
    def is_angle(self) -> bool:
        return any(unit.is_angle for unit in self.units)

    @cached_property
    def is_reading(self) -> bool:
        """It is a temperature on a scale, and not a difference."""
        return any(unit.kind == "reading" for unit in self.units)

    @cached_property
    def roots(self) -> frozenset["Quantity"]:
        """The givens that it rests on, or itself if it is one. Constants of nature are left out."""
        return frozenset(
            each for each in (self, *self.ancestors.values()) if not each.result and not each.is_constant
        )

    @cached_property
    def is_pure(self) -> bool:
        return not self.is_angle and not any(self.unit.dimension)

    @cached_property
    def is_constant(self) -> bool:
        """It is a constant of nature, such as g."""
        usual = (values[0] for values in habits().constants.values())
        is_usual = any(
            each.unit.dimension == self.unit.dimension
            and relative_gap(each.number * each.unit.factor, self.si) < 2e-3
            for each in usual
        )
        return not self.result and (is_usual or (self.name in habits().constants and not self.is_given))

    def size_of(self, unit: Unit) -> float | None:
        """What one of `unit` is worth on the scale of `si`, taking a mass for its weight if need be."""
        own = self.units[0]
        if unit.dimension == own.dimension:
            is_counted = unit.revolutions or unit.cycles or own.revolutions or own.cycles
            return convert(1, unit, own) * own.factor if is_counted else unit.factor
        if weight := unit.measuring(own.dimension):
            return weight.factor
        return unit.factor / STANDARD_GRAVITY if own.measuring(unit.dimension) else None

    def operand(self, unit: Unit | None, *, bare: bool) -> Operand:
        """`bare`: as its number in `unit`. Otherwise in SI, as the kind of thing that `unit` measures."""
        size = (self.size_of(unit) or 1) if unit else 1
        zero = convert(0, unit, self.units[0]) * self.units[0].factor if unit and unit.is_temperature else 0
        return Operand(self.key, size if bare or not unit else size / unit.factor, zero)


class Key:
    """What working is explained against. It is made once, and serves every script."""

    def __init__(self, problem: Problem, solution: Solution) -> None:
        self.problem, self.solution = problem, solution
        self.quantities: dict[str, Quantity] = {}
        self._branches: dict[str, list[tuple[Case, Rule]]] = {}
        self.written_size = lru_cache(maxsize=1024)(self._written_size)
        self._gather(problem, solution)
        self.steps = [self._calculated(result) for result in solution.results]
        """The calculated quantities, each after all that it rests on."""
        self.stated = [each for each in self.quantities.values() if not each.result]
        """The givens, and what the solution assumes or adopts."""
        self.sizes = Sizes(unit for each in self.quantities.values() for unit in each.units)
        for each in (*self.stated, *self.steps):
            each.points = self._points(each)
            own = [each.size_of(unit) or 1 for unit in (each.unit, *each.units)]
            each.sizes = self.sizes.of(each.units[0], own)
        self._is_per_length = all(each.unit.dimension != FORCE for each in self.stated)

    def _gather(self, problem: Problem, solution: Solution) -> None:
        meanings = {name: symbol.meaning for name, symbol in problem.symbols.items()}
        meanings |= {given.name: given.meaning for given in solution.given}
        operands = (value for result in solution.results for value in result.operands.values())
        for value in (*solution.exact.values(), *operands, *(result.value for result in solution.results)):
            name, is_given = value.name, value.name in problem.given and "@" not in value.key
            new = Quantity(value.key, name, meanings.get(name, ""), value.si, [], is_given)
            if value.unit not in (units := self.quantities.setdefault(value.key, new).units):
                units.append(value.unit)
        for answer in solution.answers.values():
            for value in answer.printed:
                if quantity := self.quantities.get(value.key):
                    quantity.answer = value
                    quantity.units += [value.unit] * (value.unit not in quantity.units)

    def true(self, key: str) -> float:
        return self.quantities[key].si

    @cached_property
    def answers(self) -> list[Quantity]:
        return [quantity for quantity in self.quantities.values() if quantity.answer]

    def _written_size(self, quantity: Quantity, unit: Unit) -> float | None:
        """What its number is worth in SI, if written in `unit`. None for a unit of another kind."""
        if unit == DEGREE and quantity.unit.is_temperature:
            unit = quantity.unit
        if unit.is_angle != quantity.is_angle:
            return None
        if size := quantity.size_of(unit):
            return size
        # Where no force is given, the work is for a unit length, and kN may mean kN/m.
        mass, length, *rest = quantity.unit.dimension
        is_one_more = unit.dimension == (mass, length + 1, *rest)
        if self._is_per_length and is_one_more and FORCE in (unit.dimension, quantity.unit.dimension):
            return unit.factor / (parse_unit("ft").factor if "ft" in quantity.unit.text else 1)
        return None

    def following(self, held: Mapping[str, float], point: int = 0) -> Lookup:
        """The values that follow at one of the points, if those in `held` are taken as they stand."""
        return partial(self._followed, dict(held), frozenset(held), point)

    def _followed(self, found: dict[str, float], held: frozenset[str], point: int, key: str) -> float:
        if key not in found:
            quantity, si = self.quantities[key], partial(self._followed, found, held, point)
            is_touched = not held.isdisjoint(quantity.ancestors)
            found[key] = self.redone(quantity, si) if is_touched else quantity.points[point]
        return found[key]

    def _points(self, quantity: Quantity) -> Points:
        """What people leave unwritten stays still: a 1, a right angle, g. Equal givens move together."""
        if rule := quantity.rule:
            inputs = {key: self.quantities[key].points for key, *_ in rule.operands.values()}
            found = tuple(
                rule.value({k: v[at] for k, v in inputs.items()}.__getitem__) for at in range(COUNT)
            )
            return found if math.isfinite(sum(found)) else fixed(quantity.si)
        number = quantity.si / quantity.usual_sizes[0]
        plain = (90, 180) if quantity.is_angle else (1,)
        if quantity.is_constant or any(
            relative_gap(x, y) < 1e-9 for x in (number, quantity.si) for y in plain
        ):
            return fixed(quantity.si)
        return moved(quantity.si, f"{abs(quantity.si):.9g} {[float(x) for x in quantity.unit.dimension]}")

    def redone(self, quantity: Quantity, si: Lookup) -> float:
        """From other values of its inputs, on whichever branch of its formula those call for."""
        if quantity.rule is None:
            return quantity.si
        for case, rule in self.branches(quantity):
            value = rule.value(si)
            point = {symbol: si(key) for symbol, (key, *_) in rule.operands.items()}
            with suppress(DeriveError):
                if all(holds(relation, {**point, quantity.name: value}) for relation in case.when):
                    return value
        return quantity.rule.value(si)

    def branches(self, quantity: Quantity) -> list[tuple[Case, Rule]]:
        """Empty unless its formula is piecewise."""
        formula = quantity.formula
        if not formula or len(formula.cases) < 2:
            return []
        if quantity.key not in self._branches:
            self._branches[quantity.key] = list(self.rules_from(formula, quantity, _binding(quantity)))
        return self._branches[quantity.key]

    def rules_from(
        self, formula: Formula, quantity: Quantity, binding: Mapping[str, Expr]
    ) -> Iterator[tuple[Case, Rule]]:
        """Each branch of a library formula that the problem has the values for, as a way to `quantity`."""

        def renamed(relation: Relation) -> Relation:
            return relation.substitute(binding)

        bound = ((binding.get(own, Sym(own)), symbol.unit) for own, symbol in formula.symbols.items())
        units = {local.name: unit for local, unit in bound if isinstance(local, Sym)}
        for case in formula.cases:
            if case.equation:
                when = tuple(map(renamed, case.when))
                rule = self.rule_from(renamed(case.equation), quantity, units, case.empirical, when)
                if rule:
                    yield structs.replace(case, when=when), rule

    def rule_from(
        self,
        equation: Relation,
        quantity: Quantity,
        units: Mapping[str, Unit | None],
        bare: bool,
        when: tuple[Relation, ...] = (),
    ) -> Rule | None:
        """None if the problem lacks one of its symbols, or has it as another kind of thing."""
        operands = {}
        for symbol in {name: None for relation in (equation, *when) for name in names(relation)}:
            found, unit = self.named(symbol, quantity), units.get(symbol)
            if not found or (unit and found.size_of(unit) is None) or quantity.key in found.ancestors:
                return None
            operands[symbol] = found.operand(unit, bare=bare)
        if quantity.name not in names(equation):
            return None
        size = operands.pop(quantity.name).size
        start = {quantity.name: quantity.si / size}
        rule = Rule(
            unknown=quantity.name, equations=(), explicit=None, operands=operands, size=size, start=start
        )
        return rule.with_equation(equation)

    def named(self, symbol: str, user: Quantity) -> Quantity | None:
        """What `symbol` stands for in the step that finds `user`."""
        if symbol == user.name:
            return user
        if user.result and symbol in user.result.operands:
            return self.quantities[user.result.operands[symbol].key]
        return self.quantities.get(symbol) or self.quantities.get(f"{symbol}[{user.item}]")

    def _calculated(self, result: Result) -> Quantity:
        quantity = self.quantities[result.value.key]
        quantity.result, quantity.meaning = result, result.meaning or quantity.meaning
        quantity.formula = self.problem.library[result.formula] if result.formula else None
        quantity.inputs = tuple(
            dict.fromkeys(self.quantities[value.key] for value in result.operands.values())
        )
        quantity.ancestors = {each.key: each for each in quantity.inputs}
        for each in quantity.inputs:
            quantity.ancestors |= each.ancestors
        # A slip such as a dropped square has a value only in the units that a person works in.
        rules = (self._rule(quantity, result, bare) for bare in (True, False))
        quantity.rule = next((rule for rule in rules if self._gives(rule, quantity)), None)
        return quantity

    def _gives(self, rule: Rule, quantity: Quantity) -> bool:
        value = rule.value(self.true)
        return relative_gap(value, quantity.si) < 1e-6 or math.isclose(value, quantity.si, abs_tol=1e-12)

    def _rule(self, quantity: Quantity, result: Result, bare: bool) -> Rule:
        def operand(value: Value) -> Operand:
            as_written = result.empirical or (bare and value.unit.dimension != DIMENSIONLESS)
            return self.quantities[value.key].operand(value.unit, bare=as_written)

        together = [other.value for other in self.solution.results if _solved_together(other, result)]
        return Rule(
            unknown=quantity.name,
            equations=result.equations,
            explicit=result.explicit,
            operands={symbol: operand(value) for symbol, value in result.operands.items()},
            size=operand(result.value).size,
            zero=operand(result.value).zero,
            start={value.name: self.true(value.key) / operand(value).size for value in together},
        )


def _solved_together(one: Result, other: Result) -> bool:
    if one is other or len(other.equations) < 2:
        return one is other
    is_same_item = one.value.key.partition("[")[2] == other.value.key.partition("[")[2]
    return one.equations == other.equations and is_same_item and one.value.name not in other.operands


def _binding(quantity: Quantity) -> Mapping[str, Expr]:
    return quantity.result.binding if quantity.result else {}


def has_measures(relation: Relation | Expr) -> bool:
    """A number in it carries a unit of length, force or the like, and so it holds only in SI."""
    return any(isinstance(node, Num) and any(parse_unit(node.unit).dimension) for node in walk(relation))
