"""What may have gone into the calculator, where a sum is typed without the brackets that it needs."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from derive.expr.build import add, multiply
from derive.expr.tree import Call, Expr, Neg, Product, Quotient, Sum, children, unsigned, with_child

_MOST_GROUPINGS = 24


@lru_cache(maxsize=1024)
def regroupings(expr: Expr) -> tuple[Expr, ...]:
    """`expr` with a stroke or a function reaching further than was typed, or with an unwritten root."""
    once = list(islice(_regrouped(expr), _MOST_GROUPINGS))
    twice = (again for each in once for again in _regrouped(each))
    found = (*once, Call("sqrt", (expr,)), *islice(twice, _MOST_GROUPINGS))
    return tuple(dict.fromkeys(each for each in found if each != expr))


def _regrouped(expr: Expr) -> Iterator[Expr]:
    if isinstance(expr, Sum | Product):
        parts, join = children(expr), add if isinstance(expr, Sum) else multiply
        for at, part in enumerate(parts):
            before, after = parts[:at], parts[at + 1 :]
            inner = unsigned(part)
            if isinstance(inner, Quotient):
                top = Neg(inner.top) if inner is not part else inner.top
                below = join((inner.bottom, *after))
                if after:
                    yield join((*before, Quotient(top, below)))
                if before and isinstance(expr, Sum):
                    yield Quotient(join((*before, top)), below)
            elif isinstance(part, Call) and len(part.arguments) == 1 and after:
                yield join((*before, Call(part.function, (join((*part.arguments, *after)),))))
    elif isinstance(expr, Quotient) and isinstance(expr.top, Call) and len(expr.top.arguments) == 1:
        yield Call(expr.top.function, (Quotient(expr.top.arguments[0], expr.bottom),))
    for at, child in enumerate(children(expr)):
        yield from (with_child(expr, at, each) for each in _regrouped(child))
