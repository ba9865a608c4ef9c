"""The rules of notation and the allowances that may explain a line, each with its cost.

The plain reading of a line costs nothing. A line is `ok` if an explanation that costs up to `HONEST` makes it
true, and `wrong` if none does that costs less than a slip in arithmetic, `SLIP`. Between the two it is
`unchecked`. An odd rule has a second, lower cost, which holds if the same working shows its `evidence`.
"""

from collections.abc import Collection, Iterable
from typing import Literal, NamedTuple

TIE = 0.25
"""A reading that costs no more than this above the cheapest is as likely, so it too must fail to convict."""
HONEST = 1.0
SLIP = 2.0

Evidence = Literal[
    "",
    "decimal commas",
    "chainages",
    "lost powers",
    "raised points",
    "common logarithms",
    "moles",
    "electrical units",
    "unit lengths",
]


class Rule(NamedTuple):
    """One way in which a line may mean something other than it first seems to."""

    name: str
    cost: float
    note: str = ""
    """What must be so for the rule to apply, to follow "if". Empty if the reader need not be told."""
    evidence: Evidence = ""
    cost_with_evidence: float = 0.0

    def priced(self, shown: Collection[str]) -> "Rule":
        """This rule at its cost in a working that has `shown` these kinds of evidence."""
        return self._replace(cost=self.cost_with_evidence) if self.evidence in shown else self


def cost_of(rules: Iterable[Rule]) -> float:
    """The total cost of an explanation."""
    return sum(rule.cost for rule in rules)


# Notation. Where the context makes one of these the plain reading, it is free, and LITERAL is the other.
LITERAL = Rule("read to the letter", 0.4)
# Numbers
OTHER_DECIMAL_MARK = Rule("the other decimal mark", 0.4)  # 1,250 as 1.25
MULTIPLE_AS_UNIT = Rule("a multiple as a unit", 0.4)  # 4 × 1.5 = 6 million
MIXED_NUMBER = Rule("mixed number", 0.4)  # 2 1/2
POINT_FOR_TIMES = Rule("a point for times", 0.4)  # 3.10^-4
POWER_OF_TEN_APART = Rule("a power of ten apart", 0.4)  # 12/4 × 10^-3
E_FOR_TEN = Rule("e with a raised power of ten", 0.6)  # 8.85e^-12
LOST_NEGATIVE_POWER = Rule("a negative power of ten on the line", 0.4)  # 10-4
LOST_POWER_OF_BRACKET = Rule("a bracket's power on the line", 0.6)  # (1.05)10
LOST_POWER_OF_TEN = Rule("a power of ten on the line", SLIP, "", "lost powers", 0.5)  # 2 × 105
RAISED_POINT = Rule("a raised decimal point", 1.5, "the raised dot is a decimal point", "raised points", 0.4)
CHAINAGE = Rule("chainage", SLIP, "", "chainages", 0.4)  # 3+420
ZERO_FOR_DEGREE = Rule("a raised 0 for °", 0.4)
# Operations
X_FOR_TIMES = Rule("x for ×", 0.2)
ALL_BELOW_THE_LINE = Rule("all that follows is below the line", 0.4)  # 900/2×3
FACTOR_BESIDE_THE_LINE = Rule("only the first factor is below the line", 0.4)  # 1/2 b
OVER_A_FRACTION = Rule("divided by a fraction", 0.4)  # 9 ÷ 3/4
BRACKETS_LEFT_OUT = Rule("a fraction without its brackets", 0.6)  # 1-sin30/1+sin30
BRACKETS_UNSEEN = Rule(
    "a fraction with no sign of its brackets", 1.5, "the fraction has brackets that are not written"
)
LONG_EXPONENT = Rule("an exponent without its brackets", 0.4)  # 8^2/3
POWER_OF_A_POWER = Rule("powers taken from the left", 0.4)
LOWER_SIGN = Rule("the minus of ±", 0.1)
MARGIN = Rule("a margin of error", 0.4)  # 12.2 ± 0.3
PERCENTAGE_OF_IT = Rule("a percentage of what stands before", 0.4)  # 450 + 10%
REMARK = Rule("a remark in brackets", 0.4)  # 0.69 (69%)
BASIS_OF_A_RATE = Rule("the basis of a rate", 0.6)  # 25 blows/30 cm
DASH = Rule("a dash for a minus sign", 0.4)
NUMBERED_LABEL = Rule("a number that belongs to the label", 0.4)  # Layer 2 - 19 × 4
SENSE = Rule("a sense in place of a minus sign", 0.5)  # 30 kN (tension)
# Functions and symbols
EXPONENTIAL = Rule("e as the base of logarithms", 0.4)
NATURAL_LOG = Rule("log as ln", 1.2, "log is the natural logarithm")
RADIANS = Rule("an angle in radians", 0.4)
SQUARED_FUNCTION = Rule("a function's power on the line", 0.4)  # sin2θ
LONG_ARGUMENT = Rule("a function of all that follows", 0.4)  # sin 2 θ, sin θ/2
FUNCTION_VALUE = Rule("the value of a function", 0.2)  # x(6)
OTHER_SYMBOLS = Rule("the letters parted otherwise", 0.3)  # Ka as K × a
CAPITAL_PI = Rule("PI as π", 0.4)
OTHER_VARIABLE = Rule("limits for another variable", 0.2)  # [h x] from 0 to b
# Units
UNLIKE_UNITS = Rule("units that cannot be added", 0.7)  # 4s + 2t
LETTERS_AS_SYMBOLS = Rule("a unit's letters as symbols", 0.3)  # 4 s
UNIT_OF_LAST_NUMBER = Rule("a unit of the last number only", 0.3)  # 3 × 4 m
UNKNOWN_UNIT = Rule("letters as a unit that is not known", 0.3)  # 0.04 M

