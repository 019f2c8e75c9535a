"""HTML: a table, a table of tables for the boxes, or else the page's text."""

import re
from collections.abc import Iterable, Iterator
from html.parser import HTMLParser
from itertools import chain

from ...sudoku.board import MIN_SIZE
from ...text import Line
from ..builder import Builder, PuzzleAtLine
from ..plain import read_plain
from ..plain.equal_rows import look_like_cells
from . import read_table
from .xml_tree import Element, Tree

LONGEST_PAGE = 2_000_000  # characters

ONE_LINE = re.compile(r"(?<![\w.])[0-9.]{81}(?![\w.])")  # a puzzle in a script or an attribute

CELLS, UNSEEN = ("td", "th"), ("script", "style", "sup", "small", "select")
CLOSES = {"td": CELLS, "th": CELLS, "tr": ("tr",), "table": ()}  # end tags may be left out
BREAKS = ("br", "p", "div", "li", "pre", "tr", "h1", "h2", "h3", "title", "textarea")

Table = list[tuple[int, list[str]]]


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    rest = iter(lines)
    first = next(rest)
    page = _Page(Tree(builder), first[0])
    source = builder.whole_text(chain([first], rest), "page", LONGEST_PAGE)
    try:
        page.feed(source + "<br>")
    except AssertionError:  # the parser's word for a bad declaration
        raise builder.source.error(page.line, "this is not valid HTML") from None
    tables = list(_grids(page.tree.path[0]))
    for table in tables:
        yield from read_table(builder, table)
    if not tables:
        found = list(read_plain(builder, ((line, "".join(pieces)) for line, pieces in page.text)))
        numbered = enumerate(source.split("\n"), first[0])
        hidden = ((line, each) for line, text in numbered for each in ONE_LINE.findall(text))
        yield from found or read_plain(builder, hidden)


class _Page(HTMLParser):
    """It keeps the tables as a tree, and all the text as lines."""

    def __init__(self, tree: Tree, first_line: int) -> None:
        super().__init__()
        self.tree, self.first_line, self.unseen, self.keeps_lines = tree, first_line, False, False
        self.text: list[tuple[int, list[str]]] = [(first_line, [])]

    @property
    def line(self) -> int:
        return self.first_line + self.getpos()[0] - 1

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in CLOSES:
            self._close(CLOSES[tag])
            self.tree.open(tag, self.line, {})
        elif tag == "br":
            self.tree.add(" ")
        elif tag == "input" and dict(attrs).get("type") != "hidden":
            self.handle_data(dict(attrs).get("value") or "")
        self._note(tag, is_open=True)

    def handle_endtag(self, tag: str) -> None:
        if tag in CLOSES:
            self._close((tag,))
        self._note(tag, is_open=False)

    def _note(self, tag: str, is_open: bool) -> None:
        self.unseen = is_open if tag in UNSEEN else self.unseen
        self.keeps_lines = is_open if tag in ("pre", "textarea") else self.keeps_lines
        if tag in BREAKS and self.text[-1][1]:
            self.text.append((self.line, []))

    def _close(self, tags: tuple[str, ...]) -> None:
        for depth, element in reversed(list(enumerate(self.tree.path))):
            if element.tag in tags:
                del self.tree.path[depth:]
            if element.tag in (*tags, "table"):
                return

    def handle_data(self, data: str) -> None:
        if not self.unseen:
            self.tree.add(data)
            first, *others = data.split("\n") if self.keeps_lines else [data.replace("\n", " ")]
            self.text[-1][1].extend([first] if first.strip() or self.text[-1][1] else [])
            self.text += ((self.line + at, [text]) for at, text in enumerate(others, 1))


def _grids(element: Element) -> Iterator[Table]:
    for table in element.find("table"):
        rows = _rows(table)
        wide = [cells for _, cells in rows if len(cells) >= MIN_SIZE and look_like_cells(cells)]
        yield from [rows] if len(wide) >= MIN_SIZE else _grids(table)


def _rows(table: Element) -> Table:
    """A row of cells that are all boxes is as many rows as they have."""
    found: Table = []
    for row in table.find("tr"):
        cells = list(row.find(*CELLS))
        boxes = [box for cell in cells if (box := _box(cell, len(cells)))]
        if len(boxes) == len(cells) > 1 and len(set(map(len, boxes))) == 1:
            for parts in zip(*boxes, strict=True):
                found.append((parts[0][0], [text for _, texts in parts for text in texts]))
        else:
            found.append(
                (row.line, ["[table]" if cell.children else cell.text.strip() for cell in cells])
            )
    return found


def _box(cell: Element, side: int) -> Table:
    """A table in this cell, or the text of a whole square box."""
    for inner in cell.find("table"):
        return _rows(inner)
    words = cell.text.split()
    is_a_box = len(words) == side * side and look_like_cells(words)
    return [(cell.line, words[at : at + side]) for at in range(0, len(words), side) if is_a_box]
