"""The marks and the feedback for each calculation."""

from collections.abc import Iterator

from derive.marking.answer_doubts import doubt_of_answer
from derive.marking.credit import Credit
from derive.marking.doubts import doubt
from derive.marking.feedback import NO_UNIT, SAME_MISTAKE, advice, feedback_on
from derive.marking.model import Mark, Progress, Status
from derive.marking.wording import as_plain_text
from derive.numeric import relative_gap
from derive.working import Fault, Finding, Quantity

_ANOTHER_UNIT = 0.5
"""A number so far from its value is not a rounding of it."""


def calculation_marks(credit: Credit) -> Iterator[tuple[int, Mark]]:
    """Each with its place in the solution."""
    scheme = credit.scheme
    for step in credit.key.steps:
        if total := scheme.marks[step.key]:
            finding = credit.counted.get(step)
            faults = [each for each in credit.charged.get(step, ()) if each not in credit.repeated]
            status, awarded, feedback = _progress(credit, step, finding, faults)
            fault = faults[0] if faults else None
            mistake = feedback if status in ("partial", "wrong") else ""
            mark = Mark(
                step=step.key,
                id=scheme.ids[step.key],
                mistake_key=(_mistake_key(fault) if fault else status) * (awarded < total),
                label=step.label,
                awarded=max(0, round(awarded, 9) if awarded < total else awarded),
                total=total,
                status=status,
                feedback=feedback,
                diagnosis=fault.slip.diagnosis if fault else None,
                line=fault.row if fault else finding.line.number if finding else None,
                mistake=_in_general(fault) if fault else mistake,
            )
            yield scheme.positions[step.key], mark


def _mistake_key(fault: Fault) -> str:
    return f"{fault.slip.name}: {_in_general(fault)}"


def _in_general(fault: Fault) -> str:
    """The mistake in words that have none of the student's numbers."""
    if fault.needed:
        return f"{fault.slip.summary.removesuffix('.')}: {fault.needed.called} is needed."
    return as_plain_text(fault.message) if fault.step else fault.slip.summary


def _progress(credit: Credit, step: Quantity, finding: Finding | None, faults: list[Fault]) -> Progress:
    total, settings = credit.scheme.marks[step.key], credit.scheme.settings
    if step in credit.void:
        return Progress("wrong", 0, credit.void[step])
    if credit.is_flooded:
        return Progress("review", 0, "There are too many values to tell which are meant.")
    most = total if step in credit.earned else total * settings.bare_answer if step in credit.bare else 0
    if faults:
        return _faulted(credit, step, faults, most)
    has_paid = any(fault.slip.size == "unit" for own in credit.charged.values() for fault in own)
    if most and step in credit.unitless[:1] and settings.unit_penalty and not has_paid:
        return _without_unit(credit, step, most)
    if step.answer and not finding and most and not step.item:
        return _never_given(credit, step, most)
    if most == total:
        return _in_full(credit, step, finding)
    if step in credit.bare:
        return _unseen(credit, step, most)
    return _unearned(credit, finding) if finding else _unfinished(credit, step)


def _without_unit(credit: Credit, step: Quantity, most: float) -> Progress:
    """`most` is what the answer would earn with its unit."""
    results = [result for each in credit.mentions(step) for result in each.line.results]
    if unknown := next(filter(None, (each.odd_unit for each in results)), ""):
        return Progress("review", most, f"The number is right, but “{unknown}” is not a known unit.")
    own = [known.value for each in credit.mentions(step) for known in each.knowns]
    written = [abs(each.number) * size for each in results for size in (1, *step.usual_sizes)]
    if own and all(relative_gap(x, abs(y)) > _ANOTHER_UNIT for x in written for y in own):
        feedback = f"The answer has no unit, and its number is not in {step.unit.text}."
        return Progress("review", most - credit.scheme.settings.unit_penalty, feedback)
    status = "partial" if most == credit.scheme.marks[step.key] else _unseen(credit, step, most).status
    return Progress(status, most - credit.scheme.settings.unit_penalty, NO_UNIT.format(step.unit.text))


def _unearned(credit: Credit, finding: Finding) -> Progress:
    """A value that follows from an earlier wrong one, by working that is not shown or not traced."""
    if finding.role == "untraced":
        return Progress("review", 0, f"The numbers in line {finding.line.number} could not be traced.")
    if row := credit.working_row(finding):
        return Progress(
            "review", 0, f"It follows from an earlier wrong value. Its working may be at line {row}."
        )
    return Progress("wrong", 0, "It follows from an earlier wrong value, but no working is shown for it.")


