import re

import numpy as np
import pytest

from ecgrules.errors import RecordError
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
    table,
)

pytestmark = pytest.mark.filterwarnings("error")


MV = ecg(3600, 2)
TIMES = (np.arange(3600) / 360).round(3)
CLEAN = table("time (s),MLII (mV),V5 (mV)", TIMES, *MV.T)
BODY = CLEAN.partition("\n")[2]
APPLE = writers.apple(ecg())


def quoted(text):
    return re.sub(r"[^,\n]+", lambda cell: f'"{cell[0]}"', text)


def commas(text):
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text)


SAME_AS_CLEAN = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "cp949 title": ("심전도 기록\n" + CLEAN).encode("cp949"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "semicolons and decimal commas": commas(CLEAN.replace(",", ";")),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", " | "),
    "blanks": CLEAN.replace(",", "   "),
    "blanks and decimal commas": commas(CLEAN.replace(",", " ")),
    "blanks and quoted decimal commas": commas(quoted(CLEAN).replace(",", " ")),
    "quoted": quoted(CLEAN),
    "quoted decimal commas": commas(quoted(CLEAN)),
    "titles": "Ward 4, bed 2\n2024\n\nsep=,\nAge,54\n" + CLEAN,
    "units row": "time,MLII,V5\ns,mV,mV\n" + BODY,
    "bracketed units row": "'Elapsed time','MLII','V5'\n(seconds),(mV),(mV)\n\n" + BODY,
    "suffixed units": "Time_s,MLII_mV,V5/millivolts\n" + BODY,
    "commented heading": "# " + CLEAN,
    "ruled heading": CLEAN.replace("\n", "\n----,----,----\n", 1),
    "blank lines": CLEAN.replace("5\n", "5\n\n"),
    "empty rows": ",,\n" + CLEAN.replace("05\n", "05\n,,\n") + ",,\n,,\n",
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "footer and comments": CLEAN.replace("\n5.0,", "\n# event\n5.0,") + "Total,3600\nEnd\n",
    "text column": CLEAN.replace("\n", ",supine\n"),
    "ragged marks": CLEAN.replace("(mV)\n", "(mV),hr\n").replace("105\n", "105,72\n"),
    "index column": table(",time,MLII (mV),V5 (mV)", range(3600), TIMES, *MV.T),
    "typographic minus": CLEAN.replace("-", "−"),
    "exponents": table("t,MLII [V],V5 [V]", TIMES, *np.char.mod("%.6E", MV.T / 1000)),
    "grouped thousands": table(
        "t;MLII (µV);V5 (µV)",
        TIMES,
        *([f"{v * 1000:,.1f}" for v in c] for c in MV.T),
        separator=";",
    )
    .translate(str.maketrans(",.", ".,"))
    .encode("cp1252"),
    "interval as a unit": table(
        "'sample interval','MLII','V5'\n'0.00277778 sec','mV','mV'", range(3600), *MV.T
    ),
    "rate in a title": table("# Sampling rate (Hz): 360\n# Units: mV\nMLII,V5", *MV.T),
    "interval in a title": table("Sampling interval,2.777778 ms\nMLII,V5\nmV,mV", *MV.T),
}


@pytest.mark.parametrize("kind", SAME_AS_CLEAN)
def test_gives_the_same_as_the_clean_file(tmp_path, kind):
    recording = read_record(saved(tmp_path / "r.csv", SAME_AS_CLEAN[kind]))
    assert (recording.fs_hz, recording.leads, recording.calibrated) == (360, ("MLII", "V5"), True)
    assert_holds(recording, MV)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp949"])
def test_a_long_file_is_parsed_again_by_the_block(tmp_path, monkeypatch, encoding):
    monkeypatch.setattr("ecgrules.records.delimited.table._BLOCK_CHARACTERS", 5000)
    monkeypatch.setattr("ecgrules.records.delimited.table._KEPT_BYTES", 4000)
    lines = f"제목\n{CLEAN}".splitlines()
    del lines[2002:2302]
    expected = MV.copy()
    expected[2000:2300] = np.nan
    recording = read_record(saved(tmp_path / "r.csv", "\r\n".join(lines).encode(encoding)))
    assert_holds(recording, expected)
    saved(tmp_path / "r.csv", "cut")
    with pytest.raises(RecordError, match="changed while it was read"):
        recording.read(3000, 3100)


@pytest.mark.parametrize(
    "content",
    [
        APPLE,
        commas(APPLE),
        re.sub(r"-?\d+\.\d{3}( hertz)?", lambda cell: f'"{commas(cell[0])}"', APPLE),
        commas(APPLE.replace(",", ";")).encode("cp1252"),
        APPLE.replace("\n", ",\r\n"),
        APPLE.replace("Sample Rate", "Częstotliwość").replace("Unit", "Jednostka"),
    ],
    ids=["as is", "decimal commas", "quoted commas", "semicolons", "resaved", "translated"],
)
def test_apple_watch(tmp_path, content):
    recording = read_record(saved(tmp_path / "r.csv", content))
    assert (recording.fs_hz, recording.leads, recording.notes) == (513.625, ("Lead I",), ())
    assert_holds(recording, ecg() + 0.000062)


