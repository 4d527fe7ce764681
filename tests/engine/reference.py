"""A plain interpreter, one window at a time, that shares no code with the engine.

A truth is True, False or None. A condition is a tuple, which `written` turns into a rule file's
form. Conclusions have levels: a rule may use its own level or lower, and negate only lower.
"""

import operator
import re

SIGNS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "=": operator.eq, "!=": operator.ne,
}  # fmt: skip


def written(condition):
    match condition:
        case ("all" | "any" | "not" as word, parts):
            return {word: [written(part) for part in parts]}
        case ("compare", fact, sign, number):
            return f"{fact} {sign} {number} /min"
        case ("holds", name):
            return name
        case ("unknown", name):
            return f"{name} is unknown"
        case ("previous", name):
            return f"previous rhythm is {name}"
        case ("count", number, letter):
            return f"at least {number} beats are {letter}"
        case ("pattern", letters):
            return f"beats contain {' '.join(letters)}"


def every(truths):
    return False if False in truths else None if None in truths else True


def some(truths):
    return True if True in truths else None if None in truths else False


def truth(condition, known):
    match condition:
        case ("all", parts):
            return every([truth(part, known) for part in parts])
        case ("any", parts):
            return some([truth(part, known) for part in parts])
        case ("not", parts):
            return {True: False, False: True, None: None}[truth(("all", parts), known)]
        case ("compare", fact, sign, number):
            return None if known[fact] is None else SIGNS[sign](known[fact], number)
        case ("holds", name):
            return known[name]
        case ("unknown", name):
            return known[name] is None
        case ("previous", name):
            return None if known["previous"] is None else known["previous"] == name
        case ("count", number, letter):
            return known["beats"].count(letter) >= number
        case ("pattern", letters):
            starts = [found.start() for found in re.finditer(f"(?={letters})", known["record"])]
            return any(start + len(letters) // 2 in known["span"] for start in starts)


def interpret(conclusions, rules, precedence, overriding, windows):
    """Each window's rhythm, risk, findings, and the truth of every conclusion."""
    record = "".join(window["beats"] for window in windows)
    previous, start = None, 0
    for window in windows:
        span = range(start, start + len(window["beats"]))
        known = {**window, "record": record, "span": span, "previous": previous}
        for level in sorted({c["level"] for c in conclusions.values()}):
            names = [name for name, c in conclusions.items() if c["level"] == level]
            now = dict.fromkeys(names, False)
            while any(name not in known or known[name] != now[name] for name in names):
                known |= now
                now = {n: some([truth(w, known) for w, then in rules if then == n]) for n in names}
        held = [
            n for n, c in conclusions.items() if known[n] and c["kind"] in ("rhythm", "finding")
        ]
        if known["unreadable"]:
            held = [name for name in held if name in overriding]
        rhythm = min(
            (name for name in held if conclusions[name]["kind"] == "rhythm"),
            key=lambda n: (-conclusions[n]["risk"], [*precedence, n].index(n), n),
            default="unreadable" if known["unreadable"] else "undetermined",
        )
        risk = 0 if rhythm == "unreadable" else max([0, *(conclusions[n]["risk"] for n in held)])
        yield rhythm, risk, set(held) - {rhythm}, {name: known[name] for name in conclusions}
        previous, start = rhythm, span.stop
