import numpy as np
import pytest

from ecgrules.errors import RecordError
from ecgrules.records import (
    read_record,
)
from tests.records import writers
from tests.records.writers import (
    BORN,
    NAME,
    NUMBER,
    assert_holds,
    counts,
    ecg,
    saved,
    table,
    wfdb16,
)

pytestmark = pytest.mark.filterwarnings("error")


def shown(path):
    """All the text that reading a file gives out."""
    recording = None
    with pytest.raises(RecordError) as caught:
        recording = read_record(path, fs=360)
        read_record(path, fs=360, leads="no such lead")
    return f"{caught.value} {recording!r}".replace(str(path.parent), "").lower()


def assert_anonymous(path):
    text = shown(path)
    assert not [word for word in (NAME.lower(), NUMBER, BORN, "1953", "길동") if word in text]


def test_no_format_gives_out_its_patient_whole_or_truncated(tmp_path):
    for path in writers.one_of_each(tmp_path):
        content = path.read_bytes()
        for length in np.geomspace(20, len(content), 12).round().astype(int):
            assert_anonymous(saved(tmp_path / f"cut{path.suffix}", content[:length]))


@pytest.mark.parametrize(
    "heading",
    [f"Name,{NAME}", f"{NAME},Ann", f"time,ECG {NAME}", f"time,ecg_{NAME.lower()}", "time,홍길동",
     f"time,{NUMBER}x", f"time,ECG ({NAME})", "time,ECG 24.11.1953", f"Lead,I ({NAME})",
     f"time,ecg\ns,{NAME}", f"{NAME.lower()},ann", f"patient,{NAME.lower()}"],
)  # fmt: skip
def test_a_line_above_a_table_names_no_lead_after_a_person(tmp_path, heading):
    path = saved(tmp_path / "r.csv", table(heading, np.arange(3600) / 360, ecg()[:, 0]))
    assert_holds(read_record(path), ecg())
    assert_anonymous(path)


def test_a_hidden_name_still_chooses_its_column(tmp_path):
    path = saved(tmp_path / "r.csv", table(f"chest_a,{NAME}", *ecg(3600, 2).T))
    recording = read_record(path, fs=360, leads=NAME.upper())
    assert recording.leads == ("column 2",)
    assert_holds(recording, ecg(3600, 2)[:, 1:])


@pytest.mark.parametrize(
    "content",
    [
        writers.edf({f"ECG {NAME}": ("uV", counts(360).T)}),
        writers.dicom(writers.dicom_group(counts(), [NUMBER])),
        writers.muse(counts(), [NAME]),
        f"r 1 360\n{NAME} born {BORN}\n",
        f"r 1 360\nr.hea 16 200 16 0 0 0 0 II# {NAME}\n",
    ],
    ids=["edf", "dicom", "muse", "wfdb", "wfdb comment run into a name"],
)
def test_a_label_that_repeats_the_patient_is_hidden(tmp_path, content):
    assert_anonymous(saved(tmp_path / "r.hea", content))


def test_a_lead_name_cannot_steer_the_terminal(tmp_path):
    header = wfdb16(tmp_path, "r", counts(), "200 16 0 0 0 0 <script>\x1b[2J=cmd()")
    assert read_record(header).leads == ("<script>\\x1b[2J=cmd()",)
