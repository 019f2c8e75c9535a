"""A progress bar for long work, on a terminal only."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from ..errors import InputError
from ..reading import Entry
from ..reading.builder import MAX_DOCUMENT_LENGTH
from ..text import Source, plural

BAR_DELAY = 0.5  # seconds before a bar appears


@contextmanager
def progress(
    total_steps: int = 0, is_shown: bool = True, unit: str = "runs"
) -> Iterator[Callable[[Entry | None], None]]:
    """Gives a function to call with each entry that is done, or for each of so many runs."""
    if not is_shown or not sys.stderr.isatty():
        yield lambda entry: None
        return
    from rich.console import Console, RenderableType
    from rich.live import Live
    from rich.progress_bar import ProgressBar
    from rich.table import Table

    start, done, last = time.monotonic(), 0, None

    def advance(entry: Entry | None) -> None:
        nonlocal done, last
        done, last = done + 1, entry

    def bar() -> RenderableType:
        seconds = time.monotonic() - start
        row = Table.grid(padding=(0, 1))
        if seconds > BAR_DELAY:
            total, at = (
                (_line_count(last.source), last.line) if last else (total_steps or None, done)
            )
            count = f"{done:,} of {total_steps:,} {unit}" if total_steps else plural(done, "puzzle")
            row.add_row(ProgressBar(total, at, width=30), f"{count} in {seconds:.0f} s")
        return row

    console = Console(stderr=True, soft_wrap=True)
    with Live(
        console=console, get_renderable=bar, transient=True, redirect_stdout=sys.stdout.isatty()
    ):
        yield advance


@cache
def _line_count(source: Source) -> int | None:
    """How far a file goes. A pipe cannot be read twice, so its bar only pulses."""
    with suppress(InputError):
        if isinstance(source.content, Path) and source.content.is_file():
            return sum(1 for _ in source.lines(MAX_DOCUMENT_LENGTH))
    return None
