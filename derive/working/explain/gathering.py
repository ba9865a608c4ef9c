"""Gathering a working's statements, cells and sentences into lines."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import product

from derive.expr.tree import Sym, equal, names
from derive.numeric import relative_gap
from derive.working.explain.branches import branches
from derive.working.explain.forms import forms_of
from derive.working.explain.key import Key
from derive.working.explain.lines import DIGITS, Equation, Line, Stated
from derive.working.explain.linking import linked
from derive.working.explain.sentences import announcements_last, locate, without_quotes
from derive.working.explain.sides import (
    READINGS,
    add_side,
    as_meant,
    chains,
    equal_sides,
    is_bound,
    is_worked_out,
)
from derive.working.explain.stated import result_in
from derive.working.model import Side, Statement, Table, Working, symbol_key
from derive.working.unknowns import sought_after

_LOOK_BACK, _MOST_LINES = 8, 1500
_CHOICE = re.compile(r"(?:or|maybe|perhaps|[,;])*")


def lines_of(working: Working, key: Key) -> list[Line]:
    """In an order in which each comes after those that it uses."""
    lines: list[Line] = []
    for at, item in enumerate(working.items):
        if isinstance(item, Table):
            lines += _cells(item)
        elif not item.denied:
            for sides in chains(item, sought_after(working.items, at)):
                _add(item, sides, lines)
    mentioned = list(_mentioned(working, lines))
    for each in (lines, mentioned):
        locate(each, working.lines)
    lines = sorted([*lines, *mentioned], key=lambda line: (line.last_row, line.column))[:_MOST_LINES]
    lines = [line for line in linked(lines, key) if line.forms or line.results]
    return _definitions_first(announcements_last(without_quotes(lines)))


def _add(statement: Statement, written: Sequence[Side], lines: list[Line]) -> None:
    if not (sides := equal_sides(statement, written)):
        return
    name, sides, is_named = _named(statement, sides)
    if both := branches(sides):
        sides = _with_spare_added(both, statement, lines)
        name, is_named = (name, is_named) if sides[-1].number else ("", False)
    _begin(statement, name, sides, lines).is_branch = bool(both)
    sides = as_meant(sides)
    for side in sides:
        add_side(side, lines)
    line = next(each for each in lines[::-1] if each.place != "prose")
    if line.sides and all(names(side.expr) for side in line.sides) and line.results:
        line.is_equation = not name or sides[0].sign == "" or not line.results[0].number
    line.equations += _equations(Sym(name) if is_named and not line.is_equation else None, sides)


def _with_spare_added(
    both: tuple[list[Side], list[Side]], statement: Statement, lines: list[Line]
) -> list[Side]:
    """The branch of a ± that gives the statement's result. The other is added as a spare line."""
    sides, spare = both[::-1] if is_worked_out(both[1]) else both
    lines.append(Line(statement.line, is_branch=True, is_spare=True))
    for side in (each for each in spare if not each.number):
        add_side(side, lines)
    return sides


def _begin(statement: Statement, name: str, sides: list[Side], lines: list[Line]) -> Line:
    """Puts the statement's line last: a new one, or the one that it goes on with."""
    if earlier := _continued(lines, name, sides[0], statement):
        lines.remove(earlier)
    is_listed = statement.lead == "or" and len(sides) == 1 and lines and lines[-1].last_row == statement.line
    lines.append(earlier or Line(statement.line, name, statement.label, "list" if is_listed else "chain"))
    lines[-1].statements.append(statement)
    lines[-1].is_bound = is_bound(statement)
    return lines[-1]


def _named(statement: Statement, sides: list[Side]) -> tuple[str, list[Side], bool]:
    """Its name, its other sides, and whether the name is a symbol. A lone symbol at either end is a name."""
    is_named = bool(statement.name) and not statement.worded
    if not is_named and len(sides) > 1 and sides[-1].readings and isinstance(sides[-1].expr, Sym):
        return sides[-1].expr.name, sides[:-1], True
    if not statement.name and len(sides) > 2 and sides[0].readings and isinstance(sides[0].expr, Sym):
        return sides[0].expr.name, sides[1:], True
    return statement.name, sides, is_named


