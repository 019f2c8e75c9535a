"""Test the web page that the command `report` writes, by using it in a real browser."""

import re
from collections import defaultdict
from pathlib import Path

import pytest
from support import EASY, PUZZLES, SOLVED, answers, cli, saved
from support.variant_rules import RULES, fpuzzle

from sudoku_dimacs.encoding.variants import variants

pytestmark = pytest.mark.slow

HARD = PUZZLES / "hard1.txt"
LAPTOP = {"width": 1366, "height": 768}


def shown(page):
    """Return the digits that the page's grid shows as one line, with a dot for an empty cell."""
    return "".join(digit or "." for digit in page.locator(".digit").all_text_contents())


def cells(page, kind):
    """Return the names of the cells that have this CSS class."""
    return page.locator(f".cell.{kind}").evaluate_all("cells => cells.map(cell => cell.id)")


def test_stepping_follows_explain(report):
    page, [explanation] = report(EASY), answers("explain", EASY)
    assert shown(page) == EASY
    for step in explanation["steps"][:3]:
        page.click("#next")
        assert f"{step['cell']}={step['digit']}" in page.inner_text("#narration h2")
        assert f"#{step['clause']}" in page.inner_text("#narration .clause")
        assert cells(page, "newest") == [step["cell"]]
    assert shown(page).count(".") == EASY.count(".") - 3
    page.click("#last")
    assert shown(page) == SOLVED


def test_playing_waits_at_each_conflict_and_ends_on_the_solvers_solution(report):
    page = report(PUZZLES / "hard2.txt")
    page.clock.install()
    for title in ("Conflict 1", "Conflict 2", "The solver's solution"):
        page.click("#play")
        page.clock.run_for(90_000)
        assert page.inner_text("#narration h2").startswith(title)
    assert shown(page) == cli("solve", PUZZLES / "hard2.txt", "--format", "line").stdout.strip()


def test_playing_waits_at_a_conflict_that_is_only_one_step_away(report):
    page = report(HARD)
    page.clock.install()
    for key in "]bp":
        page.keyboard.press(key)
    page.clock.run_for(90_000)
    assert page.inner_text("#narration h2").startswith("Conflict 1")
    assert page.inner_text("#play") == "Play"


@pytest.mark.parametrize("focused", ["#next", "#slider", "#r1c1"])
def test_the_keys_of_a_remote_step_wherever_the_focus_is(report, focused):
    page = report(HARD)
    page.focus(focused)
    last = page.get_attribute("#slider", "max")
    keys = [("PageDown", "1"), ("PageDown", "2"), ("PageUp", "1"), ("End", last), ("Home", "0")]
    for key, stage in keys:
        page.keyboard.press(key)
        assert page.input_value("#slider") == stage


def test_escape_gives_the_arrow_keys_back_after_a_click_in_the_grid(report):
    page = report(HARD)
    page.click("#r1c1")
    page.keyboard.press("ArrowRight")
    assert page.input_value("#slider") == "0"
    for key in ("Escape", "ArrowRight"):
        page.keyboard.press(key)
    assert (page.input_value("#slider"), cells(page, "picked")) == ("1", [])


def literals(page, selector):
    """Return the literal of each element that this CSS selector finds."""
    return page.locator(selector).evaluate_all("all => all.map(each => +each.dataset.literal)")


def test_each_conflict_shows_its_cut_and_then_its_clause_at_work(report):
    page, [explanation] = report(HARD, viewport=LAPTOP), answers("explain", HARD, "--search")
    for conflict in explanation["search"]["conflicts"]:
        page.keyboard.press("]")
        page.evaluate("scrollTo(0, 0)")
        learned = conflict["learned"]
        assert literals(page, "#learned .literal") == learned
        assert f"#{conflict['clause']} false" in page.locator(".node.end").text_content()
        for part in ("#grid", ".node.end", "#learned"):
            box = page.locator(part).bounding_box()
            assert box["y"] + box["height"] <= LAPTOP["height"], part
        if page.locator(".node.bundle").count():
            page.locator(".node.bundle").first.click()
        assert set(literals(page, "#graph .node")[: len(learned)]) == {-x for x in learned}
        assert page.locator("#guesses code").count() == len(conflict["decisions"])
        page.keyboard.press("n")
        assert page.inner_text("#narration h2") == f"Jump back to level {conflict['level']}"
        assert literals(page, "#narration .literal.true") == learned[:1]
    page.click("#earlier")
    inner = page.locator("#graph .node:not(.end)").last
    inner.click()
    assert literals(page, "#narration .literal.true") == [int(inner.get_attribute("data-literal"))]


