"""Running a task on each record on a Dask cluster."""

import logging
from collections.abc import Callable, Generator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any, TypeVar

from ecgrules.batch.tasks import Failure, Item, attempt
from ecgrules.errors import EcgrulesError, MissingExtraError, unexpected

R = TypeVar("R")

CONNECT_TIMEOUT_S = 10
IN_FLIGHT = 2000
"""Each task carries the rules' text, so a whole archive at once would swamp the scheduler."""


def run_on_cluster(
    task: Callable[[Item], R], items: Sequence[Item], address: str, warn: Callable[[str], None]
) -> Generator[tuple[Item, R | Failure], None, None]:
    """Yield each record's outcome as it ends. Dask gives a dead worker's records to the others."""
    try:
        import distributed
    except ImportError:
        raise MissingExtraError("--scheduler", "cluster") from None
    dask: Any = distributed
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # we report these ourselves

    with _connect(dask, address) as client:
        if not client.nthreads():
            warn(f"{address} has no workers yet. Waiting; start one with: dask worker {address}")
        waiting, running, finished = iter(items), {}, dask.as_completed(loop=client.loop)

        def submit(count: int) -> None:
            for item in islice(waiting, count):
                # A worker's current folder is not ours.
                anywhere = replace(item, path=item.path.absolute())
                future = client.submit(_attempt, task, anywhere, pure=False)
                running[future] = item
                finished.add(future)

        submit(IN_FLIGHT)
        for future in finished:
            item = running.pop(future)
            if future.status == "cancelled":
                raise EcgrulesError(
                    f"{address}: the scheduler was lost. Start it again and repeat the command."
                )
            try:
                outcome = future.result()
            except dask.KilledWorker:
                outcome = Failure.of_death(item)
            except Exception as error:
                outcome = Failure(f"{item.path}: {unexpected(error)}")
            submit(1)
            yield item, outcome


def _attempt(task: Callable[[Item], R], item: Item) -> R | Failure:
    from threadpoolctl import threadpool_limits

    with threadpool_limits(1):
        return attempt(task, item)


def _connect(dask: Any, address: str) -> Any:
    try:
        # Given no address, Dask would start a cluster of its own.
        if not address.strip():
            raise ValueError("the address is empty")
        return dask.Client(address, timeout=CONNECT_TIMEOUT_S, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise EcgrulesError(
            f"--scheduler {address}: no Dask scheduler answers there ({error}). "
            "Give the address that `dask scheduler` prints, such as tcp://127.0.0.1:8786."
        ) from error
