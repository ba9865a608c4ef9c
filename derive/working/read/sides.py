"""Every honest reading of one side of a chain, each with its rules and its cost."""

import re
from collections.abc import Iterator
from itertools import pairwise

from msgspec import structs

from derive import limits
from derive.expr.tree import Expr, Neg, Sum, free_names, terms_of
from derive.units import ONE, SCALE_ZEROS, Unit
from derive.working import rules
from derive.working.measures import dimension_of
from derive.working.model import Reading, Side, Span
from derive.working.read.context import Context, normalised
from derive.working.read.cursor import Cursor, Question, Unreadable
from derive.working.read.flat import CLOSE, OPEN, PLAIN, UPRIGHT, readable
from derive.working.read.grammar import Parser
from derive.working.read.tokens import Token, source
from derive.working.read.units import unit_at
from derive.working.read.vocabulary import SPOKEN_POWERS
from derive.working.rules import Rule

_RARE_UNITS = dict.fromkeys("HFCTS", "electrical units") | {"M": "moles", "amu": "moles"}
_BASIS = re.compile(r"(?:per|in an?|an?|each|every) ")
_JUNK = frozenset('.\\$"`')
_RECENT: dict[object, Side] = {}
_MOST_RECENT = 8192
_MOST_PARSES = 24
_MOST_LEVELS = 80
"""Each quotient and power may deepen the tree, and what walks it is recursive."""
_MOST_TOKENS = limits.EXPRESSION_CHARACTERS // 4


def read_side(
    tokens: list[Token], context: Context, sign: str = "=", *, doubtful: bool = False, is_result: bool = False
) -> Side:
    """`is_result`: it follows plain numbers, so a last letter that is no known symbol is likely a unit."""
    # The scripts of a class share many sides. One with no letters means the same whatever the symbols in use.
    has_letters = any(token.letters or token.kind in ("name", "phrase") for token in tokens)
    written = [(t.kind, t.text, t.source, t.space, t.mode, t.line, t.doubtful, t.remark) for t in tokens]
    key = (*written, sign, doubtful, is_result, context.evidence, has_letters and context.state)
    if len(_RECENT) > _MOST_RECENT:
        _RECENT.clear()
    return _RECENT.get(key) or _RECENT.setdefault(key, _side(tokens, context, sign, doubtful, is_result))


def _side(tokens: list[Token], context: Context, sign: str, doubtful: bool, is_result: bool) -> Side:
    text, line = source(tokens), tokens[0].line
    maths = [token for token in tokens if token.kind != "noun"] or tokens
    if sign and _is_plainly_a_measure(maths, context, is_result):
        maths[-1] = structs.replace(maths[-1], mode=UPRIGHT)  # As surely a unit as one that is set as such.
    maths = [part for token in maths for part in _unless_rare(token, context)]
    levels = sum(token.text in ("/", "^") or token.kind == "power" for token in maths)
    if len(maths) > _MOST_TOKENS or levels > _MOST_LEVELS:
        return Side(text, line, (), sign, "it is too long")
    readings, trouble, is_unsure = _readings(maths, context, text, is_result)
    for mended in () if readings else _mended(maths):
        others = _readings(mended, context, text, is_result)[0]
        readings, is_unsure = (*readings, *(each for each in others if each not in readings)), True
    return Side(
        text,
        line,
        readings,
        sign,
        "" if readings else trouble,
        doubtful or is_unsure or _is_doubtful(tokens),
        _nouns(tokens, maths),
    )


def _is_plainly_a_measure(tokens: list[Token], context: Context, is_result: bool) -> bool:
    """Whether the letter after a lone number is its unit, though it is a symbol too or is rare as a unit."""
    *number, last = tokens
    if not (last.unit and last.mode == PLAIN and is_lone_number(number)):
        return False
    if last.text in context:
        return is_result
    return last.text in _RARE_UNITS and len(number[-1].text.partition(".")[2]) > 1


