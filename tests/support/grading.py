"""Grading the students' programs of this folder, at 4x4 unless a test says otherwise."""

import json

from sudoku_dimacs import grade
from support import program

GOOD_ENCODER, GOOD_DECODER = program("sud2sat.py", "none"), program("sat2sud.py", "none")


def encoder(habits):
    return program("sud2sat.py", habits)


def decoder(habits):
    return program("sat2sud.py", habits, "{result} {grid} {puzzle} {cnf}")


def graded(top="sizes = [4]", folder=None, **part):
    lines = [f"{key.replace('_', '-')} = {json.dumps(value)}" for key, value in part.items()]
    return grade(folder, assignment="\n".join([top, "[[part]]", *lines]))


def pair(habits, top="sizes = [4]", **part):
    return graded(top, encoder=encoder(habits), decoder=decoder(habits), **part)


def first_failure(marks, program):
    return next((t for t in marks.tests if (t.program, t.status) == (program, "failed")), None)


def statuses(marks, program):
    return {test.status for test in marks.tests if test.program == program}


def blamed(marks):
    return {test.program for test in marks.tests if test.status == "failed"}
