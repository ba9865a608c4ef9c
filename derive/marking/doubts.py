"""When a wrong line's explanation is for the lecturer to confirm. Each rule gives its reason, or nothing."""

from derive.marking.credit import Credit
from derive.marking.feedback import feedback_on
from derive.numeric import looks_miscopied, relative_gap
from derive.working import (
    FACTOR,
    METHOD,
    SKIPPED,
    UNKNOWN,
    UNWORKED,
    Fault,
    Finding,
    Quantity,
    is_same_symbol,
)

CHART = 0.05
"""How far a reading from a chart may be from the formula's value."""
_SAME = 0.003
"""How near a value must be to the answer, to be too near for chance."""
_FEW_NUMBERS = 3
"""So few known values, put together wrongly, hide no method."""
_MOST_UNASKED = 0.41
"""The share of a question that may be lost, with no review, for working that no slip explains."""


def doubt(credit: Credit, step: Quantity, finding: Finding) -> str:
    """The first reason to review `step`, which is charged with a fault in the line of `finding`."""
    return next(filter(None, (rule(credit, step, finding) for rule in _RULES)), "")


def _misread(_: Credit, __: Quantity, finding: Finding) -> str:
    if finding.is_guess and finding.faults[0].slip is not METHOD:
        return f"Line {finding.line.number} may be meant for something else."
    return f"Line {finding.line.number} may have been misread." * bool(
        finding.line.is_doubtful and finding.gain
    )


def _odd_unit(_: Credit, __: Quantity, finding: Finding) -> str:
    odd = next(filter(None, (each.odd_unit for each in finding.line.results)), "")
    return f"“{odd}” may mean another unit." if odd and finding.faults[0].slip.diagnosis == "unit" else ""


def _other_working(credit: Credit, _: Quantity, finding: Finding) -> str:
    last = credit.last_calculation
    if finding.role == "stated" and not finding.is_known_by_value and (row := credit.working_row(finding)):
        return f"Its working may be at line {row}."
    is_unworked = any(each.slip.name == UNWORKED.name for each in finding.faults)
    if is_unworked and credit.loose_row:
        return f"Its working may be at line {credit.loose_row}."
    if finding.is_unnamed_mistake and (row := credit.other_value(finding)):
        return f"Line {row} has a value that could not be matched."
    if last and last.index > finding.index and not credit.is_answered:
        return f"Line {last.line.number} goes on to a value that could not be matched."
    return ""


def _replaces_right_line(credit: Credit, step: Quantity, finding: Finding) -> str:
    """A second value with no likely slip, or with other words, may be for another case or a size provided."""
    right = (each for each in credit.lines.get(step, ()) if each.role == "worked" and not each.faults)
    earlier = next((each.line for each in right if each.index < finding.index and each.line.results), None)
    line = finding.line
    if not (earlier and line.results) or finding.quantity is not step or finding.index in credit.used:
        return ""
    digits, meant = line.results[0].digits, earlier.results[-1].digits
    is_slip = (
        digits == meant or looks_miscopied(digits, meant) if line.is_bare else not finding.is_unnamed_mistake
    )
    if is_slip and line.words <= earlier.words:
        return ""
    return f"But line {earlier.number} has it right, and this may be something else."


def _much_left_over(credit: Credit, _: Quantity, finding: Finding) -> str:
    """An explanation that leaves several calculations out may have blamed the wrong one."""
    rows = [each.line.number for each in credit.loose if each.line.numeric]
    if len(rows) < 2 or finding.faults[0].slip.size == "unit":
        return ""
    return f"Other working, from line {rows[0]}, could not be matched."


