"""The entry point of `sudoku-dimacs`.

Loading the rest of the program takes a moment. This module imports nothing before `main` starts, so
that Ctrl-C in that moment stops us as quietly as it does later.
"""

INTERRUPTED_STATUS = 130  # the usual exit status after Ctrl-C


def main() -> None:
    """Run the command line, and exit with its status."""
    try:
        import signal

        from ..system.signals import STOP_SIGNALS, stopping_on

        # A signal that is ignored already must stay so. `nohup` relies on that.
        not_ignored = [each for each in STOP_SIGNALS if signal.getsignal(each) != signal.SIG_IGN]
        with stopping_on(not_ignored):
            from .dispatch import run_command_line

            raise SystemExit(run_command_line())
    except KeyboardInterrupt:  # this came before our own handler was in place
        raise SystemExit(INTERRUPTED_STATUS) from None
