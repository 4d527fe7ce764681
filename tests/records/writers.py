"""Small files of every format, written from the specifications and not by the readers' code."""

import base64
import functools
import struct

import numpy as np
import pytest

from ecgrules.errors import RecordError
from ecgrules.records import demo_recording, read_record

NAME, BORN, NUMBER = "Quillfeather", "19531124", "88442211"


@functools.cache
def _demo():
    return demo_recording().read(0, 108_000)[:, 0].astype(float).round(3)


def ecg(n_samples=3600, n_leads=1):
    """Real millivolts in steps of 0.005, a different stretch for each lead."""
    return np.column_stack([_demo()[i * 5000 :][:n_samples] for i in range(n_leads)])


def counts(n_samples=3600, n_leads=1):
    return np.round(ecg(n_samples, n_leads) * 200).astype(int)


def samples(recording):
    """Read everything, and check that reading in uneven stretches gives the same."""
    whole = recording.read(0, recording.n_samples)
    assert whole.dtype == np.float32
    assert whole.shape == (recording.n_samples, len(recording.leads))
    cuts = np.linspace(0, recording.n_samples, 8).astype(int)
    for start, stop in zip(cuts[:-1] + 1, cuts[1:] + 7, strict=True):
        np.testing.assert_array_equal(recording.read(start, stop), whole[start:stop])
    return whole


def assert_holds(recording, expected, atol=1e-5):
    np.testing.assert_allclose(samples(recording), expected, atol=atol, rtol=1e-6)


def refusal(path, **options):
    """The message of a refusal, which must start with the file's name."""
    with pytest.raises(RecordError) as caught:
        read_record(path, **options).digest()
    assert str(caught.value).startswith(str(path))
    return str(caught.value)


