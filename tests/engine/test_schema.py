import pytest
import yaml
from jsonschema import Draft7Validator

from ecgrules.engine import rule_file_schema
from ecgrules.engine.loading import cases, declarations, policy, rules, sections
from ecgrules.facts.catalogue import FACTS
from ecgrules.knowledge_base import BUILT_IN, read_sources
from tests.engine.helpers import one_rule

SCHEMA = rule_file_schema(FACTS)


def errors(text):
    return [error.message for error in Draft7Validator(SCHEMA).iter_errors(yaml.safe_load(text))]


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_built_in_files_fit_the_schema(name):
    Draft7Validator.check_schema(SCHEMA)
    assert [error for text in read_sources(name).texts.values() for error in errors(text)] == []


@pytest.mark.parametrize(
    "text",
    [
        "rule: []",
        "conclusions: {x: {kind: rhythm, risk: 6}}",
        one_rule("either: [x]"),
        one_rule("x", more="    tests: [{name: no expectation}]"),
    ],
)
def test_the_schema_catches_mistakes_of_form(text):
    assert errors(text)


def test_the_schema_has_the_keys_that_the_loader_takes():
    top, definitions = SCHEMA["properties"], SCHEMA["definitions"]
    for part, keys in [
        (SCHEMA, sections.FILE_KEYS),
        (top["producers"], sections.PRODUCER_KEYS),
        (top["conclusions"]["additionalProperties"], declarations.CONCLUSION_KEYS),
        (top["fuzzy_outputs"]["additionalProperties"], declarations.OUTPUT_KEYS),
        (top["fusion"], policy.FUSION_KEYS),
        (top["fusion"]["properties"]["steps"]["anyOf"][0], policy.STEP_KEYS),
        (definitions["rule"], rules.RULE_KEYS),
        (definitions["test"], cases.TEST_KEYS),
    ]:
        assert set(part["properties"]) == set(keys)
