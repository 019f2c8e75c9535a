"""Test that the page of `report` has on the screen what the reader is meant to see."""

import pytest
from support import PUZZLES

pytestmark = pytest.mark.slow

HARD = PUZZLES / "hard1.txt"
PROJECTOR = {"viewport": {"width": 1366, "height": 650}}  # less the bars of the browser
DESKTOP = {"viewport": {"width": 1920, "height": 950}}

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
