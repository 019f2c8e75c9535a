"""Turn a submission, as it arrives, into a copy in which its programs can run.

Students wrap their work in folders and archives, and put a report or a virtual environment beside
it. So we go down for as long as all of the *work* is in a single folder or archive. Everything
counts as work except documents, hidden files and installed libraries.

Nothing is judged here, and the submission itself is never changed.
"""

import os
import re
import shutil
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError
from ..text import listed
from .archives import SUFFIXES, is_archive, is_installed_library, is_junk, unpack

DOCUMENT = re.compile(
    r"(?i)\..*|readme.*|licen[cs]e|metadata\.yml|(?!CMakeLists).*\.(pdf|txt|md|tex|bib|docx?"
    r"|xlsx?|pptx?|od[tsp]|rtf|csv|html?|png|jpe?g|svg|log|pyc)"
)
ARCHIVES_WE_CANNOT_OPEN = (".7z", ".rar", ".zipx", ".gz", ".xz", ".bz2", ".zst")
# A path that is the first word of a command, as ./sud2sat is in "make && ./sud2sat {puzzle}".
STARTED_PATH = re.compile(r"(?m)(?:^|[;&|(])\s*([\w./-]*/[\w.-]+)")
BYTE_ORDER_MARK = b"\xef\xbb\xbf"
MAX_NESTED_ARCHIVES = 2  # inside a submission
MAX_SCRIPT_BYTES = 1_000_000  # a larger file is not searched for Windows' line ends
HOW_TO_PACK = "unpack it yourself, and grade the folder"


class Copy(NamedTuple):
    """A temporary copy of a student's folder or archive, unpacked and ready to be run."""

    submission: Path
    folders: list[Path]  # the copy, and each folder that we went down into; the last has the work
    unpacked: list[Path]  # those of the folders that an archive was unpacked to
    without_run_bit: frozenset[Path]  # the files that we had to make executable
    warnings: list[str]

    def original_of(self, folder: Path) -> Path | None:
        """Return the folder of the submission that this folder of the copy was copied from.

        Return None if the folder was unpacked from an archive, and so has no original on the disk.
        """
        if any(map(folder.is_relative_to, self.unpacked)):
            return None
        return self.submission / folder.relative_to(self.folders[0])


def submissions_among(paths: Sequence[Path]) -> list[Path]:
    """Return the paths, except junk such as .DS_Store. Raise InputError if a path is missing."""
    for path in paths:
        if not os.path.lexists(path):
            raise InputError(f"{path}: there is no such folder or archive")
    if not (found := [path for path in paths if not is_junk(Path(path.name))]):
        raise InputError(f"{listed(paths)}: this is no submission")
    return found


def copy_of(submission: Path, scratch: Path) -> Copy:
    """Copy or unpack the submission into `scratch`. Raise InputError if that is not possible."""
    folders, unpacked, warnings = [scratch / "submission"], list[Path](), list[str]()
    folders[0].mkdir(parents=True)
    if submission.is_dir():
        _copy_folder(submission.resolve(), folders[0])
    elif is_archive(submission):
        warnings += unpack(submission, folders[0])
        unpacked.append(folders[0])
    elif _is_packed(submission):
        raise _cannot_open(submission)
    else:
        raise InputError(f"this is no folder, and no {listed(SUFFIXES, len(SUFFIXES), 'or')}")
    archives_left = MAX_NESTED_ARCHIVES
    while wrapper := _only_work_in(folders[-1]):
        if wrapper.is_dir():
            folders.append(wrapper)
            continue
        if not archives_left or not is_archive(wrapper):
            raise _cannot_open(wrapper)
        folders.append(Path(f"{wrapper}.d"))
        folders[-1].mkdir(exist_ok=True)
        warnings += unpack(wrapper, folders[-1])
        unpacked.append(folders[-1])
        archives_left -= 1
    files = list(_own_files(folders[0])) if os.name == "posix" else []
    warnings += _repair_line_ends(files, folders[-1])
    if not any(folders[-1].iterdir()):
        warnings.append("it has no file in it")
    return Copy(submission, folders, unpacked, frozenset(filter(_set_run_bit, files)), warnings)


def run_bits_that_were_missing(copy: Copy, folder: Path, commands: Iterable[str]) -> list[str]:
    """Return the files that the commands start, and that the student had not made executable.

    The *run bit* is the permission that `chmod +x` gives. The commands are run in `folder`.
    """
    started = (Path(path) for command in commands for path in STARTED_PATH.findall(command))
    return sorted({str(path) for path in started if folder / path in copy.without_run_bit})


