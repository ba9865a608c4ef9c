"""Which line counts for each step, and what is left over."""

import math
import re
from collections.abc import Iterator
from functools import cached_property

from derive.numeric import relative_gap, rounds_to, significant_figures
from derive.working import MISREAD, Explanation, Finding, Quantity, is_same, is_same_symbol

GUESSED = "Several different values are given. Give one, with its working."
_TRIVIAL = "An earlier wrong value leaves nothing to work out here."
_MOST_STRAYS, _MOST_ATTEMPTS, _FEW_WORDS = 20, 2, 8
_LONGEST_ROW = 2000
"""No pattern is tried on more characters than this."""
_MATHS = re.compile(r"[=≈]|!\[|\S\s*\d|\d\s*[^\s.)]|\d\.\d")
_SUM = re.compile(r"[=≈].*\d|\d.*[=≈]|[\d)]\s*[x×*/^+]\s*\(?[\d.]")
_NUMBER = re.compile(r"(?<![\w.^])\d*\.?\d+")
_WORD = re.compile(r"[A-Za-z]{3,}")
_ARITHMETIC = re.compile(r"[\d)]\s*[x×*/^(+]\s*\(?[\d.]")


class Attempts:
    def __init__(self, explanation: Explanation) -> None:
        self.explanation, self.key, self.findings = explanation, explanation.key, explanation.findings
        self.lines = self._by_step()
        """Each step's lines, in order."""
        self.counted = {step: _last(own) for step, own in self.lines.items()}
        """The line that counts for each step: as last written."""
        self.void = {step: why for step, line in self.counted.items() if (why := self._void(step, line))}
        """The steps that earn nothing whatever their lines say, and why."""

    def _by_step(self) -> dict[Quantity, list[Finding]]:
        found: dict[Quantity, list[Finding]] = {}
        for finding in self.findings:
            if finding.quantity and finding.is_step:
                found.setdefault(finding.quantity, []).append(finding)
        # Two steps that are the same function of the givens need only one line.
        for step in [each for each in self.key.steps if each not in found]:
            twins = (other for other in found if other.unit.dimension == step.unit.dimension)
            if twin := next((other for other in twins if is_same(other.points, step.points)), None):
                found[step] = found[twin]
        return found

    def mentions(self, step: Quantity) -> list[Finding]:
        """The lines that give the step's value."""
        return [
            *self.lines.get(step, ()),
            *(f for f in self.findings if f.quantity is step and f.role == "repeated"),
        ]

    def _void(self, step: Quantity, finding: Finding) -> str:
        if self._is_listed(step, finding) or self._has_many_values(step, finding):
            return GUESSED
        is_zero = (
            step.si and not finding.line.is_bare and any(not each.number for each in finding.line.results)
        )
        is_wrong = self.explanation.wrong_row(finding) or any(each.slip is MISREAD for each in finding.faults)
        return (
            _TRIVIAL
            if (is_zero and is_wrong) or any(map(_is_dodge, self.explanation.behind(finding)))
            else ""
        )

    def _is_listed(self, step: Quantity, finding: Finding) -> bool:
        """Whether another value is offered beside it, as in `P = 67 or 134 kN`."""
        line = finding.line
        beside = (each.line for each in self._strays_like(step) if each.line.last_row == line.last_row)
        return any("list" in (each.place, line.place) and each.name in ("", line.name) for each in beside)

    def _has_many_values(self, step: Quantity, finding: Finding) -> bool:
        line = finding.line
        if step.rule and step.rule.explicit is None and finding.role != "stated":
            return False  # It can be found only by trial.
        offered = (each for each in self.lines[step] if not each.line.is_chosen)
        values = [each.knowns[0].value for each in offered if each.knowns and each.quantity is step]
        if finding.role == "stated" and finding.index not in self.used:
            others = (each.line for each in self._strays_like(step) if each.line.place == line.place)
            is_prose = line.place == "prose"
            values += (
                each.results[-1].number
                for each in others
                if (each.number == line.number if is_prose else each.results[-1].unit.parts)
            )
        distinct = [
            x for at, x in enumerate(values) if all(relative_gap(abs(x), abs(y)) > 0.02 for y in values[:at])
        ]
        return len(distinct) > _MOST_ATTEMPTS

    def _strays_like(self, step: Quantity) -> Iterator[Finding]:
        units = ((each, each.line.results[-1].unit) for each in self.strays)
        return (each for each, unit in units if not unit.parts or self.key.written_size(step, unit))

    @cached_property
    def used(self) -> set[int]:
        """The lines that a step's line rests on."""
        found: set[int] = set()
        for each in self.findings[::-1]:
            if each.index in found or each.is_step or each.role == "formula":
                found |= each.uses
        return found

    @cached_property
    def loose(self) -> list[Finding]:
        """The lines that are nothing in the key, and lead to nothing that is."""
        return [each for each in self.findings if each.role == "own" and each.index not in self.used]

    @cached_property
    def strays(self) -> list[Finding]:
        """Those of them that are values with no working, or with false working."""
        return [each for each in self.loose if each.line.results and (each.faults or each.line.is_bare)]

    @cached_property
    def is_flooded(self) -> bool:
        """Among so many stray values, some would match by chance."""
        return sum(each.line.place == "chain" for each in self.strays) > _MOST_STRAYS + 2 * len(
            self.key.steps
        )

    @cached_property
    def loose_row(self) -> int:
        """A row of working in numbers that could not be read or matched, or 0. If nothing was, any row."""
        worked = [
            each for each in self.loose if each.line.numeric and not (each.line.is_bare or each.line.is_aside)
        ]
        rows = [
            each.line.number
            for each in worked
            if not (self.is_answered and each.is_traced and not each.faults)
        ]
        if not any(each.is_step or each.role == "formula" for each in self.findings):
            text = enumerate(self.explanation.report.working.lines, 1)
            is_telling = self._has_new_number if self.findings else _may_be_working
            rows += (self.formula_row, *(row for row, line in text if is_telling(line)))
        return next(filter(None, (*rows, *self._unread_rows())), 0)

    def _has_new_number(self, text: str) -> bool:
        """Whether a long row has a sum, and a number that is not a given."""
        if len(text.split()) <= 2 * _FEW_WORDS or not _SUM.search(text[:_LONGEST_ROW]):
            return False
        return not all(map(self._is_given, _NUMBER.findall(text[:_LONGEST_ROW])))

    def _is_given(self, digits: str) -> bool:
        return any(rounds_to(each, digits) for each in self._given_numbers)

    @cached_property
    def _given_numbers(self) -> list[float]:
        return [abs(each.si / size) for each in self.key.stated for size in each.usual_sizes]

    @cached_property
    def last_calculation(self) -> Finding | None:
        """The last line that has working in numbers and a result."""
        worked = (each for each in self.findings[::-1] if each.line.numeric and each.line.results)
        return next((each for each in worked if each.line.has_numbers_put_in or each.role != "own"), None)

    @cached_property
    def is_answered(self) -> bool:
        """Whether the last calculation is one of the key's steps, so that the route is known to its end."""
        last = self.last_calculation
        return last is not None and last not in self.loose

    @cached_property
    def formula_row(self) -> int:
        """A row of working in symbols that could not be matched, or 0."""
        return next(
            (each.line.number for each in self.loose if not each.line.is_bare and not each.line.is_spent), 0
        )

    def named_row(self, step: Quantity) -> int:
        """The row of a result that has the step's name, but was not taken for it. Or 0."""
        lines = (each.line for each in self.findings if each.line.results and each.role != "given")
        return next((each.number for each in lines if is_same_symbol(each.name, step.name)), 0)

    def row_with_value(self, step: Quantity, before: float = math.inf) -> int:
        """The first row that has the step's value among its sums, where no given has that value. Or 0."""
        values = [abs(step.si / size) for size in step.usual_sizes]
        for row, text in self._maths:
            for digits in _NUMBER.findall(text) if row < before else ():
                is_step = any(rounds_to(each, digits) for each in values)
                if is_step and not self._is_given(digits) and significant_figures(digits) > 1:
                    return row
        return 0

    @cached_property
    def _maths(self) -> list[tuple[int, str]]:
        """The sides of statements, and the rows that are not sentences, in order and with their rows."""
        working = self.explanation.report.working
        chains = (each for each in working.statements if len(each.sides) > 1 or each.name)
        terse = (row for row in enumerate(working.lines, 1) if len(_WORD.findall(row[1][:_LONGEST_ROW])) < 2)
        return sorted([*((side.line, side.text) for each in chains for side in each.sides), *terse])

    def other_value(self, finding: Finding) -> int:
        """The row of an unexplained value with a unit, where `finding` has no numbers of its own. Or 0."""
        lines = (each.line for each in self.strays if each.line.results[-1].unit.parts)
        rows = (each.number for each in lines if each.name or each.number >= finding.line.number)
        return next(rows, 0) if not finding.line.has_numbers_put_in else 0

    def working_row(self, finding: Finding) -> int:
        """A row that may hold the working of a bare value, in sums, symbols or words. 0 if none does."""
        line = finding.line
        own = (form.line for form in line.forms if not form.is_lone)
        worked = (each.line.number for each in self.loose if each.line.numeric)
        is_told = len(self.explanation.report.working.lines[line.last_row - 1].split()) > 2 * _FEW_WORDS
        rows = (*own, self.loose_row, *worked, self.formula_row, *self.unplaced_rows, *self._hints(finding))
        # What comes after the answer to one part is working for the next.
        is_early = finding.quantity in self.key.answers[:-1] and not finding.faults
        possible = (row for row in rows if row and not (is_early and row > line.last_row))
        return next(possible, line.last_row * is_told)

    def _hints(self, finding: Finding) -> Iterator[int]:
        """For a right value: the rows that may say more of it than was understood."""
        line, step, rows = finding.line, finding.quantity, self.explanation.report.working.lines
        if finding.faults or not step:
            return
        yield from (each.line.number for each in self.lines.get(step, ()) if each.role == "worked")
        sides = sum(len(each.sides) for each in line.statements)
        is_in_words = line.words and rows[line.last_row - 1].count("=") > sides > 0
        is_among_values = line.place == "table" and any(
            each.role == "given" and each.line.place == "table" for each in self.findings
        )
        yield line.number if sides > len(line.results) or is_in_words or is_among_values else 0
        yield self.row_with_value(step, before=line.number)
        for row, text in enumerate(rows[: line.number - 1], 1):
            yield row if row not in self._placed_rows and len(_NUMBER.findall(text[:_LONGEST_ROW])) > 1 else 0

    @cached_property
    def unplaced_rows(self) -> list[int]:
        """Those with sums or results that have not been wholly understood."""
        rows = enumerate(self.explanation.report.working.lines, 1)
        return [
            row for row, text in rows if row not in self._placed_rows and _SUM.search(text[:_LONGEST_ROW])
        ]

    @cached_property
    def _placed_rows(self) -> set[int]:
        """Those that have been read, whole, as a step, a given, or a part of one."""
        lines = [each.line for each in self.findings if self._is_placed(each) or each.line.is_bare]
        statements = (each for line in lines for each in line.statements)
        whole = (each for each in statements if all(side.readings for side in each.sides))
        return {side.line for each in whole for side in each.sides} | {
            each.number for each in lines if each.place == "table"
        }

    def _is_placed(self, finding: Finding) -> bool:
        return (finding.role != "own" or finding.index in self.used) and not finding.is_unnamed_mistake

    def _unread_rows(self) -> Iterator[int]:
        working = self.explanation.report.working
        placed = [each.line for each in self.findings if self._is_placed(each)]
        explained = {id(statement) for line in placed for statement in line.statements}
        sides = (side for each in working.statements if id(each) not in explained for side in each.sides)
        yield from (side.line for side in sides if not side.readings and re.search(r"\d", side.text))
        taken = {side.line for each in working.statements for side in each.sides}
        taken |= {line.number for line in placed if line.place == "table"}
        prose = {each.line.number for each in self.findings if each.line.place == "prose"} - taken
        yield from (
            row
            for row in sorted(prose)
            if len(_ARITHMETIC.findall(working.lines[row - 1][:_LONGEST_ROW])) > 1
        )

    @cached_property
    def last_word(self) -> Finding | None:
        """The script's last calculation, if it is loose and may be meant as the answer."""
        last = self.last_calculation
        if last is None or last not in self.loose:
            return None
        for step, finding in self.counted.items():
            is_alike = self.key.written_size(step, last.line.results[-1].unit) and any(step.unit.dimension)
            if step.answer and finding.index < last.index and is_alike:
                return last
        return None


def _may_be_working(text: str) -> bool:
    """A few words with no sum in them, such as an apology, are not."""
    return bool(_MATHS.search(text)) or len(text.split()) > _FEW_WORDS


def _last(attempts: list[Finding]) -> Finding:
    """A bare value does not displace the working that found it, nor any if it is wrong or in passing."""
    last = attempts[-1]
    for each in attempts[::-1] if last.role != "worked" else ():
        is_same_value = (
            each.knowns and last.knowns and relative_gap(each.knowns[0].value, last.knowns[-1].value) < 0.02
        )
        is_remark = last.line.place == "prose" and last.line.is_bare
        if each.role == "worked" and (is_remark or (each.faults if last.faults else is_same_value)):
            return each
    return last


def _is_dodge(finding: Finding) -> bool:
    """Whether it is a wrong 0, or a 1 with no working."""
    number = abs(finding.line.results[-1].number) if finding.line.results else None
    return bool(finding.faults) and (number == 0 or (number == 1 and finding.line.is_bare))
