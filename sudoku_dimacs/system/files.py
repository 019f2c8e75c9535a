"""Writing files so that nothing of the user's is lost."""

import os
import re
import shutil
import stat
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from ..errors import InputError
from ..text import Source

STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR = 0, 1, 2


def is_same_file(source: Source, output: Path | int) -> bool:
    """Whether these are one regular file, under any name."""
    with suppress(OSError):
        if not isinstance(source.content, bytes):
            input_status = os.stat(source.content or STANDARD_INPUT)
            return stat.S_ISREG(input_status.st_mode) and os.path.samestat(
                input_status, os.stat(output)
            )
    return False


def protect_inputs(output: Path, inputs: Iterable[Source]) -> None:
    if any(is_same_file(source, output) for source in inputs):
        raise InputError(f"{output}: this file is the input", "choose another name")


def would_be_replaced(path: Path) -> bool:
    """A device, a pipe, or a file that the shell has opened for us is only written to."""
    return os.path.isfile(path) and _descriptor(path) is None


def _descriptor(path: Path) -> int | None:
    """What /dev/stdout and its kin stand for."""
    if numbered := re.fullmatch(r"/(?:dev|proc/self)/fd/([0-9]{1,6})", str(path)):
        return int(numbered[1])
    streams = (STANDARD_OUTPUT, STANDARD_ERROR)
    return next((stream for stream in streams if is_same_file(Source.of(path), stream)), None)


def write_atomically(path: Path, pieces: Iterable[str]) -> None:
    """Write a file that appears whole or not at all: a draft beside it takes its place."""
    check_writable(path)
    try:
        if path.exists() and not would_be_replaced(path):
            descriptor = _descriptor(path)
            _write(path if descriptor is None else os.dup(descriptor), "w", pieces)
            return
        target = Path(os.path.realpath(path))
        temporary = target.with_name(f".sudoku-dimacs-{os.urandom(6).hex()}")
        try:
            _write(temporary, "x", pieces)
            if target.exists():
                shutil.copymode(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def remove_old_output(path: Path | None, is_old_output: Callable[[Path], bool]) -> None:
    """Remove an old result or proof before a run, so that it cannot pass for a new one."""
    if path and str(path) != "-":
        check_writable(path)
        with suppress(OSError):
            if would_be_replaced(path) and is_old_output(path):
                path.resolve().unlink()


def _write(destination: Path | int, mode: str, pieces: Iterable[str]) -> None:
    with open(destination, mode, encoding="utf-8", newline="\n") as file:
        file.writelines(pieces)


def check_writable(path: Path) -> None:
    """Fail before long work, where it is plain that its output could not be saved."""
    folder = Path(os.path.realpath(path)).parent
    if os.path.isdir(path):
        raise InputError(f"{path}: this is a folder", "name a file in it")
    if not os.path.exists(path) and not os.access(folder, os.W_OK):
        raise InputError(f"{path}: cannot be written: its folder is missing or read-only")
    if would_be_replaced(path) and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError(f"{path}: this file is read-only", "choose another name")
