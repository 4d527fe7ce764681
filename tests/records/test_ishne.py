import numpy as np
import pytest

from ecgrules.records import (
    read_record,
)
from tests.records import writers
from tests.records.writers import (
    assert_holds,
    counts,
    ecg,
    refusal,
    saved,
)

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("declared", [3600, 3 * 3600], ids=["per lead", "in all"])
def test_leads_scale_and_lead_faults(tmp_path, declared):
    steps, expected = counts(3600, 3), ecg(3600, 3)
    steps[10:20, 1], expected[10:20, 1] = -32768, np.nan
    content = writers.ishne(steps, [6, 15, 1], declared=declared, comment=b"odd")
    recording = read_record(saved(tmp_path / "r", content))
    assert (recording.fs_hz, recording.leads) == (360, ("II", "V5", "ECG3"))
    assert_holds(recording, expected)


@pytest.mark.parametrize(
    ("kept", "cause"), [(100, "inside its ISHNE header"), (722, "100 of the 3,600")]
)
def test_a_truncated_file_is_refused(tmp_path, kept, cause):
    assert cause in refusal(saved(tmp_path / "r.ecg", writers.ishne(counts(), [6])[:kept]))
