"""Test results as JUnit XML, which CI services read."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ecgrules.engine.testing.running import TestResult
from ecgrules.text import printable


def junit_xml(suite: str, results: Sequence[TestResult]) -> bytes:
    statuses = [result.status for result in results]
    counts = {
        "tests": str(len(results)),
        "failures": str(statuses.count("failed")),
        "errors": "0",
        "skipped": str(statuses.count("superseded")),
    }
    root = Element("testsuites", counts)
    parent = SubElement(root, "testsuite", counts, name=_legal(suite))
    for result in results:
        case = SubElement(
            parent,
            "testcase",
            name=_legal(result.name),
            classname=_legal(result.rule or suite),
            file=_legal(result.place.path),
            line=str(result.place.line),
        )
        if result.status != "passed":
            message = _legal(result.message)
            tag = "failure" if result.status == "failed" else "skipped"
            SubElement(case, tag, message=message.partition("\n")[0]).text = message
    indent(root)
    document: bytes = tostring(root, "utf-8", xml_declaration=True)
    return document


def _legal(text: str) -> str:
    """XML cannot hold control characters, even escaped."""
    return printable(text, keep="\n").replace("\ufffe", "").replace("\uffff", "")
