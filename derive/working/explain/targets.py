"""Which lines may be wrong, and which of the key's quantities each may be meant for."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from derive.numeric import relative_gap, significant_figures
from derive.working.explain import costs
from derive.working.explain.findings import Finding, Role
from derive.working.explain.key import Key, Quantity
from derive.working.explain.names import Likeness, is_same_symbol, likeness, unit_fit
from derive.working.explain.points import decade, moves_alike

_MOST_TARGETS = 4


class Target(NamedTuple):
    cost: float
    """Of taking the line for the quantity, by its name, its unit, its place and the values in it."""
    quantity: Quantity
    like: Likeness


def suspects(findings: Sequence[Finding], key: Key) -> Iterator[tuple[Finding, float]]:
    """The lines that may be wrong, in order, each with the change in cost needed to say so."""
    sound = leading_somewhere(findings)
    loose = {each.index for each in findings if _may_be_wrong(each) and each.index not in sound}
    feeding = _used_by([findings[index] for index in loose], "own")
    vouched = _used_by(findings, "untraced")
    is_amiss = _is_amiss(findings, key)
    unfound = set(key.answers) - {each.quantity for each in findings if each.is_step}
    for each in findings:
        if each.gain:
            continue
        if each.index in loose or (each.index in feeding and _is_unnamed_step(each)):
            yield each, costs.CLEAR if each.index in vouched else 0
        elif _is_unnamed_step(each) and any(
            likeness(each.line.name, "", q) == Likeness.SAME for q in unfound
        ):
            yield each, 0
        elif each.index in sound and each.line.name and (is_amiss or _may_cancel(each, key)):
            yield each, costs.CLEAR


def _used_by(findings: Sequence[Finding], role: Role) -> set[int]:
    return {at for each in findings if each.role == role for at in each.uses}


def leading_somewhere(findings: Sequence[Finding]) -> set[int]:
    """The own steps that a worked line rests on, unless that line is wrong for no known reason."""
    found: set[int] = set()
    for each in findings[::-1]:
        if each.index in found or (each.role in ("worked", "formula") and not each.is_unnamed_mistake):
            as_steps = {known.index for _, source in each.bound for known in source.uses if known.quantity}
            found |= {at for at in each.uses - as_steps if findings[at].role in ("own", "untraced")}
    return found


def used_lines(findings: Sequence[Finding]) -> set[int]:
    """The lines that others are worked from. To repeat a value is not to use it."""
    return {at for each in findings if each.role != "repeated" for at in each.uses}


def on_the_way(findings: Sequence[Finding]) -> list[int]:
    """The lines blamed for a step that is then worked rightly from them, unless they have its symbol."""
    right = (each for each in findings if each.role == "worked" and not each.faults)
    blamed = ((findings[at], each.quantity) for each in right for at in each.uses)
    return sorted(
        {
            each.index
            for each, step in blamed
            if step and each.gain and each.quantity is step and not is_same_symbol(each.line.name, step.name)
        }
    )


def _is_amiss(findings: Sequence[Finding], key: Key) -> bool:
    """Whether an answer is missing, or a line is wrong or rough, which might be due to an earlier one."""
    given = {each.quantity for each in findings if each.is_step}
    is_missing = any(each not in given for each in key.answers if each.result)
    return is_missing or any((each.faults or each.is_rough) and not each.gain for each in findings)


def _is_unnamed_step(finding: Finding) -> bool:
    line, step = finding.line, finding.quantity
    return finding.role == "worked" and bool(
        step and likeness(line.name, line.label, step) < Likeness.MEANING
    )


def _may_cancel(finding: Finding, key: Key) -> bool:
    """Whether it is a constant multiple of the step that it is named for, which may cancel later."""
    line = finding.line
    named = (step for step in key.steps if likeness(line.name, line.label, step) >= Likeness.MEANING)
    return any(moves_alike(known.points, step.points) for step in named for known in finding.knowns[:1])


def _may_be_wrong(finding: Finding) -> bool:
    line = finding.line
    if line.is_bare and line.place == "prose":
        return finding.role == "own" and (
            bool(line.results[0].unit.parts) or significant_figures(line.results[0].digits) > 2
        )
    if (
        line.place == "list"
        or (line.is_bound and not line.numeric)
        or (line.is_bare and line.place == "table")
        or (line.is_spent and not line.results)
    ):
        return False
    return finding.role in ("own", "untraced") or (finding.role in ("given", "repeated") and bool(line.name))


def _steps_found(findings: Sequence[Finding], but: Finding) -> dict[Quantity | None, Finding]:
    """The other line for each step. A value in passing that nothing uses does not count against working."""
    used = used_lines(findings)
    return {
        each.quantity: each
        for each in findings
        if each is not but and each.role in ("worked", "stated")
        if but.line.is_bare or each.line.place != "prose" or each.line.forms or each.index in used
    }


class Targets:
    """The quantities that one line may be meant for."""

    def __init__(self, findings: Sequence[Finding], finding: Finding, key: Key) -> None:
        self.key, self.finding, self.line = key, finding, finding.line
        others = [each for each in findings if each is not finding]
        self.is_used = finding.index in used_lines(others)
        self._leads_on = any(finding.index in each.uses and each.is_step for each in others)
        self._leads_on |= self.is_used and not self.line.is_bare
        later = (each for each in findings[finding.index + 1 :] if each.role not in ("given", "repeated"))
        self.is_last = not any(each.line.results and each.line.place != "prose" for each in later)
        self.found = _steps_found(findings, finding)
        right = (each for each in self.found.values() if each.role == "worked" and not each.faults)
        self.earned = {
            name
            for each in right
            if each.quantity and finding.index not in each.uses
            for name in each.quantity.ancestors
        }
        self.likes = {
            each: likeness(self.line.name, self.line.label, each) for each in key.quantities.values()
        }

    def best(self) -> list[Target]:
        taken = None if self.finding.role == "untraced" else self.finding.quantity
        found = (self._target(each) for each in self.likes if each is not taken)
        possible = (each for each in found if each.cost < math.inf)
        # Among the items of a list, which share a name, the one that no line has found comes first.
        ranked = sorted(possible, key=lambda each: each.cost + costs.TIE * (each.quantity in self.found))
        return ranked[:_MOST_TARGETS]

    def _target(self, quantity: Quantity) -> Target:
        line, other = self.line, self.found.get(quantity)
        like = Likeness.SAME if other and line.name and other.line.name == line.name else self.likes[quantity]
        fit = unit_fit(self.key, line, quantity)
        if like < self._least_likeness(quantity, other, fit) or self._is_remark(quantity, other):
            return Target(math.inf, quantity, like)
        cost = min(0, costs.NAME[like]) if self.finding.role == "worked" else costs.NAME[like]
        cost += costs.ANOTHERS_NAME * (like < Likeness.SAME and self._has_a_keys_name)
        cost += costs.ALREADY_EARNED * (like < Likeness.MEANING and quantity.key in self.earned and not other)
        if other and not other.faults and not line.is_bare:
            cost += costs.DISPLACED * (other.index < self.finding.index or like == Likeness.NONE)
        used = [each for each in self.finding.quantities if not each.is_constant]
        cost += (
            costs.FOREIGN_VALUES * sum(not each.roots <= quantity.roots for each in used) / (len(used) or 1)
        )
        return Target(cost + self._unit_cost(quantity, like, fit, is_found=bool(other)), quantity, like)

    def _is_remark(self, quantity: Quantity, other: Finding | None) -> bool:
        """Whether its words set it apart from the `other` line, which has the step right."""
        if not other or other.role != "worked" or other.faults or self._leads_on:
            return False
        return bool(self.line.words - other.line.words - set(quantity.meaning.lower().split()))

    @cached_property
    def _has_a_keys_name(self) -> bool:
        """Whether it is named for a step that no line has found, or for a given that it may only restate."""
        named = (each for each, own in self.likes.items() if own == Likeness.SAME and each not in self.found)
        return any(each.result or self.line.is_bare or each in self.finding.quantities for each in named)

    def _least_likeness(self, quantity: Quantity, other: Finding | None, fit: bool | None) -> float:
        """How plainly the line must be named, to be taken for a quantity that `other` may have found."""
        line, is_free = self.line, quantity.result and not other
        if line.is_bare and line.place == "prose":
            return Likeness.NONE if is_free and fit is not False else math.inf
        if self.finding.role in ("given", "repeated"):
            return Likeness.SAME if is_free else math.inf
        if line.is_formula:
            return Likeness.MEANING if is_free or quantity.is_symbolic else math.inf
        if not quantity.result or (line.is_bare and line.results and not line.results[0].number):
            return Likeness.SAME
        is_rework = (
            other and other.role == "worked" and (other.index < self.finding.index or not self.is_used)
        )
        return Likeness.MEANING if is_rework and self.finding.role != "worked" else Likeness.NONE

    def _unit_cost(self, quantity: Quantity, like: Likeness, fit: bool | None, *, is_found: bool) -> float:
        is_answer = quantity.answer and not is_found and not self.is_used and (fit or self.is_last)
        if fit is False:
            ratio = self.line.results[0].number * quantity.usual_sizes[0] / (quantity.si or 1)
            clash = 0 if relative_gap(ratio, decade(ratio)) < 0.03 else costs.UNIT_CLASHES
            return clash if like >= Likeness.MEANING or is_answer else math.inf
        cost = costs.UNIT_FITS * bool(fit or quantity.is_pure)
        # The last calculation is most likely the answer, even with no unit to say so.
        signs = bool(fit) + self.is_last * (1.5 if fit is None and not self.line.is_bare else 1)
        return cost + costs.LAST_WORD * signs * bool(is_answer)
