import pytest

from ecgrules.clock import clock, duration, parse_time
from ecgrules.errors import EcgrulesError


@pytest.mark.parametrize(
    ("text", "seconds"),
    [("300", 300), ("12.5", 12.5), ("12,5", 12.5), ("90 s", 90), ("5:00", 300),
     (" 05:07.5 ", 307.5), ("90:00", 5400), ("1:05:00", 3900), ("168:00:01", 604_801)],
)  # fmt: skip
def test_times_as_people_type_them(text, seconds):
    assert parse_time(text) == seconds


@pytest.mark.parametrize(
    "text", ["", "-5", "5:60", "1:60:00", "1:2:3:4", "nan", "1e3", "5 min", ":5"]
)
def test_what_is_no_time_is_refused_with_examples(text):
    with pytest.raises(EcgrulesError, match=r"not a time.*5:00"):
        parse_time(text)


@pytest.mark.parametrize("seconds", [0, 59, 60, 3599, 3600, 1_209_600])
def test_a_printed_time_can_be_typed_back(seconds):
    assert parse_time(clock(seconds)) == seconds


def test_lengths_are_given_in_their_two_largest_units():
    lengths = [duration(s) for s in (2.84, 59.99, 90, 3599.8, 7500)]
    assert lengths == ["2.8 s", "1 min", "1 min 30 s", "1 h", "2 h 5 min"]
