"""Unpack the base64 form of lz-string, in which f-puzzles puts a puzzle into a link.

It is LZW on a stream of bits. Codes 0 and 1 bring a new character of 8 or 16 bits, and 2 is the
end. Any other is a phrase from before: an earlier one and the first character of the next.
"""

from itertools import islice
from string import ascii_lowercase, ascii_uppercase, digits

from ...errors import InputError

BASE64_VALUES = {
    c: value for value, c in enumerate(ascii_uppercase + ascii_lowercase + digits + "+/")
}
MAX_UNPACKED_LENGTH = 1_000_000  # characters; a 16x16 with many rules has a twentieth of that
END = 2


def unpack(packed: str) -> str:
    bits = (
        BASE64_VALUES[c] >> shift & 1
        for c in packed
        if c in BASE64_VALUES
        for shift in range(5, -1, -1)
    )

    def number(width: int) -> int:
        taken = list(islice(bits, width))
        if len(taken) < width:
            raise InputError("this link is cut off", "copy all of it again")
        return sum(bit << place for place, bit in enumerate(taken))

    phrases, output, length = ["", "", ""], [""], 0
    while (code := number(len(phrases).bit_length())) != END:
        before = output[-1]
        if code < END:
            phrases.append(chr(number(16 if code else 8)))
            code = len(phrases) - 1
        if code > len(phrases) or (code == len(phrases) and not before):
            raise InputError("this link is damaged", "copy all of it again")
        output.append(phrases[code] if code < len(phrases) else before + before[0])
        if before:
            phrases.append(before + output[-1][0])
        if (length := length + len(output[-1])) > MAX_UNPACKED_LENGTH:
            raise InputError(f"this link unpacks to over {MAX_UNPACKED_LENGTH:,} characters")
    return "".join(output).encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
