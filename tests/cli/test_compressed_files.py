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


@pytest.mark.parametrize("padding", [b"", bytes(8), bytes(200_000)], ids=len)
def test_every_stream_of_a_file_is_read(suffix, compress, padding):
    file = saved("all", (compress(f"{SMALL}\n".encode()) + padding) * 3)
    assert cli("solve", file, "--format", "line").stdout == "2134342143121243\n" * 3


@pytest.mark.parametrize("at", [0, 4, 20, -3])
def test_a_damaged_later_stream_is_refused(suffix, compress, at):
    first = compress(f"{SMALL}\n".encode())
    second = bytearray(first)
    second[at + 10 * (suffix == "gz" and at == 4)] ^= 0x55  # gzip does not check its time stamp
    done = cli("solve", saved("all", first + second + first))
    assert (done.returncode, done.stderr) == (2, "error: all: this compressed file is damaged\n")


def test_the_limit_on_a_line_holds_after_decompression(suffix, compress):
    done = cli("solve", saved(f"p.txt.{suffix}", compress(b"1" * 3_000_000)))
    assert (done.returncode, "this line has over" in done.stderr) == (2, True)
