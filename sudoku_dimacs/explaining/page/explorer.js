// The explorer is the panel that lists clauses, grouped by their family.
//
// At first it has the whole formula. When the user picks a cell or a candidate in the grid, it has
// only the clauses about that, and says why the candidate is true or false.

const explorer = byId("explorer");
const ROWS_AT_ONCE = 30; // a longer list ends in a button that shows more
const MAX_CAUSES_UNFOLDED = 3; // a longer chain of causes is folded away at first
let picked = null; // the [cell, digit] that the user has picked, if any

// Return the formula's clauses, and those that were learned before the stage that is shown.
function clausesSoFar() {
  const { round } = stages[stageIndex];
  return clauses.filter((clause) => clause.family !== LEARNED || clause.round < round);
}

// List the whole formula in the explorer, and forget what was picked.
function showFormula() {
  picked = null;
  document.body.classList.remove("has-picked");
  highlight("picked", []);
  lightUp([]);
  const hint = "Click a cell or a small digit to see its variables and clauses.";
  explorer.replaceChildren(
    ...encodingsView(),
    heading("The formula"),
    paragraph(`${hint} Point at a clause to light up its cells.`, "faint"),
    ...familyViews(clausesSoFar(), false),
    ...rulesView(),
    paragraph(`x(c,d) says that cell c holds digit d. ${formula.groups}`, "faint"),
  );
}

// Pick a candidate, or the whole cell if `digit` is 0, and bring its clauses into view.
function pick(cell, digit) {
  showCandidate(cell, digit);
  revealExplorer(cell);
}

// List the clauses about one candidate in the explorer. If `digit` is 0, list those of the cell.
function showCandidate(cell, digit) {
  const hadFocus = explorer.contains(document.activeElement);
  const variables = variablesOf[cell];
  const wanted = new Set(digit ? [variables.get(digit)] : variables.values());
  const isWanted = (literal) => wanted.has(Math.abs(literal));
  const found = clausesSoFar().filter(({ literals }) => literals.some(isWanted));
  picked = [cell, digit];
  document.body.classList.add("has-picked");
  highlight("picked", [picked]);
  lightUp([]);
  explorer.replaceChildren(
    element("button", { id: "close", onclick: showFormula }, "Close"),
    heading(digit ? candidateName(cell, digit) : cellName(cell)),
    ...whyView(variables.get(digit)),
    element("p", {}, describeVariables(cell, digit, found.length)),
    digitButtonsView(cell, digit),
    ...familyViews(found, digit > 0),
  );
  // The button that had the focus has just been replaced, so its successor takes the focus.
  if (hadFocus) explorer.querySelector("[aria-pressed=true]")?.focus({ preventScroll: true });
}

// Return a row of buttons that pick the whole cell or one of its candidates.
// Each candidate's button shows its digit and the number of its variable.
function digitButtonsView(cell, pickedDigit) {
  const button = (digit, ...label) => {
    const onclick = () => pick(cell, digit);
    return element("button", { "aria-pressed": digit === pickedDigit, onclick }, ...label);
  };
  const buttons = [...variablesOf[cell]].map(([digit, variable]) =>
    button(digit, data.symbols[digit], element("small", {}, variable)),
  );
  return element("div", { className: "variables" }, button(0, "All"), ...buttons);
}

// Build the explorer again, so that it has the values of the stage that is now shown.
// Each section stays open or closed, and an open one keeps as many rows as it had.
function refreshExplorer() {
  const sections = () => [...explorer.querySelectorAll("details[data-name]")];
  const rowCount = (section) => section.querySelectorAll(".clause").length;
  const before = new Map(sections().map((section) => [section.dataset.name, section]));
  if (picked) showCandidate(...picked);
  else showFormula();
  for (const section of sections()) {
    const old = before.get(section.dataset.name);
    if (!old) continue;
    section.open = old.open;
    while (section.showMore && rowCount(section) < rowCount(old)) section.showMore();
  }
}

// Return a section that can be folded. `name` tells which one it is after the explorer is rebuilt.
function sectionView(name, open, ...children) {
  const view = element("details", { open }, ...children);
  view.dataset.name = name;
  return view;
}

