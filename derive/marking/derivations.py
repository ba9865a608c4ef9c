"""Marks for lines in symbols: a quoted formula, or a derivation by its lines and its end point."""

import math
import zlib
from collections.abc import Collection, Iterator
from functools import cached_property, lru_cache
from itertools import combinations, groupby, islice

from derive.expr.latex import to_latex
from derive.expr.rearrange import rearranged
from derive.expr.tree import Expr, Relation, Sym, equal, free_names, names
from derive.marking.credit import Credit
from derive.marking.model import Progress
from derive.marking.scheme import Item
from derive.numeric import relative_gap
from derive.numeric.equivalence import value_at
from derive.solution import Heading, Points, Working
from derive.working import Statement, is_same_symbol, parse_working, symbol_key

_POINTS, _MOST_STATEMENTS, _MOST_SIDES = 4, 150, 6


class Derivations:
    def __init__(self, credit: Credit) -> None:
        self.credit, self.scheme = credit, credit.scheme
        self.report = credit.explanation.report

    def progress(self, item: Item) -> Progress:
        run = next(run for run in self._runs if item in run)
        own = self._lines(item)
        whole = [line for each in run for line in self._lines(each)]
        found = self._matched(tuple(whole))
        if all(line in found for line in own) or self._is_used(own):
            return Progress("correct", item.marks, "")
        span = [statement.line for statement in found.values()]
        wrong = next((entry for entry in self.report.entries if entry.verdict == "wrong"), None)
        is_sound = not wrong or not span or not min(span) <= wrong.line <= max(span)
        if is_sound and self._only_skips(run, whole, found):
            return Progress("correct", item.marks, "Covered by your other working.")
        share = item.marks * sum(line in found for line in own) / len(own)
        if wrong and not is_sound:
            return Progress("review", share, f"Line {wrong.line} does not follow. {wrong.message}")
        if len(whole) == 1:
            return Progress(
                "review", 0, "This formula was not found, though it may be there in other symbols."
            )
        end = "reaches" if whole[-1] in found else "does not reach"
        return Progress(
            "review", share, f"It has {len(found)} of the key's {len(whole)} lines, and {end} the end."
        )

    def _only_skips(self, run: list[Item], whole: list[Relation], found: Collection[Relation]) -> bool:
        """It starts and ends as the key does, and skips one line at a time, or two that have no marks."""
        steps = self.scheme.solution.steps[: run[-1].position + 1]
        # Formulas that are only quoted, one after another, refer to no numbered line.
        is_argued = any(line.number for step in steps if isinstance(step, Working) for line in step.lines)
        is_whole = whole[0] in found and whole[-1] in found
        marked = {line for item in run for line in self._lines(item)[-1:]}
        gaps = (list(lines) for is_found, lines in groupby(whole, lambda line: line in found) if not is_found)
        return is_whole and all(len(own) <= (2 if marked.isdisjoint(own) else is_argued) for own in gaps)

    @cached_property
    def _runs(self) -> list[list[Item]]:
        """Items are one derivation until a heading or a list comes between them."""
        runs: list[list[Item]] = []
        steps = self.scheme.solution.steps
        for item in self.scheme.items:
            if item.kind == "formula":
                between = steps[runs[-1][-1].position : item.position] if runs else ()
                is_joined = bool(between) and not any(isinstance(step, Heading | Points) for step in between)
                if is_joined and not self.scheme.positions:
                    runs[-1].append(item)
                else:
                    runs.append([item])
        return runs

    def _lines(self, item: Item) -> list[Relation]:
        """Those of its own step, and of the unmarked ones that lead up to it."""
        steps, start = self.scheme.solution.steps, item.position
        taken = {*self.scheme.positions.values(), *(each.position for each in self.scheme.items)}
        while start and start - 1 not in taken and isinstance(steps[start - 1], Working):
            start -= 1
        workings = (step for step in steps[start : item.position + 1] if isinstance(step, Working))
        return [line.maths for step in workings for line in step.lines]

    def _is_used(self, lines: list[Relation]) -> bool:
        """A formula that was rightly used was known."""
        credit = self.credit
        sound = credit.earned - credit.charged.keys()
        return any(step.formula and set(lines) <= set(step.formula.equations) for step in sound)

    def _matched(self, lines: tuple[Relation, ...]) -> dict[Relation, Statement]:
        """A student's line stands for at most one of the key's, so the end point cannot earn all."""
        wrong = {id(entry.statement) for entry in self.report.entries if entry.verdict == "wrong"}
        statements = [
            each for each in self.report.working.statements[:_MOST_STATEMENTS] if id(each) not in wrong
        ]
        links = list(
            dict.fromkeys((link, statement) for statement in statements for link in _links(statement))
        )
        found: dict[Relation, Statement] = {}
        used: set[Relation] = set()
        for line in lines:
            if twin := next((each for each in statements if _spelling(each) in self._spellings(line)), None):
                found[line] = twin
                used.update(_links(twin))
        self._match_links(lines, links, found, used)
        asked = [link for each in _statements(self.scheme.solution.question) for link in _links(each)]
        is_copied = all(any(_is_equivalent(line, link) for link in asked) for line in found)
        return {} if is_copied and len(found) < 2 else found

    @staticmethod
    def _match_links(
        lines: tuple[Relation, ...],
        links: list[tuple[Relation, Statement]],
        found: dict[Relation, Statement],
        used: set[Relation],
    ) -> None:
        """Add to `found` the lines that are written in another arrangement."""
        for is_match in (_has_same_sides, _is_equivalent):
            for line in [line for line in lines[::-1] if line not in found and set(line.signs) == {"="}]:
                pairs = ((link, each) for link, each in links if link not in used and is_match(line, link))
                if pair := next(pairs, None):
                    found[line] = pair[1]
                    used.update(link for link in _links(pair[1]) if is_match(line, link))

    def _spellings(self, line: Relation) -> set[str]:
        """As the reader takes the key's own printing of it."""
        return set(map(_spelling, _statements(f"$${to_latex(line, self.scheme.solution.styles)}$$")))


