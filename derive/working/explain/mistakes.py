"""The catalogue's slips, made in the key's own formulas. They explain wrong lines, and make distractors."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from msgspec import structs

from derive.expr.names import parts
from derive.expr.text import to_text
from derive.expr.tree import Sym, names
from derive.library import Formula, Library
from derive.library.whole import all_formulas
from derive.numeric import relative_gap
from derive.units import DIMENSIONLESS, PERCENT
from derive.working import slips
from derive.working.explain.key import Key, Quantity, has_measures
from derive.working.explain.points import COUNT, Points, unit_error
from derive.working.explain.rules import Operand, Rule

_SHRINKING = (slips.INVERTED, slips.UNCONVERTED, slips.POWER, slips.OMISSION, slips.SWAPPED)
_MOST_OPERANDS, _MOST_AT_HAND = 8, 40


class Mistake(NamedTuple):
    """A wrong rule for one step."""

    slip: slips.Slip
    feedback: str
    """What was done. The author's and the library's words in it are Markdown."""
    rule: Rule
    sameness: str = ""
    """Equal for two mistakes, in any steps, that are one mistake made twice."""
    value: float = math.nan
    """What the step then comes to, in SI."""
    is_authors: bool = False

    def points(self, key: Key, where: Quantity, step: Quantity) -> Points:
        """Of `step`, when this is made in `where`."""
        held = ({where.key: self.rule.value(key.following({}, at))} for at in range(COUNT))
        return tuple(key.following(each, at)(step.key) for at, each in enumerate(held))

    def omitted(self, step: Quantity) -> frozenset[Quantity]:
        """The inputs of the step that it does not use."""
        rule = self.rule
        symbols = {
            name for each in ([rule.explicit] if rule.explicit else rule.equations) for name in names(each)
        }
        used = {operand.key for symbol, operand in rule.operands.items() if symbol in symbols}
        return frozenset(each for each in step.inputs if each.key not in used)


def mistakes_in(key: Key, step: Quantity) -> list[Mistake]:
    """Those that change the step's value, the likeliest first."""
    rule = step.rule
    if rule is None:
        return []
    found = [
        *_misconceptions(key, step, rule),
        *_edited(rule),
        *_unconverted(key, step, rule),
        *_other_formulas(key, step),
        *_other_values(key, step, rule),
    ]
    valued = (each._replace(value=each.rule.value(key.true)) for each in found)
    found = [
        each for each in valued if math.isfinite(each.value) and relative_gap(each.value, step.si) > 1e-3
    ]
    kept = (_with_sameness(_classed(each, found), step) for each in found if not _is_shadowed(each, found))
    return sorted(kept, key=lambda each: each.slip.cost)


def _is_shadowed(mistake: Mistake, others: list[Mistake]) -> bool:
    """Whether a plainer one comes to the same. A slip that all but wipes out a term is that term left out."""
    if mistake.slip in (slips.SIBLING, slips.FACTOR):
        return any(
            each.slip is slips.SKIPPED and relative_gap(each.value, mistake.value) < 1e-6 for each in others
        )
    is_shrinking = mistake.slip in _SHRINKING
    return is_shrinking and any(
        each.slip is slips.TERM and relative_gap(mistake.value, each.value) < 0.01 for each in others
    )


def _with_sameness(mistake: Mistake, step: Quantity) -> Mistake:
    """One wrong formula for each item of a list is one mistake."""
    if mistake.slip is slips.UNCONVERTED:
        return mistake._replace(sameness=mistake.sameness or unit_error(mistake.value / (step.si or 1)))
    return mistake._replace(sameness=mistake.sameness or f"{step.name}: {mistake.feedback}")


def _classed(mistake: Mistake, others: list[Mistake]) -> Mistake:
    """An author's misconception that is only a small slip costs what that slip does."""
    if mistake.slip is slips.MISCONCEPTION:
        small = (
            each
            for each in others
            if each.slip.size != "formula" and relative_gap(each.value, mistake.value) < 1e-6
        )
        if same := min(small, key=lambda each: each.slip.cost, default=None):
            cost = min(same.slip.cost, mistake.slip.cost) - 0.01
            return mistake._replace(slip=same.slip._replace(cost=cost), sameness=same.sameness)
    return mistake


