"""From the texts of a knowledge base to the base itself, or to all that is wrong with it."""

import hashlib
import json
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ecgrules.engine.chain import chain_order
from ecgrules.engine.conditions import Bounded, Group, Pattern, walk
from ecgrules.engine.loading import limits
from ecgrules.engine.loading.cases import TEST_KEYS, TestReader
from ecgrules.engine.loading.declarations import DECLARATIONS, declare_all
from ecgrules.engine.loading.document import Node
from ecgrules.engine.loading.policy import read_fusion
from ecgrules.engine.loading.rules import Draft, drafts_in_force, read_drafts, read_rule
from ecgrules.engine.loading.sections import Sections, read_sections
from ecgrules.engine.loading.vocabulary import NAME, Vocabulary
from ecgrules.engine.model import KnowledgeBase, Rule, RuleTest, Sources
from ecgrules.engine.problems import (
    Mistake,
    Place,
    Problem,
    Problems,
    TooManyProblems,
    listed,
    quoted,
)
from ecgrules.engine.units import parse_quantity, value_for
from ecgrules.facts import Fact

_WINDOW = Fact("window", "s", 2, 300, 1, "How long a window lasts")


@dataclass(frozen=True)
class Host:
    """What the engine is handed, since it knows nothing about ECGs or about the disk.

    `producer(key, name)` checks a producer's name and returns it as it should be used; it raises
    Mistake. `sources_of(facts)` names the fact sources that measure these facts.
    """

    facts: Mapping[str, Fact]
    parents: Mapping[str, Callable[[], Sources]]
    producer: Callable[[str, str], str]
    sources_of: Callable[[Collection[str]], Sequence[str]]


def load(sources: Sources, host: Host) -> tuple[KnowledgeBase | None, list[Problem]]:
    """The base, or None and every error."""
    problems = Problems(limits.PROBLEMS)
    try:
        kb = _load(sources, host, problems)
    except TooManyProblems:
        kb = None
    errors = sorted(problems.found | {p for p in sources.problems if p.severity == "error"})
    return (None if errors else kb), errors


def _load(sources: Sources, host: Host, problems: Problems) -> KnowledgeBase | None:
    sections = read_sections(sources, False, problems)
    settings = sections.named["settings"]
    if "extends" in sections.spoiled and "extends" not in settings:
        return None  # every inherited name would be reported as unknown
    texts, overridden = [sources.texts], set()
    if "extends" in settings:
        parent = _parent(settings["extends"], host, problems)
        if parent is None:
            return None
        texts.append(parent.texts)
        overridden = sections.inherit(read_sections(parent, True, problems))
    words = Vocabulary(dict(host.facts), spoiled=sections.spoiled)
    start = Place(sources.label, min(sources.texts, default=""), 1)
    declare_all(sections.named, start, words, problems)
    all_drafts = read_drafts(sections.lists["rules"], problems)
    drafts, dropped = drafts_in_force(all_drafts, sections.lists["switch_off"], words, problems)
    rules = _rules(drafts, words, problems)
    successors = _successors(drafts, dropped)
    fusion = read_fusion(sections.named["fusion"], rules, successors, words, problems)
    used = _facts_used([rule.when for rule in rules] + [s.when for s in fusion.steps if s.when])
    return KnowledgeBase(
        sources=sources,
        sha256=_digest(texts),
        facts=words.facts,
        conclusions=dict(sorted(words.conclusions.items())),
        thresholds=words.thresholds,
        fuzzy=words.fuzzy,
        rules=rules,
        chain=chain_order(words.conclusions, rules, problems),
        fusion=fusion,
        tests=tuple(_tests(sections, drafts, rules, successors, words, problems)),
        producers=_producers(sections.named["producers"], used, host, problems),
        departures=_departures(overridden, rules, dropped),
        **_settings(sections.named["settings"], problems),
    )


def _parent(node: Node, host: Host, problems: Problems) -> Sources | None:
    with problems.at(node.place):
        name = node.text("extends").lower()
        if name not in host.parents:
            raise Mistake(f"a base can extend {listed(host.parents, 'or')}, not {quoted(name)}.")
        return host.parents[name]()
    return None


