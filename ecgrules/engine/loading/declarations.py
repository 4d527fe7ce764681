"""The names that a base declares: conclusions, thresholds, beat groups and fuzzy variables."""

import re
from collections.abc import Callable, Mapping

from ecgrules.engine.conditions import Term
from ecgrules.engine.loading import limits
from ecgrules.engine.loading.document import Node, require
from ecgrules.engine.loading.patterns import alternatives
from ecgrules.engine.loading.vocabulary import Vocabulary, new_name
from ecgrules.engine.model import UNDETERMINED, UNREADABLE, Conclusion, Threshold, Variable
from ecgrules.engine.problems import Mistake, Place, Problems, quoted, suggestion
from ecgrules.engine.units import UNITS, Quantity, parse_quantity, value_for
from ecgrules.facts import Fact

KINDS = ("rhythm", "finding", "step")
CONCLUSION_KEYS = ("title", "kind", "risk")
OUTPUT_KEYS = ("meaning", "step", "terms")
VERDICT_TITLES = {UNDETERMINED: "Undetermined", UNREADABLE: "Unreadable signal"}

_DEFAULT_STEPS_IN_SPAN = 100
_LARGEST_CORNER = 1e9  # far from where squaring a width would overflow


def declare_all(
    sections: Mapping[str, Mapping[str, Node]], start: Place, words: Vocabulary, problems: Problems
) -> None:
    for name, title in VERDICT_TITLES.items():
        words.conclusions[name] = Conclusion(name, title, "rhythm", 0, start)
    for section, declare in DECLARATIONS.items():
        for name, node in sections[section].items():
            words.spoiled.add(name)
            with problems.at(node.place):
                declare(name, node, words, problems)
                words.spoiled.remove(name)


def _unused_name(name: str, what: str, words: Vocabulary) -> str:
    for other, taken in (("fact", words.facts), ("conclusion", words.conclusions)):
        if name in taken:
            raise Mistake(f"{name} is already the name of a {other}. Choose another for {what}.")
    return new_name(name, what)


def _conclusion(name: str, node: Node, words: Vocabulary, problems: Problems) -> None:
    fields = node.fields("a conclusion", CONCLUSION_KEYS, problems)
    title = (
        fields["title"].text("title") if "title" in fields else name.replace("_", " ").capitalize()
    )
    if name in VERDICT_TITLES:
        words.conclusions[name] = Conclusion(name, title, "rhythm", 0, node.place)
        return
    _unused_name(name, "a conclusion", words)
    choices = "Use rhythm (competes for the verdict), finding (is reported beside it) or step."
    if "kind" not in fields:
        raise Mistake(f"{name} has no 'kind:'. {choices}")
    kind = fields["kind"].text("kind").lower()
    if kind not in KINDS:
        raise Mistake(
            f"unknown kind {quoted(kind)}{suggestion(kind, KINDS, choices)}", fields["kind"].place
        )
    words.conclusions[name] = Conclusion(name, title, kind, _risk(kind, fields), node.place)


def _risk(kind: str, fields: Mapping[str, Node]) -> int:
    node = fields.get("risk")
    if kind == "step":
        if node:
            raise Mistake("a step is never reported, so it has no risk. Remove it.", node.place)
        return 0
    if not node or not re.fullmatch(r"[1-5](\.0)?", node.text("risk")):
        raise Mistake(
            f"a {kind} needs 'risk:' with a whole number from 1 (benign) to 5 (life-threatening).",
            node.place if node else None,
        )
    return int(node.text("risk")[0])


def _quantity(node: Node, what: str) -> Quantity:
    quantity = parse_quantity(node.text(what))
    if quantity.unit and quantity.unit not in UNITS:
        known = ", ".join(spelling for spellings in UNITS.values() for spelling in spellings)
        raise Mistake(f"unknown unit {quoted(quantity.unit)}. Use one of {known}.", node.place)
    return quantity


