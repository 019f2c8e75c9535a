"""Read the puzzles on a saved web page. They are taken from the first of these that has any:

1. the page's tables, in which each <td> is a cell or a whole box;
2. the text that a browser would show;
3. a 9x9 on one line anywhere in the HTML, such as in a script.
"""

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

MAX_PAGE_LENGTH = 2_000_000  # characters

ONE_LINE_PUZZLE = re.compile(r"(?<![\w.])[0-9.]{81}(?![\w.])")

CELL_TAGS = ("td", "th")
# The text in these tags is never a given: it is code, a menu, or a cell's small candidates.
IGNORED_TAGS = ("script", "style", "sup", "small", "select")
# The tags of a table. HTML may leave out end tags, so each has the open tags that it closes.
TABLE_TAGS = {"td": CELL_TAGS, "th": CELL_TAGS, "tr": ("tr",), "table": ()}
LINE_BREAKING_TAGS = ("br", "p", "div", "li", "pre", "tr", "h1", "h2", "h3", "title", "textarea")
PREFORMATTED_TAGS = ("pre", "textarea")  # inside these, a browser keeps the source's line breaks

Table = list[tuple[int, list[str]]]  # for each row, its line and the texts of its cells


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield the page's puzzles. Raise InputError if the page is too large, or cannot be parsed."""
    rest = iter(lines)
    first_line, _ = first = next(rest)
    page = _Page(Tree(builder), first_line)
    html = builder.whole_text(chain([first], rest), "page", MAX_PAGE_LENGTH)
    try:
        page.feed(html + "<br>")  # a last tag makes the parser hand over the text before it
    except AssertionError:  # HTMLParser raises this for a bad declaration
        raise builder.source.error(page.line, "this is not valid HTML") from None
    if tables := list(_tables_of_cells(page.tree.root)):
        for table in tables:
            yield from read_table(builder, table)
        return
    visible = ((line, "".join(pieces)) for line, pieces in page.text)
    numbered = enumerate(html.split("\n"), first_line)
    hidden = ((line, each) for line, text in numbered for each in ONE_LINE_PUZZLE.findall(text))
    yield from list(read_plain(builder, visible)) or read_plain(builder, hidden)


class _Page(HTMLParser):
    """A parser that collects a page's tables in `tree`, and all its visible text in `text`."""

    def __init__(self, tree: Tree, first_line: int) -> None:
        super().__init__()
        self.tree, self.first_line = tree, first_line
        self.in_ignored_tag = self.in_preformatted_tag = False
        # For each line that a browser would show: its line in the file, and its pieces of text.
        self.text: list[tuple[int, list[str]]] = [(first_line, [])]

    @property
    def line(self) -> int:
        """The line of the file that the parser has reached."""
        return self.first_line + self.getpos()[0] - 1

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        """Open a part of a table. The value of an <input> counts as text."""
        if tag in TABLE_TAGS:
            self._close(TABLE_TAGS[tag])
            self.tree.open(tag, self.line, {})
        elif tag == "br":
            self.tree.add_text(" ")
        elif tag == "input" and dict(attrs).get("type") != "hidden":
            self.handle_data(dict(attrs).get("value") or "")
        self._track_text_layout(tag, is_start=True)

    def handle_endtag(self, tag: str) -> None:
        """Close a part of a table."""
        if tag in TABLE_TAGS:
            self._close((tag,))
        self._track_text_layout(tag, is_start=False)

    def handle_data(self, data: str) -> None:
        """Add text to the open part of a table, and to the visible lines."""
        if self.in_ignored_tag:
            return
        self.tree.add_text(data)
        first, *others = data.split("\n") if self.in_preformatted_tag else [data.replace("\n", " ")]
        _, current_line = self.text[-1]
        if first.strip() or current_line:
            current_line.append(first)
        self.text += ((self.line + at, [text]) for at, text in enumerate(others, 1))

    def _track_text_layout(self, tag: str, is_start: bool) -> None:
        """Record what this start or end tag means for the text after it."""
        if tag in IGNORED_TAGS:
            self.in_ignored_tag = is_start
        if tag in PREFORMATTED_TAGS:
            self.in_preformatted_tag = is_start
        if tag in LINE_BREAKING_TAGS and self.text[-1][1]:
            self.text.append((self.line, []))

    def _close(self, tags: tuple[str, ...]) -> None:
        """Close the innermost open element that has one of these tags, and all that are open in it.

        The search stops at the innermost <table>, so a cell of an outer table is never closed.
        """
        for depth, element in reversed(list(enumerate(self.tree.open_elements))):
            if element.tag in tags:
                del self.tree.open_elements[depth:]
            if element.tag in (*tags, "table"):
                return


def _tables_of_cells(element: Element) -> Iterator[Table]:
    """Yield the tables in the element that look like grids.

    Any other table may only lay out the page, so we go on to search the tables inside it.
    """
    for table in element.find("table"):
        rows = _rows(table)
        rows_of_cells = sum(len(texts) >= MIN_SIZE and look_like_cells(texts) for _, texts in rows)
        if rows_of_cells >= MIN_SIZE:
            yield rows
        else:
            yield from _tables_of_cells(table)


def _rows(table: Element) -> Table:
    """Return the rows of a table. A <tr> with a whole box in each <td> gives several rows."""
    found: Table = []
    for row in table.find("tr"):
        cells = list(row.find(*CELL_TAGS))
        boxes = [box for cell in cells if (box := _box_in(cell, len(cells)))]
        if len(boxes) == len(cells) > 1 and len(set(map(len, boxes))) == 1:
            for parts in zip(*boxes, strict=True):  # the same row of each box
                found.append((parts[0][0], [text for _, texts in parts for text in texts]))
        else:
            contents = ["[table]" if cell.children else cell.text.strip() for cell in cells]
            found.append((row.line, contents))
    return found


def _box_in(cell: Element, side: int) -> Table:
    """Return the rows of the box in this <td>, or [] if it holds none.

    A box is a table of its own, or a text with `side` times `side` cells.
    """
    if inner_table := next(cell.find("table"), None):
        return _rows(inner_table)
    words = cell.text.split()
    if len(words) != side * side or not look_like_cells(words):
        return []
    return [(cell.line, words[at : at + side]) for at in range(0, len(words), side)]
