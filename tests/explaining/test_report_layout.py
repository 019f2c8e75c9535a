"""Test that the page of `report` has on the screen what the reader is meant to see."""

import pytest
from support import PUZZLES

from sudoku_dimacs import read_puzzles

pytestmark = pytest.mark.slow

HARD = PUZZLES / "hard1.txt"
PROJECTOR = {"viewport": {"width": 1366, "height": 650}}  # less the bars of the browser
DESKTOP = {"viewport": {"width": 1920, "height": 950}}
PHONE = {"viewport": {"width": 360, "height": 700}, "has_touch": True}
DEVICES = pytest.mark.parametrize("device", [PROJECTOR, PHONE], ids=["projector", "phone"])

IS_ON_SCREEN = """view => {
    const { left, right, top, bottom } = view.getBoundingClientRect();
    const isOnTopAt = (y) => view.contains(document.elementFromPoint((left + right) / 2, y));
    return isOnTopAt(top + 2) && isOnTopAt(bottom - 2);
}"""


def is_on_screen(page, selector):
    """Return True if the first such element is in the window, and nothing covers its ends."""
    return page.locator(selector).first.evaluate(IS_ON_SCREEN)


@pytest.mark.parametrize("device", [PROJECTOR, DESKTOP], ids=["projector", "desktop"])
@pytest.mark.parametrize("name", ["hard1.txt", "killer.json"])
def test_each_conflict_fits_the_window(report, name, device):
    page = report(PUZZLES / name, **device)
    while page.get_attribute("#later", "aria-disabled") == "false":
        page.keyboard.press("]")
        for part in ("h1", "#grid", "#narration h2", "#graph", "#learned"):
            assert is_on_screen(page, part), part
    assert page.locator("#learned").count()


def scroll_to_the_end(page):
    """Scroll down as far as possible, both in the window and in the phone's sheet."""
    page.evaluate("scrollTo(0, 1e6); document.getElementById('explorer').scrollTo(0, 1e6)")


@DEVICES
def test_a_step_brings_its_narration_into_view(report, device):
    page = report(HARD, **device)
    page.click("#r1c1 .mark.out")
    scroll_to_the_end(page)
    page.keyboard.press("n")
    assert page.inner_text("#narration h2").startswith("Step 1")
    assert is_on_screen(page, "#narration h2")
    assert is_on_screen(page, "#next")


def test_a_step_on_a_phone_shows_the_grid_and_the_reason_together(report):
    page = report(HARD, **PHONE)
    page.tap("#next")
    assert is_on_screen(page, "#grid")
    assert is_on_screen(page, "#narration .literal:last-child")


@DEVICES
@pytest.mark.parametrize("by_keyboard", [False, True])
def test_a_second_candidate_brings_its_reason_into_view(report, device, by_keyboard):
    page = report(HARD, **device)
    page.click("#r1c1 .mark.out")
    scroll_to_the_end(page)
    if by_keyboard:
        page.keyboard.press("4")
    else:
        page.click("#r1c1 .mark[data-digit='4']")
    assert page.inner_text("#explorer h2") == "r1c1=4"
    for part in ("#r1c1", "#explorer h2", "#why .clause"):
        assert is_on_screen(page, part), part


def test_a_candidate_that_is_chosen_at_a_conflict_comes_into_view(report):
    page = report(HARD, **PROJECTOR)
    page.locator("#r1c1").focus()
    for key in "]4":
        page.keyboard.press(key)
    assert is_on_screen(page, "#why .clause")


@DEVICES
def test_a_family_that_is_unfolded_comes_into_view(report, device):
    page = report(HARD, **device)
    page.locator("#r1c1").press("Enter")
    summary = page.locator("#explorer summary").last
    summary.evaluate("view => view.scrollIntoView(false)")
    summary.click()
    row = page.locator("#explorer details[open] .clause").first
    page.wait_for_function(IS_ON_SCREEN, arg=row.element_handle())


@DEVICES
def test_the_clause_of_a_box_shows_however_tall_the_graph_is(report, device):
    page = report(HARD, **device)
    for key in "]]]":
        page.keyboard.press(key)
    page.click("#fold")
    box = page.locator("#graph .node:not(.end)").last
    box.evaluate("view => view.scrollIntoView({ block: 'center' })")
    box.click()
    assert is_on_screen(page, "#narration .clause")
    assert box.evaluate(IS_ON_SCREEN)


def test_the_totals_of_cages_are_legible_on_a_phone(report):
    path = PUZZLES / "killer.json"
    totals, [puzzle] = report(path, **PHONE).locator(".total"), read_puzzles(path)
    assert sorted(map(int, totals.all_inner_texts())) == sorted(r.total for r in puzzle.board.rules)
    sizes = "all => all.map(each => parseFloat(getComputedStyle(each).fontSize))"
    assert min(totals.evaluate_all(sizes)) >= 11


def test_the_digits_shrink_with_the_grid(report):
    page = report(HARD, **DESKTOP)
    page.set_viewport_size(PHONE["viewport"])
    fits = "cell => parseFloat(getComputedStyle(cell).fontSize) < cell.clientWidth * 0.7"
    page.wait_for_function(fits, arg=page.locator("#r1c3").element_handle())


def test_an_open_list_stays_open_and_as_long_while_stepping(report):
    page = report(HARD)
    page.click("#explorer summary")
    page.click("#explorer details[open] > button")
    page.keyboard.press("n"), page.keyboard.press("n")
    assert page.locator("#explorer details[open]").count() == 1
    assert page.locator("#explorer details[open] .clause").count() == 60


def test_unfold_keeps_the_focus(report):
    page = report(HARD, "--encoding", "compact", "--conflicts", 1)
    page.keyboard.press("]")
    for label in ("Fold", "Unfold"):
        page.keyboard.press("Enter") if label == "Unfold" else page.press("#fold", "Enter")
        assert page.evaluate("document.activeElement.textContent") == label


def test_the_graphs_labels_can_be_read_on_a_phone(report):
    page = report(HARD, **PHONE)
    page.keyboard.press("]")
    assert page.locator("#graph").evaluate("graph => graph.getScreenCTM().a") * 15 >= 12
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]


@pytest.mark.parametrize(("width", "height"), [(844, 340), (800, 300), (667, 320)])
def test_a_phone_that_is_held_sideways_shows_the_whole_grid(report, width, height):
    page = report(HARD, viewport={"width": width, "height": height}, has_touch=True)
    page.evaluate("document.getElementById('board').scrollIntoView()")
    assert is_on_screen(page, "#r1c1")
    assert is_on_screen(page, "#r9c9")


def test_the_end_lists_every_learned_clause(report):
    page = report(HARD, "--conflicts", 3)
    page.click("#last")
    assert page.inner_text("#explorer summary").split()[:2] == ["3", "learned:"]
