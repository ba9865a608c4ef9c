"""Tokens to an expression. Where notation is ambiguous, the parser asks which rule this reading uses.

sum      = term {("+" | "-" | "±") term} ["|" limits]
term     = run {("×" | "/") run}
run      = {"+" | "-" | "±"} factor {factor}
factor   = operand {exponent} [unit] {exponent} ["∠" run]
exponent = "^" ["-"] operand | "²"
operand  = number | name ["(" argument ")"] | unit | call | integral | "|" sum "|" | bracket
call     = function [base] [exponent] (bracket | factor)
integral = "∫" [limits] sum "d" name
bracket  = "(" sum {"," sum} ")" [limits | "_" operand]
limits   = "_" operand exponent
"""

import re
from itertools import pairwise

from derive import limits
from derive.expr.build import product_of, sum_of
from derive.expr.tree import (
    ONE,
    PI,
    TRIGONOMETRIC,
    Call,
    Expr,
    Neg,
    Num,
    Power,
    Product,
    Quotient,
    Sum,
    Sym,
    children,
    names,
    substitute,
    unsigned,
    walk,
)
from derive.working import rules
from derive.working.angles import in_degrees
from derive.working.measures import is_whole_arithmetic, operands
from derive.working.model import AXES, IMAGINARY
from derive.working.read import functions, numerals
from derive.working.read.context import normalised
from derive.working.read.cursor import END, Cursor, Unreadable
from derive.working.read.flat import CLOSE, MATHS, OPEN, UPRIGHT
from derive.working.read.tokens import STARTS, Token, has_symbols

_DERIVATIVE = re.compile(rf"{OPEN}[d∂]([^{OPEN}{CLOSE}+×-]{{0,12}}){CLOSE}/{OPEN}[d∂]([^\W\d]){CLOSE}{CLOSE}")
_USUAL_UNITS = frozenset("mNsgt")
"""After a number and a space, these are units even where they are symbols too."""
_FRACTION = re.compile(r"([1235])/(?!\1)[234]|1/\d\.\d+")
"""Those that are usual as exponents."""


