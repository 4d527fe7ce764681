from hypothesis import given
from hypothesis import strategies as st

from tests.engine.fuzzing import SEED_FILE, damaged, exercise


def test_damaged_files_give_a_working_base_or_our_own_problems():
    assert exercise(SEED_FILE.encode())
    loaded = [exercise(damaged(seed)) for seed in range(150)]
    assert set(loaded) == {True, False}


@given(st.binary() | st.text().map(str.encode))
def test_any_bytes_give_a_base_or_our_own_problems(data):
    exercise(data)  # it asserts that a refusal comes with a message and a line
