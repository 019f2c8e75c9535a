// The grid: its walls and rules, what its cells hold, and moving about in it.

const grid = byId("grid");
const cells = data.givens.map((_, cell) => makeCell(cell));

function makeCell(cell) {
  const marks = data.symbols.slice(1).map((symbol, index) => {
    const mark = element("span", { className: "mark" }, symbol);
    mark.dataset.digit = index + 1;
    return mark;
  });
  const digit = element("span", { className: "digit" });
  const pencil = element("div", { className: "marks", ariaHidden: "true" }, ...marks);
  const view = element("div", { className: "cell", id: cellName(cell) }, digit, pencil);
  Object.assign(view, { role: "gridcell", tabIndex: cell ? -1 : 0 });
  view.onkeydown = (event) => onCellKey(event, cell);
  view.onclick = (event) => {
    const mark = event.target.closest(".mark:not(.out)");
    focusCell(cell);
    pick(cell, Number(mark?.dataset.digit ?? 0));
  };
  return { view, digit, pencil, marks };
}

function buildGrid() {
  grid.style.setProperty("--n", n);
  grid.style.setProperty("--across", Math.ceil(Math.sqrt(n)));
  for (let start = 0; start < n * n; start += n) {
    const views = cells.slice(start, start + n).map((cell) => cell.view);
    grid.append(element("div", { role: "row" }, ...views));
  }
  const area = (cell) => data.areas.findIndex((members) => members.includes(cell));
  cells.forEach(({ view }, cell) => {
    view.classList.toggle("wall-top", cell >= n && area(cell) !== area(cell - n));
    view.classList.toggle("wall-left", cell % n > 0 && area(cell) !== area(cell - 1));
  });
  data.rules.forEach(drawRule);
}

// A rule with a total is drawn as a cage. The cells of any other are shaded.
function drawRule({ cells: members, total }) {
  for (const cell of members) {
    if (total === null) {
      cells[cell].view.classList.add("ruled");
      continue;
    }
    const beside = [cell - n, (cell + 1) % n ? cell + 1 : -1, cell + n, cell % n ? cell - 1 : -1];
    const sides = (open, closed) => beside.map((c) => (members.includes(c) ? open : closed));
    const cage = element("div", { className: "cage" });
    cage.style.borderWidth = sides("0", "1px").join(" ");
    cage.style.inset = sides("0", "5%").join(" ");
    cells[cell].view.append(cage);
    if (cell === Math.min(...members)) {
      cells[cell].view.append(element("span", { className: "total" }, total));
    }
  }
}

// The digit that is true in a cell, or 0.
function heldBy(cell) {
  const held = [...variablesOf[cell]].find(([, variable]) => truths.has(variable));
  return data.start[cell] || (held?.[0] ?? 0);
}

function showDigits(digits, withCandidates = true) {
  cells.forEach(({ view, digit, pencil, marks }, cell) => {
    digit.textContent = digits[cell] ? data.symbols[digits[cell]] : "";
    view.ariaLabel = `${cellName(cell)}, ${digit.textContent || "empty"}`;
    view.classList.toggle("given", digits[cell] > 0 && digits[cell] === data.givens[cell]);
    pencil.style.display = digits[cell] || !withCandidates ? "none" : "";
    marks.forEach((mark, index) => {
      const variable = variablesOf[cell].get(index + 1);
      mark.classList.toggle("out", !variable || truths.has(-variable));
    });
  });
}

// Give a class to these [cell, digit] pairs, and take it from all others.
function highlight(className, candidates) {
  grid.querySelectorAll(`.${className}`).forEach((view) => view.classList.remove(className));
  for (const [cell, digit] of candidates) {
    cells[cell].view.classList.add(className);
    cells[cell].marks[digit - 1]?.classList.add(className);
  }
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
