"""Show a progress bar during long work, if standard error is a terminal."""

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

BAR_DELAY = 0.5  # seconds before the bar appears, so that short work shows none


@contextmanager
def progress(
    total_steps: int = 0, is_shown: bool = True, unit: str = "runs"
) -> Iterator[Callable[[Entry | None], None]]:
    """Show a bar during a `with` block, and give the block a function to call after each step.

    If the number of steps is known, pass it as `total_steps`, and call the function with None.
    Otherwise call it with the entry of each puzzle that is done. The bar then shows how far that
    entry's line is into its file, because we do not count the puzzles in advance.
    """
    if not is_shown or not sys.stderr.isatty():
        yield lambda entry: None
        return
    from rich.console import Console, RenderableType
    from rich.live import Live
    from rich.progress_bar import ProgressBar
    from rich.table import Table

    start, done, last = time.monotonic(), 0, None  # `last` is the entry that was finished last

    def advance(entry: Entry | None) -> None:
        nonlocal done, last
        done, last = done + 1, entry

    def bar() -> RenderableType:
        """Return the bar as it looks now. Rich calls this several times a second."""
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
    """Return the number of lines in a file, or None for a source such as a pipe.

    A pipe cannot be read twice, so its bar has no end and only pulses.
    """
    with suppress(InputError):
        if isinstance(source.content, Path) and source.content.is_file():
            return sum(1 for _ in source.lines(MAX_DOCUMENT_LENGTH))
    return None