def _continued(lines: list[Line], name: str, first: Side, statement: Statement) -> Line | None:
    """The line that a statement goes on with: `P = ½ p H` on one row, and `P = 0.5 × 33 × 6` on another."""
    line = next((each for each in lines[: -_LOOK_BACK - 1 : -1] if name and each.name == name), None)
    # A value in the prose between two formulas may be the first one's result.
    if not line or line.results or not first.readings or (statement.mentioned and names(first.expr)):
        return None
    if not line.numeric:
        return line if line is lines[-1] or not names(first.expr) else None
    is_near = any(
        relative_gap(old.value(), new.value()) < 0.05 for old in line.numeric for new in forms_of(first.expr)
    )
    # It may be the same sum with its parts worked out, one of them wrongly.
    old = set(line.numeric[-1].slots)
    is_shorter = all(len(new.slots) < len(old) and old.isdisjoint(new.slots) for new in forms_of(first.expr))
    is_shorter |= bool(first.number)
    return line if is_near or (line is lines[-1] and is_shorter) else None


def _equations(subject: Sym | None, sides: list[Side]) -> Iterator[Equation]:
    """Its first side, equal to each of the others. Numbers put into a formula make no new equation."""
    first, *others = [tuple(each.expr for each in side.readings[:READINGS]) for side in sides]
    if subject:
        first, others = (subject,), [each for each in (first, *others) if each and names(each[0])]
    for other in others[:3]:
        if ways := [equal(a, b) for a, b in product(first, other) if names(a) or names(b)]:
            yield Equation(tuple(ways[:READINGS]), sides[0].line)


def _definitions_first(lines: list[Line]) -> list[Line]:
    """A formula that is never worked out is moved to after the lines that define its symbols."""
    first: dict[str, int] = {}
    for at, line in enumerate(lines):
        first.setdefault(symbol_key(line.name), at)

    def place(at: int) -> float:
        symbols = [slot.symbol for form in lines[at].forms for slot in form.slots if slot.symbol]
        places = (first.get(symbol_key(symbol), -1) for symbol in symbols if lines[at].is_formula)
        latest = max((each for each in places if each > at and lines[each].is_formula), default=at)
        return latest + 1 / (2 + at) if latest > at else at

    return [lines[at] for at in sorted(range(len(lines)), key=place)]


def _cells(table: Table) -> Iterator[Line]:
    headings, *rows = table.rows
    for row, heading, cell in ((own, *pair) for own in rows for pair in zip(headings, own, strict=False)):
        if not cell.side or not cell.side.readings or names(cell.side.expr):
            continue
        titled = heading if heading.name or heading.unit.parts or not row[0].name else row[0]
        forms = [] if result_in(cell.side) else list(forms_of(cell.side.expr, cell.line))
        worked = Stated(cell.line, f"{forms[0].value():.6g}" if forms else "nan", cell.side.unit)
        result = result_in(cell.side) or worked
        if math.isfinite(result.number):
            result = result if result.unit.parts else result._replace(unit=titled.unit)
            yield Line(cell.line, titled.name, titled.text, "table", forms, results=[result])


def _mentioned(working: Working, lines: list[Line]) -> Iterator[Line]:
    """The values and sums in sentences, and after the first of a list, which are in no statement."""
    chains = {line.last_row: line for line in lines if line.place == "chain" and line.results}
    before: dict[int, list[str]] = {}
    for mention in working.mentions:
        side, row = mention.side, mention.side.line
        nearby, chain = before.setdefault(row, []), chains.get(row)
        line, result = Line(row, "", mention.words, "prose", nearby=tuple(nearby[-8:])), result_in(side)
        nearby += DIGITS.findall(side.text)
        if result and chain and _CHOICE.fullmatch(mention.words.replace(" ", "")) and mention.words:
            result = result if result.unit.parts else result._replace(unit=chain.results[-1].unit)
            yield Line(row, chain.name, chain.label, "list", results=[result], last_text=side.text.strip())
        else:
            add_side(side, [line])
            yield from [line] * bool(line.forms or line.results)
