import re

import numpy as np
import pytest

from ecgrules.records import (
    limits,
    read_record,
    standard_lead,
)
from tests.records import writers
from tests.records.writers import (
    NAME,
    assert_holds,
    counts,
    ecg,
    refusal,
    saved,
)

pytestmark = pytest.mark.filterwarnings("error")


MUSE = writers.muse(counts(3600, 2), ["I", "V1"], base=36, exponent=1)


@pytest.mark.parametrize(
    "content",
    [
        MUSE,
        MUSE.encode("utf-16"),
        "\ufeff\r\n" + MUSE,
        MUSE.replace(NAME, "홍길동").replace("ISO-8859-1", "EUC-KR").encode("cp949"),
        MUSE.replace("5.00", "5,00"),
        re.sub(r"</?\w+>", lambda tag: tag[0].upper(), MUSE),
    ],
    ids=["clean", "utf-16", "blank line", "korean", "decimal comma", "capitals"],
)
def test_muse_gives_its_rhythm_strip_and_not_its_median(tmp_path, content):
    recording = read_record(saved(tmp_path / "r.xml", content))
    assert (recording.fs_hz, recording.leads) == (360, ("I", "V1"))
    assert_holds(recording, ecg(3600, 2))


@pytest.mark.parametrize("increment", ['value="0.004" unit="s"', 'value="4" unit="ms"'])
def test_aecg_applies_origin_scale_and_increment(tmp_path, increment):
    content = writers.aecg(('value="0"', {"AVR": counts()[:, 0]}), increment=increment)
    recording = read_record(saved(tmp_path / "r.xml", content))
    assert (recording.fs_hz, standard_lead(*recording.leads)) == (250, "aVR")
    assert_holds(recording, ecg() + 1)


@pytest.mark.parametrize(
    ("clock", "heads"),
    [
        ("TIME_ABSOLUTE", ['value="20201231235959.000"', 'value="20210101000001.500"']),
        ("TIME_RELATIVE", ['value="0" unit="s"', 'value="2500" unit="ms"']),
    ],
)
def test_aecg_sequence_sets_lie_at_their_own_times(tmp_path, clock, heads):
    steps = counts(1250, 2)
    sets = [{"II": steps[:500, 0]}, {"II": steps[625:, 0], "V1": steps[625:, 1]}]
    expected = steps / 200 + 1
    expected[500:625, 0] = expected[:625, 1] = np.nan
    content = writers.aecg(*zip(heads, sets, strict=True), clock=clock)
    assert_holds(read_record(saved(tmp_path / "r.xml", content)), expected)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (MUSE[:-500], "malformed or truncated at line"),
        (MUSE.replace("Rhythm", "Median"), "no rhythm waveform"),
        (MUSE.replace(">3600<", ">999999999999<"), "truncated or damaged"),
        (MUSE.replace(">36<", "><"), "--fs"),
        (MUSE.replace("5.00", "big"), "LeadAmplitudeUnitsPerBit is not a number"),
        (writers.aecg(('value="0"', {"I": [1, "x", 2]})), "not all numbers"),
        ('<!DOCTYPE a [<!ENTITY e "x">]><RestingECG>&e;</RestingECG>', "entity"),
        ('<!DOCTYPE a [<!ENTITY e SYSTEM "own.txt">]><RestingECG>&e;</RestingECG>', "entity"),
        ('<!DOCTYPE a [<!ATTLIST b c CDATA "d">]><RestingECG><b/></RestingECG>', "attribute list"),
        ("<RestingECG>" + "<a>" * 1000, "limit of 100 levels"),
        ("<RestingECG>" + "<a/>" * 5000, "limit of 1,000 XML elements"),
        ("<RestingECG " + 'a="1" ' * 5000, "limit of 1,000 XML attributes"),
        ('<?xml version="1.0"?><restingecgdata/>', "XML or HTML of another kind"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_broken_file_is_refused_with_its_cause(tmp_path, monkeypatch, content, cause):
    monkeypatch.setattr(limits, "MAX_ELEMENTS", 1000)
    assert cause in refusal(saved(tmp_path / "r.xml", content))


def test_an_external_dtd_is_not_read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path / "restecg.dtd", '<!ENTITY lead "V9">')
    path = saved(tmp_path / "r.xml", MUSE.replace(">V1<", ">V1&lead;<"))
    assert read_record(path).leads == ("I", "V1")


def test_a_huge_document_is_refused_unread(tmp_path):
    with saved(tmp_path / "r.xml", MUSE).open("ab") as stream:
        stream.truncate(limits.MAX_DOCUMENT_BYTES + 1)
    assert "bytes of XML" in refusal(tmp_path / "r.xml")