def _digest(texts: Sequence[Mapping[str, str]]) -> str:
    return hashlib.sha256(json.dumps([dict(t) for t in texts], sort_keys=True).encode()).hexdigest()


def _rules(drafts: Sequence[Draft], words: Vocabulary, problems: Problems) -> tuple[Rule, ...]:
    rules = []
    for draft in drafts:
        with problems.at(draft.place):
            rules.append(read_rule(draft, words, problems))
    for draft in drafts if len(rules) < len(drafts) else ():
        group = draft.fields.get("group")
        words.spoiled |= {draft.id.lower(), str(group.value).lower() if group else ""}
    return tuple(rules)


def _successors(drafts: Sequence[Draft], dropped: Sequence[Draft]) -> dict[str, str]:
    replacing = {
        str(node.value).lower(): draft.id
        for draft in drafts
        if "replaces" in draft.fields
        for node in draft.fields["replaces"].items()
    }
    return {draft.id.lower(): replacing.get(draft.id.lower(), "") for draft in dropped}


def _tests(
    sections: Sections,
    drafts: Sequence[Draft],
    rules: Sequence[Rule],
    dropped: Collection[str],
    words: Vocabulary,
    problems: Problems,
) -> Iterator[RuleTest]:
    reader = TestReader(sections.named["cases"], words, problems)
    by_id = {rule.id.lower(): rule for rule in rules}
    beside_rules = [
        (node, by_id.get(draft.id.lower()))
        for draft in drafts
        if "tests" in draft.fields
        for node in draft.fields["tests"].items()
    ]
    for node, rule in (*beside_rules, *((node, None) for node in sections.lists["tests"])):
        with problems.at(node.place):
            fields = node.fields("a test", TEST_KEYS, problems)
            if "rule" in fields:
                rule_id = fields["rule"].text("rule")
                if node.place.inherited and rule_id.lower() in dropped:
                    continue
                if not (rule := by_id.get(rule_id.lower())):
                    raise words.unknown("rule", rule_id, by_id, "Check its id.")
            yield reader.read(node, fields, rule)


def _facts_used(roots: Sequence[Group]) -> set[str]:
    return {c.fact.name for root in roots for c in walk(root) if isinstance(c, Bounded | Pattern)}


def _producers(
    section: Mapping[str, Node], facts_used: Collection[str], host: Host, problems: Problems
) -> dict[str, Any]:
    producers: dict[str, Any] = {}
    for key, node in section.items():
        with problems.at(node.place):
            if key == "fact_sources":
                producers[key] = tuple(host.producer(key, item.text(key)) for item in node.items())
            else:
                producers[key] = host.producer(key, node.text(key))
    if needed := host.sources_of(facts_used):
        producers["fact_sources"] = tuple(
            dict.fromkeys((*producers.get("fact_sources", ()), *needed))
        )
    return producers


def _settings(section: Mapping[str, Node], problems: Problems) -> dict[str, Any]:
    settings: dict[str, Any] = {}
    if node := section.get("window"):
        with problems.at(node.place):
            length = parse_quantity(node.text("window"))
            settings["window_s"] = value_for(_WINDOW, length, threshold=True)
    if (node := section.get("warning")) and node.value:
        with problems.at(node.place):
            settings["warning"] = node.text("warning")
    return settings


def _departures(
    overridden: Collection[tuple[str, str]], rules: Sequence[Rule], dropped: Sequence[Draft]
) -> frozenset[str]:
    """What a base changed on purpose. A rule that it only adds changes no inherited promise."""
    reworded = {name for section, name in overridden if section in DECLARATIONS}
    changed = reworded | {section for section, _ in overridden if section in ("fusion", "cases")}
    changed |= {str(draft.fields["then"].value).split()[0].lower() for draft in dropped}
    for rule in rules if reworded else ():
        words = {word for c in walk(rule.when) for word in re.findall(NAME, c.text.lower())}
        if words & reworded:
            changed.add(rule.then)
    return frozenset(changed)
