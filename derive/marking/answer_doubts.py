"""When an answer whose line has no fault is for the lecturer to confirm. Each rule gives its reason."""

import re

from derive.expr.names import parts
from derive.marking.credit import Credit
from derive.marking.doubts import CHART
from derive.marking.senses import has_other_sense, has_other_sign
from derive.numeric import looks_miscopied, relative_gap
from derive.working import Finding, Likeness, Line, Quantity, is_same, is_same_symbol, likeness

_OFFERS = re.compile(
    r"\W*(?:∴|so|thus|hence|therefore|(?:final )?ans(?:wer)?|or|maybe)(?![a-z])", re.IGNORECASE
)
"""How a row starts that gives a conclusion, or another choice."""
_AXES = {"x": "h", "y": "v"}


def doubt_of_answer(credit: Credit, step: Quantity, finding: Finding) -> str:
    """The first reason to review the answer `step`, which is worked in the line of `finding`."""
    return next(filter(None, (rule(credit, step, finding) for rule in _RULES)), "")


def _goes_on(credit: Credit, step: Quantity, _: Finding) -> str:
    last = credit.last_word
    if last and credit.key.written_size(step, last.line.results[-1].unit):
        return f"It is right, but line {last.line.number} goes on to another value."
    return ""


def _ends_otherwise(credit: Credit, step: Quantity, finding: Finding) -> str:
    """The script's last value is not the answer, but is offered as if it were, or is a bad copy of it."""
    last = next((each for each in credit.findings[::-1] if each.line.results), finding)
    line, other = last.line, last.quantity
    is_accounted_for = other and (other.answer or is_same_symbol(line.name, other.name) or not other.result)
    if last.index <= finding.index or is_accounted_for or not line.is_bare or line.is_chosen:
        return ""
    if not (finding.line.results and _is_other_value(credit, step, line, finding.line)):
        return ""
    own, theirs = (each.results[-1].digits for each in (finding.line, line))
    is_offered = _OFFERS.match(credit.explanation.report.working.lines[line.last_row - 1])
    if (is_offered and line.last_row > finding.line.last_row) or looks_miscopied(own, theirs):
        return f"It is right, but line {line.last_row} ends with another value."
    return ""


def _is_hedged(credit: Credit, step: Quantity, finding: Finding) -> str:
    """It follows "or", after another value that nothing uses."""
    line, before = finding.line, credit.findings[finding.index - 1]
    is_choice = finding.index and line.results and any(each.lead == "or" for each in line.statements)
    is_accounted_for = before.index in credit.used or (before.is_step and before.quantity is not step)
    if (
        is_choice
        and before.line.results
        and not is_accounted_for
        and _is_other_value(credit, step, before.line, line)
    ):
        return f"It is right, but is offered beside the value in line {before.line.last_row}."
    return ""


def _is_other_value(credit: Credit, step: Quantity, line: Line, right: Line) -> bool:
    """Whether `line` ends in a unit of the step's, with another value than the line that is `right`."""
    one, other = line.results[-1], right.results[-1]
    if not (one.unit.parts and credit.key.written_size(step, one.unit)):
        return False
    size = other.unit.factor if other.unit.parts else step.usual_sizes[0]
    return relative_gap(abs(one.number * one.unit.factor), abs(other.number * size)) > CHART


def _is_far_off(credit: Credit, _: Quantity, finding: Finding) -> str:
    is_far = all(relative_gap(each.value, each.points[0]) > CHART * 2 for each in finding.knowns)
    if is_far and finding.line.results and finding.knowns and not any(f.faults for f in credit.findings):
        return f"No mistake was found, but line {finding.line.last_row} does not have the right value."
    return ""


def _has_anothers_name(credit: Credit, step: Quantity, finding: Finding) -> str:
    line = finding.line
    for other in credit.key.answers:
        is_alike = other.unit.dimension == step.unit.dimension and not is_same(other.points, step.points)
        if is_alike and not other.item and _naming(line, other) > _naming(line, step):
            return f"Line {line.number} finds {step.symbol}, but seems to call it {other.symbol}."
    return ""


def _naming(line: Line, quantity: Quantity) -> int:
    """How plainly a line names it: 3 by symbol, 2 by meaning, 1 by the initial in its subscript, or 0."""
    if is_same_symbol(line.name, quantity.name):
        return 3
    if likeness(line.name, line.label, quantity) >= Likeness.MEANING:
        return 2
    own = "".join(parts(quantity.name).subscripts)[:1].lower()
    said = ("".join(parts(line.name).subscripts) if line.is_named else line.name)[:1].lower()
    return int(own.isalpha() and _AXES.get(own, own) == _AXES.get(said, said))


_RULES = (
    _goes_on,
    _ends_otherwise,
    _is_hedged,
    _is_far_off,
    _has_anothers_name,
    has_other_sense,
    has_other_sign,
)
