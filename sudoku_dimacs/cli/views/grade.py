"""Print the marks that `grade` gives, as text, JSON, CSV or results for the site Gradescope.

A submission is one student's work, and its `Marks` are a list of tests with their statuses and
points. What a student's program wrote is escaped before it is printed, so that it cannot control
the teacher's terminal.
"""

import io
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import redirect_stdout
from itertools import groupby
from typing import Literal

from ...grading.assignment import Assignment
from ...grading.marks import Marks, Test
from ...text import listed, plural, printable
from ..messages import paint
from ..output import print_csv, print_json, print_prose

Form = Literal["text", "json", "csv", "gradescope"]

# The colour of each status, as a key of `messages.STYLES`.
STYLES = {"passed": "green", "failed": "error", "undecided": "warning", "skipped": "dim"}
MAX_SHOWN_LINES, MAX_LINE_WIDTH = 16, 96  # for showing a program's input or output
MAX_REASON_WIDTH = 300  # characters of the reason why a test is skipped or undecided
MAX_CAUSE_WIDTH = 70  # characters of the first failure, in the table of submissions
# The columns of the CSV. Between these, there is one for the score of each part.
FIRST_COLUMNS = ("submission", "status", "score", "max_score")
LAST_COLUMNS = ("message", "proved", "undecided")


class MarksPrinter:
    """Prints each submission's marks as soon as they are known, so that Ctrl-C loses none of them.

    `names` are the names of all submissions that will be printed. As text, one submission is shown
    in full, and several get a row each in a table. The heading of a table or of CSV is printed when
    the printer is made.
    """

    def __init__(self, form: Form, assignment: Assignment, names: Sequence[str]) -> None:
        self.form, self.parts = form, [part.name for part in assignment.parts]
        self.is_a_table, self.tally = form == "text" and len(names) > 1, Counter[str]()
        self.width = max(len(printable(name)) for name in ["submission", *names])
        if form == "csv":
            print_csv([*FIRST_COLUMNS, *self.parts, *LAST_COLUMNS])
        elif self.is_a_table:
            heading = f"{'submission':{self.width}}  status         score  first failure"
            print(paint(heading, "bold"))

    def marks(self, marks: Marks) -> None:
        """Print the marks of one submission, and count its status in `tally`."""
        self.tally[marks.status] += 1
        if self.form == "json":
            print_json(**marks.as_json())
        elif self.form == "csv":
            self._print_csv_row(marks)
        elif self.form == "gradescope":
            self._print_for_gradescope(marks)
        elif self.is_a_table:
            cause = next(
                (f"{test.program}: {_on_one_line(test)}" for test in _tests_to_explain(marks)), ""
            )
            row = f"{printable(marks.submission):{self.width}}  {_status_column(marks.status)}"
            print(f"{row}  {_score(marks):>9}  {_shortened(cause, MAX_CAUSE_WIDTH)}".rstrip())
        else:
            self._print_in_full(marks)

    def finish(self) -> None:
        """End a table with the number of submissions that have each status."""
        if self.is_a_table:
            counts = (f"{self.tally[status]} {status}" for status in STYLES if self.tally[status])
            print("\n" + ", ".join(counts))

    def feedback_text(self, marks: Marks) -> str:
        """Return the full report on one submission as plain text, for its feedback file."""
        with redirect_stdout(io.StringIO()) as text:
            self._print_in_full(marks)
        return text.getvalue()

    def _title(self, test: Test) -> str:
        """Return a test's title, such as "part 2, encoder: the empty grid".

        The part is named only if the assignment has several.
        """
        part = f"{test.part}, " if test.part and len(self.parts) > 1 else ""
        return printable(f"{part}{test.program}: {test.name}")

    def _print_in_full(self, marks: Marks) -> None:
        """Print the score, a line for each test, the details of what went wrong, and a summary.

        `feedback.py` recognises an earlier feedback file by the wording of the last line.
        """
        print(paint(f"Score: {_score(marks)} points", "bold") + "\n")
        shown: list[Test] = []
        for tests in _groups(marks.tests):
            if _was_not_handed_in(tests):
                print(self._line_for_missing_work(tests))
            else:
                shown += tests
                print("\n".join(map(self._line_for, tests)))
        for test in _tests_to_explain(Marks(marks.submission, shown)):
            print("\n" + paint(self._title(test), "bold"))
            for text, is_prose in _details(test):
                if is_prose:
                    print_prose(text, "  ")
                else:
                    print(text)
        print()
        for warning in marks.warnings:
            print_prose(f"Warning: {printable(warning)}.", "  ")
        print(f"{_summary(marks)}, with {_score(marks)} points")

    def _line_for(self, test: Test) -> str:
        """Return a test's status, name and points, and why it is skipped or undecided, if it is."""
        line = f"{_status_column(test.status)}  {self._title(test)}"
        if test.program != "build":
            line += f" [{_points(test.score, test.points)}]"
        if test.status == "passed" and not test.proved and test.program != "build":
            return f"{line} (on samples, not proved)"
        if test.status in ("skipped", "undecided"):
            return f"{line} ({_shortened(_on_one_line(test), MAX_REASON_WIDTH)})"
        return line

    def _line_for_missing_work(self, tests: Sequence[Test]) -> str:
        """Return the one line that stands for all tests of a part or a program that is missing."""
        first = next(test for test in tests if test.status == "failed")
        programs = listed(dict.fromkeys(test.program for test in tests if test.program != "build"))
        part = f"{first.part}, " if first.part and len(self.parts) > 1 else ""
        points = _points(0, sum(test.points for test in tests))
        what = printable(f"{part}{programs}: not handed in [{points}] ({first.message})")
        return f"{_status_column('failed')}  {what}"

    def _print_csv_row(self, marks: Marks) -> None:
        """Print a row with the total score, the score of each part, and the first failure."""
        scores = [round(sum(t.score for t in marks.tests if t.part == p), 4) for p in self.parts]
        first = next(
            (f"{self._title(test)}: {_on_one_line(test)}" for test in _tests_to_explain(marks)), ""
        )
        totals, proved = [marks.status, marks.score, marks.max_score], str(marks.proved).lower()
        print_csv([marks.submission, *totals, *scores, first, proved, marks.undecided_points])

    def _print_for_gradescope(self, marks: Marks) -> None:
        """Print the JSON object that Gradescope expects in its file results.json."""
        tests, explained = [], list(_tests_to_explain(marks))
        for test in marks.tests:
            lines = [printable(_on_one_line(test))]
            if test in explained:
                lines = [text for text, _ in _details(test)]
            record = {
                "name": self._title(test),
                "score": round(test.score, 4),
                "max_score": round(test.points, 4),
            }
            if test.status != "undecided":  # Gradescope knows only "passed" and "failed"
                record["status"] = "passed" if test.status == "passed" else "failed"
            tests.append(record | {"output": "\n".join(lines), "output_format": "text"})
        notes = [f"Warning: {printable(warning)}." for warning in marks.warnings]
        if undecided := sum(test.status == "undecided" for test in marks.tests):
            advice = "Ask your teacher to look."
            notes.insert(0, f"{plural(undecided, 'test')} could not be decided. {advice}")
        print_json(score=marks.score, output="\n".join(notes), output_format="text", tests=tests)


