"""A real scheduler and two worker processes, all on loopback."""

import json
import shutil
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import distributed
import pytest

from ecgrules.batch import cluster
from tests.commands import at_rates, rate_rules, run, write_record

LOOPBACK_ONLY = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
PATIENCE_S = 120


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


@pytest.fixture
def dask(tmp_path):
    """A function that starts `dask ...` in a folder of its own. All is stopped afterwards."""
    (tmp_path / "elsewhere").mkdir()
    with ExitStack() as stack:

        def start(*words):
            process = subprocess.Popen(
                [sys.executable, "-m", "dask", *map(str, words), *LOOPBACK_ONLY],
                cwd=tmp_path / "elsewhere", stderr=subprocess.DEVNULL,
            )  # fmt: skip
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        yield start


def test_a_cluster_that_loses_a_worker_gives_the_local_results(dask, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for rate in range(45, 145, 10):
        write_record(tmp_path / "in" / str(rate), at_rates(rate, 72))
    (tmp_path / "in" / "broken.hea").write_text("not a header")
    rate_rules(tmp_path / "rules")
    words = ("analyze", "in", "--kb", "rules", "--no-cache", "--out")
    assert run(*words, "local", "--jobs", 1).status == 1

    contact = tmp_path / "scheduler.json"
    dask("scheduler", "--port", 0, "--scheduler-file", contact)
    wait_for(lambda: contact.exists() and contact.read_text().endswith("}"))
    address = json.loads(contact.read_text())["address"]
    workers = {
        name: dask("worker", address, "--name", name, "--nthreads", 1, "--no-nanny")
        for name in ("doomed", "survivor")
    }
    with distributed.Client(address, set_as_default=False) as client, ThreadPoolExecutor() as pool:
        client.wait_for_workers(2, timeout=PATIENCE_S)
        info = client.scheduler_info()["workers"]
        doomed = next(where for where in info if info[where]["name"] == "doomed")
        running = pool.submit(run, *words, "remote", "--scheduler", address)
        wait_for(lambda: client.processing()[doomed])
        workers["doomed"].kill()
        shutil.rmtree(tmp_path / "rules")  # they have travelled with the job
        status, _, err = running.result(PATIENCE_S)
        assert len(client.nthreads()) == 1

    assert status == 1
    assert "1 of 11 records failed" in err
    local, remote = (
        {path.name: path.read_bytes() for path in (tmp_path / folder).glob("*.json")}
        for folder in ("local", "remote")
    )
    assert len(local) == 10
    assert remote == local


def test_an_address_where_no_scheduler_listens_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_TIMEOUT_S", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        status, _, err = run(
            "analyze", write_record(tmp_path / "a", at_rates(72)), "--scheduler", address
        )
    assert status == 2
    assert "no Dask scheduler answers" in err


def test_without_the_extra_the_install_command_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    status, _, err = run("analyze", write_record(tmp_path / "a", at_rates(72)), "--scheduler", "")
    assert status == 2
    assert ".[cluster]" in err
