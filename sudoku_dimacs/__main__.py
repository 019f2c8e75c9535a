"""Make `python -m sudoku_dimacs` do the same as the command `sudoku-dimacs`."""

from .cli.app import main

if __name__ == "__main__":
    main()
