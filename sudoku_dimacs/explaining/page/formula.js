// The formula, and how a clause is shown. Clauses are numbered from 1, as in the CNF file.

const data = JSON.parse(document.getElementById("data").textContent);
const n = data.size;

// These change with the encoding on show.
let run; // its entry in data.runs
let clauses; // the formula's, and after them the learned ones
let variablesOf; // for each cell, by digit
let truths = new Map(); // the step that made each literal true, at the stage on show

const LEARNED = { name: "learned", meaning: "learned from conflicts so far", forces: "{why}" };

function loadFormula(chosen) {
  run = chosen;
  const own = run.constraints.flatMap(([index, subject, rest, list]) => {
    const about = { family: run.families[index], subject, words: `${subject} ${rest}`.trim() };
    return list.map((literals) => ({ ...about, literals }));
  });
  const learned = run.rounds.flatMap(([, conflict], index) => {
    const words = `learned from conflict ${index + 1}`;
    return conflict ? [{ family: LEARNED, words, literals: conflict.learned, round: index }] : [];
  });
  clauses = [...own, ...learned].map((clause, index) => ({ ...clause, number: index + 1 }));
  variablesOf = data.givens.map(() => new Map());
  for (const [variable, [cell, digit]] of Object.entries(run.candidates)) {
    variablesOf[cell].set(digit, Number(variable));
  }
}

const byId = (id) => document.getElementById(id);
const cellName = (cell) => `r${Math.floor(cell / n) + 1}c${(cell % n) + 1}`;
const candidateName = (cell, digit) => `${cellName(cell)}=${data.symbols[digit]}`;
const whole = (list) => list.map((cell) => [cell, 0]);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const sentence = (text) => text[0].toUpperCase() + text.slice(1).replace(/[^.?]$/, "$&.");
const paragraph = (text, className = "") => element("p", { className }, text);

function literalName(literal) {
  const variable = Math.abs(literal);
  return (literal < 0 ? "not " : "") + (run.names[variable] ?? `x${variable}`);
}

// Why a step's clause forces its literal, as a player would say it.
function reasonFor({ literal, clause }) {
  if (!clause) return "a guess";
  const { family, subject, words } = clauses[clause - 1];
  if (!run.candidates[literal] && !isLocking(family)) return words;
  const [cell, digit] = literalName(literal).split("=");
  const parts = { literal: literalName(literal), cell, digit, subject, why: words };
  return family.forces.replace(/{(\w+)}/g, (_, part) => parts[part]);
}

// A player has a name for what this family does, although it fills no cell.
const isLocking = (family) => family.forces.includes("{literal}");

// Children that are strings become text, never markup.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function drawn(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// A guess's level has a colour, which all that it forces shares.
const COLOURS = 6;
const levelClass = (level) => (level ? `level-${((level - 1) % COLOURS) + 1}` : "");

function literalView(literal) {
  const variable = Math.abs(literal);
  const view = element("code", {}, literalName(literal));
  view.title = run.helpers[variable] ?? `variable ${variable}`;
  view.dataset.literal = literal;
  showValue(view);
  return view;
}

function showValue(view) {
  const literal = Number(view.dataset.literal);
  view.className = `literal ${truths.has(literal) ? "true" : truths.has(-literal) ? "false" : ""}`;
}

// Of a clause with more than `most` literals, the last ones and the integers are left out.
function clauseView(clause, words = clause.words, most = Infinity) {
  const { literals } = clause;
  const or = () => element("span", { className: "or" }, " or ");
  const rest = literals.length > most ? [or(), `${literals.length - most + 2} more`] : [];
  const shown = literals.slice(0, rest.length ? most - 2 : most);
  const logic = [...shown.flatMap((literal) => [or(), literalView(literal)]).slice(1), ...rest];
  const integers = element("code", { className: "integers" }, [...literals, 0].join(" "));
  return pointable(
    candidatesIn(clause),
    `#${clause.number}`,
    element("div", {}, ...(logic.length ? logic : ["the empty clause, which is false"])),
    element("div", { className: "faint" }, words, " ", literals.length > most / 2 ? "" : integers),
  );
}

// The [cell, digit] of each of a clause's variables. A rule's helper stands for the rule's cells.
function candidatesIn(clause) {
  return clause.literals
    .map(Math.abs)
    .flatMap((x) => (run.candidates[x] ? [run.candidates[x]] : whole(run.cellsOf[x] ?? [])));
}

// A row that lights up its cells under the pointer, a finger or the keyboard's focus.
function pointable(candidates, label, ...lines) {
  const row = element("div", { className: "clause", tabIndex: 0 }, element("span", {}, label));
  row.append(...lines);
  row.onmouseenter = row.onfocus = () => light(candidates);
  row.onmouseleave = row.onblur = () => light([]);
  return row;
}
