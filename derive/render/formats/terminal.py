"""Plain Unicode text for the terminal, with fractions stacked."""

import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from msgspec import structs

from derive.expr.brackets import Binding, binding, is_numeric, needs_times
from derive.expr.text import SIGNS, to_text
from derive.expr.tree import (
    Call,
    Expr,
    Neg,
    Num,
    Power,
    Product,
    Quotient,
    Sum,
    Sym,
    map_children,
    walk,
)
from derive.render.formats.base import Markup, row_latex
from derive.render.maths.breaking import Equation
from derive.render.maths.parse import parse_maths
from derive.render.maths.write import as_unicode
from derive.render.prose_tree import Spans
from derive.render.tables import Fit, fit
from derive.solution import Line

_INDENT = "    "
_NO_BREAK = "\u00a0"
_VULGAR = {("1", "2"): "½", ("1", "3"): "⅓", ("2", "3"): "⅔", ("1", "4"): "¼", ("3", "4"): "¾"}
_UNDERSCORE = "\ue000"
"""Stands for _ in a name that is ready to print, and must not be split into subscripts again."""
_WHOLE = "\u2060"
"""Ends such a name, so that Re is not taken for R with a subscript. It takes no room."""
_HOLE = "□"
_NO_LIMIT = 10**6
_EMS_IN_A_COLUMN = 0.4


