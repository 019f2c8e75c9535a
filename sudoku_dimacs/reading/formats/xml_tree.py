"""XML as a tree that knows its lines. What could make it explode is refused."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from ...errors import InputError
from ..builder import MAX_NESTING, Builder

MOST_ELEMENTS = 500_000


class Malformed(InputError):
    """The text is not XML."""


@dataclass(slots=True)
class Element:
    tag: str  # in lower case, and without its namespace
    line: int
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)  # its own text

    @property
    def text(self) -> str:
        """With that of all the elements in it."""
        return "".join([*self.pieces, *(child.text for child in self.children)])

    def find(self, *tags: str) -> Iterator["Element"]:
        """The outermost elements in it that have one of these tags."""
        for child in self.children:
            yield from [child] if child.tag in tags else child.find(*tags)


class Tree:
    """It grows as a parser calls `open`, `close` and `add`."""

    def __init__(self, builder: Builder) -> None:
        self.error, self.count = builder.source.error, 0
        self.path = [Element("", 0)]

    def open(self, tag: str, line: int, attributes: dict[str, str]) -> None:
        self.count += 1
        if len(self.path) > MAX_NESTING:
            raise self.error(line, f"these tags are nested over {MAX_NESTING} deep")
        if self.count > MOST_ELEMENTS:
            raise self.error(line, f"there are over {MOST_ELEMENTS:,} tags")
        element = Element(
            _local(tag), line, {_local(key): each for key, each in attributes.items()}
        )
        self.path[-1].children.append(element)
        self.path.append(element)

    def close(self, tag: str = "") -> None:
        self.path.pop()

    def add(self, text: str) -> None:
        self.path[-1].pieces.append(text)


def _local(name: str) -> str:
    return name.rpartition(":")[2].lower()


def parse_xml(builder: Builder, content: str | bytes, first_line: int = 1) -> Element:
    parser, tree = expat.ParserCreate("utf-8" if isinstance(content, str) else None), Tree(builder)

    def line() -> int:
        return first_line + parser.CurrentLineNumber - 1

    def entity(*declaration: object) -> None:
        raise builder.source.error(line(), "XML that declares entities is not read")

    parser.StartElementHandler = lambda tag, attributes: tree.open(tag, line(), attributes)
    parser.EndElementHandler, parser.CharacterDataHandler = tree.close, tree.add
    parser.EntityDeclHandler, parser.buffer_text = entity, True
    try:
        parser.Parse(
            content.encode(errors="replace") if isinstance(content, str) else content, True
        )
    except expat.ExpatError as error:
        cause = f"this is not valid XML: {expat.ErrorString(error.code)}"
        raise Malformed(f"{builder.source.place(line())}: {cause}") from None
    except (LookupError, ValueError):
        raise builder.source.error(line(), "this XML declares an unknown encoding") from None
    return tree.path[0]
