"""Fill in a command line that the user wrote, and read how that program ended and what it wrote.

A command line may have placeholders, which are names in braces that stand for files. In
`python3 dpll.py {cnf}`, we put the path of the formula in place of {cnf}.
"""

import os
import re
import shlex
import signal
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ..text import printable

MAX_OUTPUT_BYTES = 100_000_000  # a program's output is read only this far, to protect our memory
# The exit statuses of crashes on Windows. A program that calls exit(-1) gets one above this range.
FIRST_WINDOWS_CRASH, LAST_WINDOWS_CRASH = 0xC0000000, 0xF0000000
MAX_SHOWN_LINE_LENGTH = 160  # characters of a program's line that a message quotes


def quote(word: str | Path) -> str:
    """Quote a word, so that this system's shell takes it as one argument.

    A file name on Windows cannot contain a double quote, so none has to be escaped there.
    """
    if os.name == "posix":
        return shlex.quote(str(word))
    return str(word) if re.fullmatch(r"[\w.:\\/-]+", str(word)) else f'"{word}"'


def filled_in(command: str, paths: Mapping[str, Path]) -> str:
    """Return the command with each placeholder replaced by its path, quoted for the shell.

    Quotes that the user put around a placeholder are dropped, so that no path is quoted twice.

    >>> filled_in('dpll "{cnf}" {result}', {"cnf": Path("p.cnf"), "result": Path("out")})
    'dpll p.cnf out'
    """
    placeholder = r"""(["']?)(?<!\$)\{(""" + "|".join(paths) + r")\}\1"
    return re.sub(placeholder, lambda found: quote(paths[found[2]]), command)


def placeholders(command: str) -> list[str]:
    """Return the names of the command's placeholders. A shell variable is not a placeholder.

    >>> placeholders("${HOME}/dpll {cnf} {result}")
    ['cnf', 'result']
    """
    return re.findall(r"(?<!\$)\{(\w+)\}", command)


def read_bytes(path: Path, limit: int = MAX_OUTPUT_BYTES) -> bytes:
    """Return up to `limit` bytes of a file that a program wrote, or b"" if it cannot be read.

    Only a regular file is read. A program could leave a pipe in its place, which might never end.
    """
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(min(path.stat().st_size, limit))
    return b""


def output_as_text(output: bytes) -> str:
    """Decode a program's output as UTF-8, with invalid bytes replaced and Unix line ends."""
    return output.decode(errors="replace").replace("\r\n", "\n").replace("\r", "\n")


def read_output(path: Path) -> str:
    """Return the text of a file that a program wrote, or "" if it cannot be read."""
    return output_as_text(read_bytes(path))


def last_lines(text: str, count: int = 3) -> list[str]:
    """Return the last `count` lines that are not blank, made short and safe for a message."""
    lines = [line.strip() for line in text[-10_000:].splitlines() if line.strip()]
    return [printable(line[:MAX_SHOWN_LINE_LENGTH]) for line in lines[-count:]]


def was_killed(status: int) -> bool:
    """Return True if this exit status means that the program crashed or was killed by a signal.

    Python reports signal n as the status -n, and a shell reports it as 128 + n. Windows has a range
    of statuses for crashes.
    """
    if os.name == "posix":
        return -32 < status < 0 or 128 < status < 160
    return FIRST_WINDOWS_CRASH <= status < LAST_WINDOWS_CRASH


def is_a_segmentation_fault(status: int) -> bool:
    """Return True if this exit status means that the program used memory that was not its own."""
    return os.name == "posix" and status in (-signal.SIGSEGV, 128 + signal.SIGSEGV)


def how_it_ended(status: int) -> str:
    """Describe an exit status, in words that can follow the program's name.

    >>> how_it_ended(1)
    'ended with exit status 1'
    """
    if FIRST_WINDOWS_CRASH <= status < LAST_WINDOWS_CRASH:
        return f"crashed with status 0x{status:X}"
    if was_killed(status):
        return f"was killed: {signal.strsignal(-status if status < 0 else status - 128)}"
    return f"ended with exit status {status}"
