"""Read text however it was saved, and make text safe and short enough for a message.

`Source` stands for a file, a string or standard input. It copes with UTF-16, Windows code pages and
compressed files, and its errors name the file and the line. The functions below it help to word
messages.
"""

import codecs
import io
import os
import re
import stat
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple, cast

from .errors import InputError
from .streams import Pipe, decompressed

Line = tuple[int, str]  # a line's number, from 1, and its text without the line end

NAME_OF_A_STRING = "the text"  # what messages call a string that the Python API was given
# A string that matches this was probably meant as the name of a file.
FILE_NAME = re.compile(rb"([^\n=]{1,200}\.[A-Za-z]\w*|[A-Za-z/][\w/-]{0,60})\Z")
BLOCK_LENGTH = 1 << 18  # characters
# A small compressed file can unpack to billions of lines that say nothing.
MAX_GAP = 1_000_000  # empty lines and comments in a row, for `Source.lines`
MAX_SKIPPED_LINES, MAX_CHARACTERS = 5_000_000, 1_000_000_000  # in all, for `Source.blocks`
SKIPPED_LINE = re.compile(r"\n(?=[^\S\n]*[c\n])")  # an empty line or a DIMACS comment follows
MAX_PIPED_BYTES = 400_000_000  # for a pipe that has to be kept in memory
MAX_ARCHIVE_BYTES = 20_000_000  # for a zip file, such as a workbook


class IsAZipFileError(InputError):
    """The source is a zip file, and not text.

    An Excel workbook is a zip file, so the error carries the bytes for the reader of workbooks.
    """

    def __init__(self, error: InputError, content: bytes) -> None:
        super().__init__(str(error), error.tip)
        self.content = content

    def __reduce__(self) -> tuple[type, tuple[str, str | None]]:
        """Tell `pickle` to send this between processes as a plain InputError, without the bytes."""
        return InputError, (str(self), self.tip)


class Source(NamedTuple):
    """Something to read, and its name for messages.

    `content` is the path of a file, or bytes in memory, or None for standard input.
    """

    name: str
    content: Path | bytes | None = None
    pipe: Pipe | None = None  # the content, if it is a pipe that `peek` has opened already
    part: str = ""  # what messages name in place of a line, such as "key 'grid'" in JSON

    @classmethod
    def of(cls, content: Path | str) -> "Source":
        """Return the source for a file, given its Path, or for a text, given as a string."""
        if isinstance(content, str):
            return cls(NAME_OF_A_STRING, content.encode(errors="replace"))
        return cls(str(content), Path(content))

    def place(self, line: int) -> str:
        """Return a place such as "p.txt, line 3". Line 0 stands for the whole file."""
        return f"{self.name}, {self.part or f'line {line}'}" if line else self.name

    def error(self, line: int, cause: str, tip: str | None = None) -> InputError:
        """Return an error whose message starts with this line's place. Line 0 is the whole file."""
        if (
            self.name == NAME_OF_A_STRING
            and isinstance(self.content, bytes)
            and FILE_NAME.match(self.content)
        ):
            cause += f". A str is the text itself: for a file, pass Path({self.content.decode()!r})"
        error = InputError(f"{self.place(line)}: {cause}", tip)
        error.short = f"{self.part or f'line {line}'}: {cause}" if line else cause
        return error

    def lines(self, longest: int) -> Iterator[Line]:
        """Yield each line with its number. Refuse a line of over `longest` characters."""
        with self._errors_named(), ExitStack() as stack:
            text, last_filled = self._open(stack), 0
            for number, line in enumerate(iter(lambda: text.readline(longest + 1), ""), 1):
                line = line.rstrip("\n\x1a")  # DOS ends a file with Ctrl-Z
                self._check(number, line, longest)
                if line.lstrip()[:1] not in ("", "#", "c"):
                    last_filled = number
                elif number - last_filled > MAX_GAP:
                    cause = f"over {MAX_GAP:,} empty lines and comments start here"
                    raise self.error(last_filled + 1, cause)
                yield number, line.lstrip("\ufeff")  # joined files have byte-order marks inside

    def blocks(self, longest: int, length: int = BLOCK_LENGTH) -> Iterator[Line]:
        """Yield the text in blocks of many whole lines, each with the number of its first line.

        For a large formula or result, this is much faster than `lines`. The same limit applies to a
        line's length.
        """
        with self._errors_named(), ExitStack() as stack:
            text, number, skipped, characters = self._open(stack), 1, 0, 0
            while block := text.read(length):
                rest = text.readline(longest + 1)
                self._check(number + block.count("\n"), rest.rstrip("\n"), longest)
                self._check(number, block, length)
                block = (block + rest).replace("\ufeff", "").rstrip("\x1a")
                skipped += len(SKIPPED_LINE.findall(f"\n{block}"))
                characters += len(block)
                if skipped > MAX_SKIPPED_LINES:
                    cause = f"this file has over {MAX_SKIPPED_LINES:,} empty lines and comments"
                    raise self.error(0, cause)
                if characters > MAX_CHARACTERS:
                    raise self.error(0, f"this file has over {MAX_CHARACTERS:,} characters")
                yield number, block
                number += block.count("\n")

    @property
    def is_rereadable(self) -> bool:
        """True for a file or for bytes in memory. A pipe can be read only once."""
        return isinstance(self.content, bytes) or bool(self.content and self.content.is_file())

    def rereadable(self) -> "Source":
        """Return a source that can be read twice. A pipe cannot, so it is copied into memory."""
        if self.is_rereadable:
            return self
        with self._errors_named(), self._bytes() as pipe:
            content = pipe.read(MAX_PIPED_BYTES + 1)
        if len(content) > MAX_PIPED_BYTES:
            raise self.error(0, f"this is over {MAX_PIPED_BYTES:,} bytes", "name a file instead")
        return Source(self.name, content)

    def peek(self, question: Callable[["Source"], bool]) -> tuple[bool, "Source"]:
        """Return the answer to a question about the source's start, and a source to read next.

        That source still has all of the text, even if it is a pipe, which can be read only once.
        """
        if self.is_rereadable:
            return question(self), self
        with self._errors_named():
            pipe = Pipe(self._bytes())
        opened = self._replace(pipe=pipe)
        answer = question(opened)
        pipe.rewind()
        return answer, opened

    @property
    def time_written(self) -> float | None:
        """When the file was last written, in seconds since 1970. None for a pipe or for bytes."""
        if isinstance(self.content, bytes):
            return None
        status = os.stat(self.content or sys.stdin.fileno())
        return status.st_mtime if stat.S_ISREG(status.st_mode) else None

    def _check(self, number: int, text: str, longest: int) -> None:
        """Raise InputError if the text is binary, or has over `longest` characters.

        `number` is the line that the error names.
        """
        if "\0" in text:
            raise self._not_text()
        if len(text) > longest:
            raise self.error(number, f"this line has over {longest:,} characters")

    @contextmanager
    def _errors_named(self) -> Iterator[None]:
        """Turn the errors of opening and unpacking a file into InputErrors that name the file."""
        try:
            yield
        except IsADirectoryError:
            raise self.error(0, "this is a folder", "name a file in it") from None
        except OSError as error:
            raise self.error(0, error.strerror or str(error)) from None
        except (EOFError, zlib.error):
            raise self.error(0, "this compressed file is damaged") from None

    def _bytes(self) -> io.BufferedReader:
        """Open the source for reading its bytes as they are, without decompressing them."""
        if isinstance(self.content, bytes):
            return cast(io.BufferedReader, io.BufferedReader(io.BytesIO(self.content)))
        if self.pipe:
            return io.BufferedReader(self.pipe)
        if self.content:
            return self.content.open("rb")
        if not sys.stdin:
            raise self.error(0, "it is closed")
        return open(sys.stdin.fileno(), "rb", closefd=False)

    def _open(self, stack: ExitStack) -> io.TextIOWrapper:
        """Open the source as text, decompressing it if need be. The stack closes what is opened."""
        data = stack.enter_context(decompressed(stack.enter_context(self._bytes())))
        head = data.peek(4096)[:4096]
        if head.startswith(b"PK\x03\x04"):
            raise IsAZipFileError(self._not_text(), data.read(MAX_ARCHIVE_BYTES + 1))
        encoding = _encoding(head)
        if head.startswith(b"%PDF") or (encoding == "utf-8" and b"\0" in head):
            raise self._not_text()
        errors = "windows-1252-fallback" if encoding == "utf-8" else "replace"
        return stack.enter_context(io.TextIOWrapper(data, encoding, errors))

    def _not_text(self) -> InputError:
        return self.error(0, "this is a binary file, not text", "save it as plain text or CSV")


