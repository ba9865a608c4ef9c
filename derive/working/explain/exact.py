"""Exact values, such as √3/2, π/6 and 4/5, which stand for one number and have one source."""

from math import gcd
from typing import TypeGuard

from derive.expr.tree import (
    PI,
    Call,
    Expr,
    Num,
    Product,
    Quotient,
    factors_by_level,
    map_children,
    unsigned,
)
from derive.working.explain.rules import number_of


def with_exact_values(expr: Expr) -> Expr:
    """`expr` with each exact value as one decimal number."""
    expr = map_children(expr, with_exact_values)
    if not isinstance(expr, Quotient):
        return expr
    *others, top = expr.top.factors if isinstance(expr.top, Product) else [expr.top]
    bottom = expr.bottom
    if top == PI and others and _is_small(others[-1]):
        top = Product((others.pop(), top))
    elif not (top == PI or _is_surd(top) or (_is_small(top) and top != Num("1"))):
        return expr
    if not (_is_small(bottom) or _is_surd(bottom)):
        return expr
    value = Num(f"{number_of(Quotient(top, bottom)):.6g}")
    return Product((*others, value)) if others else value


def is_exact(expr: Expr) -> bool:
    """Whether it is a fraction in its lowest terms, or a simple multiple of π or of a surd."""
    factors = list(factors_by_level(unsigned(expr)))
    whole = [(int(each.digits), is_below) for each, is_below in factors if _is_whole(each)]
    others = [each for each, _ in factors if not _is_whole(each)]
    is_fraction = len(whole) == 2 and whole[0][1] != whole[1][1] and gcd(whole[0][0], whole[1][0]) == 1
    if len(others) == 1 and (others[0] == PI or _is_surd(others[0])):
        return is_fraction or len(whole) < 2
    return is_fraction and not others


def _is_whole(expr: Expr) -> TypeGuard[Num]:
    return isinstance(expr, Num) and not expr.unit and expr.digits.isdigit()


def _is_small(expr: Expr) -> bool:
    return _is_whole(expr) and 0 < int(expr.digits) <= 13


def _is_surd(expr: Expr) -> bool:
    return isinstance(expr, Call) and expr.function == "sqrt" and _is_whole(expr.arguments[0])
