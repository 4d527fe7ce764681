"""A trained NEWFM as YAML that a person can read and edit."""

import json
import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

import numpy as np
import yaml

from ecgrules.arrays import Floats
from ecgrules.errors import EcgrulesError
from ecgrules.files import write_atomically
from ecgrules.signal.model_files import FORMAT_VERSION, check_about, read_bytes
from ecgrules.signal.papers.newfm import Newfm, Task
from ecgrules.text import decode

_MOST_HYPERBOXES = 200
_MOST_CHARACTERS = 500_000  # holds that many hyperboxes, and is read in a few seconds
_GUIDE = """\
# Weighted fuzzy membership functions, after NEWFM (Jang and Lim, 2009).
# Each hyperbox is a fuzzy rule for its class. For each feature it has three triangles (small,
# medium, large), whose tips stand at `centres` and are as high as `weights` (0 to 1). The
# membership is the line through the tips, and falls to 0 at the feature's `ends`. A hyperbox
# answers with the mean of its memberships, and the strongest hyperbox wins.
# To see them: ecgrules plot-model THIS-FILE --out plot.svg
"""


class _MistakeError(Exception):
    def __init__(self, node: yaml.Node, message: str) -> None:
        super().__init__(f"{node.start_mark.line + 1}: {message}")


def write_newfm(path: Path, model: Newfm, command: str, records: Sequence[str]) -> None:
    task = model.task
    width = max(map(len, task.features)) + 1
    keys = [f"{name}:".ljust(width) for name in task.features]
    lines = [
        f"{_GUIDE}version: {FORMAT_VERSION}",
        f"kind: {task.kind}",
        f"command: {json.dumps(command)}",
        f"records: {json.dumps(list(records))}",
        "",
        "ends:",
    ]
    for key, ends, unit in zip(keys, model.ends, task.units, strict=True):
        lines.append(f"  {key} {_listed(ends)}  # {unit}")
    lines += ["", "hyperboxes:"]
    for positive, centres, weights in zip(
        model.positive, model.centres, model.weights, strict=True
    ):
        lines.append(f"  - class: {task.classes[int(positive)]}")
        lines += [
            f"    {key} {{centres: {_listed(places)}, weights: {_listed(heights)}}}"
            for key, places, heights in zip(keys, centres, weights, strict=True)
        ]
    write_atomically(path, "\n".join(lines) + "\n")


def _listed(values: Floats) -> str:
    return f"[{', '.join(np.format_float_positional(v + 0.0, trim='-') for v in values)}]"


def read_newfm(path: Path, *tasks: Task) -> Newfm:
    """Read a model for one of `tasks`. A mistake is reported with its line."""
    return _parsed(path, read_bytes(path), tasks)


@lru_cache(maxsize=8)
def _parsed(path: Path, content: bytes, tasks: tuple[Task, ...]) -> Newfm:
    cure = f"Make a model with `ecgrules train {tasks[0].kind}`, and edit that."
    if len(content) > _MOST_CHARACTERS or content.startswith(b"PK"):
        raise EcgrulesError(f"{path}: not a NEWFM model, which is YAML of at most 500 kB. {cure}")
    try:
        root = yaml.compose(decode(content).replace("\xa0", " "), yaml.BaseLoader)
        if root is None:
            raise EcgrulesError(f"{path}: the file is empty. {cure}")
        # The version comes first: a newer format may have keys that this one would refuse.
        pairs = root.value if isinstance(root, yaml.MappingNode) else []
        about = {_text(k): _text(v) for k, v in pairs if _text(k) in ("version", "kind")}
        task = next((task for task in tasks if task.kind == about.get("kind")), tasks[0])
        check_about(path, {"kind": task.kind} | about, task.kind)
        top = _mapping(root, ("kind", "ends", "hyperboxes"), ("version", "command", "records"))
        return _model(top["ends"], top["hyperboxes"], task)
    except _MistakeError as mistake:
        raise EcgrulesError(f"{path}:{mistake}") from None
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark or error.problem_mark
        raise EcgrulesError(
            f"{path}:{mark.line + 1 if mark else 1}: not valid YAML: {error.problem}. "
            "Check the brackets and commas, and indent with spaces."
        ) from None
    except (yaml.YAMLError, RecursionError):
        raise EcgrulesError(f"{path}: not a NEWFM model. {cure}") from None


