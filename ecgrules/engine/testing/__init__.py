"""The tests that authors write beside their rules: running, coverage and capture."""
