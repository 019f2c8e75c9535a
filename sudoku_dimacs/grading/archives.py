"""Unpack a .zip or a .tar file, without writing outside its folder or beyond our limits.

We use Python's libraries only to read an archive. Their own ways of unpacking would be shorter, but
what those refuse differs from one version of Python to the next.
"""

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
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from typing import IO, Any, NamedTuple

from ..errors import InputError
from ..streams import decompressed
from ..text import listed, quoted

SUFFIXES = (".zip", ".tar", ".tar.gz", ".tgz", ".tar.xz", ".tar.bz2")
JUNK = re.compile(r"__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini")
INSTALLED_LIBRARY = re.compile(r"\.?venv|node_modules|site-packages|\.git")

MAX_BYTES = 500_000_000  # when unpacked
MAX_FILES = 20_000  # of the student's own; folders, junk and installed libraries do not count
MAX_ENTRIES = 200_000  # of any kind
MAX_BYTES_AT_ONCE = 60_000_000  # enough for a zip's list of MAX_ENTRIES entries with long names
MAX_DEPTH = 100  # folders within folders
# Bits of an entry's flags in a zip file.
ENCRYPTED, NAME_IS_UTF_8 = 0x1, 0x800


class Member(NamedTuple):
    """A file, a folder or a link in an archive."""

    name: str
    mode: int  # its type and its permissions, as `stat` gives them
    size: int
    time: float
    content: Callable[[], IO[bytes] | None]  # a function that opens the member for reading
    link: str | None = None  # where a link leads, starting from the link's folder; else None


def is_archive(path: Path) -> bool:
    """Return True for a file whose name says that it is an archive which we can unpack."""
    return path.name.lower().endswith(SUFFIXES) and path.is_file()


def is_junk(path: Path) -> bool:
    """Return True for what an operating system leaves, such as a ._Main.java that trips javac."""
    return any(map(JUNK.fullmatch, path.parts))


def is_installed_library(path: Path) -> bool:
    """Return True for a path in a folder that a tool has filled, such as venv or node_modules."""
    return any(map(INSTALLED_LIBRARY.fullmatch, path.parts))


def unpack(archive: Path, folder: Path) -> list[str]:
    """Unpack the archive into the folder, and return any warnings. Raise InputError if we cannot.

    A link that leads out of the folder is left out. Links are made last, so that no file can be
    written through one.
    """
    try:
        with ExitStack() as stack:
            members = _within_the_limits(_members(stack.enter_context(archive.open("rb")), stack))
            for member in (each for each in members if each.link is None):
                _write(member, folder / member.name)
        left_out = _make_links([each for each in members if each.link is not None], folder)
    except InputError:
        raise
    except Exception as error:  # a damaged file can raise a dozen kinds, from five libraries
        cause = error.strerror if isinstance(error, OSError) and error.strerror else error
        raise InputError(f"this archive cannot be unpacked: {cause}") from None
    names = listed((quoted(name, 60) for name in left_out), 3)
    return [f"links that lead out of the archive were left out: {names}"] if left_out else []


class _BoundedReader:
    """A file that refuses to be read in huge pieces.

    The libraries would otherwise load a list of entries, or a name, of any length into memory.
    """

    def __init__(self, file: io.BufferedIOBase) -> None:
        self._file = file

    def read(self, size: int = -1) -> bytes:
        if size > MAX_BYTES_AT_ONCE:
            raise _too_many_entries()
        return self._file.read(size)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._file, name)


def _too_many_entries() -> InputError:
    return InputError(f"it has over {MAX_ENTRIES:,} files and folders, the limit")


def _members(file: io.BufferedReader, stack: ExitStack) -> Iterator[Member]:
    """Return the archive's members. The files that this opens are closed when `stack` closes.

    The first bytes tell us the kind of archive, because the name may mislead: a browser may have
    decompressed a .tar.gz and kept its name. But a file that is named .zip must be a zip file.
    """
    start = file.peek(6)
    bounded: Any = _BoundedReader(stack.enter_context(decompressed(file)))
    if start.startswith(b"PK"):
        return _members_of_a_zip(stack.enter_context(zipfile.ZipFile(bounded)))
    if file.name.lower().endswith(".zip"):
        raise InputError("this archive cannot be unpacked: it is no zip file")
    return _members_of_a_tar(stack.enter_context(tarfile.TarFile(fileobj=bounded)))


