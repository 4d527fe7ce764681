"""Files merged into sections. A base's own entries override those that it inherits."""

import itertools
import re
from collections import defaultdict
from dataclasses import dataclass, field

from ecgrules.engine.loading import limits
from ecgrules.engine.loading.declarations import DECLARATIONS
from ecgrules.engine.loading.document import Node, parse_document
from ecgrules.engine.loading.policy import FUSION_KEYS
from ecgrules.engine.loading.rules import RULE_KEYS
from ecgrules.engine.model import FORMAT_VERSION, Sources
from ecgrules.engine.problems import Mistake, Place, Problems, quoted

SETTINGS = ("extends", "warning", "window")
PRODUCER_KEYS = ("detector", "delineator", "classifier", "fact_sources")
LISTS = ("rules", "tests", "switch_off")
FILE_KEYS = ("version", *SETTINGS, "producers", *DECLARATIONS, *LISTS, "cases", "fusion")

_FIXED_KEYS = {"producers": PRODUCER_KEYS, "fusion": FUSION_KEYS}


@dataclass
class Sections:
    """`named["settings"]` holds the single values. `spoiled` has the names in broken parts."""

    named: dict[str, dict[str, Node]] = field(default_factory=lambda: defaultdict(dict))
    lists: dict[str, list[Node]] = field(default_factory=lambda: defaultdict(list))
    spoiled: set[str] = field(default_factory=set)

    def inherit(self, parent: "Sections") -> set[tuple[str, str]]:
        """Put `parent` beneath, and return the sections and names that override its own."""
        overridden = set()
        for section, entries in parent.named.items():
            own = self.named[section]
            for name in entries.keys() & own.keys():
                overridden.add((section, name))
                own[name] = _overlaid(own[name], entries[name], (section, name))
            self.named[section] = entries | own
        for section, items in parent.lists.items():
            self.lists[section] = items + self.lists[section]
        return overridden


def _overlaid(own: Node, inherited: Node, key: tuple[str, str]) -> Node:
    """An override keeps what it does not mention: a new title must not undo `overridden_by`."""
    if key == ("fusion", "precedence"):
        return Node(own.place, own.items() + inherited.items())
    if isinstance(own.value, dict) and isinstance(inherited.value, dict):
        mentioned = {name.lower() for name in own.value}
        kept = {name: n for name, n in inherited.value.items() if name.lower() not in mentioned}
        return Node(own.place, kept | own.value)
    return own


def read_sections(sources: Sources, inherited: bool, problems: Problems) -> Sections:
    sections = Sections()
    size, counter = 0, itertools.count()
    for file, text in sorted(sources.texts.items()):
        start = Place(sources.label, file, 1, inherited)
        size += len(text)
        if len(text) > limits.FILE_BYTES or size > limits.TOTAL_BYTES:
            problems.add(start, limits.TOO_LARGE)
            continue
        try:
            _add_file(parse_document(text, start, counter, problems), sections, problems)
        except Mistake as mistake:
            problems.add(mistake.place or start, str(mistake))
            declared = re.findall(r"\b(?:id|group): *([\w-]+)|\b(\w+):", text.lower())
            sections.spoiled.update(value or key for value, key in declared)
    return sections


def _add_file(document: Node, sections: Sections, problems: Problems) -> None:
    if isinstance(document.value, list):
        raise Mistake("a file cannot start with a dash. Put 'rules:' on a line above its rules.")
    entries = document.entries("a rule file", "rules: ...")
    for key, node in entries.items():
        if key.lower() == "version":
            _check_version(node)
        elif key.lower() in RULE_KEYS and key.lower() != "tests":
            raise Mistake(f"'{key}:' belongs to a rule. Indent it under 'rules:'.", node.place)
        if key.lower() not in FILE_KEYS or (key.lower() not in LISTS and type(node.value) is list):
            inner = [item.value for item in node.items() if isinstance(item.value, dict)]
            sections.spoiled.update(name.lower() for entry in inner for name in entry)
    for key, node in document.fields("a rule file", FILE_KEYS, problems).items():
        with problems.at(node.place):
            if key in LISTS:
                sections.lists[key] += node.items()
            elif key in SETTINGS:
                _add(sections.named["settings"], {key: node}, problems)
            elif key in _FIXED_KEYS:
                _add(sections.named[key], node.fields(key, _FIXED_KEYS[key], problems), problems)
            elif key != "version":
                _add(sections.named[key], node.entries(key), problems)


def _check_version(node: Node) -> None:
    text = node.text("version")
    if text not in (str(FORMAT_VERSION), f"{FORMAT_VERSION}.0"):
        raise Mistake(
            f"this file is in format version {quoted(text)}, but this ecgrules reads version "
            f"{FORMAT_VERSION}. Upgrade ecgrules if the file is newer.",
            node.place,
        )


def _add(section: dict[str, Node], entries: dict[str, Node], problems: Problems) -> None:
    for name, node in entries.items():
        first = section.setdefault(name.lower(), node)
        if first is not node:
            problems.add(
                node.place,
                f"{quoted(name)} is given twice, here and at {first.place}. Keep one of them.",
            )