def read_records(path: Path) -> list[str]:
    """The records that trained a model which `write_newfm` wrote."""
    return list(yaml.safe_load(read_bytes(path))["records"])


def _model(ends_node: yaml.Node, boxes: yaml.Node, task: Task) -> Newfm:
    given = _mapping(ends_node, task.features)
    ends = [_numbers(given[name], 2) for name in task.features]
    for name, (low, high) in zip(task.features, ends, strict=True):
        if low >= high:
            raise _MistakeError(given[name], f"the lower end of {name} must come first.")
    if not isinstance(boxes, yaml.SequenceNode) or len(boxes.value) > _MOST_HYPERBOXES:
        raise _MistakeError(boxes, f"hyperboxes must be a list of at most {_MOST_HYPERBOXES}.")
    classes, triangles = [], []
    for node in boxes.value:
        box = _mapping(node, ("class", *task.features))
        classes.append(_text(box["class"]))
        if classes[-1] not in task.classes:
            raise _MistakeError(box["class"], f"the class must be {' or '.join(task.classes)}.")
        triangles.append([_triangles(box[n], *e) for n, e in zip(task.features, ends, strict=True)])
    if set(classes) != set(task.classes):
        raise _MistakeError(boxes, f"{' and '.join(task.classes)} each need at least one hyperbox.")
    centres, weights = np.moveaxis(np.array(triangles), 2, 0)
    return Newfm(task, np.array(ends), centres, weights, np.array(classes) == task.classes[1])


def _triangles(node: yaml.Node, low: float, high: float) -> tuple[list[float], list[float]]:
    given = _mapping(node, ("centres", "weights"))
    centres, weights = _numbers(given["centres"], 3), _numbers(given["weights"], 3)
    if any(left >= right for left, right in pairwise([low, *centres, high])):
        raise _MistakeError(
            given["centres"],
            f"the centres must rise, and lie between the ends {low:g} and {high:g}.",
        )
    if not all(0 <= weight <= 1 for weight in weights):
        raise _MistakeError(given["weights"], "each weight must be from 0 to 1.")
    return centres, weights


def _mapping(
    node: yaml.Node, needed: Sequence[str], optional: Sequence[str] = ()
) -> dict[str, yaml.Node]:
    allowed = ", ".join([*needed, *optional])
    if not isinstance(node, yaml.MappingNode):
        raise _MistakeError(node, f"expected the keys {allowed}, each with a colon and a space.")
    found: dict[str, yaml.Node] = {}
    for key, value in node.value:
        name = _text(key)
        if name in found:
            raise _MistakeError(key, f"{name} is given twice. Delete one.")
        if name not in (*needed, *optional):
            raise _MistakeError(key, f"{name!r} does not belong here. Allowed: {allowed}.")
        found[name] = value
    if missing := [name for name in needed if name not in found]:
        raise _MistakeError(node, f"{', '.join(missing)} must be given.")
    return found


def _text(node: yaml.Node) -> str:
    if not isinstance(node, yaml.ScalarNode):
        raise _MistakeError(node, "expected one word or number, without brackets.")
    return str(node.value).strip().lower()


def _numbers(node: yaml.Node, count: int) -> list[float]:
    items = node.value if isinstance(node, yaml.SequenceNode) else []
    try:
        numbers = [float(_text(item).replace("−", "-")) for item in items]
    except ValueError:
        numbers = []
    if len(numbers) != count or not all(map(math.isfinite, numbers)):
        raise _MistakeError(
            node, f"expected {count} numbers in square brackets, with decimal points and no units."
        )
    return numbers
