"""An explanation of a working, as data."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from derive.numeric import relative_gap, significant_figures
from derive.working.explain import costs
from derive.working.explain.binding import Leaf
from derive.working.explain.forms import Form
from derive.working.explain.key import Key, Quantity
from derive.working.explain.lines import Line
from derive.working.explain.points import SAME_VALUE
from derive.working.explain.sources import Known, Source
from derive.working.model import Report
from derive.working.slips import Slip

Role = Literal["worked", "stated", "untraced", "formula", "repeated", "given", "own"]
"""What a line is.

`worked`: a step of the key, with working that moves as the step does, once any slip is undone.
`stated`: a step's value, with no working. `untraced`: its value, from working that does not give it.
`formula`: a step's formula, with no numbers. `repeated`: an earlier result, written again or converted.
`given`: a value from the question. `own`: none of these, though it may lead to one.
"""


@dataclass(eq=False, frozen=True)
class Fault:
    slip: Slip
    row: int
    message: str
    step: Quantity | None = None
    """The step in whose formula the slip is, if that is known."""
    needed: Quantity | None = None
    """The quantity that should have been put in."""
    omitted: frozenset[Quantity] = frozenset()
    """What the slip leaves out, and so is not earned by the line."""
    sameness: str = ""
    """Equal for two faults that are one mistake made twice."""
    changes_value: bool = False
    """Though only a unit is at fault, later lines that use the value are wrong."""


class Rival(NamedTuple):
    """Another explanation of a wrong line that costs about the same."""

    quantity: Quantity
    fault: Fault


@dataclass(eq=False)
class Finding:
    """What one line is taken for."""

    index: int
    line: Line
    role: Role
    quantity: Quantity | None = None
    knowns: tuple[Known, ...] = ()
    """What it leaves for later lines."""
    form: Form | None = None
    """The working that it is judged by."""
    size: float = 1
    """What the value of `form` is worth, on the scale of `knowns`."""
    bound: tuple[tuple[Leaf, Source], ...] = ()
    """The sources of its numbers, and of those of the own steps that it rests on."""
    faults: tuple[Fault, ...] = ()
    cost: float = 0
    """Its share of the explanation's cost."""
    gain: float = 0
    """For a repaired line, the change that this makes in the cost of the whole. Otherwise 0."""
    rivals: tuple[Rival, ...] = ()
    also_uses: frozenset[int] = frozenset()
    is_rough: bool = False
    """It rests on own steps, and only comes near its step. One of them may have a slip of small effect."""

    @cached_property
    def uses(self) -> frozenset[int]:
        """The earlier lines that it rests on, by index."""
        lines = {known.index for _, source in self.bound for known in source.uses}
        return frozenset({*lines, *(leaf.line for leaf, _ in self.bound), *self.also_uses} - {-1, self.index})

    @property
    def quantities(self) -> Iterator[Quantity]:
        """Those of the key's that go into it."""
        return (known.quantity for _, source in self.bound for known in source.uses if known.quantity)

    @property
    def is_step(self) -> bool:
        return self.role in ("worked", "stated", "untraced")

    @cached_property
    def is_settled(self) -> bool:
        """Only a change to a line that it uses can change it."""
        is_written = all(known.kind != "step" for _, source in self.bound for known in source.uses)
        return self.role in ("worked", "given") and is_written

    @property
    def is_unnamed_mistake(self) -> bool:
        """It is taken for a step, but no slip makes it right."""
        return any(not fault.slip.is_edit for fault in self.faults)

    @property
    def has_true_value(self) -> bool:
        """Its result is the right one, and does not only follow from an earlier wrong value."""
        return any(relative_gap(each.value, each.points[0]) < SAME_VALUE for each in self.knowns[:1])

    @property
    def is_known_by_value(self) -> bool:
        """Its wrong value has so many digits that the slip which gives them must be the one that was made."""
        digits = self.line.results[0].digits if self.line.results else "0"
        return bool(self.faults) and self.faults[0].step is not None and significant_figures(digits) > 2

    @property
    def is_guess(self) -> bool:
        """It is taken for a step with a slip in it, but on little evidence."""
        return costs.WEAK < self.gain < 0

    @property
    def is_clear(self) -> bool:
        """It is taken for a step with a slip in it, on strong evidence."""
        return self.gain < costs.CLEAR

    @property
    def is_traced(self) -> bool:
        """Each of its numbers has a likely source."""
        return all(source.cost < costs.SUM_OF_THREE for _, source in self.bound)

    @property
    def has_guesses(self) -> bool:
        """It has symbols that are like none in the working or the key."""
        return any(leaf.slot.symbol and source.cost >= costs.SYMBOL[0] for leaf, source in self.bound)


@dataclass(frozen=True)
class Explanation:
    key: Key
    report: Report
    findings: list[Finding] = field(default_factory=list)
    contained: dict[Quantity, Finding] = field(default_factory=dict)
    """The steps that have no line of their own, but are worked within a wrong or loose one."""

    def behind(self, finding: Finding) -> list[Finding]:
        """All the lines that it rests on, in order."""
        return [self.findings[index] for index in self._behind[finding.index]]

    @cached_property
    def _behind(self) -> list[list[int]]:
        found: list[list[int]] = []
        for each in self.findings:
            found.append(sorted(each.uses.union(*(found[at] for at in each.uses if at < each.index))))
        return found

    def wrong_row(self, finding: Finding) -> int:
        """The row of the last wrong value that it rests on, or 0."""
        faults = (fault for each in self.behind(finding)[::-1] for fault in each.faults)
        return next((fault.row for fault in faults if fault.slip.size != "unit" or fault.changes_value), 0)
