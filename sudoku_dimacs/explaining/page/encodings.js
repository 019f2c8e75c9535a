// A table that shows how the encodings differ, on a page that has more than one.
//
// Each encoding has a column. The first rows count the clauses of each family, and the last ones
// say how much work the search had with them.

// Return the heading and the table, or an empty list if the page has only one encoding.
function encodingsView() {
  if (data.formulas.length < 2) return [];
  const names = data.formulas.map((each) =>
    element("th", { scope: "col", className: each === formula ? "shown" : "" }, each.encoding),
  );
  const familyRows = familyNames().map((name) =>
    tableRowView(name, (each) => each.clauseCounts[name] ?? "none"),
  );
  const table = element(
    "table",
    {},
    element("thead", {}, element("tr", {}, element("th", { scope: "col" }, "family"), ...names)),
    element("tbody", {}, ...familyRows),
    element(
      "tbody",
      {},
      tableRowView("all clauses", clauseCountOf),
      tableRowView("variables", (each) => each.variableCount),
    ),
    element(
      "tbody",
      {},
      tableRowView("cells filled before a guess", (each) => each.filledCount),
      tableRowView("conflicts in this search", describeConflicts),
    ),
  );
  return [heading("The encodings side by side"), element("div", { id: "differences" }, table)];
}

// Return the names of the families that any of the encodings has clauses of.
function familyNames() {
  return [...new Set(data.formulas.flatMap((each) => Object.keys(each.clauseCounts)))];
}

// Return the conflicts of the search on this entry of data.formulas, such as "gave up at 1,000".
function describeConflicts({ conflictCount, outcome }) {
  return (outcome === "stopped" ? "gave up at " : "") + conflictCount.toLocaleString("en");
}

// Return a row of the table. `valueFor` takes an entry of data.formulas, and returns a number or
// a text. The row stands out if the encodings differ in it.
function tableRowView(label, valueFor) {
  const texts = data.formulas.map((each) => valueFor(each).toLocaleString("en"));
  return element(
    "tr",
    { className: new Set(texts).size > 1 ? "differs" : "" },
    element("th", { scope: "row" }, label),
    ...texts.map((text) => element("td", {}, text)),
  );
}
