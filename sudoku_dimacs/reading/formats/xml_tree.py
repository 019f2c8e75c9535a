"""Parse XML into a tree of elements, for the readers of XML, workbooks and web pages.

Unlike the trees of Python's own library, this one keeps the line of each element, for messages. It
also refuses a document that would take too much memory, or that is nested too deep.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from ...errors import InputError
from ..builder import MAX_NESTING, Builder

MAX_ELEMENTS = 500_000  # in one document


class Malformed(InputError):
    """The text is not XML."""


@dataclass(slots=True)
class Element:
    """A tag and all that is in it. Its name and its attributes' names are in lower case."""

    tag: str
    line: int
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)  # the text that is not inside any child

    @property
    def text(self) -> str:
        """The element's own text, followed by the text of all the elements inside it."""
        return "".join([*self.pieces, *(child.text for child in self.children)])

    def find(self, *tags: str) -> Iterator["Element"]:
        """Yield the elements below this one that have one of these tags, in the document's order.

        An element that is yielded is not searched further, so a table within a table is not found.
        """
        for child in self.children:
            if child.tag in tags:
                yield child
            else:
                yield from child.find(*tags)


class Tree:
    """A tree of elements that grows as a parser calls `open`, `add_text` and `close`."""

    def __init__(self, builder: Builder) -> None:
        self.source = builder.source
        self.element_count = 0
        self.root = Element("", 0)  # stands for the whole document
        self.open_elements = [self.root]  # those whose end tag is still to come, outermost first

    def open(self, tag: str, line: int, attributes: dict[str, str]) -> None:
        """Start an element inside the innermost open one. Raise InputError beyond the limits."""
        self.element_count += 1
        if len(self.open_elements) > MAX_NESTING:
            raise self.source.error(line, f"these tags are nested over {MAX_NESTING} deep")
        if self.element_count > MAX_ELEMENTS:
            raise self.source.error(line, f"there are over {MAX_ELEMENTS:,} tags")
        attributes = {_plain_name(name): value for name, value in attributes.items()}
        element = Element(_plain_name(tag), line, attributes)
        self.open_elements[-1].children.append(element)
        self.open_elements.append(element)

    def close(self, tag: str = "") -> None:
        """End the innermost open element. The parser has already checked that the tag matches."""
        self.open_elements.pop()

    def add_text(self, text: str) -> None:
        """Add text to the innermost open element."""
        self.open_elements[-1].pieces.append(text)


def _plain_name(name: str) -> str:
    """Return a name in lower case and without its namespace: "x:Row" becomes "row"."""
    return name.rpartition(":")[2].lower()


def parse_xml(builder: Builder, content: str | bytes, first_line: int = 1) -> Element:
    """Return an element that holds the whole document, which starts on `first_line` of its file.

    Raise Malformed if the content is not XML, and InputError if it is XML that we do not read.
    """
    parser, tree = expat.ParserCreate("utf-8" if isinstance(content, str) else None), Tree(builder)

    def line() -> int:
        return first_line + parser.CurrentLineNumber - 1

    def refuse_entity(*declaration: object) -> None:
        """Refuse the file, because entities can make a small file expand to a huge one."""
        raise builder.source.error(line(), "XML that declares entities is not read")

    parser.StartElementHandler = lambda tag, attributes: tree.open(tag, line(), attributes)
    parser.EndElementHandler = tree.close
    parser.CharacterDataHandler = tree.add_text
    parser.EntityDeclHandler = refuse_entity
    parser.buffer_text = True
    data = content.encode(errors="replace") if isinstance(content, str) else content
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        cause = f"this is not valid XML: {expat.ErrorString(error.code)}"
        raise Malformed(f"{builder.source.place(line())}: {cause}") from None
    except (LookupError, ValueError):
        raise builder.source.error(line(), "this XML declares an unknown encoding") from None
    return tree.root