class Parser(Cursor):
    """Each method takes the tokens of the rule that it is named for, and gives their expression."""

    depth = 0
    bars = 0
    slash: Token | None = None
    """The stroke of the last term read, if that term was one typed quotient."""

    def whole(self) -> Expr:
        expr = self.sum()
        if self.peek() is not END:
            raise self.stuck()
        return expr

    def sum(self) -> Expr:
        terms, joints = [self.term()], []
        slashes = [self.slash]
        while sign := self.accept("+", "-", "±"):
            joints.append(self.peek(-1))
            term = self.term()
            is_margin = sign == "±" and isinstance(term, Num) and isinstance(terms[-1], Num)
            if is_margin and self.uses(rules.MARGIN):
                continue
            if _is_percentage(term) and not any(map(_is_percentage, walk(Sum(tuple(terms))))):
                term = Product((sum_of(terms), term)) if self.uses(rules.PERCENTAGE_OF_IT) else term
            terms.append(Neg(term) if self.is_minus(sign) else term)
            slashes.append(self.slash)
        whole = (joints and self.as_one_fraction(terms, slashes, joints)) or sum_of(terms)
        if self.is_limit_bar():
            self.position += 2
            self.doubtful |= len(terms) > 1  # The bar may be for the last term only.
            return self.subscripted(whole)
        return whole

    def as_one_fraction(
        self, terms: list[Expr], slashes: list[Token | None], joints: list[Token]
    ) -> Expr | None:
        """`1-sin30/1+sin30` and `a+b / c+d` are fractions typed without their brackets."""
        if len(divided := [(at, slash) for at, slash in enumerate(slashes) if slash]) != 1:
            return None
        ((at, slash),) = divided
        term = terms[at]
        quotient = unsigned(term)
        assert isinstance(quotient, Quotient)
        over_one = quotient.bottom == ONE and at < len(terms) - 1
        is_parallel = at < len(terms) - 1 and quotient.bottom in children(quotient.top)  # 2×3/2+3
        if over_one or is_parallel or (slash.space and not any(joint.space for joint in joints)):
            is_meant = self.uses(rules.BRACKETS_LEFT_OUT, over_one)
        else:
            is_long = any(len(number.digits) > 2 for number in operands(quotient.bottom))
            is_meant = is_long and not is_whole_arithmetic(sum_of(terms)) and self.uses(rules.BRACKETS_UNSEEN)
        top = [*terms[:at], quotient.top if quotient is term else Neg(quotient.top)]
        return Quotient(sum_of(top), sum_of([quotient.bottom, *terms[at + 1 :]])) if is_meant else None

    def is_limit_bar(self) -> bool:
        return self.peek().text == "|" and self.peek(1).text == "_" and not self.bars

    def is_minus(self, sign: str) -> bool:
        return sign == "-" or (sign == "±" and self.uses(rules.LOWER_SIGN))

    def term(self) -> Expr:
        factors, slashes = self.run(), []
        while True:
            if self.is_times() and self.take():
                factors += self.run()
            elif self.accept("/"):
                slashes.append(self.peek(-1))
                factors = self.divided(factors)
            else:
                self.slash = slashes[0] if len(slashes) == len(factors) == 1 else None
                return product_of(factors)

    def is_times(self) -> bool:
        token, following = self.peek(), self.peek(1)
        if token.text not in ("x", "X") or token.kind != "name":
            return token.text == "×"
        if following.text == "-":
            is_signed = token.space and following.space and not self.peek(2).space
            return bool(is_signed) and self.peek(2).kind == "number" and self.uses(rules.X_FOR_TIMES, True)
        if following.kind not in STARTS or following.kind in ("number", "vulgar"):
            return following.kind in STARTS
        in_use = token.text in self.context
        if token.mode == MATHS or in_use or token.space != following.space:
            return self.uses(rules.X_FOR_TIMES, not (in_use and (token.mode == MATHS or not token.space)))
        return True

    def divided(self, above: list[Expr]) -> list[Expr]:
        """`a/2b`, `1/2 b`, `a ÷ 1/2` and `a/b x c` each have two meanings in typed working."""
        slash = self.peek(-1)
        is_looser = slash.space or self.peek().space or slash.source == "÷"
        below, last = self.run(), above[-1]
        is_over_fraction = is_looser and self.peek().source == "/" and not self.peek(1).space
        if is_over_fraction and self.uses(rules.OVER_A_FRACTION, True) and self.take():
            return [Quotient(product_of(above), Quotient(product_of(below), product_of(self.run())))]
        is_small = isinstance(below[0], Num) and isinstance(last, Num) and len(last.digits) == 1
        if len(below) > 1 and self.uses(rules.FACTOR_BESIDE_THE_LINE, is_small):
            return [*above[:-1], Quotient(last, below[0]), *below[1:]]
        if self.is_times() and self.divisor_goes_on(slash, below[0]):
            below += self.rest_of_divisor()
        if len(above) > 1 and last == ONE:
            return [*above[:-1], Quotient(last, product_of(below))]
        return [Quotient(product_of(above), product_of(below))]

    def divisor_goes_on(self, slash: Token, first: Expr) -> bool:
        """Whether the × after a divisor is below the line too. Spacing that says not is seldom overruled."""
        if slash.source.strip() == "/" and self.peek().space <= slash.space:
            return self.uses(rules.ALL_BELOW_THE_LINE)
        return isinstance(first, Num) and len(first.digits) > 2 and self.uses(rules.BRACKETS_UNSEEN)

    def rest_of_divisor(self) -> list[Expr]:
        """The further factors, but a later function may stand beside the line: `a/b × c × log d`."""
        factors: list[Expr] = []
        while self.is_times():
            if (
                factors
                and self.peek(1).kind == "function"
                and self.uses(rules.FACTOR_BESIDE_THE_LINE, True, "f")
            ):
                break
            self.take()
            factors += self.run()
        return factors

    def run(self) -> list[Expr]:
        negative = False
        while sign := self.accept("-", "+", "±"):
            negative ^= self.is_minus(sign)
        factors = self.factor()
        while self.starts_factor():
            before, is_number = self.peek(-1), self.peek().kind == "number"
            if is_number and before.kind in ("number", "unit"):
                raise Unreadable("two numbers stand side by side")
            self.doubtful |= is_number and before.kind == "name" and before.text != IMAGINARY.name
            following = self.factor()
            is_mixed = before.text.isdigit() and isinstance(factors[-1], Num)
            if is_mixed and numerals.is_proper_fraction(following[0]) and self.uses(rules.MIXED_NUMBER, True):
                factors[-1] = Sum((factors[-1], following.pop(0)))
            factors += following
        return [Neg(factors[0]), *factors[1:]] if negative else factors

    def starts_factor(self) -> bool:
        token = self.peek()
        if token.kind in STARTS:
            return not self.is_times()
        return token.text in ("∫", "∑") or (token.text == "|" and not self.bars and not self.is_limit_bar())

    def factor(self) -> list[Expr]:
        """A run of letters may give several."""
        self.depth += 1
        if self.depth > limits.EXPRESSION_DEPTH:
            raise Unreadable("its brackets are nested too deeply")
        *before, last = self.operand()
        factors = [*before, self.raised(self.with_unit(self.raised(last)))]
        if self.accept("∠"):
            negative = self.accept("-", "+") == "-"
            angle = in_degrees(product_of(self.factor()))
            factors.append(Call("exp", (Product((IMAGINARY, Neg(angle) if negative else angle)),)))
        self.depth -= 1
        return factors

    def raised(self, base: Expr) -> Expr:
        is_tower = False
        while (exponent := self.exponent()) is not None:
            if base == Sym("e") and self.uses(rules.EXPONENTIAL, exponent not in (Num("2"), Num("3"))):
                base = Call("exp", (exponent,))
            elif exponent == Num("0") and isinstance(base, Num) and base.digits != "10":
                base = Num(base.digits, "°") if self.uses(rules.ZERO_FOR_DEGREE, True) else base
            elif isinstance(base, Power) and is_tower and not self.uses(rules.POWER_OF_A_POWER):
                base = Power(base.base, Power(base.exponent, exponent))
            else:
                base = Power(base, exponent)
            is_tower = True
        return base

    def exponent(self) -> Expr | None:
        if self.peek().kind == "power":
            digits = self.take().text.lstrip("+")
            return Neg(Num(digits[1:])) if digits[0] == "-" else Num(digits)
        if not self.accept("^"):
            return numerals.lost_exponent(self)
        is_of_e, negative = self.peek(-2).text == "e", self.accept("-", "+") == "-"
        exponent: Expr
        if self.peek().kind == "number":
            exponent = Num(digits := numerals.digits_of(self.take(), self))
            exponent = self.long_exponent(digits, is_of_e=is_of_e) or exponent
        else:
            self.depth += 1
            exponent = product_of(self.operand())
            self.depth -= 1
        return Neg(exponent) if negative else exponent

    def long_exponent(self, digits: str, *, is_of_e: bool) -> Expr | None:
        """An exponent that is typed with no brackets and goes on past `digits`: 8^2/3, 8^1.4-1, e^0.3×2.9."""
        sign, other = self.peek(), self.peek(1)
        if sign.text not in ("/", "×", "-") or sign.space or other.kind != "number" or other.space:
            return None
        is_fraction = _FRACTION.fullmatch(f"{digits}{sign.text}{other.text}")
        is_likely = bool(is_fraction) and digits == "1"
        if not (is_fraction or is_of_e or "." in digits):
            return None
        if not self.uses(rules.LONG_EXPONENT, is_likely, about=str(is_likely)):
            return None
        self.position += 2
        one, two = Num(digits), Num(numerals.digits_of(other, self))
        if sign.text == "-":
            return Sum((one, Neg(two)))
        return Quotient(one, two) if sign.text == "/" else Product((one, two))

    def with_unit(self, expr: Expr) -> Expr:
        token = self.peek()
        if token.text in ("%", "°") and token.kind == "operator":
            self.take()  # As in `100 - U%`, which only says how U is measured.
            return expr
        if token.kind != "unit":
            return expr
        if self.is_symbols(self.position):
            self.tokens[self.position : self.position + 1] = token.letters
            return expr
        self.take()
        if isinstance(expr, Num) and not expr.unit:
            return numerals.with_unit(self, expr, token)
        return Product((expr, Num("1", token.text)))

    def is_symbols(self, index: int) -> bool:
        """Whether the letters of the unit at `index` are read as symbols."""
        token = self.tokens[index]
        letters = [letter.text for letter in token.letters if letter.kind == "name"]
        in_use = all(map(self.context.has_all, letters))
        if not letters or (token.mode == UPRIGHT and not in_use):
            return False
        return self.uses(rules.LETTERS_AS_SYMBOLS, self.looks_like_symbols(index, in_use), about=token.text)

    def looks_like_symbols(self, index: int, in_use: bool) -> bool:
        token, before, after = (self.peek(index - self.position + step) for step in (0, -1, 1))
        if token.mode == UPRIGHT:
            return False
        if after.kind in ("name", "function") and after.text not in ("x", "X"):
            return in_use or after.kind == "name" or token.text != "N"  # 75 N cos 25°
        if before.kind == "close" and not token.space and self.is_factor_of_bracket(token, before, in_use):
            return True
        if len(token.letters) > 1:
            return in_use and not token.space and token.mode == MATHS
        return self.is_one_symbol(token, after, in_use)

    def is_one_symbol(self, token: Token, after: Token, in_use: bool) -> bool:
        """Whether a unit of one letter is a symbol: among others, or as the t of `0.2t/6`, or if in use."""
        is_algebra = has_symbols(self.tokens) or (token.source == "t" and after.kind == "operator")
        if is_algebra and not (token.space and after.kind == "close"):
            return True
        is_apart = bool(token.space) or token.mode != MATHS
        return in_use and token.text != self.context.subject and not (is_apart and token.text in _USUAL_UNITS)

    def is_factor_of_bracket(self, token: Token, bracket: Token, in_use: bool) -> bool:
        """Whether a unit's letters, hard against a closing bracket, are symbols: `(9.8 m/s²)t`."""
        if self.numbers and self.numbers[-1][2] is bracket:
            return token.mode == MATHS and in_use  # It closes a power of ten.
        if bracket.text == CLOSE:
            return token.mode == MATHS
        has_units = any(other.unit and other is not token and other.text not in "°%" for other in self.tokens)
        return len(token.text) == 1 and (has_units or token.text == "t")

    def operand(self) -> list[Expr]:
        if letters := self.peek().letters:
            self.tokens[self.position : self.position + 1] = letters
        token = self.take()
        match token.kind, token.text:
            case "number", _:
                return [numerals.number(self, token)]
            case "vulgar", text:
                return [Quotient(*map(Num, text.split("/")))]
            case "unit", text:
                return [Num("1", text)]
            case "name", _:
                return self.name(token)
            case "phrase", text:
                return [Sym(self.context.spelling(text))]
            case "function", text:
                return [self.call(text.lower())]
            case "open", _:
                return [self.derivative(token) or self.bracket(token)]
            case _, "∫":
                return [self.integral()]
            case _, "∑":
                raise Unreadable("the terms of its sum are not written out")
            case _, "|":
                self.bars += 1
                inside = self.sum()
                self.bars -= 1
                if self.accept("|"):
                    return [Call("abs", (inside,))]
                self.position += 1
        self.position -= 1
        raise self.stuck()

    def name(self, token: Token) -> list[Expr]:
        if token.text in ("π", "pi"):
            return [PI]
        if token.text in ("Pi", "PI") and token.text not in self.context:
            return [PI if self.uses(rules.CAPITAL_PI, token.mode != UPRIGHT) else Sym(token.text)]
        meanings = self.context.meanings(token.text, typeset=token.mode == MATHS)
        *before, last = meanings[self.one_of(rules.OTHER_SYMBOLS, len(meanings))]
        return [Sym(name) for name in (*before, self.function_value(last))]

    def function_value(self, name: str) -> str:
        """The name of `x(6)` or `v(t)`, if it is a function's value and no product."""
        ahead = [self.peek(step).text for step in range(8)]
        if (
            self.peek().source != "("
            or ")" not in ahead
            or self.peek(1).kind not in ("number", "name")
            or "(" in ahead[1 : ahead.index(")")]
        ):
            return name
        end = ahead.index(")")
        is_function = name in self.context.functions
        written = self.peek(-1).text
        applied = sum(one.text == written and other.source == "(" for one, other in pairwise(self.tokens))
        self.doubtful |= applied > 1 and not is_function and self.peek(1).kind == "name"  # D(v) D(-v)
        is_possible = is_function or (end == 2 and name.islower())
        if not is_possible or not self.uses(rules.FUNCTION_VALUE, is_function, about=name):
            return name
        self.position += end + 1
        return self.context.value_name(name, ahead[1:end])

    def derivative(self, opening: Token) -> Expr | None:
        """`d/dx (…)` is worked out, and `dy/dx` is a symbol. Both are typeset as fractions."""
        if opening.text != OPEN or self.peek(1).text[:1] not in ("d", "∂"):
            return None
        for count in range(8, 12):
            if found := _DERIVATIVE.fullmatch("".join(self.peek(step).text for step in range(count))):
                self.position += count
                if found[1]:
                    return Sym(f"d_{normalised(found[1])}_d_{normalised(found[2])}")
                return Call("diff", (product_of(self.run()), Sym(normalised(found[2]))))
        return None

    def bracket(self, opening: Token) -> Expr:
        items = self.listed()
        if (self.take().text == CLOSE) != (opening.text == OPEN):
            raise Unreadable("its brackets do not pair up")
        if len(items) > len(AXES) or any(isinstance(item, Num) and item.unit == "°" for item in items[1:]):
            raise Unreadable("a list is not worked with")
        if len(items) > 1:
            return Sum(tuple(Product(pair) for pair in zip(items, AXES, strict=False)))
        if opening.text in "⌈⌊":
            return functions.applied("ceil" if opening.text == "⌈" else "floor", items, self)
        # Among decimal points, `(2,4)` may be a point of the plane.
        is_pair = self.peek(-3) is opening and re.fullmatch(r"\d+,\d\d?", self.peek(-2).text)
        self.doubtful |= bool(is_pair) and "decimal commas" not in self.context.evidence
        return self.subscripted(items[0]) if opening.text != OPEN and self.accept("_") else items[0]

    def listed(self) -> tuple[Expr, ...]:
        """Sums parted by commas, up to a closing bracket, which is left."""
        items = [self.sum()]
        while self.accept(",", ";"):
            items.append(self.sum())
        if self.peek().kind != "close":
            raise Unreadable("a bracket is never closed") if self.peek() is END else self.stuck()
        return tuple(items)

    def subscripted(self, inside: Expr) -> Expr:
        """`[F]_a^b` is taken between limits. In `[I + A d²]_1` each symbol has the subscript."""
        start = self.position
        lower, variables = self.with_unit(product_of(self.operand())), names(inside)
        suffix = "".join(token.text for token in self.tokens[start : self.position] if token.text.isalnum())
        if not variables:
            raise Unreadable("there is no variable to put between the limits")
        if (upper := self.exponent()) is None:
            return substitute(inside, {name: Sym(f"{name}_{suffix or 'at'}") for name in variables})
        free = sorted(variables, key=lambda name: name in names(Sum((lower, upper))))
        variable = Sym(free[self.one_of(rules.OTHER_VARIABLE, len(free))])
        return Call("between", (inside, variable, lower, upper))

    def integral(self) -> Expr:
        bounds: tuple[Expr, ...] = ()
        if self.accept("_"):
            lower = self.with_unit(product_of(self.operand()))
            if (upper := self.exponent()) is None:
                raise Unreadable("an upper limit is missing")
            bounds = (lower, upper)
        index, size, variable = self.differential()
        line, unknown = self.tokens[index].line, Sym(self.context.spelling(normalised(variable)))
        if index == self.position and self.peek(size).kind in STARTS and self.peek(size).text[0] != "d":
            self.position += size  # Physicists put the dx first.
            return Call("integral", (self.term(), unknown, *bounds))
        nesting = sum((t.kind == "open") - (t.kind == "close") for t in self.tokens[self.position : index])
        # Inside a bracket the differential counts as 1; outside, it closes the integral.
        is_factor = index > self.position and self.tokens[index - 1].kind not in ("open", "operator")
        one = [*[Token("operator", "×", line)] * is_factor, Token("number", "1", line)]
        closing = [] if nesting else [Token("stop", "", line)]
        self.tokens[index : index + size] = (one if nesting or not is_factor else []) + closing
        integrand = self.term() if nesting else self.sum()
        self.position += len(closing)
        return Call("integral", (integrand, unknown, *bounds))

    def differential(self) -> tuple[int, int, str]:
        """Where this integral's `dx` stands, how many tokens it takes, and its variable."""
        inner = 0
        for index in range(self.position, len(self.tokens)):
            token, following = self.tokens[index], self.peek(index - self.position + 1)
            is_apart = token.text == "d" and following.kind == "name"
            inner += token.text == "∫"
            if is_apart or (token.kind == "name" and re.fullmatch(r"d[^\W\d_]", token.text)):
                if not inner:
                    return index, 1 + is_apart, following.text if is_apart else token.text[1]
                inner -= 1
        raise Unreadable("its integral does not say what it is taken over")

    def call(self, function: str) -> Expr:
        base = self.base() if function == "log" else None
        power = self.exponent() or (self.lost_function_power() if function in TRIGONOMETRIC else None)
        if power == Neg(ONE) and function in TRIGONOMETRIC:
            function, power = "a" + function, None
        if function in ("min", "max", "mean", "pow") and self.take():
            arguments = self.listed()
            self.take()
        else:
            arguments = (self.radicand() if function == "sqrt" else self.argument(),)
        if function in ("log", "ln", "log10") and isinstance(arguments[0], Sum):
            arguments = (self.over(arguments[0]),)  # log (100 + 50)/100
        if function == "log":
            whole = functions.logarithm(base, arguments[0], self)
        else:
            whole = functions.applied(function, arguments, self)
        return Power(whole, power) if power else whole

    def base(self) -> Expr | None:
        if self.accept("_"):
            return Num(self.take().text) if self.peek().text.isdecimal() else product_of(self.operand())
        token, following = self.peek(), self.peek(1)
        if (
            token.text in ("10", "2", "e")
            and not token.space
            and (following.kind in STARTS or following.letters)
        ):
            return Sym("e") if self.take().text == "e" else Num(token.text)
        return None

    def lost_function_power(self) -> Expr | None:
        """`tan2(…)` and `tan-1(…)`."""
        token, following = self.peek(), self.peek(1)
        if token.source == "-" and following.text == "1" and self.peek(2).kind in STARTS:
            self.position += 2
            return Neg(ONE)
        if token.source != "2" or following.kind not in STARTS or following.text in ("x", "X"):
            return None
        is_squared = following.kind in ("open", "number") or self.uses(rules.SQUARED_FUNCTION)
        return Num(self.take().text) if is_squared else None

    def radicand(self) -> Expr:
        """Typed with no bracket round it all, as in `√(2)(9.8)(6)`, the root may reach to the end."""
        start, is_set = self.position, self.peek().text == OPEN
        first = self.argument()
        is_bracketed = self.tokens[start].kind == "open" and not isinstance(first, Num)
        if is_set or is_bracketed or self.peek() is END or self.peek().kind == "close":
            return first
        is_run = self.peek(-1).kind == "close" and self.peek().source == "("
        if not self.uses(rules.LONG_ARGUMENT, is_run, about="√"):
            return first
        self.position = start
        return self.sum()

    def argument(self) -> Expr:
        if self.peek().kind == "open":
            inside = self.bracket(self.take())
            return self.with_unit(inside) if self.peek().text == "°" else inside
        negative = self.accept("-")
        factors = self.factor()
        if isinstance(factors[0], Num) and not factors[0].unit and self.peek().kind == "name":
            is_tight = not self.peek().space or self.peek().mode == MATHS
            if not self.is_times() and self.uses(rules.LONG_ARGUMENT, is_tight):
                factors += self.factor()
        elif isinstance(factors[0], Sym) and self.peek().kind == "name" and not self.peek().space:
            is_differential = self.peek().text[0] == "d"
            factors += self.factor() if not is_differential and self.uses(rules.LONG_ARGUMENT, True) else []
        argument = self.over(product_of(factors))
        return Neg(argument) if negative else argument

    def over(self, argument: Expr) -> Expr:
        """A function's argument, with the divisor that follows it if that may belong to it."""
        is_over = self.peek().source == "/" and self.peek(1).kind in ("number", "name")
        if is_over and self.uses(rules.LONG_ARGUMENT, about="/") and self.take():
            return Quotient(argument, product_of(self.factor()))
        return argument


def _is_percentage(node: Expr) -> bool:
    return isinstance(node, Num) and node.unit == "%"
