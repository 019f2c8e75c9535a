// The grid: its walls and rules, what its cells hold, and moving about in it.

const grid = byId("grid");
const IS_LARGE = n > 9; // then a cell has room only for the candidates that are left
const cells = data.givens.map((_, cell) => makeCell(cell));

// On a phone the explorer covers the foot of the screen. On a desk it may be below the fold.
function keepInView(view) {
  const panel = explorer.getBoundingClientRect();
  if (getComputedStyle(explorer).position === "fixed") {
    scrollBy(0, Math.max(0, view.getBoundingClientRect().bottom + 8 - panel.top));
  } else scrollBy(0, Math.max(0, panel.top - innerHeight / 2));
}

function makeCell(cell) {
  const marks = data.symbols.slice(1).map((symbol, index) => {
    const mark = element("span", { className: "mark" }, symbol);
    mark.dataset.digit = index + 1;
    return mark;
  });
  const digit = element("span", { className: "digit" });
  const pencil = element("div", { className: "marks", ariaHidden: "true" }, ...marks);
  const level = element("span", { className: "level" });
  const view = element("div", { className: "cell", id: cellName(cell) }, digit, level, pencil);
  Object.assign(view, { role: "gridcell", tabIndex: cell ? -1 : 0 });
  view.onkeydown = (event) => onCellKey(event, cell);
  view.onclick = (event) => {
    const mark = event.target.closest(".mark");
    focusCell(cell);
    pick(cell, mark ? Number(mark.dataset.digit) : 0);
    keepInView(view);
  };
  return { view, digit, level, pencil, marks };
}

function buildGrid() {
  byId("frame").style.setProperty("--n", n);
  byId("frame").classList.toggle("large", IS_LARGE);
  for (let line = 1; line <= n; line++) {
    byId("rows").append(element("span", {}, `r${line}`));
    byId("columns").append(element("span", {}, `c${line}`));
  }
  for (let start = 0; start < n * n; start += n) {
    const views = cells.slice(start, start + n).map((cell) => cell.view);
    grid.append(element("div", { role: "row" }, ...views));
  }
  const area = (cell) => data.areas.findIndex((members) => members.includes(cell));
  cells.forEach(({ view }, cell) => {
    view.classList.toggle("wall-top", cell >= n && area(cell) !== area(cell - n));
    view.classList.toggle("wall-left", cell % n > 0 && area(cell) !== area(cell - 1));
  });
  drawRules();
}

// The digit that is true in a cell, or 0.
function heldBy(cell) {
  const held = [...variablesOf[cell]].find(([, variable]) => truths.has(variable));
  return run.start[cell] || (held?.[0] ?? 0);
}

function showDigits(digits, withCandidates = true) {
  cells.forEach(({ view, digit, level, pencil, marks }, cell) => {
    const step = truths.get(variablesOf[cell].get(digits[cell]));
    const isGuess = step?.clause === 0;
    digit.textContent = digits[cell] ? data.symbols[digits[cell]] : "";
    digit.className = `digit ${levelClass(step?.level)}`;
    level.textContent = step?.level || "";
    level.className = `level ${levelClass(step?.level)}`;
    view.ariaLabel = `${cellName(cell)}, ${digit.textContent || "empty"}${isGuess ? ", a guess" : ""}`;
    view.classList.toggle("given", digits[cell] > 0 && digits[cell] === data.givens[cell]);
    view.classList.toggle("guess", isGuess);
    pencil.style.display = digits[cell] || !withCandidates ? "none" : "";
    const isOut = marks.map((_, index) => {
      const variable = variablesOf[cell].get(index + 1);
      return !variable || truths.has(-variable);
    });
    marks.forEach((mark, index) => mark.classList.toggle("out", isOut[index]));
    fitMarks(cell);
  });
}

// A large grid shows a struck-out candidate only while it is highlighted.
function fitMarks(cell) {
  const { pencil, marks } = cells[cell];
  const shown = marks.filter((mark) => !IS_LARGE || mark.className !== "mark out").length;
  pencil.style.setProperty("--across", Math.ceil(Math.sqrt(IS_LARGE ? Math.max(shown, 5) : n)));
}

// Give a class to these [cell, digit] pairs, and take it from all others.
function highlight(className, candidates) {
  grid.querySelectorAll(`.${className}`).forEach((view) => view.classList.remove(className));
  for (const [cell, digit] of candidates) {
    cells[cell].view.classList.add(className);
    cells[cell].marks[digit - 1]?.classList.add(className);
  }
  if (IS_LARGE) cells.forEach((_, cell) => fitMarks(cell));
}

function light(candidates) {
  grid.classList.toggle("pointing", candidates.length > 0);
  highlight("lit", candidates);
}

function focusCell(cell) {
  cells.forEach(({ view }, each) => (view.tabIndex = each === cell ? 0 : -1));
  cells[cell].view.focus({ preventScroll: true });
}

function onCellKey(event, cell) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const move = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -n, ArrowDown: n }[event.key];
  const digit = data.symbols.findIndex((s) => s.toUpperCase() === event.key.toUpperCase());
  if (move) focusCell((cell + move + n * n) % (n * n));
  else if (event.key === "Enter" || event.key === " ") pick(cell, 0);
  else if (digit > 0) pick(cell, digit);
  else return;
  event.preventDefault();
}
