"""Read the XML files of the OpenSudoku app, which have a <game> element for each puzzle.

    <game data="003020600..."/>                         a collection to play
    <game data="version: 2&#10;0|0|1|3|0|0|..."/>       an *export* of a game in progress

A collection can be long, so it is parsed a line at a time, and no tree of it is built.
"""

import re
from collections.abc import Iterable, Iterator
from xml.parsers import expat

from ...text import Line
from ..builder import MAX_NESTING, Builder, PuzzleAtLine, fills_a_grid

EXPORT = re.compile(r"\s*(?:version: *[0-9]+\s+)?([^a-z]*)\|\s*")  # captures the cells' fields


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield a puzzle or an error for each game. Raise InputError on reaching invalid XML."""
    parser = expat.ParserCreate("utf-8")
    found: list[PuzzleAtLine] = []  # the games that are parsed, and not yet yielded
    depth = number = 0

    def on_start_tag(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_NESTING:
            raise builder.source.error(number, f"this XML is nested over {MAX_NESTING} deep")
        if tag == "game":
            found.append(_game(builder, number, attributes.get("data", "")))

    def on_end_tag(tag: str) -> None:
        nonlocal depth
        depth -= 1

    def refuse_entity(*declaration: object) -> None:
        """Refuse the file, because entities can make a small file expand to a huge one."""
        raise builder.source.error(number, "XML that declares entities is not read")

    parser.StartElementHandler, parser.EndElementHandler = on_start_tag, on_end_tag
    parser.EntityDeclHandler = refuse_entity
    try:
        for number, text in lines:  # noqa: B007 (the handlers use the number)
            parser.Parse(text.strip().encode(errors="replace") + b"\n")
            yield from found
            found.clear()
        parser.Parse(b"", True)
        yield from found
    except expat.ExpatError as error:
        yield from found
        cause = f"this is not valid XML: {expat.ErrorString(error.code)}"
        raise builder.source.error(number, cause) from None


def _game(builder: Builder, line: int, data: str) -> PuzzleAtLine:
    """Return the puzzle in a game's data, or an error if its cells do not fill a grid."""
    cells = _cells(data)
    if fills_a_grid(len(cells)):
        return builder.puzzle(cells, [line], None)
    cause = f"this game's data has {len(cells):,} cells, and a 9x9 puzzle has 81"
    return builder.error(line, cause)


def _cells(data: str) -> str:
    """Return the cells in a game's data, with one character for each.

    An export has value|notes|editable| for each cell. An editable value is a player's entry and not
    a given, so it becomes 0.
    """
    if not (export := EXPORT.fullmatch(data)):
        return "".join(data.split())
    fields = re.split(r"\|+", export[1])  # version 2 has a second bar after a cell's notes
    per_cell = max(len(fields) // 81, 1)
    cells = (fields[start : start + per_cell] for start in range(0, len(fields), per_cell))
    return "".join(cell[0] if cell[-1] == "0" else "0" for cell in cells)
