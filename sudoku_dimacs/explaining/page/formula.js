// The formula that the page shows, and the names of its cells and literals.
//
// word       in these scripts
// cell       a number from 0, in reading order
// candidate  a pair [cell, digit]; the digit 0 stands for the whole cell
// literal    the number of a variable, or minus that number for its negation
// clause     { number, literals, family, subject, words }, numbered from 1 as in the CNF file; a
//            learned clause also has the `round` of the search in which it was learned
// family     all the clauses that state one rule, such as "no cell holds two digits"
// step       a literal that became true, with the number of the clause that forced it (stages.js)

// The puzzle, with a formula and its search for each encoding. report.py defines the fields.
const data = JSON.parse(byId("data").textContent);
const n = data.size;

// These three change when the user switches to another encoding.
let formula; // the entry of data.formulas that is shown
let clauses; // the formula's clauses, followed by the learned ones
let variablesOf; // variablesOf[cell].get(digit) is the variable of that candidate, if it has one

// The literals that are true at the stage that is shown, oldest first. Each maps to its step.
let trail = new Map();

// A guessed literal has this in place of the number of a clause.
const GUESS = 0;

// The family that the learned clauses are listed under.
const LEARNED = { name: "learned", meaning: "learned from conflicts so far", forces: "{why}" };

// Make this entry of data.formulas the one that is shown, and unpack its clauses and variables.
function loadFormula(chosen) {
  formula = chosen;
  const original = formula.constraints.flatMap(([familyIndex, subject, rest, list]) => {
    const family = formula.families[familyIndex];
    const words = `${subject} ${rest}`.trim();
    return list.map((literals) => ({ family, subject, words, literals }));
  });
  const learned = formula.rounds.flatMap(([, conflict], round) => {
    const words = `learned from conflict ${round + 1}`;
    return conflict ? [{ family: LEARNED, words, literals: conflict.learned, round }] : [];
  });
  clauses = [...original, ...learned].map((clause, index) => ({ ...clause, number: index + 1 }));
  variablesOf = data.givens.map(() => new Map());
  for (const [variable, [cell, digit]] of Object.entries(formula.candidates)) {
    variablesOf[cell].set(digit, Number(variable));
  }
}

// Return the number of clauses in this entry of data.formulas, without the learned ones.
const clauseCountOf = ({ clauseCounts }) => Object.values(clauseCounts).reduce((a, b) => a + b, 0);

// Return the clause that has this number.
const clauseNumbered = (number) => clauses[number - 1];

// Return a cell's name, such as "r1c2".
const cellName = (cell) => `r${Math.floor(cell / n) + 1}c${(cell % n) + 1}`;

// Return a candidate's name, such as "r1c2=5".
const candidateName = (cell, digit) => `${cellName(cell)}=${data.symbols[digit]}`;

// Return a literal's name, such as "not r1c2=5". A variable with no known meaning is like "x731".
function literalName(literal) {
  const variable = Math.abs(literal);
  return (literal < 0 ? "not " : "") + (formula.names[variable] ?? `x${variable}`);
}

// Return a candidate [cell, 0] for each of these cells.
const wholeCells = (cells) => cells.map((cell) => [cell, 0]);

// Return the candidates that these literals are about. A helper variable of a variant rule, such
// as a cage's sum, is about all of that rule's cells.
function candidatesIn(literals) {
  return literals.map(Math.abs).flatMap((variable) => {
    const candidate = formula.candidates[variable];
    return candidate ? [candidate] : wholeCells(formula.cellsOf[variable] ?? []);
  });
}

// Say why a step's literal is true, as in "naked single: the only digit left for r1c1".
// The wording is the template `forces` of the clause's family, as in reason_for in explanation.py.
function reasonFor({ literal, clause }) {
  if (clause === GUESS) return "a guess";
  const { family, subject, words } = clauseNumbered(clause);
  const fillsCell = literal in formula.candidates;
  if (!fillsCell && !findsLockedCandidates(family)) return words;
  const [cell, digit] = literalName(literal).split("=");
  const parts = { literal: literalName(literal), cell, digit, subject, why: words };
  return family.forces.replace(/{(\w+)}/g, (_, part) => parts[part]);
}

// Return true for the family whose steps players know as "locked candidates", such as: box 1 has
// room for a 9 only in row 1. It fills no cell, so it alone has {literal} in its template.
const findsLockedCandidates = (family) => family.forces.includes("{literal}");
