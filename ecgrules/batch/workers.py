"""Running a task on each record in worker processes, any of which may die.

The standard library's pool gives up on all its work when one process dies, and cannot tell which
record that process held. Here each worker has a pipe of its own and one record at a time.
"""

import importlib
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import TypeVar

from threadpoolctl import threadpool_limits

from ecgrules.batch.tasks import Failure, Item, attempt

R = TypeVar("R")

STOP_GRACE_S = 5.0
"""Time for a worker to remove the draft that it is writing, before it is killed."""
_ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


def run_locally(
    task: Callable[[Item], R], items: Sequence[Item], jobs: int | None
) -> Generator[tuple[Item, R | Failure], None, None]:
    """Yield each record's outcome as it ends. A job takes one core; by default all are used."""
    count = min(jobs or _cores(), len(items))
    if count > 1:
        yield from _in_workers(task, items, count)
        return
    with threadpool_limits(1):
        for item in items:
            yield item, attempt(task, item)


def _cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _in_workers(
    task: Callable[[Item], R], items: Sequence[Item], count: int
) -> Generator[tuple[Item, R | Failure], None, None]:
    waiting, retried = deque(items), set[Item]()
    workers: list[_Worker] = []
    try:
        while waiting or any(worker.item for worker in workers):
            for _ in range(min(count - len(workers), len(waiting))):
                workers.append(_Worker([worker.pipe for worker in workers]))
            for worker in workers:
                if waiting and worker.item is None:
                    worker.give(task, waiting.popleft())
            ready = wait([worker.pipe for worker in workers if worker.item])
            for worker in [worker for worker in workers if worker.pipe in ready]:
                item, worker.item = worker.item, None
                assert item is not None
                try:
                    outcome = worker.pipe.recv()
                except (EOFError, OSError):
                    workers.remove(worker)
                    worker.stop()
                    if item not in retried:
                        retried.add(item)
                        waiting.append(item)
                        continue
                    outcome = Failure.of_death(item)
                yield item, outcome
    finally:
        for worker in workers:
            worker.stop()


class _Worker:
    def __init__(self, other_pipes: list[Connection]) -> None:
        self.pipe, far_end = multiprocessing.Pipe()
        self.item: Item | None = None
        self._process: BaseProcess
        # A fork shares the slow imports, but is safe only on Linux and with no other thread.
        if sys.platform == "linux" and threading.active_count() == 1:
            importlib.import_module("ecgrules.signal.measure")
            self._process = multiprocessing.get_context("fork").Process(
                target=_serve, args=(far_end, self.pipe, *other_pipes), daemon=True
            )
        else:
            self._process = multiprocessing.get_context("spawn").Process(
                target=_serve, args=(far_end,), daemon=True
            )
        with _as_workers_start():
            self._process.start()
        far_end.close()

    def give(self, task: Callable[[Item], object], item: Item) -> None:
        self.item = item
        with suppress(OSError):  # it has died, which reading its answer will show
            self.pipe.send((task, item))

    def stop(self) -> None:
        self._process.terminate()
        self._process.join(STOP_GRACE_S if self.item else 0)
        self._process.kill()
        self._process.join()
        self.pipe.close()


@contextmanager
def _as_workers_start() -> Iterator[None]:
    """Set what a new process inherits: one thread for arithmetic, and deafness to Ctrl-C."""
    before = {name: os.environ[name] for name in _ONE_THREAD if name in os.environ}
    os.environ.update(_ONE_THREAD)
    is_main = threading.current_thread() is threading.main_thread()
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN) if is_main else None
    try:
        yield
    finally:
        if handler is not None:
            signal.signal(signal.SIGINT, handler)
        for name in _ONE_THREAD:
            del os.environ[name]
        os.environ.update(before)


def _serve(pipe: Connection, *inherited: Connection) -> None:
    for end in inherited:  # or a worker would outlive a run that was killed
        end.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())  # unwinds, so that drafts are removed
    with threadpool_limits(1), suppress(EOFError, OSError):  # the run has ended
        while True:
            pipe.send(attempt(*pipe.recv()))
