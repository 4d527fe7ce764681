"""The words that the editor offers to complete."""

from typing import Any

from ecgrules.engine.loading.cases import TEST_KEYS
from ecgrules.engine.loading.rules import RULE_KEYS
from ecgrules.engine.loading.sections import FILE_KEYS
from ecgrules.engine.units import UNITS, show
from ecgrules.knowledge_base import KnowledgeBase
from ecgrules.signal.producers import catalogue


def vocabulary(kb: KnowledgeBase | None) -> dict[str, Any]:
    """Facts with their units and fuzzy terms; and, if the rules load, the names they declare."""
    terms = {name: list(variable.terms) for name, variable in kb.fuzzy.items()} if kb else {}
    facts = [
        {
            "label": fact.name,
            "detail": fact.unit,
            "info": fact.meaning,
            "units": UNITS.get(fact.unit, [fact.unit] if fact.unit else []),
            "terms": terms.get(fact.name, []),
        }
        for fact in (kb.facts if kb else catalogue()).values()
    ]
    keys = sorted({*FILE_KEYS, *RULE_KEYS, *TEST_KEYS, "any", "all", "not"})
    if kb is None:
        return {"facts": facts, "names": [], "keys": keys}
    names = [{"label": c.name, "detail": c.kind, "info": c.title} for c in kb.conclusions.values()]
    names += [{"label": t.name, "detail": show(t.value, t.unit)} for t in kb.thresholds.values()]
    return {"facts": facts, "names": names, "keys": keys}
