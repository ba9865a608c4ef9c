"""When an answer of the right size may have the wrong sign or sense. Each rule gives its reason, or nothing.

Any sign convention earns the marks, so these only ask the lecturer.
"""

import re
from typing import NamedTuple

from derive.expr.tree import Neg, Sum
from derive.marking.credit import Credit
from derive.solution import Working
from derive.working import Finding, Quantity


class _Opposites(NamedTuple):
    """Patterns for two opposite senses. With `is_usual`, the first is positive if a key does not say."""

    first: str
    second: str
    is_usual: bool = False

    def sense_of(self, text: str) -> int:
        """1 if `text` names the first, -1 if the second, and 0 if both or neither."""
        return bool(re.search(self.first, text)) - bool(re.search(self.second, text))


_OPPOSITES = (
    _Opposites(
        r"\b(?i:tension|tensile|sagging)\b|\(T\)",
        r"\b(?i:compression|compressive|hogging)\b|\(C\)",
        is_usual=True,
    ),
    _Opposites(r"(?i)\bup(?:wards?)?\b|↑", r"(?i)\bdown(?:wards?)?\b|↓"),
    _Opposites(r"(?i)\b(?:rightwards?|to the right)\b", r"(?i)\b(?:leftwards?|to the left)\b"),
    _Opposites(
        r"(?i)\b(?:(?:anti|counter)[- ]?clockwise|[ac]cw)\b|↺",
        r"(?i)(?<!anti[- ])(?<!counter[- ])\b(?:clockwise|cw)\b|↻",
    ),
)
_POSITIVE = re.compile(r"(?:\w+ ){1,4}positive\b")
_NEXT_VALUE = re.compile(r"[=;]|,\s(?!\W*[\w-]+\W*$)")
"""One last word after a comma still belongs to the value before it."""


def has_other_sense(credit: Credit, step: Quantity, _: Finding) -> str:
    """It is called tension where the key has compression, or down for up, or the like."""
    remarks = [(each.line.last_row, _words_after(credit, each)) for each in credit.mentions(step)[::-1]]
    for pair in _OPPOSITES:
        said = ((row, sense) for row, words in remarks if words and (sense := pair.sense_of(words)))
        row, sense = next(said, (0, 0))
        if sense and sense == -_sense_in_key(credit, step, pair):
            return f"Its size is right, but line {row} may give it the wrong sense."
    return ""


def has_other_sign(credit: Credit, step: Quantity, finding: Finding) -> str:
    """It is a difference taken the other way round, from values that have the key's signs."""
    last = max(credit.mentions(step), key=lambda each: each.index).line
    is_turned = last.results and last.results[-1].number < 0 < step.si and not step.is_reading
    formula = step.rule.explicit if step.rule else None
    is_difference = isinstance(formula, Sum) and any(isinstance(each, Neg) for each in formula.terms)
    if not (is_turned and is_difference and credit.is_right(step)):
        return ""
    put_in = {each.uses[0].quantity: each.number for _, each in finding.bound if each.uses and not each.shape}
    found = {each: own.line.results[-1].number for each, own in credit.counted.items() if own.line.results}
    is_keys_convention = all(
        each in put_in and found.get(each, put_in[each]) * each.si > 0 for each in step.inputs
    )
    return f"Its size is right, but line {last.last_row} makes it negative." * is_keys_convention


def _sense_in_key(credit: Credit, step: Quantity, pair: _Opposites) -> int:
    """From its meaning; or from its sign, where the key does not give sizes alone. 0 if neither tells."""
    sign = 1 if step.si > 0 else -1
    if named := pair.sense_of(step.meaning):
        return named if sign > 0 else 0
    solution = credit.key.solution
    texts = (solution.question, *(each.reason for each in solution.steps if isinstance(each, Working)))
    declared = (pair.sense_of(found[0]) for text in texts if (found := _POSITIVE.search(text)))
    alike = (each for each in credit.key.answers if each.unit.dimension == step.unit.dimension)
    return sign * next(filter(None, declared), int(pair.is_usual and any(each.si < 0 for each in alike)))


def _words_after(credit: Credit, finding: Finding) -> str:
    """The text after a line's result, up to the next value. Empty if the result has a minus sign."""
    line = finding.line
    if not line.results or line.results[-1].number <= 0:
        return ""
    rest = credit.explanation.report.working.lines[line.last_row - 1][line.column :]
    return _NEXT_VALUE.split(rest.lstrip("= "), maxsplit=1)[0]
