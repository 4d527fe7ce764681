"""Where signal code and rules meet: what a fact is, and the table of their values."""

from ecgrules.facts.table import BREAK, Column, Fact, FactTable, Series

__all__ = ["BREAK", "Column", "Fact", "FactTable", "Series"]