// Return a list with one element that says why a variable has its value: the clause that forced
// it, and then all earlier causes, back to givens and guesses. The list is empty if no step has
// given the variable a value.
function whyView(variable) {
  const step = trail.get(variable) ?? trail.get(-variable);
  if (!step || step.isFromAnswer) return [];
  const rowFor = (each) => {
    if (each.clause === GUESS) return stepView(each);
    const words = `${literalName(each.literal)}: ${reasonFor(each)}`;
    return clauseView(clauseNumbered(each.clause), words);
  };
  const causes = withAllCauses([step]).slice(0, -1).reverse();
  const summary = element("summary", {}, `That rests on ${plural(causes.length, "earlier step")}`);
  const details = sectionView("why", causes.length <= MAX_CAUSES_UNFOLDED, summary);
  appendRows(details, causes, rowFor);
  const lead = paragraph(`${literalName(variable)} is ${step.literal > 0} here. Why:`);
  return [element("div", { id: "why" }, lead, rowFor(step), ...(causes.length ? [details] : []))];
}

// Say what the variable of a candidate means, or how many variables a cell has if `digit` is 0.
function describeVariables(cell, digit, clauseCount) {
  const variables = variablesOf[cell];
  const hasVariable = digit ? variables.has(digit) : variables.size > 0;
  if (!hasVariable) return describeDecided(cell, digit);
  const count = plural(clauseCount, "clause");
  if (!digit) return `This cell has ${plural(variables.size, "variable")}, in ${count}.`;
  const meaning = `is true when ${cellName(cell)} holds ${data.symbols[digit]}`;
  return `Variable ${variables.get(digit)} ${meaning}. It is in ${count}.`;
}

// Say which given decides a candidate that has no variable, or a whole cell if `digit` is 0.
function describeDecided(cell, digit) {
  const givenIn = (each) => `the given ${candidateName(each, data.givens[each])}`;
  if (!digit) {
    const cause = data.givens[cell] ? `is decided by ${givenIn(cell)}` : "has no digit left";
    return `This cell ${cause}, so it needs no variables.`;
  }
  const decidingCell = data.givens[cell] ? cell : formula.ruledOutBy[cell][digit];
  const by = decidingCell === null ? "the givens" : givenIn(decidingCell);
  const value = data.givens[cell] === digit;
  return `${candidateName(cell, digit)} is ${value} by ${by}, so it needs no variable.`;
}

// Return a section for each family that has any of these clauses. Unless `open` is true, the
// sections start folded, and their rows are built only when the user unfolds them.
function familyViews(found, open) {
  return [LEARNED, ...formula.families].flatMap((family) => {
    const members = found.filter((clause) => clause.family === family);
    if (!members.length) return [];
    const count = element("span", { className: "count" }, members.length.toLocaleString("en"));
    const name = element("b", {}, family.name);
    const summary = element("summary", {}, count, name, `: ${family.meaning}`);
    const logic = element("p", { className: "faint" }, element("code", {}, family.formula ?? ""));
    const view = sectionView(family.name, open, summary, logic);
    view.showMore = () => appendRows(view, members, (clause) => clauseView(clause));
    if (open) view.showMore();
    view.ontoggle = () => view.querySelector(".clause") || view.showMore();
    return [view];
  });
}

// Append rows for the first few items to a view, and a button for the rest. Return the first row.
// `view.showMore` then appends the next few, or is null if there are none.
function appendRows(view, items, rowFor) {
  const rows = items.slice(0, ROWS_AT_ONCE).map(rowFor);
  const rest = items.slice(ROWS_AT_ONCE);
  const more = element("button", {}, `Show more (${rest.length.toLocaleString("en")} left)`);
  const showMore = () => {
    more.remove();
    return appendRows(view, rest, rowFor);
  };
  view.showMore = rest.length ? showMore : null;
  more.onclick = () => {
    const firstRow = showMore();
    firstRow.focus({ preventScroll: true });
    bringIntoView(firstRow, view);
  };
  view.append(...rows, ...(rest.length ? [more] : []));
  return rows[0];
}

// Return a list with one section that lists the variant rules, or an empty list if there are none.
function rulesView() {
  const rows = data.rules.map(({ kind, cells, total, values }, index) =>
    rowView(
      wholeCells(cells),
      index + 1,
      element("div", {}, [kind, total ?? "", ...values].join(" ")),
      element("code", { className: "faint" }, cells.map(cellName).join(" ")),
    ),
  );
  const summary = element("summary", {}, "The puzzle's extra rules");
  return rows.length ? [sectionView("the rules", false, summary, ...rows)] : [];
}