def test_polar_is_timed_by_the_sensor_and_not_the_phone(tmp_path):
    rows = np.arange(3600)
    content = table(
        "Phone timestamp;sensor timestamp [ns];timestamp [ms];ecg [uV]",
        np.datetime64("2024-04-25T22:28:51.952") + rows // 73 * 570,
        599616164219024747 + rows * 7692308, rows * 7.692308, counts()[:, 0] * 5, separator=";",
    )  # fmt: skip
    recording = read_record(saved(tmp_path / "r.txt", content))
    assert (recording.fs_hz, recording.leads) == (130, ("ecg",))
    assert_holds(recording, ecg())


def test_opensignals_names_its_ecg_column_and_shows_lost_samples(tmp_path):
    lines = writers.opensignals(counts()).splitlines()
    del lines[3 + 1601 : 3 + 1605]
    expected = counts() * 3 / 1024
    expected[1601:1605] = np.nan
    recording = read_record(saved(tmp_path / "r.txt", "\n".join(lines)))
    assert (recording.fs_hz, recording.leads) == (1000, ("A2",))
    assert_holds(recording, expected)


@pytest.mark.parametrize("heading", ["", "sample #,MLII,V5"])
def test_counts_need_a_rate_and_stay_uncalibrated(tmp_path, heading):
    path = saved(tmp_path / "r.csv", table(heading, range(3600), *(counts(3600, 2) + 1024).T))
    assert "--fs" in refusal(path)
    recording = read_record(path, fs=360)
    assert not recording.calibrated
    assert_holds(recording, counts(3600, 2) + 1024)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (table("", *(counts(3600, 2) + 1024).T), counts(3600, 2) + 1024),
        (table("ecg,label", counts()[:, 0], np.arange(3600) % 2), counts()),
        (commas(table("", ecg()[:, 0])), ecg()),
        (commas(table("ECG (uV)", (counts()[:, 0] * 5.1).round(1))), counts() * 0.0051),
        (commas(table("ECG (uV)", counts()[:, 0] * 5.0)), ecg()),
        (table("ECG", [f'"{v:,}"' for v in counts()[:, 0] + 1024]), counts() + 1024),
    ],
    ids=["two leads", "lead and label", "decimals", "one decimal", "a zero decimal", "thousands"],
)
def test_a_lone_comma_is_read_by_the_numbers_around_it(tmp_path, content, expected):
    assert_holds(read_record(saved(tmp_path / "r.csv", content), fs=360), expected)


@pytest.mark.parametrize("title", ["Date: 2024-01-01 10:00", "ECG time series"])
def test_a_title_does_not_turn_the_only_column_into_a_clock(tmp_path, title):
    assert_holds(read_record(saved(tmp_path / "r.csv", table(title, ecg()[:, 0])), fs=360), ecg())


@pytest.mark.parametrize("cell", ["", "NaN", "NA", "-", "inf", "#N/A", "#DIV/0!", "lead off", '"'])
@pytest.mark.parametrize("row", [1, 2000])
@pytest.mark.parametrize("timed", [True, False])
def test_a_cell_without_a_number_keeps_its_place(tmp_path, cell, row, timed):
    cells, expected = MV.astype(object), MV.copy()
    cells[row, 1], expected[row, 1] = cell, np.nan
    content = table("time,I,II", TIMES, *cells.T) if timed else table("I,II", *cells.T)
    recording = read_record(saved(tmp_path / "r.csv", content), fs=360)
    assert recording.leads == ("I", "II")
    assert_holds(recording, expected)


@pytest.mark.parametrize(
    ("title", "fs_hz"),
    [
        ("fs=250", 250),
        ("Sample Rate: 1,000 Hz", 1000),
        ("sampled at 0.5 kHz", 500),
        ("Abtastrate;128", 128),
    ],
)
def test_a_title_states_the_rate(tmp_path, title, fs_hz):
    content = table(f"Notch filter,50 Hz\n{title}\nECG", ecg()[:, 0])
    assert read_record(saved(tmp_path / "r.csv", content)).fs_hz == fs_hz


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (table("Mains,50 Hz\nECG", ecg()[:, 0]), "--fs"),
        (commas(CLEAN), "commas both between its columns and as the decimal mark"),
        ("time,ecg\n", "holds no samples"),
        ("title\n" * 1001 + CLEAN, "limit of 1,000 lines"),
        (",".join(map(str, ecg()[:, 0])), "a row for each sample"),
        ("1," * 100_000, "limit of 65,536 characters"),
        (CLEAN + "1" * 100_000, "limit of 65,536 characters"),
        (writers.opensignals(counts()).replace('"label"', "label"), "OpenSignals header"),
        (table("time,resp,acc_x", TIMES, *MV.T), "no ECG among its channels: resp, acc_x"),
    ],
    ids=lambda value: value[:25],
)
def test_a_table_is_refused_with_its_cause(tmp_path, content, cause):
    assert cause in refusal(saved(tmp_path / "r.csv", content))