def _copy_folder(original: Path, copy: Path) -> None:
    """Copy a folder so that the copy can be written to, and no link in it leads to the original."""
    for path in original.rglob("*"):
        twin = copy / path.relative_to(original)
        is_ours = path.is_relative_to(copy.parent)  # the original may hold our scratch folder
        if is_ours or is_junk(path.relative_to(original)):
            continue
        if path.is_symlink():
            target = Path(os.path.realpath(path))
            if target.is_relative_to(original):
                target = copy / target.relative_to(original)
            twin.symlink_to(target)
        elif path.is_dir():
            twin.mkdir()
        elif path.is_file():
            shutil.copyfile(path, twin)
            shutil.copystat(path, twin)  # make decides by the files' times what to build
            twin.chmod(twin.stat().st_mode | 0o200)


def _only_work_in(folder: Path) -> Path | None:
    """Return the one folder or archive that holds all of this folder's work, or else None.

    Raise InputError if the work is several archives, as in a whole class's download.
    """
    paths = sorted(folder.iterdir())
    own_archives = {Path(f"{path}{suffix}") for path in paths for suffix in SUFFIXES}  # a.zip by a/
    work = [path for path in paths if path not in own_archives and _is_work(path)] or paths
    if len(work) > 1 and all(map(_is_packed, work)):
        cause = f"it holds only archives: {listed(path.name for path in work)}"
        raise InputError(cause, "unpack it yourself, and name each student's archive")
    if len(work) == 1 and not work[0].is_symlink() and (work[0].is_dir() or _is_packed(work[0])):
        return work[0]
    return None


def _is_work(path: Path) -> bool:
    """Return True unless this is a document, a hidden file, a library, or a folder of just such."""
    if path.name.startswith(".") or _is_library(path):
        return False
    if path.is_dir() and not path.is_symlink():
        return any(map(_is_work, path.iterdir()))
    return not DOCUMENT.fullmatch(path.name)


def _is_library(path: Path) -> bool:
    """Return True for node_modules, or for a virtual environment of Python under any name."""
    return is_installed_library(Path(path.name)) or os.path.exists(path / "pyvenv.cfg")


def _is_packed(path: Path) -> bool:
    """Return True for an archive of any kind, whether or not we can open it."""
    return is_archive(path) or (
        path.name.lower().endswith(ARCHIVES_WE_CANNOT_OPEN) and path.is_file()
    )


def _cannot_open(archive: Path) -> InputError:
    return InputError(f"the work is in {archive.name}, which we cannot unpack", HOW_TO_PACK)


def _own_files(folder: Path) -> Iterator[Path]:
    """Yield the regular files below a folder, except hidden ones and those of libraries."""
    for path in sorted(folder.iterdir()):
        if path.is_symlink() or path.name.startswith(".") or _is_library(path):
            continue
        yield from _own_files(path) if path.is_dir() else [path]


def _set_run_bit(file: Path) -> bool:
    """Allow the file to be run, and return True if it was not allowed before.

    Zip files and Windows lose that permission. Every file gets it, since any may be a script.
    """
    mode = file.stat().st_mode
    file.chmod(mode | 0o100)
    return not mode & 0o100


def _repair_line_ends(files: Iterable[Path], work: Path) -> list[str]:
    """Remove Windows' line ends and byte-order marks from those of the files that are scripts.

    Return [] if nothing was changed, and else one warning, which names the changed files by their
    paths from the folder `work`. A script is a text file that starts with #!, ends in .sh or .bash,
    or has no suffix, as a Makefile has.
    """
    repaired = []
    for file in files:
        status = file.stat()
        content = file.read_bytes() if status.st_size <= MAX_SCRIPT_BYTES else b""
        text = content.removeprefix(BYTE_ORDER_MARK).replace(b"\r\n", b"\n")
        is_a_script = text.startswith(b"#!") or file.suffix.lower() in (".sh", ".bash", "")
        if text != content and is_a_script and b"\0" not in text and _is_work(file):
            file.write_bytes(text)
            os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
            repaired.append(os.path.relpath(file, work))
    if not repaired:
        return []
    return [f"{listed(repaired)} had Windows' line ends, which were repaired in our copy"]