def saved(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def table(heading, *columns, separator=","):
    rows = (separator.join(map(str, row)) for row in zip(*columns, strict=True))
    return "\n".join([*filter(None, [heading]), *rows]) + "\n"


def wfdb16(folder, name, steps, *descriptions, first="{name} {leads} 360 {length}"):
    """A record in format 16. Each description is the rest of a signal line, from the gain on."""
    saved(folder / f"{name}.dat", steps.astype("<i2").tobytes())
    lines = [first.format(name=name, leads=steps.shape[1], length=len(steps))]
    lines += [f"{name}.dat 16 {text}" for text in descriptions or ["200/mV 16 0 0 0 0 II"]]
    return saved(folder / f"{name}.hea", "\n".join(lines) + "\n")


def edf(signals, *, onsets_s=None, kind="EDF+D", declared=None):
    """`signals` maps a label to its unit and steps, a row per second. A step is 5 units."""
    rows = [[row.astype("<i2").tobytes() for row in steps] for _, steps in signals.values()]
    labels, units = list(signals), [unit for unit, _ in signals.values()]
    if onsets_s is not None:
        rows.insert(0, [f"+{onset}\x14\x14".encode().ljust(24, b"\0") for onset in onsets_s])
        labels, units = ["EDF Annotations", *labels], ["", *units]
    n = len(rows)
    fields = [
        (8, ["0"]), (80, [f"{NUMBER} F 24-NOV-1953 Ann_{NAME}"]), (80, ["Startdate X X X X"]),
        (8, ["01.01.20"]), (8, ["00.00.00"]), (8, [256 * (n + 1)]),
        (44, ["" if onsets_s is None else kind]), (8, [declared or len(rows[0])]), (8, [1]),
        (4, [n]), (16, labels), (80, [""] * n), (8, units), (8, [-10000] * n), (8, [10000] * n),
        (8, [-2000] * n), (8, [2000] * n), (80, [""] * n), (8, [len(r[0]) // 2 for r in rows]),
        (32, [""] * n),
    ]  # fmt: skip
    header = "".join(str(value).ljust(width) for width, values in fields for value in values)
    return header.encode("latin-1") + b"".join(b"".join(r) for r in zip(*rows, strict=True))


def ishne(steps, codes, *, declared=None, comment=b""):
    def twelve(values):
        return struct.pack("<12h", *values, *[-9] * (12 - len(values)))

    header = b"ISHNE1.0" + struct.pack(
        "<H4Ih40s40s20s14hh", 0, len(comment), declared or len(steps), 522, 522 + len(comment), 1,
        b"Ann", NAME.encode(), NUMBER.encode(), 2, 0, 24, 11, 1953, *[1] * 9, len(codes),
    )  # fmt: skip
    header += twelve(codes) + twelve([]) + twelve([5000] * len(codes))
    header += struct.pack("<h40sh248x", 0, b"digital", 360)
    return header + comment + steps.astype("<i2").tobytes()


def muse(steps, leads, *, base=360, exponent=0):
    def waveform(kind, steps):
        data = "".join(
            f"<LeadData><LeadSampleCountTotal>{len(own)}</LeadSampleCountTotal>"
            "<LeadAmplitudeUnitsPerBit>5.00</LeadAmplitudeUnitsPerBit>"
            f"<LeadAmplitudeUnits>MICROVOLTS</LeadAmplitudeUnits><LeadID>{lead}</LeadID>"
            f"<WaveFormData>\n{base64.encodebytes(own.astype('<i2').tobytes()).decode()}"
            "</WaveFormData></LeadData>"
            for lead, own in zip(leads, steps.T, strict=True)
        )
        return (
            f"<Waveform><WaveformType>{kind}</WaveformType><SampleBase>{base}</SampleBase>"
            f"<SampleExponent>{exponent}</SampleExponent>{data}</Waveform>\n"
        )

    return (
        '<?xml version="1.0" encoding="ISO-8859-1"?>\n<!DOCTYPE RestingECG SYSTEM "restecg.dtd">\n'
        f"<RestingECG><PatientDemographics><PatientID>{NUMBER}</PatientID><PatientLastName>{NAME}"
        f"</PatientLastName></PatientDemographics>{waveform('Median', steps[:20])}"
        f"{waveform('Rhythm', steps)}</RestingECG>"
    )


def aecg(*sets, increment='value="0.004" unit="s"', clock="TIME_ABSOLUTE"):
    """Each set is the attributes of its head, and its steps by lead. A step is 5 µV from 1 mV."""

    def series(code, sets):
        parts = "".join(
            f'<component><sequenceSet><component><sequence><code code="{clock}"/><value>'
            f"<head {head}/><increment {increment}/></value></sequence></component>"
            + "".join(
                f'<component><sequence><code code="MDC_ECG_LEAD_{lead}"/><value>'
                '<origin value="1" unit="mV"/><scale value="5" unit="uV"/>'
                f"<digits>{' '.join(map(str, steps))}</digits></value></sequence></component>"
                for lead, steps in leads.items()
            )
            + "</sequenceSet></component>"
            for head, leads in sets
        )
        return f'<component><series><code code="{code}"/>{parts}</series></component>'

    return (
        f'<AnnotatedECG xmlns="urn:hl7-org:v3"><trialSubject><name>{NAME}</name>'
        f'<birthTime value="{BORN}"/></trialSubject>'
        + series("REPRESENTATIVE_BEAT", [('value="0"', {"I": [1, 2, 3]})])
        + f"{series('RHYTHM', sets)}</AnnotatedECG>"
    )


def dicom_group(steps, labels, *, code="", **attributes):
    from pydicom import Dataset

    def item(**values):
        dataset = Dataset()
        dataset.update(values)
        return dataset

    channels = [
        item(
            ChannelLabel=label, ChannelSourceSequence=[item(CodeValue=code, CodeMeaning="")],
            ChannelSensitivity=2.5, ChannelSensitivityCorrectionFactor=2, ChannelBaseline=1000,
            ChannelSensitivityUnitsSequence=[item(CodeValue="mm[Hg]" if label == "P1" else "uV")],
        )
        for label in labels
    ]  # fmt: skip
    usual = {
        "WaveformOriginality": "ORIGINAL", "NumberOfWaveformChannels": len(labels),
        "NumberOfWaveformSamples": len(steps), "SamplingFrequency": 360,
        "ChannelDefinitionSequence": channels, "WaveformBitsAllocated": 16,
        "WaveformSampleInterpretation": "SS", "WaveformData": steps.astype("<i2").tobytes(),
    }  # fmt: skip
    return item(**usual | attributes)


def dicom(*groups, syntax="1.2.840.10008.1.2"):
    import io

    from pydicom import Dataset, FileMetaDataset

    dataset = Dataset()
    dataset.file_meta = FileMetaDataset()
    dataset.file_meta.TransferSyntaxUID = syntax
    dataset.update({
        "SOPClassUID": "1.2.840.10008.5.1.4.1.1.9.1.1", "SOPInstanceUID": "1.2.3",
        "PatientName": f"{NAME}^Ann", "PatientID": NUMBER, "PatientBirthDate": BORN,
        "WaveformSequence": list(groups),
    })  # fmt: skip
    stream = io.BytesIO()
    dataset.save_as(stream, enforce_file_format=True)
    return stream.getvalue()


def apple(millivolts):
    return (
        f'Name,Ann {NAME}\nDate of Birth,"Nov 24, 1953"\nRecorded Date,2024-01-01 09:00:00 +0000\n'
        'Classification,Sinus Rhythm\nSymptoms,\nSoftware Version,1.90\nDevice,"Watch6,2"\n'
        "Sample Rate,513.625 hertz\n\n\nLead,Lead I\nUnit,µV\n\n"
    ) + "".join(f"{value * 1000 + 0.062:.3f}\n" for value in millivolts.ravel())


def opensignals(steps):
    header = (
        '# OpenSignals Text File Format\n# {"20:16": {"sensor": ["EDA", "ECG"], "position": 0, '
        f'"comments": "{NAME}", "column": ["nSeq", "I1", "A1", "A2"], "label": ["A1", "A2"], '
        '"sampling rate": 1000, "resolution": [4, 1, 10, 10]}}\n# EndOfHeader'
    )
    rows = np.arange(len(steps))
    return table(header, rows % 16, rows * 0, rows % 7, steps.ravel() + 512, separator="\t")


def one_of_each(folder, n_samples=240):
    """Write a sound file of every kind into `folder`, with a patient wherever one can be."""
    import soundfile

    steps, times = counts(n_samples, 2), np.arange(n_samples)
    stamps = np.datetime64("2024-01-01T23:59:59.500") + times * 4
    plain = wfdb16(folder, "plain", steps, "200 16 0 0 0 0 I", f"200 16 0 0 0 0 II\n# {NAME}")
    soundfile.write(folder / "flac.dat", steps.astype(np.int16), 96000, format="FLAC")
    saved(folder / "flac.hea", plain.read_text().replace("plain.dat 16", "flac.dat 516"))
    files = {
        "packed.hea": "packed 2 360\nplain.dat 212x2:1+3 200(3)/uV 12 0 0 0 0 I\nplain.dat 212\n",
        "joined.hea": f"joined/3 2 360\nplain {n_samples}\n~ 100\nflac {n_samples}\n",
        "gaps.edf": edf({"ECG": ("uV", steps[:, 0].reshape(3, -1))}, onsets_s=[0, 1, 5]),
        "holter.ecg": ishne(steps, [5, 6]),
        "muse.xml": muse(steps, ["I", "II"]),
        "aecg.xml": aecg(('value="20200101000000"', {"I": steps[:, 0]})),
        "cart.dcm": dicom(dicom_group(steps, ["I", "II"])),
        "apple.csv": apple(ecg(n_samples)),
        "bitalino.txt": opensignals(steps[:, 0]),
        "seconds.csv": table(f"Patient {NAME}\ntime,I,II\ns,mV,mV", times / 250, *steps.T / 200),
        "stamps.csv": table("time;ecg [uV]", stamps, steps[:, 0] * 5, separator=";"),
    }
    return [plain, folder / "flac.hea", *(saved(folder / n, c) for n, c in files.items())]
