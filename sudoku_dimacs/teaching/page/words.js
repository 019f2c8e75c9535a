// The formula, and how a clause is shown. Clauses are numbered from 1, as in the CNF file.

const data = JSON.parse(document.getElementById("data").textContent);
const n = data.size;
const clauses = data.constraints
  .flatMap(([family, words, list]) => list.map((literals) => ({ family, words, literals })))
  .map((clause, index) => ({ ...clause, number: index + 1 }));

const variablesOf = data.givens.map(() => new Map()); // for each cell, by digit
for (const [variable, [cell, digit]] of Object.entries(data.candidates)) {
  variablesOf[cell].set(digit, Number(variable));
}

let truths = new Set(); // the literals that are true at the step on show

const byId = (id) => document.getElementById(id);
const cellName = (cell) => `r${Math.floor(cell / n) + 1}c${(cell % n) + 1}`;
const candidateName = (cell, digit) => `${cellName(cell)}=${data.symbols[digit]}`;
const whole = (list) => list.map((cell) => [cell, 0]);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

// Children that are strings become text, never markup.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function literalView(literal) {
  const variable = Math.abs(literal);
  const view = element("code", {}, (literal < 0 ? "not " : "") + (data.names[variable] ?? `x${variable}`));
  view.title = data.helpers[variable] ?? `variable ${variable}`;
  view.dataset.literal = literal;
  showValue(view);
  return view;
}

function showValue(view) {
  const literal = Number(view.dataset.literal);
  view.className = `literal ${truths.has(literal) ? "true" : truths.has(-literal) ? "false" : ""}`;
}

function clauseView(clause) {
  const or = () => element("span", { className: "or" }, " or ");
  const logic = clause.literals.flatMap((literal) => [or(), literalView(literal)]).slice(1);
  const integers = element("code", {}, [...clause.literals, 0].join(" "));
  return pointable(
    candidatesIn(clause),
    `#${clause.number}`,
    element("div", {}, ...(logic.length ? logic : ["false"])),
    element("div", { className: "faint" }, clause.words, " ", integers),
  );
}

// The [cell, digit] of each of a clause's variables, leaving out the helpers.
function candidatesIn(clause) {
  return clause.literals.map((literal) => data.candidates[Math.abs(literal)]).filter(Boolean);
}

// A row that lights up its cells under the pointer, a finger or the keyboard's focus.
function pointable(candidates, label, ...lines) {
  const row = element("div", { className: "clause", tabIndex: 0 }, element("span", {}, label));
  row.append(...lines);
  row.onmouseenter = row.onfocus = () => light(candidates);
  row.onmouseleave = row.onblur = () => light([]);
  return row;
}