def _misconceptions(key: Key, step: Quantity, rule: Rule) -> Iterator[Mistake]:
    assert step.result
    units = {symbol: value.unit for symbol, value in step.result.operands.items()}
    for wrong in step.result.misconceptions if len(rule.equations) == 1 else ():
        is_alike = set(names(wrong.equation)) <= {*rule.operands, step.name}
        if is_alike and (step.result.empirical or not has_measures(wrong.equation)):
            yield Mistake(
                slips.MISCONCEPTION, wrong.feedback, rule.with_equation(wrong.equation), is_authors=True
            )
        elif other := key.rule_from(wrong.equation, step, units, bare=False):
            yield Mistake(slips.MISCONCEPTION, wrong.feedback, other, is_authors=True)


def _edited(rule: Rule) -> Iterator[Mistake]:
    """Each edit of the formula as it is written, and as it is rearranged."""
    equation = rule.equations[0]
    changed = (
        [(edit, structs.replace(rule, explicit=edit.whole)) for edit in slips.edits(rule.explicit)]
        if rule.explicit
        else []
    )
    for at in (0, 1) if len(rule.equations) == 1 and rule.explicit not in equation.sides else ():
        for edit in slips.edits(equation.sides[-at]):
            sides = (equation.left, edit.whole) if at else (edit.whole, equation.right)
            if rule.unknown in names(new := structs.replace(equation, sides=sides, signs=("=",))):
                changed.append((edit, rule.with_equation(new)))
    for edit, wrong in changed:
        # A quantity that is left out of two formulas, or given the wrong sign in both, is one mistake.
        is_of_quantity = edit.slip in (slips.SIGN, slips.TERM, slips.OMISSION) and names(edit.before)
        sameness = edit.done if is_of_quantity else edit.slip.name * edit.slip.is_habit
        mistake = Mistake(edit.slip, edit.done, wrong, sameness)
        # A power that is one of the givens is a quantity left out, and no mere detail.
        is_lost = edit.slip is slips.POWER and len(names(edit.after)) < len(names(edit.before))
        yield mistake._replace(slip=slips.OMISSION._replace(size="formula")) if is_lost else mistake


def _unconverted(key: Key, step: Quantity, rule: Rule) -> Iterator[Mistake]:
    assert step.result
    as_given: dict[str, Operand] = {}
    kinds: dict[str, str] = {}
    for symbol, value in step.result.operands.items():
        source, operand = key.quantities[value.key], rule.operands[symbol]
        name, unit = source.symbol, source.unit
        if PERCENT in source.units:
            is_whole = step.result.empirical and value.unit == PERCENT
            feedback = f"{name} goes into this formula as a " + (
                "percentage, not as a fraction." if is_whole else "fraction: divide the percentage by 100."
            )
            changed = Operand(operand.key, operand.size * (100 if is_whole else 0.01))
            yield Mistake(slips.UNCONVERTED, feedback, _with_operands(rule, {symbol: changed}))
        elif unit.dimension != DIMENSIONLESS and not unit.same_size(value.unit):
            ratio = (source.size_of(unit) or 1) / (source.size_of(value.unit) or 1)
            as_given[symbol] = Operand(operand.key, operand.size * ratio)
            feedback = f"{name} was left in {unit.text}. Convert it to {value.unit.text} first."
            kinds[symbol] = unit.text if unit.is_temperature and unit.zero else ""
            changed = as_given[symbol]
            yield Mistake(slips.UNCONVERTED, feedback, _with_operands(rule, {symbol: changed}), kinds[symbol])
    if len(as_given) > 1:
        yield _all_unconverted(_with_operands(rule, as_given), set(kinds.values()))
    worked, asked = step.result.value.unit, step.unit
    if not worked.same_size(asked) and not asked.is_angle:
        ratio = (step.size_of(asked) or 1) / (step.size_of(worked) or 1)
        comes = f"in {worked.text}" if worked.text else "as a fraction"
        wanted = "inches" if asked.text == "in" else asked.text
        feedback = f"The number comes out {comes}. Convert it before writing {wanted}."
        yield Mistake(slips.UNCONVERTED, feedback, structs.replace(rule, size=rule.size * ratio))


