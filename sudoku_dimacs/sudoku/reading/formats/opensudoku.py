"""OpenSudoku's XML files: <game data="003020600..."/> for each puzzle."""

from collections.abc import Iterable, Iterator
from xml.parsers import expat

from ....text import Line
from ..builder import DEEPEST, Builder, Found, is_whole


def read_xml(builder: Builder, lines: Iterable[Line]) -> Iterator[Found]:
    parser = expat.ParserCreate("utf-8")
    found: list[Found] = []
    depth = number = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > DEEPEST:
            raise builder.source.error(number, f"this XML is nested over {DEEPEST} deep")
        if tag == "game":
            cells = "".join(attributes.get("data", "").split())
            if is_whole(len(cells)):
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
