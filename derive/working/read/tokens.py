"""Flat text to rows of tokens."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate

from msgspec import Struct, structs

from derive.expr.names import GREEK
from derive.units import FROM_SUPERSCRIPTS, parse_unit
from derive.working.read import flat
from derive.working.read.flat import ACCENT, ALIGN, CLOSE, OPEN
from derive.working.read.spelling import respelled
from derive.working.read.units import Found, reciprocal_at, unit_at
from derive.working.read.vocabulary import (
    CODE_FUNCTIONS,
    FUNCTIONS,
    LIST_FUNCTIONS,
    MULTIPLES,
    SMALL_WORDS,
    is_word,
)


class Token(Struct):
    kind: str
    """number, unit, name, word, function, operator, power, relation, open, close, stop, arrow or other."""
    text: str
    """In one spelling."""
    line: int
    source: str = ""
    """As written, with the space before it."""
    space: int = 0
    """How much space stands before it: 0, 1, 2, or 3 for a wide gap."""
    mode: str = flat.PLAIN
    unit: Found | None = None
    letters: "tuple[Token, ...]" = ()
    """The same text as symbols, where a unit could be that too."""
    doubtful: bool = False
    """It may mean something else, as after a LaTeX command that is not known."""
    remark: str = ""
    """The words straight after this number, in lower case."""
    tens: int = 0
    """The power of ten of the word that goes with this number: 6 for `1.2 million`."""


STARTS = frozenset({"number", "vulgar", "name", "phrase", "function", "open"})
"""The kinds that can begin an operand."""


class Row(Struct):
    line: int
    text: str
    tokens: list[Token]
    column: int = 0


_GREEK = "α-ωΑ-Ω"
_LETTER = f"A-Za-z{_GREEK}"
_RELATION = re.compile("[=≈≃≅<>≤≥]")
_BRACED = rf"[{OPEN}{{](?:[^{OPEN}{CLOSE}{{}}]|[{OPEN}{{][^{OPEN}{CLOSE}{{}}]*[{CLOSE}}}]){{1,40}}[{CLOSE}}}]"
_SUBSCRIPT = (
    rf"\s?_\s?{_BRACED}|_\([\w, ]{{1,20}}\)|_?[⊥∥⊕⊙](?![\w(]| [\d(])|_∞|[₀-₉ₐ-ₜᵢ-ᵪ]+(?:[,.][₀-₉ₐ-ₜᵢ-ᵪ]+)*"
    rf"|_(?:[{_GREEK}]|[A-Z]+(?![a-z])\d*|[A-Za-z]?[a-z\d]+)(?:,(?:[a-z\d]{{1,4}}|[ER][dk])(?![A-Za-z\d_]|[.'(]\w))*"
)
_SCRIPTS = rf"(?:'+(?!s\b)|{_SUBSCRIPT})"
_AXIS = r"(?:[xyXY](?<![a-eg-u]\d.)(?![\w(.]|\ [\w(]))"
"""The x of `T1x`."""
_NAMES = "|".join(sorted(FUNCTIONS, key=len, reverse=True))
_SPELLED = "|".join(GREEK)
_TOKEN = re.compile(
    rf"""(?P<ordinal>\d+(?:\^{OPEN})?(?:st|nd|rd|th)\b{CLOSE}?)
    | (?P<number>(?:\d{{1,3}}(?:\ \d{{3}})+(?:[.,]\d+|(?!\d))
        |\d+\.(?=\s?[×*/]|\s?x\s?10)|(?<=\()\d+\.(?=\))|\d+(?:[.,]\d+)*|(?:(?<![\w)])|(?<=\dx))\.\d+)
        (?:[eE][-+]?\d{{1,3}}(?![\d.]\d|\d))?)
    | (?P<dot>(?<=π)\.(?=\d)
        |(?<=[\w)'])\.(?=[{_GREEK}(√]|[A-Za-z](?![A-Za-z]{{2}}|\.[a-z]\b)|sin|cos|tan|log))
    | (?P<ratio>(?<=\d)[:~](?=\d))
    | (?P<spaced>(?<=[\d)]\ )[:.](?=\ [\d(]))
    | (?P<sense>[↑↓←↺↻⟲⟳↶↷]|→(?=\)?\s*$)|\([CT]\)(?=\s*(?:$|[.,;])))
    | (?P<vulgar>[¼-¾⅐-⅞])
    | (?P<restated>i\.\s?e\b\.?,?|(?:say|approx(?:imately)?)\b\.?)
    | (?P<function>(?i:{_NAMES})(?![A-Za-z]{{2}}|[a-wyzA-Z]\b(?<![ABC]))
        |(?:sin|cos|tan)(?={_SPELLED}|[abu]\b)|[√∛])
    | (?P<initials>(?:[A-Z]\.){{1,3}}[A-Z]\b\.?)
    | (?P<wrapped>\([{_LETTER}]{ACCENT}?{_SCRIPTS}*\d*\)(?:{_SUBSCRIPT}|(?<=N1\))60))
    | (?P<name>[ħℏ∂](?:(?<=∂)\s?[{_LETTER}])?{_SCRIPTS}*|(?:[ΔΣ∑]\s?(?=[{_GREEK}]|[A-Za-z](?![a-z]{{3}})))?
        (?:(?!π)[{_GREEK}]{ACCENT}?'*(?:(?!{_NAMES})[a-z]{{1,4}}(?![a-z_]))?|π
        |[b-df-hj-np-zA-Z]{{1,3}}(?=(?:sin|cos|tan)(?:[abux]?(?![a-z])|{_SPELLED}))
        |[A-Za-z](?:(?!sin|cos|tan)[A-Za-z]|(?<=[a-z])[a-z])*{ACCENT}?)
        (?:'*\d{{1,2}}(?:(?<=1),[23](?=\ ?=))?(?![\d.]\d|\d)(?<!π\d){_AXIS}?|,[xyz](?=\ ?=)(?<=[a-z]{{2}},.))?
        {_SCRIPTS}*(?:(?<=')[a-z]{{1,2}}\d?\b)?)
    | (?P<unknown><(?!=)[^-<>=\s,;][^<>=\s,;]{{0,30}}>)
    | (?P<arrow>=+>|-+>|<=>|[⇒→⟹⟶∴⇔⟺➔➜])
    | (?P<relation>(?!<-+\ [A-Za-z])(?:<=|>=|=<|!=|~=|=~|:=|==?|[≈≃≅~≤≥≠<>≡≒≙≜]))
    | (?P<power>[⁻⁺]?[⁰¹²³⁴-⁹]+(?:[·˙.][⁰¹²³⁴-⁹]+)?)
    | (?P<stop>\.{{2,}}|//(?=[\s{flat.WRAP}]*$)|^\s*//|:-(?![\d.(])|-{{2,}}(?![\d(])
        |[,;:&\#∵…―✓✔✗✘•⇌{flat.CELL}]
        |(?:\.|
        ![!?]*+(?!\s*[-=+*/])
        |(?:(?<=[\w)\]])|(?<=[\w)\]]\ ))\?[!?]*+(?!\s*[-=+*/])|<-+(?=\ [A-Za-z]))
        (?=[\s{flat.WRAP}]|$|[A-Z][a-z]))
    | (?P<operator>\*\*|\+/-|[-+*/×·÷^±_∫|✕✖⨯∑%°∠])
    | (?P<open>[(\[{{{OPEN}⌈⌊⟨])
    | (?P<close>[)\]}}{CLOSE}⌉⌋⟩])
    | (?P<base>[₀-₉]+|ₑ)
    | (?P<foreign>[^\W\d_]+)
    | (?P<other>.)""",
    re.VERBOSE,
)
_SPACE = re.compile(rf"[\s{flat.WRAP}{flat.QUESTION}{flat.PART}{flat.DOUBT}]*")
_SPELLINGS = (
    dict.fromkeys(("*", "·", "✕", "✖", "⨯"), "×")
    | dict.fromkeys(("==", ":=", "≡", "≙", "≜"), "=")
    | dict.fromkeys(("≃", "≅", "~", "~=", "=~", "≒"), "≈")
    | {"**": "^", "÷": "/", "+/-": "±", "≤": "<=", "=<": "<=", "≥": ">=", "≠": "!=", ":-": ":"}
    | {"√": "sqrt", "∛": "cbrt"}
)
_MODES = re.compile(f"([{flat.MATHS}{flat.UPRIGHT}{flat.PLAIN}])")
_HYPHENATED = re.compile(r"(?:-[A-Za-z]{3,}|'[a-z]{1,2}\b|[^\W\d_α-ωΑ-Ω⁰¹²³⁴-⁹])+")
_BESIDE = re.compile(r"\s*[=×*/^+]")
_BRACKETED_UNIT = re.compile(r"[(\[]\s*")
_NUMBERED_LABEL = re.compile(r"[A-Za-z]{3} \d+ $")
_AFTER_DEGREES = re.compile(r"° ?(?:\d+' ?)?[\d.]+$")
_MULTIPLE = re.compile(rf" ?({'|'.join(MULTIPLES)})s?(?!\w)")
_SPECIES = re.compile(rf"\[((?:[A-Z][A-Za-z]*\d?|[()]|\s?[_^]{_BRACED})+(?:\d?[-+])?)\]((?:{_SUBSCRIPT})?)")
_TYPESET_FIRST = re.compile(rf"[ΔΣ∑]?+\s?[{_GREEK}]{ACCENT}?'*(?=[a-z](?![a-z]{{2}}))|[xX](?=[A-Za-z]?\d+$)")
"""Typeset, γz and x2 are products: a subscript would have been set as one."""
_CONTRACTION = re.compile(r"[A-Za-z]+n't|(?:I|[Ww]e|[Yy]ou)'(?:m|ve|d|ll|re)")
_FEET = re.compile(r"'{1,2}(?!\w)")


def rows(text: str) -> Iterator[Row]:
    line, mode = 1, flat.PLAIN
    for piece in re.split(f"([\n{flat.ROW}])", respelled(text)):
        if piece in ("\n", flat.ROW):
            line += piece == "\n"
            continue
        bare = modes = ""
        for run in _MODES.split(piece):
            if _MODES.match(run):
                mode = run
                continue
            # A change of font parts two Latin letters, as in m/s ĵ.
            if run and bare and modes[-1] != mode and re.fullmatch("[A-Za-z]{2}", bare[-1] + run[0]):
                run = " " + run
            bare, modes = bare + run, modes + mode * len(run)
        for column, start, end in _columns(bare):
            text = bare[start:end].replace(ALIGN, "\t")
            tokens = [_moved(token, line) for token in _scanned(text, modes[start:end])]
            yield Row(tokens[0].line if tokens else line, text, tokens, column)
            line += text.count(flat.WRAP)


@lru_cache(maxsize=4096)
def _scanned(text: str, modes: str) -> tuple[Token, ...]:
    """The tokens of one row, with its lines counted from 0. The scripts of a class share many rows."""
    return tuple(_Scanner(text, modes, 0).tokens(0, len(text)))


def _moved(token: Token, lines: int) -> Token:
    """A copy of the token, that many lines further on."""
    letters = token.letters and tuple(_moved(letter, lines) for letter in token.letters)
    return structs.replace(token, line=token.line + lines, letters=letters)


def _columns(row: str) -> list[tuple[int, int, int]]:
    """The number, start and end of each working in a row that may hold several side by side."""
    cells = row.split(ALIGN)
    bare = [cell.strip(f" \t{flat.WRAP}") for cell in cells]
    starts = [0, *accumulate(len(cell) + 1 for cell in cells)]
    found: list[tuple[int, int]] = []
    for index, cell in enumerate(bare):
        goes_on = index % 2 == 1 and cell[:1] in ("+", "-") and not bare[index - 1]
        if not (goes_on or _RELATION.search(cell)):
            continue
        if not found:
            found.append((index // 2, 0))
        elif (first := _first_cell(bare, index)) is not None:
            found.append((max(index // 2, found[-1][0] + 1), starts[first]))
    ends = [*(start for _, start in found[1:]), len(row)]
    return [(column, start, end) for (column, start), end in zip(found or [(0, 0)], ends, strict=True)]


def _first_cell(cells: list[str], index: int) -> int | None:
    """Where the working starts whose sign is in the cell at `index`. None if it is no new one."""
    before = cells[index - 1]
    if _RELATION.match(before[-1:]):
        return None
    if not _RELATION.match(cells[index]):
        return index
    # The cell before holds the left side, unless it has a sign or is the right side of one.
    is_taken = _RELATION.search(before) or (index > 1 and _RELATION.match(cells[index - 2][-1:]))
    return None if before and is_taken else index - 1


def source(tokens: list[Token]) -> str:
    return flat.readable("".join(token.source for token in tokens))


def has_symbols(tokens: list[Token]) -> bool:
    """Whether any is a name, other than π or an x that may stand for ×."""
    return any(token.kind == "name" and token.text not in ("x", "X", "π", "pi") for token in tokens)


def _usual_form(kind: str, text: str) -> tuple[str, str]:
    """The kind and the one spelling of a token whose meaning does not depend on its neighbours."""
    match kind:
        case "function":
            return kind, FUNCTIONS.get(text.lower(), text)
        case "power":
            return kind, re.sub("[·˙]", ".", text.translate(FROM_SUPERSCRIPTS))
        case "wrapped" | "initials":
            return "name", re.sub(r"[(.]", "", text).replace(")", "_")
        case "vulgar":
            return kind, unicodedata.normalize("NFKC", text).replace("⁄", "/")
        case "base":
            return "name" if text == "ₑ" else "number", unicodedata.normalize("NFKC", text)
        case "sense":
            return "word", "sense"
        case "unknown":
            return "other", text
        case "ordinal" | "foreign":
            return "word", text
    return ("word", "at") if text == "@" else (kind, text)


class _Scanner:
    def __init__(self, text: str, modes: str, line: int) -> None:
        self.text, self.modes, self.line = text, modes, line
        self.has_units = False
        """Whether the present side has had a unit."""

    def tokens(self, position: int, stop: int, *, units: bool = True) -> Iterator[Token]:
        previous = Token("stop", "", 0)
        while (start := _SPACE.match(self.text, position).end()) < stop:  # type: ignore[union-attr]
            gap = self.text[position:start].replace(flat.DOUBT, "")
            self.line += gap.count(flat.WRAP)
            token = Token("", "", self.line, mode=self.modes[start], doubtful=len(gap) < start - position)
            widest = 3 if token.mode == flat.PLAIN else 1
            token.space = 3 if "\t" in gap else 2 if flat.WRAP in gap else min(len(gap), widest)
            end = self.unit(token, start, previous) if units else 0
            end = end or self.other(token, start, stop, previous)
            token.source = self.text[position:end]
            self.line += self.text.count(flat.WRAP, start, end)
            position, previous = end, token
            self.has_units = token.kind == "unit" or (self.has_units and token.kind != "relation")
            yield token

    def is_upright(self, position: int) -> bool:
        return self.modes[position] == flat.UPRIGHT

    def unit(self, token: Token, start: int, previous: Token) -> int:
        """Makes `token` the unit that starts here, and gives its end. 0 if none does."""
        if previous.kind in ("number", "close", "power", "vulgar") or previous.text == "π":
            is_number = previous.kind == "number" or self.text.startswith("/°", start)
            found = self.unit_of_number(token, start) if is_number else None
            found = found or self.named_unit(token, start, previous)
        else:
            found = self.lone_unit(start, previous)
        if found:
            token.kind, token.text, token.unit = "unit", found.unit.text, found
        return found.end if found else 0

    def unit_of_number(self, token: Token, start: int) -> Found | None:
        """The marks for feet and inches, and `/day`."""
        marks = None if token.space else _FEET.match(self.text, start)
        if marks and not _AFTER_DEGREES.search(self.text, max(start - 14, 0), start):
            return Found(parse_unit("ft" if marks[0] == "'" else "in"), marks.end(), ())
        return reciprocal_at(self.text, start, is_apart=token.space > 0)

    def named_unit(self, token: Token, start: int, previous: Token) -> Found | None:
        is_square = self.text[start] == "["
        bracket = (
            _BRACKETED_UNIT.match(self.text, start)
            if (token.space or is_square) and previous.kind != "close"
            else None
        )
        found = unit_at(self.text, bracket.end() if bracket else start, self.is_upright)
        if found and bracket:
            is_closed = self.text[found.end : found.end + 1] in (")", "]")
            return (
                found._replace(end=found.end + 1)
                if is_closed and (is_square or found.letters[:1] in ((), ("m",)))
                else None
            )
        if found and found.letters:
            if found.letters == ("d",) and (token.mode != flat.PLAIN or not token.space):
                return None
            token.letters = tuple(
                _Scanner(self.text, self.modes, self.line).tokens(start, found.end, units=False)
            )
            token.letters[0].space = token.space
        return found

    def lone_unit(self, start: int, previous: Token) -> Found | None:
        """An upright unit with no number, below or above the line in a side that has other units."""
        if previous.text not in (OPEN, "/", "×", "(") or not (
            self.is_upright(start) or self.text[start] in "μ°"
        ):
            return None
        is_script = previous.text == OPEN and self.text[max(start - 2, 0)] in "_^"
        is_word = re.match("[a-z]{4}", self.text[start : start + 4])  # As in "molar mass".
        found = None if is_script or is_word else unit_at(self.text, start, self.is_upright)
        is_sure = found and not found.letters and self.is_upright(found.end - 1)
        return found if is_sure or (self.has_units and self.is_upright(start)) else None

    def other(self, token: Token, start: int, stop: int, previous: Token) -> int:
        after_operand = previous.kind in ("number", "close", "unit", "power")
        if (
            self.text[start] in "xX"
            and after_operand
            and re.match(r"[\d(]|\.\d|[sct][ioa][ns]", self.text[start + 1 : start + 4])
        ) or (self.modes[start] != flat.PLAIN and re.match(r"j\d", self.text[start : start + 2])):
            token.kind, token.text = "name", self.text[start]
            return start + 1
        if (species := _SPECIES.match(self.text, start, stop)) and (
            self.is_upright(start + 1) or re.search("[-+]", species[1])
        ):
            token.kind, token.text = "name", f"c_{species[1]}{species[2]}"  # [H₃O⁺] is one symbol.
            return species.end()
        match = _TOKEN.match(self.text, start, stop)
        assert match and match.lastgroup
        kind, text, end = match.lastgroup, match[0], match.end()
        if kind == "name" and _CONTRACTION.fullmatch(text):
            kind = "word"
        elif kind == "name":
            kind, end = self.letters(text, start, end, previous)
            text = self.text[start:end]
        elif kind == "number" and (multiple := _MULTIPLE.match(self.text, end, stop)):
            token.tens, end = MULTIPLES[multiple[1]], multiple.end()
        elif kind == "dot":
            kind, text = ("stop", ".") if previous.kind == "word" else ("operator", "×")
        elif kind == "spaced":
            token.doubtful = True
            kind, text = self.spaced(text, start)
        elif text == "|" and self.is_lone_bar(start):
            kind = "stop"
        else:
            kind, text = _usual_form(kind, text)
        token.kind, token.text = kind, _SPELLINGS.get(text, text)
        return end

    def spaced(self, text: str, start: int) -> tuple[str, str]:
        """A spaced : or . divides or multiplies, on the Continent; but either may be punctuation."""
        if "=" in self.text[max(start - 60, 0) : start]:
            return "operator", {":": "/", ".": "×"}[text]
        is_label = text == "." or _NUMBERED_LABEL.search(self.text, max(start - 9, 0), start)
        return "stop" if is_label else "ratio", text

    def is_lone_bar(self, start: int) -> bool:
        """A bar with no partner parts two statements."""
        return self.text[start + 1 : start + 2] == " " and bool(
            self.text.count("|", max(start - 200, 0), start + 200) % 2
        )

    def letters(self, text: str, start: int, end: int, previous: Token) -> tuple[str, int]:
        """Whether these letters are a word or a name, and where they end."""
        if self.modes[start] == flat.MATHS and (first := _TYPESET_FIRST.match(text)):
            return "name", start + first.end()
        if not (text.isascii() and text.isalpha()):
            return "name", end
        is_call = text.lower() in CODE_FUNCTIONS and self.text[end : end + 1] == "("
        if is_call or (text.lower() in LIST_FUNCTIONS and re.match(r"\s?[({]", self.text[end : end + 2])):
            return "function", end
        word_end = self.word_end(text, start, end, previous)
        return ("word", word_end) if word_end else ("name", end)

    def word_end(self, text: str, start: int, end: int, previous: Token) -> int:
        """Where the word that starts with these Latin letters ends. 0 if they are no word."""
        beside = previous.kind in ("operator", "relation") or bool(_BESIDE.match(self.text, end))
        if self.modes[start] == flat.MATHS:
            return end * is_word(text, in_maths=True, beside_sign=beside)
        joined = _HYPHENATED.match(self.text, end)
        is_factor = (
            len(text) < 4
            and start > 0
            and self.text[start - 1].isdigit()
            and text not in SMALL_WORDS - {"as", "at"}
        )
        is_factor |= (
            len(text) == 2 and text.istitle() and bool(re.match(r"\([\d.]+\)", self.text[end : end + 12]))
        )
        if not is_factor and is_word(text, in_maths=False, beside_sign=beside):
            return joined.end() if joined else end
        rest = joined[0].lstrip("-") if joined else ""
        if (
            joined
            and not re.search("sin|cos|tan", rest[:6])
            and rest not in FUNCTIONS
            and (joined[0][0] != "-" or is_word(rest, in_maths=False, beside_sign=False))
        ):
            return joined.end()
        is_article = text in ("a", "A", "I") and not beside and self.starts_phrase(end)
        return end * (is_article or self.is_between_spans(text, start, end))

    def starts_phrase(self, end: int) -> bool:
        following = re.match(r" ([a-z]{2,})\b", self.text[end : end + 20])
        return bool(following and following[1] not in (*FUNCTIONS, "and", "is", "at"))

    def is_between_spans(self, text: str, start: int, end: int) -> bool:
        """Between two spans of maths even one letter is a word, as "y" is in Spanish."""
        around = self.modes[max(start - 2, 0)] + self.modes[start] + self.modes[end + 1 : end + 2]
        return (
            around[1] == flat.PLAIN
            and around.count(flat.PLAIN) == len(around) - 2
            and text.islower()
            and text != "x"
        )