def _right_in_the_end(credit: Credit, step: Quantity, finding: Finding) -> str:
    """A slip changes what follows from it, so a right answer after one suggests that there was none."""
    if not finding.gain or finding.faults[0].slip.size == "unit":
        return ""
    # In working, a slip that is plain to see may well cancel.
    is_shown = any(not own.has_true_value for answer, own in credit.counted.items() if answer.answer)
    is_plain = finding.is_clear and (is_shown or is_same_symbol(finding.line.name, step.name))
    for own in credit.findings[finding.index + 1 :]:
        is_telling = own.role == "stated" or (own.role == "worked" and not is_plain)
        answer = own.quantity if is_telling and not own.faults else None
        if answer and answer.answer and step.key in (answer.key, *answer.ancestors) and own.has_true_value:
            return f"Yet line {own.line.last_row} has the right answer."
    return ""


def _right_all_the_same(credit: Credit, step: Quantity, finding: Finding) -> str:
    """The same, where a line that is taken to be wrong ends with the answer's value, with either sign."""
    if step.answer and not finding.line.results and (row := credit.row_with_value(step)):
        return f"Yet line {row} has the right value."
    is_seen = finding.role == "worked" and not finding.gain  # Its working is right, and its result is not.
    if is_seen or finding.faults[0].slip.size == "unit":
        return ""
    for answer, own in credit.counted.items():
        rests_on_it = answer is step or finding in credit.explanation.behind(own)
        if answer.answer and rests_on_it and own.line.results and (own.faults or own.role == "untraced"):
            _, digits, unit, *_ = own.line.results[-1]
            size = credit.key.written_size(answer, unit) if unit.parts else answer.usual_sizes[0]
            if size and relative_gap(abs(float(digits) * size), abs(answer.si)) < _SAME:
                return f"Yet line {own.line.last_row} has the size of the right answer."
    return ""


def _unexplained(credit: Credit, step: Quantity, finding: Finding) -> str:
    is_partial = len(credit.charged[step]) > 1 or not (finding.line.results or step.is_symbolic)
    is_partial |= sum(each.is_unnamed_mistake and each.role == "worked" for each in credit.findings) > 1
    is_unknown = any(each.slip is UNKNOWN for each in finding.faults)
    is_plain = len(finding.bound) <= _FEW_NUMBERS and finding.is_traced
    is_plain &= all(each.is_traced for each in credit.explanation.behind(finding))
    is_plain &= not any(each.has_symbols for each in finding.line.forms)
    is_plain &= all(row >= finding.line.number for row in credit.unplaced_rows)
    is_weighty = not (step.is_symbolic or is_plain) and credit.stake(step) > _MOST_UNASKED
    is_doubtful = (finding.is_unnamed_mistake and is_partial) or (
        is_unknown and (finding.has_guesses or is_weighty)
    )
    return "No single slip explains it, so it may deserve more." * is_doubtful


def _chart(_: Credit, step: Quantity, finding: Finding) -> str:
    is_near = any(relative_gap(each.value, step.si) < CHART for each in finding.knowns[:1])
    return "It is near, and may have been read from a chart." * (
        is_near and finding.role == "stated" and finding.is_unnamed_mistake
    )


def _tie(credit: Credit, step: Quantity, finding: Finding) -> str:
    """Another explanation of a wrong line that is as likely, if it would change the marks by much."""
    row, scheme = finding.line.number, credit.scheme

    def loss(step: Quantity, fault: Fault) -> float:
        unwritten = (each.key for each in fault.omitted if each.result and each not in credit.counted)
        own = scheme.settings.loss(scheme.marks.get(step.key, 0), [fault.slip.size])
        return own + sum(scheme.marks[each] for each in unwritten)

    for quantity, fault in finding.rivals if finding.role != "stated" else ():
        other = fault.step or quantity
        if finding.faults[0].slip is SKIPPED and fault.slip.name == FACTOR.name:
            continue  # The factor is the step that was skipped.
        if abs(loss(other, fault) - loss(step, finding.faults[0])) > scheme.total * scheme.settings.doubt:
            return (
                f"Line {row} may instead be {other.symbol}, with another mistake: {feedback_on(fault, None)}"
            )
    return ""


_RULES = (
    _misread,
    _odd_unit,
    _other_working,
    _right_in_the_end,
    _right_all_the_same,
    _replaces_right_line,
    _unexplained,
    _chart,
    _tie,
    _much_left_over,
)