def _all_unconverted(rule: Rule, scales: set[str]) -> Mistake:
    """`scales` has the unit of each temperature that is not absolute, and "" for any other value."""
    if len(scales) == 1 and (scale := min(scales)):
        feedback = f"The temperatures were left in {scale}. Convert them to absolute ones first."
        return Mistake(slips.UNCONVERTED, feedback, rule, scale)
    return Mistake(
        slips.UNCONVERTED, "The values went in with mixed units. Convert them to one set first.", rule
    )


def _with_operands(rule: Rule, changes: dict[str, Operand]) -> Rule:
    return structs.replace(rule, operands={**rule.operands, **changes})


def _other_formulas(key: Key, step: Quantity) -> Iterator[Mistake]:
    assert step.result
    own, binding = step.formula, step.result.binding
    for case, rule in key.branches(step) if own and not own.is_table else ():
        when = " and ".join(map(to_text, case.when))
        yield Mistake(slips.BRANCH, f"That form of the formula is only for {when}.", rule)
    gives = own.gives if own else step.name
    for formula in _families(key.problem.library).get(parts(gives).base, ()):
        renames = {**binding, formula.gives: binding.get(gives, Sym(gives))}
        is_kin = formula is not own and (formula.gives == gives or gives not in formula.symbols)
        # A bare letter, such as v, stands for too many things to have a family.
        is_kin &= bool(own) or parts(gives).base != gives
        for _, rule in key.rules_from(formula, step, renames) if is_kin else ():
            if any(operand.key in step.ancestors for operand in rule.operands.values()):
                yield Mistake(slips.SIBLING, _for_another(formula), rule)


def _for_another(formula: Formula) -> str:
    equation = formula.equations[0]
    if isinstance(equation.right, Sym):
        return f"{to_text(equation.right)} was used as it stands."
    notes = "; ".join(filter(None, (formula.named_theory, formula.conditions)))
    what = (formula.symbols[formula.gives].meaning or formula.gives) + f" ({notes})" * bool(notes)
    return f"This is {to_text(equation)}, a formula for the {what}."


@lru_cache(maxsize=8)
def _families(library: Library) -> dict[str, list[Formula]]:
    """The plain formulas, by the letter of what they give: K for Ka, Kp and K0."""
    found: dict[str, list[Formula]] = {}
    for formula in all_formulas(library):
        if len(formula.cases) == 1 and not formula.is_lookup:
            found.setdefault(parts(formula.gives).base, []).append(formula)
    return found


def _other_values(key: Key, step: Quantity, rule: Rule) -> Iterator[Mistake]:
    """Another value of the same kind, taken for the step itself or for one of its inputs."""
    at_hand = [*key.stated, *key.steps[: key.steps.index(step)]][:_MOST_AT_HAND]
    for other in (each for each in at_hand if _may_be_confused(step, each) or each in step.inputs):
        if other.units[0].dimension == step.units[0].dimension:
            taken = structs.replace(rule, explicit=Sym("x"), operands={"x": Operand(other.key, 1)}, size=1)
            yield Mistake(
                slips.SKIPPED, f"{other.symbol} was used as it stands.", taken, f"{other.key} for {step.key}"
            )
    for symbol, operand in rule.operands.items() if len(rule.operands) <= _MOST_OPERANDS else ():
        meant = key.quantities[operand.key]
        for other in (each for each in at_hand if _may_be_confused(meant, each)):
            feedback = f"{other.called} was used where {meant.called} is needed."
            changed = _with_operands(rule, {symbol: Operand(other.key, operand.size)})
            yield Mistake(slips.SWAPPED, feedback, changed, f"{other.key} for {meant.key}")
            for twin, own in rule.operands.items():
                if own.key == other.key and twin > symbol:
                    exchanged = _with_operands(changed, {twin: Operand(meant.key, own.size)})
                    feedback = f"{meant.called} and {other.called} have changed places."
                    yield Mistake(
                        slips.SWAPPED, feedback, exchanged, " and ".join(sorted([meant.key, other.key]))
                    )


def _may_be_confused(meant: Quantity, other: Quantity) -> bool:
    one, two = meant.units[0], other.units[0]
    is_alike = one.dimension == two.dimension and one.is_angle == two.is_angle
    is_kin = not meant.is_pure or parts(meant.name).base == parts(other.name).base
    return is_alike and is_kin and other.name != meant.name
