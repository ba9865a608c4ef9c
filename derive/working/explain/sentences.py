"""What the words round a value say of it: that it is someone else's, or is told before it is worked out."""

import re
from collections.abc import Iterable, Sequence

from derive.expr.names import GREEK
from derive.numeric import is_fair_copy
from derive.working.explain.lines import DIGITS, Line
from derive.working.read.vocabulary import word_set

_OTHERS = re.compile(
    r"\b(?:(?:correct|actual|real|right|true|given|expected|(?:but|however,?|know) the) (?:answer|value)"
    r"|(?:text)?book|answer key|the back|solutions|\w+'s answer"
    r"|according to|(?:supposed?|meant) to|should(?: be| get|\W*$)|say(?:s|ing))",
    re.IGNORECASE,
)
_MINE = re.compile(r"\b(?:I|my|me)\b(?! (?:am|was|know|should))", re.IGNORECASE)
_WORD = re.compile(r"(?<![\\\w{[/])(?:[A-Za-z]+|\d+)(?![\w=])")
_LEADING_ON = word_set(
    """so then thus hence therefore now and the is are of we get got gives giving
    answer ans final finally result"""
)
_LONGEST_ROW = 2000


def locate(lines: Iterable[Line], rows: Sequence[str]) -> None:
    """Finds where each line ends in its row, and whether it is quoted. `lines` are in the order written."""
    ends: dict[int, int] = {}
    for line in lines:
        row, start = rows[line.last_row - 1][:_LONGEST_ROW], ends.get(line.last_row, 0)
        texts = (line.last_text, *(each.lstrip("0") for each in DIGITS.findall(line.last_text)))
        found = (at for each in texts if (at := _find(each, row, start)) >= 0)
        line.column = next(found, start)
        ends[line.last_row] = line.column + 1
        line.words = _words_round(line, row)
        line.is_quoted = bool(line.results) and not line.forms and _is_quoted(row[: line.column])


def _words_round(line: Line, row: str) -> frozenset[str]:
    """The words of its row, but for its maths and those that only lead to a result."""
    for statement in line.statements:
        symbol = [] if statement.worded else statement.label.split()[-1:]
        for text in (*(side.text.strip() for side in statement.sides[::-1]), *symbol):
            row = row.replace(text.partition("(")[0] if text == statement.label else text, " ", 1)
    words = frozenset(word.lower() for word in _WORD.findall(row) if word not in GREEK) - _LEADING_ON
    # A letter or a number tells cases apart only among words, as in "at B".
    return words if any(len(word) > 1 and word.isalpha() for word in words) else frozenset()


def _find(text: str, row: str, start: int) -> int:
    """Where `text` stands in `row`, and not as the end of a longer number. -1 if nowhere."""
    at = row.find(text, start)
    while at > 0 and row[at - 1] in "0123456789.":
        at = row.find(text, at + 1)
    return at


def _is_quoted(before: str) -> bool:
    """Whether the last word in a sentence, on who found a value, is that someone else did."""
    sentence = re.split(r"[.?!] ", before)[-1]
    others = [each.end() for each in _OTHERS.finditer(sentence)]
    return bool(others) and not _MINE.search(sentence, others[-1])


def without_quotes(lines: list[Line]) -> list[Line]:
    """An answer that is quoted to set beside the student's own is not theirs."""
    if any(not line.is_quoted and (line.forms or line.results[0].unit.parts) for line in lines):
        return [line for line in lines if not line.is_quoted]
    return lines


def announcements_last(lines: list[Line]) -> list[Line]:
    """A result that is told before it is worked out is moved to after its working."""

    def place(at: int) -> float:
        line = lines[at]
        if line.place != "prose" or line.forms:
            return at
        worked = (
            other
            for other, each in enumerate(lines)
            if each.numeric
            and any(is_fair_copy(result.number, line.results[0].digits) for result in each.results)
        )
        return max(at, next(worked, at) + 0.5)

    return [lines[at] for at in sorted(range(len(lines)), key=place)]
