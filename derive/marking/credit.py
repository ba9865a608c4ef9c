"""Which steps each line earns, and to which step each fault is charged."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from derive.expr.tree import Call, Sum, Sym, children, unsigned, walk
from derive.marking.attempts import Attempts
from derive.marking.scheme import Scheme
from derive.working import METHOD, MISREAD, SKIPPED, UNCONVERTED, Explanation, Fault, Finding, Quantity


class Credit(Attempts):
    """With `answers_only`, no working was asked for."""

    def __init__(self, scheme: Scheme, explanation: Explanation, *, answers_only: bool = False) -> None:
        super().__init__(explanation)
        self.scheme, self.answers_only = scheme, answers_only
        self.earned: set[Quantity] = set()
        """The steps whose method is shown, on a line of their own or within another."""
        for step, finding in self.counted.items():
            if step not in self.void and self._is_shown(step, finding):
                self.earned |= {step} if _is_only_formula(finding) else {step, *self.covered(finding)}
        for step, part in explanation.contained.items():
            self.earned |= {step, *self.covered(part)} if part.role == "worked" else set()
        # A step that no answer rests on is a check on the way, which another route need not make.
        answers = [each for each in self.key.answers if each.result]
        is_answered = bool(answers) and self.earned.issuperset(answers)
        self.is_answered_in_numbers = is_answered and not self.key.problem.in_symbols
        """Every answer is a number, and has its method shown."""
        if is_answered:
            needed = {name for each in answers for name in each.ancestors}
            self.earned |= {each for each in self.key.steps if each.key not in needed} - self.counted.keys()
        self.charged: dict[Quantity, list[Fault]] = {}
        self.repeated: dict[Fault, int] = {}
        """The faults that cost nothing, each with the row where the same mistake was first made."""
        self._first: dict[str, int] = {}
        for fault, finding, end in self._faults():
            self._charge(fault, finding, end)

    def _is_shown(self, step: Quantity, finding: Finding) -> bool:
        """Whether it has working, or is so small a step from lines with working that it needs none."""
        if finding.role != "stated":
            return finding.role == "worked"
        if finding.faults and self.answers_only:
            return finding.faults[0].slip.size == "unit"
        if finding.faults:
            return finding.is_known_by_value and bool(self.working_row(finding))
        formulas = (each for each in self.findings if each.role == "formula" and not each.faults)
        return (
            self.answers_only
            or any(each.quantity is step for each in formulas)
            or self._needs_no_working(step, finding)
        )

    def _needs_no_working(self, step: Quantity, finding: Finding) -> bool:
        """Whether it is one more item of a list, or one operation, in a script that has working."""
        if step.item and (
            finding.line.place == "table" or any(each.name == step.name for each in self.earned)
        ):
            return any(each.role == "worked" for each in self.findings)
        inputs = [each for each in step.inputs if each.result]
        copied = {each.quantity for each in self.findings if each.role == "given"}
        is_among_working = (
            inputs
            or (len(step.inputs) > 1 and copied.issuperset(step.inputs))
            or sum(each.role == "worked" for each in self.findings) > 1
        )
        return _is_small(step) and bool(is_among_working) and self.earned.issuperset(inputs)

    def covered(self, finding: Finding) -> set[Quantity]:
        """The earlier steps that a line earns by resting on them."""
        assert finding.quantity
        faults = [fault for each in (finding, *self.explanation.behind(finding)) for fault in each.faults]
        omitted = {each for fault in faults for each in fault.omitted} - set(finding.quantities)
        plain = (
            k.quantity
            for _, source in finding.bound
            if source.shape is None
            for k in source.uses
            if k.quantity
        )
        pending = [*plain] if finding.is_unnamed_mistake else [*finding.quantity.inputs]
        pending += finding.quantities if finding.role == "worked" and not finding.is_unnamed_mistake else ()
        found: set[Quantity] = set()
        for each in pending:
            if each.result and each not in found and each not in omitted and not self._is_barred(each):
                found.add(each)
                pending += (
                    each.inputs if each not in self.counted or self.counted[each].role == "stated" else ()
                )
        return found

    def _is_barred(self, step: Quantity) -> bool:
        """Whether its own line keeps a later one from earning it."""
        own = self.counted.get(step)
        return bool(
            own and (own.role == "untraced" or (own.role == "stated" and own.faults) or step in self.void)
        )

    def _faults(self) -> Iterator[tuple[Fault, Finding, Finding]]:
        """Each fault that a step's last line rests on: with its own line, and the first such line."""
        last = {each.quantity: each for each in self.findings if each.is_step or each.role == "repeated"}
        ends = {*self.counted.values(), *(each for each in last.values() if each.role == "repeated")}
        seen: set[Finding] = set()
        for end in (
            each for each in self.findings if each in ends and each.quantity and each.quantity.result
        ):
            lines = [each for each in (*self.explanation.behind(end), end) if each not in seen]
            seen.update(lines)
            yield from (
                (fault, each, end) for each in lines if each.role != "untraced" for fault in each.faults
            )

    def _charge(self, fault: Fault, finding: Finding, end: Finding) -> None:
        """One mistake is charged once, however often it is made. So is one part left out of several sums."""
        left_out = [each for each in fault.omitted if each.result]
        kinds = ["unit" if fault.slip.size == "unit" else fault.sameness, *(each.key for each in left_out)]
        kinds += [fault.message] * (fault.slip.name == UNCONVERTED.name and fault.step is not None)
        kinds += [f"± in row {fault.row}"] * (finding.line.is_branch and fault.slip.size != "result")
        before = (*kinds, *(name for each in left_out for name in each.ancestors))
        if row := next((self._first[each] for each in before if each in self._first), 0):
            self.repeated[fault] = row
        self._first = dict.fromkeys(filter(None, kinds), fault.row) | self._first
        self.charged.setdefault(self._step_for(fault, finding, end), []).append(fault)
        # Another value in place of a small step costs no less than a wrong value where it is used.
        marks, user = self.scheme.marks, end.quantity
        if fault.slip is SKIPPED and not row and fault.step and user and user is not fault.step:
            is_small = marks[fault.step.key] < self.scheme.settings.loss(marks[user.key], ["substitution"])
            self.charged.setdefault(user, []).extend([replace(fault, slip=MISREAD)] * is_small)

    def _step_for(self, fault: Fault, finding: Finding, end: Finding) -> Quantity:
        """The first of the steps within a line that the slip can have been made in."""
        owner = finding if finding.quantity and finding.quantity.result else end
        step = fault.step or owner.quantity
        assert step
        unwritten = (
            set() if fault.step else self.covered(owner if owner.is_step else end) - self.counted.keys()
        )
        values = {each.key for each in finding.quantities if not each.is_constant}

        def is_in(each: Quantity) -> bool:
            if fault.needed:
                return fault.needed in each.inputs
            return (
                fault.slip.is_habit and _has_function(each)
                if owner is finding
                else values <= each.ancestors.keys()
            )

        return next((each for each in self.key.steps if each in unwritten and is_in(each)), step)

    @cached_property
    def bare(self) -> dict[Quantity, Finding]:
        """The steps behind right values whose working is not shown or not traced, each with that line."""
        found: dict[Quantity, Finding] = {}
        for step, finding in self.counted.items():
            is_right = (finding.role == "untraced" or not finding.faults) and not self.explanation.wrong_row(
                finding
            )
            if is_right and step not in self.earned and step not in self.void:
                found = (
                    dict.fromkeys(self.covered(finding) - self.counted.keys(), finding)
                    | found
                    | {step: finding}
                )
        return found

    @cached_property
    def formulas(self) -> dict[Quantity, Finding]:
        """The steps whose formula is written but not worked, alone or within a later step's."""
        found = dict(self.explanation.contained)
        for finding in (each for each in self.findings if each.role == "formula" or _is_only_formula(each)):
            assert finding.quantity
            behind = {name for each in finding.quantities for name in (each.key, *each.ancestors)}
            within = self.covered(finding) if finding.role != "formula" or not finding.faults else ()
            found = (
                {each: finding for each in within if each.key not in behind}
                | found
                | {finding.quantity: finding}
            )
        return found

    @cached_property
    def tried(self) -> dict[Quantity, Finding]:
        """The unwritten steps behind each line that has the right data and a wrong method, with that line."""
        lines = (
            each for each in self.counted.items() if any(fault.slip is METHOD for fault in each[1].faults)
        )
        return {each: finding for step, finding in lines for each in self._unwritten(step) if not each.answer}

    def stake(self, step: Quantity) -> float:
        """The share of the question's marks that a step has, with the unwritten steps behind it."""
        return sum(self.scheme.marks[each.key] for each in (step, *self._unwritten(step))) / self.scheme.total

    def _unwritten(self, step: Quantity) -> list[Quantity]:
        found = [step]
        for each in found:
            found += (q for q in each.inputs if q.result and q not in {*found, *self.counted, *self.earned})
        return found[1:]

    def is_right(self, step: Quantity) -> bool:
        finding = self.counted.get(step)
        is_sound = not finding or not (finding.faults or self.explanation.wrong_row(finding))
        return step not in self.void and is_sound and (step in self.earned or step in self.bare)

    @cached_property
    def unitless(self) -> list[Quantity]:
        """The answers that are nowhere given a unit."""
        found = []
        for step in (each for each in self.key.answers if each.result and any(each.unit.dimension)):
            own = [each for each in self.mentions(step) if each.line.results]
            found += [step] * (bool(own) and not any(self._has_unit(step, each) for each in own))
        return found

    def _has_unit(self, step: Quantity, finding: Finding) -> bool:
        """Whether the line has one. In `240 and 60 kPa`, the last value's unit serves both."""
        line = finding.line
        if line.place == "table" or any(each.unit.parts for each in line.results):
            return True
        following = (each.line for each in self.findings[finding.index + 1 : finding.index + 2])
        beside = (each for each in following if each.last_row == line.last_row and each.place != "chain")
        units = [result.unit for each in beside for result in each.results]
        return any(each.parts and self.key.written_size(step, each) for each in units)


def _is_only_formula(finding: Finding) -> bool:
    """Whether it is a right formula and then a wrong result, with no numbers between them."""
    is_slip = any(each.slip.size == "result" for each in finding.faults)
    return finding.role == "worked" and is_slip and bool(finding.line.results) and not finding.line.numeric


def _is_small(step: Quantity) -> bool:
    """Whether its formula is one operation, or one sum, on values that are at hand."""
    formula = step.rule.explicit if step.rule else None
    if formula is None:
        return False
    operands = [unsigned(each) for each in children(formula)]
    return not any(map(children, operands)) and (isinstance(formula, Sum | Sym) or len(operands) <= 2)


def _has_function(step: Quantity) -> bool:
    nodes = (node for each in (step.result.equations if step.result else ()) for node in walk(each))
    return any(isinstance(node, Call) and node.function != "sqrt" for node in nodes)
