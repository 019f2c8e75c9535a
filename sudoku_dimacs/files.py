"""Writing files so that nothing of the user's is lost."""

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from .errors import InputError
from .text import Source


def protect_inputs(output: Path, inputs: Iterable[Source]) -> None:
    """Refuse an output that is one of the inputs, under any name."""
    for source in inputs:
        if not isinstance(source.content, bytes):
            with suppress(OSError):
                read = os.stat(source.content or 0)  # 0 is standard input
                if output.is_file() and os.path.samestat(read, output.stat()):
                    raise InputError(f"{output}: this file is the input", "choose another name")


def write_whole(path: Path, pieces: Iterable[str]) -> None:
    """Write a file that appears whole or not at all: a draft beside it takes its place."""
    try:
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            _write(path, "w", pieces)
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".sudoku-dimacs-{os.urandom(6).hex()}")
        try:
            _write(draft, "x", pieces)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def _write(path: Path, mode: str, pieces: Iterable[str]) -> None:
    with path.open(mode, encoding="utf-8", newline="\n") as file:
        file.writelines(pieces)


def check_writable(path: Path) -> None:
    """Fail before long work, where it is plain that its output could not be saved."""
    folder = Path(os.path.realpath(path)).parent
    if os.path.isdir(path):
        raise InputError(f"{path}: this is a folder", "name a file in it")
    if not os.path.exists(path) and not os.access(folder, os.W_OK):
        raise InputError(f"{path}: cannot be written: its folder is missing or read-only")
