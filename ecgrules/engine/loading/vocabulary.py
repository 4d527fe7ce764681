"""The names that a sentence may use."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from ecgrules.engine.model import Conclusion, Threshold, Variable
from ecgrules.engine.problems import AlreadyReported, Mistake, listed, quoted, suggestion
from ecgrules.facts import Fact

KEYWORDS = (
    "all", "and", "any", "are", "at", "between", "contain", "is", "known", "no", "none", "not",
    "of", "or", "previous", "then", "times", "unknown", "yes",
)  # fmt: skip
"""The words of the language. None can be a name."""

_AKIN = 4  # facts offered for a name that is no mere misspelling
NAME = r"[^\W\d]\w*"


@dataclass
class Vocabulary:
    """`spoiled` names were declared in something broken: using them is no further mistake."""

    facts: dict[str, Fact]
    conclusions: dict[str, Conclusion] = field(default_factory=dict)
    thresholds: dict[str, Threshold] = field(default_factory=dict)
    groups: dict[str, str] = field(default_factory=dict)
    fuzzy: dict[str, Variable] = field(default_factory=dict)
    spoiled: set[str] = field(default_factory=set)

    def unknown(self, what: str, name: str, known: Iterable[str], cure: str) -> Mistake:
        if name.lower() in self.spoiled:
            return AlreadyReported()
        return Mistake(f"unknown {what} {quoted(name)}{suggestion(name, known, cure)}")

    def fact(self, name: str) -> Fact:
        if name.lower() in self.facts:
            return self.facts[name.lower()]
        if name.lower() in self.conclusions:
            raise Mistake(
                f"{name} is a conclusion, not a measurement. Write '{name}' or 'not {name}'."
            )
        raise self.unknown_fact(name, self.facts)

    def unknown_fact(self, name: str, known: Iterable[str]) -> Mistake:
        """People write "heart rate" or "QRS", which no spelling check would match."""
        parts = set(re.findall(r"[^\W_]+", name.lower()))
        akin = [fact for fact in self.facts if parts.intersection(fact.split("_"))][:_AKIN]
        perhaps = f"Perhaps {listed(akin, 'or')}? " if akin else ""
        cure = f"{perhaps}The command `ecgrules facts` lists them."
        return self.unknown("fact", name, known, cure)

    def conclusion(self, name: str) -> Conclusion:
        if name.lower() in self.conclusions:
            return self.conclusions[name.lower()]
        example = "_".join(re.findall(r"\w+", name.lower()))[:60] or "my_finding"
        cure = f"Declare it under 'conclusions:', as in {example}: {{kind: finding, risk: 2}}."
        raise self.unknown("conclusion", name, self.conclusions, cure)

    def rhythm(self, name: str) -> str:
        conclusion = self.conclusion(name)
        if conclusion.kind != "rhythm":
            raise Mistake(f"{name} is a {conclusion.kind}, and only a rhythm can be a verdict.")
        return conclusion.name


def new_name(name: str, what: str) -> str:
    """A name that is being declared, in lower case."""
    if not re.fullmatch(NAME, name):
        mended = "_".join(re.findall(r"\w+", name.lower())).lstrip("0123456789_")[:60] or "my_name"
        raise Mistake(
            f"{quoted(name)} cannot be the name of {what}. Use letters, digits and underscores, "
            f"and start with a letter: {mended}."
        )
    if name.lower() in KEYWORDS:
        raise Mistake(f"'{name}' is a word of the rule language. Choose another name.")
    return name.lower()
