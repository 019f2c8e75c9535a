"""Puzzle formats that have a signature."""
