"""The catalogue of slips, and each way of making one in an expression.

An edit is read in two directions. Made in a right formula it is a mistake, which `done` words. Made in
what a student wrote it is a correction, which `needed` words.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from derive.expr.text import to_text
from derive.expr.tree import (
    INVERSE_TRIGONOMETRIC,
    ONE,
    TRIGONOMETRIC,
    TWO,
    Call,
    Expr,
    Neg,
    Num,
    Power,
    Product,
    Quotient,
    Sum,
    children,
    map_children,
    names,
    substitute,
    unsigned,
    walk,
    with_child,
)

Size = Literal["unit", "result", "substitution", "sign", "quantity", "detail", "formula"]
"""How grave a slip is, the least first. The marker turns this into marks."""

_DEGREE = Num("1", "°")
_MOST_NODES = 80
_SWAPPED_FUNCTIONS = (("sin", "cos"), ("cos", "sin"), ("tan", "sin"), ("sin", "tan"), ("tan", "cos"))


class Slip(NamedTuple):
    """A kind of mistake."""

    name: str
    diagnosis: str
    """Its name in the JSON."""
    size: Size
    cost: float
    """How unlikely it is, on the scale of `costs.py`."""
    summary: str
    """The mistake in words, with nobody's numbers."""
    is_habit: bool = False
    """Making it again in another formula is the same mistake."""
    is_edit: bool = True
    """Undoing it makes the line right, so the rest of the line's method is known to be sound."""


_WRONG = "wrong-formula"
MISCONCEPTION = Slip("misconception", _WRONG, "formula", 1.4, "The formula is a known wrong one.")
RADIANS = Slip("radians", "radians", "result", 1.2, "The calculator was set to radians.", True)
LOG_BASE = Slip("log", "log-base", "result", 1.3, "The wrong logarithm was used.", True)
ARITHMETIC = Slip("arithmetic", "arithmetic", "result", 2.0, "The arithmetic is wrong.")
ALGEBRA = Slip("algebra", "algebra", "result", 2.0, "The equation was solved wrongly.")
WRONG_UNIT = Slip("label", "unit", "unit", 1.5, "The number has the wrong unit.")
UNCONVERTED = Slip("unit", "unit", "substitution", 1.6, "A unit was not converted.")
MISREAD = Slip("misread", "wrong-value", "substitution", 1.8, "A wrong value was put in.")
SIBLING = Slip("sibling", _WRONG, "formula", 1.9, "The formula is for something else.")
BRANCH = Slip("branch", _WRONG, "formula", 1.9, "That form of the formula is for another case.")
FACTOR = Slip("factor", _WRONG, "detail", 2.0, "A constant in the formula is wrong.")
POWER = Slip("power", _WRONG, "detail", 2.0, "A power in the formula is wrong.")
ROOT = Slip("root", _WRONG, "sign", 1.7, "The last square root is missing, or does not belong.")
SIGN = Slip("sign", _WRONG, "sign", 2.1, "A term has the wrong sign.")
FUNCTION = Slip("function", _WRONG, "detail", 2.1, "The wrong function of an angle was used.", True)
INVERTED = Slip("inverse", _WRONG, "formula", 2.0, "A ratio is upside down.")
SKIPPED = Slip("skipped", _WRONG, "formula", 2.2, "Another value was used in place of this step.")
SWAPPED = Slip("swap", "wrong-value", "quantity", 2.3, "Another quantity was put in.")
TERM = Slip("term", _WRONG, "detail", 2.4, "A term is missing, or does not belong.")
OMISSION = Slip("omission", _WRONG, "detail", 2.5, "A factor is missing, or does not belong.")
BRACKET = Slip("bracket", _WRONG, "sign", 2.6, "Brackets are missing.")
VALUES = Slip(
    "values", "wrong-value", "quantity", 3.6, "The formula is right, but its values are not.", is_edit=False
)
METHOD = Slip("method", _WRONG, "detail", 3.9, "The method is wrong, but has the right data.", is_edit=False)
UNKNOWN = Slip("formula", _WRONG, "formula", 4.4, "The formula is wrong.", is_edit=False)
UNWORKED = Slip(
    "value", "wrong-value", "formula", 3.0, "The value is wrong, and has no working.", is_edit=False
)


class Edit(NamedTuple):
    """One slip, made in an expression."""

    slip: Slip
    before: Expr
    """The part that is changed."""
    after: Expr
    """What that part becomes."""
    whole: Expr
    """The expression with the change made."""
    wordings: tuple[str, str]
    """`done` and `needed`, with {} for `before`."""

    @property
    def done(self) -> str:
        """The mistake, if the expression was right."""
        return self.wordings[0].format(to_text(self.before))

    def needed(self, written: Mapping[str, Expr]) -> str:
        """The mistake, if the edit puts the expression right. `written` is what stands for its symbols."""
        return self.wordings[1].format(to_text(substitute(self.before, written)))


@lru_cache(maxsize=2048)
def edits(expr: Expr) -> tuple[Edit, ...]:
    """Every way to make one slip in `expr`, the likeliest first."""
    found = [edit for edit in _throughout(expr) if edit.whole != expr]
    if sum(1 for _ in walk(expr)) <= _MOST_NODES:
        found += _anywhere(expr)
    return tuple(sorted(found, key=lambda edit: edit.slip.cost))


