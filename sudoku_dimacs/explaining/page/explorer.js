// The panel that lists the clauses: all of them, or those of one cell or candidate.

const explorer = byId("explorer");
const AT_ONCE = 30; // clauses
let picked = null; // [cell, digit]

// The formula's, and those that have been learned by the stage on show.
const clausesSoFar = () => clauses.filter(({ round }) => !(round >= stages[stage].round));

function showFormula() {
  picked = null;
  explorer.classList.remove("open");
  highlight("picked", []);
  light([]);
  const hint = "Click a cell or a small digit to see its variables and clauses.";
  const group = "A group G is a row, a column or a box.";
  explorer.replaceChildren(
    element("h2", {}, "The formula"),
    element("p", { className: "faint" }, `${hint} Point at a clause to light up its cells.`),
    ...familyViews(clausesSoFar(), false),
    ...rulesView(),
    element("p", { className: "faint" }, `x(c,d) says that cell c holds digit d. ${group}`),
  );
}

// `digit` is 0 for the whole cell.
function pick(cell, digit) {
  const inFocus = explorer.contains(document.activeElement);
  const all = variablesOf[cell];
  const wanted = new Set(digit ? [all.get(digit)] : all.values());
  const has = ({ literals }) => literals.some((each) => wanted.has(Math.abs(each)));
  const found = clausesSoFar().filter(has);
  const choice = (each, ...label) => {
    const pressed = String(each === digit);
    return element("button", { ariaPressed: pressed, onclick: () => pick(cell, each) }, ...label);
  };
  const choices = [...all].map(([each, variable]) =>
    choice(each, data.symbols[each], element("small", {}, variable)),
  );
  const close = element("button", { id: "close", onclick: showFormula }, "Close");
  picked = [cell, digit];
  explorer.classList.add("open");
  highlight("picked", [picked]);
  light([]);
  explorer.replaceChildren(
    close,
    element("h2", {}, digit ? candidateName(cell, digit) : cellName(cell)),
    ...whyView(all.get(digit)),
    element("p", {}, describe(cell, digit, found.length)),
    element("div", { className: "variables" }, choice(0, "All"), ...choices),
    ...familyViews(found, digit > 0),
  );
  if (inFocus) explorer.querySelector("[aria-pressed=true]")?.focus();
}

function refreshExplorer() {
  if (picked) pick(...picked);
  else showFormula();
}

// The clause that settled a variable, and then those that led to it, back to givens and guesses.
function whyView(variable) {
  const step = truths.get(variable) ?? truths.get(-variable);
  if (!step || step.isAnswer) return [];
  const said = (each) => `${literalName(each.literal)}: ${reasonFor(each)}`;
  const row = (each) =>
    each.clause ? clauseView(clauses[each.clause - 1], said(each)) : stepView(each);
  const earlier = needed([step]).slice(0, -1).reverse();
  const summary = element(
    "summary",
    {},
    `That rests on ${counted(earlier.length, "earlier step")}`,
  );
  const chain = element("details", { open: earlier.length <= 3 }, summary);
  appendSome(chain, earlier, row);
  const lead = paragraph(`It is ${step.literal > 0} here. Why:`);
  return [element("div", { id: "why" }, lead, row(step), ...(earlier.length ? [chain] : []))];
}

function describe(cell, digit, count) {
  const all = variablesOf[cell];
  if (digit ? !all.has(digit) : !all.size) return "The givens settle this, so it has no variable.";
  if (!digit)
    return `This cell has ${counted(all.size, "variable")}, in ${counted(count, "clause")}.`;
  const meaning = `is true when ${cellName(cell)} holds ${data.symbols[digit]}`;
  return `Variable ${all.get(digit)} ${meaning}. It is in ${counted(count, "clause")}.`;
}

function familyViews(found, open) {
  return [LEARNED, ...run.families].flatMap((family) => {
    const { name, meaning, formula = "" } = family;
    const members = found.filter((clause) => clause.family === family);
    const count = element("span", { className: "count" }, members.length.toLocaleString("en"));
    const title = element("summary", {}, count, element("b", {}, name), `: ${meaning}`);
    const logic = element("p", { className: "faint" }, element("code", {}, formula));
    const view = element("details", { open }, title, logic);
    const fill = () => appendSome(view, members, (clause) => clauseView(clause));
    if (open) fill();
    else view.addEventListener("toggle", fill, { once: true });
    return members.length ? [view] : [];
  });
}

function appendSome(view, members, row) {
  const rows = members.slice(0, AT_ONCE).map(row);
  const rest = members.slice(AT_ONCE);
  const more = element("button", {}, `Show more (${rest.length.toLocaleString("en")} left)`);
  more.onclick = () => {
    more.remove();
    appendSome(view, rest, row).focus();
  };
  view.append(...rows, ...(rest.length ? [more] : []));
  return rows[0];
}

function rulesView() {
  const rows = data.rules.map(({ kind, cells: members, total, values }, index) =>
    pointable(
      whole(members),
      index + 1,
      element("div", {}, [kind, total ?? "", ...values].join(" ")),
      element("code", { className: "faint" }, members.map(cellName).join(" ")),
    ),
  );
  const title = element("summary", {}, "The puzzle's extra rules");
  return rows.length ? [element("details", {}, title, ...rows)] : [];
}
