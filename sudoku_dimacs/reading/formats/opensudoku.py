"""OpenSudoku's XML files: <game data="003020600..."/> for each puzzle, or its own export."""

import re
from collections.abc import Iterable, Iterator
from xml.parsers import expat

from ...text import Line
from ..builder import MAX_NESTING, Builder, PuzzleAtLine, fills_a_grid


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    parser = expat.ParserCreate("utf-8")
    found: list[PuzzleAtLine] = []
    depth = number = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_NESTING:
            raise builder.source.error(number, f"this XML is nested over {MAX_NESTING} deep")
        if tag == "game":
            cells = _cells(attributes.get("data", ""))
            if fills_a_grid(len(cells)):
                found.append(builder.puzzle(cells, [number], None))
            else:
                cause = f"this game's data has {len(cells):,} cells, and a 9x9 puzzle has 81"
                found.append(builder.error(number, cause))

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1

    def entity(*declaration: object) -> None:
        raise builder.source.error(number, "XML that declares entities is not read")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = entity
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


def _cells(data: str) -> str:
    """An export has value|notes|editable| for each cell. What can be edited is the player's."""
    if not (export := re.fullmatch(r"\s*(?:version: *[0-9]+\s+)?([^a-z]*)\|\s*", data)):
        return "".join(data.split())
    fields = re.split(r"\|+", export[1])  # version 2 has a second bar after a cell's notes
    each = max(len(fields) // 81, 1)
    cells = (fields[start : start + each] for start in range(0, len(fields), each))
    return "".join(cell[0] if cell[-1] == "0" else "0" for cell in cells)
