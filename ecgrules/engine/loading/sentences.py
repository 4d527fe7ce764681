"""Conditions, from the sentences and lists that authors write. Nothing is ever evaluated."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import cast

from ecgrules.engine.conditions import (
    Bound,
    Concluded,
    Condition,
    Count,
    Group,
    Operator,
    Pattern,
    Previous,
    Range,
    Term,
)
from ecgrules.engine.loading import limits
from ecgrules.engine.loading.document import CURLY_QUOTES, Node
from ecgrules.engine.loading.patterns import WHOLE_NUMBER, alternatives, parse_parts, whole_number
from ecgrules.engine.loading.vocabulary import NAME, Vocabulary
from ecgrules.engine.model import UNDETERMINED, Variable
from ecgrules.engine.problems import (
    AlreadyReported,
    Mistake,
    Place,
    Problems,
    listed,
    quoted,
    suggestion,
)
from ecgrules.engine.units import Quantity, looks_numeric, parse_quantity, show, value_for
from ecgrules.facts import Fact

_SIGNS = {"≤": "<=", "≦": "<=", "⩽": "<=", "=<": "<=", "≥": ">=", "≧": ">=", "⩾": ">=", "=>": ">=",
          "≠": "!=", "<>": "!=", "==": "="}  # fmt: skip
_SIGN = "<=|>=|!=|<|>|="
_IN_WORDS = {
    "below": "<", "under": "<", "less than": "<", "fewer than": "<", "at most": "<=",
    "above": ">", "over": ">", "more than": ">", "greater than": ">", "at least": ">=",
    "exactly": "=",
}  # fmt: skip
_WORDS = "|".join(_IN_WORDS)
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "!=": "!="}
_EXAMPLES = (
    "A condition reads like 'r_rate < 60 /min', 'qrs_width between 60 and 100 ms', "
    "'beats contain V V V' or 'not sinus_origin'."
)


def read_conditions(node: Node, operator: Operator, words: Vocabulary, problems: Problems) -> Group:
    """A list of conditions. Each mistake in it is noted before the list is given up."""
    items = node.items()
    if len(items) > limits.CONDITIONS_IN_A_LIST:
        raise Mistake(
            f"one list may hold at most {limits.CONDITIONS_IN_A_LIST} conditions. "
            "Split it over several rules.",
            node.place,
        )
    if not items:
        raise Mistake(
            "there are no conditions here. List them below, each with a dash and indented further.",
            node.place,
        )
    children: list[Condition] = []
    for item in items:
        with problems.at(item.place):
            children.append(_read_entry(item, words, problems))
    if len(children) < len(items):
        raise AlreadyReported
    return Group(operator, node.place, operator, tuple(children))


def _read_entry(node: Node, words: Vocabulary, problems: Problems) -> Condition:
    if isinstance(node.value, list):
        raise Mistake("a list inside a list needs 'any:' or 'all:' before it.")
    if isinstance(node.value, str):
        return parse_sentence(node.text("a condition"), node.place, words)
    for key, inner in node.value.items():
        if key.lower() in ("then", "tests", "why", "source"):
            raise Mistake(f"'{key}:' is indented too far. Line it up with 'when:'.", inner.place)
        if key.lower() not in ("any", "all", "not"):
            raise Mistake(
                f"a condition has no colon, but there is one after {quoted(key)}. "
                f"Only any:, all: and not: take one. {_EXAMPLES}",
                inner.place,
            )
    if len(node.value) != 1:
        raise Mistake("give each any:, all: or not: a dash of its own.")
    ((key, inner),) = node.value.items()
    return read_conditions(inner, cast(Operator, key.lower()), words, problems)


def parse_sentence(text: str, place: Place, words: Vocabulary) -> Condition:
    if len(text) > limits.SENTENCE_CHARACTERS:
        raise Mistake(f"a condition may have at most {limits.SENTENCE_CHARACTERS} characters.")
    if any(quote in text for quote in CURLY_QUOTES):
        raise Mistake("remove the curly quotes: a condition needs no quotes.")
    if re.search(r"(?:^| )- ?[^\W\d]", text):
        raise Mistake(
            "a dash needs a space after it, and the dashes of one list must line up exactly."
        )
    plain = text
    for sign, usual in _SIGNS.items():
        plain = plain.replace(sign, usual)
    return _Sentence(text, place, words).parse(plain)


@dataclass(frozen=True)
class _Sentence:
    text: str
    place: Place
    words: Vocabulary

    def parse(self, plain: str) -> Condition:
        for form, build in _FORMS:
            if match := form.fullmatch(plain):
                return build(self, *(part or "" for part in match.groups()))
        raise self._not_understood(plain)

    def _not_understood(self, plain: str) -> Mistake:
        if re.search(r" (?:and|or) |[,&;]", plain, re.IGNORECASE):
            cure = "Write one condition on each line; put alternatives under 'any:'."
        elif len(re.findall(_SIGN, plain)) > 1:
            cure = "Start each condition on a line of its own, with a dash and a space."
        else:
            cure = _EXAMPLES
        hint = suggestion(plain, self.words.conclusions, cure) if cure is _EXAMPLES else f". {cure}"
        return Mistake(f"{quoted(self.text)} is not understood{hint}")

    def _wrapped(self, operator: Operator, condition: Condition, wrap: object = True) -> Condition:
        return Group(self.text, self.place, operator, (condition,), True) if wrap else condition

    def negation(self, rest: str) -> Condition:
        if re.match(r"not\b", rest, re.IGNORECASE):
            raise Mistake("two nots cancel out. Remove both.")
        return self._wrapped("not", self.parse(rest))

    def conclusion(self, name: str) -> Condition:
        if fact := self.words.facts.get(name.lower()):
            example = "contain V" if fact.symbols else f"> {show(fact.high / 4, fact.unit)}"
            raise Mistake(f"{name} is a measurement. Compare it, as in '{name} {example}'.")
        if name.lower() == UNDETERMINED:
            raise Mistake(f"no condition can use {name}: it is what remains after all rules.")
        return Concluded(self.text, self.place, self.words.conclusion(name).name)

    def previous(self, negated: str, names: str) -> Condition:
        if names.lower() in ("known", "unknown"):
            return self._knownness(Previous(self.text, self.place, ()), negated, names)
        rhythms = re.split(r",? or |, ?| ?/ ?", names, flags=re.IGNORECASE)
        asked = Previous(self.text, self.place, tuple(self.words.rhythm(r) for r in rhythms))
        return self._wrapped("not", asked, negated)

    def known(self, name: str, negated: str, word: str) -> Condition:
        if name.lower() in self.words.conclusions:
            return self._knownness(self.conclusion(name), negated, word)
        fact = self.words.fact(name)
        subject = (
            Count(self.text, self.place, fact, None, None, fact.symbols, False)
            if fact.symbols
            else Range(self.text, self.place, fact, None, None)
        )
        return self._knownness(subject, negated, word)

    def _knownness(self, subject: Condition, negated: str, word: str) -> Condition:
        wants_known = (word.lower() == "known") != bool(negated)
        return self._wrapped("not", self._wrapped("unknown", subject), wants_known)

    def pattern(self, name: str, negated: str, sequence: str) -> Condition:
        fact = self._series(name)
        parts = parse_parts(sequence, fact.symbols, self.words, limits.PATTERN_LENGTH)
        return self._wrapped("not", Pattern(self.text, self.place, fact, parts), negated)

    def share(self, how: str, number: str, name: str, types: str) -> Condition:
        percent = parse_quantity(number).value
        if not 0 <= percent <= 100:
            raise Mistake(f"a share lies between 0 and 100%, so {quoted(number)} cannot be one.")
        return self._count(_IN_WORDS[how.lower()], percent, name, types, True)

    def count(self, how: str, number: str, name: str, types: str) -> Condition:
        return self._count(_IN_WORDS[how.lower()], whole_number(number), name, types, False)

    def all_or_none(self, which: str, name: str, types: str) -> Condition:
        if which.lower() == "no":
            return self._count("<=", 0, name, types, False)
        return self._count(">=", 100, name, types, True)

    def _count(self, sign: str, number: float, name: str, types: str, share: bool) -> Condition:
        fact = self._series(name)
        letters = alternatives(types, fact.symbols, self.words)
        return Count(self.text, self.place, fact, *_bounds(sign, number), letters, share)

    def _series(self, name: str) -> Fact:
        fact = self.words.fact(f"{name}s" if f"{name.lower()}s" in self.words.facts else name)
        if not fact.symbols:
            raise Mistake(f"{name} is a number, not a sequence of beats. Compare it with < or >.")
        return fact

    def _number(self, name: str) -> Fact:
        fact = self.words.fact(name)
        if fact.symbols:
            raise Mistake(
                f"{name} is a sequence, not a number. Write, for example, "
                f"'{name} contain V V V' or 'at least 2 {name} are V'."
            )
        return fact

    def between(self, name: str, negated: str, low: str, high: str) -> Condition:
        return self._wrapped("not", self.chained(low, "<=", name, "<=", high), negated)

    def chained(self, left: str, sign: str, name: str, other_sign: str, right: str) -> Condition:
        if sign[0] != other_sign[0] or sign[0] not in "<>":
            raise Mistake("both signs must point the same way: 60 /min <= r_rate < 100 /min.")
        fact = self._number(name)
        second = self._bound(fact, right, other_sign)
        spelling = parse_quantity(right).spelling if looks_numeric(right) else ""
        first = self._bound(fact, left, sign, spelling)
        low, high = (first, second) if sign[0] == "<" else (second, first)
        if low.value > high.value and not (low.name or high.name):
            raise Mistake(f"the range of {quoted(self.text)} is upside down. Swap its two ends.")
        return Range(self.text, self.place, fact, low, high)

    def compared(self, left: str, sign: str, right: str) -> Condition:
        sign = _IN_WORDS.get(sign.lower(), sign)
        if looks_numeric(left) or left.lower() in self.words.thresholds:
            left, sign, right = right, _MIRRORED[sign], left
        if re.search(f"{_SIGN}| (?:and|or) ", right, re.IGNORECASE):
            raise self._not_understood(right)
        fact = self._number(left)
        bound = self._bound(fact, right, sign)
        compared = Range(self.text, self.place, fact, *_bounds(sign, bound.value, bound.name))
        return self._wrapped("not", compared, sign == "!=")

    def _bound(self, fact: Fact, text: str, sign: str, spelling_if_none: str = "") -> Bound:
        if looks_numeric(text):
            value = value_for(fact, parse_quantity(text, spelling_if_none), threshold=True)
            return Bound(value, "=" in sign)
        if text.lower() in self.words.facts:
            raise Mistake(f"{text} is a fact. Compare {fact.name} with a number or a threshold.")
        threshold = self.words.thresholds.get(text.lower())
        if not threshold:
            cure = "Write a number with its unit, or declare the name under 'thresholds:'."
            raise self.words.unknown("threshold", text, self.words.thresholds, cure)
        number, _, spelling = show(threshold.value, threshold.unit, digits=12).partition(" ")
        try:
            value_for(
                fact, Quantity(threshold.value, threshold.unit, number, spelling), threshold=True
            )
        except Mistake as mistake:
            if threshold.unit not in ("", fact.unit):
                mistake = Mistake(f"{mistake} It is used so at {self.place}.")
            raise Mistake(f"{threshold.name}: {mistake}", threshold.place) from None
        return Bound(threshold.value, "=" in sign, threshold.name)

    def graded(self, name: str, negated: str, term_name: str) -> Condition:
        fact = self._number(name)
        variable, term = fuzzy_term(fact.name, term_name, self.words)
        a, b, c, d = term.corners
        least, most = variable.span
        low = None if b == least else Bound((a + b) / 2, True)
        high = None if c == most else Bound((c + d) / 2, True)
        return self._wrapped("not", Range(self.text, self.place, fact, low, high, term), negated)


def fuzzy_term(name: str, term_name: str, words: Vocabulary) -> tuple[Variable, Term]:
    variable = words.fuzzy.get(name)
    if not variable and name in words.spoiled:
        raise AlreadyReported
    if not variable:
        raise Mistake(
            f"{name} has no fuzzy sets, so {quoted(term_name)} means nothing. Compare it with a "
            "number, or declare its terms under 'fuzzy_sets:'."
        )
    for term in variable.terms.values():
        if term.name.lower() == term_name.lower():
            return variable, term
    cure = f"{name} can be {listed(variable.terms, 'or')}."
    raise words.unknown("term", term_name, variable.terms, cure)


def _bounds(sign: str, value: float, name: str = "") -> tuple[Bound | None, Bound | None]:
    bound = Bound(value, "=" in sign, name)
    return (None if "<" in sign else bound), (None if ">" in sign else bound)


_SIDE = "[^<>=!]+?"
_FORMS: list[tuple[re.Pattern[str], Callable[..., Condition]]] = [
    (re.compile(form, re.IGNORECASE), cast(Callable[..., Condition], build))
    for form, build in (
        (f"({NAME})", _Sentence.conclusion),
        (r"not (.+)", _Sentence.negation),
        (f"({_SIDE}) ?({_SIGN}) ?({_SIDE})", _Sentence.compared),
        (f"({_SIDE}) ?({_SIGN}) ?({NAME}) ?({_SIGN}) ?({_SIDE})", _Sentence.chained),
        (r"previous[ _]rhythm (?:is|was) (not )?(.+)", _Sentence.previous),
        (f"({NAME}) (?:is )?(not )?between (.+?) and (.+)", _Sentence.between),
        (f"({NAME}) (?:is|are) (not )?(known|unknown)", _Sentence.known),
        (f"({NAME}) ((?:do|does) not )?contains? (.+)", _Sentence.pattern),
        (rf"({_WORDS}) ([\d.,]+) ?% of (?:the )?({NAME}) (?:are|is) (.+)", _Sentence.share),
        (f"({_WORDS}) ({WHOLE_NUMBER}) ({NAME}) (?:are|is) (.+)", _Sentence.count),
        (f"(all|every|no) ({NAME}) (?:are|is) (.+)", _Sentence.all_or_none),
        (f"({NAME}) (?:is )?({_WORDS}) (.+)", _Sentence.compared),
        (f"({NAME}) is (not )?({NAME})", _Sentence.graded),
    )
]
