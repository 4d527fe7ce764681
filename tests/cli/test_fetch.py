"""Every test here talks only to a server of its own on the loopback address."""

import hashlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import typer
from typer.testing import CliRunner

from ecgrules.cli import fetch
from ecgrules.errors import EcgrulesError
from ecgrules.records import download, find_records, read_record

FILES = {
    "RECORDS": b"100\ndeep/200\n",
    "100.hea": b"100 1 360\nfirst.dat 16\n",
    "100.atr": b"\0\0",
    "first.dat": bytes(range(256)) * 2000,
    "deep/200.hea": b"200 1 360\n200.dat 16\n",
    "deep/200.dat": bytes(720),
    "copies/100.hea": b"100 0\n",
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        name = self.path.removeprefix("/mitdb/1.0.0/")
        start = int(self.headers.get("Range", "bytes=0-")[6:-1]) * self.server.resumes
        self.server.asked.append((name, start))
        fault = self.server.faults.pop(0) if name == "first.dat" and self.server.faults else None
        if name not in self.server.files or isinstance(fault, int):
            return self.send_error(fault or 404)
        body = self.server.files[name][start:]
        if start and not body:
            return self.send_error(416)
        self.send_response(206 if start else 200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        return self.wfile.write({"cut": body[:70_000], "corrupt": body[::-1], None: body}[fault])

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def server(monkeypatch, tmp_path):
    sums = "".join(f"{hashlib.sha256(data).hexdigest()} {name}\n" for name, data in FILES.items())
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files = FILES | {"SHA256SUMS.txt": sums.encode()}
        server.asked, server.faults, server.resumes = [], [], True
        server.url = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("ECGRULES_CACHE_DIR", str(tmp_path))
        monkeypatch.setattr(download, "_WAITS_S", (0, 0, 0))
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.fixture
def run(server):
    app = typer.Typer()
    fetch.register(app)
    return lambda *arguments: CliRunner().invoke(
        app, [*arguments, "--server", server.url], catch_exceptions=False
    )


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "physionet/mitdb/1.0.0"


def held(folder):
    paths = (path for path in folder.rglob("*") if path.is_file() and "SHA256" not in path.name)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def test_a_set_goes_to_the_cache_without_folders_that_hold_none_of_its_records(run, folder):
    assert run("mitdb").stdout == f"{folder}\n"
    assert held(folder) == {name: data for name, data in FILES.items() if "copies" not in name}
    assert [read_record(path).n_samples for path in find_records([folder])] == [256_000, 360]


@pytest.mark.parametrize(
    ("arguments", "names"),
    [
        (["mitdb/100"], {"100.hea", "100.atr", "first.dat"}),
        (["MITDB", "200"], {"deep/200.hea", "deep/200.dat"}),
    ],
)
def test_a_record_comes_with_the_files_that_its_header_names(run, tmp_path, arguments, names):
    run(*arguments, "--out", str(tmp_path / "here"))
    assert set(held(tmp_path / "here")) == names


def test_a_second_run_fetches_only_what_is_damaged(run, server, folder):
    run("mitdb")
    (folder / "100.atr").write_bytes(b"??")
    server.asked.clear()
    assert "downloaded: 1;" in run("mitdb").stderr
    assert server.asked == [("SHA256SUMS.txt", 0), ("100.atr", 0)]


def test_a_transfer_that_keeps_breaking_goes_on_where_it_stopped(run, server, folder):
    server.faults = ["cut"] * 5
    run("mitdb/100")
    starts = [start for name, start in server.asked if name == "first.dat"]
    assert starts == sorted(set(starts))
    assert len(starts) == 6
    assert held(folder)["first.dat"] == FILES["first.dat"]


@pytest.mark.parametrize("faults", [["cut"], ["corrupt"], [503, 503]])
def test_recovers_also_from_a_server_that_cannot_resume(run, server, folder, faults):
    server.faults, server.resumes = faults, False
    run("mitdb/100")
    assert held(folder)["first.dat"] == FILES["first.dat"]


@pytest.mark.parametrize("draft", [FILES["first.dat"], b"stale"], ids=["whole", "stale"])
def test_a_draft_from_an_earlier_run_is_checked(run, folder, draft):
    folder.mkdir(parents=True)
    (folder / ".first.dat.part").write_bytes(draft)
    run("mitdb/100")
    assert held(folder) == {name: FILES[name] for name in ("100.hea", "100.atr", "first.dat")}


@pytest.mark.parametrize(
    ("fault", "cause"),
    [("corrupt", "checksum is wrong"), (503, "answered 503"), (403, "needs a login")],
)
def test_a_lasting_fault_leaves_no_bad_file(run, server, folder, fault, cause):
    server.faults = [fault] * 9
    with pytest.raises(EcgrulesError, match=rf"first\.dat: .*{cause}"):
        run("mitdb/100")
    assert set(held(folder)) == {"100.hea", "100.atr"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["nodb"], "Check the set's name"),
        (["mitdb", "9"], "like 100, deep/200"),
        ([".."], "short name"),
    ],
)
def test_a_wrong_name_is_refused(run, arguments, cause):
    with pytest.raises(EcgrulesError, match=cause):
        run(*arguments)


@pytest.mark.parametrize("name", ["../out", "a/../../out", "..\\out", "C:out"])
def test_the_list_cannot_name_a_file_outside_the_folder(run, server, name):
    server.files["SHA256SUMS.txt"] = f"{'0' * 64} {name}\n".encode()
    with pytest.raises(EcgrulesError, match="outside the set's folder"):
        run("mitdb")
    assert len(server.asked) == 1


def test_a_file_past_the_limit_is_refused(run, monkeypatch):
    monkeypatch.setattr(download, "MAX_FILE_BYTES", 1000)
    with pytest.raises(EcgrulesError, match="limit of 1,000 bytes"):
        run("mitdb")


def test_a_folder_that_cannot_be_written(run, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(EcgrulesError, match="cannot be written"):
        run("mitdb", "--out", str(tmp_path / "file"))


def test_progress_ends_at_one(server, folder):
    shares = []
    download.fetch_set(f"{server.url}/mitdb/1.0.0", folder, [], shares.append)
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[-1] == 1
