"""A random grid that is written in a random layout is read back unchanged."""

from random import Random
from string import ascii_uppercase

import pytest
from support import blanked, random_solution, saved

from sudoku_dimacs import read_puzzles
from sudoku_dimacs.sudoku.board import SIZES, Board, usual_box
from sudoku_dimacs.sudoku.writing import as_grid, as_line

BOXES = [(2, 2), (2, 3), (2, 4), (3, 3), (3, 3), (3, 3), (3, 4), (4, 4), (5, 5), (6, 6)]


def random_symbols(random, n):
    """Return one of the usual sets of symbols for a grid of size n."""
    choices = [[str(digit) for digit in range(1, n + 1)]]
    if n > 9:
        orders = ["123456789" + ascii_uppercase, "0123456789" + ascii_uppercase, ascii_uppercase]
        choices += [
            list(random.choice([order, order.lower()])[:n]) for order in orders if n <= len(order)
        ]
    return random.choice(choices)


def written(random, grid, box, symbols):
    """Return the grid as text, with a random separator, blank and style."""
    (height, width), n = box, len(symbols)
    blanks = [b for b in ".0_*-+x" if b not in "".join(symbols).lower() or symbols[-1].isdigit()]
    separator = random.choice(
        [" ", "  ", ",", ", ", ";", "\t", "|", *[""] * (len(symbols[-1]) == 1)]
    )
    blanks += ["-1"] * bool(separator) + [""] * (separator in (",", ";", "\t"))
    blank = random.choice(blanks)
    cells = [symbols[digit - 1] if digit else blank for digit in grid]
    rows = [cells[start : start + n] for start in range(0, n * n, n)]
    style = random.choice(["plain", "ruled", "wrapped", "line"])
    if style == "line" and not separator and n <= 25:
        return "".join(cells)
    if style == "ruled" and separator in ("", " "):
        bar, dash, cross = random.choice(["|-+", "│─┼"])
        lines = []
        for number, row in enumerate(rows):
            boxes = [separator.join(row[c : c + width]) for c in range(0, n, width)]
            if number and number % height == 0:
                lines.append(cross.join(dash * len(box) for box in boxes))
            lines.append(f"{separator}{bar}{separator}".join(boxes))
        return "\n".join(lines)
    before, after = random.choice(["{}", "[]"]) if style == "wrapped" and blank else ("", "")
    return "\n".join(before + separator.join(row) + after for row in rows)


@pytest.mark.parametrize("seed", range(300))
def test_random_layout(seed):
    random = Random(seed)
    box = random.choice(BOXES)
    n = box[0] * box[1]
    symbols, grids = random_symbols(random, n), []
    for _ in range(random.randint(1, 3)):
        full = random_solution(random, box)
        grids.append(full[:n] + blanked(random, full[n:], 0.6))  # every symbol is there
    titled, layout = random.random() < 0.5, random.random()
    titles = [f"Puzzle {number}" if titled else None for number in range(len(grids))]
    parts = [
        (f"{title}\n" if title else "") + written(Random(layout), grid, box, symbols)
        for title, grid in zip(titles, grids, strict=True)
    ]
    text = random.choice(["", "# a comment, 12345\n", "\n"]) + "\n\n".join(parts) + "\n"
    text = text.replace("\n", random.choice(["\n", "\r\n", "\r"]))
    path = saved("p.txt", text.encode(random.choice(["utf-8", "utf-8-sig", "utf-16"])))
    found = list(read_puzzles(path))
    assert [list(puzzle.givens) for puzzle in found] == grids
    assert [puzzle.name for puzzle in found] == titles


@pytest.mark.parametrize("write", [as_grid, as_line])
@pytest.mark.parametrize("n", [*(n for n in sorted(SIZES) if n <= 36), 64, 81, 100, 256])
def test_what_is_printed_reads_back(n, write):
    random, box = Random(n), usual_box(n)
    full = random_solution(random, box)
    symbols = random_symbols(random, n)
    board = Board(box, () if symbols[-1].isdigit() else tuple(symbols))
    for grid in (full, full[:n] + blanked(random, full[n:], 0.5)):
        [puzzle] = read_puzzles(write(board, grid))
        assert (list(puzzle.givens), puzzle.board) == (grid, board)
