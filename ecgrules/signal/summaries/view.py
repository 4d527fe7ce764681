"""A scanned record seen through its windows: what the families of facts have in common."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ecgrules.arrays import Flags, Floats, Letters
from ecgrules.signal.model import Windows
from ecgrules.signal.scan import Scan
from ecgrules.signal.summaries.groups import Groups, earlier

CONTEXT_S = 10.0
"""Facts whose names end in _30s also take in this much on either side of the window."""
FEW_BEATS = "there are too few beats"


@dataclass(frozen=True)
class View:
    scan: Scan
    types: Letters
    windows: Windows

    def groups(self, time_s: Floats, context_s: float = 0) -> Groups:
        windows = self.windows
        return Groups.within(time_s, windows.judged_from_s - context_s, windows.end_s + context_s)

    @cached_property
    def beats(self) -> Groups:
        return self.groups(self.scan.beats.time_s)

    @cached_property
    def intervals(self) -> Groups:
        """The beats whose RR interval lies wholly in the window."""
        return self.beats.after(1)

    @cached_property
    def rr_s(self) -> Floats:
        """The interval that ends at each beat."""
        times = self.scan.beats.time_s
        return np.where(self.scan.after_gap, np.nan, times - earlier(times))

    @cached_property
    def conducted(self) -> Flags:
        """The beats that did not arise in the ventricles."""
        return ~np.isin(self.types, ("V", "F"))

    @cached_property
    def length_s(self) -> Floats:
        return self.windows.end_s - self.windows.judged_from_s

    @cached_property
    def recorded_s(self) -> Floats:
        return self.length_s - self.scan.missing_s(self.windows.judged_from_s, self.windows.end_s)

    def usual(self, values: Floats) -> Floats:
        """The median over the conducted beats, or over all beats in a window that has none."""
        median = self.beats.median(np.where(self.conducted, values, np.nan))
        return np.where(self.beats.count(self.conducted) > 0, median, self.beats.median(values))
