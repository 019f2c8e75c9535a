"""From a hand-in as it arrives to a copy that its programs can run in. Nothing is judged here."""

import os
import re
import shutil
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError
from ..text import listed
from .archives import SUFFIXES, is_archive, is_junk, unpack

PAPERS = re.compile(
    r"(?i)\..*|readme.*|licen[cs]e|metadata\.yml|(?!CMakeLists).*\.(pdf|txt|md|tex|bib|docx?"
    r"|xlsx?|pptx?|od[tsp]|rtf|csv|html?|png|jpe?g|svg|log|pyc)"
)
SCRIPTS = re.compile(r"(?i).*\.(ba)?sh|makefile")
BOM = b"\xef\xbb\xbf"
MOST_NESTED = 2  # archives inside a hand-in
LARGEST_SCRIPT = 1_000_000  # bytes


class Copy(NamedTuple):
    folder: Path  # where the work is
    original: Path | None  # the same place in the hand-in, unless it is inside an archive
    warnings: list[str]


def hand_ins(paths: Sequence[Path]) -> list[Path]:
    """Without what an operating system has left among them."""
    for path in paths:
        if not os.path.lexists(path):
            raise InputError(f"{path}: there is no such folder or archive")
    if not (found := [path for path in paths if not is_junk(Path(path.name))]):
        raise InputError(f"{listed(paths)}: this is no submission")
    return found


def words_of(commands: Iterable[str]) -> set[str]:
    """Any of them may be the path of a file."""
    return {word for command in commands for word in re.findall(r"[^\s;&|<>()'\"=:]+", command)}


def copy_of(hand_in: Path, scratch: Path, commands: Sequence[str]) -> Copy:
    """An InputError says why there can be none."""
    words, top, original = words_of(commands), scratch / "submission", None
    top.mkdir()
    if hand_in.is_dir():
        original = hand_in
        _copy(hand_in.resolve(), top)
    elif is_archive(hand_in):
        unpack(hand_in, top)
    else:
        raise InputError(f"this is no folder, and no {listed(SUFFIXES, joint='or')}")
    folder, archives_left = top, MOST_NESTED
    while wrapper := _wrapper(folder, words):
        if wrapper.is_dir():
            folder, original = wrapper, original and original / wrapper.name
        elif archives_left:  # a course site puts each student's archive in a folder
            folder, original, archives_left = Path(f"{wrapper}.d"), None, archives_left - 1
            folder.mkdir()
            unpack(wrapper, folder)
        else:
            break
    warnings = list(_mend(folder, commands)) if os.name == "posix" else []
    return Copy(folder, original, warnings if any(folder.iterdir()) else ["it has no file in it"])


def _copy(original: Path, copy: Path) -> None:
    """It can be written to, and no link in it leads back into the original."""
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
            shutil.copystat(path, twin)  # make goes by the times
            twin.chmod(twin.stat().st_mode | 0o200)


def _wrapper(folder: Path, words: set[str]) -> Path | None:
    """The one folder or archive that all of the work is in. A report may lie beside it."""
    paths = list(folder.iterdir())
    packed = {Path(f"{path}{suffix}") for path in paths for suffix in SUFFIXES}  # a.zip beside a
    work = [path for path in paths if path not in packed and not _is_paper(path)] or paths
    if len(work) != 1 or work[0].is_symlink() or not (work[0].is_dir() or is_archive(work[0])):
        return None
    return None if any(_is_named(path, word) for path in paths for word in words) else work[0]


def _is_paper(path: Path) -> bool:
    """A folder is, if it is hidden or all that is in it is."""
    if path.is_dir() and not path.is_symlink() and not path.name.startswith("."):
        return all(map(_is_paper, path.iterdir()))
    return bool(PAPERS.fullmatch(path.name))


def _is_named(path: Path, word: str) -> bool:
    """src is by src/a.py and by the module src.a. It is not by ./src, if there is a src/src."""
    first, *rest = Path(word).parts or [""]
    if first == path.name:
        return not os.path.exists(path / word)
    package, *modules = word.split(".")
    inside = path.joinpath(*modules)
    is_a_module = package == path.name and not rest and inside.parent.is_dir()
    return is_a_module and any(each.stem == inside.name for each in inside.parent.iterdir())


def _mend(folder: Path, commands: Sequence[str]) -> Iterator[str]:
    """What Windows and zip files do to a script."""
    line, words = " ; ".join(commands), words_of(commands)
    started = {folder / word for word in re.findall(r"(?:^|[;&|(] *)([\w./-]*/[\w.-]+)", line)}
    for_a_shell = {folder / word for word in re.findall(r"\b(?:ba|z)?sh +([\w./-]+)", line)}
    lost_bits, from_windows = [], []
    for path in sorted(p for p in folder.rglob("*") if p.is_file() and not p.is_symlink()):
        with path.open("rb") as file:
            content = file.read(LARGEST_SCRIPT)
        name, status, text = path.relative_to(folder), path.stat(), content.removeprefix(BOM)
        is_a_program = path in started or text.startswith((b"#!", b"\x7fELF"))
        if is_a_program and not status.st_mode & 0o100:
            path.chmod(status.st_mode | 0o100)
            is_for_an_interpreter = str(name) in words and path not in started
            lost_bits += [] if is_for_an_interpreter else [name]
        is_a_script = is_a_program or path in for_a_shell or SCRIPTS.fullmatch(path.name)
        is_text = len(content) == status.st_size and b"\0" not in content
        if is_a_script and is_text and (mended := text.replace(b"\r\n", b"\n")) != content:
            path.write_bytes(mended)
            os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
            from_windows.append(name)
    if lost_bits:
        yield f"{listed(lost_bits)} had no run bit, which was set in our copy"
    if from_windows:
        yield f"{listed(from_windows)} had Windows' line ends, which were mended in our copy"
