"""Finding the working of a stated value, by trying which formulas and equations near it give it.

The numbers are put in for the student, so that all later stages see working in numbers. A value with few
digits would be met by chance among many tries, so the fewer its digits, the fewer ways are tried.
"""

import heapq
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, takewhile
from operator import itemgetter
from typing import NamedTuple

from derive.expr.numbers import last_place
from derive.expr.tree import Expr, Neg, Num, Relation, Sym, equal, names
from derive.numeric import relative_gap
from derive.working.explain import costs
from derive.working.explain.brackets import regroupings
from derive.working.explain.forms import Form, forms_of, solutions_of
from derive.working.explain.key import Key, Quantity
from derive.working.explain.lines import Line, Stated
from derive.working.explain.names import Likeness, likeness
from derive.working.model import symbol_key

RESULT = Sym("result?")
"""Stands for the value of a sum that is no part of an equation."""
_NARROWEST, _WIDEST = 0.006, 0.06
"""How far a value may be from its working, as a share of it."""
_CHANCE = 0.7
"""The number of ways tried, times that share. About one value in six is then met by chance."""
_MOST_WAYS, _MOST_SYMBOLS, _RECENT = 40, 12, 6
_COST = itemgetter(0)


class Number(NamedTuple):
    """What a symbol may stand for."""

    cost: float
    written: float
    si: float
    is_angle: bool = False


class Offer(NamedTuple):
    """An equation that a value may have come from."""

    cost: float
    equation: Relation
    unknown: str
    row: int
    owner: Line


class _Try(NamedTuple):
    cost: float
    offer: Offer
    miss: Form
    """One side of the equation less the other."""
    numbers: dict[str, Number]


def _as_number(stated: Stated, cost: float) -> Number:
    unit = stated.unit
    return Number(cost, stated.number, (stated.number + unit.zero) * unit.factor, unit.is_angle)