def _members_of_a_zip(archive: zipfile.ZipFile) -> Iterator[Member]:
    for each in archive.infolist():
        mode, link = each.external_attr >> 16, None
        if each.flag_bits & ENCRYPTED:
            raise InputError("this archive cannot be unpacked: it needs a password")
        if stat.S_ISLNK(mode):
            with archive.open(each) as file:
                link = os.fsdecode(file.read(4096))
        kind = stat.S_IFDIR if each.filename.endswith(("/", "\\")) else stat.S_IFREG
        changed, content = time.mktime((*each.date_time, 0, 0, -1)), partial(archive.open, each)
        yield Member(
            _name_in_a_zip(each), kind | mode & 0o777, each.file_size, changed, content, link
        )


def _name_in_a_zip(entry: zipfile.ZipInfo) -> str:
    """Return the entry's name. macOS writes names in UTF-8, but does not set the flag for that."""
    if not entry.flag_bits & NAME_IS_UTF_8:
        with suppress(UnicodeError):
            return entry.filename.encode("cp437").decode("utf-8")
    return entry.filename


def _members_of_a_tar(archive: tarfile.TarFile) -> Iterator[Member]:
    """Yield the members, with each hard link turned into a symbolic link.

    A special file, such as a device, gets no file type in its `mode`, so `_write` does not make it.
    """
    for each in archive:
        kind = stat.S_IFDIR if each.isdir() else stat.S_IFREG if each.isfile() else 0
        link = each.linkname if each.issym() else None
        if each.islnk():  # its target is named from the top of the archive
            link = posixpath.join("../" * _safe_name(each.name).count("/"), each.linkname)
        content = partial(archive.extractfile, each)
        yield Member(each.name, kind | each.mode & 0o777, each.size, each.mtime, content, link)
    archive.fileobj.seek(archive.offset)  # tarfile takes a damaged header for the archive's end
    if any(archive.fileobj.read(tarfile.BLOCKSIZE)):
        raise tarfile.ReadError("it is damaged or cut off")


def _within_the_limits(members: Iterable[Member]) -> list[Member]:
    """Return the members with safe names and without junk. Raise InputError if over a limit.

    The limits are the constants MAX_... above, and they are checked before anything is written. The
    stated sizes can be trusted, because neither zipfile nor tarfile reads more of a member than
    that.
    """
    kept, size, own_files = list[Member](), 0, 0
    for entries, member in enumerate(members, 1):
        name = _safe_name(member.name)
        if not is_junk(Path(name)):
            kept.append(member._replace(name=name))
            own_files += not stat.S_ISDIR(member.mode) and not is_installed_library(Path(name))
        if (size := size + max(member.size, 0)) > MAX_BYTES:
            raise InputError(f"it unpacks to over {MAX_BYTES // 10**6} MB, the limit")
        if own_files > MAX_FILES:
            raise InputError(f"it has over {MAX_FILES:,} files, the limit")
        if entries > MAX_ENTRIES:
            raise _too_many_entries()
    return kept


def _safe_name(name: str) -> str:
    """Return a member's name as a plain relative path, such as "a/b" for "./a//b".

    Raise InputError if the path leads out of the archive, as "../b" does, or is too deep.
    """
    path = posixpath.normpath(name.replace("\\", "/"))
    if re.match(r"/+[^/]|[A-Za-z]:|\.\.(/|$)", path):
        raise InputError(f"its path {quoted(name, 60)} leads out of the archive")
    if path.count("/") > MAX_DEPTH:
        raise InputError(f"its path {quoted(name, 60)} has over {MAX_DEPTH} folders")
    return path.lstrip("/")


def _write(member: Member, path: Path) -> None:
    """Write the member to this path, as a folder or as a file with its content and its time."""
    (path if stat.S_ISDIR(member.mode) else path.parent).mkdir(parents=True, exist_ok=True)
    if stat.S_ISREG(member.mode) and (content := member.content()):
        with content, path.open("wb") as file:
            shutil.copyfileobj(content, file)
        path.chmod(member.mode & 0o755 | 0o600)
        os.utime(path, (member.time, member.time))  # make decides by the times what to build


def _make_links(links: list[Member], folder: Path) -> list[str]:
    """Make the links that stay inside the folder, and return the names of the others.

    One link can change where another leads. So we look at each again once all of them are made.
    """

    def leads_out(name: str) -> bool:
        return not Path(os.path.realpath(folder / name)).is_relative_to(folder.resolve())

    made, left_out = [], []
    for member in links:
        path = folder / member.name
        if leads_out(member.name):
            left_out.append(member.name)
        elif not os.path.lexists(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            path = path.parent.resolve() / path.name  # removing another link must not move this one
            path.symlink_to(member.link or "")
            made.append((member.name, path))
    leading_out = [(name, path) for name, path in made if leads_out(name)]
    for name, path in leading_out:
        path.unlink()
        left_out.append(name)
    return left_out
