"""Puzzles, their rules, and their files. Nothing here knows about SAT."""
