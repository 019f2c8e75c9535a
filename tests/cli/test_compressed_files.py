"""A file that is compressed with gzip, xz or bzip2 is read as its content would be."""

import bz2
import gzip
import lzma
import os

import pytest
from support import SMALL, cli, saved

from sudoku_dimacs import encode, read_puzzles

FORMULA = encode(next(read_puzzles(SMALL))).encode()
pytestmark = pytest.mark.parametrize(
    ("suffix", "compress"), [("gz", gzip.compress), ("xz", lzma.compress), ("bz2", bz2.compress)]
)


def test_a_formula_is_solved_and_is_found_in_a_folder(suffix, compress):
    os.mkdir("all")
    file = saved(f"all/p.cnf.{suffix}", compress(FORMULA))
    assert cli("solve", file, "--format", "line").stdout == "2134342143121243\n"
    assert f"{file}: correct" in cli("check", "all").stdout


@pytest.mark.parametrize("damage", ["cut off", "changed"])
def test_a_damaged_file_is_named(suffix, compress, damage):
    packed = compress(FORMULA)
    packed = packed[:-40] if damage == "cut off" else packed[:60] + bytes(9) + packed[69:]
    done = cli("run", saved(f"p.cnf.{suffix}", packed))
    assert (done.returncode, done.stderr.startswith(f"error: p.cnf.{suffix}")) == (2, True)


def test_the_limit_on_a_line_holds_after_decompression(suffix, compress):
    done = cli("solve", saved(f"p.txt.{suffix}", compress(b"1" * 3_000_000)))
    assert (done.returncode, "this line has over" in done.stderr) == (2, True)
