"""A line of working: one value with its name and its working, on however many rows."""

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from derive.expr.tree import Relation, Sum
from derive.units import ONE, Unit, parse_unit
from derive.working.explain.exact import is_exact
from derive.working.explain.forms import Form
from derive.working.model import Side, Statement

DIGITS = re.compile(r"\d*\.?\d+")
"""A number in a row, with no sign or power of ten."""


class Stated(NamedTuple):
    """A number given as a line's result."""

    line: int
    digits: str
    unit: Unit = ONE
    is_rough: bool = False
    """It follows ≈ or "say", so it may be a practical size."""
    odd_unit: str = ""
    """What follows the number, if that is like a unit but is no known spelling. `unit` is then a guess."""

    @property
    def number(self) -> float:
        return float(self.digits)

    @property
    def text(self) -> str:
        return f"{self.digits} {self.unit.text}".strip()


class Equation(NamedTuple):
    readings: tuple[Relation, ...]
    row: int


@dataclass(eq=False)
class Line:
    number: int
    """The row on which it starts."""
    name: str = ""
    label: str = ""
    place: Literal["chain", "table", "prose", "list"] = "chain"
    """`list` is a further value offered for the line before, as after "or"."""
    forms: list[Form] = field(default_factory=list)
    """In the order written."""
    last_side: list[Form] = field(default_factory=list)
    """The forms of the last side that is not a result."""
    results: list[Stated] = field(default_factory=list)
    """The first, and then each conversion or rounding of it. Empty if it is not worked out."""
    statements: list[Statement] = field(default_factory=list)
    equations: list[Equation] = field(default_factory=list)
    """What it says about its symbols, which a later line may solve."""
    sides: list[Side] = field(default_factory=list)
    """Those that are not results."""
    last_text: str = ""
    """Its last side, as it was written."""
    column: int = 0
    """Where that side starts in its row."""
    is_equation: bool = False
    """It has no name, and starts with an expression in symbols."""
    is_quoted: bool = False
    """It has no working, and its words give it as someone else's answer."""
    words: frozenset[str] = frozenset()
    """Those of its row that may say which case it is for, as in "at the free end"."""
    nearby: tuple[str, ...] = ()
    """The other numbers of its sentence, or of a side that could not be read."""
    is_spent: bool = False
    """It is an equation that a later line solves."""
    is_bound: bool = False
    """It gives a least or a greatest value, which may only be a requirement."""
    is_branch: bool = False
    """Its working is one of the two calculations of a row with ± in it."""
    is_spare: bool = False
    """It is the branch with no result, which counts only as the working of a later value."""

    @property
    def numeric(self) -> list[Form]:
        return [form for form in self.forms if not form.has_symbols]

    @property
    def has_numbers_put_in(self) -> bool:
        """The student wrote its working in numbers."""
        return any(not form.is_inferred for form in self.numeric)

    @property
    def is_bare(self) -> bool:
        """It has no working of its own in numbers, nor a formula."""
        return all(form.is_lone or (form.is_solved and form.has_symbols) for form in self.forms)

    @property
    def is_named(self) -> bool:
        """It has a symbol, and not only a label in words."""
        return bool(self.name) and not any(each.worded for each in self.statements)

    @property
    def is_doubtful(self) -> bool:
        """Its working may mean something else than it was read as, and gives no result to confirm that by."""
        return not self.results and any(side.doubtful for side in self.sides)

    @property
    def is_vague(self) -> bool:
        """It stands in a sentence and has no unit, so it is no ground for blame without working."""
        return self.place == "prose" and not any(each.unit.parts for each in self.results)

    @property
    def is_aside(self) -> bool:
        """It is a sum of two numbers in a sentence, with no result."""
        return (
            self.place == "prose"
            and not self.results
            and all(isinstance(each.expr, Sum) and len(each.slots) < 3 for each in self.forms)
        )

    @property
    def is_chosen(self) -> bool:
        """It comes after a word such as "let" or "adopt"."""
        return any(each.lead == "assumes" for each in self.statements)

    @property
    def is_formula(self) -> bool:
        """It is in symbols, and has no numbers put in."""
        return not self.results and not self.numeric

    @property
    def values(self) -> list[Stated]:
        """Its results; or the numbers of a sum in a sentence, as in "a 2.3 m × 2.3 m footing"."""
        slots = self.forms[0].slots if self.forms and self.place == "prose" else ()
        return self.results or [Stated(self.number, s.digits, parse_unit(s.unit)) for s in slots if s.digits]

    @property
    def as_decimal(self) -> Stated:
        """The exact value that it ends with."""
        last = next(each for each in self.last_side if is_exact(each.as_written))
        return Stated(self.number, f"{last.value():.6g}")

    @property
    def is_finished(self) -> bool:
        """It is worked out to a result, which may be an exact value."""
        return bool(self.results) or any(is_exact(each.as_written) for each in self.last_side)

    @property
    def last_row(self) -> int:
        return self.results[-1].line if self.results else self.forms[-1].line if self.forms else self.number