def _encoding(head: bytes) -> str:
    """Guess the character encoding of a file from its first bytes.

    UTF-16 without a byte-order mark is told by its zeros: in ASCII text, every other byte is 0.
    """
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32-le" if head[0] else "utf-32-be"
    even, odd, most = head[::2].count(0), head[1::2].count(0), len(head) // 4
    if head.startswith(codecs.BOM_UTF16_LE) or odd > most >= 10 * even:
        return "utf-16-le"
    if head.startswith(codecs.BOM_UTF16_BE) or even > most >= 10 * odd:
        return "utf-16-be"
    if b"\xc4\xc4\xc4" in head or b"\xcd\xcd\xcd" in head:  # box lines from a Windows console
        return "cp437"
    return "utf-8"


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """Decode bytes that are not valid UTF-8 as Windows-1252.

    The file may use another Windows code page, but digits and punctuation are the same in all of
    them.
    """
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("windows-1252-fallback", _as_windows_1252)


def printable(text: str) -> str:
    """Return the text with line breaks and control characters written as escapes, such as \\x1b.

    A user's text can then be printed without doing anything to the terminal.
    """
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def without_colours(text: str) -> str:
    """Return the text without the escape sequences that colour it on a terminal."""
    return re.sub(r"\x1b\[[0-9;?]*[A-Za-z]", "", text)


def quoted(text: str, longest: int = 24) -> str:
    """Return the text in quotes for a message, cut to at most `longest` characters."""
    return repr(text if len(text) <= longest else text[: longest - 3] + "...")


def plural(count: int, noun: str) -> str:
    """Return the count with its noun, such as "1 clause", "1,458 clauses" or "2 boxes"."""
    return f"{count:,} {noun}{'' if count == 1 else 'es' if noun.endswith(('s', 'x')) else 's'}"


def listed(items: Iterable[object], most: int = 5, joint: str = "and") -> str:
    """Join the items for a sentence. A long list is cut after `most` items.

    >>> listed([1, 2, 3]), listed(range(1, 82), most=3)
    ('1, 2 and 3', '1, 2, 3 and 78 more')
    """
    names = list(map(str, items))
    if len(names) > most + 1:
        names[most:] = [f"{len(names) - most:,} more"]
    return f"{', '.join(names[:-1])} {joint} {names[-1]}" if len(names) > 1 else "".join(names)


def on_lines(numbers: Sequence[int]) -> str:
    """Return words such as "on line 4" or "on lines 4 and 7"."""
    return f"on lines {listed(numbers)}" if len(numbers) > 1 else f"on line {numbers[0]}"
