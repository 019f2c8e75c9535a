"""Deal with the operating system. Nothing in this package knows of SAT or of Sudoku.

process      run another program with a time limit, and make temporary folders
on_posix     start and kill a program on Linux and macOS
on_windows   the same on Windows
usage        measure a program's memory, its files, and its wait for a free core
shell        fill in a command line, and read what the program wrote
workspace    run a student's command under limits on time, memory and output
program_run  the record of such a run
endings      work out how such a run ended, and put that into words
workers      run a function on several cores
signals      stop cleanly on Ctrl-C
files        write a file without losing the old one to a failure

Most of the care here serves one promise: when a command is done, fails or is interrupted, it leaves
no solver running, no temporary file, and no half-written output.
"""