def print_no_results(why: str) -> None:
    """Print results for Gradescope that only say why nothing could be graded.

    If we printed nothing, Gradescope would have no explanation to show the student.
    """
    output = f"This could not be graded. Ask your teacher to look: {printable(why)}"
    print_json(score=0, output=output, output_format="text", tests=[])


def _groups(tests: Sequence[Test]) -> Iterator[list[Test]]:
    """Yield the tests in groups, with one group for each program of each part.

    But if nothing was handed in for a part, all of its tests form one group.
    """
    for _, grouped in groupby(tests, lambda test: test.part):
        if _was_not_handed_in(of_the_part := list(grouped)):
            yield of_the_part
        else:
            yield from (list(each) for _, each in groupby(of_the_part, lambda test: test.program))


def _was_not_handed_in(tests: Sequence[Test]) -> bool:
    """Return True if these tests were all lost because the submission lacks a file.

    Builds aside, each must have failed or been skipped for that reason. At least one test or build
    must have failed.
    """
    of_programs = [test for test in tests if test.program != "build"]
    has_failed = any(test.status == "failed" for test in tests)
    return has_failed and bool(of_programs) and all(test.lacks_a_file for test in of_programs)


def _summary(marks: Marks) -> str:
    """Return "passed", or else words such as "11 tests passed and 1 failed"."""
    if marks.status == "passed":
        return "passed"
    tally = Counter[str](test.status for test in marks.tests if test.program != "build")
    others = (f"{tally[each]} {each}" for each in STYLES if tally[each] and each != "passed")
    return listed([f"{plural(tally['passed'], 'test')} passed", *others])


def _tests_to_explain(marks: Marks) -> Iterator[Test]:
    """Yield the tests that are shown in detail: each failure whose cause was not shown yet.

    After those comes the first undecided test of each program that has no failure.
    """
    programs, messages = set[object](), set[object]()
    for status in ("failed", "undecided"):
        for test in marks.tests:
            is_wanted = status == "failed" or (test.part, test.program) not in programs
            if test.status == status and is_wanted:
                programs.add((test.part, test.program))
                if test.message not in messages:
                    messages.add(test.message)
                    yield test


def _on_one_line(test: Test) -> str:
    """Return the test's message, with " | " between its lines."""
    return (test.message or "").replace(":\n", ": ").replace("\n", " | ")


def _details(test: Test) -> Iterator[tuple[str, bool]]:
    """Yield the lines that explain a test: its input, output and cause, and how to repeat it.

    Each line comes with True if it is prose, which may be wrapped.
    """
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
    first, *others = map(printable, (test.message or "").split("\n"))
    yield f"{label}: {first}", True
    yield from ((f"    {line}", False) for line in others)
    if test.command:
        yield "To repeat it:", False
        yield f"    {printable(test.command)}", False


def _status_column(status: str) -> str:
    """Return the status in its colour, padded to the width of the longest status."""
    return paint(status, STYLES[status]) + " " * (len("undecided") - len(status))


def _score(marks: Marks) -> str:
    """Return the score in words, such as "7.5 of 10"."""
    return _points(marks.score, marks.max_score, decimals=2)


def _points(earned: float, possible: float, decimals: int = 3) -> str:
    return f"{round(earned, decimals):g} of {round(possible, decimals):g}"


def _shortened(text: str, width: int) -> str:
    """Return the text with control characters escaped, cut to at most `width` characters."""
    text = printable(text)
    return text if len(text) <= width else text[: width - 3] + "..."
