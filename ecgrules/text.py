"""Users' text: reading it however it was saved, and showing it without harm."""

import codecs
import re

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE_BYTES = 1024
_CP949_CHARACTER = re.compile(rb"[\x81-\xfe].", re.DOTALL)
_EVERYDAY_KOREAN = re.compile(rb"[\xa1-\xc8][\xa1-\xfe]")  # symbols and Hangul, not Hanja
# Control codes, line separators, marks that reorder text, and halves of surrogate pairs.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def encoding_of(data: bytes, *, whole: bool = True) -> str:
    """Name the codec of `data`: UTF-8, -16 or -32, CP949, or failing those Windows-1252.

    With `whole=False`, `data` is the start of a file and may end inside a character.
    """
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < len(sample) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    if _decodes(data, "utf-8", whole):
        return "utf-8"
    return "cp949" if _decodes(data, "cp949", whole) and _looks_korean(data) else "cp1252"


def decode(data: bytes) -> str:
    """Turn a file's bytes into text with `\\n` line ends. A damaged character becomes U+FFFD."""
    text = data.decode(encoding_of(data), errors="replace")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def printable(text: str, *, keep: str = "") -> str:
    """Spell out whatever could steer a terminal, as `\\x1b`, but for the characters in `keep`."""
    return _UNPRINTABLE.sub(
        lambda found: found[0] if found[0] in keep else ascii(found[0])[1:-1], text
    )


def _decodes(data: bytes, encoding: str, whole: bool) -> bool:
    try:
        codecs.getincrementaldecoder(encoding)().decode(data, final=whole)
    except UnicodeDecodeError:
        return False
    return True


def _looks_korean(data: bytes) -> bool:
    """Western text such as "µV" is often valid CP949 too, but as rare syllables or Hanja."""
    characters = _CP949_CHARACTER.findall(data)
    everyday = sum(bool(_EVERYDAY_KOREAN.fullmatch(character)) for character in characters)
    return 2 * everyday > len(characters)