def _mended(tokens: list[Token]) -> Iterator[list[Token]]:
    """What a typed side that cannot be read may have been meant as, with one fault put right."""
    yield from _with_brackets_paired(tokens)
    if any(token.mode != PLAIN for token in tokens):
        return
    junk = [at for at, token in enumerate(tokens) if token.kind == "other" and token.text in _JUNK]
    if len(junk) == 1 < len(tokens):
        yield tokens[: junk[0]] + tokens[junk[0] + 1 :]
    # A result with a broken unit, as in `15.1 m/^2`, is still its number.
    at = next((at for at, token in enumerate(tokens) if token.kind == "unit"), 0)
    if is_lone_number(tokens[:at]) and len(tokens) < at + 7 and not any(t.space for t in tokens[at + 1 :]):
        yield tokens[:at]


def _with_brackets_paired(tokens: list[Token]) -> Iterator[list[Token]]:
    """Where one bracket has no partner: with its partner at the end of the side, and without it."""
    opened, stray = [], []
    for index, token in enumerate(tokens):
        if token.kind == "open":
            opened.append(index)
        elif token.kind == "close" and opened:
            opened.pop()
        elif token.kind == "close":
            stray.append(index)
    if len(lone := opened + stray) != 1 or len(tokens) < 3 or tokens[lone[0]].text in (OPEN, CLOSE):
        return
    end = len(tokens) - (tokens[-1].kind == "unit")
    if opened:
        yield [*tokens[:end], Token("close", ")", tokens[-1].line), *tokens[end:]]
    else:
        yield [Token("open", "(", tokens[0].line), *tokens]
    yield tokens[: lone[0]] + tokens[lone[0] + 1 :]


def _is_doubtful(tokens: list[Token]) -> bool:
    units = {token.text for token in tokens if token.kind == "unit"}
    is_any_ton = "t" in units and bool(units & {"lb", "kip"})
    is_any_ms = any(unit.endswith("g/ms") for unit in units)  # A viscosity, or a flow in milliseconds.
    # In `3 m squared`, the 3 may be squared too.
    is_spoken = any(token.unit and token.source.endswith(tuple(SPOKEN_POWERS)) for token in tokens)
    return is_any_ton or is_any_ms or is_spoken or any(token.doubtful for token in tokens)


def _nouns(tokens: list[Token], maths: list[Token]) -> tuple[str, ...]:
    """See `Side.nouns`. A rare unit typed as a plain letter may be some other, and counts as an empty one."""
    has_basis = any(_BASIS.match(token.remark) for token in tokens[-2:])
    has_rare = any(
        token.kind == "unit" and token.text in _RARE_UNITS and token.mode != UPRIGHT for token in maths
    )
    # Among other units, ms may be metres times seconds.
    has_rare |= any(t.unit and len(t.unit.unit.parts) > 1 and "ms" in dict(t.unit.unit.parts) for t in maths)
    return tuple(token.text for token in tokens if token.kind == "noun") + ("",) * (has_basis or has_rare)


def _readings(
    tokens: list[Token], context: Context, text: str, is_result: bool
) -> tuple[tuple[Reading, ...], str, bool]:
    """The readings, the cheapest first; why there is none; and whether the plain one is doubtful."""
    readings: dict[tuple[Expr, Unit], Reading] = {}
    trouble, doubtful = "", False
    pending: list[dict[Question, int]] = [{}]
    for departures in pending:
        parser = Parser(tokens, context, departures)
        try:
            reading = _parse(parser, text, is_result)
        except Unreadable as error:
            trouble = trouble or str(error)
        else:
            doubtful |= parser.doubtful and not readings
            readings.setdefault((reading.expr, reading.unit), reading)
        pending += [other for other in _other_ways(parser) if other not in pending]
        del pending[_MOST_PARSES:]
    return (
        tuple(sorted(readings.values(), key=lambda reading: reading.cost)),
        "" if readings else trouble,
        doubtful,
    )