def columns_of(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    return len(text) + wide - text.count(_WHOLE) - sum(map(bool, map(unicodedata.combining, text)))


def _padded(text: str, width: int, right: bool = False) -> str:
    gap = " " * (width - columns_of(text))
    return gap + text if right else text + gap


class Box(NamedTuple):
    rows: tuple[str, ...]
    base: int = 0
    """The row that lines up with its neighbours."""

    @property
    def width(self) -> int:
        return max(map(columns_of, self.rows))


def _beside(*parts: Box | str) -> Box:
    boxes = [Box((part,)) if isinstance(part, str) else part for part in parts]
    above = max(box.base for box in boxes)
    height = above + max(len(box.rows) - box.base for box in boxes)
    rows = [""] * height
    for box in boxes:
        for index in range(height):
            own = index - above + box.base
            rows[index] += _padded(box.rows[own] if 0 <= own < len(box.rows) else "", box.width)
    return Box(tuple(rows), above)


def _bracketed(box: Box) -> Box:
    if len(box.rows) == 1:
        return _beside("(", box, ")")
    middle = len(box.rows) - 2
    left, right = Box(("⎛", *"⎜" * middle, "⎝"), box.base), Box(("⎞", *"⎟" * middle, "⎠"), box.base)
    return _beside(left, box, right)


def _box(expr: Expr, room: int) -> Box:
    if not any(isinstance(node, Quotient) for node in walk(expr)) and len(to_text(expr)) <= room:
        return Box((to_text(expr),))
    match expr:
        case Quotient(Num(top, ""), Num(bottom, "")) if (top, bottom) in _VULGAR:
            return Box((_VULGAR[top, bottom],))
        case Quotient():
            return _fraction(expr, room)
        case Sum() | Product():
            rows = _folded(expr, room)
            return Box(tuple(row for box in rows for row in box.rows), rows[0].base)
        case Neg():
            return _beside("−", _within(expr.operand, Binding.PRODUCT, room))
        case Power(Quotient() | Sum() | Product()):
            return _around(
                to_text(Power(Sym(_HOLE), expr.exponent)), _bracketed(_box(expr.base, room - 6)), True
            )
        case Power(Call(_, (inner,)) as call) | (Call(_, (inner,)) as call) if call.function != "abs":
            hollow = map_children(call, lambda _: Sum((Sym(_HOLE),)))
            shell = to_text(Power(hollow, expr.exponent) if isinstance(expr, Power) else hollow)
            return _around(shell.replace(f"({_HOLE})", _HOLE), _bracketed(_box(inner, room - 8)), False)
    return Box((to_text(expr),))


def _around(shell: str, box: Box, raised: bool) -> Box:
    before, _, after = shell.partition(_HOLE)
    return _beside(before, box, Box((after, *[""] * box.base), box.base) if raised else after)


def _within(expr: Expr, least: Binding, room: int) -> Box:
    return _box(expr, room) if binding(expr) >= least else _bracketed(_box(expr, room - 2))


def _fraction(expr: Quotient, room: int) -> Box:
    top, bottom = (
        [row for box in _folded(part, room - 2) for row in box.rows] for part in (expr.top, expr.bottom)
    )
    width = max(map(columns_of, top + bottom)) + 2
    centred = [" " * ((width - columns_of(row)) // 2) + row for row in top + bottom]
    return Box((*centred[: len(top)], "─" * width, *centred[len(top) :]), len(top))


def _pieces(expr: Expr, room: int) -> Iterator[Box]:
    """A sum's terms or a product's factors, each after the first with its operator."""
    if isinstance(expr, Sum):
        yield _within(expr.terms[0], Binding.SIGNED, room)
        for term in expr.terms[1:]:
            sign, size = (" − ", term.operand) if isinstance(term, Neg) else (" + ", term)
            yield _beside(sign, _within(size, Binding.PRODUCT, room - 3))
    elif isinstance(expr, Product):
        yield _within(expr.factors[0], Binding.PRODUCT, room)
        for left, right in zip(expr.factors, expr.factors[1:], strict=False):
            times = " × " if needs_times(left, right, is_numeric(expr)) else " "
            yield _beside(times, _within(right, Binding.PRODUCT, room - 3))
    else:
        yield _box(expr, room)


def _folded(expr: Expr, room: int) -> list[Box]:
    first, *rest = _pieces(expr, room)
    rows = [first]
    for piece in rest:
        if rows[-1].width + piece.width <= room:
            rows[-1] = _beside(rows[-1], piece)
        else:
            rows.append(piece)
    return rows


def _underlined(box: Box) -> Box:
    return Box((*box.rows, "═" * box.width), box.base)


def _styled(line: Line, styles: Mapping[str, str]) -> Line:
    shown = {
        name: Sym(as_unicode(parse_maths(latex)).replace("_", _UNDERSCORE) + _WHOLE)
        for name, latex in styles.items()
    }
    return structs.replace(line, maths=line.maths.substitute(shown))


def _laid_out(line: Line, room: int) -> list[Box]:
    *opening, left = _folded(line.maths.left, room)
    sides = list(zip(line.maths.signs, line.maths.sides[1:], strict=True))
    margin = " " * (left.width if left.width <= room // 4 else 2)
    rows, space = [*opening, left], room - len(margin) - 3
    whole = left.width + sum(_box(side, _NO_LIMIT).width + 3 for _, side in sides) <= room
    for index, (sign, side) in enumerate(sides):
        first, *more = _folded(side, space - 2)
        last = index == len(sides) - 1
        piece = _beside(f" {SIGNS[sign]} ", _underlined(first) if last and line.answer else first)
        if (whole or last or not index) and rows[-1].width + piece.width <= room:
            rows[-1] = _beside(rows[-1], piece)
        else:
            rows.append(_beside(margin, piece))
        rows += [_beside(margin + "    ", box) for box in more]
    return rows


class Terminal(Markup):
    """Here `room` is in columns."""

    folders = ("txt",)
    pictures = ""
    wrappers: ClassVar = {
        "emphasis": "%s",
        "strong": "%s",
        "code": "%s",
        "link": "%(words)s (%(address)s)",
        "break": "\n",
    }

    def __init__(self, width: int) -> None:
        self.room = width

    def text(self, text: str) -> str:
        return "".join(character if character.isprintable() else " " for character in text)

    def verbatim(self, text: str) -> str:
        return "\n".join(map(self.text, text.expandtabs(4).split("\n")))

    def maths(self, latex: str) -> str:
        text = as_unicode(parse_maths(latex))
        return text.replace(" ", _NO_BREAK) if len(text) < 30 else text

    def answer(self, latex: str) -> str:
        return f"{self.maths(latex)} ◂"

    def paragraph(self, spans: Spans, room: float) -> str:
        return "\n".join(
            textwrap.fill(line, max(int(room) - 8, 20)) for line in self.spans(spans).split("\n")
        )

    def equation(self, equation: Equation, note: Spans, number: int, room: float) -> str:
        left = as_unicode(parse_maths(equation.left))
        rows = [as_unicode(parse_maths(f"{row.sign} {row_latex(row)}")) for row in equation.rows]
        leads = [left, *[" " * columns_of(left)] * (len(rows) - 1)]
        return "\n".join(f"{_INDENT}{lead} {row}" for lead, row in zip(leads, rows, strict=True))

    def line(self, line: Line, styles: Mapping[str, str], note: Spans, room: float) -> str:
        space = max(int(room) - len(_INDENT), 24)
        boxes = _laid_out(_styled(line, styles), space)
        aside = "  ".join(filter(None, [self.spans(note), f"({line.number})" if line.number else ""]))
        if aside and boxes[-1].width + columns_of(aside) + 4 <= space:
            boxes[-1] = _beside(boxes[-1], _padded(aside, space - boxes[-1].width, right=True))
        elif aside:
            boxes.append(Box(tuple(_padded(row, space, right=True) for row in textwrap.wrap(aside, space))))
        gap = "\n\n" if any(box.base for box in boxes) else "\n"
        return gap.join("\n".join((_INDENT + row).rstrip() for row in box.rows) for box in boxes)

    def fits(
        self, headings: Sequence[Sequence[Spans]], rows: Sequence[Sequence[Spans]], room: float
    ) -> list[Fit]:
        return fit(headings, rows, room * _EMS_IN_A_COLUMN)

    def extras(
        self, columns: Sequence[Mapping[str, Any]], rows: Sequence[Sequence[str]]
    ) -> dict[str, object]:
        """The table's lines, with its columns lined up and the widest wrapped."""
        headings = ["\n".join(column["heading"]) for column in columns]
        cells = list(zip(headings, *rows, strict=True))
        widths = [max(columns_of(line) for cell in column for line in cell.split("\n")) for column in cells]
        least = [max([1, *(columns_of(w) for cell in column for w in _words(cell))]) for column in cells]
        while sum(widths) + 3 * len(widths) > self.room - 4:
            slack = [index for index, width in enumerate(widths) if width > least[index]]
            if not slack:
                break
            widths[max(slack, key=widths.__getitem__)] -= 1
        right = [column["numeric"] for column in columns]
        lines = [_table_row(row, widths, right) for row in (headings, *rows)]
        return {"lines": lines, "rule": "─" * (sum(widths) + 3 * len(widths) - 3)}

    def finished(self, page: str) -> str:
        return page.replace(_NO_BREAK, " ").replace(_UNDERSCORE, "_").replace(_WHOLE, "")


def _words(cell: str) -> list[str]:
    return cell.replace("\n", " ").split(" ")


def _table_row(cells: Iterable[str], widths: list[int], right: list[bool]) -> str:
    parts: list[Box | str] = []
    for cell, width, flush in zip(cells, widths, right, strict=True):
        lines = [row for line in cell.split("\n") for row in textwrap.wrap(line, max(width, 1))] or [""]
        parts += Box(tuple(_padded(line, width, flush) for line in lines)), "   "
    return "\n".join(row.rstrip() for row in _beside(*parts).rows)
