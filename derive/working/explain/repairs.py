"""The ways in which a line that is not right may be a step with one slip in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from derive.expr.tree import Sym, names
from derive.numeric import relative_gap, significant_figures
from derive.working import slips
from derive.working.explain import costs
from derive.working.explain.binding import NEAR, Choice, choices
from derive.working.explain.findings import Fault
from derive.working.explain.forms import without_degrees
from derive.working.explain.identify import not_circular
from derive.working.explain.key import Quantity
from derive.working.explain.keyed import known_of
from derive.working.explain.mistakes import Mistake
from derive.working.explain.names import Likeness, naming
from derive.working.explain.numbers import fillings, openings
from derive.working.explain.points import decade, scaled
from derive.working.explain.results import (
    agrees,
    shown,
    size_if_right,
)
from derive.working.explain.sources import Known, Source
from derive.working.explain.suspect import Repair, Suspect
from derive.working.explain.unnamed import unnamed_mistakes

_MOST_MERGED, _MOST_VALUES, _MOST_LEAVES = 6, 3, 24
_UNFINISHED = ("omission", "term", "factor", "skipped", "sibling")
"""A line with one of these slips may only be a true step on the way."""


class Repairer(Suspect):
    """Tries each slip that would make the line one of the steps that it may be meant for."""

    def repairs(self) -> Iterator[Repair]:
        for named, quantity, like in self.targets.best():
            found = list(self._slips(quantity)) if quantity.result else []
            if quantity is self.finding.quantity:
                found = [each for each in found if not each.finding.faults]
            elif self.finding.role != "worked" and (
                like >= Likeness.MEANING or not self._is_right_later(quantity)
            ):
                found += unnamed_mistakes(self, quantity)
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
            sizes = self.sizes(step, self.pool.said(form, self.index)) if len(options) <= _MOST_LEAVES else []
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
            self.sizes(step, choice.value),
            not_circular(step, choice.groups),
        )
        for size in usual:
            if binding := choice.bind(scaled(step.points, 1 / size), is_allowed):
                yield self.taken(step, whole, binding.sources, size, None, slips.WRONG_UNIT.cost)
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
                    repair = self.taken(step, whole, binding.sources, size, fault, cost)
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
            size = self.sizes(step, stated.number)[0]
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
                yield self.stated(step, size, fault, slips.WRONG_UNIT.cost + costs.UNSEEN_SLIP)
            for where, mistake, value in self._mistakes(step):
                value = mistake.rule.value(own.si) if where is step else value
                size = size_if_right(self.key, step, stated, [value], 2e-3)
                is_telling = (
                    significant_figures(stated.digits) > 2 or self.targets.likes[step] == Likeness.SAME
                )
                if size and (stated.unit.parts or (is_telling and size in step.usual_sizes)):
                    fault = Fault(mistake.slip, stated.line, mistake.feedback, step)
                    yield self.stated(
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
                yield self.mended(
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
                    yield self.taken(step, whole, binding.sources, size, None, source.cost)
                    break
                cost = _excess(binding.sources, choice, opening.places)
                cost += costs.RESULT * (source.kind == "step") + source.cost * (source.shape is not None)
                repair = self.mended(
                    step, whole, binding.sources, size, opening.stage, fault, cost, opening.calculation
                )
                is_kept = digits and fault.needed and (fault.slip is slips.MISREAD or fault.step)
                yield (
                    _with_value(repair, replace(source.uses[0], value=float(digits) / source.factor))
                    if is_kept
                    else repair
                )
                break


def _excess(sources: Sequence[Source], choice: Choice, but: Sequence[int] = ()) -> float:
    """What a repair pays for numbers that it leaves with far-fetched sources, or with none."""
    pairs = (pair for at, pair in enumerate(zip(sources, choice.groups, strict=False)) if at not in but)
    return sum(
        max(0, own.cost - costs.PART) / 2 + max(0, own.cost - group[0].cost) / 4 for own, group in pairs
    )


def _with_value(repair: Repair, wrong: Known) -> Repair:
    """A wrong value within a line stays at hand, so that using it again is carried."""
    repair.finding.knowns += (replace(wrong, kind="result", index=repair.finding.index, cost=costs.CONSTANT),)
    return repair
