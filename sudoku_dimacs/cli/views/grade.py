"""Printing what `grade` finds. All of a program's output stays text."""

import io
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import redirect_stdout
from typing import Literal

from ...grading.assignment import Assignment
from ...grading.marks import Marks, Test
from ...text import plural, printable
from ..messages import paint
from ..output import print_csv, print_json, print_prose

Form = Literal["text", "json", "csv", "gradescope"]

STYLES = {"passed": "green", "failed": "error", "undecided": "warning", "skipped": "dim"}
MAX_SHOWN_LINES, MAX_LINE_WIDTH = 16, 96  # of an input or an output
MAX_CAUSE_WIDTH = 70  # in the table


class MarksPrinter:
    """Prints each submission when it is done, so that Ctrl-C keeps the rows so far."""

    def __init__(self, form: Form, assignment: Assignment, names: Sequence[str]) -> None:
        self.form, self.parts = form, [part.name for part in assignment.parts]
        self.is_a_table, self.tally = form == "text" and len(names) > 1, Counter[str]()
        self.width = max(len(printable(name)) for name in ["submission", *names])
        if form == "csv":
            print_csv(
                ["submission", "status", "score", "max_score", *self.parts, "message", "proved"]
            )
        elif self.is_a_table:
            heading = f"{'submission':{self.width}}  status         score  first failure"
            print(paint(heading, "bold"))

    def marks(self, marks: Marks) -> None:
        self.tally[marks.status] += 1
        if self.form == "json":
            print_json(**marks.as_json())
        elif self.form == "csv":
            self._print_csv_row(marks)
        elif self.form == "gradescope":
            self._print_for_gradescope(marks)
        elif self.is_a_table:
            cause = next(
                (f"{test.program}: {test.message}" for test in _tests_to_explain(marks)), ""
            )
            row = f"{printable(marks.submission):{self.width}}  {_status_column(marks.status)}"
            print(f"{row}  {_score(marks):>9}  {_shortened(cause, MAX_CAUSE_WIDTH)}".rstrip())
        else:
            self._print_in_full(marks)

    def finish(self) -> None:
        if self.is_a_table:
            counts = (f"{self.tally[status]} {status}" for status in STYLES if self.tally[status])
            print("\n" + ", ".join(counts))

    def feedback_text(self, marks: Marks) -> str:
        """What is printed for this one by itself, as plain text."""
        with redirect_stdout(io.StringIO()) as text:
            self._print_in_full(marks)
        return text.getvalue()

    def _title(self, test: Test) -> str:
        part = f"{test.part}, " if test.part and len(self.parts) > 1 else ""
        return printable(f"{part}{test.program}: {test.name}")

    def _print_in_full(self, marks: Marks) -> None:
        for test in marks.tests:
            is_sampled = test.status == "passed" and not test.proved
            note = " (on samples, not proved)" if is_sampled and test.program != "build" else ""
            if test.status == "skipped":
                note = f" ({_shortened(test.message or '', 2 * MAX_CAUSE_WIDTH)})"
            print(f"{_status_column(test.status)}  {self._title(test)}{note}")
        for test in _tests_to_explain(marks):
            print("\n" + paint(self._title(test), "bold"))
            for text, is_prose in _details(test):
                if is_prose:
                    print_prose(text, "  ")
                else:
                    print(text)
        print()
        for warning in marks.warnings:
            print_prose(f"Warning: {printable(warning)}.", "  ")
        print(f"{marks.status}, with {_score(marks)} points")

    def _print_csv_row(self, marks: Marks) -> None:
        scores = [round(sum(t.score for t in marks.tests if t.part == p), 4) for p in self.parts]
        first = next(
            (f"{self._title(test)}: {test.message}" for test in _tests_to_explain(marks)), ""
        )
        totals, proved = [marks.status, marks.score, marks.max_score], str(marks.proved).lower()
        print_csv([marks.submission, *totals, *scores, first, proved])

    def _print_for_gradescope(self, marks: Marks) -> None:
        tests, explained = [], list(_tests_to_explain(marks))
        for test in marks.tests:
            lines = [printable(test.message or "")]
            if test in explained:
                lines = [text for text, _ in _details(test)]
            record = {
                "name": self._title(test),
                "score": round(test.score, 4),
                "max_score": round(test.points, 4),
            }
            if test.status != "undecided":  # Gradescope knows only these two
                record["status"] = "passed" if test.status == "passed" else "failed"
            tests.append(record | {"output": "\n".join(lines), "output_format": "text"})
        notes = [f"Warning: {printable(warning)}." for warning in marks.warnings]
        if undecided := sum(test.status == "undecided" for test in marks.tests):
            advice = "Ask your teacher to look."
            notes.insert(0, f"{plural(undecided, 'test')} could not be decided. {advice}")
        print_json(score=marks.score, output="\n".join(notes), output_format="text", tests=tests)


def print_no_results(why: str) -> None:
    """For Gradescope, which shows a student nothing of an empty file."""
    output = f"This could not be graded. Ask your teacher to look: {printable(why)}"
    print_json(score=0, output=output, output_format="text", tests=[])


def _tests_to_explain(marks: Marks) -> Iterator[Test]:
    """The first failure of each program, and then what was undecided. One cause is told once."""
    programs, messages = set[object](), set[object]()
    for status in ("failed", "undecided"):
        for test in marks.tests:
            if test.status == status and (test.part, test.program) not in programs:
                programs.add((test.part, test.program))
                if test.message not in messages:
                    messages.add(test.message)
                    yield test


def _details(test: Test) -> Iterator[tuple[str, bool]]:
    """Its lines, each with whether it may be wrapped."""
    for heading, text in (("It was given:", test.input), ("It wrote:", test.output)):
        if text:
            lines = text.splitlines()
            is_a_formula = heading == "It wrote:" and test.program == "encoder"
            max_lines = MAX_SHOWN_LINES // 3 if is_a_formula else MAX_SHOWN_LINES
            yield heading, False
            for line in lines[:max_lines]:
                yield f"    {_shortened(line.expandtabs(), MAX_LINE_WIDTH)}".rstrip(), False
            if len(lines) > max_lines:
                yield "    ...", False
    label = "Cause" if test.status == "failed" else "Undecided"
    yield f"{label}: {printable(test.message or '')}", True
    if test.command:
        yield "To repeat it:", False
        yield f"    {printable(test.command)}", False


def _status_column(status: str) -> str:
    return paint(status, STYLES[status]) + " " * (len("undecided") - len(status))


def _score(marks: Marks) -> str:
    return f"{round(marks.score, 2):g} of {round(marks.max_score, 2):g}"


def _shortened(text: str, width: int) -> str:
    text = printable(text)
    return text if len(text) <= width else text[: width - 3] + "..."