def _unless_rare(token: Token, context: Context) -> tuple[Token, ...]:
    """H, F, C, T, S and M are far more often symbols, so each is a unit only among units of its own kind."""
    needs = _RARE_UNITS.get(token.text) if token.letters and token.mode != UPRIGHT else None
    return token.letters if needs and needs not in context.evidence else (token,)


def with_other_readings(side: Side, others: tuple[Reading, ...], rule: Rule) -> Side:
    """The side with further readings, each of which uses `rule` too."""
    dearer = (structs.replace(reading, rules=(*reading.rules, rule)) for reading in others)
    return structs.replace(side, readings=tuple(sorted((*side.readings, *dearer), key=lambda r: r.cost)))


def or_negative(side: Side, rule: Rule) -> Side:
    """The side, and by `rule` also the side with a minus sign before it."""

    def negated(reading: Reading) -> Reading:
        first, *rest = terms_of(reading.expr)
        return structs.replace(reading, expr=Sum((Neg(first), *rest)) if rest else Neg(first))

    return with_other_readings(side, tuple(map(negated, side.readings)), rule)


def _other_ways(cursor: Cursor) -> Iterator[dict[Question, int]]:
    for question, count in cursor.asked.items():
        if question not in cursor.departures:
            yield from (cursor.departures | {question: answer} for answer in range(1, count))


def _parse(parser: Parser, text: str, is_result: bool) -> Reading:
    parser.tokens = _without_unknown_unit(_without_remark(parser.tokens, parser), parser, is_result)
    parser.tokens = _without_basis(parser.tokens, parser)
    unit, last = ONE, parser.tokens[-1]
    if last.unit and _is_unit_of_whole(parser):
        unit, parser.tokens = last.unit.unit, parser.tokens[:-1]
    expr = parser.whole()
    used = tuple(parser.rules.values())
    # Letters that are units of things which cannot be added are more likely symbols, as in `4s + 2t`.
    if any(token.letters for token in parser.tokens) and not free_names(expr) and dimension_of(expr) is None:
        used += (rules.UNLIKE_UNITS,)
    # The °C of `(9/5)°C + 32` stands for a number of them.
    parser.doubtful |= any(
        one.kind == "close" and other.text in SCALE_ZEROS for one, other in pairwise(parser.tokens)
    )
    return Reading(expr, unit, used, tuple(_spans(parser, text)))


def _spans(cursor: Cursor, text: str) -> Iterator[Span]:
    position = 0
    for digits, first, last in cursor.numbers:
        start = _place_of(readable(first.source), text, position)
        if start >= 0:
            tail = readable(last.source).rstrip(")")
            position = start + len(readable(first.source))
            if last is not first:
                position = _end_of_number(text, position, tail)
            yield Span(digits, first.line, start, position)


def _place_of(written: str, text: str, position: int) -> int:
    """Where `written` next stands as a number of its own: not in a name, an exponent or a longer number."""
    while (start := text.find(written, position)) >= 0:
        before, after = text[start - 1 : start], text[start + len(written) : start + len(written) + 1]
        if not (before.isdigit() or before in ("_", ".", "^") or after.isdecimal()):
            return start
        position = start + 1
    return -1


def _end_of_number(text: str, position: int, tail: str) -> int:
    """Of one that takes several tokens. `tail` is the last of them, or is empty if that closes a power."""
    if not tail:
        position = text.find("^", position) + 1 or position
        while text[position : position + 1] in tuple("(-+0123456789"):
            position += 1
        return position + (text[position : position + 1] == ")" and "^(" in text[position - 6 : position])
    found = text.find(tail, position + (text[position:].lstrip(" ×x·*")[:2] == "10") * 4)
    return found + len(tail) if found >= 0 else position


