"""Read the bytes of a file that is compressed. `text.py` turns them into text."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

# For each kind of compression, the Python module that undoes it, and how such a file starts.
COMPRESSIONS = {"gzip": rb"\x1f\x8b", "lzma": rb"\xfd7zXZ", "bz2": rb"BZh[1-9](1AY|\x17rE)"}


@contextmanager
def decompressed(file: io.BufferedReader) -> Iterator[io.BufferedReader]:
    """Give a reader of the file's decompressed content, for use in a `with` statement.

    A file that is not compressed with gzip, xz or bzip2 is given as it is. Reading from a damaged
    file raises EOFError, OSError or zlib.error. The module for a format is loaded only when it is
    needed, because Python can be built without it.
    """
    start = file.peek(10)
    name = next((name for name, mark in COMPRESSIONS.items() if re.match(mark, start)), None)
    if not name:
        yield file
        return
    try:
        module = import_module(name)
    except ImportError:
        raise OSError(
            f"this Python lacks the module {name}, so decompress the file first"
        ) from None
    try:
        with module.open(file) as content:
            yield content
    except getattr(module, "LZMAError", ()) as error:
        raise EOFError(error) from None
