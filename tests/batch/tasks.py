"""Tasks for worker processes, which must be able to import them."""

import os

from threadpoolctl import threadpool_info

from ecgrules.errors import RecordError


def misbehave(item):
    """Do as the record's name says; otherwise give the most threads that any library may use."""
    if item.name == "dies" or (item.name == "dies once" and not item.path.exists()):
        item.path.touch()
        os._exit(1)
    if item.name == "is refused":
        raise RecordError("not an ECG")
    if item.name == "trips a fault":
        raise KeyError("oh")
    return max((pool["num_threads"] for pool in threadpool_info()), default=1)
