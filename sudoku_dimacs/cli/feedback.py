"""Choose the names of the files that `grade --feedback` writes, one for each submission."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path

from ..errors import InputError
from ..grading.archives import SUFFIXES
from ..system.files import check_writable
from ..system.shell import read_output

MAX_NAME_BYTES = 200  # most file systems allow 255, and we add a number and ".txt"
ARCHIVE_SUFFIX = re.compile(f"(?i)({'|'.join(map(re.escape, SUFFIXES))})$")  # such as .zip


def feedback_files(folder: Path, submissions: Sequence[str]) -> list[Path]:
    """Make the folder, and return the path of a feedback file in it for each submission.

    A name that is taken gets a number, as in alice-2.txt. Names must differ in more than their
    case, which macOS and Windows ignore. An existing file is reused only if it is earlier feedback.
    """
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: this is a file", "give --feedback a folder")
    folder.mkdir(parents=True, exist_ok=True)
    files: dict[str, Path] = {}  # by their names in lower case
    for name in _file_names(submissions):
        for number in count(1):
            path = folder / (f"{name}.txt" if number == 1 else f"{name}-{number}.txt")
            if path.name.casefold() not in files and _may_be_replaced(path):
                break
        check_writable(path)
        files[path.name.casefold()] = path
    return list(files.values())


def _file_names(submissions: Sequence[str]) -> Iterator[str]:
    """Yield a safe file name for each submission: its path, without the start that all paths share.

    >>> list(_file_names(["in/a/work.zip", "in/b/work.zip"]))
    ['a-work', 'b-work']
    """
    paths = [Path(each).absolute().parts for each in submissions]
    columns = enumerate(zip(*paths, strict=False))
    # If the paths do not differ, as when there is only one, -1 keeps just the last part.
    first_difference = next((at for at, parts in columns if len(set(parts)) > 1), -1)
    for parts in paths:
        name = ARCHIVE_SUFFIX.sub("", "-".join(parts[first_difference:]))
        safe = re.sub(r"^[-. ]|[^\w .,()+@-]", "_", name)
        yield safe.encode()[:MAX_NAME_BYTES].decode(errors="ignore")


def _may_be_replaced(path: Path) -> bool:
    """Return True if there is no such file, or if it ends with a score, as our feedback does."""
    return not path.exists() or bool(re.search(r", with \S+ of \S+ points$", read_output(path)))
