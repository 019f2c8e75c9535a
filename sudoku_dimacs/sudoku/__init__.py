"""Puzzles and their rules. Nothing here knows about SAT."""
