import pytest


@pytest.fixture(autouse=True)
def read_lazily(monkeypatch):
    """Treat the tests' small records as long ones, so that each stretch goes to the reader."""
    monkeypatch.setattr("ecgrules.records.assembly._KEPT_SAMPLES", 0)