@lru_cache(maxsize=1024)
def _statements(text: str) -> tuple[Statement, ...]:
    return parse_working(text).statements


def _spelling(statement: Statement) -> str:
    sides = "".join(side.sign + side.text for side in statement.sides)
    return symbol_key(statement.name) + "".join(sides.split())


@lru_cache(maxsize=2048)
def _links(statement: Statement) -> tuple[Relation, ...]:
    """Each pair of sides that it says are equal."""
    sides: list[list[Expr]] = [[Sym(statement.name)]] if statement.name else []
    for side in statement.sides[:_MOST_SIDES]:
        if side.sign not in ("", "="):
            break
        sides.append([reading.whole for reading in side.readings[:2]])
    pairs = ((left, right) for one, other in combinations(sides, 2) for left in one for right in other)
    return tuple(equal(left, right) for left, right in pairs if free_names(left) or free_names(right))


def _in_key_symbols(line: Relation, link: Relation) -> Relation | None:
    """None unless the two have the same symbols."""
    wanted, renames = set(names(equal(line.left, line.right))), {}
    for symbol in names(link):
        alike = sorted(name for name in wanted if is_same_symbol(symbol, name))
        renames[symbol] = Sym(symbol if symbol in wanted or not alike else alike[0])
    renamed = link.substitute(renames)
    return renamed if set(names(renamed)) == wanted else None


def _points(line: Relation) -> Iterator[dict[str, float]]:
    """The same arbitrary values on every run, small enough to serve as angles."""
    for index in range(4 * _POINTS):
        yield {name: 0.15 + zlib.crc32(f"{index} {name}".encode()) % 997 / 1500 for name in names(line)}


@lru_cache(maxsize=16384)
def _has_same_sides(line: Relation, link: Relation) -> bool:
    own = _in_key_symbols(line, link)
    if own is None:
        return False
    values = (
        [value_at(side, point) for side in (line.left, line.right, *own.sides)] for point in _points(line)
    )
    rows = list(islice((row for row in values if not math.isnan(row[0] + row[1])), _POINTS))
    return bool(rows) and any(
        all(
            relative_gap(row[first], row[0]) < 1e-6 and relative_gap(row[second], row[1]) < 1e-6
            for row in rows
        )
        for first, second in ((2, 3), (3, 2))
    )


@lru_cache(maxsize=16384)
def _is_equivalent(line: Relation, link: Relation) -> bool:
    """The student's line holds wherever the key's does, and is no identity."""
    own, key = _in_key_symbols(line, link), equal(line.left, line.right)
    solved = next(((name, found[0].expr) for name in names(key) if (found := rearranged(key, name))), None)
    if own is None or solved is None:
        return False
    name, expr = solved
    points = (point | {name: value_at(expr, point)} for point in _points(line))
    roots = list(islice((point for point in points if not math.isnan(point[name])), _POINTS))

    def holds(point: dict[str, float]) -> bool:
        return math.isclose(value_at(own.left, point), value_at(own.right, point), rel_tol=1e-6, abs_tol=1e-9)

    return (
        bool(roots) and all(map(holds, roots)) and not holds(roots[0] | {name: roots[0][name] * 1.1 + 0.01})
    )
