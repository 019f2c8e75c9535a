"""What goes to standard error. A user's text in it stays text."""

import os
import sys
from typing import Literal

from ..text import printable

COLOURS = {"error": "1;31", "warning": "1;33", "tip": "1;36"}


def say(kind: Literal["error", "warning"] | None, message: str, tip: str | None = None) -> None:
    sys.stdout.flush()  # so that the two streams keep their order on one screen
    print(_label(kind) + printable(message), file=sys.stderr)
    if tip:
        print(_label("tip") + printable(tip), file=sys.stderr)


def _label(kind: str | None) -> str:
    if not kind:
        return ""
    colour = sys.stderr.isatty() and not os.environ.get("NO_COLOR")
    return f"\x1b[{COLOURS[kind]}m{kind}:\x1b[0m " if colour else f"{kind}: "
