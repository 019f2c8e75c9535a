"""The puzzle SMALL, compressed into web links as f-puzzles and SudokuPad do it."""

from urllib.parse import quote

from sudoku_dimacs.reading.formats.lz_string import BASE64_VALUES
from support import SMALL, digits
from support.variant_rules import fpuzzle

GIVENS = {cell: digit for cell, digit in enumerate(digits(SMALL)) if digit}


def pack(text):
    """Compress the text to the base64 form of lz-string. `lz_string.unpack` is the inverse."""
    units = text.encode("utf-16-le")
    chars = [chr(int.from_bytes(units[at : at + 2], "little")) for at in range(0, len(units), 2)]
    codes, bits, at, last = {}, "", 0, None

    def bits_of(number, width):
        """Return the number as `width` bits, the lowest first."""
        return f"{number:0{width}b}"[::-1]

    while at < len(chars):
        phrase, width = chars[at], (len(codes) + 3).bit_length()
        pending = {last + phrase: len(codes) + 3} if last and phrase in codes else {}
        while at + len(phrase) < len(chars) and phrase + chars[at + len(phrase)] in pending | codes:
            phrase += chars[at + len(phrase)]
        if phrase in pending | codes:
            bits += bits_of((pending | codes)[phrase], width)
        else:
            bits += bits_of(ord(phrase) > 255, width) + bits_of(
                ord(phrase), 16 if ord(phrase) > 255 else 8
            )
            codes[phrase] = len(codes) + 3
        if last:
            codes[last + phrase[0]] = len(codes) + 3
        last, at = phrase, at + len(phrase)
    bits += bits_of(2, (len(codes) + 3).bit_length()) + "00000"
    return "".join(
        list(BASE64_VALUES)[int(bits[at : at + 6], 2)] for at in range(0, len(bits) - 5, 6)
    )


# The title tests the rare cases: an emoji is two 16-bit characters, and a run of one letter uses a
# phrase as soon as that phrase is made.
TEXT = (
    fpuzzle(GIVENS, title="T").replace('"T"', '"Caf\u00e9 \U0001f9e9 aaaaaaa"').replace(" {", "{")
)
PACKED = pack(TEXT)
LINKS = [
    f"https://www.f-puzzles.com/?load={PACKED}==",
    f"f-puzzles.com/?load={PACKED.replace('+', ' ')}",
    f"https://sudokupad.app/fpuzzles{quote(PACKED, safe='')}?setting-nogrid=1",
    f"https://sudokupad.app/sudoku/fpuz{PACKED}",
    f"https://sudokupad.app/?puzzleid=fpuzzles{PACKED}",
]
