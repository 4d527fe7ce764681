"""The authors' tests, and the cases that they share."""

from collections.abc import Iterator, Mapping, Sequence

from ecgrules.engine.conditions import FALSE, TRUE, Concluded, Condition
from ecgrules.engine.loading import limits
from ecgrules.engine.loading.document import Node
from ecgrules.engine.loading.patterns import parse_given_series
from ecgrules.engine.loading.sentences import parse_sentence
from ecgrules.engine.loading.vocabulary import Vocabulary
from ecgrules.engine.model import (
    PREVIOUS_RHYTHM,
    UNDETERMINED,
    Fires,
    Given,
    GivenSeries,
    Rule,
    RuleTest,
    Trial,
    Wins,
)
from ecgrules.engine.problems import AlreadyReported, Mistake, Problems, quoted
from ecgrules.engine.units import parse_quantity, value_for

TEST_KEYS = (
    "name", "rule", "case", "given", "expect", "expect_not", "verdict", "also_with", "not_with",
)  # fmt: skip

_TRUTHS = {"yes": TRUE, "true": TRUE, "no": FALSE, "false": FALSE}
_EXAMPLE = "r_rate: 50 /min"


class TestReader:
    def __init__(self, cases: Mapping[str, Node], words: Vocabulary, problems: Problems) -> None:
        self._nodes = cases
        self._words = words
        self._problems = problems
        self._cases: dict[str, Given] = {}
        self._trials = 0
        for name, node in cases.items():
            with problems.at(node.place):
                self._case(name, ())

    def read(self, node: Node, fields: Mapping[str, Node], rule: Rule | None) -> RuleTest:
        """`fields` are those of `node`. With a `rule`, the test is of that rule alone."""
        self._count_trial()
        given = self._given(fields.get("case"), fields.get("given"), ())
        expect = self._expectations(fields.get("expect"), rule)
        expect_not = self._expectations(fields.get("expect_not"), rule)
        if verdict := fields.get("verdict"):
            rhythm = self._words.rhythm(verdict.text("verdict"))
            expect = (Wins(rhythm, verdict.place, rhythm), *expect)
        if not expect and not expect_not:
            raise Mistake("this test names no expectation. Add expect:, expect_not: or verdict:.")
        if "not_with" in fields and not expect:
            raise Mistake(
                "not_with says when expect: or verdict: stops holding, so add one of them."
            )
        trials = [Trial("", node.place, given, expect, expect_not)]
        for key, contrary in (("also_with", False), ("not_with", True)):
            for change, item, changed in self._variations(fields.get(key), key):
                absent = () if contrary else expect_not
                trials.append(
                    Trial(change, item.place, {**given, **changed}, expect, absent, contrary)
                )
        name = fields["name"].text("name") if "name" in fields else f"line {node.place.line}"
        return RuleTest(name, node.place, rule.id if rule else None, tuple(trials))

    def _count_trial(self) -> None:
        self._trials += 1
        if self._trials > limits.TRIALS:
            raise Mistake(f"a base may hold at most {limits.TRIALS:,} tests and variations.")

    def _variations(self, node: Node | None, key: str) -> Iterator[tuple[str, Node, Given]]:
        for name, values in node.entries(key, "r_rate: [59 /min, 40 /min]").items() if node else ():
            for item in values.items() or [values]:
                self._count_trial()
                with self._problems.at(item.place):
                    yield f"{name} {item.value}", item, dict([self._value(name, item)])

    def _expectations(self, node: Node | None, rule: Rule | None) -> tuple[Condition, ...]:
        expected: list[Condition] = []
        items = node.items() if node else []
        for item in items:
            with self._problems.at(item.place):
                text = item.text("an expectation")
                own = rule and (f"{rule.then} is {rule.term.name}" if rule.term else rule.then)
                if rule and own and text.lower() == own.lower():
                    expected.append(Fires(text, item.place, rule))
                elif text.lower() == UNDETERMINED:
                    expected.append(Concluded(text, item.place, UNDETERMINED))
                else:
                    expected.append(parse_sentence(text, item.place, self._words))
        if len(expected) < len(items):
            raise AlreadyReported
        return tuple(expected)

    def _case(self, name: str, within: Sequence[str]) -> Given:
        if name not in self._nodes:
            raise self._words.unknown("case", name, self._nodes, "Declare it under 'cases:'.")
        if name in within:
            raise Mistake(f"these cases build on each other: {' -> '.join([*within, name])}.")
        if len(within) > limits.NESTING:
            raise Mistake(f"cases may build on each other at most {limits.NESTING} deep.")
        if name not in self._cases:
            node = self._nodes[name]
            entries = node.entries("a case", _EXAMPLE)
            own = {key: value for key, value in entries.items() if key.lower() != "case"}
            base = next((entries[key] for key in entries.keys() - own.keys()), None)
            self._cases[name] = self._given(base, Node(node.place, own), (*within, name))
        return self._cases[name]

    def _given(self, cases: Node | None, own: Node | None, within: Sequence[str]) -> Given:
        given: dict[str, float | str | GivenSeries | None] = {}
        for item in cases.items() if cases else ():
            with self._problems.at(item.place):
                given |= self._case(item.text("case").lower(), within)
        for name, node in own.entries("given", _EXAMPLE).items() if own else ():
            with self._problems.at(node.place):
                given.update([self._value(name, node)])
        return given

    def _value(self, name: str, node: Node) -> tuple[str, float | str | GivenSeries | None]:
        words, key = self._words, name.lower()
        if node.value == "":
            raise Mistake(
                f"{quoted(name)} has no value. Write the name, a colon, a space and the value: "
                f"{_EXAMPLE}."
            )
        if key.replace("_", " ") == PREVIOUS_RHYTHM:
            text = node.text(name)
            return PREVIOUS_RHYTHM, None if text.lower() == "unknown" else words.rhythm(text)
        if key in words.conclusions and key != UNDETERMINED:
            text = node.text(name).lower()
            if text != "unknown" and text not in _TRUTHS:
                raise Mistake(f"{name} is a conclusion, so give it as yes, no or unknown.")
            return key, _TRUTHS.get(text)
        if key not in words.facts:
            raise words.unknown_fact(name, [*words.facts, *words.conclusions])
        fact = words.facts[key]
        if fact.symbols:
            text = " ".join(item.text(name) for item in node.items())
        elif isinstance(node.value, list):
            raise Mistake(f"give {name} one value here. Put further values under 'also_with:'.")
        else:
            text = node.text(name)
        if text.lower() == "unknown":
            return key, None
        if fact.symbols:
            return key, parse_given_series(text, fact, words)
        return key, value_for(fact, parse_quantity(text), threshold=False)