def test_guesses_and_their_levels_can_be_told_from_forced_digits(report):
    page = report(HARD)
    page.click("#later")
    assert cells(page, "guess") == ["r3c1", "r5c6", "r5c8"]
    levels = [page.inner_text(f"#{cell} .level") for cell in ("r5c8", "r4c1", "r3c1", "r2c2")]
    assert levels == ["1", "1", "3", ""]


def test_a_struck_out_candidate_says_why(report):
    page = report(EASY)
    page.click("#r1c2 .mark.out[data-digit='8']")
    assert re.search(r"(?s)false.*row 1 holds 8 at most once.*given as 8", page.inner_text("#why"))


def test_two_encodings_on_one_page_of_under_2_mb(report):
    page = report(
        PUZZLES / "killer.json", "--encoding", "extended", "--encoding", "compact", "--timeout", 1
    )
    assert Path("page.html").stat().st_size < 2_000_000
    page.click("#encodings >> text=compact")
    assert "compact encoding" in page.inner_text("#summary")
    assert "gave up at 1,000" in page.inner_text("#differences")
    page.click("#last")
    assert "stopped after 1,000 conflicts" in page.inner_text("#narration")


def test_two_encodings_are_compared_in_a_table(report):
    page = report(PUZZLES / "guess.txt", "--encoding", "extended", "--encoding", "compact")
    rows = [row.split("\t") for row in page.locator("#differences .differs").all_inner_texts()]
    assert rows == [
        ["group-at-most-one", "1,620", "none"],
        ["all clauses", "2,314", "694"],
        ["cells filled before a guess", "7", "0"],
        ["conflicts in this search", "1", "87"],
    ]
    assert "cell-at-most-one\t540\t540" in page.inner_text("#differences")
    assert not report(PUZZLES / "guess.txt").locator("#differences").count()


def test_the_picked_candidate_is_kept_when_the_encoding_is_switched(report):
    page = report(PUZZLES / "guess.txt", "--encoding", "extended", "--encoding", "compact")
    page.click("#r1c1 .mark[data-digit='5']")
    assert "group-at-most-one" in page.inner_text("#explorer")
    page.click("#encodings >> text=compact")
    assert (page.inner_text("#explorer h2"), cells(page, "picked")) == ("r1c1=5", ["r1c1"])
    assert "group-at-most-one" not in page.inner_text("#explorer")


def test_a_large_grid_is_legible_and_several_solutions_are_mentioned(report):
    page = report(PUZZLES / "16x16.txt")
    assert page.inner_text("#rows").split() == [f"r{row}" for row in range(1, 17)]
    sizes = "all => all.map(each => parseFloat(getComputedStyle(each).fontSize))"
    assert min(page.locator(".marks:visible").evaluate_all(sizes)) >= 9
    page.keyboard.press("]")
    boxes = [mark.bounding_box() for mark in page.locator(".mark.wrong").all()]
    assert len(boxes) == 16
    assert len({box["y"] for box in boxes}) == 4
    assert "several solutions" in report(PUZZLES / "several.txt").inner_text("#summary")


def test_a_candidate_shows_its_clauses_and_a_clause_its_cells(report):
    page = report("." * 81)
    page.click("#r1c2 .mark[data-digit='5']")
    assert "Variable 326 is true when r1c2 holds 5" in page.inner_text("#explorer")
    assert page.locator("#explorer .clause").count() == 1 + 8 + 3 + 24
    page.locator(".clause", has_text="#3385").hover()
    assert cells(page, "lit") == ["r1c1", "r1c2"]


def test_by_keyboard_alone(report):
    page = report(EASY)
    for key in ["Tab", "Tab", "ArrowDown", "ArrowRight", "Enter"]:
        page.keyboard.press(key)
    assert page.inner_text("#explorer h2") == "r2c2"
    for key in "7nnb":
        page.keyboard.press(key)
    assert page.inner_text("#explorer h2") == "r2c2=7"
    assert page.inner_text("#narration h2").startswith("Step 1 of")
    page.locator("#explorer .clause").first.focus()
    assert cells(page, "lit") == ["r2c2"]


def test_an_unsolvable_puzzle_ends_on_its_conflicting_givens(report):
    page = report(PUZZLES / "unsolvable.txt")
    [explanation] = answers("explain", PUZZLES / "unsolvable.txt")
    page.click("#last")
    assert cells(page, "wrong") == [given[:4] for given in explanation["conflicting_givens"]]