# Allowances: why two sides may differ as they were read, and the writer be right.
ROUND_CONSTANT = Rule("a round value of g, or of a year, ton or gallon", 0.3)
UNITS_AS_LABELS = Rule("units that take no part in the sum", 0.3)
PER_LENGTH = Rule("for a unit length", 1.5, "it is worked for a unit length", "unit lengths", 0.5)
PERCENT_AS_NUMBER = Rule("a percentage used as a number", 0.3)
CONVERTED = Rule("a silent change from units in use", 0.5, "the numbers are in {}")
CONVERTED_UNSEEN = Rule("a silent change from units not in use", 1.5, "the numbers are in {}")
UNKNOWN_FACTOR = Rule("a factor hidden in a word", 1.5, "a word beside a number stands for a factor")
BUILT_IN_UNITS = Rule("a formula for set units", 1.5, "a number in the formula converts the units")
OTHER_ANGLE = Rule("another angle", 1.5, "it is another angle with that sine or tangent")
LEVELS = Rule("levels that are combined", 1.5, "the powers are added, and not their levels")
NEGATIVE_SQUARED = Rule("a negative number squared without brackets", 0.6)  # √(-3² + 4²)
HIDDEN_DIGITS = Rule("digits that were not written", 1.8, "more digits were kept than are written")
PRACTICAL_SIZE = Rule("a practical size", 0.5, "it is rounded to a practical size")
COUNT = Rule("a count", 1.5, "it is rounded up to a count")
ROUGH = Rule("a rough value", 1.5, "the ≈ is meant roughly")
TIME_AS_COUNT = Rule("a time used as a count", 0.5)  # 5 days × 8 hours
WHOLE_TURNS = Rule("whole turns left out", 0.5, "whole turns are left out")
RUN_ON = Rule("= for “and then”", 0.5, "the = means “and then”")
LOST_POWER = Rule("a power on the line", SLIP, "{} before it was copied", "lost powers", 1.5)  # 62 for 6²
