"""Run a student's programs, and our solver on their formulas, and record what happens.

Nothing is marked here. The records are defined in `grading/records.py`, and `judging/` marks them.

workspace     runs one command under the limits; `endings` words why it failed
commands      picks the command that works, if the assignment lists several
pipelines     runs the encoder, our solver and the decoder on one puzzle
proofs        has `check` prove or refute each formula
pairs         does that for all puzzles, and then makes the further runs that judging will need
own_solver    runs a student's SAT solver
"""
