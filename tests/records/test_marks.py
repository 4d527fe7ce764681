from contextlib import suppress

import numpy as np
import pytest
import wfdb
from hypothesis import given
from hypothesis import strategies as st

from ecgrules.errors import RecordError
from ecgrules.records.wfdb.marks import read_marks

SYMBOLS = list('NLRaVFJASEj/Q~|sT*D"=pB^t+u?![]en@xf()r')


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """Every symbol, with gaps of up to a day, notes of odd and even length, and other fields."""
    folder, count = tmp_path_factory.mktemp("marks"), len(SYMBOLS)
    samples = np.cumsum(np.geomspace(1, 2e7, count).astype(int))
    notes = ["(AFIB", "", "(N"] * (count // 3)
    extras = {name: np.arange(count) % 3 for name in ("subtype", "chan", "num")}
    wfdb.wrann("a", "atr", samples, SYMBOLS, aux_note=notes, fs=250, write_dir=folder, **extras)
    return folder / "a.atr", samples, notes


def test_marks_are_read_as_wfdb_wrote_them_at_the_rate_that_the_file_states(written):
    path, samples, notes = written
    marks, own = read_marks(path, frames_hz=360), slice(-len(SYMBOLS), None)
    assert (marks.symbols[own].tolist(), marks.notes[own]) == (SYMBOLS, notes)
    assert marks.time_s[own] == pytest.approx(samples / 250)


def test_an_unknown_opening_note_is_passed_over(written, tmp_path):
    path, samples, _ = written
    (tmp_path / "b.atr").write_bytes(path.read_bytes().replace(b"## time", b"## tide"))
    assert read_marks(tmp_path / "b.atr", frames_hz=360).time_s[-1] == samples[-1] / 360


def test_a_file_cut_short_anywhere_is_refused(written, tmp_path):
    whole = written[0].read_bytes()
    for length in range(len(whole)):
        (tmp_path / "b.atr").write_bytes(whole[:length])
        with pytest.raises(RecordError, match=r"b\.atr.*cut short"):
            read_marks(tmp_path / "b.atr", 360)


@given(st.binary(max_size=200))
def test_any_bytes_give_marks_in_order_or_our_own_error(written, data):
    path = written[0].with_name("any.atr")
    path.write_bytes(data + b"\0\0\0")
    with suppress(RecordError):
        assert (np.diff(read_marks(path, 360).time_s) >= 0).all()
