"""Write output files so that the user loses nothing if we fail or are interrupted.

An ordinary file is never written in place. We write a temporary file beside it, and rename that
when it is complete. A device or a pipe, such as /dev/stdout, is written to directly.

A file descriptor is the number by which the operating system knows a file that we have open.
"""

import os
import re
import shutil
import stat
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from ..errors import InputError
from ..text import Source

STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR = 0, 1, 2  # their file descriptors


def is_same_file(source: Source, output: Path | int) -> bool:
    """Return True if the input `source` and the output are one regular file, even under two names.

    The output is a path or a file descriptor. A terminal is not a regular file, so reading from it
    and writing to it gives False.
    """
    with suppress(OSError):
        if not isinstance(source.content, bytes):
            input_status = os.stat(source.content or STANDARD_INPUT)
            return stat.S_ISREG(input_status.st_mode) and os.path.samestat(
                input_status, os.stat(output)
            )
    return False


def protect_inputs(output: Path, inputs: Iterable[Source]) -> None:
    """Raise InputError if writing this output would overwrite one of the inputs."""
    if any(is_same_file(source, output) for source in inputs):
        raise InputError(f"{output}: this file is the input", "choose another name for the output")


def would_be_replaced(path: Path) -> bool:
    """Return True if writing to this path would replace an existing file.

    That is False for a device or a pipe, which we write into and never replace. It is also False
    for a file that the shell has opened for us, as in `run p.cnf /dev/stdout >> log`, where
    replacing the file would lose its earlier lines.
    """
    return os.path.isfile(path) and _descriptor(path) is None


def _descriptor(path: Path) -> int | None:
    """Return the file descriptor that a path such as /dev/stdout stands for, or else None."""
    if numbered := re.fullmatch(r"/(?:dev|proc/self)/fd/([0-9]{1,6})", str(path)):
        return int(numbered[1])
    streams = (STANDARD_OUTPUT, STANDARD_ERROR)
    return next((stream for stream in streams if is_same_file(Source.of(path), stream)), None)


def write_atomically(path: Path, pieces: Iterable[str]) -> None:
    """Write the pieces of text to a file, which then has either all of them or its old content.

    A file that is replaced keeps its permissions. Raise InputError if the file cannot be written.
    """
    check_writable(path)
    try:
        if path.exists() and not would_be_replaced(path):
            descriptor = _descriptor(path)
            _write(path if descriptor is None else os.dup(descriptor), "w", pieces)
            return
        target = Path(os.path.realpath(path))  # a link stays, and the file behind it is replaced
        # Renaming is a single step only within one file system, so we write beside the target.
        temporary = target.with_name(f".sudoku-dimacs-{os.urandom(6).hex()}")
        try:
            _write(temporary, "x", pieces)
            if target.exists():
                shutil.copymode(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except BrokenPipeError:  # the reader, such as `head`, has had enough: the command ends quietly
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def remove_old_output(path: Path | None, is_old_output: Callable[[Path], bool]) -> None:
    """Remove the file at this path, if `is_old_output` recognises it as an earlier run's output.

    Otherwise a run that fails would leave an old result or proof that looks like its own.
    """
    if path and str(path) != "-":
        check_writable(path)
        with suppress(OSError):
            if would_be_replaced(path) and is_old_output(path):
                path.resolve().unlink()


def _write(destination: Path | int, mode: str, pieces: Iterable[str]) -> None:
    """Write the pieces to a path or a file descriptor, with the same bytes on every system."""
    with open(destination, mode, encoding="utf-8", newline="\n") as file:
        file.writelines(pieces)


def check_writable(path: Path) -> None:
    """Raise InputError if it is already clear that this file cannot be written.

    Commands call this before their work, so that the user does not wait for output that is lost.
    """
    folder = Path(os.path.realpath(path)).parent
    if os.path.isdir(path):
        raise InputError(f"{path}: this is a folder", "name a file in it")
    if not os.path.exists(path) and not os.access(folder, os.W_OK):
        raise InputError(f"{path}: cannot be written: its folder is missing or read-only")
    # os.access lets root write any file, so we also look at the file's write permissions (0o222).
    if would_be_replaced(path) and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError(f"{path}: this file is read-only", "choose another name")
