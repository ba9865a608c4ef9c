"""The English that stands round working, and how to tell it from symbols."""

import re

from derive.expr.names import GREEK
from derive.library import habits


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


FOLLOWS = word_set(
    """so hence therefore thus gives giving then or solving rearranging simplifying implies get yields whence
    consequently rearranged rearrange simplify solve expanding dividing multiplying"""
)
ASSUMES = word_set(
    """if when for let assume assuming assumed take taking try trial adopt adopting provide use using say
    given at with put putting suppose choose select case substitute set setting"""
)
APPROXIMATES = ("assum", "neglect", "negligib", "approximation", "ignor")
"""After a sentence with a word that starts so, a line need not follow exactly."""
JOINS = word_set(
    "and but where while whereas since because as also now here ie is are was were be that which"
)
"""These end one statement, and are no part of the label of the next."""
FILLERS = word_set("""the a an we i you it lets let's calculate compute find have has can ans answer ok check
    step got gave me my used found did doing""")
PREPOSITIONS = word_set("of at on in by from to for than below above between over under per upto about into")
OPERATIONS = word_set(
    "times plus minus less twice half double divided multiplied squared cubed root mod percent"
)
SPOKEN = {"times": "×", "plus": "+", "minus": "-", "multiplied": "×", "divided": "/"}
SPOKEN_POWERS = {"squared": "2", "cubed": "3"}
VERBS = (
    dict.fromkeys(word_set("multiply multiplying multiplied product"), ("×", ("by", "and", "with")))
    | dict.fromkeys(word_set("divide dividing divided"), ("/", ("by",)))
    | dict.fromkeys(word_set("add adding added sum"), ("+", ("and", "to")))
    | dict.fromkeys(word_set("subtract subtracting subtracted deduct deducting"), ("-", ("from",)))
)
"""Each with its sign, and the words that may stand between its two numbers."""
GIVES = word_set(
    """is was be being gives giving gave give equals equal equaled equalled makes yields leaves leaving comes
    come came ends works work get getting got received"""
)
"""Between a sum and a number, each of these stands for =."""
IS = frozenset(
    [
        "is",
        "was",
        "as",
        "to be",
        "would be",
        "equals",
        "is equal to",
        "is about",
        "is given to be",
        "comes out to be",
        "came out to be",
    ]
)
"""Between a symbol and a number, each of these stands for =."""
MULTIPLES = {"hundred": 2, "thousand": 3, "lakh": 5, "million": 6, "crore": 7, "billion": 9}
MULTIPLES |= dict.fromkeys(("cent", "pence", "paise", "¢"), -2)
"""Each with its power of ten."""
MEASURES = word_set("k dozen")
"""After one of these, what a number stands for is not sure."""
FAILS = re.compile(
    r"(?:(?:so|hence|which|is|it|this) )*"
    r"(?:\?|✗|✘|no$|not\b|false|fail|unsafe|ng$|violat|does not|isn't|(?:use|take|adopt)\b)"
)
"""The start of a remark that denies the comparison before it, or takes its limit in place of the value."""
REQUIRES = word_set("whether need needs require requires must should check")
"""Before a comparison, each of these makes it a requirement and not a claim."""
SENSES = word_set(
    """tension tensile compression compressive hogging sagging upward upwards downward downwards clockwise
    anticlockwise counterclockwise suction magnitude negative ve left leftwards heave uplift
    decrease drop loss lost error fall reduction shortening contraction sense ccw cw down up"""
)
"""Straight after a result, or in its label, each of these may stand for its minus sign."""
NUMBERED = word_set("step equation eq eqn figure fig table line page section chapter")
"""A number after one of these is not a quantity."""
SMALL_WORDS = FOLLOWS | ASSUMES | JOINS | FILLERS | PREPOSITIONS | word_set("no up do us am eg etc hmm")

FUNCTIONS = (
    {name: name for name in word_set("sin cos tan cot sec csc sinh cosh tanh ln exp sqrt abs log radians")}
    | {prefix + name: "a" + name for prefix in ("a", "arc") for name in ("sin", "cos", "tan", "cot")}
    | {
        "cosec": "csc",
        "lg": "log10",
        "tg": "tan",
        "ctg": "cot",
        "arctg": "atan",
        "sen": "sin",
        "cbrt": "cbrt",
    }
)
CODE_FUNCTIONS = word_set("degrees pow ceil floor")
"""Words, unless they are hard against a bracket."""
LIST_FUNCTIONS = word_set("min max mean")

_SUBSCRIPTS = word_set("max min avg tot req")
_INITIALS = re.compile("[A-Z]{3,6}|[A-Z]o[A-Z]")


def _is_subscripted(run: str) -> bool:
    """Whether the letters are one symbol with a word run on to it, as in Mmax."""
    return run[1:] in _SUBSCRIPTS or run[1:] in habits().subscripts or run in habits().run_together


def is_word(run: str, *, in_maths: bool, beside_sign: bool) -> bool:
    """Whether a run of Latin letters is English. `beside_sign`: an operator or = stands next to it."""
    folded = run.lower()
    if len(run) == 1 or folded in GREEK:
        return False
    if folded in SMALL_WORDS:
        if len(run) == 2:
            return not in_maths and not (beside_sign and (run[0].isupper() or run in ("at", "as", "by")))
        return True
    if (
        len(run) == 2
        or _INITIALS.fullmatch(run)
        or _is_subscripted(run)
        or not re.search("[aeiouy]", folded[1:] if in_maths else folded)
    ):
        return False
    return (run[1:].islower() or run.isupper()) and (len(run) > 3 or not in_maths)
