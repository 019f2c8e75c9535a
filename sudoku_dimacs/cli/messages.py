"""Print errors, warnings and notes on standard error, and colour and wrap text for a terminal.

A message may quote a title or a file name from the user. `say` escapes any control characters, so
that such text cannot clear the screen or pose as a line of ours.
"""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterable
from typing import Any, Literal, TextIO

from ..errors import Note
from ..text import printable

# The terminal's code for each style: 1 is bold, 2 dim, 31 red, 32 green, 33 yellow and 36 cyan.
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
    """Return True if the stream is a terminal that can show colour, and NO_COLOR is not set."""
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def paint(text: str, style: str, stream: TextIO | None = None) -> str:
    """Return the text in one of the STYLES, or unchanged if the stream does not show colour.

    The stream is standard output by default.
    """
    return f"\x1b[{STYLES[style]}m{text}\x1b[0m" if in_colour(stream or sys.stdout) else text


def say(
    kind: Literal["error", "warning", "note", "tip"] | None, message: str, tip: str | None = None
) -> None:
    """Print a message such as "error: ..." on standard error, and then its tip if it has one.

    A message whose kind is None has no label.
    """
    sys.stdout.flush()  # so that the two streams keep their order on one screen
    _print_with_label(kind, message)
    if tip:
        _print_with_label("tip", tip)


def _print_with_label(label: str | None, text: str) -> None:
    """Print "label: text" on standard error, with the label in its colour."""
    plain_label = f"{label}: " if label else ""
    coloured_label = paint(f"{label}:", label, sys.stderr) + " " if label else ""
    # Wrap with the plain label, because the codes for colour would be counted as characters.
    text = wrapped(plain_label + printable(text), sys.stderr, "  ").removeprefix(plain_label)
    print(coloured_label + text, file=sys.stderr)


def say_warnings(warnings: Iterable[str], place: str) -> None:
    """Print each warning, after the place that it is about, such as "p.txt, line 3"."""
    for warning in warnings:
        say("warning", f"{place}: {warning}")


def wrapped(text: str, stream: TextIO, indent: str = "") -> str:
    """Return the text broken into lines that fit the terminal, with all but the first indented.

    If the stream is not a terminal, the text stays one line, which is easier for other programs.
    """
    if not stream.isatty():
        return text
    width = shutil.get_terminal_size(os.get_terminal_size(stream.fileno())).columns or 80
    return textwrap.fill(
        text, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    """Print a Python warning as a "warning:" or a "note:". This replaces `warnings.showwarning`."""
    say("note" if isinstance(message, Note) else "warning", str(message))
