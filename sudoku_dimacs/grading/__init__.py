"""The command `grade`: run a student's programs on test cases, and mark them.

A *submission* is one student's folder or archive. Marking it takes four steps:

1. `assignment` reads what the teacher asks for, and `exam` makes the test cases for that.
2. `arrival` copies or unpacks the submission, so that its programs can run.
3. `running/` runs the programs and our own solver, and keeps what happened as plain `records`.
4. `judging/` gives each test its status from those records. It starts no program.

The last two take turns, because what is run next depends on how the earlier runs are judged.
`submission` and `testing` put the steps together, and are the place to start reading.
docs/grading.md states every rule of marking.
"""
