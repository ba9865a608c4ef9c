"""The habits of notation that a whole working shows. Each makes an odd rule cheaper, or rules one out."""

import re
from functools import cache

from derive.library import habits
from derive.working.read.flat import CLOSE, MARKS, OPEN
from derive.working.rules import Evidence

_PLAIN_DECIMAL = re.compile(r"(?<![\d.,_])(?![1-9]\d{0,2}[.,]\d{3}(?!\d))\d+([.,])\d+(?![.,]?\d)")
_RAISED = re.compile(r"[\^⁰¹²³⁴-⁹]|\*\*[\d(]")
_SIGNS: dict[Evidence, str] = {
    "chainages": r"(?i:\b(?:chainage|station|sta|ch)\b)|\d\+0\d"
    r"|\d\+\d\d[\d.]+ [-+] (?:[\d.]+ = )?\d+\+\d\d[\d.]",
    "lost powers": r"\b[cm]?m[234]\b|[x×*] ?10-\d|\d\.\d+ ?[x×] ?10(?:[3-9]|1\d)\b",
    "raised points": r"(?<![\d.])0 ?· ?\d",
    "common logarithms": rf"2[.,]30(?:3|26)\b|\bln\b|log_?[{OPEN}{{]?10[{CLOSE}}}]?",
    "electrical units": r"[\d⟧] ?(?:[kM]?Ω|[μmnp][FCHTA]|Wb|[mk]V|ohms?)\b|\d [VA](?:[).,\n]| [x×*/] \d)",
    "moles": rf"\bmol(?:es?|ar|arity)?\b|\bpH\b|10\^{OPEN}?-\d+{CLOSE}? M\b",
}


def evidence_in(flat: str) -> frozenset[str]:
    """The kinds of evidence, named in `rules.py`, that a working in flat text shows."""
    text = MARKS.sub("", flat)
    found: set[str] = {kind for kind, pattern in _patterns() if pattern.search(text)}
    if _RAISED.search(text):
        found.discard("lost powers")
    marks = _PLAIN_DECIMAL.findall(text)
    return frozenset(found | {"decimal commas"} if marks.count(",") > marks.count(".") else found)


@cache
def _patterns() -> list[tuple[Evidence, re.Pattern[str]]]:
    symbols = (f"_?[{OPEN}{{]?".join(name.split("_")) for name in sorted(habits().common_log))
    things = "|".join(sorted(habits().per_length))
    of_subjects: dict[Evidence, str] = {
        "common logarithms": rf"(?i:\b(?:{'|'.join(symbols)})\b)",
        "unit lengths": rf"(?i:\b(?:{things})s?\b|\bper (?:m|metre|meter|foot|unit)\b)",
    }
    return [(kind, re.compile(pattern)) for kind, pattern in (*_SIGNS.items(), *of_subjects.items())]