def _faulted(credit: Credit, step: Quantity, faults: list[Fault], most: float) -> Progress:
    total, settings = credit.scheme.marks[step.key], credit.scheme.settings
    if not most and all(fault.slip.size == "unit" for fault in faults):
        most = total * settings.bare_answer
    awarded = most - settings.loss(total, [fault.slip.size for fault in faults])
    feedback = " ".join(dict.fromkeys(feedback_on(fault, step) for fault in faults))
    owners = [each for each in credit.findings if any(fault in each.faults for fault in faults)]
    if reason := next(filter(None, (doubt(credit, step, each) for each in owners)), ""):
        return Progress("review", awarded, f"{feedback} {reason}")
    return Progress("partial" if awarded > 0 else "wrong", awarded, feedback)


def _never_given(credit: Credit, step: Quantity, most: float) -> Progress:
    """An answer that is asked for, and that later working only rests on."""
    total = credit.scheme.marks[step.key]
    used = (source for each in credit.findings for _, source in each.bound if source.kind == "step")
    if any(source.uses[0].quantity is step for source in used):
        awarded = most - credit.scheme.settings.loss(total, ["result"])
        return Progress("partial", awarded, f"{step.symbol} is used, but is not given as an answer.")
    status: Status = "review" if credit.loose_row or credit.row_with_value(step) else "missing"
    return Progress(status, 0, f"{step.symbol} is asked for, and is not given. {advice(step)}")


def _unseen(credit: Credit, step: Quantity, awarded: float) -> Progress:
    finding = credit.bare[step]
    what = "The value is right" if step in credit.counted else "Your answer is right"
    if finding.role == "untraced":
        return Progress(
            "review", awarded, f"{what}, but the numbers in line {finding.line.number} could not be traced."
        )
    if row := credit.working_row(finding):
        return Progress("review", awarded, f"{what}. Its working may be at line {row}.")
    return Progress("partial", awarded, f"{what}, but no working is shown for {step.symbol}.")


def _in_full(credit: Credit, step: Quantity, finding: Finding | None) -> Progress:
    total = credit.scheme.marks[step.key]
    if again := next((credit.repeated[each] for each in credit.charged.get(step, ())), 0):
        return Progress("carried", total, SAME_MISTAKE.format(again))
    if finding is None:
        return Progress("correct", total, "Covered by your other working.")
    if step.answer and (reason := doubt_of_answer(credit, step, finding)):
        return Progress("review", total, reason)
    is_finished = any(each.line.is_finished for each in credit.mentions(step))
    if not is_finished and finding.index not in credit.used and step.answer:
        awarded = total - credit.scheme.settings.loss(total, ["result"])
        return Progress(_unless_unread(credit, finding), awarded, "It is not worked out to a result.")
    if finding.faults:
        return Progress(
            "carried", total, f"The mistake in line {finding.faults[0].row} is charged to another step."
        )
    if row := credit.explanation.wrong_row(finding):
        return Progress("carried", total, f"The method is right. Line {row} is not charged again.")
    return Progress("correct", total, "")


def _unless_unread(credit: Credit, finding: Finding) -> Status:
    """Work that stops early needs review if its end may be in a row that was not understood."""
    worked = (each.line.last_row for each in credit.loose if each.line.numeric)
    is_later = any(row >= finding.line.number for row in (*worked, *credit.unplaced_rows))
    return "review" if is_later or credit.strays else "partial"


def _unfinished(credit: Credit, step: Quantity) -> Progress:
    total, formula = credit.scheme.marks[step.key], credit.formulas.get(step)
    if formula and formula.role == "formula" and formula.faults:
        return Progress("wrong", 0, feedback_on(formula.faults[0], step))
    awarded = total - credit.scheme.settings.loss(total, ["substitution", "result"]) if formula else 0
    if (line := credit.tried.get(step)) and not formula:
        feedback = f"Line {line.line.number} stands in for it, with a wrong method. {advice(step)}"
        return Progress("partial", credit.scheme.settings.loss(total, ["result"]), feedback)
    if credit.loose_row and not formula:
        return Progress(
            "review", awarded, f"Not found. Line {credit.loose_row} could not be read or matched."
        )
    if formula:
        return Progress(
            _unless_unread(credit, formula), awarded, "The formula is right, but it is not worked through."
        )
    if row := credit.named_row(step):
        return Progress("review", 0, f"Not found, though line {row} has its name.")
    if step.answer and (row := credit.row_with_value(step)):
        return Progress("review", 0, f"Not found, though line {row} has its value.")
    opening = "No right answer rests on it." if credit.answers_only and not step.answer else "Not attempted."
    return Progress("missing", 0, f"{opening} {advice(step)}")
