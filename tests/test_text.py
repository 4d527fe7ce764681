import pytest
from hypothesis import given
from hypothesis import strategies as st

from ecgrules.text import decode, encoding_of, printable


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *(("title: 서맥 ≤ 40 µV", e) for e in ("utf-8", "utf-8-sig", "utf-16", "utf-32")),
        *(("title: slow ≤ 40", e) for e in ("utf-16-le", "utf-16-be", "cp949")),
        ("title: 심방 세동", "cp949"),
        ("Unit,µV", "cp1252"),
        ("Größe “µV” fréquence", "cp1252"),
    ],
)
def test_decodes_what_editors_save(text, encoding):
    assert decode(f"{text}\r\nnext\r".encode(encoding)) == f"{text}\nnext\n"


def test_the_start_of_a_file_may_end_inside_a_character():
    assert encoding_of("심방".encode()[:-1], whole=False) == "utf-8"


def test_control_characters_are_spelled_out():
    assert printable("a\x1b[2J\u202e\udc80\n심", keep="\n") == "a\\x1b[2J\\u202e\\udc80\n심"


@given(st.binary())
def test_any_bytes_become_text_without_control_codes(data):
    shown = printable(decode(data)).encode()
    assert min(shown, default=32) >= 32
