// The Sudoku grid: build it, show digits and highlights in it, and react to clicks and keys.
//
// An empty cell shows a small digit, called a mark, for each of its candidates. A mark is struck
// out when the candidate's variable is false.

const grid = byId("grid");
const IS_LARGE = n > 9; // then a cell has room only for the marks that are not struck out
const cellViews = data.givens.map((_, cell) => makeCell(cell));

// Return the elements of one cell. `view` is the cell itself. It contains its large `digit`, the
// `level` of that digit in a corner, and a `marksBox` with all of its `marks`.
function makeCell(cell) {
  const marks = data.symbols.slice(1).map((symbol, index) => {
    const mark = element("span", { className: "mark" }, symbol);
    mark.dataset.digit = index + 1;
    return mark;
  });
  const digit = element("span", { className: "digit" });
  const marksBox = element("div", { className: "marks", "aria-hidden": true }, ...marks);
  const level = element("span", { className: "level" });
  const view = element("div", { className: "cell", role: "gridcell" }, digit, level, marksBox);
  Object.assign(view, { id: cellName(cell), tabIndex: cell ? -1 : 0 });
  view.onkeydown = (event) => onCellKey(event, cell);
  view.onclick = (event) => {
    const mark = event.target.closest(".mark");
    focusCell(cell);
    pick(cell, mark ? Number(mark.dataset.digit) : 0);
  };
  return { view, digit, level, marksBox, marks };
}

// Put the cells into the page, with the labels of the rows and columns, the thick walls between
// boxes or jigsaw regions, and the drawings of any variant rules.
function buildGrid() {
  byId("frame").style.setProperty("--n", n);
  document.body.classList.toggle("large", IS_LARGE);
  for (let line = 1; line <= n; line++) {
    byId("rows").append(element("span", {}, `r${line}`));
    byId("columns").append(element("span", {}, `c${line}`));
  }
  for (let start = 0; start < n * n; start += n) {
    const views = cellViews.slice(start, start + n).map(({ view }) => view);
    grid.append(element("div", { role: "row" }, ...views));
  }
  const areaOf = (cell) => data.areas.findIndex((cells) => cells.includes(cell));
  cellViews.forEach(({ view }, cell) => {
    view.classList.toggle("wall-top", cell >= n && areaOf(cell) !== areaOf(cell - n));
    view.classList.toggle("wall-left", cell % n > 0 && areaOf(cell) !== areaOf(cell - 1));
  });
  drawRules();
  measureCells();
  new ResizeObserver(measureCells).observe(grid);
}

// Tell the style sheets how wide a cell is, so that its digits grow and shrink with the grid.
function measureCells() {
  grid.style.setProperty("--cell", `${grid.clientWidth / n}px`);
}

// Return the digit that a cell holds at the stage that is shown, or 0 if it is still empty.
function digitIn(cell) {
  const [digit] = [...variablesOf[cell]].find(([, variable]) => trail.has(variable)) ?? [0];
  return formula.start[cell] || digit;
}

// Show these digits in the grid, where 0 is an empty cell. Each has the colour of its level.
// Empty cells show their marks, unless `withMarks` is false. A formula may make several digits true
// in one cell, and then all of them are shown.
function showDigits(digits, withMarks = true) {
  cellViews.forEach(({ view, digit, level, marksBox, marks }, cell) => {
    const stepOf = (each) => trail.get(variablesOf[cell].get(each));
    const held = [...data.symbols.keys()].filter((d) => d && (d === digits[cell] || stepOf(d)));
    const steps = held.map(stepOf).filter(Boolean);
    const step = steps.sort((a, b) => (a.level ?? 0) - (b.level ?? 0)).pop(); // the newest level's
    const isGuess = [step, ...steps].some((each) => each?.clause === GUESS);
    const symbol = held.map((each) => data.symbols[each]).join(" ");
    digit.textContent = symbol;
    digit.className = `digit ${levelClass(step?.level)}`;
    digit.classList.toggle("several", held.length > 1);
    digit.style.setProperty("--across", Math.ceil(Math.sqrt(symbol.length)));
    level.textContent = step?.level || "";
    level.className = `level ${levelClass(step?.level)}`;
    const spoken = `${cellName(cell)}, ${symbol || "empty"}${isGuess ? ", a guess" : ""}`;
    view.setAttribute("aria-label", spoken);
    view.classList.toggle("given", held.length === 1 && held[0] === data.givens[cell]);
    view.classList.toggle("guess", isGuess);
    marksBox.style.display = held.length || !withMarks ? "none" : "";
    marks.forEach((mark, index) => {
      const variable = variablesOf[cell].get(index + 1);
      mark.classList.toggle("out", !variable || trail.has(-variable));
    });
    arrangeMarks(cell);
  });
}

// Choose how many marks stand in one row of a cell, so that the visible ones form a square.
// In a large grid, a struck-out mark is hidden unless a highlight has given it a further class.
function arrangeMarks(cell) {
  const { marksBox, marks } = cellViews[cell];
  const isVisible = (mark) => mark.className !== "mark out";
  const places = IS_LARGE ? Math.max(marks.filter(isVisible).length, 5) : n;
  marksBox.style.setProperty("--across", Math.ceil(Math.sqrt(places)));
}

// Give a CSS class to the cells and the marks of these candidates, and take it from all others.
// grid.css says what each class is for.
function highlight(className, candidates) {
  grid.querySelectorAll(`.${className}`).forEach((view) => view.classList.remove(className));
  for (const [cell, digit] of candidates) {
    cellViews[cell].view.classList.add(className);
    cellViews[cell].marks[digit - 1]?.classList.add(className);
  }
  if (IS_LARGE) cellViews.forEach((_, cell) => arrangeMarks(cell));
}

// Light up the candidates of the clause that the user points at, and hide the other cells' colours.
// An empty list ends that.
function lightUp(candidates) {
  grid.classList.toggle("pointing", candidates.length > 0);
  highlight("lit", candidates);
}

// Give the keyboard's focus to a cell, and make it the only cell at which the Tab key stops.
function focusCell(cell) {
  cellViews.forEach(({ view }, each) => (view.tabIndex = each === cell ? 0 : -1));
  cellViews[cell].view.focus({ preventScroll: true });
}

// Move the keyboard's focus to a cell that may be off the screen.
function moveFocusTo(cell) {
  focusCell(cell);
  revealCell(cell);
}

// Handle a key in a cell. An arrow moves to the next cell, Enter or Space picks the cell, and a
// digit picks that candidate.
function onCellKey(event, cell) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const move = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -n, ArrowDown: n }[event.key];
  const digit = data.symbols.findIndex((each) => each.toUpperCase() === event.key.toUpperCase());
  if (move) moveFocusTo((cell + move + n * n) % (n * n));
  else if (event.key === "Enter" || event.key === " ") pick(cell, 0);
  else if (digit > 0) pick(cell, digit);
  else return;
  event.preventDefault();
}
