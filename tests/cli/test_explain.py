import pytest

from tests.commands import at_rates, rate_rules, run, write_record


@pytest.fixture
def rules(tmp_path):
    return rate_rules(tmp_path / "rules")


@pytest.fixture
def record(tmp_path):
    return write_record(tmp_path / "jane-doe", at_rates(72, 50))


def test_the_trace_is_that_of_the_window_at_the_time(record, rules):
    out = run("explain", record, "--at", "0:15", "--kb", rules).out
    assert out.startswith("Record jane-doe, 0:10 to 0:20.")
    assert "r_rate < 60 /min" in out
    found = run("explain", record, "--at", 15, "--kb", rules, "--format", "json").json
    assert (found["start_s"], found["rhythm"], found["why_not"]) == (10, "sinus_bradycardia", None)
    assert found["rules"][0]["conditions"][0]["value"] == pytest.approx(50, abs=3)


def test_why_not_shows_the_condition_that_failed(record, rules):
    words = ("explain", record, "--at", 5, "--kb", rules, "--why-not", "Sinus_Bradycardia")
    assert "r_rate < 60 /min" in run(*words).out
    assert run(*words, "--format", "json").json["why_not"]["state"] == "failed"


@pytest.mark.parametrize(
    ("flags", "cure"),
    [
        (["--at", "5:00"], "from 0:00 to 0:20"),
        (["--at", "5", "--why-not", "sinus_bradicardia"], "sinus_bradycardia"),
        ([], "--at"),
    ],
)
def test_mistakes_name_their_cure(record, rules, flags, cure):
    status, _, err = run("explain", record, "--kb", rules, *flags)
    assert status == 2
    assert cure in err


@pytest.mark.parametrize(
    ("expect", "status"), [("sinus_bradycardia", 0), ("normal_sinus_rhythm", 1)]
)
def test_a_captured_window_is_a_test_that_names_nobody(record, rules, expect, status):
    words = ("capture", record, "--at", 15, "--expect", expect, "--kb", rules)
    printed = run(*words).out
    assert "jane" not in printed
    assert run(*words, "--save").status == 0
    (saved,) = rules.glob("tests/*.yaml")
    assert saved.read_text().strip() == printed.strip()
    assert run("test", "--kb", rules).status == status


def test_a_test_is_not_saved_into_a_built_in_base(record):
    status, _, err = run("capture", record, "--at", 5, "--expect", "undetermined", "--save")
    assert status == 2
    assert "ecgrules init" in err
