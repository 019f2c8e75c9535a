"""The folder of `grade --feedback`: a text file for each submission."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path

from ..errors import InputError
from ..grading.archives import SUFFIXES
from ..system.files import check_writable
from ..system.shell import read_output

MAX_NAME_BYTES = 200  # bytes
ARCHIVE_SUFFIX = re.compile(f"(?i)({'|'.join(map(re.escape, SUFFIXES))})$")


def feedback_files(folder: Path, submissions: Sequence[str]) -> list[Path]:
    """Their names differ even where case does not count, and replace only earlier feedback."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: this is a file", "give --feedback a folder")
    folder.mkdir(parents=True, exist_ok=True)
    files: dict[str, Path] = {}
    for name in _file_names(submissions):
        paths = (folder / f"{name}{f'-{n}' if n > 1 else ''}.txt" for n in count(1))
        path = next(p for p in paths if p.name.casefold() not in files and _may_be_replaced(p))
        check_writable(path)
        files[path.name.casefold()] = path
    return list(files.values())


def _file_names(submissions: Sequence[str]) -> Iterator[str]:
    """What tells them apart: of in/a/work.zip and in/b/work.zip, a-work and b-work."""
    paths = [Path(each).absolute().parts for each in submissions]
    columns = enumerate(zip(*paths, strict=False))
    first_difference = next((at for at, parts in columns if len(set(parts)) > 1), -1)
    for parts in paths:
        name = ARCHIVE_SUFFIX.sub("", "-".join(parts[first_difference:]))
        safe = re.sub(r"^[-. ]|[^\w .,()+@-]", "_", name)
        yield safe.encode()[:MAX_NAME_BYTES].decode(errors="ignore")


def _may_be_replaced(path: Path) -> bool:
    return not path.exists() or bool(re.search(r", with \S+ of \S+ points$", read_output(path)))