def _throughout(expr: Expr) -> Iterator[Edit]:
    """Slips that change the whole result, or every use of a function."""

    def edit(slip: Slip, whole: Expr, done: str, needed: str) -> Edit:
        return Edit(slip, expr, whole, whole, (done, needed))

    if isinstance(expr, Call) and expr.function == "sqrt":
        yield edit(
            ROOT, expr.arguments[0], "The square root was not taken.", "The square root does not belong."
        )
    used = {node.function for node in walk(expr) if isinstance(node, Call)}
    if used & (TRIGONOMETRIC | INVERSE_TRIGONOMETRIC):
        words = "The calculator was set to radians, not degrees."
        yield edit(RADIANS, _in_radians(expr), words, words)
    to_ln = "The natural logarithm (ln) was used in place of log₁₀."
    to_log = "log₁₀ was used in place of the natural logarithm (ln)."
    if "log10" in used:
        yield edit(LOG_BASE, _renamed(expr, {"log10": "ln"}), to_ln, to_log)
    if "ln" in used:
        yield edit(LOG_BASE, _renamed(expr, {"ln": "log10"}), to_log, to_ln)
    for one, other in _SWAPPED_FUNCTIONS:
        if used & {one, f"a{one}"}:
            whole = _renamed(expr, {one: other, f"a{one}": f"a{other}"})
            yield edit(
                FUNCTION, whole, *(f"{a} was used in place of {b}." for a, b in ((other, one), (one, other)))
            )
    if {"sin", "cos"} <= used:
        words = "sin and cos have changed places."
        yield edit(FUNCTION, _renamed(expr, {"sin": "cos", "cos": "sin"}), words, words)


def _in_radians(expr: Expr) -> Expr:
    expr = map_children(expr, _in_radians)
    if isinstance(expr, Call) and expr.function in TRIGONOMETRIC:
        return Call(expr.function, (Quotient(expr.arguments[0], _DEGREE),))
    is_inverse = isinstance(expr, Call) and expr.function in INVERSE_TRIGONOMETRIC
    return Product((expr, _DEGREE)) if is_inverse else expr


def _renamed(expr: Expr, functions: Mapping[str, str]) -> Expr:
    expr = map_children(expr, lambda child: _renamed(child, functions))
    if isinstance(expr, Call):
        return Call(functions.get(expr.function, expr.function), expr.arguments)
    return expr


def _anywhere(expr: Expr) -> Iterator[Edit]:
    for slip, before, after, done, needed in _at_top(expr):
        yield Edit(slip, before, after, after, (done, needed))
    inner = children(expr)
    for index, child in enumerate(inner[:1] if isinstance(expr, Power) else inner):
        for edit in _anywhere(child):
            yield edit._replace(whole=with_child(expr, index, edit.whole))


def _at_top(expr: Expr) -> Iterator[tuple[Slip, Expr, Expr, str, str]]:
    """Each slip in the outermost operation: the part at fault, the new expression, and its two wordings."""
    match expr:
        case Power(base, exponent):
            what = "square" if exponent == TWO else "power"
            yield (
                POWER,
                expr,
                base,
                f"The {what} in {{}} was left out.",
                f"The {what} in {{}} does not belong.",
            )
        case Call("sqrt", (inner,)):
            yield POWER, expr, inner, "The square root was not taken.", "The square root does not belong."
        case Call("sin" | "tan" as name, (angle,)) if any(isinstance(node, Neg) for node in walk(angle)):
            yield SIGN, expr, Call(name, (Neg(angle),)), *("The angle in {} has the wrong sign.",) * 2
        case Call("exp", (power,)):
            yield SIGN, expr, Call("exp", (Neg(power),)), *("The exponent in {} has the wrong sign.",) * 2
        case Product(factors):
            for index, factor in enumerate(factors):
                others = factors[:index] + factors[index + 1 :]
                rest = others[0] if len(others) == 1 else Product(others or (ONE,))
                slip = OMISSION if names(factor) else FACTOR
                yield slip, factor, rest, "The factor {} was left out.", "The factor {} does not belong here."
                wordings = "Multiply by {}; do not divide by it.", "Divide by {}; do not multiply by it."
                yield INVERTED, factor, Quotient(rest, factor), *wordings
                if isinstance(factor, Sum):
                    last = Sum((*factor.terms[:-1], Product((factor.terms[-1], rest))))
                    wordings = (
                        "Multiply the whole of {}: it needs brackets.",
                        "Do not multiply the whole of {}.",
                    )
                    yield BRACKET, factor, last, *wordings
        case Quotient(top, bottom):
            slip = OMISSION if names(bottom) else FACTOR
            yield slip, bottom, top, "The division by {} was left out.", "The division by {} does not belong."
            yield INVERTED, expr, Quotient(bottom, top), *("The fraction {} is upside down.",) * 2
            wordings = "Divide by {}; do not multiply by it.", "Multiply by {}; do not divide by it."
            yield INVERTED, bottom, Product((top, bottom)), *wordings
            if isinstance(bottom, Sum):
                loose = Sum((Quotient(top, bottom.terms[0]), *bottom.terms[1:]))
                wordings = (
                    "Divide by the whole of {}: it needs brackets.",
                    "Do not divide by the whole of {}.",
                )
                yield BRACKET, bottom, loose, *wordings
        case Sum(terms):
            # Last first: of a − b and b − a, which differ only by convention, the second term is blamed.
            for index, term in reversed(list(enumerate(terms))):
                before, after = terms[:index], terms[index + 1 :]
                size = unsigned(term)
                turned = Sum((*before, size if size is not term else Neg(term), *after))
                yield SIGN, size, turned, *("The term {} has the wrong sign.",) * 2
                rest = Sum(before + after)
                yield TERM, size, rest, "The term {} was left out.", "The term {} does not belong here."