def _threshold(name: str, node: Node, words: Vocabulary, problems: Problems) -> None:
    _unused_name(name, "a threshold", words)
    quantity = _quantity(node, "a threshold")
    words.thresholds[name] = Threshold(name, quantity.value, quantity.unit, node.place)


def _group(name: str, node: Node, words: Vocabulary, problems: Problems) -> None:
    if len(new_name(name, "a beat group")) == 1:
        raise Mistake("a single letter is a beat type. Give the group a longer name.")
    symbols = "".join(dict.fromkeys("".join(fact.symbols for fact in words.facts.values())))
    choices = "/".join(item.text("a beat group") for item in node.items())
    # Without the other groups, or the result would depend on the order of files.
    words.groups[name] = alternatives(choices, symbols, Vocabulary(words.facts))


def _fuzzy_sets(name: str, node: Node, words: Vocabulary, problems: Problems) -> None:
    fact = words.fact(name)
    if fact.symbols:
        raise Mistake(f"{name} is a sequence. Only a number can have fuzzy sets.")
    terms = _terms(node, lambda quantity: value_for(fact, quantity, threshold=False))
    words.fuzzy[name] = Variable(name, fact.unit, False, terms, node.place)


def _fuzzy_output(name: str, node: Node, words: Vocabulary, problems: Problems) -> None:
    _unused_name(name, "a fuzzy output", words)
    fields = node.fields("a fuzzy output", OUTPUT_KEYS, problems)
    require(fields, ["terms"], name)
    units: set[str] = set()

    def value_of(quantity: Quantity) -> float:
        units.update([quantity.unit] if quantity.value or quantity.unit else [])
        if len(units) > 1:
            raise Mistake(f"all the numbers of {name} need the same kind of unit.")
        if abs(quantity.value) > _LARGEST_CORNER:
            raise Mistake(f"{quantity} is too large: the limit is {_LARGEST_CORNER:,.0f}.")
        return quantity.value

    terms = _terms(fields["terms"], value_of)
    variable = Variable(name, min(units), True, terms, node.place)
    low, high = variable.span
    step = (high - low) / _DEFAULT_STEPS_IN_SPAN
    if "step" in fields and (step := value_of(_quantity(fields["step"], "step"))) <= 0:
        raise Mistake("step is the least change that matters, so it must be above 0.")
    meaning = fields["meaning"].text("meaning") if "meaning" in fields else "A fuzzy output"
    words.fuzzy[name] = variable
    words.facts[name] = Fact(name, variable.unit, low, high, step, meaning)


def _terms(node: Node, value_of: Callable[[Quantity], float]) -> dict[str, Term]:
    example = "borderline: [180 ms, 200 ms, 220 ms]"
    entries = node.entries("a fuzzy variable", example)
    if not 0 < len(entries) <= limits.FUZZY_TERMS:
        raise Mistake(f"a fuzzy variable has 1 to {limits.FUZZY_TERMS} terms, such as {example}.")
    terms = {}
    for name, term in entries.items():
        try:
            new_name(name, "a fuzzy term")
            corners = [value_of(_quantity(item, "a corner")) for item in term.items()]
            terms[name] = Term(name, _trapezoid(corners, example), term.place)
        except Mistake as mistake:
            raise Mistake(str(mistake), term.place) from None
    return terms


def _trapezoid(corners: list[float], example: str) -> tuple[float, float, float, float]:
    if len(corners) not in (3, 4):
        raise Mistake(f"a term has three corners (a triangle) or four (a trapezoid): {example}.")
    if corners != sorted(corners) or corners[-1] - corners[0] < 1 / _LARGEST_CORNER:
        raise Mistake(f"the corners must rise from left to right, as in {example}.")
    return corners[0], corners[1], corners[-2], corners[-1]


DECLARATIONS = {
    "conclusions": _conclusion,
    "beat_groups": _group,
    "fuzzy_sets": _fuzzy_sets,
    "fuzzy_outputs": _fuzzy_output,
    "thresholds": _threshold,
}
