// Scroll so that what the user has just asked for is on the screen.
//
// Two things can hide a part of the page. The controls stay at the top of the window. And on a
// phone, the explorer becomes a *sheet* while a cell is picked: it covers the lower part of the
// screen, and scrolls by itself.
//
// We scroll no further than we must, so that a button stays under the pointer if it can.

const SCROLL_MARGIN = 8; // pixels that are kept free below what is brought into view

// Return the place of an element in the window, with the fields `top` and `bottom`.
const placeOf = (view) => view.getBoundingClientRect();

// Return true if the panels are below the grid, as on a phone, and not beside it.
const isOneColumn = () => getComputedStyle(byId("board")).position === "static";

// Return true if the explorer is a sheet at this moment.
const hasSheet = () => getComputedStyle(explorer).position === "fixed";

// Return the lowest point of the window that the sheet does not cover.
const visibleBottom = () => (hasSheet() ? placeOf(explorer).top : innerHeight);

// Scroll so that all from `first` to `last` shows. If that is too much, show its beginning.
// Both must be in the panels.
function bringIntoView(first, last = first) {
  const isInSheet = hasSheet() && explorer.contains(first);
  const { top, bottom } = isInSheet
    ? placeOf(explorer)
    : { top: byId("controls").offsetHeight, bottom: visibleBottom() };
  const needed = Math.max(0, placeOf(last).bottom + SCROLL_MARGIN - bottom);
  const room = placeOf(first).top - top; // negative if the beginning is hidden above
  (isInSheet ? explorer : window).scrollBy(0, Math.min(needed, room));
}

// Bring the narration into view after a step, or at least its beginning.
function revealNarration() {
  const narration = byId("narration");
  if (hasSheet()) showFormula();
  if (isOneColumn() && placeOf(narration).bottom > innerHeight) {
    scrollBy(0, Math.max(0, placeOf(byId("board")).top)); // the header makes room; the grid stays
  }
  bringIntoView(narration, narration.querySelector("h2"));
}

// Bring the beginning of the explorer into view after a cell or a candidate has been picked.
function revealExplorer(cell) {
  if (hasSheet()) {
    explorer.scrollTop = 0;
    revealCell(cell);
  } else {
    bringIntoView(explorer, explorer.querySelector(".variables"));
  }
}

// Bring a cell of the grid into view, above the sheet if there is one.
function revealCell(cell) {
  const { view } = cellViews[cell];
  view.scrollIntoView({ block: "nearest", inline: "nearest" });
  if (hasSheet()) scrollBy(0, Math.max(0, placeOf(view).bottom + SCROLL_MARGIN - visibleBottom()));
}

// Handle a click in the explorer. If it unfolds a section, bring that section into view.
function revealUnfolded({ target }) {
  const section = target.closest("summary")?.parentElement;
  if (!section || section.open) return; // the browser unfolds the section only after the click
  section.addEventListener("toggle", () => bringIntoView(section), { once: true });
}
