"""What goes to standard error, and colour. A user's text stays text."""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterable
from typing import Any, Literal, TextIO

from ..errors import Note
from ..text import printable

STYLES = {
    "bold": "1",
    "dim": "2",
    "green": "1;32",
    "cyan": "36",
    "error": "1;31",
    "warning": "1;33",
    "note": "1;36",
    "tip": "1;36",
}


def in_colour(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def paint(text: str, style: str, stream: TextIO | None = None) -> str:
    return f"\x1b[{STYLES[style]}m{text}\x1b[0m" if in_colour(stream or sys.stdout) else text


def say(
    kind: Literal["error", "warning", "note"] | None, message: str, tip: str | None = None
) -> None:
    sys.stdout.flush()  # so that the two streams keep their order on one screen
    for label, text in [(kind, message), *([("tip", tip)] if tip else [])]:
        start = f"{label}: " if label else ""
        text = wrapped(start + printable(text), sys.stderr, "  ").removeprefix(start)
        print(
            (paint(f"{label}:", label, sys.stderr) + " " if label else "") + text, file=sys.stderr
        )


def say_warnings(warnings: Iterable[str], place: str) -> None:
    for warning in warnings:
        say("warning", f"{place}: {warning}")


def wrapped(text: str, stream: TextIO, indent: str = "") -> str:
    """On a terminal, broken into lines between its words. Anywhere else it stays one line."""
    if not stream.isatty():
        return text
    width = shutil.get_terminal_size(os.get_terminal_size(stream.fileno())).columns or 80
    return textwrap.fill(
        text, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    say("note" if isinstance(message, Note) else "warning", str(message))
