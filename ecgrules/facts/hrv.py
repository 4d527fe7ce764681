"""The facts of heart-rate variability, measured on segments of 32 intervals."""

from ecgrules.facts.table import Fact

HRV_FACTS: tuple[Fact, ...] = ()
