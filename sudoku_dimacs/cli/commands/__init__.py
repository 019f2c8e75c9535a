"""The commands. Each is a function in a module of the same name, and returns its exit status.

The library Typer makes the command's options from the function's parameters, and its --help from
the docstring. In that docstring, a line with only a backspace character tells Typer to keep the
line breaks of the next paragraph.
"""
