"""Run a student's programs, and our solver on their formulas, and record what happens.

The records are defined in `grading/records.py`, and `judging/` marks them. We ask it only in order
to choose the next run.

workspace     runs one command under the assignment's limits
commands      picks the command that works, if the assignment lists several
pipelines     runs the encoder, our solver and the decoder on one puzzle
proofs        has our command `check` prove or refute each formula
pairs         uses those two on all puzzles, and then makes the further runs that judging needs
own_solver    runs a student's SAT solver
"""
