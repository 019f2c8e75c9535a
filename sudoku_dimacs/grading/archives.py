"""Unpack a .zip or a .tar, so that nothing is written outside its folder or beyond the limits.

The libraries only read here. What their own unpacking refuses differs from Python to Python.
"""

import gzip
import io
import os
import posixpath
import re
import shutil
import stat
import tarfile
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import IO, Any, NamedTuple

from ..errors import InputError
from ..text import quoted

SUFFIXES = (".zip", ".tar", ".tar.gz", ".tgz")
JUNK = re.compile(r"__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini")
MOST_BYTES, MOST_FILES = 500_000_000, 20_000
MOST_AT_ONCE = 6_000_000  # bytes: the list of a zip's MOST_FILES, with long names
DEEPEST = 100  # folders
TOO_MANY = f"it has over {MOST_FILES:,} files, the limit"


class Member(NamedTuple):
    name: str
    mode: int  # its type and its permissions, as stat has them
    size: int
    time: float
    content: Callable[[], IO[bytes] | None]
    link: str | None = None  # where it leads, from its own folder


def is_archive(path: Path) -> bool:
    return path.name.lower().endswith(SUFFIXES) and path.is_file()


def is_junk(path: Path) -> bool:
    """What an operating system leaves. A compiler would trip over a ._Main.java."""
    return any(map(JUNK.fullmatch, path.parts))


def unpack(archive: Path, folder: Path) -> None:
    try:
        with ExitStack() as stack:
            members = _within_the_limits(_members(stack.enter_context(archive.open("rb")), stack))
            # Links come last, so that nothing is written through one.
            for member in sorted(members, key=lambda each: each.link is not None):
                _write(member, folder / member.name, folder)
        for member in (each for each in members if each.link is not None):
            _check_inside(folder / member.name, folder, member)
    except InputError:
        raise
    except Exception as error:  # a damaged file can raise a dozen kinds, from five libraries
        cause = error.strerror if isinstance(error, OSError) and error.strerror else error
        raise InputError(f"this archive cannot be unpacked: {cause}") from None


class _InSips:
    """A file that is never read much of at once. The libraries would hold a list of any length."""

    def __init__(self, file: io.BufferedIOBase) -> None:
        self._file = file

    def read(self, size: int = -1) -> bytes:
        if size > MOST_AT_ONCE:
            raise InputError(TOO_MANY)
        return self._file.read(size)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._file, name)


def _members(file: io.BufferedReader, stack: ExitStack) -> Iterator[Member]:
    """Its first bytes say what it is. A browser may have unzipped a .tar.gz and kept the name."""
    start = file.peek(4)
    sips: Any = _InSips(gzip.GzipFile(fileobj=file) if start.startswith(b"\x1f\x8b") else file)
    if start.startswith(b"PK"):
        return _in_a_zip(stack.enter_context(zipfile.ZipFile(sips)))
    if file.name.lower().endswith(".zip"):
        raise InputError("this archive cannot be unpacked: it is no zip file")
    return _in_a_tar(stack.enter_context(tarfile.TarFile(fileobj=sips)))


def _in_a_zip(archive: zipfile.ZipFile) -> Iterator[Member]:
    for each in archive.infolist():
        mode, link = each.external_attr >> 16, None
        if each.flag_bits & 1:
            raise InputError("this archive cannot be unpacked: it needs a password")
        if stat.S_ISLNK(mode):
            with archive.open(each) as file:
                link = os.fsdecode(file.read(4096))
        kind = stat.S_IFDIR if each.filename.endswith(("/", "\\")) else stat.S_IFREG
        changed, content = time.mktime((*each.date_time, 0, 0, -1)), partial(archive.open, each)
        yield Member(each.filename, kind | mode & 0o777, each.file_size, changed, content, link)


def _in_a_tar(archive: tarfile.TarFile) -> Iterator[Member]:
    """A hard link becomes a symbolic one. Devices and pipes are passed over."""
    for each in archive:
        kind = stat.S_IFDIR if each.isdir() else stat.S_IFREG if each.isfile() else 0
        link = each.linkname if each.issym() else None
        if each.islnk():
            link = "../" * _safe(each.name).count("/") + _safe(each.linkname)
        content = partial(archive.extractfile, each)
        yield Member(each.name, kind | each.mode & 0o777, each.size, each.mtime, content, link)
    archive.fileobj.seek(archive.offset)  # tarfile takes a damaged header for the end
    if any(archive.fileobj.read(tarfile.BLOCKSIZE)):
        raise tarfile.ReadError("it is damaged or cut off")


def _within_the_limits(members: Iterable[Member]) -> list[Member]:
    """All is listed before anything is written. Neither library reads more than a stated size."""
    kept, size = list[Member](), 0
    for member in members:
        kept.append(member._replace(name=_safe(member.name)))
        if (size := size + max(member.size, 0)) > MOST_BYTES:
            raise InputError(f"it unpacks to over {MOST_BYTES // 10**6} MB, the limit")
        if len(kept) > MOST_FILES:
            raise InputError(TOO_MANY)
    return [member for member in kept if not is_junk(Path(member.name))]


def _safe(name: str) -> str:
    path = posixpath.normpath(name.replace("\\", "/"))
    if re.match(r"/+[^/]|[A-Za-z]:|\.\.(/|$)", path):
        raise InputError(f"its path {quoted(name, 60)} leads out of the archive")
    if path.count("/") > DEEPEST:
        raise InputError(f"its path {quoted(name, 60)} has over {DEEPEST} folders")
    return path.lstrip("/")


def _write(member: Member, path: Path, folder: Path) -> None:
    _check_inside(path, folder, member)
    (path if stat.S_ISDIR(member.mode) else path.parent).mkdir(parents=True, exist_ok=True)
    if member.link is not None:
        if not os.path.lexists(path):
            path.symlink_to(member.link)
    elif stat.S_ISREG(member.mode) and (content := member.content()):
        with content, path.open("wb") as file:
            shutil.copyfileobj(content, file)
        path.chmod(member.mode & 0o755 | 0o600)
        os.utime(path, (member.time, member.time))  # make goes by the times


def _check_inside(path: Path, folder: Path, member: Member) -> None:
    if not Path(os.path.realpath(path)).is_relative_to(folder.resolve()):
        raise InputError(f"its link {quoted(member.name, 60)} leads out of the archive")
