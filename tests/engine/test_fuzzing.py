import random

from tests.engine.fuzzing import SEED_FILE, damaged, exercise


def test_damaged_files_give_a_working_base_or_our_own_problems():
    assert exercise(SEED_FILE.encode())
    assert {exercise(damaged(seed)) for seed in range(150)} == {True, False}


def test_any_bytes_give_our_own_problems():
    rng = random.Random(0)
    noise = [rng.randbytes(60) for _ in range(200)]
    syntax = [bytes(rng.choices(b"[]{}:,-#&*!|>%?'\" \n\tab1", k=60)) for _ in range(300)]
    assert not any(exercise(b"rules: a\n" + data) for data in noise + syntax)
