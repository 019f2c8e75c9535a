"""A command line that the user wrote, and what that program printed."""

import os
import re
import shlex
import signal
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ..text import printable

MAX_OUTPUT_BYTES = 100_000_000  # bytes that are read
FIRST_WINDOWS_CRASH, LAST_WINDOWS_CRASH = 0xC0000000, 0xF0000000  # exit(-1) lies above them
MAX_SHOWN_LINE_LENGTH = 160  # characters of a line


def quote(word: str | Path) -> str:
    """For this system's shell. Windows allows no double quote in a name."""
    if os.name == "posix":
        return shlex.quote(str(word))
    return str(word) if re.fullmatch(r"[\w.:\\/-]+", str(word)) else f'"{word}"'


def filled_in(command: str, paths: Mapping[str, Path]) -> str:
    """With a quoted path for each placeholder, such as {cnf}, also if it has quotes already."""
    placeholder = r"""(["']?)(?<!\$)\{(""" + "|".join(paths) + r")\}\1"
    return re.sub(placeholder, lambda found: quote(paths[found[2]]), command)


def placeholders(command: str) -> list[str]:
    """The words in braces. ${result} is none: that is a variable of the shell's."""
    return re.findall(r"(?<!\$)\{(\w+)\}", command)


def read_bytes(path: Path) -> bytes:
    """Nothing, if the program has left no file there."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(min(path.stat().st_size, MAX_OUTPUT_BYTES))
    return b""


def output_as_text(output: bytes) -> str:
    return output.decode(errors="replace").replace("\r\n", "\n").replace("\r", "\n")


def read_output(path: Path) -> str:
    return output_as_text(read_bytes(path))


def last_lines(text: str, count: int = 3) -> list[str]:
    lines = [line.strip() for line in text[-10_000:].splitlines() if line.strip()]
    return [printable(line[:MAX_SHOWN_LINE_LENGTH]) for line in lines[-count:]]


def was_killed(status: int) -> bool:
    """A shell reports a signal as 128 and its number. Windows has a status for each crash."""
    if os.name == "posix":
        return -32 < status < 0 or 128 < status < 160
    return FIRST_WINDOWS_CRASH <= status < LAST_WINDOWS_CRASH


def how_it_ended(status: int) -> str:
    if FIRST_WINDOWS_CRASH <= status < LAST_WINDOWS_CRASH:
        return f"crashed with status 0x{status:X}"
    if was_killed(status):
        return f"was killed: {signal.strsignal(-status if status < 0 else status - 128)}"
    return f"ended with exit status {status}"