class Symbols:
    """The numbers that symbols may stand for, after the lines that have been added."""

    def __init__(self, key: Key) -> None:
        self._key = key
        self._named: dict[str, list[Number]] = {}
        self._recent: list[Number] = []
        self._found: dict[str, list[Number]] = {}

    def add(self, line: Line) -> None:
        numbers = [_as_number(each, 0) for each in line.results[::-1][:2]] or self._defined(line)
        self._recent = [*numbers[:1], *self._recent[: _RECENT - 1]] if line.results else self._recent
        if numbers and line.name:
            self._named[symbol_key(line.name)] = numbers
        self._found.clear()

    def _defined(self, line: Line) -> list[Number]:
        """The value of a line that is not worked out, if each of its symbols has one."""
        for form in line.forms[::-1] if line.name else ():
            if all(not slot.symbol or self.has_value(slot.symbol) for slot in form.slots):
                value = _value(form, {s.symbol: self.of(s.symbol)[0] for s in form.slots if s.symbol})
                return [Number(0, value, value)] if math.isfinite(value) else []
        return []

    def has_value(self, symbol: str) -> bool:
        """Whether the student or the question has given it one."""
        stated = (each for each in self._key.stated if likeness(symbol, "", each) == Likeness.SAME)
        return symbol_key(symbol) in self._named or any(stated)

    def of(self, symbol: str) -> list[Number]:
        """The likeliest first."""
        if symbol not in self._found:
            guess = costs.SYMBOL[Likeness.NONE]
            numbers = [*self._named.get(symbol_key(symbol), ())]
            extra = costs.CONSTANT * bool(numbers)
            for each in self._key.quantities.values():
                like = likeness(symbol, "", each)
                numbers += [_of_quantity(each, costs.SYMBOL[like] + extra)] * bool(like or not each.result)
            numbers += (each._replace(cost=guess - costs.GIVEN) for each in self._recent)
            numbers += (*self._products(symbol), Number(guess, 0, 0))
            distinct = {(each.written, each.si): each for each in sorted(numbers, key=_COST)[::-1]}
            self._found[symbol] = sorted(distinct.values(), key=_COST)
        return self._found[symbol]

    def _products(self, symbol: str) -> Iterator[Number]:
        """`mg` may have been read as one symbol."""
        first, _, second = symbol.partition("_")
        if second and self.has_value(first) and self.has_value(second):
            one, other = self.of(first)[0], self.of(second)[0]
            yield Number(costs.CONSTANT, one.written * other.written, one.si * other.si)

    def ways(self, symbols: Sequence[str]) -> list[tuple[float, dict[str, Number]]]:
        """The likeliest ways to give each symbol a number, with their costs. No guess is made twice."""
        rows: list[tuple[float, dict[str, Number]]] = [(0, {})]
        for symbol in symbols:
            longer = (
                (cost + each.cost, chosen | {symbol: each})
                for rank, each in enumerate(self.of(symbol), 1)
                for cost, chosen in rows[: _MOST_WAYS // rank]
                if each.cost < costs.SUM_OF_TWO or all(each.si != other.si for other in chosen.values())
            )
            rows = sorted(longer, key=_COST)[:_MOST_WAYS]
        return rows


def _of_quantity(quantity: Quantity, cost: float) -> Number:
    unit = quantity.units[0]
    written = quantity.si / quantity.usual_sizes[0]
    return Number(cost, written, quantity.si + unit.zero * unit.factor, quantity.is_angle)


def _value(form: Form, numbers: dict[str, Number]) -> float:
    return form.value(
        [
            (numbers[s.symbol].si if s.in_si else numbers[s.symbol].written) if s.symbol else float(s.digits)
            for s in form.slots
        ]
    )


def inferred(stated: Stated, offers: Iterable[Offer], symbols: Symbols) -> Iterator[tuple[Offer, list[Form]]]:
    """The offers that give a value, the likeliest first, each with its working in numbers."""
    if not stated.number:
        return
    within = min(_WIDEST, max(_NARROWEST, last_place(stated.digits) / abs(stated.number)))
    value, met = _as_number(stated, 0), set[int]()
    ends = [value._replace(written=value.written * k, si=value.si * k) for k in (1 - within, 1 + within)]
    turned = [each._replace(written=-each.written, si=-each.si) for each in ends]
    tries: Iterable[_Try] = heapq.merge(*(_tries(each, symbols) for each in offers), key=_COST)
    if within > 2 * _NARROWEST:
        tries = takewhile(lambda each: each.cost < costs.SYMBOL[Likeness.NONE], tries)
    for _, offer, miss, numbers in islice(_distinct(tries, value), round(_CHANCE / within)):
        for near, far in (ends, turned) if offer.row not in met else ():
            one, other = (_value(miss, numbers | {offer.unknown: each}) for each in (near, far))
            if one * other < 0 and (forms := _in_numbers(offer, miss, numbers, near, within)):
                met.add(offer.row)
                yield offer, forms


def _tries(offer: Offer, symbols: Symbols) -> Iterator[_Try]:
    """The cheapest first."""
    others = [each for each in names(offer.equation) if each != offer.unknown]
    ways = symbols.ways(others) if len(others) <= _MOST_SYMBOLS else []
    regrouped = (row for each in _regrouped(offer) for row in _filled(each, ways[:1]))
    return heapq.merge(_filled(offer, ways), regrouped, key=_COST)


def _regrouped(offer: Offer) -> Iterator[Offer]:
    (left, right), cost = offer.equation.sides, offer.cost + costs.REGROUPED
    for each in regroupings(left) if left != Sym(offer.unknown) else ():
        yield offer._replace(cost=cost, equation=equal(each, right))
    for each in regroupings(right) if right != Sym(offer.unknown) and offer.owner.sides else ():
        yield offer._replace(cost=cost, equation=equal(left, each))


def _filled(offer: Offer, ways: Iterable[tuple[float, dict[str, Number]]]) -> Iterator[_Try]:
    misses = forms_of(offer.equation.difference)
    return (_Try(offer.cost + cost, offer, miss, numbers) for cost, numbers in ways for miss in misses)


def _distinct(tries: Iterable[_Try], value: Number) -> Iterator[_Try]:
    """Without those that are the same sum again, or have no value."""
    seen = set()
    for each in islice(tries, 1500):
        miss = _value(each.miss, each.numbers | {each.offer.unknown: value})
        if math.isfinite(miss) and (place := (each.offer.row, f"{miss:.9g}")) not in seen:
            seen.add(place)
            yield each


def _in_numbers(
    offer: Offer, miss: Form, numbers: dict[str, Number], near: Number, within: float
) -> list[Form]:
    """The offer with `numbers` put in and solved for its unknown, in each way that comes to about `near`."""
    in_si = next(slot.in_si for slot in miss.slots if slot.symbol)
    values = {name: _written(each, in_si) for name, each in numbers.items()}
    equation, start = offer.equation.substitute(values), near.si if in_si else near.written
    return [
        form._replace(is_inferred=bool(numbers))
        for form in solved(equation, offer.unknown, start, offer.row)
        if min(relative_gap(form.value(), each) for each in (near.si, near.written)) < 2.2 * within
        and not form.is_lone
    ]


def solved(equation: Relation, unknown: str, start: float, row: int) -> Iterable[Form]:
    """The ways to work out `unknown` from an equation. Any search for it sets out from `start`."""
    if equation.left == Sym(unknown) and unknown not in names(equation.right):
        return forms_of(equation.right, row)
    return solutions_of([equation], {unknown: start}, row)


def _written(number: Number, in_si: bool) -> Expr:
    value = number.si if in_si and not number.is_angle else number.written
    plain = Num(f"{abs(value):.7g}".replace("e+", "e"), "°" * number.is_angle)
    return Neg(plain) if value < 0 else plain
