import multiprocessing
import os

from ecgrules.batch.tasks import Failure, Item
from ecgrules.batch.workers import run_locally
from tests.batch.tasks import misbehave
from tests.commands import at_rates, rate_rules, run, write_record


def test_a_workers_death_costs_at_most_its_own_record(tmp_path, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    names = ["dies", "first", "dies once", "is refused", "trips a fault", "last"]
    items = [Item(name, tmp_path / name) for name in names]
    outcomes = {item.name: outcome for item, outcome in run_locally(misbehave, items, jobs=2)}
    assert [outcomes[name] for name in ("first", "dies once", "last")] == [1, 1, 1]
    assert outcomes["is refused"] == Failure("not an ECG")
    assert "worker process died" in outcomes["dies"].message
    assert "unexpected KeyError" in outcomes["trips a fault"].message
    assert os.environ["OPENBLAS_NUM_THREADS"] == "2"


def test_no_worker_outlives_an_interrupted_run(tmp_path):
    before = set(multiprocessing.active_children())
    outcomes = run_locally(misbehave, [Item(str(k), tmp_path) for k in range(9)], jobs=2)
    next(outcomes)
    assert len(set(multiprocessing.active_children()) - before) == 2
    outcomes.close()
    assert set(multiprocessing.active_children()) <= before


def test_two_jobs_give_the_results_of_one(tmp_path):
    for rate in (50, 72, 140):
        write_record(tmp_path / "in" / str(rate), at_rates(rate))
    words = ("analyze", tmp_path / "in", "--kb", rate_rules(tmp_path / "rules"), "--no-cache")
    one, two = (run(*words, "--format", "json", "--jobs", jobs).json for jobs in (1, 2))
    assert len(one) == 3
    assert one == two
