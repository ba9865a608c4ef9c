"""Passages to statements: labels, chains of sides, and the words that lead up to them."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import dropwhile, takewhile

from msgspec import structs

from derive.expr.tree import Num, names
from derive.working import rules
from derive.working.model import Lead, Mention, Side, Statement, Table
from derive.working.read.annotations import note_remarks, with_annotations
from derive.working.read.context import Context, normalised
from derive.working.read.cursor import Cursor, Unreadable
from derive.working.read.flat import CELL, MATHS
from derive.working.read.labels import Opening, label_of, opening, words_before
from derive.working.read.mentions import mentions_in
from derive.working.read.numerals import number
from derive.working.read.prose import (
    is_prose,
    is_quantity,
    with_gaps_as_stops,
    with_next_label_apart,
    with_phrases,
    with_restatements,
    without_asides,
)
from derive.working.read.rows import Passage
from derive.working.read.sides import or_negative, read_side, with_other_readings
from derive.working.read.spoken import with_counted_nouns, with_signs
from derive.working.read.tables import as_statement, has_relation, has_result, read_table
from derive.working.read.tokens import Token, source
from derive.working.read.vocabulary import (
    APPROXIMATES,
    ASSUMES,
    FAILS,
    FOLLOWS,
    JOINS,
    MEASURES,
    NUMBERED,
    OPERATIONS,
    REQUIRES,
    SENSES,
    SMALL_WORDS,
)

_APPLIED = re.compile(r"\w+\([\d.]+\)(?!$)")
_LONGEST_TABLE_ROW = 400
_MOST_MENTIONED = 200
_LONGEST_LABEL = 8
"""More words than this before a statement are a sentence."""
_LONGEST_CHAIN = 60
"""A longer one is cut into several, as each link looks back along its chain."""


@dataclass
class _Draft:
    statement: Statement
    sides: list[Side] = field(default_factory=list)

    @property
    def is_finished(self) -> bool:
        return bool(self.sides) and self.sides[-1].number is not None


class Reader:
    """Takes passages in order. `items` gives what they held."""

    def __init__(
        self, evidence: frozenset[str], doubtful_lines: frozenset[int], symbols: Collection[str]
    ) -> None:
        self.found: list[_Draft | Table] = []
        self.context, self.doubtful_lines = Context(evidence, symbols), doubtful_lines
        self.symbols = symbols
        self.question = self.part = self.column = 0
        self.mentioned: list[Num] = []
        self.mentions: list[Mention] = []
        self.prose: list[Token] = []
        """The passage before, if it held no statement."""
        self.words = 0
        """Of prose, since the last statement."""
        self.last_word = ""
        """That of the passage before, if it broke off in the midst of a sentence."""
        self.is_supposing = False
        """The sentence so far only sets conditions, as in `if a = 1, b = 2`."""
        self.table: list[list[Token]] = []
        self.open: dict[int, list[_Draft]] = {}
        """By column, the last two chains, which a line starting with = may continue."""

    def items(self) -> tuple[Statement | Table, ...]:
        self.close_table()
        return tuple(
            structs.replace(item.statement, sides=tuple(item.sides)) if isinstance(item, _Draft) else item
            for item in self.found
            if not isinstance(item, _Draft) or item.sides
        )

    def add(self, passage: Passage) -> None:
        if not passage.is_table_row or passage.start:
            self.close_table()
        if passage.start == "question":
            self.question, self.part, self.mentioned = self.question + 1, 0, []
            self.context = Context(self.context.evidence, self.symbols)
        if passage.start:
            self.last_word = ""
            self.part += passage.start == "part"
            self.open, self.prose = {}, []
        self.column = passage.column
        if passage.is_table_row and self.add_table_row(passage.tokens):
            return
        note_remarks(passage.tokens)
        tokens, asides = without_asides(with_annotations(passage.tokens, self.context))
        before = len(self.found)
        self.sentence(tokens, is_aside=False)
        self.last_word = tokens[-1].text if tokens and tokens[-1].kind == "word" else ""
        is_one_chain, prose = len(self.found) <= before + 1, self.prose
        for aside in asides:
            # Among several statements, it is not known which one a `(< 2 m)` goes on from.
            if is_one_chain or not aside or aside[0].kind != "relation":
                self.sentence(aside, is_aside=True)
        self.prose = prose if _ends_in_a_label(prose) else self.prose

    def add_table_row(self, tokens: list[Token]) -> bool:
        """False if the row holds working that has yet to be read."""
        if stated := as_statement(tokens):
            self.sentence(stated, is_aside=False)
            self.table += [tokens] if self.table else []
            return True
        if len(tokens) >= _LONGEST_TABLE_ROW:
            return False
        holds_working = has_relation(tokens) if self.table else has_result(tokens)
        if self.table or not holds_working:
            self.table.append(tokens)
        return not holds_working

    def close_table(self) -> None:
        rows, self.table = self.table, []
        if table := rows and read_table(rows, self.context, self.question, self.part):
            self.found.append(table)
        elif rows:
            self.sentence(without_asides(rows[0])[0], is_aside=False)

    def sentence(self, tokens: list[Token], *, is_aside: bool) -> None:
        tokens = with_restatements(with_counted_nouns(with_signs(tokens)))
        cuts = [index for index, token in enumerate(tokens) if token.kind == "relation"]
        if not cuts:
            if is_aside or not self.stated_in_words(tokens):
                self.mention(tokens)
                if tokens and not is_aside:
                    self.prose, self.open = tokens, {0: self.open.get(0, [])}
            return
        self.note_symbols(tokens)
        first = self.prepared(tokens[: cuts[0]], is_last=False)
        self.is_supposing = self.last_word in ASSUMES
        draft = self.continued(first, tokens[cuts[0] + 1 :]) or self.begin(first, tokens[cuts[0]], is_aside)
        for cut, end in zip(cuts, [*cuts[1:], len(tokens)], strict=True):
            following = tokens[end] if end < len(tokens) else None
            segment = self.prepared(tokens[cut + 1 : end], is_last=not following)
            if following and not (tokens[cut].space or following.space):
                segment = with_next_label_apart(segment)
            draft = self.link(draft, tokens[cut], segment, following, is_aside)

    def link(
        self, draft: _Draft, sign: Token, segment: list[Token], following: Token | None, is_aside: bool
    ) -> _Draft:
        """Takes what stands between `sign` and the `following` one. Gives the chain that goes on."""
        head = list(takewhile(lambda token: not is_prose(token), segment))
        rest = segment[len(head) :]
        if following and not rest and _is_condition(draft, head):
            self.extend(draft, head, sign.text, [])
            label = f"{draft.statement.label} = {draft.sides[0].text}"
            return self.draft(Opening(label, label_of(label), worded=True), "", following.line)
        if head := [] if _starts_phrase(head, rest) else head:
            self.extend(draft, head, sign.text, rest)
        if len(draft.sides) >= _LONGEST_CHAIN:
            last, draft = draft.sides[-1], self.draft(Opening("", ""), "", sign.line)
            draft.sides = [structs.replace(last, sign="")]
        if head or any(token.kind != "word" and is_prose(token) for token in rest[:-1]):
            if following and rest:
                return self.begin(rest, following, is_aside)
        elif (following or draft.sides) and _is_garbled(rest):
            trouble = f"`{rest[0].source.strip()}` makes no sense where it stands"
            draft.sides.append(Side(source(rest), rest[0].line, (), sign.text, trouble))
            return draft
        self.mention(rest)
        self.prose = rest if not following and _ends_in_a_label(rest) else self.prose
        return draft

    def prepared(self, tokens: list[Token], *, is_last: bool) -> list[Token]:
        tokens = with_phrases(tokens, self.context)
        return with_gaps_as_stops(tokens, is_last=is_last)

    def note_symbols(self, tokens: list[Token]) -> None:
        """So that `xy` is a product wherever x and y stand alone. A letter after a number may be a unit."""
        for index, token in enumerate(tokens):
            before, following = tokens[index - 1], tokens[(index + 1) % len(tokens)]
            is_times = token.text in "xX" and following.kind not in ("operator", "power", "relation", "close")
            may_be_unit = (
                token.space and before.kind in ("number", "close", "power") and following.kind != "operator"
            )
            if token.kind == "name" and len(token.text) == 1 and not is_times and not (index and may_be_unit):
                self.context.add(normalised(token.text))
        # In `0.87 A = 0.64 B` there are only multiples of letters, so A is no ampere.
        letters = {
            token.text for token in tokens if token.kind != "number" and token.text not in ("+", "-", "=")
        }
        if (
            len(letters) > 1
            and tokens[0].kind == "number"
            and all(len(t) == 1 and t.isupper() for t in letters)
        ):
            for letter in sorted(letters):
                self.context.add(letter)

    def continued(self, first: list[Token], rest: list[Token]) -> _Draft | None:
        """The chain that a line starting with its sign goes on with."""
        if any(token.kind not in ("arrow", "stop") and token.text.lower() not in FOLLOWS for token in first):
            return None
        chains = next((self.open[at] for at in range(self.column, -1, -1) if self.open.get(at)), None)
        if any(token.text == CELL for token in first) or not chains:
            return None
        last = chains[-1]
        is_a_note = (
            last.is_finished and len(last.sides) == 1 and not (last.sides[0].unit.parts and is_quantity(rest))
        )
        if (
            is_a_note
            and not self.prose
            and chains[0].statement.name not in ("", last.statement.name)
            and not chains[0].is_finished
        ):
            last = chains[0]  # A value was noted in the midst of the chain.
        self.context.subject = last.statement.name
        return None if self.prose and last.is_finished else last

    def begin(self, tokens: list[Token], sign: Token, is_aside: bool) -> _Draft:
        # A cell such as `< 0.001` says nothing of the cell before it.
        is_own_cell = tokens and tokens[-1].text == CELL and sign.text not in ("=", "≈")
        found = Opening("", "") if is_own_cell else opening(tokens, self.context)
        self.mention(tokens[: len(tokens) - len(found.side)])
        chains = self.open.get(self.column, [])
        lead = self.lead(tokens)
        goes_on = self.is_supposing and not lead and not any(token.text in (".", ";") for token in tokens)
        self.is_supposing = goes_on or lead == "assumes"
        lead = "assumes" if goes_on and "and" in words_before(tokens) else lead
        self.prose = tokens if _has_sentence(tokens) else self.prose
        draft = self.draft(found, lead, found.line or sign.line)
        if words_before(tokens) & REQUIRES:
            draft.statement = structs.replace(draft.statement, denied=True)
        if is_aside:
            self.open[self.column] = chains
        if found.side:
            side = self.side(found.side, "=" if found.name else "", doubtful=found.doubtful)
            if found.unnumbered:
                others = read_side(found.unnumbered, self.context).readings
                side = with_other_readings(side, others, rules.NUMBERED_LABEL)
            draft.sides.append(or_negative(side, rules.DASH) if found.after_dash else side)
        return draft

    def draft(self, found: Opening, lead: Lead, line: int) -> _Draft:
        statement = Statement(
            line=line,
            label=found.label,
            name=self.context.add(found.name) if found.name else "",
            worded=found.worded,
            sides=(),
            lead=lead,
            question=self.question,
            part=self.part,
            after_prose=bool(self.prose),
            words=self.words,
            column=self.column,
            mentioned=tuple(self.mentioned),
        )
        self.mentioned, self.prose, self.words, self.context.subject = [], [], 0, statement.name
        self.found.append(draft := _Draft(statement))
        self.open[self.column] = [*self.open.get(self.column, [])[-1:], draft]
        return draft

    def lead(self, tokens: list[Token]) -> Lead:
        own = words_before(tokens)
        if own & ASSUMES and not own & {"so", "hence", "gives", "therefore", "get"}:
            return "assumes"
        if own & FOLLOWS == {"or"}:
            return "or"
        if own & FOLLOWS or any(token.kind == "arrow" for token in tokens):
            return "follows"
        before = {token.text.lower() for token in self.prose if token.kind == "word"}
        if any(word.startswith(APPROXIMATES) for word in before):
            return "assumes"
        return "follows" if before & (FOLLOWS - {"or", "then"} | {"answer"}) and len(before) < 8 else ""

    def extend(self, draft: _Draft, tokens: list[Token], sign: str, rest: list[Token]) -> None:
        """Adds a side to the chain. `rest` is the prose after it."""
        tokens = _without_stray_end(tokens, rest)
        remark = next((token.remark for token in reversed(tokens) if token.kind == "number"), "")
        statement, before = draft.statement, draft.sides[-1] if draft.sides else None
        sign = "≈" if sign == "=" and remark.startswith(("say", "approx")) else sign
        # A total may run on to its share, as in `100 kN = 50 kN per bolt`.
        is_share = bool(before and before.number and {"per", "each"} & set(remark.split()[:3]))
        side = self.side(
            tokens,
            sign if before or statement.name or sign != "=" else "",
            doubtful=is_share or self.is_unsure(draft, tokens, sign, rest),
            is_result=bool(before and any(not names(reading.expr) for reading in before.readings)),
        )
        words = {
            *takewhile(lambda word: word not in JOINS - {"is"}, remark.split()[:3]),
            *statement.label.lower().split(),
        }
        is_size = side.number and not side.number.digits.startswith("-")
        self.is_supposing &= not (statement.name and before)
        draft.sides.append(or_negative(side, rules.SENSE) if is_size and words & SENSES else side)
        if FAILS.match(remark) and any(each.sign not in ("", "=", "≈") for each in draft.sides):
            draft.statement = structs.replace(statement, denied=True)

    def is_unsure(self, draft: _Draft, tokens: list[Token], sign: str, rest: list[Token]) -> bool:
        """Whether the words round a side leave its end, or its meaning, in doubt."""
        word = rest[0].text.lower() if rest and rest[0].kind == "word" else ""
        nouns = {word, *(token.text for token in tokens if token.kind == "noun")}
        if nouns & (OPERATIONS | MEASURES) or (word == "of" and tokens[-1].text == "%"):
            return True
        if sign in "<>" and any(not side.readings for side in draft.sides):
            return True  # After a side that breaks off, a < or > may be a bracket.
        # In `c = 10 phi`, the symbol may start the next statement.
        is_pair = [token.kind for token in tokens] == ["number", "name"] and not draft.sides
        return (
            is_pair and tokens[1].space > 0 and tokens[1].mode != MATHS and tokens[1].text not in self.context
        )

    def side(
        self, tokens: list[Token], sign: str, *, doubtful: bool = False, is_result: bool = False
    ) -> Side:
        doubtful |= any(token.line in self.doubtful_lines for token in tokens)
        side = read_side(tokens, self.context, sign, doubtful=doubtful, is_result=is_result)
        for name in names(side.expr) if side.readings else ():
            self.context.add(name)
            if name not in self.context.functions:
                self.context.multiplied.update(
                    t for t in _APPLIED.findall(side.text) if t.startswith(name[0])
                )
        return side

    def stated_in_words(self, tokens: list[Token]) -> bool:
        """`Answer: 99.5 kN/m`, `The thrust is 99.5 kN/m.`, or the quantity alone."""
        if len(tokens) < 16 and tokens[-1:] and tokens[-1].kind == "stop":
            tokens = list(dropwhile(is_prose, tokens[::-1]))[::-1]
        value = list(takewhile(lambda token: not is_prose(token), tokens[::-1]))[::-1]
        before = tokens[: len(tokens) - len(value)]
        if (
            len(before) > 12
            or not is_quantity(value)
            or (value[-1].kind != "unit" and "." not in value[-1].text)
        ):
            return False
        if (
            before
            and before[-1].text.lower() not in (":", "is", "ans", "answer")
            and before[-1].kind != "arrow"
        ):
            return False
        found = opening(before[:-1], self.context) if before else Opening("", "")
        draft = self.draft(Opening("", "") if found.side else found, self.lead(before), value[0].line)
        self.mention(before)
        self.mention(value, is_stated=True)
        draft.sides.append(self.side(value, "=" if draft.statement.name else ""))
        self.open = {}
        return True

    def mention(self, tokens: list[Token], *, is_stated: bool = False) -> None:
        """Notes the quantities in prose. `is_stated`: a statement has been made of them already."""
        kinds = [token.kind for token in tokens]
        self.words += kinds.count("word")
        if "number" not in kinds:
            return
        self.mentions += () if is_stated else mentions_in(tokens, self.context)
        cursor = Cursor(tokens, self.context, {})
        while cursor.position < len(tokens) and len(self.mentioned) <= _MOST_MENTIONED:
            before, token = cursor.peek(-1), cursor.take()
            if token.kind != "number":
                continue
            try:
                found = number(cursor, token)
            except Unreadable:
                continue
            unit = cursor.peek().text if cursor.peek().kind == "unit" else ""
            is_a_count = before.text.lower() in NUMBERED or cursor.peek().text.lower() in ("mark", "marks")
            if isinstance(found, Num) and (unit or not is_a_count):
                self.mentioned.append(Num(found.digits, unit))


def _has_sentence(tokens: list[Token]) -> bool:
    """Whether more than a label leads up to a statement: many words, or a clause of its own."""
    words = [index for index, token in enumerate(tokens) if token.kind == "word"]
    comma = max((index for index, token in enumerate(tokens) if token.text == ","), default=0)
    return len(words) > _LONGEST_LABEL or sum(index < comma for index in words) > 2


def _ends_in_a_label(rest: list[Token]) -> bool:
    """Whether the words after a chain start something new, whose = may be on the next line."""
    return bool(rest) and rest[-1].kind != "stop" and any(token.kind == "arrow" for token in rest[:-1])


def _is_garbled(side: list[Token]) -> bool:
    """Whether a side that starts with words goes on to numbers."""
    return any(token.kind == "number" for token in side) and not is_prose(side[-1])


def _starts_phrase(head: list[Token], rest: list[Token]) -> bool:
    """Whether a lone letter is only the start of words, as in `= B horizon`."""
    kinds = [token.kind for token in (*head, *rest[:1])]
    return kinds == ["name", "word"] and len(head) == 1 and rest[0].text.lower() not in SMALL_WORDS


def _without_stray_end(tokens: list[Token], rest: list[Token]) -> list[Token]:
    """Without a dash or bracket that belongs to the prose round the side."""
    while len(tokens) > 1 and rest and tokens[-1].text in ("-", "(", "["):
        tokens = tokens[:-1]
    is_stray = (
        len(tokens) > 1
        and tokens[-1].text in (")", "]", "}")
        and not any(token.kind == "open" for token in tokens)
    )
    return tokens[:-1] if is_stray else tokens


def _is_condition(draft: _Draft, value: list[Token]) -> bool:
    """Whether `value` is the 4 m of `σ at r = 4 m = …`."""
    words = draft.statement.label.lower().split()
    return (
        len(words) > 2
        and words[-2] in ("at", "for", "when", "with")
        and not draft.sides
        and is_quantity(value)
    )