def _is_unit_of_whole(parser: Parser) -> bool:
    """In `3 × 4 m` the unit may belong to the 4 or to the 12."""
    *rest, last = parser.tokens
    if not rest or rest[-1].kind in ("operator", "open") or parser.is_symbols(len(rest)):
        return False
    if is_lone_number(rest):
        return True
    if last.text == "°" and any(token.kind == "function" or token.text == "∠" for token in rest):
        return rest[-1].kind == "close"
    others = [token.text for token in rest if token.unit]
    if last.text in others or set(others) - {"°", "%"}:
        return rest[-1].text in (")", "]", CLOSE) and not parser.uses(rules.UNIT_OF_LAST_NUMBER)
    return last.text != "%" or not parser.uses(
        rules.UNIT_OF_LAST_NUMBER, rest[-1].kind == "number" and rest[-1].text != "100"
    )


def is_lone_number(tokens: list[Token]) -> bool:
    """Whether the tokens are one number, with or without a sign or a power of ten."""
    tokens = tokens[1:] if tokens and tokens[0].text in ("+", "-") else tokens
    if not tokens or tokens[0].kind != "number" or len(tokens) > 8:
        return False
    rest = "".join(token.text for token in tokens[1:])
    return not rest or (
        rest[0] in "×x" and rest[1:3] == "10" and not rest[3:].strip(f"^{OPEN}{CLOSE}()-+0123456789")
    )


def _without_unknown_unit(tokens: list[Token], cursor: Cursor, is_result: bool) -> list[Token]:
    """The M of `0.04 M` is left out, and the v of `1.5 v` becomes volts."""
    last = tokens[-1]
    if last.kind != "name" or not last.text.isalpha() or not is_lone_number(tokens[:-1]):
        return tokens
    if not last.text.isascii() or normalised(last.text) in cursor.context:
        return tokens
    if last.text in tuple("jnvw") and last.mode == PLAIN and (found := unit_at(last.text.upper(), 0)):
        is_unit = cursor.uses(rules.UNKNOWN_UNIT, is_result or (last.space > 0 and "." in tokens[-2].text))
        unit = structs.replace(last, kind="unit", text=found.unit.text, unit=found)
        return [*tokens[:-1], unit] if is_unit else tokens
    return tokens[:-1] if last.space and cursor.uses(rules.UNKNOWN_UNIT, is_result) else tokens


def _without_remark(tokens: list[Token], cursor: Cursor) -> list[Token]:
    """A last bracket set apart, as in `0.69 (69%)`, may be a remark and not a factor."""
    if tokens[-1].text not in (")", "]"):
        return tokens
    start = opening_of(tokens, len(tokens) - 1)
    if start < 1 or not tokens[start].space or tokens[start - 1].kind not in ("number", "unit", "name"):
        return tokens
    before = tokens[start - 1]
    is_reference = len(tokens) - start == 3 and tokens[start + 1].text.isdigit()
    if before.text in ("x", "X") or (before.kind == "name" and not is_reference):
        return tokens
    is_sum = any(token.kind == "function" or token.text == OPEN for token in tokens[start:])
    kinds = {token.unit.unit.dimension for token in tokens[start - 1 :] if token.unit}
    likely = before.kind == "unit" and not before.letters and start <= 3 and len(kinds) == 1
    return tokens[:start] if not is_sum and cursor.uses(rules.REMARK, likely) else tokens


def _without_basis(tokens: list[Token], cursor: Cursor) -> list[Token]:
    """In `8 L/100 km` and `21 blows/30 cm`, the part after the stroke may only say what is counted."""
    kinds = [token.kind for token in tokens] if len(tokens) == 5 and tokens[2].text == "/" else []
    is_a_rate = kinds == ["number", "unit", "operator", "number", "unit"] and tokens[3].text.endswith("0")
    return tokens[:2] if is_a_rate and cursor.uses(rules.BASIS_OF_A_RATE) else tokens


def opening_of(tokens: list[Token], closing: int) -> int:
    """The index of the bracket that the one at `closing` closes, or -1."""
    depth = 0
    for index in range(closing, -1, -1):
        depth += (tokens[index].kind == "close") - (tokens[index].kind == "open")
        if not depth:
            return index
    return -1
