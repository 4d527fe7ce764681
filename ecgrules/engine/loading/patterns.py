"""Sequences of letters, such as `3 times N V`, in conditions and in tests."""

import re

from ecgrules.engine.loading import limits
from ecgrules.engine.loading.vocabulary import Vocabulary
from ecgrules.engine.model import GivenSeries
from ecgrules.engine.problems import Mistake, listed, quoted
from ecgrules.facts import BREAK, Fact

Parts = tuple[tuple[int, tuple[str, ...]], ...]

_NUMBER_WORDS = (
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
)
WHOLE_NUMBER = rf"(?:\d+|{'|'.join(_NUMBER_WORDS)})"
_REPEAT = re.compile(rf"({WHOLE_NUMBER}) ?(?:times|x|×) (.+)", re.IGNORECASE)
_NEIGHBOURS = re.compile(r"(?:\(([^()]*)\))?([^()]*)(?:\(([^()]*)\))?")


def whole_number(text: str) -> int:
    if text.lower() in _NUMBER_WORDS:
        return _NUMBER_WORDS.index(text.lower())
    if not text.isdecimal():
        raise Mistake(f"{quoted(text)} should be a whole number.")
    return int(text.lstrip("0")[:12] or 0)  # twelve digits are past every limit already


def alternatives(text: str, symbols: str, words: Vocabulary) -> str:
    """The letters that `N/L/R`, `N or L` or a named group allows."""
    letters = ""
    for choice in re.split(r" ?/ ?|,? or |, ?", text, flags=re.IGNORECASE):
        if choice.lower() in words.groups:
            letters += words.groups[choice.lower()]
        elif len(choice) == 1 and (choice in symbols or choice.upper() in symbols):
            letters += choice if choice in symbols else choice.upper()
        else:
            known = listed([*symbols.replace(BREAK, ""), *words.groups], "or")
            raise words.unknown("beat type", choice, words.groups, f"Use {known}.")
    return "".join(sorted(set(letters)))


def parse_parts(text: str, symbols: str, words: Vocabulary, limit: int) -> Parts:
    parts = []
    length = 0
    for phrase in re.split(r",? then ", re.sub(r" ?/ ?", "/", text), flags=re.IGNORECASE):
        repeat = _REPEAT.fullmatch(phrase)
        times, tokens = (whole_number(repeat[1]), repeat[2]) if repeat else (1, phrase)
        unit = tuple(p for token in tokens.split() for p in _positions(token, symbols, words))
        length += times * len(unit)
        if not times or not unit:
            raise Mistake(f"{quoted(phrase)} holds no beat. Write, for example, 3 times N V.")
        if length > limit:
            raise Mistake(f"a sequence may be at most {limit:,} beats long. Repeat it fewer times.")
        parts.append((times, unit))
    return tuple(parts)


def _positions(token: str, symbols: str, words: Vocabulary) -> list[str]:
    if token.lower() not in words.groups and all(letter in symbols for letter in token):
        return list(token)
    if token.isdecimal() or token.lower() == "times":
        raise Mistake(
            "write a repeat as '3 times N V', and join parts by 'then': N then 3 times V."
        )
    return [alternatives(token, symbols, words)]


def parse_given_series(text: str, fact: Fact, words: Vocabulary) -> GivenSeries:
    """A test's beats. Those in round brackets lie in the neighbouring windows."""
    match = _NEIGHBOURS.fullmatch(text)
    if not match:
        raise Mistake("brackets may only stand at the start and the end: (N V) V V N (N).")
    before, inside, after = (_letters((part or "").strip(), fact, words) for part in match.groups())
    return GivenSeries(before + inside + after, len(before), len(before) + len(inside))


def _letters(text: str, fact: Fact, words: Vocabulary) -> str:
    if text.lower() in ("", "none"):
        return ""
    parts = parse_parts(text, fact.symbols + BREAK, words, limits.GIVEN_SERIES_LENGTH)
    if any(len(letters) > 1 for _, unit in parts for letters in unit):
        raise Mistake(
            f"a test gives one type for each beat, so {quoted(text)} cannot offer a choice."
        )
    return "".join("".join(unit) * times for times, unit in parts)
