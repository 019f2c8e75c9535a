// The narration of the last stage: the final grid, and who found it.
//
// Two programs have worked on the formula. "The search" is our own, whose steps the page shows. It
// may give up, and then the grid or the verdict comes from the real solver, `formula.solver`.

// Show the final grid. Then say what `check` finds wrong with the formula, if anything, and how
// our search compares with the real solver's, if any guess was made.
function narrateAnswer() {
  let parts;
  if (formula.model?.flaw) parts = narrateWrongModel();
  else if (!data.solution) parts = narrateNoSolution();
  else if (formula.lacksModel || formula.outcome === "unsolvable") parts = narrateNoModel();
  else parts = narrateSolution();
  if (formula.cause) {
    const cause = sentence(formula.cause);
    parts.push(paragraph(`The formula is wrong, says sudoku-dimacs check. ${cause}`));
  }
  if (formula.guessCount) {
    // The ending would only repeat the flaw of a wrong model that the search has found.
    const isRepeat = formula.outcome === "solved" && formula.model.flaw;
    const ending = `${isRepeat ? "" : formula.searchEnding} ${cutOffNote()}`.trim();
    if (ending) parts.push(paragraph(ending));
    parts.push(paragraph(formula.comparison, "faint"));
  }
  return parts;
}

// Return true if our search reached its limit of conflicts before it had an answer.
const hasGivenUp = () => formula.outcome === "stopped";

// Show a model of the formula that is no solution of the puzzle, and highlight what is wrong in it.
function narrateWrongModel() {
  const { grid: digits, wrong, flaw } = formula.model;
  const trueVariables = new Set(formula.model.true);
  showAssignment(digits, (variable) => trueVariables.has(variable));
  highlight("wrong", wholeCells(wrong));
  const whose = hasGivenUp() ? `The search gave up, so this model is ${formula.solver}'s. ` : "";
  return [
    heading("The formula's model is not a solution"),
    paragraph(`${whose}Every clause is true here. But ${flaw}.`),
    ...(data.solution ? [] : [paragraph("Under all of its rules, the puzzle has no solution.")]),
  ];
}

// Show a solution of the puzzle, although the formula has no model.
function narrateNoModel() {
  // Some of what the formula forces is false in this grid, so none of its steps are kept.
  trail = new Map();
  showDigits(data.solution);
  const whose = `This grid is a solution, which ${formula.solver} found in a separate run.`;
  const remark = formula.lacksModel ? `${sentence(formula.remark)} ` : "";
  return [heading("The formula has no model"), paragraph(remark + whose)];
}

// Show the puzzle's solution, and highlight the cells that propagation did not fill.
function narrateSolution() {
  const digits = formula.model?.grid ?? data.solution;
  const searched = showAssignment(digits, (variable) => {
    const [cell, digit] = formula.candidates[variable];
    return digits[cell] === digit;
  });
  highlight("searched", wholeCells(searched));
  const isOneOfSeveral = data.unique === false && !formula.unique;
  const title = isOneOfSeveral ? "One of several solutions" : "The solver's solution";
  return [
    heading(hasGivenUp() ? "The search gave up" : title),
    paragraph(describeOrigin(searched.length)),
    paragraph("The grid has been checked against the rules and the givens.", "faint"),
  ];
}

// Say who found the solution that is shown. Propagation had left `openCount` of its cells empty.
function describeOrigin(openCount) {
  const cells = plural(openCount, "cell");
  if (!openCount) return "It is the grid that propagation found.";
  if (formula.outcome === "solved") return `Search filled the last ${cells}, shown in green.`;
  const whose = formula.model
    ? `This grid is ${formula.solver}'s.`
    : `This grid is ${formula.solver}'s, from a separate run on the puzzle.`;
  return `${whose} Green marks the ${cells} that propagation left open.`;
}

// Show only the givens, and highlight those that cannot all be right.
function narrateNoSolution() {
  trail = new Map();
  showDigits(data.givens, false);
  highlight("wrong", wholeCells(data.conflictingGivens ?? []));
  const whose = hasGivenUp() ? `The search gave up, so this verdict is ${formula.solver}'s. ` : "";
  return [heading("There is no solution"), paragraph(whose + describeConflictingGivens())];
}

// Say which givens cannot all be right, or why none can be named.
function describeConflictingGivens() {
  const cells = data.conflictingGivens;
  if (!cells) return "The grid is too large to find the givens that conflict.";
  if (!cells.length) return "The rules conflict even without any givens.";
  const names = cells.map((cell) => candidateName(cell, data.givens[cell])).join(", ");
  return (
    `These givens cannot all be right: ${names}. ` +
    "Leave out any one of them, and the others no longer conflict."
  );
}

// Show a final grid, and give each candidate's variable the value that `isTrue` returns for it.
// Return the cells that propagation had left empty before the first guess.
// The steps from before that guess stay on the trail, so that the explorer can still explain them.
function showAssignment(digits, isTrue) {
  const beforeSearch = stages.filter(({ round, last }) => round === 0 && !last?.level).pop();
  trail = trailEndingIn(beforeSearch.last);
  const empty = [...data.givens.keys()].filter((cell) => !digitIn(cell));
  for (const variable of Object.keys(formula.candidates).map(Number)) {
    const literal = isTrue(variable) ? variable : -variable;
    if (!trail.has(literal)) trail.set(literal, { literal, isFromAnswer: true });
    trail.delete(-literal);
  }
  showDigits(digits);
  return empty;
}