@pytest.mark.parametrize(
    "arguments", ["16x16.txt", "killer.json --amo binary", "jigsaw.json --encoding reduced"]
)
def test_on_a_phone(report, arguments):
    name, *options = arguments.split()
    page = report(PUZZLES / name, *options, viewport={"width": 360, "height": 700}, has_touch=True)
    page.tap("#r9c2")
    cell, details = (page.locator(each).bounding_box() for each in ("#r9c2", "#explorer h2"))
    assert 0 < cell["y"] < cell["y"] + cell["height"] < details["y"] < 650
    page.tap("#close")
    page.tap("#last")
    assert "." not in shown(page)
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_light_and_dark(report):
    def brightness():
        colour = page.evaluate("getComputedStyle(document.body).backgroundColor")
        return int(re.search(r"\d+", colour)[0])

    page = report(EASY, color_scheme="dark")
    assert brightness() < 50
    page.click("#theme")
    assert brightness() > 200
    page = report(EASY, color_scheme="light")
    assert brightness() > 200
    page.click("#theme")
    assert brightness() < 50


def test_a_title_stays_text(report):
    title = "My </title></script><script>throw 1</script> <b>$data & <!--"
    assert report(saved("p.txt", f"{title}\n{EASY}")).inner_text("h1") == title


def test_a_large_grid_is_refused():
    done = cli("report", "-o", "page.html", stdin=(". " * 25 + "\n") * 25)
    assert done.returncode == 2
    assert not Path("page.html").exists()
    assert "up to 16x16" in done.stderr


def test_locked_candidates_are_a_stage(report):
    page = report("." * 9 + "123......" + "456......" + "." * 54, "--encoding", "triad")
    page.click("#next")
    assert page.inner_text("#narration h2") == "Locked candidates"
    assert cells(page, "newest") == [f"r1c{column}" for column in range(4, 10)]


def test_every_rule_that_has_cells_is_drawn(report):
    fields = defaultdict(list)
    for key, items in (item for each, _ in RULES.values() for item in each.items()):
        fields[key] = items if items is True else fields[key] + items
    page = report(saved("p.json", fpuzzle(**fields)))
    drawn = page.locator("#rules g").evaluate_all(
        "all => all.filter(g => g.getBBox().width).map(g => g.dataset.kind)"
    )
    assert set(drawn) == {name for name, each in variants().items() if each.cells} - {
        "windoku",
        "percent",
        "pencil-marks",
    }


def test_a_killers_conflict_names_its_sums_and_lights_its_cage(report):
    page = report(PUZZLES / "killer.json")
    for _ in range(3):
        page.keyboard.press("]")
    assert "cage r4c8=5+6+7" in page.locator("#narration .clause").first.inner_text()
    assert cells(page, "wrong") == ["r4c8", "r5c8", "r5c9"]


def test_the_page_says_which_guess_the_user_asked_for(report):
    page = report(HARD, "--guess", "r1c3=4", "--guess", "r1c1=6")
    assert "r1c3=4 is not guessed, as it is true already" in page.inner_text("#narration")
    while not cells(page, "guess"):
        page.click("#next")
    assert cells(page, "guess") == ["r1c1"]
    assert "that you asked for" in page.inner_text("#narration")


@pytest.mark.parametrize("is_a_file", [False, True])
def test_a_wrong_formula_ends_on_its_own_model_and_the_cause(report, is_a_file):
    options = [HARD, "--encoding", "minimal", "--without", "boxes"]
    bare = re.sub(r"(?m)^c.*\n", "", cli("encode", *options).stdout)
    page = report(*([saved("mine.cnf", bare)] if is_a_file else options))
    page.click("#last")
    told, wrong = page.inner_text("#narration"), cells(page, "wrong")
    first, second, digit = re.search(r"(r.c.) and (r.c.) both hold (.) in box", told).groups()
    assert [page.inner_text(f"#{cell} .digit") for cell in (first, second)] == [digit, digit]
    assert {first, second} <= set(wrong)
    assert "standing twice in a box" in told
    assert "checked against the rules" not in told


def test_a_formula_with_no_model_ends_on_the_cause(report):
    page = report(saved("mine.cnf", cli("encode", EASY).stdout + "-488 0\n"))  # not r1c2=7
    page.click("#last")
    assert page.inner_text("#narration h2") == "The formula has no model"
    assert "The formula is wrong" in page.inner_text("#narration")
    assert "1 clause was added" in page.inner_text("#narration")


def test_added_clauses_are_shown_in_words_and_are_no_fault(report):
    added = ["--add", "r1c1=1", "--add", "not r1c1=1 or r4c4=2"]
    page = report(saved("mine.cnf", cli("encode", "0" * 16, *added).stdout))
    assert "the formula has several models" in page.inner_text("body")
    page.click("#next")
    page.click("#next")
    assert "not r1c1=1 or r4c4=2" in " ".join(page.inner_text("#narration").split())
    page.click("#last")
    assert (shown(page)[0], shown(page)[-1]) == ("1", "2")
    assert "wrong" not in page.inner_text("#narration")
