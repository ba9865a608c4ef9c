"""Read written working, and say which lines are wrong and why. docs/checking.md tells how it decides."""

from pathlib import Path

from derive.working.explain import (
    Explanation,
    Fault,
    Finding,
    Key,
    Likeness,
    Line,
    Quantity,
    Source,
    Tables,
    explain_working,
    is_same,
    is_same_symbol,
    likeness,
    mistakes_in,
)
from derive.working.judge import check_working
from derive.working.model import (
    DEFAULT_SLACK,
    Entry,
    Mention,
    Reading,
    Report,
    Side,
    Span,
    Statement,
    Table,
    Verdict,
    Working,
    symbol_key,
)
from derive.working.read import equation_readings, parse_working, read_working
from derive.working.read.definitions import expanded as with_macros_expanded
from derive.working.read.siunitx import with_typed_units
from derive.working.read.units import unit_at
from derive.working.rules import Rule
from derive.working.slips import FACTOR, METHOD, MISREAD, SKIPPED, UNCONVERTED, UNKNOWN, UNWORKED, Size
from derive.working.typeset import as_read

__all__ = [
    "DEFAULT_SLACK",
    "FACTOR",
    "METHOD",
    "MISREAD",
    "SKIPPED",
    "UNCONVERTED",
    "UNKNOWN",
    "UNWORKED",
    "Entry",
    "Explanation",
    "Fault",
    "Finding",
    "Key",
    "Likeness",
    "Line",
    "Mention",
    "Quantity",
    "Reading",
    "Report",
    "Rule",
    "Side",
    "Size",
    "Source",
    "Span",
    "Statement",
    "Table",
    "Tables",
    "Verdict",
    "Working",
    "as_read",
    "check_file",
    "check_text",
    "check_working",
    "equation_readings",
    "explain_working",
    "is_same",
    "is_same_symbol",
    "likeness",
    "mistakes_in",
    "parse_working",
    "read_working",
    "symbol_key",
    "unit_at",
    "with_macros_expanded",
    "with_typed_units",
]


def check_text(text: str, *, slack: float = DEFAULT_SLACK) -> Report:
    return check_working(parse_working(text), slack=slack)


def check_file(path: Path, *, slack: float = DEFAULT_SLACK) -> Report:
    return check_working(read_working(path), slack=slack)
