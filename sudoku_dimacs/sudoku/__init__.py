"""Boards, puzzles and the classic rules. Nothing in this package knows about SAT.

Start with `board`, which defines the words that the rest of the source uses.
"""
