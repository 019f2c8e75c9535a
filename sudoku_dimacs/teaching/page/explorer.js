// The panel that lists the clauses: all of them, or those of one cell or candidate.

const explorer = byId("explorer");
const AT_ONCE = 30; // clauses

function showFormula() {
  highlight("picked", []);
  light([]);
  const hint = "Click a cell or a small digit to see its variables and clauses.";
  const group = "A group G is a row, a column or a box.";
  explorer.replaceChildren(
    element("h2", {}, "The formula"),
    element("p", { className: "faint" }, `${hint} Point at a clause to light up its cells.`),
    ...familyViews(clauses, false),
    ...rulesView(),
    element("p", { className: "faint" }, `x(c,d) says that cell c holds digit d. ${group}`),
  );
}

// `digit` is 0 for the whole cell.
function pick(cell, digit) {
  const inFocus = explorer.contains(document.activeElement);
  const all = variablesOf[cell];
  const wanted = new Set(digit ? [all.get(digit)] : all.values());
  const found = clauses.filter(({ literals }) => literals.some((l) => wanted.has(Math.abs(l))));
  const choice = (each, ...label) => {
    const pressed = String(each === digit);
    return element("button", { ariaPressed: pressed, onclick: () => pick(cell, each) }, ...label);
  };
  const choices = [...all].map(([each, variable]) =>
    choice(each, data.symbols[each], element("small", {}, variable)),
  );
  const close = element("button", { onclick: showFormula }, "Close");
  highlight("picked", [[cell, digit]]);
  light([]);
  explorer.replaceChildren(
    element("h2", {}, digit ? candidateName(cell, digit) : cellName(cell)),
    element("p", {}, describe(cell, digit, found.length)),
    element("div", { className: "variables" }, choice(0, "All"), ...choices, close),
    ...familyViews(found, digit > 0),
  );
  if (inFocus) explorer.querySelector("[aria-pressed=true]")?.focus();
}

function describe(cell, digit, count) {
  const all = variablesOf[cell];
  if (digit ? !all.has(digit) : !all.size) return "The givens settle this, so it has no variable.";
  if (!digit) return `This cell has ${counted(all.size, "variable")}, in ${counted(count, "clause")}.`;
  const meaning = `is true when ${cellName(cell)} holds ${data.symbols[digit]}`;
  return `Variable ${all.get(digit)} ${meaning}. It is in ${counted(count, "clause")}.`;
}

function familyViews(found, open) {
  return data.families.flatMap(({ name, meaning, formula }) => {
    const members = found.filter((clause) => clause.family === name);
    const count = element("span", { className: "count" }, members.length.toLocaleString("en"));
    const title = element("summary", {}, count, element("b", {}, name), `: ${meaning}`);
    const logic = element("p", { className: "faint" }, element("code", {}, formula));
    const view = element("details", { open }, title, logic);
    appendSome(view, members);
    return members.length ? [view] : [];
  });
}

function appendSome(view, members) {
  const rows = members.slice(0, AT_ONCE).map(clauseView);
  const rest = members.slice(AT_ONCE);
  const more = element("button", {}, `Show more (${rest.length.toLocaleString("en")} left)`);
  more.onclick = () => {
    more.remove();
    appendSome(view, rest).focus();
  };
  view.append(...rows, ...(rest.length ? [more] : []));
  return rows[0];
}

function rulesView() {
  const rows = data.rules.map(({ kind, cells: members, total }, index) =>
    pointable(
      whole(members),
      index + 1,
      element("div", {}, total === null ? kind : `${kind}, total ${total}`),
      element("code", { className: "faint" }, members.map(cellName).join(" ")),
    ),
  );
  const title = element("summary", {}, "The puzzle's extra rules");
  return rows.length ? [element("details", {}, title, ...rows)] : [];
}
