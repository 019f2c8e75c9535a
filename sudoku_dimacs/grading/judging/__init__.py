"""Give each test its status, from the records of runs that are over.

No function in this package starts a program, and none looks at the wording of a message. There is a
module for each kind of program: `encoder`, `decoder`, `solver` and `whole_program`. Then `points`
shares out the points. docs/grading.md has each of the rules as one sentence.
"""
