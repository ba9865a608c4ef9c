"""The cheapest explanation of a whole working.

Each line is first identified with no slip in its method. Then, while it lowers the whole cost, one line
that leads nowhere is taken for a step with a slip in it, and the lines after it are identified again.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from derive.numeric import DEFAULT_SLACK
from derive.working.explain import costs
from derive.working.explain.contained import contained_steps
from derive.working.explain.findings import Explanation, Finding, Rival
from derive.working.explain.gathering import lines_of
from derive.working.explain.identify import Identifier
from derive.working.explain.keyed import KeyedPool, Tables
from derive.working.explain.lines import Line
from derive.working.explain.points import DigitIndex
from derive.working.explain.repairs import Repairer
from derive.working.explain.results import Standards
from derive.working.explain.sources import Sum
from derive.working.explain.suspect import Repair
from derive.working.explain.targets import leading_somewhere, on_the_way, suspects, used_lines
from derive.working.model import Report

_MOST_REPAIRS_TRIED = 4
_MOST_WORK = 400
"""Lines identified or repaired after the first reading. What is then unexplained goes to review."""


def explain_working(
    report: Report, tables: Tables, *, tolerance: float = 0.01, slack: float = DEFAULT_SLACK
) -> Explanation:
    """`tolerance` is how far a bare value may be from the right one; `slack`, a result from its working."""
    accused = {id(each.statement): each for each in report.entries[::-1] if each.verdict == "wrong"}
    steps = tables.key.steps
    lines = (
        [each for each in lines_of(report.working, tables.key) if each.is_formula or not steps[0].is_symbolic]
        if steps
        else []
    )
    search = _Search(lines, tables, Standards(tolerance, slack, accused))
    state = search.cheapest()
    return Explanation(tables.key, report, state.findings, contained_steps(state))


class _Trial(NamedTuple):
    gain: float
    repair: Repair
    after: Identifier


class _Search:
    def __init__(self, lines: list[Line], tables: Tables, standards: Standards) -> None:
        self.lines, self.tables, self.standards = lines, tables, standards
        self.sums: dict[tuple[int, float], DigitIndex[Sum]] = {}
        self.work = -len(lines)

    def cheapest(self) -> Identifier:
        state = self._read([], None)
        while self.work < _MOST_WORK and (better := self._improved(state)):
            state = better
        # A repair that was made early may not be needed, now that the others are made.
        for index in [each.index for each in state.findings if each.gain][1:]:
            without = self._read(state.findings, self._alone(state.findings, index))
            state = without if _cost(without.findings) < _cost(state.findings) else state
        for index in on_the_way(state.findings):
            state = self._read(state.findings, self._alone(state.findings, index))
        # A value that only happens to be a step's, on the student's own sound route, is not in doubt.
        for index in leading_somewhere(state.findings):
            if state.findings[index].role == "untraced":
                state.findings[index].role = "stated"
        return state

    def _alone(self, findings: list[Finding], index: int) -> Finding:
        """What the line at `index` is with no repair."""
        state = Identifier(KeyedPool(self.tables, self.sums), self.standards)
        for finding in findings[:index]:
            state.keep(finding)
        return state.finding(self.lines[index])

    def _read(self, old: list[Finding], new: Finding | None) -> Identifier:
        """All the lines, with `new` in place of one of the `old` findings. What it cannot affect is kept."""
        state = Identifier(KeyedPool(self.tables, self.sums), self.standards)
        changed: set[int] = set()
        for index, line in enumerate(self.lines):
            before = old[index] if old else None
            is_settled = before and before.is_settled and changed.isdisjoint(before.uses)
            if new and index == new.index:
                state.keep(new)
            elif before and (not changed or before.gain or is_settled):
                state.keep(before)
            else:
                self.work += 1
                state.keep(state.finding(line))
            if state.findings[-1] is not before:
                changed.add(index)
        return state

    def _improved(self, state: Identifier) -> Identifier | None:
        """The explanation after the best repair of any line, if that lowers its cost."""
        best: list[_Trial] = []
        for finding, least in suspects(state.findings, self.tables.key):
            self.work += 1
            trials = sorted(self._trials(state, finding, least), key=lambda trial: trial.gain)
            best = trials if trials and (not best or trials[0].gain < best[0].gain) else best
            # A right line is not blamed before the line that uses it has been tried.
            is_clear = best and best[0].gain < costs.CLEAR and finding.role != "worked"
            is_clear = is_clear and any(finding.index in each.uses for each in state.findings)
            if self.work > _MOST_WORK or is_clear:
                break
        if not best:
            return None
        gain, repair, after = best[0]
        close = [
            each.repair for each in best[1:] if each.gain - gain < costs.TIE and each.repair.finding.faults
        ]
        repair.finding.gain = gain
        repair.finding.rivals = tuple(Rival(each.quantity, each.finding.faults[0]) for each in close)
        return after

    def _trials(self, state: Identifier, finding: Finding, least: float) -> Iterator[_Trial]:
        """The repairs of one line that change the whole cost by less than `least`."""
        repairer, cost = Repairer(state, finding), _cost(state.findings)
        most = math.inf
        for repair in _cheapest(list(repairer.repairs())):
            if repair.cost > most:
                return
            is_isolated = repair.finding.index == finding.index and not repairer.targets.is_used
            if not is_isolated or repair.cost - finding.cost + costs.AGAIN - costs.LOOSE < least:
                after = self._read(state.findings, repair.finding)
                # A line that leads to a right step already has its values in their right places.
                gain = _cost(after.findings) - cost
                if gain - costs.EVIDENCE * repair.evidence * (least < 0) < least:
                    yield _Trial(gain, repair, after)
                most = min(most, repair.cost + costs.TIE) if gain < costs.DECISIVE else most


def _cost(findings: list[Finding]) -> float:
    kinds = [fault.sameness for each in findings for fault in each.faults if fault.sameness]
    used = used_lines(findings)
    loose = sum(
        bool(f.role == "own" and f.line.numeric and f.line.results and f.index not in used) for f in findings
    )
    return (
        sum(each.cost for each in findings)
        + costs.LOOSE * loose
        + costs.AGAIN * (len(kinds) - len(set(kinds)))
    )


def _cheapest(repairs: list[Repair]) -> list[Repair]:
    """The cheapest few. Of those that put one size of slip in one place, only one."""
    found: dict[tuple[object, ...], Repair] = {}
    least: dict[tuple[object, ...], float] = {}
    for repair in sorted(repairs, key=lambda repair: repair.cost):
        place = (repair.quantity, repair.finding.index)
        if repair.cost - least.setdefault(place, repair.cost) < costs.TIE:
            found.setdefault((*place, *(each.slip.size for each in repair.finding.faults[:1])), repair)
    return list(found.values())[:_MOST_REPAIRS_TRIED]
