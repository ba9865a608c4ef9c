"""When an answer of the right size may have the wrong sign or sense. Each rule gives its reason, or nothing.

Any sign convention earns the marks, so these only ask the lecturer.
"""

import re

from derive.expr.tree import Neg, Sum
from derive.marking.credit import Credit
from derive.solution import Working
from derive.working import Finding, Quantity

_SENSES = {
    1: re.compile(r"\b(?i:tension|tensile|sagging)\b|\(T\)"),
    -1: re.compile(r"\b(?i:compression|compressive|hogging)\b|\(C\)"),
}
"""By the sign that they usually have."""
_POSITIVE = re.compile(r"(?:\w+ ){1,4}positive\b")
_NEXT_VALUE = re.compile(r"[=;]|,\s")


def has_other_sense(credit: Credit, step: Quantity, _: Finding) -> str:
    """It is called tension where the key has compression, or the like."""
    for finding in credit.mentions(step)[::-1]:
        if said := _sense_stated(credit, finding):
            row, is_opposite = finding.line.last_row, said == -_sense_in_key(credit, step)
            return f"Its size is right, but line {row} may give it the wrong sense." * is_opposite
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


def _sense_in_key(credit: Credit, step: Quantity) -> int:
    """From its meaning; or from its sign, where the key does not give sizes alone. 0 if neither tells."""
    sign = 1 if step.si > 0 else -1
    if named := _sense_of(step.meaning):
        return named if sign > 0 else 0
    solution = credit.key.solution
    texts = (solution.question, *(each.reason for each in solution.steps if isinstance(each, Working)))
    declared = (_sense_of(found[0]) for text in texts if (found := _POSITIVE.search(text)))
    alike = (each for each in credit.key.answers if each.unit.dimension == step.unit.dimension)
    return sign * next(filter(None, declared), int(any(each.si < 0 for each in alike)))


def _sense_stated(credit: Credit, finding: Finding) -> int:
    """That of the words after a line's result. 0 if there are none, or if the result has a minus sign."""
    line = finding.line
    if not line.results or line.results[-1].number <= 0:
        return 0
    rest = credit.explanation.report.working.lines[line.last_row - 1][line.column :]
    return _sense_of(_NEXT_VALUE.split(rest.lstrip("= "), maxsplit=1)[0])


def _sense_of(text: str) -> int:
    return sum(sign for sign, words in _SENSES.items() if words.search(text))
