// Show a clause as a row of a panel. The row has the clause in three ways:
//
//   #3385   not r1c1=5 or not r1c2=5
//           row 1 holds 5 at most once      -325 -326 0
//
// A literal is green if it is true at the stage that is shown, and struck out if it is false.

// Return a literal's name, styled by its value. Its tooltip says what its variable is.
function literalView(literal) {
  const variable = Math.abs(literal);
  const value = trail.has(literal) ? "true" : trail.has(-literal) ? "false" : "";
  const view = element("code", { className: `literal ${value}` }, literalName(literal));
  view.title = formula.helpers[variable] ?? `variable ${variable}`;
  view.dataset.literal = literal;
  return view;
}

// Return the row for a clause, with `words` below its literals.
// A clause with more than `maxLiterals` literals is cut short, and ends in words like "or 7 more".
// One with more than half that many is shown without its integers.
function clauseView(clause, words = clause.words, maxLiterals = Infinity) {
  const { literals } = clause;
  const isCut = literals.length > maxLiterals;
  const parts = (isCut ? literals.slice(0, maxLiterals - 2) : literals).map(literalView);
  if (isCut) parts.push(`${literals.length - parts.length} more`);
  const logic = parts.flatMap((part, index) =>
    index ? [element("span", { className: "or" }, " or "), part] : [part],
  );
  const integers = element("code", { className: "integers" }, [...literals, 0].join(" "));
  const hasRoom = literals.length <= maxLiterals / 2;
  return rowView(
    candidatesIn(literals),
    `#${clause.number}`,
    element("div", {}, ...(logic.length ? logic : ["the empty clause, which is false"])),
    element("div", { className: "faint" }, words, " ", hasRoom ? integers : ""),
  );
}

// Return the row for the clause that forced a step, or a sentence if the step is a guess.
function stepView(step) {
  if (step.clause !== GUESS) return clauseView(clauseNumbered(step.clause));
  return paragraph(`${literalName(step.literal)} is the guess of level ${step.level}.`);
}

// Return a row with a label and some lines. While the row is under the pointer or has the
// keyboard's focus, these candidates light up in the grid.
function rowView(candidates, label, ...lines) {
  const row = element("div", { className: "clause", tabIndex: 0 }, element("span", {}, label));
  row.append(...lines);
  row.onmouseenter = row.onfocus = () => lightUp(candidates);
  row.onmouseleave = row.onblur = () => lightUp([]);
  return row;
}
