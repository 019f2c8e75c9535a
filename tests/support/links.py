"""A small puzzle, packed into links as f-puzzles does it."""

from urllib.parse import quote

from sudoku_dimacs.reading.formats.lz_string import BASE64_VALUES
from support import SMALL, digits
from support.variant_rules import fpuzzle

GIVENS = {cell: digit for cell, digit in enumerate(digits(SMALL)) if digit}


def pack(text):
    """lz-string's base64 form, by plain LZW."""
    units = text.encode("utf-16-le")
    chars = [chr(int.from_bytes(units[at : at + 2], "little")) for at in range(0, len(units), 2)]
    codes, bits, at, last = {}, "", 0, None

    def put(number, width):
        return f"{number:0{width}b}"[::-1]

    while at < len(chars):
        phrase, width = chars[at], (len(codes) + 3).bit_length()
        pending = {last + phrase: len(codes) + 3} if last and phrase in codes else {}
        while at + len(phrase) < len(chars) and phrase + chars[at + len(phrase)] in pending | codes:
            phrase += chars[at + len(phrase)]
        if phrase in pending | codes:
            bits += put((pending | codes)[phrase], width)
        else:
            bits += put(ord(phrase) > 255, width) + put(ord(phrase), 16 if ord(phrase) > 255 else 8)
            codes[phrase] = len(codes) + 3
        if last:
            codes[last + phrase[0]] = len(codes) + 3
        last, at = phrase, at + len(phrase)
    bits += put(2, (len(codes) + 3).bit_length()) + "00000"
    return "".join(
        list(BASE64_VALUES)[int(bits[at : at + 6], 2)] for at in range(0, len(bits) - 5, 6)
    )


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
