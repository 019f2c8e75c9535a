"""The command line. Only this package prints or exits."""

import gc

# We make many small objects, and hardly any cycles. That starts with loading Typer.
gc.set_threshold(100_000)
