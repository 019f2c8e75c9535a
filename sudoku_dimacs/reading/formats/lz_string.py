"""Decompress the base64 form of lz-string, in which f-puzzles puts a puzzle into a link.

lz-string is a kind of LZW compression. The compressed text is a stream of *codes*, and each code
stands for a *phrase*, which is a piece of the original text:

0        a new character, which follows in 8 bits
1        a new character, which follows in 16 bits
2        the end of the text
3, ...   a phrase from the table

The table of phrases is not sent, because we can rebuild it. Each new character is added to it. So
is each phrase that was used, extended by the first character of the phrase after it.
"""

from itertools import islice
from string import ascii_lowercase, ascii_uppercase, digits

from ...errors import InputError

# The six bits that each character of base64 stands for.
BASE64_VALUES = {c: n for n, c in enumerate(ascii_uppercase + ascii_lowercase + digits + "+/")}
MAX_UNPACKED_LENGTH = 1_000_000  # characters; a 16x16 with many rules has a twentieth of that
NEW_8_BITS, NEW_16_BITS, END = 0, 1, 2  # the codes that are not phrases


def unpack(packed: str) -> str:
    """Return the original text. Raise InputError if `packed` is damaged, or unpacks to too much."""
    values = (BASE64_VALUES[char] for char in packed if char in BASE64_VALUES)
    bits = (value >> shift & 1 for value in values for shift in range(5, -1, -1))

    def read_number(width: int) -> int:
        """Take `width` bits from the stream, and return their value. The lowest bit comes first."""
        taken = list(islice(bits, width))
        if len(taken) < width:
            raise InputError("this link is cut off", "copy all of it again")
        return sum(bit << place for place, bit in enumerate(taken))

    phrases = ["", "", ""]  # indexed by code
    output, previous, length = [], "", 0
    while (code := read_number(len(phrases).bit_length())) != END:
        if code in (NEW_8_BITS, NEW_16_BITS):
            phrase = chr(read_number(8 if code == NEW_8_BITS else 16))
            phrases.append(phrase)
        elif code < len(phrases):
            phrase = phrases[code]
        elif code == len(phrases) and previous:  # the phrase that is about to be added below
            phrase = previous + previous[0]
        else:
            raise InputError("this link is damaged", "copy all of it again")
        if previous:
            phrases.append(previous + phrase[0])
        output.append(phrase)
        previous, length = phrase, length + len(phrase)
        if length > MAX_UNPACKED_LENGTH:
            raise InputError(f"this link unpacks to over {MAX_UNPACKED_LENGTH:,} characters")
    # The characters are JavaScript's UTF-16 units, so an emoji is two of them. Join such pairs.
    return "".join(output).encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
