"""What goes to standard error, and colour. A user's text stays text."""

import os
import sys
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
    print(_label(kind) + printable(message), file=sys.stderr)
    if tip:
        print(_label("tip") + printable(tip), file=sys.stderr)


def show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    say("note" if isinstance(message, Note) else "warning", str(message))


def _label(kind: str | None) -> str:
    return paint(f"{kind}:", kind, sys.stderr) + " " if kind else ""
