"""Links that hold their puzzle's cells. Nothing is ever fetched."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import unquote

from ....text import Line
from ..builder import Builder, Found
from ..plain import read_plain

LINK = re.compile(r"(https?://|www\.|[a-z-]{4,40}\.(app|com|net|org)/)\S+")


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[Found]:
    for line, text in lines:
        if LINK.fullmatch(text.strip()):
            parts = [(line, part) for part in re.split(r"[/?&=#;]", unquote(text))]
            found = [each for part in parts for each in read_plain(builder, [part])]
            if not found:
                tip = "open it, and copy the puzzle itself, or a link that has the cells in it"
                raise builder.source.error(
                    line, "this link holds no puzzle; nothing is fetched", tip
                )
            yield found[0]
