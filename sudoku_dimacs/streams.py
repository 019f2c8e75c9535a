"""Read the bytes of a pipe, or of a file that is compressed. `text.py` turns them into text."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

# For each kind of compression, the Python module that undoes it, and how such a file starts.
COMPRESSIONS = {"gzip": rb"\x1f\x8b", "lzma": rb"\xfd7zXZ", "bz2": rb"BZh[1-9](1AY|\x17rE)"}
PADDING = b"\0\r\n \t\x1a"  # these bytes may follow a compressed stream
CHUNK_BYTES = 1 << 16


class Pipe(io.RawIOBase):
    """A pipe that can go back to its start once, because it keeps what was read until then."""

    def __init__(self, file: io.BufferedReader) -> None:
        self._file, self._kept, self._is_rewound = file, io.BytesIO(), False

    def rewind(self) -> None:
        self._kept.seek(0)
        self._is_rewound = True

    def readinto(self, buffer: Any) -> int:
        if self._is_rewound:
            return self._kept.readinto(buffer) or self._file.readinto1(buffer)
        count = self._file.readinto1(buffer)
        return self._kept.write(buffer[:count])

    def readable(self) -> bool:
        return True

    def close(self) -> None:
        """Do nothing, as another reader may follow. The file is closed when nobody has the pipe."""

    def __del__(self) -> None:
        self._file.close()


def compression_of(file: io.BufferedReader) -> str | None:
    """Return the key of COMPRESSIONS that the file's first bytes show, or None if there is none."""
    start = file.peek(10)
    return next((name for name, mark in COMPRESSIONS.items() if re.match(mark, start)), None)


@contextmanager
def decompressed(file: io.BufferedReader) -> Iterator[io.BufferedReader]:
    """Give a reader of the file's decompressed content, for use in a `with` statement.

    A file that is not compressed with gzip, xz or bzip2 is given as it is. Reading from a damaged
    file raises EOFError or zlib.error. The module for a format is loaded only when it is
    needed, because Python can be built without it.
    """
    if not (name := compression_of(file)):
        yield file
        return
    try:
        module = import_module(name)
    except ImportError:
        raise OSError(
            f"this Python lacks the module {name}, so decompress the file first"
        ) from None
    if name == "gzip":
        content = module.open(file)
    else:
        start_stream = module.LZMADecompressor if name == "lzma" else module.BZ2Decompressor
        content = io.BufferedReader(_JoinedStreams(file, start_stream), CHUNK_BYTES)
    try:
        with content:
            yield content
    except getattr(module, "BadGzipFile", ()) as error:
        raise EOFError(error) from None


class _JoinedStreams(io.RawIOBase):
    """The content of an xz or bzip2 file, which may be several compressed *streams* in a row.

    `cat a.xz b.xz` makes such a file. We cannot use `lzma.open` and `bz2.open`, because they stop
    in silence at a later stream that is damaged, or that follows the padding which xz allows.
    """

    def __init__(self, file: io.BufferedReader, start_stream: Callable[[], Any]) -> None:
        self._file, self._start_stream = file, start_stream
        self._stream, self._position = start_stream(), 0

    def readinto(self, buffer: Any) -> int:
        """Fill the start of the buffer, and return the number of bytes, which is 0 at the end."""
        content = b""
        while not content and (packed := self._next_input()) is not None:
            try:
                content = self._stream.decompress(packed, len(buffer))
            except Exception as error:  # each module has its own kind
                raise EOFError(error) from None
        buffer[: len(content)] = content
        self._position += len(content)
        return len(content)

    def _next_input(self) -> bytes | None:
        """Return the bytes that the stream needs next, or None if the last stream has ended."""
        if self._stream.eof:
            packed: bytes = self._stream.unused_data
            while not (packed := packed.lstrip(PADDING)):
                if not (packed := self._file.read1(CHUNK_BYTES)):
                    return None
            self._stream = self._start_stream()
            return packed
        if not self._stream.needs_input:
            return b""
        if packed := self._file.read1(CHUNK_BYTES):
            return packed
        raise EOFError("it is cut off")

    def seek(self, position: int, whence: int = io.SEEK_SET) -> int:
        """Go to a position in the content, as `tarfile` does. To go back, we must start again."""
        position += self._position if whence == io.SEEK_CUR else 0
        if position < self._position:
            self._file.seek(0)
            self._stream, self._position = self._start_stream(), 0
        while self._position < position and self.read(min(position - self._position, CHUNK_BYTES)):
            pass
        return self._position

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True
